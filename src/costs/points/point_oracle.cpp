#include "costs/points/point_oracle.hpp"

#include <algorithm>

#include "costs/points/box_search.hpp"
#include "costs/points/pair_search.hpp"
#include "model/base/shape.hpp"
#include "model/storage/rationals.hpp"
#include "model/whole.hpp"

namespace axial::guided {
namespace {

/// Exact pricing stops when it has found this many violated cells for each index.
constexpr std::size_t violated_per_index = 3;
/// The search for near cells first looks this share beyond its gap, but at least `least_reach` in the points' units.
/// The number of cells rises steeply with that distance.
constexpr double first_reach = 0.25;
constexpr double least_reach = 1e-7;

}  // namespace

bool PointOracle::fits(const Problem& problem) {
  return problem.parts().points && (problem.shape().size() == 2 || is_barycentric(problem));
}

PointOracle::PointOracle(const Problem& problem, const Tuning& tuning, Run& run)
    : CostOracle(problem),
      points_(problem, &run),
      partners_(problem.shape().size() == 2 ? make_partner_search(points_, tuning, run) : nullptr),
      search_(partners_ ? make_pair_search(points_, *partners_, run) : make_box_search(points_, run)),
      whole_(WholePoints::of(problem)),
      offsets_(axis_offsets(problem.shape())),
      denominator_(whole_.denominator()),
      keeps_numerators_(points_.dimension >= tuning.kept_sums_dimension),
      run_(run) {}

double PointOracle::cost(const Cell& cell) const {
  if (!partners_) return points_.unit * points_.cost(cell);
  return points_.unit * points_.cost(cell[0], cell[1], partners_->distance(cell[0], cell[1]));
}

std::optional<Quotient> PointOracle::exact_cost(const Cell& cell) const {
  if (!keeps_numerators_) return CostOracle::exact_cost(cell);
  return Quotient::of(ratio(signed_numerator(cell), whole_.denominator()));
}

void PointOracle::prepare_exact_costs(const std::vector<Column>& columns) {
  constexpr std::size_t cells_per_task = 16;
  if (!keeps_numerators_) return;
  std::vector<std::pair<Cell, mpz_class>> fresh;
  for (const Column& column : columns) {
    if (std::ranges::equal(column.cell, problem().shape(), std::less())) fresh.emplace_back(column.cell, 0);
  }
  run_.parallel_ranges(fresh.size(), cells_per_task, [&](std::size_t first, std::size_t last) {
    for (std::size_t k = first; k < last; ++k) fresh[k].second = signed_numerator(fresh[k].first);
  });
  numerators_ = {fresh.begin(), fresh.end()};
}

CostOracle::Offer PointOracle::offer(const std::vector<double>& potentials, std::size_t per_slice, double threshold) {
  std::vector<double> scaled = potentials;
  for (double& potential : scaled) potential /= points_.unit;
  Offer offer = search_->offer(scaled, per_slice, threshold / points_.unit);
  for (double& least : offer.slice_least) least *= points_.unit;
  return offer;
}

std::vector<Cell> PointOracle::violated(const ExactVector& potentials, bool with_costs) {
  const Cell highest = highest_cell(potentials);
  if (!with_costs) return sum_at(potentials, highest).sign() > 0 ? std::vector<Cell>{highest} : std::vector<Cell>();
  const std::vector<double> rounded = in_units(potentials, highest);
  std::vector<double> raised = points_.raised(rounded);
  std::vector<Cell> cells;
  if (is_violated(potentials, highest)) cells.push_back(highest);
  if (highest.size() > 2) {  // listing every tight cell would take too long
    for (Cell& cell : search_->offer(rounded, violated_per_index, -points_.error(rounded)).cells) {
      if (is_violated(potentials, cell)) cells.push_back(std::move(cell));
    }
    hide_repeats(potentials, raised);
  }
  if (!cells.empty()) return cells;

  // Every exact reduced cost is a multiple of `step`. If `step` exceeds the rounding error, the search can skip the
  // tight cells too, as a violated cell lies at least one step below them.
  const double step =
      share_of(ratio(1, lcm(whole_.denominator(), potentials.denominator.to_mpz())), points_.exact_unit);
  const double threshold = -std::min(step, 1.0) / 2;
  search_->each_below(raised, threshold, [&](const Cell& cell, double /*reduced*/) {
    if (is_violated(potentials, cell)) cells.push_back(cell);
    return cells.size() < violated_per_index * rounded.size() ? threshold : -infinity;
  });
  return cells;
}

// A search among points needs a finite threshold from the start. So it is repeated with ever higher ones, until it has
// met enough cells beyond the gap.
NearCells PointOracle::near_cells(const ExactVector& potentials, const NearCells::Request& request) {
  const Rational unit = points_.exact_unit * potentials.denominator.to_mpz();
  std::vector<double> rounded;
  double highest = points_.most_cost();  // No reduced cost is above this.
  for (const Integer& potential : potentials.numerators) {
    highest += std::abs(rounded.emplace_back(share_of(potential.to_mpz(), unit)));
  }
  const double error = points_.error(rounded);
  const double limit = std::min(share_of(request.gap, points_.exact_unit), highest) + 2 * error;
  for (double reach = std::max(limit * first_reach, least_reach);; reach *= 2) {
    NearCellSieve sieve(limit, request);
    const double threshold = limit + error + reach;
    search_->each_below(rounded, threshold, [&](const Cell& cell, double reduced_cost) {
      sieve.add(cell, reduced_cost);
      return std::min(threshold, sieve.horizon() + error);
    });
    if (sieve.horizon() < infinity || threshold > highest) return std::move(sieve).finish(points_.exact_unit);
  }
}

Cell PointOracle::highest_cell(const ExactVector& potentials) const {
  Cell cell;
  for (std::size_t axis = 0; axis + 1 < offsets_.size(); ++axis) {
    const auto own = std::span(potentials.numerators).subspan(offsets_[axis], offsets_[axis + 1] - offsets_[axis]);
    cell.push_back(static_cast<std::size_t>(std::max_element(own.begin(), own.end()) - own.begin()));
  }
  return cell;
}

Integer PointOracle::sum_at(const ExactVector& potentials, const Cell& cell) const {
  Integer sum;
  for (std::size_t axis = 0; axis < cell.size(); ++axis) sum += potentials.numerators[offsets_[axis] + cell[axis]];
  return sum;
}

const mpz_class& PointOracle::signed_numerator(const Cell& cell) const {
  if (const auto kept = numerators_.find(cell); kept != numerators_.end()) return kept->second;
  thread_local mpz_class numerator;  // spares an allocation
  whole_.numerator(cell, numerator);
  if (points_.sign < 0) numerator = -numerator;
  return numerator;
}

bool PointOracle::is_violated(const ExactVector& potentials, const Cell& cell) const {
  return Integer(signed_numerator(cell)) * potentials.denominator < sum_at(potentials, cell) * denominator_;
}

/// Converts exact potentials to the points' units. `highest` is the cell made of each axis's highest potential.
///
/// Each axis but the first gives a constant to the first, so that the digits go to what differs. That constant is the
/// axis's median, unless the highest potential would then be left above all costs. If `highest` is not violated, no
/// potential is then above the costs. Very low ones are raised, which hides no violated cell.
std::vector<double> PointOracle::in_units(const ExactVector& potentials, const Cell& highest) const {
  const Rational unit = points_.exact_unit * potentials.denominator.to_mpz();
  const double most = points_.most_cost() + 1;
  const Integer most_numerator(floor_of(unit * points_.most_cost()));
  std::vector<Integer> shifts(highest.size());
  for (std::size_t axis = 1; axis < highest.size(); ++axis) {
    std::vector<std::size_t> order = all_axes(offsets_[axis + 1] - offsets_[axis]);
    const Integer* own = &potentials.numerators[offsets_[axis]];
    const auto median = order.begin() + std::ssize(order) / 2;
    std::ranges::nth_element(order, median,
                             [&](std::size_t left, std::size_t right) { return own[left] < own[right]; });
    shifts[axis] = std::max(own[*median], own[highest[axis]] - most_numerator);
    shifts[0] -= shifts[axis];
  }
  const double lowest = -most * static_cast<double>(highest.size() + 1);
  std::vector<double> rounded;
  for (std::size_t axis = 0; axis < highest.size(); ++axis) {
    for (std::size_t k = offsets_[axis]; k < offsets_[axis + 1]; ++k) {
      rounded.push_back(std::clamp(share_of((potentials.numerators[k] - shifts[axis]).to_mpz(), unit), lowest, most));
    }
  }
  return rounded;
}

/// Among equal points of one axis, only the one with the highest potential can give the least reduced cost. The others
/// are hidden, as they would multiply the number of tight cells.
void PointOracle::hide_repeats(const ExactVector& potentials, std::vector<double>& rounded) const {
  for (std::size_t axis = 0; axis + 1 < offsets_.size(); ++axis) {
    const Integer* own = &potentials.numerators[offsets_[axis]];
    const std::vector<std::uint32_t> order = whole_.coordinates().order(axis);
    std::size_t kept = order[0];  // the highest so far among the present equal points
    for (const std::size_t index : std::span(order).subspan(1)) {
      if (whole_.weights()[axis] != 0 && !whole_.coordinates().are_equal(axis, kept, index)) {
        kept = index;
      } else {
        rounded[offsets_[axis] + (own[kept] < own[index] ? std::exchange(kept, index) : index)] = -infinity;
      }
    }
  }
}

}  // namespace axial::guided
