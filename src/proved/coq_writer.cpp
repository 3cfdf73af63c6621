#include "proved/coq_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "axial/error.hpp"
#include "costs/terms/elimination_order.hpp"
#include "io/text/source.hpp"
#include "io/write/instance_writer.hpp"
#include "model/base/limits.hpp"
#include "model/base/predicates.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/parts.hpp"
#include "model/tree.hpp"

namespace axial::proved {
namespace {

/// Quotes the text as a string of Coq. Such a string may stand in a comment, and cannot end it.
std::string coq_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : io::printable(text)) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

/// Returns Coq's list of text(0), ..., text(count - 1).
template <class Text>
std::string coq_list(std::size_t count, Text text, std::string_view separator = " ") {
  std::string list = "[::";
  for (std::size_t k = 0; k < count; ++k) list += fmt::format("{}{}{}", k == 0 ? "" : ";", separator, text(k));
  return list + ']';
}

constexpr std::string_view next_line = "\n  ";

class CoqFile {
 public:
  CoqFile(io::Output& out, const Problem& problem)
      : out_(out), problem_(problem.parts().capacities || problem.parts().floors ? io::flattened(problem) : problem) {}

  void write(const Optimal& claim) {
    const std::string objective = argument(claim.objective);
    const std::string statement = fmt::format(
        "exists x, minimizes ({}) (signed_cost the_instance) x\n            /\\ cost_of the_instance x = value F {}",
        plans(), objective);
    write_all(fmt::format("The {} is {}.", is_maximum() ? "maximum" : "minimum", claim.objective.get_str()), statement,
              &claim.plan, claim, "optimum_by_computation", objective + " the_plan");
  }

  void write(const Infeasible& claim) {
    write_all("There is no plan.", fmt::format("forall x : cell -> F, ~ {} x", plans()), nullptr, claim,
              "no_plan_by_computation", "");
  }

  void write(const Unfinished& claim) {
    const std::string bound = argument(claim.bound);
    const std::string cost = "cost_of the_instance x";
    const std::string limit = "value F bound";
    const std::string statement = fmt::format("let bound := {} in\n  forall x, {} x -> ({} <= {})%R", bound, plans(),
                                              is_maximum() ? cost : limit, is_maximum() ? limit : cost);
    const std::string found = claim.objective ? fmt::format("(Some ({}, the_plan))", number(*claim.objective)) : "None";
    write_all(fmt::format("No plan is {} {}.", is_maximum() ? "above" : "below", claim.bound.get_str()), statement,
              claim.objective ? &claim.plan : nullptr, claim, "bound_by_computation", bound + ' ' + found);
  }

 private:
  [[nodiscard]] bool is_maximum() const { return problem_.sense() == Sense::maximize; }

  [[nodiscard]] bool has_costs_by_cell() const { return io::has_one_table(problem_) && !has_legs(problem_); }

  /// Counts numbers against the limit. The whole text is put together before any of it is written.
  void count(std::size_t numbers) {
    numbers_ += numbers;
    if (numbers_ <= limits::coq_numbers) return;
    throw InputError(fmt::format(
        "a file for Coq is limited to {} numbers, and this problem and its certificate have more; axial check --proved "
        "runs the same checker on any size",
        limits::coq_numbers));
  }

  std::string number(const Rational& value) {
    count(1);
    return value.get_den() == 1 ? value.get_str()
                                : fmt::format("{} # {}", value.get_num().get_str(), value.get_den().get_str());
  }
  /// Writes a number that follows the name of a function, in brackets if Coq needs them there.
  std::string argument(const Rational& value) {
    const std::string text = number(value);
    return text.find_first_of("-#") == std::string::npos ? text : '(' + text + ')';
  }
  std::string optional(const Cost& value) {
    count(value ? 0 : 1);
    return value ? "Some " + argument(*value) : "None";
  }
  template <class Number>
  std::string numbers(const std::vector<Number>& values) {
    return coq_list(values.size(), [&](std::size_t k) { return number(Rational(values[k])); });
  }

  /// Writes the entries of a table from `first` on, as nested rows of this shape.
  std::string array(const CostTable& table, std::span<const std::size_t> shape, std::size_t first = 0) {
    if (shape.size() == 1) {
      std::vector<Cost> row;
      for (std::size_t k = 0; k < shape[0]; ++k) row.push_back(table.at(first + k));
      if (std::ranges::all_of(row, holds_value)) {
        return "Row " + coq_list(row.size(), [&](std::size_t k) { return number(row[k].value()); });
      }
      return "RowWithGaps " + coq_list(row.size(), [&](std::size_t k) { return optional(row[k]); });
    }
    const std::size_t stride = cell_count(Shape(shape.begin() + 1, shape.end()));
    const auto slice = [&](std::size_t k) { return array(table, shape.subspan(1), first + (k * stride)); };
    return "Rows " + coq_list(shape[0], slice, next_line);
  }

  std::string by_cell(const CostTable& table) {
    const auto& cells = problem_.parts().cells;
    if (!cells) return fmt::format("(for_all_cells ({}))", array(table, problem_.shape()));
    const auto entry = [&](std::size_t k) {
      return fmt::format("on_cell {} ({})", numbers(cells->at(k)), optional(table.at(k)));
    };
    return fmt::format("(Listed {})", coq_list(cells->size(), entry, next_line));
  }

  std::string metric(const Points& points) {
    if (points.resolution) return fmt::format("(Euclidean {})", argument(*points.resolution));
    return points.metric == Metric::cityblock ? "Cityblock" : "SquaredEuclidean";
  }

  std::string costs() {
    const ProblemParts& parts = problem_.parts();
    if (const auto& points = parts.points) {
      const auto cloud = [&](std::size_t axis) {
        return array(points->coordinates[axis], Shape{problem_.shape()[axis], points->dimension});
      };
      return fmt::format("ByPoints (clouds_of {} {} {} (Rows {}))", metric(*points), points->dimension,
                         numbers(points->weights), coq_list(problem_.shape().size(), cloud, next_line));
    }
    if (const auto& outcome = parts.outcome) {
      const auto values = [&](std::size_t axis) { return numbers(outcome->values[axis]); };
      const auto cost = [&](std::size_t k) { return optional(outcome->costs.at(k)); };
      return fmt::format("ByOutcome (outcome_of {} {}\n  {})", outcome->of == OutcomeCosts::Of::sum,
                         coq_list(problem_.shape().size(), values, next_line), coq_list(outcome->costs.size(), cost));
    }
    if (has_costs_by_cell()) {
      return fmt::format("ByCell {}\n  {}", by_cell(flat_costs(problem_)),
                         parts.capacities ? fmt::format("(Some {})", by_cell(*parts.capacities)) : "None");
    }
    const auto term = [&](std::size_t k) {
      const CostTerm& own = parts.terms[k];
      return fmt::format("on_axes {} ({})", numbers(own.axes), array(own.costs, sizes_of(own.axes, problem_.shape())));
    };
    return "ByTerms " + coq_list(parts.terms.size(), term, next_line);
  }

  std::string axis_amounts(std::size_t axis) {
    const std::string amounts = numbers(problem_.marginals()[axis]);
    if (!has_ranges(problem_, axis)) return "exactly " + amounts;
    const std::vector<Limit>& maxima = problem_.parts().maxima[axis];
    return fmt::format("between {} {}", amounts,
                       coq_list(maxima.size(), [&](std::size_t k) { return optional(maxima[k]); }));
  }

  [[nodiscard]] std::string labels() const {
    std::string text;
    for (std::size_t axis = 0; axis < problem_.axes().size(); ++axis) {
      const auto& [name, own_labels] = problem_.axes()[axis];
      if (name.empty() && own_labels.empty()) continue;
      text += fmt::format("(* Axis {}{}{}", axis, name.empty() ? "" : " is ", name.empty() ? "" : coq_string(name));
      for (std::size_t k = 0; k < own_labels.size(); ++k) {
        text += fmt::format("{}{}", k == 0 ? ": " : ", ", coq_string(own_labels[k]));
      }
      text += ". *)\n";
    }
    return text;
  }

  std::string entries(const Plan& plan) {
    const auto entry = [&](std::size_t k) {
      return fmt::format("holding {} {}", numbers(plan[k].cell), argument(plan[k].amount));
    };
    return coq_list(plan.size(), entry, next_line);
  }

  std::string further_limits() {
    const auto leg = [&](std::size_t k) {
      const LegLimits& own = problem_.parts().legs[k];
      const std::vector<std::size_t>& axes = problem_.parts().terms[own.term].axes;
      const auto by_lane = [&](const std::optional<CostTable>& table) {
        return table ? fmt::format("(for_all_cells ({}))", array(*table, sizes_of(axes, problem_.shape())))
                     : "no_limits";
      };
      return fmt::format("leg_on {} {} {}", numbers(axes), by_lane(own.floors), by_lane(own.capacities));
    };
    return fmt::format("Definition the_further_limits := {{|\n  cell_floors := {};\n  legs_of := {} |}}.\n",
                       entries(floors_of(problem_)), coq_list(problem_.parts().legs.size(), leg, next_line));
  }

  std::string lane_potentials(const LegPotentials& potentials) {
    const auto leg = [&](std::size_t k) {
      Plan own;
      for (const auto& [term, entry, potential] : potentials) {
        if (term == problem_.parts().legs[k].term) own.push_back({entry, potential});
      }
      return entries(own);
    };
    return fmt::format("Definition the_lane_potentials : seq (seq entry) := {}.\n",
                       coq_list(problem_.parts().legs.size(), leg, next_line));
  }

  std::string problem_text() {
    const ProblemParts& parts = problem_.parts();
    const auto axis = [&](std::size_t k) { return axis_amounts(k); };
    return fmt::format(
        "{}Definition the_amounts := {}.\n\nDefinition the_costs := {}.\n\n"
        "Definition the_problem := {{|\n  axes_of := the_amounts; cost_model_of := the_costs; given_total := {};\n"
        "  is_maximum := {}; is_in_whole_numbers := {}; normalizes := false |}}.\n"
        "Definition the_instance := instance_of the_problem.\n{}",
        labels(), coq_list(problem_.shape().size(), axis, next_line), costs(), optional(parts.total), is_maximum(),
        parts.integer,
        has_floors_or_legs(problem_) ? further_limits()
        : problem_.is_plain()        ? ""
                                     : "Definition the_limits := limits_of the_problem.\n");
  }

  std::string scaled(const RowPotentials& potentials) {
    return fmt::format("(scaled_by {} {})", argument(*potentials.scale), numbers(potentials.unpacked()));
  }
  std::string step_text(const BoundStep& step) {
    return fmt::format("Bound {} {} {}", step.is_leaf, step.with_costs, scaled(step.potentials));
  }
  std::string step_text(const BranchStep& step) {
    return fmt::format("branch_on {} {} {}", numbers(step.cell), argument(Rational(step.least)), step.is_high_first);
  }
  std::string step_text(const PartsStep& step) {
    // Coq names a row by its axis and index. The total is the only index of an axis after the last.
    const std::vector<std::size_t> offsets = axis_offsets(problem_.shape());
    const auto part = [&](std::size_t k) {
      const std::vector<std::size_t>& rows = step.parts[k].rows;
      count(2 * rows.size());
      const auto row = [&](std::size_t j) {
        const auto start = std::ranges::upper_bound(offsets, rows[j]) - 1;
        return fmt::format("({}, {})", start - offsets.begin(), rows[j] - *start);
      };
      return fmt::format("part_of {} {}", coq_list(rows.size(), row), argument(step.parts[k].bound));
    };
    return fmt::format("Parts {} {}", scaled(step.potentials), coq_list(step.parts.size(), part));
  }

  template <class Claim>
  std::string certificate_text(const Plan* plan, const Claim& claim) {
    std::string text;
    if (plan != nullptr) text = fmt::format("Definition the_plan : seq entry := {}.\n", entries(*plan));
    if (has_floors_or_legs(problem_)) text += lane_potentials(claim.leg_potentials);
    const auto axis = [&](std::size_t k) { return numbers(claim.potentials[k]); };
    const Steps& steps = TreeStorage::of(claim.tree);
    const auto step = [&](std::size_t k) {
      return std::visit([&](const auto& own) { return step_text(own); }, steps[k]);
    };
    return fmt::format("{}Definition the_potentials := potentials_of {} {}.\nDefinition the_tree : seq step := {}.\n",
                       text, coq_list(claim.potentials.size(), axis, next_line),
                       argument(claim.total_potential.value_or(0)), coq_list(steps.size(), step, next_line));
  }

  /// Names the set of plans, in the terms of Statements.v or LegStatements.v.
  [[nodiscard]] std::string_view plans() const {
    if (has_floors_or_legs(problem_)) return "keeps_further the_problem the_further_limits";
    if (problem_.is_plain()) return "feasible the_instance (marginals_of F the_instance)";
    return problem_.parts().integer ? "whole_within the_instance the_limits"
                                    : "feasible_within the_instance the_limits";
  }

  [[nodiscard]] std::string route() const {
    if (const auto& points = problem_.parts().points) {
      return points->dimension <= limits::searched_dimension ? "Boxes" : "Scan";
    }
    if (has_costs_by_cell() || problem_.parts().outcome) return "Scan";
    return fmt::format("(Eliminate (as_indices [:: {}]))", fmt::join(guided::elimination_order(problem_).axes, "; "));
  }

  /// `lemma` is one of Citing.v, and `claim_arguments` are those that it takes before the potentials.
  template <class Claim>
  void write_all(const std::string& in_words, const std::string& statement, const Plan* plan, const Claim& claim,
                 std::string_view lemma, const std::string& claim_arguments) {
    const std::string problem = problem_text();
    const std::string certificate = certificate_text(plan, claim);
    const std::string_view model = problem_.is_plain()        ? "Plain"
                                   : problem_.parts().integer ? "InWholeNumbers"
                                                              : "WithLimits";
    const std::string applied = has_floors_or_legs(problem_)
                                    ? fmt::format("further_{} the_further_limits the_lane_potentials", lemma)
                                    : fmt::format("{} {}", lemma, model);
    out_.print(
        "(* {} The theorem at the end says so in the terms of Axial's proofs/{}Statements.v,\n"
        "   where a plan x may have its amounts in any ordered field F. `scripts/prove` in Axial's sources has Coq "
        "check "
        "it.\n   Axes and indices count from 0. Written by Axial {}. *)\n"
        "From Axial Require Import Exported.\nLocal Open Scope Q_scope.\n\n{}\n"
        "(* The certificate. The theorem's statement does not depend on it. *)\n{}\n"
        "Theorem certified (F : realFieldType) :\n  {}.\nProof.\n"
        "apply: (@{} {} the_problem {} the_potentials the_tree).\nby vm_cast_no_check (erefl true).\nQed.\n",
        in_words, has_floors_or_legs(problem_) ? "Leg" : "", AXIAL_VERSION, problem, certificate, statement, applied,
        route(), claim_arguments);
  }

  io::Output& out_;
  Problem problem_;
  std::size_t numbers_ = 0;
};

}  // namespace

void write_coq(io::Output& out, const Problem& problem, const io::Claim& claim) {
  CoqFile file(out, problem);
  if (const auto* best = std::get_if<Unfinished>(&claim)) return file.write(*best);
  std::visit([&](const auto& own) { file.write(own); }, std::get<Certificate>(claim));
}

}  // namespace axial::proved
