#include "integer/groups/pair_shares.hpp"

#include <algorithm>
#include <cmath>

#include "model/parts.hpp"
#include "model/storage/rounding.hpp"
#include "pipeline/pipeline.hpp"

namespace axial::integer {

double on_grid(double potential) { return std::floor(potential * 0x1p60) * 0x1p-60; }

PairShares::PairShares(const Problem& problem, const PairCosts& costs, std::int64_t total)
    : problem_(problem), costs_(costs), total_(total), shares_(problem.shape().size() * problem.shape().size()) {
  for (const std::size_t size : problem.shape()) sums_.emplace_back(size);
}

Problem PairShares::pair_problem(std::size_t a, std::size_t b) const {
  const ProblemParts& whole = problem_.parts();
  const Points& points = whole.points.value();
  return Problem::from_parts({.marginals = {whole.marginals[a], whole.marginals[b]},
                              .maxima = {whole.maxima[a], whole.maxima[b]},
                              .total = Rational(static_cast<long>(total_)),
                              .sense = whole.sense,
                              .points = Points{points.dimension,
                                               {points.coordinates[a], points.coordinates[b]},
                                               points.metric,
                                               {points.weights[a], points.weights[b]},
                                               points.resolution}});
}

void PairShares::solve_pair(std::size_t a, std::size_t b, Context& context) {
  Run& run = context.run;
  const Run::Aside aside(run);
  const Run::Unnoted unnoted(run);
  const SolveOptions options{.method = Method::guided};
  const Answer answer = guided::solve(pair_problem(a, b), nullptr, {options, context.guided_tuning, run});
  const std::vector<Rational>& potentials = std::get<Optimal>(answer.certificate).potentials[1];

  // The shares on the later axis are its potentials, less the highest. Those on the earlier axis are then as high as
  // they can be. The checker will do the same.
  const guided::FloatPoints& points = costs_.points();
  const Rational highest = std::ranges::max(potentials);
  const double lowest = -points.most_cost() * points.weights[a] * points.weights[b];
  std::vector<double> later;
  for (const Rational& potential : potentials) {
    later.push_back(on_grid(std::max(lowest, share_of(potential - highest, points.exact_unit))));
  }
  std::vector<double> earlier(sums_[a].size(), infinity);
  run.parallel_ranges(earlier.size(), 1 + tuned::pairs_per_task / later.size(),
                      [&](std::size_t begin, std::size_t end) {
                        for (std::size_t first = begin; first < end; ++first) {
                          for (std::size_t second = 0; second < later.size(); ++second) {
                            earlier[first] = std::min(earlier[first], costs_(a, first, b, second) - later[second]);
                          }
                        }
                      });
  for (std::size_t index = 0; index < earlier.size(); ++index) sums_[a][index] += earlier[index];
  for (std::size_t index = 0; index < later.size(); ++index) sums_[b][index] += later[index];
  shares_[a * sums_.size() + b] = std::move(earlier);
  shares_[b * sums_.size() + a] = std::move(later);
  solved_.emplace_back(a, b);
}

double PairShares::unsolved_floor() const {
  double sum = 0;
  for (std::size_t b = 1; b < sums_.size(); ++b) {
    for (std::size_t a = 0; a < b; ++a) sum += shares(a, b).empty() ? costs_.floor(a, b) : 0;
  }
  return sum;
}

std::vector<PairPotentials> PairShares::exact() const {
  const Rational unit = sign_of(problem_) * costs_.points().exact_unit;
  std::vector<PairPotentials> pairs;
  for (const auto& [a, b] : solved_) {
    PairPotentials& pair = pairs.emplace_back(PairPotentials{a, b, {}});
    for (const double share : shares(b, a)) pair.potentials.emplace_back(unit * Rational(share));
  }
  return pairs;
}

}  // namespace axial::integer
