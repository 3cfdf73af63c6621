// Looks for instances on which the paper's master cycles, for paper.py. It prints how many do, the bases that it
// visited, and the most weights that were 0 in one of them.
// Usage: axial_cycles matching|staircase none|symbolic|generic SHAPE COUNT [FILE for the first instance that cycles]
#include "lab/cycles.hpp"

#include <fmt/format.h>

#include "axial/axial.hpp"
#include "io/text/number_text.hpp"
#include "lab/degenerate.hpp"
#include "paper/perturbation.hpp"

int main(int argc, char** argv) try {
  using namespace axial;
  const std::vector<std::string> arguments(argv, argv + argc);
  const auto make = arguments.at(1) == "staircase" ? lab::planted_staircase : lab::planted_matching;
  const Shape shape = io::parse_shape(arguments.at(3));
  const Marginals gains = arguments[2] == "symbolic"  ? paper::perturbation(shape)
                          : arguments[2] == "generic" ? paper::generic_perturbation(shape)
                                                      : Marginals();
  std::size_t cycles = 0;
  std::size_t bases = 0;
  std::size_t zeros = 0;
  for (std::uint64_t seed = 1; seed <= std::stoul(arguments.at(4)); ++seed) {
    const Problem problem = make(shape, seed);
    const lab::Walk walk = lab::walk_master(problem, gains, lab::TieRule::first_row);
    bases += walk.bases;
    zeros = std::max(zeros, walk.most_zero_weights);
    if (walk.cycle > 0 && ++cycles == 1 && arguments.size() > 5) write_problem(arguments[5], problem);
  }
  fmt::print("{} {} {}\n", cycles, bases, zeros);
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
