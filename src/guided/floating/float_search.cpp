// Column generation in floating point (Dantzig and Wolfe, with single cells as columns). Each round lets the restricted
// LP pivot for a while, prices all cells with its potentials, and adds the best ones to its pool. It ends when the pool
// is solved and no cell has a negative reduced cost.
//
// Doubles cannot hold costs of very different size together, so large and forbidden costs are cut to a cap. If the plan
// then uses a capped cell, the search starts again with a higher cap.
#include "guided/floating/float_search.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "guided/floating/coarse_start.hpp"
#include "guided/floating/room.hpp"
#include "guided/floating/start/dense_start.hpp"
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

std::function<double(const Column&)> capped_costs(const FloatProblem& problem, double cap) {
  return [&problem, cap](const Column& column) { return std::clamp(problem.cost(column), -tuned::largest_cost, cap); };
}

/// While the pool holds no good plan its potentials run wild, and fetch cells that no plan will use. Those that are
/// violated on the way there from good potentials are violated there too, and far more useful (Wentges).
std::vector<Cell> cells_on_the_way(const Start& anchor, std::vector<double> potentials, double least,
                                   FloatPricer& pricer) {
  const double share = tuned::anchored_violation * anchor.unit / -least;
  if (share > tuned::anchored_share) return {};
  for (std::size_t k = 0; k < potentials.size(); ++k) {
    potentials[k] = std::lerp(anchor.potentials[k], potentials[k], share);
  }
  return pricer.offer(potentials, tuned::cells_per_index, 0).cells;
}

/// The cost of the LP's plan for a total of 1, from the true costs. The LP's own value is no upper bound on the
/// optimum, as it cuts huge and forbidden costs to a cap. Empty if the plan uses a cost that doubles do not hold.
std::optional<double> plan_cost_of(const RestrictedLp& lp, const FloatProblem& problem) {
  double sum = 0;
  for (const auto& [column, share] : lp.basis()) {
    if (share <= 0) continue;
    const double cost = problem.cost(column);
    if (std::abs(cost) >= tuned::largest_double) return std::nullopt;
    sum += share * cost;
  }
  return sum;
}

/// Tells the run between which values the optimum lies. `dual_value` is that of the LP's potentials for a total of 1,
/// and `least` the least reduced cost of any cell, or 0.
void show_bounds(const RestrictedLp& lp, bool is_solved, double dual_value, double least, const FloatProblem& problem,
                 double total, Run& run) {
  // A reduced cost past the cap may have been cut short itself, and then proves nothing.
  const auto lower = least > -tuned::largest_cost ? std::optional(total * (dual_value + least)) : std::nullopt;
  const auto cost = is_solved ? plan_cost_of(lp, problem) : std::nullopt;
  run.set_bounds(lower, cost ? std::optional(total * *cost) : std::nullopt);
}

/// `anchor` may be null.
void generate_columns(RestrictedLp& lp, FloatProblem& problem, const Start* anchor, const Tuning& tuning, Run& run) {
  FloatPricer& pricer = *problem.pricers.floating;
  const std::vector<double> shares = mass_shares(problem.balance.marginals());
  const double total = nearest_double(sum_of(problem.balance.marginals()[0]));
  for (std::size_t round = 0;; ++round) {
    const bool solved = lp.improve(pricer.steps());
    if (round == tuning.float_rounds) return;
    const std::vector<double> potentials = lp.potentials();
    const std::vector<Cell> full = problem.balance.has_capacities() ? lp.full() : std::vector<Cell>();
    problem.costs.hide(full);
    // Narrow cells share an index's mass among many, so it needs more of them.
    FloatPricer::Offer offer = pricer.offer(problem.on_real_indices(potentials),
                                            tuned::cells_per_index + full.size() / shares.size(), -lp.tolerance());
    const double least = std::min(0.0, *std::ranges::min_element(offer.slice_least));
    const double value = std::inner_product(potentials.begin(), potentials.end(), shares.begin(), 0.0);
    run.progress.round = ++run.statistics.rounds;
    if (!problem.balance.has_capacities()) show_bounds(lp, solved, value, least, problem, total, run);
    if (solved && least >= -lp.tolerance()) return;
    lp.trim();
    if (anchor != nullptr && least < 0) {
      std::ranges::move(cells_on_the_way(*anchor, problem.on_real_indices(potentials), least, pricer),
                        std::back_inserter(offer.cells));
    }
    std::size_t added = 0;
    for (Cell& cell : offer.cells) added += lp.add({std::move(cell)});
    if (solved && added == 0) return;
  }
}

class Search {
 public:
  Search(FloatProblem& problem, const Tuning& tuning, Run& run)
      : floating_(problem),
        costs_(problem.costs),
        problem_(costs_.problem()),
        offsets_(axis_offsets(problem_.shape())),
        pricer_(*problem.pricers.floating),
        targets_(problem.balance, pricer_),
        tuning_(tuning),
        run_(run),
        start_(offsets_.back()) {}

  Suggestion suggest() {
    const bool may_be_monge = tuning_.try_monge && problem_.is_plain() && !problem_.parts().cells;
    if (auto basis = may_be_monge ? monge_basis(costs_, pricer_) : std::nullopt) {
      return {{columns_of(std::move(*basis))}, nullptr, tuned::largest_cost, 1};
    }
    const std::optional<FloatPoints>& points = costs_.points();
    Start start = points ? start_on_points(*points) : plain_start();
    double cap = points ? points->unit * points->most_cost() * 2 : tuned::first_cap * typical_;
    if (auto smoothed = points ? std::nullopt : smoothed_start(start, cap)) start = std::move(*smoothed);
    if (problem_.parts().capacities) make_room(start, floating_, targets_, run_);
    std::vector<Column> columns = columns_of(floating_.balance.spare_cells());
    const std::size_t spare_cells = columns.size();
    for (Cell& cell : start.cells) columns.push_back({std::move(cell)});
    for (int attempt = 0;; ++attempt) {
      auto lp = make_restricted_lp({floating_.balance.marginals(), capped_costs(floating_, cap), columns,
                                    targets_.with_spares(start.potentials), start.unit, tuning_, run_,
                                    floating_.capacities(), spare_cells});
      generate_columns(*lp, floating_, points && problem_.shape().size() > 2 ? &start : nullptr, tuning_, run_);
      const auto needed = cap_needed(*lp, cap);
      if (!needed || attempt == tuned::cap_raises || *needed > tuned::largest_cost) {
        return {basis_of(*lp), std::move(lp), cap, start.unit};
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

  [[nodiscard]] bool is_small_matrix() const {
    const auto& terms = problem_.parts().terms;
    return problem_.shape().size() == 2 && problem_.is_plain() && terms.size() == 1 && terms[0].axes.size() == 2 &&
           terms[0].costs.size() >= tuning_.dense_cells &&
           static_cast<double>(terms[0].costs.size()) < tuning_.smoothed_steps;
  }

  Start plain_start() {
    raise_potentials();
    std::size_t per_index = first_per_index();
    if (is_small_matrix()) {
      smooth_densely(costs_, targets_.shares(), start_);
      per_index = std::min(per_index, tuned::dense_cells_per_index);
    }
    std::vector<Cell> cells = pricer_.offer(start_, per_index, infinity).cells;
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

  Start start_on_points(const FloatPoints& points) {
    const double least_unit = tuned::least_point_unit * points.unit;
    if (problem_.shape().size() > 2) {
      targets_.pin_total();
      Start start = entropic_start_on_points(points, targets_, run_).value_or(Start{start_, {}, points.unit});
      start.unit = std::max(start.unit, least_unit);
      return start;
    }
    Start start = coarse_start(floating_, tuning_, run_);
    targets_.level(start.potentials);
    std::vector<double> reduced;
    for (Cell& cell : pricer_.offer(start.potentials, tuned::first_partners, infinity).cells) {
      reduced.push_back(costs_.at(cell) - start.potentials[cell[0]] - start.potentials[offsets_[1] + cell[1]]);
      start.cells.push_back(std::move(cell));
    }
    std::erase_if(reduced, [&](double value) { return value < least_unit; });
    start.unit = std::max(tuned::point_unit_factor * median_size(reduced), least_unit);
    return start;
  }

  /// Empty where it is not needed, or fails.
  std::optional<Start> smoothed_start(const Start& plain, double cap) {
    if (problem_.parts().cells || pricer_.steps() < tuning_.smoothed_steps ||
        (pricer_.can_draw() && start_.size() < tuning_.smoothed_indices) ||
        misplaced_mass(plain, costs_, targets_, tuning_, run_) < tuning_.near_plan_error) {
      return std::nullopt;
    }
    if (!pricer_.can_draw()) targets_.pin_total();
    auto start = pricer_.can_draw() ? entropic_start(costs_, targets_, cap, pricer_, tuning_, run_)
                                    : entropic_start_on_terms(costs_, targets_, cap, run_);
    if (!start) return std::nullopt;
    const std::size_t per_index = start->cells.empty() ? first_per_index()
                                  : problem_.shape().size() == 2
                                      ? 1
                                      : std::min(tuned::cells_per_index, first_per_index() - 1);
    std::ranges::move(pricer_.offer(start->potentials, per_index, infinity).cells, std::back_inserter(start->cells));
    return start;
  }

  /// A cheap dual start: the slices share out their least reduced costs. Two axes take them in turn:
  /// first one whose sums have no choice, or else the longer.
  void raise_potentials() {
    const std::size_t axes = problem_.shape().size();
    const bool first_leads =
        std::pair(!targets_.varies(0), problem_.shape()[0]) >= std::pair(!targets_.varies(1), problem_.shape()[1]);
    for (std::size_t pass = 0; pass < (axes == 2 ? 2 : tuned::start_passes); ++pass) {
      const std::vector<double> least = pricer_.offer(start_, 0, 0).slice_least;
      for (std::size_t k = 0; k < start_.size(); ++k) {
        const double part =
            axes > 2 ? 1 / static_cast<double>(axes) : (k < offsets_[1]) == (first_leads == (pass == 0));
        if (std::abs(least[k]) < tuned::largest_cost) start_[k] += part * least[k];
      }
      targets_.level(start_);
    }
  }

  [[nodiscard]] std::vector<double> random_costs() const {
    std::vector<double> sample;
    Random random(1);
    Cell cell(problem_.shape().size());
    while (sample.size() < tuned::cost_sample) {
      for (std::size_t axis = 0; axis < cell.size(); ++axis) cell[axis] = random.below(problem_.shape()[axis]);
      const auto& listed = problem_.parts().cells;
      sample.push_back(costs_.at(listed && listed->size() > 0 ? listed->at(random.below(listed->size())) : cell));
    }
    return sample;
  }

  /// If capped cells carry mass: the highest finite cost among them, or else the cap.
  [[nodiscard]] std::optional<double> cap_needed(const RestrictedLp& lp, double cap) const {
    std::optional<double> needed;
    for (const auto& [column, share] : lp.basis()) {
      const double cost = floating_.cost(column);
      if (share > tuned::capped_mass && cost > cap) {
        needed = std::max(needed.value_or(cap), cost == infinity ? cap : cost);
      }
    }
    return needed;
  }

  FloatProblem& floating_;
  FloatCosts& costs_;
  const Problem& problem_;
  std::vector<std::size_t> offsets_;
  FloatPricer& pricer_;
  Targets targets_;
  const Tuning& tuning_;
  Run& run_;
  std::vector<double> start_;
  double typical_ = 0;  // the size of a cost
};

}  // namespace

Suggestion suggest_basis(FloatProblem& problem, const Tuning& tuning, Run& run) {
  return Search(problem, tuning, run).suggest();
}

Suggestion improve_basis(FloatProblem& problem, const Basis& basis, const std::vector<Column>& pool,
                         const Tuning& tuning, Run& run) {
  auto lp =
      make_dual_simplex({problem.balance.marginals(), capped_costs(problem, tuned::largest_cost), pool,
                         std::vector<double>(index_count(problem.balance.shape())), tuned::refined_unit, tuning, run});
  lp->set_basis(basis.columns);
  generate_columns(*lp, problem, nullptr, tuning, run);
  return {basis_of(*lp), std::move(lp), tuned::largest_cost, tuned::refined_unit};
}

Basis MassSearch::basis_for(const Marginals& marginals) {
  if (lp_) {
    lp_->set_marginals(marginals);
  } else {
    lp_ = make_dual_simplex({marginals, capped_costs(problem_, first_.cap), first_.lp->pool(), first_.lp->potentials(),
                             first_.unit, tuning_, run_, problem_.capacities()});
    lp_->set_basis(first_.basis.columns);
  }
  const Run::Aside aside(run_);
  generate_columns(*lp_, problem_, nullptr, tuning_, run_);
  return basis_of(*lp_);
}

}  // namespace axial::guided
