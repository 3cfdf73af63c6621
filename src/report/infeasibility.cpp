#include "report/infeasibility.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "io/text/source.hpp"
#include "model/base/option_names.hpp"
#include "model/legs.hpp"
#include "model/names.hpp"
#include "model/parts.hpp"
#include "model/setting.hpp"
#include "model/storage/rationals.hpp"
#include "model/whole.hpp"
#include "paper/feasibility.hpp"
#include "reduce/balance.hpp"
#include "report/bottleneck.hpp"
#include "report/text_table.hpp"

namespace axial::report {
namespace {

std::string unequal_totals_text(const Marginals& marginals) {
  std::vector<Rational> totals;
  std::vector<std::string> texts;
  for (const auto& marginal : marginals) {
    const Rational& total = totals.emplace_back(sum_of(marginal));
    texts.push_back(total.get_den() == 1 ? total.get_str()
                                         : fmt::format("{} (~{})", total.get_str(), decimal_text(total, 20)));
  }
  const Rational gap = std::ranges::max(totals) - std::ranges::min(totals);
  const bool are_units = std::ranges::all_of(
      marginals, [](const auto& marginal) { return std::ranges::count(marginal, 1) == std::ssize(marginal); });
  const std::string way_out =
      are_units ? fmt::format(
                      "for a rectangular assignment use {} ({} would solve another problem); each index has the amount "
                      "1, and {} gives others",
                      spelled(Option::allow_surplus), spelled(Option::normalize), spelled(Option::marginals))
                : fmt::format("if the surplus may stay unused, use {}; if the marginals are weights, use {}",
                              spelled(Option::allow_surplus), spelled(Option::normalize));
  return fmt::format("the totals differ (Theorem 1): {}{}; {}", fmt::join(texts, ", "),
                     gap.get_den() == 1 ? "" : fmt::format(", by ~{}", decimal_text(gap, 3)), way_out);
}

std::string conflict_text(const Problem& problem) {
  std::vector<std::string> parts;
  std::vector<Rational> exact_totals;
  for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
    const Rational least = sum_of(problem.marginals()[axis]);
    const Limit most = total_of_maxima(problem, axis);
    if (!has_ranges(problem, axis)) exact_totals.push_back(least);
    parts.push_back(io::printable(axis_name(problem, axis)) + " takes " +
                    (!most && least == 0 ? "any amount"
                     : !most             ? "at least " + amount_text(least)
                     : *most == least    ? amount_text(least)
                     : least == 0        ? "at most " + amount_text(*most)
                                         : amount_text(least) + " to " + amount_text(*most)));
  }
  if (const Limit& total = problem.parts().total) parts.push_back("the total is " + amount_text(*total));
  const bool has_surplus = std::ranges::adjacent_find(exact_totals, std::not_equal_to()) != exact_totals.end();
  return fmt::format(
      "the totals cannot agree: {}{}", fmt::join(parts, ", "),
      has_surplus ? fmt::format("; if a surplus may stay unused, use {}", spelled(Option::allow_surplus)) : "");
}

/// The problem whose lack of a plan there is to explain. Empty if a limit holds no whole number.
std::optional<Problem> in_fractions(const Problem& problem) {
  if (!problem.parts().integer) return problem;
  std::optional<Problem> relaxed = relaxation_of(problem);
  if (relaxed) Setting::attach(*relaxed, Setting::of(problem));
  return relaxed;
}

/// Whether only the proof's limits say why there is no plan, as no search for a shortage knows such a problem.
bool has_lanes_or_floors(const Problem& problem) {
  return has_floors_or_legs(problem) || transshipment_of(problem) != nullptr;
}

std::string unbalanced_network_text(const Network& network) {
  std::array<Rational, 2> totals;
  for (const Network::Place& place : network.places) totals[place.supply < 0 ? 1 : 0] += abs(place.supply);
  return fmt::format("the supplies are {} in all, but the demands {}; if the surplus may stay unused, use {}",
                     amount_text(totals[0]), amount_text(totals[1]), spelled(Option::allow_surplus));
}

std::string no_whole_number_text(const Problem& problem) {
  std::string text;
  std::optional<LimitUse> upper;  // The upper limit of a range is visited just before its lower one.
  for_each_limit(problem, {}, nullptr, Listed::all, [&](const LimitUse& use) {
    using enum LimitChange::Kind;
    const LimitChange& limit = use.limit;
    const bool is_exact = limit.kind == amount || limit.kind == total;
    if (limit.kind == max || limit.kind == capacity || limit.kind == leg_capacity) return void(upper = use);
    const auto place_of = [](const LimitChange& own) { return std::tie(own.axis, own.index, own.cell, own.term); };
    const Limit most = is_exact                                             ? use.value
                       : upper && place_of(upper->limit) == place_of(limit) ? Limit(upper->value)
                                                                            : std::nullopt;
    if (!most || ceiling_of(use.value) <= *most || !text.empty()) return;
    text = limit.kind == total  ? "the total is"
           : limit.cell.empty() ? fmt::format("{} {} takes", axis_name(problem, limit.axis),
                                              io::excerpt(label_of(problem, limit.axis, limit.index)))
                                : fmt::format("({}) takes", place_text(problem, limit));
    text += fmt::format(" {}{}, which no whole amounts sum to", amount_text(use.value),
                        *most == use.value ? "" : " to " + amount_text(*most));
  });
  return io::printable(text);
}

std::string cause_of(const Problem& problem, const Shortage& shortage) {
  if (shortage.has_fractional_plan) return "there are plans in fractions, but none in whole numbers";
  if (problem.parts().integer) {
    const std::optional<Problem> relaxed = in_fractions(problem);
    return relaxed ? cause_of(*relaxed, shortage) : no_whole_number_text(problem);
  }
  if (conflict_of_totals(problem)) {
    if (const Transshipment* reduced = transshipment_of(problem)) return unbalanced_network_text(reduced->network);
    return problem.is_plain() ? unequal_totals_text(problem.marginals()) : conflict_text(problem);
  }
  if (shortage.most_total) {
    return fmt::format("the total is {}, but at most {} can be moved", amount_text(problem.parts().total.value_or(0)),
                       amount_text(*shortage.most_total));
  }
  return problem.is_plain() ? "the forbidden cells leave no plan" : "the limits and the allowed cells leave no plan";
}

void print_shortage(io::Output& out, const Problem& problem, const Shortage& shortage) {
  for (std::size_t axis = problem.shape().size(); axis-- > 0;) {
    Table rows{{axis_name(problem, axis), "needs", "lacks"}};
    Rational all;
    std::size_t count = 0;
    for (const auto& [own_axis, index, lacking] : shortage.places) {
      if (own_axis != axis) continue;
      all += lacking;
      if (++count > most_rows) continue;
      rows.push_back(
          {label_of(problem, axis, index), amount_text(problem.marginals()[axis][index]), amount_text(lacking)});
    }
    if (count == 0) continue;
    out.print("short      axis {} lacks at least {} in all; one plan that serves the rest leaves out\n", axis,
              amount_text(all));
    print_table(out, rows, count);
  }
}

/// Where no axis is short by itself, the proof tells whose minima clash.
void print_clash(io::Output& out, const Problem& problem, const Infeasible& proof) {
  Table rows{{"axis", "label", "needs"}};
  std::size_t count = 0;
  for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
    for (std::size_t index = 0; index < problem.shape()[axis]; ++index) {
      const Rational& least = problem.marginals()[axis][index];
      if (proof.potentials[axis][index] <= 0 || least == 0 || ++count > most_rows) continue;
      rows.push_back({axis_name(problem, axis), label_of(problem, axis, index), amount_text(least)});
    }
  }
  if (count == 0) return;
  out.print("short      these cannot all be served together\n");
  print_table(out, rows, count);
}

void print_proof(io::Output& out, const Problem& problem, const Infeasible& proof) {
  if (problem.is_plain()) {
    out.print("proof      these potentials sum to at most 0 on each allowed cell, but the marginals weigh them to {}\n",
              total_weight(proof.potentials, problem.marginals()).get_str());
  } else {
    out.print("proof      by these potentials, a plan would cost more than 0 even if all cells were free\n");
  }
  Table rows;
  for (std::size_t axis = 0; axis < proof.potentials.size(); ++axis) {
    const auto& potentials = proof.potentials[axis];
    std::string values;
    for (const auto& value : std::span(potentials).first(std::min(potentials.size(), most_rows))) {
      values += amount_text(value) + " ";
    }
    rows.push_back({axis_name(problem, axis), values + (potentials.size() > most_rows ? "..." : "")});
  }
  if (problem.parts().total) rows.push_back({"total", amount_text(proof.total_potential.value_or(0))});
  print_table(out, rows, 0);
}

}  // namespace

Shortage shortage_of(const Problem& problem, const Infeasible& proof, const SolveOptions& options) {
  if (proof.tree.steps() > 0) return {.has_fractional_plan = true};
  const std::optional<Problem> relaxed = in_fractions(problem);
  if (!relaxed || (relaxed->is_plain() && paper::unequal_totals(relaxed->marginals()))) return {};
  if (!has_lanes_or_floors(*relaxed)) return find_shortage(*relaxed, options);
  return {.bottleneck = conflict_of_totals(*relaxed) ? "" : Bottleneck(*relaxed, proof).text()};
}

std::string infeasibility_text(const Problem& problem, const Shortage& shortage) {
  constexpr std::size_t most_named = 3;
  std::string text = cause_of(problem, shortage);
  if (!shortage.bottleneck.empty()) text += ": " + shortage.bottleneck;
  for (const auto& [axis, index, lacking] :
       std::span(shortage.places).first(std::min(shortage.places.size(), most_named))) {
    text += io::printable(fmt::format("; {} {} lacks {}", axis_name(problem, axis),
                                      io::excerpt(label_of(problem, axis, index)), amount_text(lacking)));
  }
  return text + (shortage.places.size() > most_named ? "; ..." : "");
}

void print_infeasibility(io::Output& out, const Problem& problem, const Infeasible& proof, const Shortage& shortage) {
  out.print("infeasible {}\n", cause_of(problem, shortage));
  const std::optional<Problem> relaxed = in_fractions(problem);
  if (!relaxed || shortage.has_fractional_plan) return;
  print_shortage(out, *relaxed, shortage);
  const bool do_totals_agree = !conflict_of_totals(*relaxed);
  if (do_totals_agree && (has_lanes_or_floors(*relaxed) || relaxed->parts().capacities)) {
    Bottleneck(*relaxed, proof).print(out);
  } else if (do_totals_agree && shortage.places.empty() && !shortage.most_total) {
    print_clash(out, *relaxed, proof);
  }
  if (!has_lanes_or_floors(*relaxed)) print_proof(out, *relaxed, proof);
}

}  // namespace axial::report
