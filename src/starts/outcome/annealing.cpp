#include "starts/outcome/annealing.hpp"

#include <algorithm>
#include <cmath>

#include "starts/interior/complements.hpp"
#include "starts/outcome/fitting.hpp"

namespace axial::guided {
namespace {

/// The smoothed plan gives each index at least this share.
constexpr double least_annealed_share = 1e-12;
/// A forbidden outcome costs more than the dearest allowed one by this many times the spread of the allowed costs.
constexpr double cap_in_spreads = 10;
/// The temperature is halved up to so many times. At each, the plan is fitted until this share is misplaced.
constexpr std::size_t most_coolings = 70;
constexpr double fitted_share = 1e-5;
/// Cooling ends if, after a fit, the axial sums still miss the marginals by this share of the total.
constexpr double lost_share = 1e-2;
/// Cooling also ends if a log weight grows this large, as a double then has too few digits after the point.
constexpr double largest_log_weight = 1e9;
/// The plan is *frozen* if it has lost less than this many bits of entropy at each of the last two temperatures. The
/// costs of its outcomes must then be equal, or spread over the second number of temperatures.
constexpr double frozen_bits = 0.01;
constexpr double frozen_spread = 200;
/// A start has this many cells for each row, and each index is in the second number of them at least.
constexpr std::size_t drawn_per_row = 4;
constexpr std::size_t least_draws_of_index = 8;

double cap_for(const std::vector<double>& costs) {
  double low = largest_cost;
  double high = -largest_cost;
  for (const double cost : costs) {
    if (cost == infinity) continue;
    low = std::min(low, std::max(cost, -largest_cost));
    high = std::max(high, std::min(cost, largest_cost));
  }
  if (low > high) return 1;
  return high + (high > low ? cap_in_spreads * (high - low) : std::max(std::abs(high), 1.0));
}

std::vector<double> capped_costs(std::vector<double> costs, double cap) {
  for (double& cost : costs) cost = cost == infinity ? cap : std::clamp(cost, -largest_cost, largest_cost);
  return costs;
}

}  // namespace

Annealing::Annealing(OutcomeOracle& oracle, std::vector<double> shares, Run& run)
    : oracle_(oracle),
      shares_(std::move(shares)),
      cap_(cap_for(oracle.costs())),
      plan_(oracle.tables(), oracle.problem(), capped_costs(oracle.costs(), cap_), run),
      potentials_(shares_.size()),
      limits_(shares_.size()) {
  for (double& share : shares_) share = std::max(share, least_annealed_share);
  cool(run);
  const double least = oracle.least_reduced_cost(potentials_, true);
  const auto axes = static_cast<double>(oracle.problem().shape().size());
  for (double& potential : potentials_) potential += std::abs(least) < largest_cost ? least / axes : 0;
}

// The log weights are log2(share) + potential / temperature. Once the plan is frozen, they are linear in 1 /
// temperature. So each fit starts from the line through the last two.
void Annealing::cool(Run& run) {
  Fitting fitting(plan_, shares_, oracle_.problem().shape().size());
  std::vector<double> priors(shares_.size());
  std::ranges::transform(shares_, priors.begin(), [](double share) { return std::log2(share); });
  std::vector<double> logs = priors;
  const double spread = plan_.spread_of_costs(false);
  double temperature = std::max(spread > 0 ? spread / 4 : 1, 1 / largest_cost);
  double coldness = 0;
  double entropy_loss = 0;
  for (std::size_t cooling = 0, calm = 0; cooling < most_coolings && calm < 2; ++cooling, temperature /= 2) {
    const double rise = 1 / temperature - std::exchange(coldness, 1 / temperature);
    std::vector<double> guess = logs;
    add_multiple(guess, rise, limits_);
    const Fitting::Point point = fitting.fit(std::move(guess), temperature, fitted_share);
    const auto is_usable = [](double log) { return std::abs(log) < largest_log_weight; };
    if (!(point.misplaced < lost_share) || !std::ranges::all_of(point.logs, is_usable)) {
      std::vector<double> sums;
      plan_.evaluate(logs, cooling > 0 ? temperature_ : infinity, sums);
      if (cooling == 0) temperature_ = temperature;
      return;
    }
    plan_.finish();
    temperature_ = temperature;
    for (std::size_t k = 0; k < logs.size(); ++k) {
      limits_[k] = (point.logs[k] - logs[k]) / rise;
      potentials_[k] = (point.logs[k] - priors[k]) * temperature;
    }
    logs = point.logs;
    run.progress.round = cooling + 1;

    // Against the independent plan, this one has lost so many bits.
    const double mean_potential = product_of(potentials_, shares_) + product_of(potentials_, point.excess);
    const double loss = (mean_potential - plan_.mean_cost()) / temperature - point.log_of_total;
    const double used_spread = plan_.spread_of_costs(true);
    const bool is_cold = used_spread == 0 || used_spread > frozen_spread * temperature;
    calm = loss - std::exchange(entropy_loss, loss) < frozen_bits && is_cold ? calm + 1 : 0;
  }
}

Start Annealing::start(std::size_t rows, std::size_t axes) const {
  Random random(1);
  return {.potentials = potentials_,
          .cells = plan_.draw_cells(drawn_per_row * rows, least_draws_of_index, axes, random),
          .unit = temperature_,
          .cap = cap_,
          .is_anchor = true};
}

}  // namespace axial::guided
