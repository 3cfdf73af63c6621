#include "axial/problem.hpp"

#include <fmt/format.h>

#include <set>

#include "axial/error.hpp"
#include "model/limits.hpp"
#include "model/rationals.hpp"
#include "model/shape.hpp"

namespace axial {
namespace {

void canonicalize(Marginals& marginals) {
  for (std::size_t axis = 0; axis < marginals.size(); ++axis) {
    for (std::size_t index = 0; index < marginals[axis].size(); ++index) {
      Rational& amount = marginals[axis][index];
      if (amount.get_den() == 0) throw InputError(fmt::format("marginals[{}][{}] has the denominator 0", axis, index));
      amount.canonicalize();
      if (amount < 0) throw InputError(fmt::format("marginals[{}][{}] is negative: {}", axis, index, amount.get_str()));
    }
  }
  [[maybe_unused]] const CommonDenominator within_limits(marginals);
}

void require_fitting_labels(const Axis& names, std::size_t axis, std::size_t size) {
  if (!names.labels.empty() && names.labels.size() != size) {
    throw InputError(fmt::format("axes[{}] has {} labels for {} indices", axis, names.labels.size(), size));
  }
  std::set<std::string_view> seen;
  for (const auto& label : names.labels) {
    if (!seen.insert(label).second) throw InputError(fmt::format("axes[{}] has the label \"{}\" twice", axis, label));
  }
}

}  // namespace

Problem::Problem(Marginals marginals, Sense sense, std::vector<Axis> axes)
    : shape_(shape_of(marginals)), marginals_(std::move(marginals)), sense_(sense), axes_(std::move(axes)) {
  require_valid_shape(shape_);
  canonicalize(marginals_);
  if (axes_.empty()) axes_.resize(shape_.size());
  if (axes_.size() != shape_.size()) {
    throw InputError(fmt::format("\"axes\" has {} entries for {} marginals", axes_.size(), shape_.size()));
  }
  for (std::size_t axis = 0; axis < shape_.size(); ++axis) require_fitting_labels(axes_[axis], axis, shape_[axis]);
}

Problem::Problem(Marginals marginals, CostTable costs, Sense sense, std::vector<Axis> axes)
    : Problem(std::move(marginals), sense, std::move(axes)) {
  add_term({all_axes(shape_.size()), std::move(costs)});
}

Problem Problem::from_terms(Marginals marginals, std::vector<CostTerm> terms, Sense sense, std::vector<Axis> axes) {
  if (terms.empty()) throw InputError("there are no cost terms");
  if (terms.size() > limits::terms) {
    throw InputError(fmt::format("{} cost terms are past the limit of {}", terms.size(), limits::terms));
  }
  Problem problem(std::move(marginals), sense, std::move(axes));
  for (auto& term : terms) problem.add_term(std::move(term));
  return problem;
}

void Problem::add_term(CostTerm term) {
  const std::set<std::size_t> distinct(term.axes.begin(), term.axes.end());
  if (distinct.empty() || distinct.size() != term.axes.size() || *distinct.rbegin() >= shape_.size()) {
    throw InputError(fmt::format("cost_terms[{}] needs distinct axes below {}, not {}", terms_.size(), shape_.size(),
                                 cell_text(term.axes)));
  }
  const Shape sizes = sizes_of(term.axes, shape_);
  if (cell_count(sizes) != term.costs.size()) {
    throw InputError(fmt::format("the shape {} needs {} costs, not {}", shape_text(sizes),
                                 exact_cell_count(sizes).get_str(), term.costs.size()));
  }
  terms_.push_back(std::move(term));
}

Cost Problem::cost(const Cell& cell) const {
  bool inside = cell.size() == shape_.size();
  for (std::size_t axis = 0; inside && axis < cell.size(); ++axis) inside = cell[axis] < shape_[axis];
  if (!inside) throw InputError(fmt::format("no cell {} in the shape {}", cell_text(cell), shape_text(shape_)));
  Cost sum;
  for (const auto& term : terms_) {
    Cost part = term.costs.at(position_in(term.axes, shape_, cell));
    if (!part) return std::nullopt;
    if (sum) *part += *sum;
    sum = std::move(part);
  }
  return sum;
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

}  // namespace axial
