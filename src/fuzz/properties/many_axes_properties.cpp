#include "fuzz/properties/many_axes_properties.hpp"

#include <algorithm>
#include <set>

#include "axial/bounds.hpp"
#include "check/conditions.hpp"
#include "fuzz/problems/wider_transforms.hpp"
#include "fuzz/properties/route_properties.hpp"
#include "lab/brute_force.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/storage/rationals.hpp"

namespace axial::fuzz {
namespace {

using Samples = std::vector<std::vector<Rational>>;
using Kind = RiskMeasure::Kind;

/// The greatest or least mean of `function` of the losses, over all plans on the table of the samples.
template <class Function>
Rational extreme_mean(const Samples& samples, Sense sense, Function function) {
  Marginals marginals;
  for (const auto& own : samples) marginals.emplace_back(own.size(), ratio(1, std::ssize(own)));
  std::vector<Cost> costs;
  for_each_cell(shape_of(samples), [&](const Cell& cell) {
    std::vector<Rational> losses;
    for (std::size_t k = 0; k < cell.size(); ++k) losses.push_back(samples[k][cell[k]]);
    costs.emplace_back(function(losses));
  });
  return optimum_of(solved(Problem(marginals, CostTable(costs), sense), {.method = Method::guided})).value();
}

Rational true_bound(const Samples& samples, const RiskMeasure& measure, Sense sense) {
  using Losses = const std::vector<Rational>&;
  const Rational& level = measure.level;
  if (measure.kind == Kind::tail_probability) {
    return extreme_mean(samples, sense, [&](Losses losses) { return Rational(sum_of(losses) > level ? 1 : 0); });
  }
  if (measure.kind == Kind::stop_loss) {
    return extreme_mean(samples, sense, [&](Losses losses) { return std::max<Rational>(sum_of(losses) - level, 0); });
  }
  if (measure.kind == Kind::expected_maximum) {
    return extreme_mean(samples, sense, [](Losses losses) { return std::ranges::max(losses); });
  }
  if (measure.kind == Kind::variance) {
    const Rational mean = extreme_mean(samples, sense, sum_of);
    return extreme_mean(samples, sense,
                        [&](Losses losses) { return Rational((sum_of(losses) - mean) * (sum_of(losses) - mean)); });
  }
  // The greatest upper quantile is the highest sum that the share 1 - level can reach, and the least lower quantile the
  // lowest sum that the share `level` can stay within.
  const int sign = sense == Sense::maximize ? 1 : -1;
  std::set<Rational> signed_sums;
  extreme_mean(samples, sense, [&](Losses losses) { return *signed_sums.emplace(sign * sum_of(losses)).first; });
  const std::vector<Rational> sums(signed_sums.begin(), signed_sums.end());
  return sign * *std::prev(std::partition_point(sums.begin(), sums.end(), [&](const Rational& floor) {
           const auto reaches = [&](Losses losses) { return Rational(sign * sum_of(losses) >= floor ? 1 : 0); };
           return extreme_mean(samples, Sense::maximize, reaches) >= (sign > 0 ? Rational(1 - level) : level);
         }));
}

/// The measure under the scenarios, with each loss at the end of its stretch that speaks against the bound.
Rational attained(const RiskBound& bound, const RiskMeasure& measure, Sense sense) {
  std::vector<std::pair<Rational, Rational>> outcomes;  // with their probabilities
  for (const auto& [cell, probability] : bound.dependence) {
    std::vector<Rational> losses;
    for (std::size_t k = 0; k < cell.size(); ++k) {
      const Stretch& stretch = bound.risks[k].stretches[cell[k]];
      losses.push_back((sense == Sense::maximize ? stretch.low : stretch.high).value());
    }
    outcomes.emplace_back(measure.kind == Kind::expected_maximum ? std::ranges::max(losses) : sum_of(losses),
                          probability);
  }
  std::ranges::sort(outcomes);
  Rational mean;
  Rational below;
  for (const auto& [outcome, probability] : outcomes) {
    below += probability;
    if (measure.kind == Kind::value_at_risk &&
        (sense == Sense::maximize ? below > measure.level : below >= measure.level)) {
      return outcome;
    }
    mean +=
        probability * (measure.kind == Kind::tail_probability ? Rational(outcome > measure.level ? 1 : 0) : outcome);
  }
  return mean;
}

}  // namespace

void expanded_formulas_agree(Trial& trial) {
  const Problem table = as_table(trial.problem);
  require_optimum(optimum_of(trial.reference), optimum_of(solved(table, {.method = Method::guided})),
                  "against its table, the solver");
  for (int count = 0; count < 3 && !trial.problem.parts().integer; ++count) {
    guided::Tuning tuning = random_route(trial.random);
    tuning.skipped.emplace_back("corner rule");  // which would take most of these small problems
    const Solution solution = solved(trial.problem, {.method = Method::guided}, tuning);
    require_agreement(trial, solution, "the guided method");
    require(check(table, solution.certificate, 1).accepted(), "the certificate does not hold for the table");
  }
}

// The potentials are those of the first axis with small changes. They are mostly the same on all axes but for
// constants, and one cell is made tight or nearly so.
void searches_find_negative_cells(Trial& trial) {
  const Problem& problem = trial.problem;
  Random& random = trial.random;
  const std::vector<Cell> cells = lab::all_cells(problem.shape());
  const Rational tiny = random.below(2) == 0 ? Rational(1) : power_of_ten(-40) / 3;
  Potentials potentials = std::visit([](const auto& claim) { return claim.potentials; }, trial.reference.certificate);
  for (Rational& potential : potentials[0]) potential += tiny * random.between(-2, 2);
  for (std::size_t axis = 1; axis < potentials.size() && !problem.parts().outcome; ++axis) {
    const long constant = random.between(-3, 3);
    for (std::size_t index = 0; index < potentials[axis].size(); ++index) {
      potentials[axis][index] = potentials[0][index] + constant;
    }
  }
  const int weight = random.below(6) == 0 ? 0 : sign_of(problem);
  const auto slack_of = [&](const Cell& cell) {
    Cost slack = problem.cost(cell);
    if (slack) *slack *= weight;
    for (std::size_t axis = 0; slack && axis < cell.size(); ++axis) *slack -= potentials[axis][cell[axis]];
    return slack;
  };
  Cost least;
  for (const Cell& cell : cells) {
    if (const Cost slack = slack_of(cell); slack && (!least || *slack < *least)) least = slack;
  }
  const Rational rise = least.value_or(0) + tiny * random.between(-1, 3) / 2;
  for (Rational& potential : potentials.back()) potential += rise;
  std::vector<Cell> expected;
  std::ranges::copy_if(cells, std::back_inserter(expected),
                       [&](const Cell& cell) { return slack_of(cell).value_or(0) < 0; });

  Run run({.threads = 1});
  checker::Inequality inequality{.problem = problem, .weight = weight, .potentials = checker::scaled(potentials)};
  require(checker::negative_cells(inequality, checker::Route::sorted, run).empty() == expected.empty(),
          "the checker is wrong about whether a cell is violated");
  inequality.enough = cells.size() + 1;
  std::vector<Cell> found = checker::negative_cells(inequality, checker::Route::cheapest, run);
  std::ranges::sort(found);
  require(found == expected, "the checker's list of violated cells is wrong");
}

void risk_bounds_hold(Trial& trial) {
  Random& random = trial.random;
  // Values with large denominators lie on no grid.
  const bool has_grid = random.below(4) > 0;
  const auto drawn = [&](long most) {
    return has_grid ? ratio(random.between(-2, most), 2) : ratio(random.between(-99'999, most * 50'000), 99'991);
  };
  Samples samples(2 + random.below(2));
  std::vector<Risk> risks;
  for (std::vector<Rational>& own : samples) {
    own.resize(1 + random.below(4));
    for (Rational& sample : own) sample = drawn(12);
    if (random.below(3) == 0 && !risks.empty()) own = samples[0];
    risks.push_back(risk_from_samples(own));
  }
  const auto kind = static_cast<Kind>(random.below(5));
  const RiskMeasure measure{kind, kind == Kind::value_at_risk ? ratio(random.between(1, 11), 12) : drawn(30)};
  const Sense sense = random.below(2) == 0 ? Sense::minimize : Sense::maximize;
  const std::size_t parts = random.below(4) == 0 ? 1 + random.below(3) : 0;
  const RiskBound bound = risk_bound(risks, measure, sense, parts, {.threads = 1, .time_limit = 30});

  const Rational truth = true_bound(samples, measure, sense);
  const Rational& low = bound.value.low.value();
  const Rational& high = bound.value.high.value();
  require(low <= truth && truth <= high, "the interval of a bound for risks does not hold the true one");
  require(low == high || !has_grid || parts > 0, "a bound for risks on a grid is not exact");
  Marginals probabilities;
  for (const Risk& risk : bound.risks) {
    std::vector<Rational>& own = probabilities.emplace_back();
    for (const Stretch& stretch : risk.stretches) own.push_back(stretch.probability);
  }
  require(axial_sums(bound.dependence, shape_of(probabilities)) == probabilities,
          "the scenarios do not have the risks' distributions");
  if (kind == Kind::variance || kind == Kind::stop_loss) {
    return;  // These rely on where the losses lie within their stretches.
  }
  const Rational value = attained(bound, measure, sense);
  require(low <= value && value <= high, "the scenarios do not attain the bound");
}

}  // namespace axial::fuzz
