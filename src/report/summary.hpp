// What to tell a person about a solution.
#pragma once

#include "axial/barycenter.hpp"
#include "io/text/output.hpp"
#include "report/text_table.hpp"
#include "solve/shortage.hpp"

namespace axial::report {

/// These are parts of several summaries.
void print_problem(io::Output& out, const Problem& problem);
void print_plan(io::Output& out, const Problem& problem, const Plan& plan);
/// The size and the kind of the problem, in one line.
std::string problem_text(const Problem& problem);
/// A header, and a row for each of the first `most` cells. For a network those are its lanes.
Table plan_table(const Problem& problem, const Plan& plan, std::size_t most);
/// Exact, and unless it is whole also as a decimal.
std::string value_text(const Rational& value);

/// The problem, the plan and the limits that bind.
void print_answer(io::Output& out, const Problem& problem, const Optimal& answer);

/// Prints the same for the best plan of a search that was stopped.
void print_unfinished(io::Output& out, const Problem& problem, const Unfinished& best);
/// One line that says what a stopped search has proved.
std::string bound_text(const Problem& problem, const Unfinished& best);

/// What `axial distance` prints of its answer. The objective is W_p to the power p.
void print_distance(io::Output& out, const Problem& problem, const Rational& objective);
/// What `axial barycenter` prints of its answer.
void print_barycenter(io::Output& out, const Rational& cost, const Cloud& barycenter, bool is_unwritten);

/// All that `axial solve` prints.
void print_summary(io::Output& out, const Problem& problem, const SolveOptions& options, const Solution& solution,
                   const Shortage& shortage);

}  // namespace axial::report
