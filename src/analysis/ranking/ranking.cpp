#include "analysis/ranking/ranking.hpp"

#include <algorithm>
#include <deque>

#include "analysis/evidence/related_costs.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/limits_as_axes.hpp"
#include "model/parts.hpp"
#include "model/storage/cell_storage.hpp"
#include "model/storage/rationals.hpp"
#include "model/whole.hpp"

namespace axial::analysis {

Ranking::Ranking(std::shared_ptr<const Problem> problem, const Optimal& relaxed, const Limit& cutoff,
                 std::optional<std::size_t> count, Run& run, bool by_solves)
    : list_{std::move(problem)}, rows_(row_count(*list_.problem)), wanted_(count) {
  CommonDenominator common;
  const CostTable& costs = flat_costs(*list_.problem);
  for (std::size_t place = 0; place < costs.size(); ++place) common.add(costs.at(place).value());
  if (list_.problem->shape().size() == 2) {
    for (const Rational& potential : potentials_by_row(*list_.problem, relaxed, 1)) common.add(potential);
  }
  list_.denominator = common.value();
  if (cutoff) cutoff_ = ceiling_of(*cutoff * list_.denominator);
  if (!by_solves) solver_ = network_region_solver(list_, relaxed, run);
  if (!solver_) solver_ = general_region_solver(list_);
}

Restriction Ranking::restriction(const Split& split, std::size_t number, bool is_own) const {
  const Variable variable = split.variables[number];
  const bool is_cell = variable >= rows_;
  Restriction result{variable, is_cell == is_own, split.plan.amounts[variable].to_mpz()};
  if (is_own) result.value += is_cell ? -1 : 1;
  return result;
}

Region Ranking::region_before(const Split& split, std::size_t number) const {
  Region region;
  region.reserve(split.region.size() + number + 1);
  region = split.region;
  for (std::size_t earlier = 0; earlier < number; ++earlier) region.push_back(restriction(split, earlier, false));
  return region;
}

void Ranking::choose_variables(Split& split) const {
  const Problem& problem = *list_.problem;
  const std::vector<Integer>& amounts = split.plan.amounts;
  std::vector<bool> is_held(amounts.size());  // whether the region keeps it from differing
  for (const auto& [variable, is_most, value] : split.region) {
    if (is_most == (variable < rows_) && amounts[variable] == Integer(value)) is_held[variable] = true;
  }
  for (auto cell = static_cast<Variable>(rows_); cell < amounts.size(); ++cell) {
    if (!amounts[cell].is_zero() && !is_held[cell]) split.variables.push_back(cell);
  }
  for (Variable row = 0; !has_fixed_total(problem) && row < problem.shape()[0]; ++row) {
    const Rational* most = max_of(problem, 0, row);
    if (!is_held[row] && (most == nullptr || amounts[row].to_mpz() < *most)) split.variables.push_back(row);
  }
}

// The later a child comes, the more of its cells are held, and the fewer children it has in turn. So the children that
// have no plan below the cutoff come first, and the best ones last (Miller, Stone and Cox, 1997).
void Ranking::order_children(Inquiry& inquiry) {
  Split& split = *last_;
  std::vector<Variable> order;
  std::map<Variable, const mpz_class*> cheapest;  // of the detours so far that take from a cell
  std::deque<mpz_class> costs;
  for (std::size_t number = 0; number < split.variables.size(); ++number) {
    const Variable variable = split.variables[number];
    if (cheapest.contains(variable)) continue;
    std::optional<Detour> detour = solver_->best_with(restriction(split, number, true), cutoff_, inquiry);
    if (!detour) {
      solver_->hold(restriction(split, number, false));
      order.push_back(variable);
      continue;
    }
    const mpz_class& cost = costs.emplace_back(std::move(detour->cost));
    for (const auto& [other, change] : detour->amounts) {
      if (other != variable && (other < rows_ || change.sign() > 0)) continue;
      const mpz_class*& own = cheapest[other];
      if (own == nullptr || cost < *own) own = &cost;
    }
  }
  solved_children_ = order.size();
  for (const auto& [variable, cost] : cheapest) order.push_back(variable);
  std::ranges::stable_sort(std::span(order).subspan(solved_children_), std::greater(),
                           [&](Variable variable) -> const mpz_class& { return *cheapest[variable]; });
  split.variables = std::move(order);
  is_last_ordered_ = true;
}

void Ranking::solve_children(Inquiry& inquiry) {
  const Split& split = *last_;
  if (!std::exchange(is_last_entered_, false)) {  // An earlier call was stopped.
    solver_->enter(split.region, split.plan);
    for (std::size_t number = 0; number < solved_children_; ++number) solver_->hold(restriction(split, number, false));
  }
  if (!is_last_ordered_ && solver_->is_quick()) order_children(inquiry);
  for (; solved_children_ < split.variables.size(); ++solved_children_) {
    std::optional<Detour> detour = solver_->best_with(restriction(split, solved_children_, true), cutoff_, inquiry);
    solver_->hold(restriction(split, solved_children_, false));
    if (!detour || (cutoff_ && detour->cost >= *cutoff_)) continue;
    const mpz_class cost = detour->cost;
    waiting_.emplace(cost, Child{last_, solved_children_, std::move(*detour)});
    // Once enough plans are waiting, only a better one than the last of them matters.
    if (wanted_ && waiting_.size() > *wanted_) waiting_.erase(std::prev(waiting_.end()));
    if (waiting_.size() == wanted_) cutoff_ = waiting_.rbegin()->first;
  }
}

RankedPlan Ranking::ranked(const RegionPlan& plan) const {
  const Problem& problem = *list_.problem;
  RankedPlan result{sign_of(problem) * ratio(plan.cost, list_.denominator)};
  const std::span amounts = std::span(plan.amounts).subspan(rows_);
  result.plan.resize(amounts.size() - static_cast<std::size_t>(std::ranges::count_if(amounts, &Integer::is_zero)));
  const CellStorage& cells = CellStorage::of(problem.parts().cells.value());
  auto entry = result.plan.begin();
  for (const std::uint32_t place : cells.order) {
    if (amounts[place].is_zero()) continue;
    entry->cell.assign(cells[place].begin(), cells[place].end());
    fmpz_get_mpz(entry++->amount.get_num_mpz_t(), amounts[place].raw());
  }
  return result;
}

std::shared_ptr<const RegionPlan> Ranking::next(Inquiry& inquiry) {
  inquiry.run.heartbeat();
  auto shared = std::make_shared<Split>();
  Split& split = *shared;
  if (last_) {
    solve_children(inquiry);
    if (waiting_.empty()) return nullptr;
    const auto& [parent, number, detour] = waiting_.begin()->second;
    split = {region_before(*parent, number), parent->plan};
    split.region.push_back(restriction(*parent, number, true));
    split.plan.cost = detour.cost;
    for (const auto& [variable, change] : detour.amounts) split.plan.amounts[variable] += change;
    for (const auto& [node, change] : detour.potentials) split.plan.potentials[node] += change;
  } else if (std::optional<RegionPlan> best = solver_->best(inquiry); best && (!cutoff_ || best->cost < *cutoff_)) {
    split.plan = std::move(*best);
  } else {
    return nullptr;
  }
  solver_->enter(split.region, split.plan);
  choose_variables(split);
  constexpr std::size_t bytes_per_row = 200;  // for the region, and for the plan once it is written out
  inquiry.keep(rows_ * bytes_per_row + split.plan.amounts.size() * sizeof(Integer));

  // Nothing below can be stopped.
  if (last_) waiting_.erase(waiting_.begin());
  if (wanted_) --*wanted_;
  last_ = std::move(shared);
  is_last_entered_ = true;
  is_last_ordered_ = false;
  solved_children_ = 0;
  return {last_, &last_->plan};
}

std::optional<Relaxed> relaxed(const Problem& problem, Inquiry& inquiry) {
  std::optional<Problem> relaxation = relaxation_of(problem);
  if (!relaxation) return std::nullopt;
  Solution solution = inquiry.solve(*relaxation, [] { return std::string("this is the answer in fractions"); });
  auto* answer = std::get_if<Optimal>(&solution.certificate);
  return answer != nullptr ? std::optional(Relaxed{std::move(*relaxation), std::move(*answer)}) : std::nullopt;
}

// The ranking runs on the cells whose slack is within a gap, and lists the plans that are within that gap of the
// optimum in fractions. If those are too few, it starts again with a wider gap. Their number grows so fast with the gap
// that the last pass takes most of the time.
std::vector<RankedPlan> best_whole_plans(const Problem& problem, std::size_t count, const AnalysisOptions& options,
                                         bool by_solves) {
  Inquiry inquiry(options, "ranking");
  const std::optional<Relaxed> root = count > 0 ? relaxed(problem, inquiry) : std::nullopt;
  if (!root) return {};
  const Rational optimum = sign_of(problem) * root->answer.objective;
  Rational gap;
  if (!is_whole(root->answer.plan)) {
    ProblemParts parts = root->problem.parts();
    parts.integer = true;
    const Solution whole = inquiry.solve(Problem::from_parts(std::move(parts)),
                                         [] { return std::string("this is the answer in whole numbers"); });
    const auto* answer = std::get_if<Optimal>(&whole.certificate);
    if (answer == nullptr) return {};
    gap = sign_of(problem) * answer->objective - optimum;
  }
  const auto pass = [&](const Narrowed& near) -> std::optional<std::vector<RankedPlan>> {
    inquiry.forget_kept();
    Ranking ranking(near.problem, root->answer, near.gap ? Limit(optimum + *near.gap) : std::nullopt, count,
                    inquiry.run, by_solves);
    std::vector<std::shared_ptr<const RegionPlan>> found;
    for (std::shared_ptr<const RegionPlan> plan; found.size() < count && (plan = ranking.next(inquiry));) {
      found.push_back(std::move(plan));
      inquiry.run.progress.round = found.size();
    }
    if (found.size() < count && near.gap) return std::nullopt;
    constexpr std::size_t plans_per_task = 64;
    std::vector<RankedPlan> plans(found.size());
    inquiry.run.parallel_ranges(found.size(), plans_per_task, [&](std::size_t first, std::size_t last) {
      for (std::size_t k = first; k < last; ++k) plans[k] = ranking.ranked(*found[k]);
    });
    return plans;
  };
  for (std::size_t more = 1 + index_count(problem.shape()) / 4;; more *= 2) {
    const Narrowed near = narrowed(root->problem, root->answer, gap, more, inquiry);
    inquiry.is_silent = true;
    std::optional<std::vector<RankedPlan>> plans = pass(near);
    inquiry.is_silent = false;
    gap = near.wider_gap;
    if (!plans) continue;
    if (!inquiry.wants_proofs()) return std::move(*plans);
    show_narrowing(root->problem, root->answer, near, inquiry);
    return pass(near).value();
  }
}

}  // namespace axial::analysis

namespace axial {

std::vector<RankedPlan> best_plans(const Problem& problem, std::size_t count, const AnalysisOptions& options) {
  if (!has_floors_or_legs(problem)) return analysis::best_whole_plans(problem, count, options, false);
  const LimitsAsAxes axes(problem);
  std::vector<RankedPlan> plans = best_plans(axes.restated(), count, options);
  for (RankedPlan& ranked : plans) ranked.plan = axes.shortened(std::move(ranked.plan));
  return plans;
}

}  // namespace axial
