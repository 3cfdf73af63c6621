#include "costs/pairs/pair_multisets.hpp"

#include <algorithm>
#include <set>

#include "costs/pairs/sorted_search.hpp"
#include "costs/whole_scale.hpp"
#include "model/base/random.hpp"
#include "model/parts.hpp"
#include "model/storage/rounding.hpp"

namespace axial::guided {
namespace {

/// Branch and bound returns at most this many multisets for each index.
constexpr std::size_t searched_per_index = 8;

/// Improves multisets by moving one index at a time to its best place.
class LocalSearch {
 public:
  LocalSearch(std::span<const double> pairs, std::span<const double> prices, double threshold)
      : pairs_(pairs), prices_(prices), threshold_(threshold), gains_(prices.size()) {}

  /// Puts `index` at `place`, and then lets the others follow. Notes the result if it is below the
  /// threshold.
  void descend_from(Cell multiset, std::size_t place, std::size_t index) {
    multiset[place] = index;
    for (std::size_t turn = 1, idle = 0; idle < multiset.size() && turn < most_turns * multiset.size(); ++turn) {
      idle = move(multiset, (place + turn) % multiset.size()) ? 1 : idle + 1;
    }
    if (!(value_of(multiset) < threshold_)) return;
    std::ranges::sort(multiset);
    found_.insert(std::move(multiset));
  }

  [[nodiscard]] std::vector<Cell> found() const { return {found_.begin(), found_.end()}; }

 private:
  static constexpr std::size_t most_turns = 4;

  [[nodiscard]] double value_of(const Cell& multiset) const {
    double value = 0;
    for (std::size_t k = 0; k < multiset.size(); ++k) {
      value += prices_[multiset[k]];
      for (std::size_t l = 0; l < k; ++l) value += pairs_[multiset[k] * prices_.size() + multiset[l]];
    }
    return value;
  }

  bool move(Cell& multiset, std::size_t place) {
    std::ranges::copy(prices_, gains_.begin());
    for (std::size_t other = 0; other < multiset.size(); ++other) {
      const double* const row = &pairs_[multiset[other] * prices_.size()];
      for (std::size_t index = 0; index < gains_.size() && other != place; ++index) gains_[index] += row[index];
    }
    const auto best = static_cast<std::size_t>(std::ranges::min_element(gains_) - gains_.begin());
    if (!(gains_[best] < gains_[multiset[place]])) return false;
    multiset[place] = best;
    return true;
  }

  std::span<const double> pairs_;
  std::span<const double> prices_;
  double threshold_;
  std::vector<double> gains_;  // what each index would add at the place that is being moved
  std::set<Cell> found_;
};

}  // namespace

PairMultisets::PairMultisets(const Problem& problem, Run& run)
    : problem_(problem),
      table_(problem.parts().terms[0].costs),
      size_(problem.shape()[0]),
      run_(run),
      pairs_(approximations(table_)) {
  for (double& cost : pairs_) cost = cost == infinity ? cost : sign_of(problem) * cost;
}

double PairMultisets::cost(const Cell& multiset) const {
  double sum = 0;
  for (std::size_t k = 0; k < multiset.size(); ++k) {
    for (std::size_t l = 0; l < k; ++l) sum += pairs_[multiset[k] * size_ + multiset[l]];
  }
  return sum;
}

Quotient PairMultisets::exact_cost(const Cell& multiset) const {
  return Quotient::of(Rational(sign_of(problem_) * problem_.cost(multiset).value()));
}

std::vector<Cell> PairMultisets::offer(const std::vector<double>& potentials, double threshold, bool with_costs,
                                       std::span<const Cell> basis) {
  std::vector<double> prices(size_);
  std::ranges::transform(potentials, prices.begin(), std::negate());
  std::vector<double> pairs = pairs_;
  for (double& cost : pairs) cost = with_costs || cost == infinity ? cost : 0;

  LocalSearch local(pairs, prices, threshold);
  Random random(basis.size());
  for (const Cell& multiset : basis) {
    for (std::size_t place = 0; place < multiset.size(); ++place) {
      local.descend_from(multiset, place, multiset[place]);
      local.descend_from(multiset, place, random.below(size_));
    }
    run_.heartbeat();
  }
  if (std::vector<Cell> found = local.found(); !found.empty()) return found;

  std::set<std::pair<double, Cell>> best;
  SortedSearch(pairs, prices, problem_.shape().size(), run_)
      .each_below(threshold, [&](const Cell& multiset, double value) {
        best.emplace(value, multiset);
        if (best.size() > searched_per_index * size_) best.erase(std::prev(best.end()));
        return best.size() == searched_per_index * size_ ? best.rbegin()->first : threshold;
      });
  std::vector<Cell> found;
  found.reserve(best.size());
  for (const auto& [value, multiset] : best) found.push_back(multiset);
  return found;
}

std::vector<Cell> PairMultisets::violated(const ExactVector& potentials, bool with_costs) {
  const auto axes = static_cast<long>(problem_.shape().size());
  const int weight = with_costs ? sign_of(problem_) : 0;
  // Only negative costs can cancel a large sum, so only they must fit the scale.
  std::vector<std::optional<Quotient>> entries;
  Integer lowest;
  for (std::size_t position = 0; position < table_.size(); ++position) {
    auto& entry = entries.emplace_back(Quotient::of(CostStorage::of(table_), position));
    if (entry && (entry->numerator *= weight).sign() < 0) {
      lowest = std::min(lowest, (entry->numerator * potentials.denominator).divide_down(entry->denominator));
    }
  }
  const WholeScale scale(potentials.denominator,
                         largest_size(potentials.numerators) * axes - lowest * (axes * axes) + 1);
  std::vector<double> pairs;
  pairs.reserve(entries.size());
  for (const auto& entry : entries) pairs.push_back(entry ? scale.scaled(*entry) : infinity);
  const std::vector<double> prices = scale.negated(potentials.numerators);

  std::vector<Cell> found;
  SortedSearch(pairs, prices, problem_.shape().size(), run_).each_below(0, [&](const Cell& multiset, double) {
    Integer sum;
    for (const std::size_t index : multiset) sum += potentials.numerators[index];
    if ((with_costs ? exact_cost(multiset) : Quotient()).less(sum, potentials.denominator).sign() < 0) {
      found.push_back(multiset);
    }
    return found.size() < searched_per_index * size_ ? 0 : -infinity;
  });
  return found;
}

}  // namespace axial::guided
