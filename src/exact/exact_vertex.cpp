#include "exact/exact_vertex.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "axial/error.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/storage/rationals.hpp"

namespace axial::guided {

ExactVertex::ExactVertex(const StandardProblem& problem, const Suggestion& suggestion, Run& run)
    : problem_(problem),
      balance_(problem.balance),
      offsets_(axis_offsets(balance_.shape())),
      suggestion_(suggestion),
      run_(run),
      marginals_(ExactVector::of(balance_.marginals())),
      cap_(Quotient::of(Rational(suggestion.cap))) {
  // The oracle would never offer a spare cell.
  for (Cell& cell : balance_.spare_cells()) intern({std::move(cell)});
}

/// Returns the column's key, and its number if it is in the pool. If another column has the same hash, the next key is
/// tried.
std::pair<std::uint64_t, std::optional<std::size_t>> ExactVertex::look_up(const Column& column) const {
  for (std::uint64_t key = hash_of(column);; ++key) {
    const auto number = numbers_.find(key);
    if (!number || pool_[*number].column == column) return {key, number};
  }
}

std::size_t ExactVertex::append(Column column) {
  Member& member = pool_.emplace_back(Member{std::move(column)});
  const Cell& cell = member.column.cell;
  if (member.column.overflows) return pool_.size() - 1;
  if (balance_.is_real(cell)) {
    member.cost = problem_.oracle->exact_cost(cell);
    const auto& capacities = problem_.given().parts().capacities;
    const auto place = capacities ? place_of(problem_.given(), cell) : std::nullopt;
    if (place) member.capacity = Quotient::of(CostStorage::of(*capacities), *place);
  } else if (balance_.is_spare(cell)) {
    member.cost = Quotient();
    member.capacity = Quotient::of(balance_.capacity(cell));
  }
  member.is_capped = !member.cost || (member.cost->binary_order() + 2 > cap_.binary_order() && cap_ < *member.cost);
  return pool_.size() - 1;
}

std::size_t ExactVertex::intern(const Column& column) {
  for (; hashed_ < pool_.size(); ++hashed_) numbers_.insert(look_up(pool_[hashed_].column).first, hashed_);
  const auto number = look_up(column).second;
  return number ? *number : append(column);
}

void ExactVertex::raise_cap() {
  cap_ =
      cap_ < Quotient{2} ? Quotient{4} : Quotient{cap_.numerator * cap_.numerator, cap_.denominator * cap_.denominator};
  for (Member& member : pool_) member.is_capped = !member.cost || cap_ < *member.cost;
}

void ExactVertex::widen_pool() {
  for (const Column& column : std::exchange(offered_, {})) intern(column);
  if (std::exchange(is_wide_, true)) return;
  for (const Column& column : suggestion_.pool()) intern(column);
  for (const Column& column : problem_.corner_columns(balance_.marginals())) intern(column);
}

void ExactVertex::widen_pool_near(const ExactVector& potentials, double gap) {
  constexpr double rounding_error = 1e-13;  // A column that this misses is found by exact pricing.
  for (const Column& column : std::exchange(offered_, {})) intern(column);
  if (std::exchange(has_near_columns_, true) || is_wide_) return;
  std::vector<double> raised = potentials.rounded();
  for (double& potential : raised) potential += rounding_error * std::abs(potential);
  const double cap = cap_.rounded();
  for (const Column& column : suggestion_.pool()) {
    if (std::min(problem_.cost(column), cap) - problem_.sum_at(raised, column.cell) <= gap) intern(column);
  }
}

void ExactVertex::take_capacity(ExactVector& by_row, const Member& member, int sign) const {
  const Integer amount = by_row.numerator_for(member.capacity.value()) * sign;
  const Cell& cell = member.column.cell;
  for (std::size_t axis = 0; axis < cell.size(); ++axis) by_row.numerators[offsets_[axis] + cell[axis]] -= amount;
}

void ExactVertex::set_full(std::size_t member, bool is_full) {
  if (std::exchange(pool_[member].is_full, is_full) != is_full) {
    take_capacity(right_side_, pool_[member], is_full ? 1 : -1);
  }
}

bool ExactVertex::adopt(const Basis& basis) {
  run_.heartbeat();
  if (basis.columns.size() != basis_size(balance_.shape())) return false;
  // The first basis is usually the last, and its cells are all new. So they are hashed only if a repair follows.
  const std::size_t spare_cells = pool_.size();
  const bool is_first = !std::exchange(has_adopted_, true);
  for (; is_first && hashed_ < spare_cells; ++hashed_) numbers_.insert(look_up(pool_[hashed_].column).first, hashed_);
  const auto member_for = [&](Column column) {
    if (!is_first) return intern(column);
    const auto number = balance_.is_real(column.cell) ? std::nullopt : look_up(column).second;
    return number ? *number : append(std::move(column));
  };
  problem_.oracle->prepare_exact_costs(basis.columns);
  pool_.reserve(is_first ? spare_cells + basis.full.size() + basis.columns.size() : 0);
  std::vector<std::size_t> full;
  ExactVector right_side = marginals_;
  for (const Cell& cell : basis.full) take_capacity(right_side, pool_[full.emplace_back(member_for({cell}))], 1);
  std::unique_ptr<ExactBasis> factors;
  std::optional<ExactVector> amounts;
  std::vector<std::size_t> members;
  run_.side_by_side(
      basis.columns.size(),
      [&] { amounts = (factors = std::make_unique<ExactBasis>(balance_.shape(), basis.columns))->solve(right_side); },
      [&] { std::ranges::transform(basis.columns, std::back_inserter(members), member_for); });
  if (!amounts) return false;
  factors_ = std::move(factors);
  amounts_ = std::move(*amounts);
  right_side_ = std::move(right_side);
  for (Member& member : pool_) member.is_full = false;
  for (const std::size_t member : full) pool_[member].is_full = true;
  basis_ = std::move(members);
  return true;
}

void ExactVertex::adopt_corner() {
  if (!adopt({problem_.corner_columns(balance_.marginals())})) {
    throw InternalError("the corner rule gave a singular basis");
  }
}

void ExactVertex::solve_amounts() {
  run_.note_step("exact pivots");
  ++run_.statistics.exact_repairs;
  run_.heartbeat();
  auto amounts = factors_->solve(right_side_);
  if (!amounts) throw InternalError("an exact pivot gave a singular basis");
  amounts_ = std::move(*amounts);
}

void ExactVertex::exchange(std::size_t position, std::size_t entering, bool leaves_full) {
  set_full(entering, false);
  set_full(std::exchange(basis_[position], entering), leaves_full);
  factors_ = std::make_unique<ExactBasis>(balance_.shape(), basis().columns);
  solve_amounts();
}

void ExactVertex::flip(std::size_t member) {
  set_full(member, !pool_[member].is_full);
  solve_amounts();
}

Basis ExactVertex::basis() && {
  Basis basis;
  for (const std::size_t member : basis_) basis.columns.push_back(std::move(pool_[member].column));
  for (Member& member : pool_) {
    if (member.is_full) basis.full.push_back(std::move(member.column.cell));
  }
  return basis;
}

Basis ExactVertex::basis() const& {
  Basis basis{.full = full_cells()};
  for (const std::size_t member : basis_) basis.columns.push_back(pool_[member].column);
  return basis;
}

std::vector<Cell> ExactVertex::full_cells() const {
  std::vector<Cell> cells;
  for (const Member& member : pool_) {
    if (member.is_full) cells.push_back(member.column.cell);
  }
  return cells;
}

int ExactVertex::excess(std::size_t position) const {
  const Integer& amount = amounts_.numerators[position];
  if (amount.sign() <= 0) return amount.sign();
  const auto& most = pool_[basis_[position]].capacity;
  return most && amount * most->denominator > most->numerator * amounts_.denominator ? 1 : 0;
}

std::optional<std::size_t> ExactVertex::infeasible_position() const {
  std::optional<std::size_t> first;
  for (std::size_t i = 0; i < basis_.size(); ++i) {
    if (excess(i) != 0 && (!first || basis_[i] < basis_[*first])) first = i;
  }
  return first;
}

ExactVector ExactVertex::potentials() const {
  std::vector<Quotient> costs;
  costs.reserve(basis_.size());
  for (const std::size_t member : basis_) costs.push_back(capped_cost(pool_[member]));
  return factors_->solve_transposed(ExactVector::of(std::move(costs)));
}

ExactVector ExactVertex::potentials(const std::vector<Rational>& by_position) const {
  return factors_->solve_transposed(ExactVector::of(by_position));
}

ExactVector ExactVertex::ray(std::size_t position) const {
  ExactVector unit{std::vector<Integer>(basis_.size())};
  unit.numerators[position] = excess(position);
  return factors_->solve_transposed(unit);
}

ExactVector ExactVertex::image(const Cell& cell) const {
  ExactVector column{std::vector<Integer>(offsets_.back())};
  for (std::size_t axis = 0; axis < cell.size(); ++axis) column.numerators[offsets_[axis] + cell[axis]] = 1;
  return factors_->solve(column).value();
}

Integer ExactVertex::sum_at(const ExactVector& by_row, const Cell& cell) const {
  Integer sum;
  for (std::size_t axis = 0; axis < cell.size(); ++axis) sum += by_row.numerators[offsets_[axis] + cell[axis]];
  return sum;
}

Quotient ExactVertex::reduced_cost(const Member& member, const ExactVector& potentials) const {
  return capped_cost(member).less(sum_at(potentials, member.column.cell), potentials.denominator);
}

Quotient ExactVertex::slack(const Member& member, const ExactVector& potentials) const {
  if (member.is_closed()) return {};
  Quotient reduced = reduced_cost(member, potentials);
  if (member.is_full) reduced.numerator *= -1;
  return reduced;
}

Plan ExactVertex::plan() const {
  constexpr std::size_t full = -1;
  struct Held {
    std::uint64_t order;  // Comparing these spares most comparisons of cells.
    const Member* member;
    std::size_t position;
  };
  std::vector<Held> held;
  const auto hold = [&](const Member& member, std::size_t position) {
    const Cell& cell = member.column.cell;
    if (balance_.is_real(cell)) held.push_back({std::uint64_t{cell[0]} << 32 | cell[1], &member, position});
  };
  for (std::size_t i = 0; i < basis_.size(); ++i) {
    if (!amounts_.numerators[i].is_zero()) hold(pool_[basis_[i]], i);
  }
  for (const Member& member : pool_) {
    if (member.is_full && !member.is_closed()) hold(member, full);
  }
  // Sorting the entries of a plan later would move their fractions, which allocates.
  std::ranges::sort(held, [](const Held& left, const Held& right) {
    return left.order != right.order ? left.order < right.order : left.member->column.cell < right.member->column.cell;
  });
  Plan plan(held.size());
  run_.parallel_each(plan.size(), [&](std::size_t k) {
    plan[k].cell = held[k].member->column.cell;
    if (held[k].position == full) plan[k].amount = held[k].member->capacity.value().exact();
    if (held[k].position != full) amounts_.get(held[k].position, plan[k].amount);
  });
  return plan;
}

Potentials ExactVertex::by_axis(const ExactVector& by_row) const {
  Potentials potentials;
  for (std::size_t axis = 0; axis + 1 < offsets_.size(); ++axis) {
    auto& values = potentials.emplace_back(balance_.shape()[axis]);
    run_.parallel_each(values.size(), [&](std::size_t index) { by_row.get(offsets_[axis] + index, values[index]); });
  }
  return potentials;
}

}  // namespace axial::guided
