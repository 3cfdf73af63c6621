// The paper's method from end to end: perturb the marginals by (19), scale all numbers to whole ones, run the top level
// of the recursion, and let ε go to 0 in its answer.
#include "paper/method.hpp"

#include <fmt/format.h>

#include <numeric>

#include "axial/error.hpp"
#include "model/base/limits.hpp"
#include "model/base/option_names.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/storage/rationals.hpp"
#include "number/order.hpp"
#include "paper/level.hpp"
#include "paper/limit.hpp"
#include "paper/perturbation.hpp"
#include "paper/tuning.hpp"
#include "paper/whole_costs.hpp"
#include "paper/whole_marginals.hpp"

namespace axial::paper {
namespace {

/// The paper has no forbidden cells. Here they get a penalty as their cost, which is raised until they carry as little
/// mass as they can.
template <class Ring>
class Solver {
 public:
  Solver(const Problem& problem, const WholeCosts& costs, const Perturbed& marginals, const SolveOptions& options,
         Run& run)
      : problem_(problem),
        costs_(costs),
        context_{run, {options.on_step}, options.two_axis_route},
        level_(make_level(whole_marginals<Ring>(marginals, context_.trace), context_, 0)) {}

  /// Returns nothing if the basis that is optimal for a concrete ε is not feasible at ε = 0.
  std::optional<Certificate> solve() {
    std::optional<Vertex<Ring>> least_forbidden;
    for (Integer penalty = (costs_.largest + 1) * tuned::first_penalty;; penalty *= penalty) {
      auto [vertex, potentials] = minimize(1, penalty);
      const Ring excess = forbidden_mass(vertex);
      if (!excess.is_zero() && !least_forbidden) {
        Potentials ray;
        std::tie(least_forbidden, ray) = minimize(0, 1);
        if (total_weight(ray, problem_.marginals()) > 0) return Infeasible{std::move(ray)};
      }
      if (excess.is_zero() || compare_products(excess, least_forbidden->denominator, forbidden_mass(*least_forbidden),
                                               vertex.denominator) == 0) {
        return unperturbed(vertex, std::move(potentials));
      }
    }
  }

 private:
  /// Solves with the allowed cells' costs times `weight`, and `penalty` on the forbidden cells.
  std::pair<Vertex<Ring>, Potentials> minimize(const Integer& weight, const Integer& penalty) {
    std::vector<Ring> costs;
    costs.reserve(costs_.values.size());
    for (const auto& cost : costs_.values) costs.emplace_back(cost ? *cost * weight : penalty);
    const Integer unit = weight.is_zero() ? Integer(1) : Integer(costs_.scale);
    if (context_.trace && std::ranges::any_of(costs_.values, std::logical_not())) {
      context_.trace.remark(0, fmt::format("forbidden cells cost {}{}", to_string(context_.trace.number(penalty, unit)),
                                           weight.is_zero() ? ", all others 0" : ""));
    }
    ++context_.solves;
    for (std::size_t widenings = 0;; ++widenings, level_->widen()) {
      Vertex<Ring> vertex = level_->minimize(costs, unit);
      try {
        return {std::move(vertex), limit_potentials(level_->duals(), unit.to_mpz())};
      } catch (const TooFewTerms&) {
        if (widenings == tuned::most_final_widenings) throw;
      }
    }
  }

  [[nodiscard]] Ring forbidden_mass(const Vertex<Ring>& vertex) const {
    Ring mass;
    for (const auto& entry : vertex.entries) {
      if (!costs_.values[entry.position]) mass += entry.amount;
    }
    return mass;
  }

  std::optional<Certificate> unperturbed(const Vertex<Ring>& vertex, Potentials potentials) const {
    Optimal answer{.potentials = std::move(potentials)};
    if constexpr (!std::is_same_v<Ring, Integer>) {
      const mpz_class denominator = (vertex.denominator * context_.trace.mass_scale).to_mpz();
      std::vector<PerturbedEntry> plan;
      for (const auto& [position, amount] : vertex.entries) {
        plan.push_back({cell_at(position, problem_.shape()), ratio(coefficient(amount, 0).to_mpz(), denominator),
                        ratio(coefficient(amount, 1).to_mpz(), denominator) * context_.trace.epsilon_unit});
        if (plan.back().amount != 0) answer.plan.push_back({plan.back().cell, plan.back().amount});
      }
      if (forbidden_mass(vertex).is_zero()) answer.perturbed_plan = std::move(plan);
    } else {
      std::vector<std::size_t> support;
      for (const auto& entry : vertex.entries) {
        if (costs_.values[entry.position]) support.push_back(entry.position);
      }
      auto plan = plan_on_support(support, problem_.marginals());
      if (!plan) return std::nullopt;
      answer.plan = std::move(*plan);
    }
    return answer;
  }

  const Problem& problem_;
  const WholeCosts& costs_;
  Context context_;
  std::unique_ptr<Level<Ring>> level_;
};

/// The answer for the total T = 0, by which the paper would divide. The empty plan is the only one, and any potentials
/// that are low enough prove it optimal.
Optimal empty_plan(const Shape& shape, const WholeCosts& costs) {
  Optimal answer{.potentials = zero_potentials(shape)};
  std::ranges::fill(answer.potentials.back(), ratio(-costs.largest.to_mpz(), costs.scale));
  return answer;
}

Certificate solve_symbolically(const Problem& problem, const WholeCosts& costs, const Perturbed& perturbed,
                               const SolveOptions& options, Symbols symbols, Run& run) {
  if (symbols == Symbols::series) {
    const Statistics before = run.statistics;
    try {
      return Solver<Series>(problem, costs, perturbed, options, run).solve().value();
    } catch (const TooFewTerms&) {
      run.statistics = before;
    }
  }
  return Solver<Polynomial>(problem, costs, perturbed, options, run).solve().value();
}

void require_small_basis(const Shape& shape, std::string_view name, std::size_t limit) {
  if (basis_size(shape) <= limit) return;
  throw InputError(
      fmt::format("a {} ε is for bases of up to {} cells, as its numbers grow with them, and this problem's "
                  "have {}; use {}",
                  name, limit, basis_size(shape), spelled(Option::epsilon, "symbolic")));
}

}  // namespace

Certificate solve(const Problem& problem, const SolveOptions& options, Run& run) {
  const Shape& shape = problem.shape();
  const bool has_high_degree = std::reduce(shape.begin() + 2, shape.end()) >= tuned::series_rows;
  return solve(problem, options, has_high_degree && !options.on_step ? Symbols::series : Symbols::polynomials, run);
}

Certificate solve(const Problem& problem, const SolveOptions& options, Symbols symbols, Run& run) {
  const Shape& shape = problem.shape();
  const Epsilon choice = options.epsilon.value_or(Epsilon::symbolic());
  if (choice.kind == Epsilon::Kind::generic) require_small_basis(shape, "generic", limits::generic_basis_size);
  if (choice.kind == Epsilon::Kind::safe) require_small_basis(shape, "safe", limits::safe_basis_size);
  const WholeCosts costs = whole_costs(problem, run);
  if (shape.size() > 2 && *std::max_element(shape.begin() + 2, shape.end()) > limits::paper_master_rows) {
    throw InputError(
        fmt::format("the paper's method keeps a square matrix for each axis after the second, and limits "
                    "those to {} indices; put the long axis first, or use {}",
                    limits::paper_master_rows, spelled(Option::method, "guided")));
  }
  const Trace trace{options.on_step};
  if (trace && problem.sense() == Sense::maximize) {
    trace.remark(0, "the sense is max: the costs below are negated");
  }

  if (choice.kind == Epsilon::Kind::generic) {
    const Marginals gains = generic_perturbation(shape);
    Certificate certificate = solve_symbolically(problem, costs, {problem.marginals(), gains}, options, symbols, run);
    if (auto* answer = std::get_if<Optimal>(&certificate); answer != nullptr && answer->perturbed_plan) {
      answer->perturbation = gains;
    }
    return certificate;
  }
  if (choice.kind == Epsilon::Kind::given && !choice.value) {
    return solve_symbolically(problem, costs, {problem.marginals(), perturbation(shape)}, options, symbols, run);
  }

  const EpsilonBound bound(problem.marginals(), shape.back());
  const Rational epsilon = choice.value ? *choice.value : bound.safe_epsilon();
  if (trace && !choice.value) trace.remark(0, fmt::format("ε = {}, below {}", epsilon.get_str(), bound.text()));
  const Marginals marginals = perturbed(problem.marginals(), epsilon);
  if (sum_of(marginals[0]) == 0) return empty_plan(shape, costs);
  if (auto answer = Solver<Integer>(problem, costs, {marginals}, options, run).solve()) return std::move(*answer);
  throw EpsilonTooLarge(
      fmt::format("ε = {} is too large for this problem: the basis that is optimal under (19) is not feasible at "
                  "ε = 0. Every ε below {} is small enough; {} takes one, and symbolic needs none",
                  epsilon.get_str(), bound.text(), spelled(Option::epsilon, "safe")));
}

}  // namespace axial::paper
