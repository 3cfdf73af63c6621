// RapidCheck generators of problems, to test your own solvers and conjectures. Link axial::testing.
//
//   rc::check([](const axial::Problem& problem) { RC_ASSERT(my_optimum(problem) == optimum_of(problem)); });
//
// Every problem that is drawn has a plan, and so has every problem that it shrinks to. docs/laboratory.md has more.
#pragma once

#include <rapidcheck.h>

#include <ostream>

#include "axial/problem.hpp"

namespace axial {

/// Lets RapidCheck print a counterexample, as an instance file.
void showValue(const Problem& problem,
               std::ostream& stream);  // NOLINT(readability-identifier-naming): its name for this

}  // namespace axial

namespace axial::gen {

/// A kind of random problem.
enum class Family {
  plain,       ///< Problem (1), (2) with a table of costs, and a positive amount at each index.
  degenerate,  ///< The same with a few small amounts, so that partial sums tie (18) and some indices are empty.
  tied,        ///< The same with the costs 0, 1 and 2, so that many plans are optimal.
  limits,      ///< With ranges, capacities and perhaps a total, and with either sense.
  terms,       ///< The costs are a sum of tables on one or two axes.
  points,      ///< The costs come from points, in any metric.
};

/// Which problems to draw. A counterexample shrinks within these bounds, and keeps the form of its costs.
struct Draw {
  std::vector<Family> families = {Family::plain};
  std::size_t least_axes = 2;
  std::size_t most_axes = 4;
  /// The most indices on an axis. The longest axes are then shortened until there are at most `most_cells` cells.
  std::size_t most_indices = 6;
  std::size_t most_cells = 100;
  /// Whether all numbers are whole. Otherwise a quarter of the problems have fractions.
  bool whole_data = false;
  /// Whether plans must be whole. This implies `whole_data`.
  bool integer = false;
};

/// Makes a generator of problems, which grow with RapidCheck's size. Throws InputError if the bounds allow no problem.
rc::Gen<Problem> problems(const Draw& draw = {});

/// Describes a problem in words for RC_TAG or RC_CLASSIFY, such as "3 axes" or "has capacities".
std::vector<std::string> traits_of(const Problem& problem);

}  // namespace axial::gen

template <>
struct rc::Arbitrary<axial::Problem> {
  static Gen<axial::Problem> arbitrary() { return axial::gen::problems(); }
};
