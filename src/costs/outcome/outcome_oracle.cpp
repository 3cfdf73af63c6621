#include "costs/outcome/outcome_oracle.hpp"

#include <algorithm>
#include <cmath>

#include "model/base/shape.hpp"
#include "model/parts.hpp"

namespace axial::guided {
namespace {

/// One call offers cells for the indices of at most this many axes, which take turns. So its time is linear in the
/// axes.
constexpr std::size_t most_offered_axes = 64;
/// An offered cell may give up this share of what the best cell of its slice is below the threshold, or below 0.
constexpr double allowed_share = 0.3;
/// Reduced costs count as tied if they differ by this share of the potentials.
constexpr double tied_share = 1e-13;

std::vector<double> negated_potentials(std::vector<double> potentials) {
  for (double& potential : potentials) potential = -potential;
  return potentials;
}

}  // namespace

OutcomeOracle::OutcomeOracle(const Problem& problem, Run& run)
    : CostOracle(problem),
      outcome_(problem.parts().outcome.value()),
      run_(run),
      offsets_(axis_offsets(problem.shape())),
      tables_(problem) {
  for (std::size_t outcome = 0; outcome <= tables_.rule().last; ++outcome) {
    const double cost = approximate_entry(CostStorage::of(outcome_.costs), outcome);
    costs_.push_back(cost == infinity ? cost : sign_of(problem) * cost);
  }
}

double OutcomeOracle::pass_steps(const Problem& problem) {
  const OutcomeRule rule(problem.parts().outcome.value());
  const std::size_t passes = rule.of == OutcomeCosts::Of::sum ? index_count(problem.shape()) : problem.shape().size();
  return static_cast<double>(rule.last + 1) * static_cast<double>(passes);
}

double OutcomeOracle::steps() const {
  const auto axes = static_cast<double>(problem().shape().size());
  const auto indices = static_cast<double>(offsets_.back());
  const double offered_axes = std::min<double>(axes, most_offered_axes);
  return pass_steps(problem()) * std::log2(offered_axes) + indices * indices * offered_axes / axes;
}

CostOracle::Offer OutcomeOracle::offer(const std::vector<double>& potentials, std::size_t per_slice, double threshold) {
  return offer(potentials, Request{per_slice, threshold});
}

CostOracle::Offer OutcomeOracle::offer(const std::vector<double>& potentials, const Request& wanted) {
  std::vector<std::size_t> axes = all_axes(problem().shape().size());
  std::rotate(axes.begin(), axes.begin() + static_cast<std::ptrdiff_t>(next_offered_axis_), axes.end());
  const std::size_t offered = wanted.is_for_first_axis ? 1 : std::min(axes.size(), most_offered_axes);
  if (offered > 1) next_offered_axis_ = (next_offered_axis_ + offered) % axes.size();

  std::vector<double> costs = costs_;
  for (double& cost : costs) cost = wanted.with_costs || cost == infinity ? cost : 0;
  tables_.reset(costs, negated_potentials(potentials));
  for (const std::size_t axis : std::span(axes).subspan(offered)) {
    tables_.eliminate(axis);
    run_.heartbeat();
  }
  Offer offer{{}, std::vector<double>(potentials.size(), infinity)};
  offer_on_axes(std::span(axes).first(offered), wanted, offer);
  const double least = std::ranges::min(offer.slice_least);
  for (const std::size_t axis : std::span(axes).subspan(offered)) {
    std::fill_n(&offer.slice_least[offsets_[axis]], problem().shape()[axis], least);
  }
  return offer;
}

// Just `axes` are open. Each of them must be the last open one in its turn, so each half is eliminated for the other.
void OutcomeOracle::offer_on_axes(std::span<const std::size_t> axes, const Request& wanted, Offer& offer) {
  run_.heartbeat();
  if (axes.size() == 1) return offer_on_axis(axes[0], wanted, offer);
  const std::array halves{axes.first(axes.size() / 2), axes.subspan(axes.size() / 2)};
  for (std::size_t side = 0; side < 2; ++side) {
    for (const std::size_t axis : halves[1 - side]) tables_.eliminate(axis);
    offer_on_axes(halves[side], wanted, offer);
    tables_.reopen(halves[1 - side].size());
  }
}

void OutcomeOracle::offer_on_axis(std::size_t axis, const Request& wanted, Offer& offer) {
  Cell cell(problem().shape().size());
  for (std::size_t index = 0; index < problem().shape()[axis]; ++index) {
    const std::size_t value = tables_.values(axis)[index];
    const double price = tables_.prices(axis)[index];
    const double least = offer.slice_least[offsets_[axis] + index] = tables_.least(value) + price;
    if (!(least < wanted.threshold)) continue;
    const double room = (wanted.threshold < infinity ? wanted.threshold : std::max(least, 0.0)) - least;
    const double ties = tied_share * std::abs(price) * static_cast<double>(cell.size());
    cell[axis] = index;
    for (std::size_t count = 0; count < wanted.per_slice; ++count) {
      tables_.complete(cell, value, (count == 0 ? 0 : allowed_share * room) + ties, random_);
      offer.cells.push_back(cell);
    }
  }
}

std::optional<Quotient> OutcomeOracle::exact_cost_at(std::size_t outcome, bool with_costs) const {
  std::optional<Quotient> cost = Quotient::of(CostStorage::of(outcome_.costs), outcome);
  if (cost) cost->numerator *= with_costs ? sign_of(problem()) : 0;
  return cost;
}

/// Eliminates the axes from the last to the first. The tables are then lower bounds that have no rounding error, for
/// all reduced costs up to `gap`.
WholeScale OutcomeOracle::eliminate_in_whole_numbers(const ExactVector& potentials, bool with_costs,
                                                     const Rational& gap) {
  Integer size = (Integer(gap.get_num()) * potentials.denominator).divide_down(Integer(gap.get_den())) + 1;
  for (std::size_t axis = 0; axis < problem().shape().size(); ++axis) {
    size += largest_size(std::span(potentials.numerators).subspan(offsets_[axis], problem().shape()[axis]));
  }
  WholeScale scale(potentials.denominator, size);
  std::vector<double> costs;
  for (std::size_t outcome = 0; outcome < costs_.size(); ++outcome) {
    const std::optional<Quotient> cost = exact_cost_at(outcome, with_costs);
    costs.push_back(cost ? scale.scaled(*cost) : infinity);
  }
  tables_.reset(costs, scale.negated(potentials.numerators));
  for (std::size_t axis = problem().shape().size(); axis-- > 0;) {
    tables_.eliminate(axis);
    run_.heartbeat();
  }
  return scale;
}

// A second dynamic programme runs forward, in exact numbers. For each outcome of the first axes it keeps the indices
// with the highest sum of potentials. It takes only the steps that the tables do not clear, which are few.
std::vector<Cell> OutcomeOracle::violated(const ExactVector& potentials, bool with_costs) {
  struct Path {
    std::size_t outcome;
    std::size_t index;     // on its last axis
    std::size_t previous;  // its place among the paths that are one axis shorter
    Integer sum;           // of its potentials
    double prices;         // the least sum of rounded prices among all paths with this outcome
  };
  eliminate_in_whole_numbers(potentials, with_costs, 0);
  const std::size_t axes = problem().shape().size();
  std::vector<std::vector<Path>> paths{{Path{}}};
  Integer sum;
  for (std::size_t axis = 0; axis < axes; ++axis) {
    std::vector<Path> longer;
    std::vector<std::uint32_t> place_of(costs_.size(), no_entry);
    for (std::size_t previous = 0; previous < paths[axis].size(); ++previous) {
      const Path& path = paths[axis][previous];
      for (std::size_t index = 0; index < problem().shape()[axis]; ++index) {
        const std::size_t outcome = tables_.rule().joined(path.outcome, tables_.values(axis)[index]);
        const double prices = path.prices + tables_.prices(axis)[index];
        if (prices + tables_.least(axes - axis - 1, outcome) >= 0) continue;
        (sum = path.sum) += potentials.numerators[offsets_[axis] + index];
        if (place_of[outcome] == no_entry) {
          place_of[outcome] = static_cast<std::uint32_t>(longer.size());
          longer.push_back({outcome, index, previous, sum, prices});
        }
        Path& best = longer[place_of[outcome]];
        best.prices = std::min(best.prices, prices);
        if (sum > best.sum) best = {outcome, index, previous, sum, best.prices};
      }
    }
    paths.push_back(std::move(longer));
    run_.heartbeat();
  }
  std::vector<Cell> cells;
  for (const Path& end : paths.back()) {
    if (exact_cost_at(end.outcome, with_costs).value().less(end.sum, potentials.denominator).sign() >= 0) continue;
    Cell& cell = cells.emplace_back(axes);
    const Path* path = &end;
    for (std::size_t axis = axes; axis-- > 0; path = &paths[axis][path->previous]) cell[axis] = path->index;
    if (cells.size() == offsets_.back()) break;
  }
  return cells;
}

NearCells OutcomeOracle::near_cells(const ExactVector& potentials, const NearCells::Request& request) {
  const WholeScale scale = eliminate_in_whole_numbers(potentials, true, std::max<Rational>(request.gap, 0));
  NearCellSieve sieve(scale.scaled(Quotient::of(request.gap)), request);
  Cell cell;
  add_near_cells(cell, 0, 0, sieve);
  return std::move(sieve).finish(scale.unit());
}

/// Goes through the cells that begin with `cell`. The best index goes first, so that the sieve's horizon falls soon.
void OutcomeOracle::add_near_cells(Cell& cell, std::size_t outcome, double prices, NearCellSieve& sieve) {
  const std::size_t axis = cell.size();
  const std::size_t later_axes = problem().shape().size() - axis - 1;
  run_.heartbeat();
  const auto outcome_with = [&](std::size_t index) {
    return tables_.rule().joined(outcome, tables_.values(axis)[index]);
  };
  std::vector<std::pair<double, std::size_t>> choices;
  for (std::size_t index = 0; index < problem().shape()[axis]; ++index) {
    const double least = prices + tables_.prices(axis)[index] + tables_.least(later_axes, outcome_with(index));
    if (least < sieve.horizon()) choices.emplace_back(least, index);
  }
  std::ranges::sort(choices);
  for (const auto& [least, index] : choices) {
    if (!(least < sieve.horizon())) return;
    cell.push_back(index);
    later_axes == 0 ? sieve.add(cell, least)
                    : add_near_cells(cell, outcome_with(index), prices + tables_.prices(axis)[index], sieve);
    cell.pop_back();
  }
}

}  // namespace axial::guided
