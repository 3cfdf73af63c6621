// Solves seeded instances, and prints a line of measurements for each. paper.py makes the tables from them.
// Usage: axial_paper_data optimum|pivots|epsilon FAMILY SHAPE COUNT
#include <fmt/format.h>

#include "axial/axial.hpp"
#include "io/text/number_text.hpp"
#include "lab/families.hpp"
#include "lab/ties.hpp"
#include "model/rationals.hpp"
#include "model/shape.hpp"

namespace axial {
namespace {

/// The bits of the plan's common denominator; 1 for a whole plan.
void print_optimum(const Problem& problem) {
  const Optimal answer = std::get<Optimal>(solve(problem, {.method = Method::guided}).certificate);
  CommonDenominator denominator;
  for (const auto& entry : answer.plan) denominator.add(entry.amount);
  fmt::print("{}\n", denominator.value().get_str(2).size());
}

void print_pivots(const Problem& problem) {
  const Solution with = solve(problem, {.epsilon = Epsilon::symbolic()});
  const Statistics without = solve(problem, {.epsilon = Epsilon::none()}).statistics;
  const bool degenerate =
      std::get<Optimal>(with.certificate).perturbed_plan.value().size() < basis_size(problem.shape());
  fmt::print("{:d} {} {} {} {} {} {} {}\n", degenerate, with.statistics.lexicographic_ties,
             with.statistics.master_pivots, with.statistics.pivots, with.statistics.degenerate_pivots,
             without.master_pivots, without.pivots, without.degenerate_pivots);
}

/// For ε at these shares of δ / n_s: 1 where the optimal basis is not feasible at ε = 0.
void print_epsilon(const Problem& problem) {
  const Rational bound = lab::least_gap(problem.marginals()).value_or(1) / problem.shape().back();
  for (const Rational& share : {Rational(99, 100), Rational(1, 10), Rational(1, 100)}) {
    try {
      solve(problem, {.epsilon = Epsilon{bound * share}});
      fmt::print("0 ");
    } catch (const EpsilonTooLarge&) {
      fmt::print("1 ");
    }
  }
  fmt::print("\n");
}

}  // namespace
}  // namespace axial

int main(int argc, char** argv) try {
  using namespace axial;
  const std::vector<std::string> arguments(argv, argv + argc);
  const auto print = arguments.at(1) == "optimum" ? print_optimum
                     : arguments[1] == "pivots"   ? print_pivots
                                                  : print_epsilon;
  for (std::uint64_t seed = 1; seed <= std::stoul(arguments.at(4)); ++seed) {
    print(lab::generate(arguments[2], io::parse_shape(arguments[3]), seed).problem);
  }
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
