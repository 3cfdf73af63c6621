#include "fuzz/properties/properties.hpp"

#include <algorithm>
#include <array>

#include "check/checker.hpp"
#include "fuzz/judges/forgery.hpp"
#include "fuzz/judges/opinion.hpp"
#include "fuzz/properties/analysis_properties.hpp"
#include "fuzz/properties/group_properties.hpp"
#include "fuzz/properties/limit_properties.hpp"
#include "fuzz/properties/many_axes_properties.hpp"
#include "fuzz/properties/open_total.hpp"
#include "fuzz/properties/plain_properties.hpp"
#include "fuzz/properties/point_properties.hpp"
#include "fuzz/properties/route_properties.hpp"
#include "fuzz/properties/small_properties.hpp"
#include "fuzz/properties/whole_properties.hpp"
#include "fuzz/properties/wider_properties.hpp"
#include "io/read/certificate_json.hpp"
#include "io/read/draft.hpp"
#include "io/write/certificate_writer.hpp"
#include "lab/brute_force.hpp"
#include "model/legs.hpp"
#include "model/parts.hpp"
#include "reduce/symmetry.hpp"

namespace axial::fuzz {
namespace {

void forgeries_are_rejected(Trial& trial) {
  Run run({.threads = 1});
  constexpr int forged_certificates = 6;
  constexpr int forged_problems = 2;
  const Certificate& truth = trial.reference.certificate;
  for (int count = 0; count < forged_certificates + forged_problems; ++count) {
    const Problem problem = count < forged_certificates ? trial.problem : forged(trial.problem, trial.random);
    const Certificate certificate = count < forged_certificates ? forged(truth, problem, trial.random) : truth;
    const std::vector<bool> expected = expected_conditions(problem, certificate);
    const checker::Route route = problem.parts().points ? checker::Route::cheapest
                                 : count % 2 == 0       ? checker::Route::scan
                                                        : checker::Route::elimination;
    const Verdict verdict = checker::verify(problem, certificate, run, route);
    require(verdict.conditions.size() == expected.size() &&
                verdict.accepted() == (std::ranges::count(expected, false) == 0),
            "the checker's verdict on a forgery is wrong");
    for (std::size_t k = 0; k < expected.size(); ++k) {
      require(verdict.conditions[k].holds == expected[k],
              "on a forgery, the checker is wrong about: " + verdict.conditions[k].name);
    }
  }
}

void files_survive(Trial& trial) {
  const Problem& problem = trial.problem;
  const Problem copy = io::read_source(io::Source::of("copy.json", instance_text(problem)), {}, {});
  require(copy.marginals() == problem.marginals() && copy.sense() == problem.sense() &&
              copy.parts().integer == problem.parts().integer && copy.parts().maxima == problem.parts().maxima &&
              copy.parts().total == problem.parts().total &&
              copy.parts().cells.has_value() == problem.parts().cells.has_value() &&
              std::ranges::all_of(lab::all_cells(problem.shape()),
                                  [&](const Cell& cell) {
                                    return copy.cost(cell) == problem.cost(cell) &&
                                           copy.capacity(cell) == problem.capacity(cell);
                                  }),
          "the instance changes in its file");
  io::Output out;
  io::write_certificate(out, trial.reference.certificate, &trial.reference);
  require(io::read_certificate(io::Source::of("copy.json", out.text())) == trial.reference.certificate,
          "the certificate changes in its file");
}

using Scope = Property::Scope;
constexpr std::array all_properties{
    Property{"paper-modes", paper_modes_agree, Scope::plain},
    Property{"paper-reduction", paper_agrees_or_refuses, Scope::wider},
    Property{"guided-paths", guided_paths_agree, Scope::fractions},
    Property{"stars", stars_agree, Scope::plain},
    Property{"brute-force", brute_force_agrees, Scope::plain},
    Property{"grid-search", grid_search_agrees, Scope::wider},
    Property{"dummy-indices", dummy_indices_agree, Scope::wider},
    Property{"open-total", open_totals_agree, Scope::wider},
    Property{"lists-and-tables", lists_and_tables_agree},
    Property{"transforms", optimum_transforms, Scope::plain},
    Property{"theorems", theorems_hold, Scope::plain},
    Property{"perturbed-plan", perturbed_plan_is_optimal, Scope::plain},
    Property{"symbolic-pivots", pivots_are_those_of_a_tiny_epsilon, Scope::plain},
    Property{"generic-plan", generic_plan_is_not_degenerate, Scope::plain},
    Property{"series", series_agree_with_polynomials, Scope::plain},
    Property{"forgeries", forgeries_are_rejected, Scope::fractions},
    Property{"whole-search", exhaustive_search_agrees, Scope::whole},
    Property{"whole-paths", whole_paths_agree, Scope::whole},
    Property{"whole-stops", stops_hand_over_the_truth, Scope::whole},
    Property{"whole-forgeries", false_trees_are_rejected, Scope::whole},
    Property{"whole-open-total", open_totals_agree, Scope::whole},
    Property{"points-expanded", expanded_points_agree, Scope::points},
    Property{"points-routes", routes_list_every_negative_cell, Scope::points},
    Property{"points-line", distances_on_a_line_agree, Scope::points},
    Property{"points-matching", matchings_are_proved, Scope::points},
    Property{"formulas-expanded", expanded_formulas_agree, Scope::formulas},
    Property{"formulas-routes", searches_find_negative_cells, Scope::formulas},
    Property{"risk-bounds", risk_bounds_hold, Scope::outcomes},
    Property{"warm-starts", warm_starts_agree},
    Property{"small-assignments", small_assignments_agree},
    Property{"small-transports", small_transports_agree},
    Property{"ranges-and-ties", ranges_and_ties_agree},
    Property{"rates", rates_agree, Scope::fractions},
    Property{"sweeps", sweeps_agree},
    Property{"best-plans", best_plans_agree},
    Property{"certify", certify_agrees},
    Property{"related-forgeries", forged_related_certificates_fail},
    Property{"floors", floors_agree, Scope::limits},
    Property{"legs", legs_agree, Scope::limits},
    Property{"reports-on-limits", reports_on_limits_agree, Scope::limits_in_fractions},
    Property{"round-trip", files_survive},
};

bool applies(Scope scope, const Problem& problem) {
  if (scope == Scope::limits) return has_stored_costs(problem);
  if (scope == Scope::limits_in_fractions) return has_stored_costs(problem) && !problem.parts().integer;
  if (has_floors_or_legs(problem)) return false;
  if (scope == Scope::all) return true;
  if (scope == Scope::formulas) return problem.parts().outcome || is_symmetric(problem);
  if (scope == Scope::outcomes) return problem.parts().outcome.has_value();
  if (problem.parts().points && scope == Scope::points) return true;
  if (problem.parts().integer) return scope == Scope::whole;
  if (!has_stored_costs(problem)) return scope == Scope::fractions;
  return scope == Scope::fractions || scope == (problem.is_plain() ? Scope::plain : Scope::wider);
}

}  // namespace

std::span<const Property> properties() { return all_properties; }

Findings examine(const Problem& problem, const Examination& examination) {
  std::string_view name = "solves";
  try {
    Trial trial(problem, examination.is_impatient);
    const Random start = trial.random;
    for (const Property& property : all_properties) {
      if (!examination.only.empty() && property.name != examination.only) continue;
      if (!applies(property.scope, problem)) continue;
      name = property.name;
      trial.random = start;
      property.test(trial);
    }
    return {.fault = std::nullopt, .traits = trial.traits};
  } catch (const TooHard&) {
    return {.fault = std::nullopt, .traits = {.too_hard = true}};
  } catch (const std::exception& error) {
    return {.fault = Fault{std::string(name), error.what()}, .traits = {}};
  }
}

}  // namespace axial::fuzz
