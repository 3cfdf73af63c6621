// Column generation in floating point (Dantzig and Wolfe, with single cells as columns). Each round lets the restricted
// LP pivot for a while, prices all cells with its potentials, and adds the best ones to its pool. It ends when the pool
// is solved and no cell has a negative reduced cost.
//
// Doubles cannot hold costs of very different size together, so large and forbidden costs are cut to a cap. If the plan
// then uses a capped cell, the search starts again with a higher cap.
#include "guided/floating/float_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "guided/floating/start/entropic_start.hpp"
#include "guided/floating/start/monge_start.hpp"
#include "model/random.hpp"
#include "model/rationals.hpp"
#include "model/shape.hpp"

namespace axial::guided {
namespace {

/// Of the finite values that are not 0; or 0.
double median_size(std::vector<double> values) {
  std::erase_if(values, [](double value) { return value == 0 || !std::isfinite(value); });
  if (values.empty()) return 0;
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle, {}, [](double value) { return std::abs(value); });
  return std::min(std::abs(*middle), tuned::largest_cost);
}

std::function<double(const Cell&)> capped_costs(const FloatCosts& costs, double cap) {
  return [&costs, cap](const Cell& cell) { return std::clamp(costs.at(cell), -tuned::largest_cost, cap); };
}

void generate_columns(RestrictedLp& lp, const std::vector<double>& shares, double total, FloatPricer& pricer,
                      const Tuning& tuning, Run& run) {
  for (std::size_t round = 0;; ++round) {
    const bool solved = lp.improve(pricer.steps());
    if (round == tuning.float_rounds) return;
    const std::vector<double> potentials = lp.potentials();
    const FloatPricer::Offer offer = pricer.offer(potentials, tuned::cells_per_index, -lp.tolerance());
    const double least = std::min(0.0, *std::ranges::min_element(offer.slice_least));
    const double value = std::inner_product(potentials.begin(), potentials.end(), shares.begin(), 0.0);
    run.progress.round = ++run.statistics.rounds;
    run.set_bounds(total * (value + least), solved ? std::optional(total * value) : std::nullopt);
    if (solved && least >= -lp.tolerance()) return;
    lp.trim();
    std::size_t added = 0;
    for (const Cell& cell : offer.cells) added += lp.add(cell);
    if (solved && added == 0) return;
  }
}

class Search {
 public:
  Search(const FloatCosts& costs, FloatPricer& pricer, const Tuning& tuning, Run& run)
      : costs_(costs),
        problem_(costs.problem()),
        offsets_(axis_offsets(problem_.shape())),
        shares_(mass_shares(problem_.marginals())),
        total_(approximate(sum_of(problem_.marginals()[0]))),
        pricer_(pricer),
        tuning_(tuning),
        run_(run),
        start_(offsets_.back()) {}

  Suggestion suggest() {
    if (auto basis = tuning_.try_monge ? monge_basis(costs_, pricer_) : std::nullopt) {
      return {std::move(*basis), nullptr, tuned::largest_cost, 1};
    }
    Start start = plain_start();
    double cap = tuned::first_cap * typical_;
    if (pricer_.steps() >= tuning_.smoothed_steps &&
        (!pricer_.can_draw() || start_.size() >= tuning_.smoothed_indices) &&
        misplaced_mass(start, costs_, shares_, tuning_, run_) >= tuning_.near_plan_error) {
      if (auto smoothed = pricer_.can_draw() ? entropic_start(costs_, shares_, cap, pricer_, tuning_, run_)
                                             : entropic_start_on_terms(costs_, shares_, cap, run_)) {
        const std::size_t per_index = smoothed->cells.empty() ? first_per_index()
                                      : problem_.shape().size() == 2
                                          ? 1
                                          : std::min(tuned::cells_per_index, first_per_index() - 1);
        start = std::move(*smoothed);
        std::ranges::move(pricer_.offer(start.potentials, per_index, infinity).cells, std::back_inserter(start.cells));
      }
    }
    for (int attempt = 0;; ++attempt) {
      auto lp = make_restricted_lp(
          {problem_.marginals(), capped_costs(costs_, cap), start.cells, start.potentials, start.unit, tuning_, run_});
      generate_columns(*lp, shares_, total_, pricer_, tuning_, run_);
      const auto needed = cap_needed(*lp, cap);
      if (!needed || attempt == tuned::cap_raises || *needed > tuned::largest_cost) {
        return {basic_cells(*lp), std::move(lp), cap, start.unit};
      }
      cap = tuned::cap_growth * *needed;
    }
  }

 private:
  /// A long axis brings enough cells with fewer for each index.
  [[nodiscard]] std::size_t first_per_index() const {
    const std::size_t longest = std::ranges::max(problem_.shape());
    return std::clamp<std::size_t>(tuned::first_cells_per_index * (start_.size() - longest) / longest, 2,
                                   tuned::first_cells_per_index);
  }

  Start plain_start() {
    raise_potentials();
    std::vector<Cell> cells = pricer_.offer(start_, first_per_index(), infinity).cells;
    std::vector<double> sample;
    std::vector<double> reduced;
    for (const Cell& cell : cells) {
      sample.push_back(costs_.at(cell));
      reduced.push_back(sample.back());
      for (std::size_t axis = 0; axis < cell.size(); ++axis) reduced.back() -= start_[offsets_[axis] + cell[axis]];
    }
    typical_ = std::max({median_size(sample), median_size(random_costs()), tuned::least_typical_cost});
    const double least_unit =
        tuned::least_unit_share * std::max(median_size(sample), tuned::least_best_cost_share * typical_);
    return {start_, std::move(cells), std::max(median_size(reduced), least_unit)};
  }

  /// A cheap dual start: the slices share out their least reduced costs. Two axes take them in turn.
  void raise_potentials() {
    const std::size_t axes = problem_.shape().size();
    const bool first_is_longer = problem_.shape()[0] >= problem_.shape()[1];
    for (std::size_t pass = 0; pass < (axes == 2 ? 2 : tuned::start_passes); ++pass) {
      const std::vector<double> least = pricer_.offer(start_, 0, 0).slice_least;
      for (std::size_t k = 0; k < start_.size(); ++k) {
        const double part =
            axes > 2 ? 1 / static_cast<double>(axes) : (k < offsets_[1]) == (first_is_longer == (pass == 0));
        if (std::abs(least[k]) < tuned::largest_cost) start_[k] += part * least[k];
      }
    }
  }

  [[nodiscard]] std::vector<double> random_costs() const {
    std::vector<double> sample;
    Random random(1);
    Cell cell(problem_.shape().size());
    while (sample.size() < tuned::cost_sample) {
      for (std::size_t axis = 0; axis < cell.size(); ++axis) cell[axis] = random.below(problem_.shape()[axis]);
      sample.push_back(costs_.at(cell));
    }
    return sample;
  }

  /// If capped cells carry mass: the highest finite cost among them, or else the cap.
  [[nodiscard]] std::optional<double> cap_needed(const RestrictedLp& lp, double cap) const {
    std::optional<double> needed;
    for (const auto& [cell, share] : lp.basis()) {
      const double cost = costs_.at(cell);
      if (share > tuned::capped_mass && cost > cap) {
        needed = std::max(needed.value_or(cap), cost == infinity ? cap : cost);
      }
    }
    return needed;
  }

  const FloatCosts& costs_;
  const Problem& problem_;
  std::vector<std::size_t> offsets_;
  std::vector<double> shares_;
  double total_;
  FloatPricer& pricer_;
  const Tuning& tuning_;
  Run& run_;
  std::vector<double> start_;
  double typical_ = 0;  // the size of a cost
};

}  // namespace

Suggestion suggest_basis(const FloatCosts& costs, FloatPricer& pricer, const Tuning& tuning, Run& run) {
  return Search(costs, pricer, tuning, run).suggest();
}

Suggestion improve_basis(const FloatCosts& costs, FloatPricer& pricer, const std::vector<Cell>& basis,
                         const std::vector<Cell>& pool, const Tuning& tuning, Run& run) {
  const Marginals& marginals = costs.problem().marginals();
  const std::vector<double> shares = mass_shares(marginals);
  auto lp = make_dual_simplex({marginals, capped_costs(costs, tuned::largest_cost), pool,
                               std::vector<double>(shares.size()), tuned::refined_unit, tuning, run});
  lp->set_basis(basis);
  generate_columns(*lp, shares, 1, pricer, tuning, run);
  return {basic_cells(*lp), std::move(lp), tuned::largest_cost, tuned::refined_unit};
}

std::vector<Cell> MassSearch::basis_for(const Marginals& marginals) {
  if (lp_) {
    lp_->set_marginals(marginals);
  } else {
    lp_ = make_dual_simplex({marginals, capped_costs(costs_, first_.cap), first_.lp->pool(), first_.lp->potentials(),
                             first_.unit, tuning_, run_});
    lp_->set_basis(first_.basis);
  }
  const Run::Aside aside(run_);
  generate_columns(*lp_, mass_shares(marginals), 1, pricer_, tuning_, run_);
  return basic_cells(*lp_);
}

}  // namespace axial::guided
