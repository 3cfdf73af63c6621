#include "costs/pairs/sorted_search.hpp"

#include <algorithm>

#include "model/storage/rounding.hpp"

namespace axial::guided {
namespace {

constexpr std::size_t sorted_nodes_per_heartbeat = 1 << 14;

}  // namespace

SortedSearch::SortedSearch(std::span<const double> pairs, std::span<const double> prices, std::size_t axes, Run& run)
    : pairs_(pairs),
      prices_(prices),
      size_(prices.size()),
      run_(run),
      least_alone_(axes + 1, std::vector<double>(size_, -infinity)),
      fields_(axes + 1, std::vector<double>(size_)),
      least_fields_(fields_),
      multiset_(axes) {
  for (std::size_t count = 1; count < axes; ++count) {
    threshold_ = infinity;
    for (std::size_t index = size_; index-- > 0;) {
      search_from(index, count, [](const Cell&, double value) { return value; });
      least_alone_[count][index] = threshold_;
    }
  }
}

void SortedSearch::each_below(double threshold, const Visit& visit) {
  threshold_ = threshold;
  for (std::size_t index = 0; index < size_; ++index) search_from(index, multiset_.size(), visit);
}

void SortedSearch::search_from(std::size_t index, std::size_t count, const Visit& visit) {
  std::ranges::fill(fields_[count], 0);
  choose(index, count, 0, visit);
}

/// Takes `index` as the first of `left` more indices. `value` is what the earlier ones cost.
void SortedSearch::choose(std::size_t index, std::size_t left, double value, const Visit& visit) {
  multiset_[multiset_.size() - left] = index;
  value += fields_[left][index] + prices_[index];
  if (left == 1) {
    if (value < threshold_) threshold_ = visit(multiset_, value);
    return;
  }
  if (++nodes_ % sorted_nodes_per_heartbeat == 0) run_.heartbeat();
  const double* const row = &pairs_[index * size_];
  const double* const before = fields_[left].data();
  double* const field = fields_[left - 1].data();
  double* const least_field = least_fields_[left - 1].data();
  double least = infinity;
  for (std::size_t later = size_; later-- > index;) {
    field[later] = before[later] + row[later];
    least_field[later] = least = std::min(least, field[later]);
  }
  descend(index, left - 1, value, visit);
}

void SortedSearch::descend(std::size_t first, std::size_t left, double value, const Visit& visit) {
  const double* const field = fields_[left].data();
  const double* const least_field = least_fields_[left].data();
  const auto count = static_cast<double>(left);
  for (std::size_t index = first; index < size_; ++index) {
    if (!(value + count * least_field[index] + least_alone_[left][index] < threshold_)) return;
    if (left > 1 || value + field[index] + prices_[index] < threshold_) choose(index, left, value, visit);
  }
}

}  // namespace axial::guided
