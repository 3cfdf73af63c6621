#include "axial/problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "axial/error.hpp"
#include "model/base/limits.hpp"
#include "model/base/shape.hpp"
#include "model/base/standard_floats.hpp"
#include "model/legs.hpp"
#include "model/outcome.hpp"
#include "model/parts.hpp"
#include "model/points.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/tables.hpp"

namespace axial {

/// Other forms of a problem's costs, which are derived from its parts and cached.
struct Derived {
  std::optional<WholePoints> points;
  std::mutex mutex;
  std::vector<CostTerm> terms;  // listed cells, points or an outcome as terms, built on first use
};

const WholePoints& WholePoints::of(const Problem& problem) { return problem.derived_->points.value(); }

namespace {

void make_maxima(ProblemParts& parts, std::size_t axis) {
  std::vector<Rational>& amounts = parts.marginals[axis];
  if (parts.maxima[axis].empty()) parts.maxima[axis].assign(amounts.begin(), amounts.end());
  std::ranges::fill(amounts, 0);
}

}  // namespace

Problem::Problem(ProblemParts parts) : shape_(shape_of(parts.marginals)), parts_(std::move(parts)) {
  const StandardFloats standard_floats;
  settle(parts_);
  if (parts_.terms.empty()) derived_ = std::make_shared<Derived>();
  // The problem states even a default resolution, so that a part of its points keeps the same distances.
  if (parts_.points) parts_.points->resolution = derived_->points.emplace(*parts_.points).resolution();
}

Problem::Problem(Marginals marginals, CostTable costs, Sense sense, std::vector<Axis> axes)
    : Problem(ProblemParts{
          .marginals = std::move(marginals), .costs = std::move(costs), .sense = sense, .axes = std::move(axes)}) {}

Problem Problem::from_terms(Marginals marginals, std::vector<CostTerm> terms, Sense sense, std::vector<Axis> axes) {
  return from_parts(
      {.marginals = std::move(marginals), .terms = std::move(terms), .sense = sense, .axes = std::move(axes)});
}

Problem Problem::from_parts(ProblemParts parts) { return Problem(std::move(parts)); }

const std::vector<CostTerm>& Problem::terms() const {
  if (!derived_) return parts_.terms;
  const std::scoped_lock lock(derived_->mutex);
  if (!derived_->terms.empty()) return derived_->terms;
  const StandardFloats standard_floats;  // not sooner, as pricing asks for the terms in its inner loops
  if (parts_.points) return derived_->terms = WholePoints::of(*this).terms();
  if (parts_.outcome) return derived_->terms = {{all_axes(shape_.size()), table_of(*parts_.outcome)}};
  if (cell_count(shape_) > limits::written_cells) {
    throw InputError(fmt::format("the listed cells span the shape {}, which is past the limit of {} cells for a table",
                                 shape_text(shape_), limits::written_cells));
  }
  derived_->terms.push_back(
      {all_axes(shape_.size()), with_table({.cells = parts_.cells, .costs = parts_.costs}, shape_).costs.value()});
  return derived_->terms;
}

void Problem::require_inside(const Cell& cell) const {
  if (std::ranges::equal(cell, shape_, std::less())) return;
  throw InputError(fmt::format("no cell {} in the shape {}", cell_text(cell), shape_text(shape_)));
}

Cost Problem::cost(const Cell& cell) const {
  require_inside(cell);
  if (parts_.points) return WholePoints::of(*this).cost(cell);
  if (parts_.outcome) return parts_.outcome->costs.at(outcome_of(*parts_.outcome, cell));
  if (parts_.cells) {
    const auto entry = parts_.cells->find(cell);
    return entry ? parts_.costs.value().at(*entry) : std::nullopt;
  }
  Cost sum;
  for (const auto& term : parts_.terms) {
    Cost part = term.costs.at(position_in(term.axes, shape_, cell));
    if (!part) return std::nullopt;
    if (sum) *part += *sum;
    sum = std::move(part);
  }
  return sum;
}

Limit Problem::capacity(const Cell& cell) const {
  require_inside(cell);
  if (!parts_.capacities) return std::nullopt;
  const auto entry = place_of(*this, cell);
  return entry ? parts_.capacities->at(*entry) : std::nullopt;
}

Rational Problem::floor(const Cell& cell) const {
  require_inside(cell);
  const auto entry = parts_.floors ? place_of(*this, cell) : std::nullopt;
  return entry ? parts_.floors.value().at(*entry).value_or(0) : 0;
}

bool Problem::is_plain() const {
  return !has_ranges(*this) && !parts_.total && !parts_.capacities && !parts_.integer && !has_floors_or_legs(*this);
}

Marginals normalized(Marginals marginals) {
  canonicalize(marginals);
  for (std::size_t axis = 0; axis < marginals.size(); ++axis) {
    const Rational total = sum_of(marginals[axis]);
    if (total == 0) throw InputError(fmt::format("marginals[{}] has the total 0, and cannot be normalized", axis));
    for (auto& amount : marginals[axis]) amount /= total;
  }
  return marginals;
}

ProblemParts with_surplus(ProblemParts parts) {
  canonicalize(parts.marginals);
  parts.maxima.resize(std::max(parts.maxima.size(), parts.marginals.size()));
  std::vector<std::pair<Rational, std::size_t>> totals;
  for (std::size_t axis = 0; axis < parts.marginals.size(); ++axis) {
    if (parts.maxima[axis].empty()) totals.emplace_back(sum_of(parts.marginals[axis]), axis);
  }
  std::ranges::sort(totals);
  for (const auto& [total, axis] : totals) {
    if (total > totals[0].first) make_maxima(parts, axis);
  }
  return parts;
}

ProblemParts with_partial_mass(ProblemParts parts, Rational amount) {
  canonicalize(parts.marginals);
  parts.maxima.resize(std::max(parts.maxima.size(), parts.marginals.size()));
  for (std::size_t axis = 0; axis < parts.marginals.size(); ++axis) make_maxima(parts, axis);
  parts.total = std::move(amount);
  return parts;
}

}  // namespace axial
