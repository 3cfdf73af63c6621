#include "guided/pricing/scan/slack_filter.hpp"

#include <algorithm>
#include <cmath>

#include "guided/tuning.hpp"
#include "model/shape.hpp"

namespace axial::guided {
namespace {

/// A cost far above the potentials is safe by its size, so only they and the terms that cancel bound the error.
double cancelling_size(const FloatCosts& costs, const std::vector<double>& potentials) {
  double size = 0;
  auto potential = potentials.begin();
  for (const std::size_t indices : costs.problem().shape()) {
    double largest = 0;
    for (std::size_t index = 0; index < indices; ++index) largest = std::max(largest, std::abs(*potential++));
    size += largest;
  }
  const auto& terms = costs.problem().parts().terms;
  for (std::size_t t = 0; terms.size() > 1 && t < terms.size(); ++t) {
    double largest = 0;
    for (std::size_t k = 0; k < terms[t].costs.size(); ++k) {
      const double cost = costs.entry(t, k);
      if (cost == infinity) continue;
      if (std::abs(cost) > tuned::largest_filtered) return infinity;  // a sum might overflow, and pass for forbidden
      largest = std::max(largest, -cost);
    }
    size += largest;
  }
  return size > tuned::largest_filtered ? infinity : size;
}

}  // namespace

SlackFilter::SlackFilter(const FloatCosts& costs, const ExactVector& potentials, bool with_costs, double margin) {
  Rational potential(0, potentials.denominator.to_mpz());  // left unreduced: it is only rounded
  for (const Integer& numerator : potentials.numerators) {
    fmpz_get_mpz(potential.get_num_mpz_t(), numerator.raw());
    rounded.push_back(approximate(potential));
  }
  size = cancelling_size(costs, rounded);
  const auto summands = static_cast<double>(costs.problem().shape().size() + costs.terms());
  const double error = tuned::error_per_summand * summands * size + tuned::underflow_error;
  // With whole costs a violation is at least 1 / denominator, so ties need no closer look.
  const bool is_coarse =
      margin == 0 && (costs.are_whole() || !with_costs) && 4 * error * approximate(Rational(potential.get_den())) < 1;
  bar = margin + (is_coarse ? -error : error);
}

std::optional<double> negative_slack(const Problem& problem, const Cell& cell, const ExactVector& potentials,
                                     bool with_costs) {
  Cost slack = signed_cost(problem, cell);
  if (!slack) return std::nullopt;
  const mpz_class denominator = potentials.denominator.to_mpz();
  Integer sum;
  for (std::size_t axis = 0, offset = 0; axis < cell.size(); offset += problem.shape()[axis++]) {
    sum += potentials.numerators[offset + cell[axis]];
  }
  mpz_class& numerator = slack->get_num();  // left unreduced
  numerator = (with_costs ? numerator * denominator : mpz_class(0)) - sum.to_mpz() * slack->get_den();
  slack->get_den() *= denominator;
  return numerator < 0 ? std::optional(approximate(*slack)) : std::nullopt;
}

}  // namespace axial::guided
