#include "io/write/solvers/linear_program.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/pending/disjoint_sets.hpp>
#include <numeric>

#include "axial/error.hpp"
#include "io/text/letters.hpp"
#include "io/text/source.hpp"
#include "io/write/instance_writer.hpp"
#include "model/base/option_names.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/parts.hpp"
#include "model/storage/rationals.hpp"
#include "model/whole.hpp"

namespace axial::io {
namespace {

/// Divides the factor out of `value` as often as it goes, and returns how often that was.
long remove_factor(mpz_class& value, unsigned factor) {
  return static_cast<long>(mpz_remove(value.get_mpz_t(), value.get_mpz_t(), mpz_class(factor).get_mpz_t()));
}

// HiGHS refuses larger entries of the matrix, drops smaller ones, and takes a cost or an amount of 1e20 as infinite.
constexpr double largest_entry = 1e15;
constexpr double least_entry = 1e-9;
constexpr double solver_infinity = 1e20;

/// The least factor that makes the value a finite decimal.
mpz_class decimal_scale(const Rational& value) {
  mpz_class rest = value.get_den();
  remove_factor(rest, 2);
  remove_factor(rest, 5);
  return rest;
}

/// Returns `scale`, unless that would take `largest` out of range. Then it is divided by a power of 10, which keeps
/// decimals finite. That power brings the scale near 1, or as much lower as `largest` needs.
Rational within_range(Rational scale, const Rational& largest) {
  if (scale * largest < largest_entry) return scale;
  while (scale >= 10 || scale * largest >= largest_entry) scale /= 10;
  return scale;
}

/// The label as readers of LP and MPS take it in a name: a few ASCII letters and digits, with "_" for any other sign.
std::string plain_word(std::string_view label, std::size_t axes) {
  constexpr std::size_t letters_of_all_labels = 64;
  std::string word;
  for (const char byte : label) {
    const bool is_plain = (byte >= '0' && byte <= '9') || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
    if (starts_a_letter(byte)) word += is_plain ? byte : '_';
  }
  return word.substr(0, letters_of_all_labels / axes);
}

}  // namespace

LinearProgram::LinearProgram(const Problem& problem, Names names)
    : problem_(has_legs(problem) ? problem : flattened(problem)),
      has_labels_(names == Names::with_labels &&
                  std::ranges::any_of(problem.axes(), [](const Axis& axis) { return !axis.labels.empty(); })) {
  has_legs(problem) ? state_legs() : state_cells();
}

void LinearProgram::state_cells() {
  const Shape& shape = problem_.shape();
  const ProblemParts& parts = problem_.parts();
  const auto offsets = axis_offsets(shape);
  std::vector<std::vector<std::uint32_t>> slices(offsets.back());
  for (std::uint32_t position = 0; position < flat_costs(problem_).size(); ++position) {
    if (!flat_costs(problem_).at(position)) continue;
    const auto variable = static_cast<std::uint32_t>(positions_.size());
    positions_.push_back(position);
    const Cell indices = cell(variable);
    for (std::size_t axis = 0; axis < shape.size(); ++axis) slices[offsets[axis] + indices[axis]].push_back(variable);
  }
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    for (std::size_t index = 0; index < shape[axis]; ++index) {
      add_index(axis, index, std::move(slices[offsets[axis] + index]));
    }
  }
  if (parts.total) {
    std::vector<std::uint32_t> all(positions_.size());
    std::iota(all.begin(), all.end(), 0);
    constraints_.push_back({"total", 'E', *parts.total, std::move(all), Constraint::Source::total});
  }
  for (std::uint32_t variable = 0; (parts.capacities || parts.floors) && variable < positions_.size(); ++variable) {
    add_limits(variable, parts.capacities ? parts.capacities->at(positions_[variable]) : std::nullopt,
               parts.floors ? parts.floors->at(positions_[variable]).value_or(0) : 0);
  }
}

void LinearProgram::state_legs() {
  const Shape& shape = problem_.shape();
  const std::vector<CostTerm>& terms = problem_.parts().terms;
  const auto add_variable = [&](std::string name, Rational cost) {
    flows_.push_back({std::move(name), std::move(cost)});
    return positions_.emplace_back(positions_.size());
  };
  std::vector<Constraint> balances;
  boost::disjoint_sets_with_storage<> linked(shape.size());
  for (std::size_t term = 0; term < terms.size(); ++term) {
    const auto& [axes, costs] = terms[term];
    if (axes.size() != 2) continue;
    linked.union_set(axes[0], axes[1]);
    const std::size_t first = balances.size();
    for (const std::size_t axis : axes) {
      for (std::size_t index = 0; index < shape[axis]; ++index) {
        balances.push_back({fmt::format("leg_{}_{}_{}{}", term, axis, index, suffix(axis, index)),
                            'E',
                            0,
                            {},
                            Constraint::Source::balance,
                            axis,
                            index});
      }
    }
    const LegLimits* leg = limits_of_term(problem_, term);
    for (std::size_t lane = 0; lane < costs.size(); ++lane) {
      const Cost cost = costs.at(lane);
      if (!cost) continue;
      const Cell ends = entry_of_lane(problem_, term, lane);
      const std::uint32_t variable = add_variable(
          fmt::format("y_{}_{}_{}{}{}", term, ends[0], ends[1], suffix(axes[0], ends[0]), suffix(axes[1], ends[1])),
          *cost);
      balances[first + ends[0]].variables.push_back(variable);
      balances[first + shape[axes[0]] + ends[1]].variables.push_back(variable);
      if (leg != nullptr) add_limits(variable, lane_capacity(*leg, lane), lane_floor(*leg, lane));
    }
  }

  std::vector<std::vector<std::uint32_t>> sums(shape.size());
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    for (std::size_t index = 0; index < shape[axis]; ++index) {
      const std::uint32_t variable =
          sums[axis].emplace_back(add_variable(fmt::format("s_{}_{}{}", axis, index, suffix(axis, index)), 0));
      bool is_closed = false;
      for (const auto& [axes, costs] : terms) {
        if (axes != std::vector{axis}) continue;
        is_closed |= !costs.at(index);
        flows_.back().cost += costs.at(index).value_or(0);
      }
      add_index(axis, index, {variable});
      if (is_closed) {
        constraints_.push_back({"closed_" + name(variable), 'L', 0, {variable}, Constraint::Source::capacity});
      }
    }
  }
  if (const Limit& total = problem_.parts().total) {
    constraints_.push_back({"total", 'E', *total, sums[0], Constraint::Source::total});
  }
  for (Constraint& balance : balances) {
    balance.first_subtracted = balance.variables.emplace_back(sums[balance.axis][balance.index]);
    constraints_.push_back(std::move(balance));
  }
  // Axes that no legs link must still move the same amount.
  for (std::size_t axis = 1; axis < shape.size(); ++axis) {
    if (linked.find_set(axis) == linked.find_set(std::size_t{0})) continue;
    linked.union_set(axis, std::size_t{0});
    Constraint& same = constraints_.emplace_back(
        Constraint{fmt::format("same_total_{}", axis), 'E', 0, sums[0], Constraint::Source::balance});
    same.variables.insert(same.variables.end(), sums[axis].begin(), sums[axis].end());
    same.first_subtracted = sums[axis][0];
  }
}

void LinearProgram::add_limits(std::uint32_t variable, const Limit& capacity, const Rational& floor) {
  if (capacity) {
    constraints_.push_back({"max_" + name(variable), 'L', *capacity, {variable}, Constraint::Source::capacity});
  }
  if (floor > 0) constraints_.push_back({"min_" + name(variable), 'G', floor, {variable}, Constraint::Source::floor});
}

std::string LinearProgram::suffix(std::size_t axis, std::size_t index) const {
  if (!has_labels_ || problem_.axes()[axis].labels.empty()) return "";
  return '.' + plain_word(problem_.axes()[axis].labels[index], has_legs(problem_) ? 2 : problem_.shape().size());
}

std::vector<std::string> LinearProgram::legend() const {
  std::vector<std::string> lines{
      "x_i_j_... is the amount in the cell (i, j, ...); a_l_i is the sum at index i of axis l."};
  if (has_legs(problem_)) {
    lines = {"y_t_i_j is the flow on the lane (i, j) of term t; s_l_i is the sum at index i of axis l.",
             "a_l_i limits that sum; leg_t_l_i equates it with the flows of term t."};
  }
  if (!has_labels_) return lines;
  lines.emplace_back("The labels follow the indices, each after a point.");
  constexpr std::size_t longest_label = 200;  // in bytes, as readers limit the length of a line
  for (std::size_t axis = 0; axis < problem_.shape().size(); ++axis) {
    for (std::size_t index = 0; const std::string& label : problem_.axes()[axis].labels) {
      if (const std::string word = suffix(axis, index++); word != '.' + label) {
        lines.push_back(fmt::format("Index {} of axis {}, written {}, is {}", index - 1, axis, word,
                                    printable(label.substr(0, longest_label))));
      }
    }
  }
  return lines;
}

void LinearProgram::add_index(std::size_t axis, std::size_t index, std::vector<std::uint32_t> variables) {
  const Rational& least = problem_.marginals()[axis][index];
  const Rational* most = max_of(problem_, axis, index);
  const auto add = [&](const char* prefix, char relation, const Rational& amount) {
    constraints_.push_back({fmt::format("{}a_{}_{}{}", prefix, axis, index, suffix(axis, index)), relation, amount,
                            variables, Constraint::Source::index, axis, index});
  };
  if (most != nullptr && *most == least) return add("", 'E', least);
  if (least > 0) add("min_", 'G', least);
  if (most != nullptr) add("max_", 'L', *most);
}

std::optional<Rational> LinearProgram::as_bound(const Constraint& constraint) const {
  if (constraint.source != Constraint::Source::capacity) return std::nullopt;
  if (problem_.parts().integer) return floor_of(constraint.amount);
  return scale_of(constraint) == 1 ? std::optional(constraint.amount) : std::nullopt;
}

Rational LinearProgram::cost(std::size_t variable) const {
  return has_legs(problem_) ? flows_[variable].cost : flat_costs(problem_).at(positions_[variable]).value();
}

Cell LinearProgram::cell(std::size_t variable) const {
  const auto& cells = problem_.parts().cells;
  return cells ? cells->at(positions_[variable]) : cell_at(positions_[variable], problem_.shape());
}

std::string LinearProgram::name(std::size_t variable) const {
  if (has_legs(problem_)) return flows_[variable].name;
  const Cell indices = cell(variable);
  std::string text = fmt::format("x_{}", fmt::join(indices, "_"));
  for (std::size_t axis = 0; axis < indices.size(); ++axis) text += suffix(axis, indices[axis]);
  return text;
}

const Rational& LinearProgram::cost_scale() const {
  if (cost_scale_) return *cost_scale_;
  CommonDenominator common;
  Rational largest = 1;  // z's own entry
  for (std::size_t variable = 0; variable < positions_.size(); ++variable) {
    const Rational size = abs(cost(variable));
    common.add(size);
    largest = std::max(largest, size);
  }
  const mpz_class scale = decimal_scale(Rational(1, common.value()));
  return cost_scale_.emplace(scale == 1 ? Rational(1) : within_range(scale, largest));
}

Rational LinearProgram::scale_of(const Constraint& constraint) {
  return within_range(decimal_scale(constraint.amount),
                      std::max<Rational>(1, constraint.amount / solver_infinity * largest_entry * 10));
}

std::string LinearProgram::number_out_of_range() const {
  const bool costs_are_entries = cost_scale() != 1;
  const auto is_bad_entry = [](const Rational& size) {
    return size != 0 && (size <= least_entry || size >= largest_entry);
  };
  for (std::size_t variable = 0; variable < positions_.size(); ++variable) {
    const Rational size = abs(cost(variable)) * cost_scale();
    if (costs_are_entries ? is_bad_entry(size) || is_bad_entry(cost_scale()) : size >= solver_infinity) {
      return "the cost of " + name(variable);
    }
  }
  for (const Constraint& constraint : constraints_) {
    if (is_bad_entry(scale_of(constraint))) return "the amount of " + constraint.name;
  }
  return "";
}

std::string exact_decimal(const Rational& value) {
  constexpr std::size_t longest = 255;    // GLPK's limit on a token
  constexpr long most_whole_digits = 30;  // Clp's MPS reader takes no more before the point
  constexpr long most_decimals = 23;      // or after it
  if (value.get_den() == 1 && value.get_num().fits_slong_p()) return value.get_str();
  mpz_class rest = value.get_den();
  const long twos = remove_factor(rest, 2);
  const long decimals = std::max(twos, remove_factor(rest, 5));
  mpz_class digits;
  mpz_ui_pow_ui(digits.get_mpz_t(), 10, static_cast<unsigned long>(decimals));
  digits = digits / value.get_den() * abs(value.get_num());
  const long exponent = remove_factor(digits, 10) - decimals;
  std::string text = digits.get_str();
  const long whole_digits = std::ssize(text) + exponent;
  if (exponent < 0 && exponent >= -most_decimals && whole_digits > -5 && whole_digits <= most_whole_digits) {
    text.insert(0, static_cast<std::size_t>(std::max(0L, 1 - whole_digits)), '0');
    text.insert(text.size() - static_cast<std::size_t>(-exponent), 1, '.');
  } else {
    const long after_point = std::max(0L, std::ssize(text) - most_whole_digits);
    if (after_point > 0) text.insert(most_whole_digits, 1, '.');
    if (exponent + after_point != 0) text += fmt::format("e{}", exponent + after_point);
  }
  if (text.size() >= longest) {
    throw InputError(
        fmt::format("an exact number needs {} characters, and readers of this format take {}; {} writes any number",
                    text.size() + 1, longest, spelled(Option::write_json)));
  }
  return value < 0 ? "-" + text : text;
}

}  // namespace axial::io
