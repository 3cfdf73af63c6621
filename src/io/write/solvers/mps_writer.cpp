// The MPS format, scaled as in lp_writer.cpp. The fields stand in their fixed columns, so the file is both fixed
// and free MPS while its numbers have at most 12 characters, and free MPS otherwise. With labels or legs it has
// the longer names of the LP format, and is free MPS.
#include "io/write/solvers/mps_writer.hpp"

#include <map>
#include <queue>
#include <tuple>

#include "io/write/solvers/linear_program.hpp"
#include "model/legs.hpp"

namespace axial::io {
namespace {

std::vector<std::string> legend_of_short_names(const Problem& problem) {
  std::vector<std::string> lines{fmt::format("xH is the cell at the hexadecimal position H{}.",
                                             problem.parts().cells ? " in the list" : ", last index fastest"),
                                 fmt::format("The rows r0, r1, ... are the indices, axis after axis{}",
                                             problem.is_plain() ? "." : ", with one for each limit;")};
  if (!problem.is_plain()) {
    lines.push_back(fmt::format("then any total, and capacities that are no decimals{}.",
                                problem.parts().floors ? ", and floors" : ""));
  }
  return lines;
}

}  // namespace

std::string write_mps(Output& out, const Problem& problem) {
  const LinearProgram program(problem, LinearProgram::Names::with_labels);
  const Rational& scale = program.cost_scale();
  const int sign = problem.sense() == Sense::maximize ? -1 : 1;  // OBJSENSE is an extension that GLPK refuses
  std::vector<const LinearProgram::Constraint*> rows;
  std::map<std::size_t, Rational> bounds;  // by variable
  for (const auto& constraint : program.constraints()) {
    if (const Limit bound = program.as_bound(constraint)) {
      bounds.emplace(constraint.variables[0], *bound);
    } else {
      rows.push_back(&constraint);
    }
  }
  const bool is_integer = problem.parts().integer && !program.positions().empty();
  const auto marker = [&](const char* word) {
    if (is_integer) out.print("    whole     'MARKER'                 '{}'\n", word);
  };
  const auto entry = [&](const std::string& column, const std::string& row, const std::string& value) {
    out.print("    {:<8}  {:<8}  {}\n", column, row, value);
  };
  const bool has_long_names = program.has_labels() || has_legs(problem);
  const auto row_name = [&](std::size_t row) { return has_long_names ? rows[row]->name : fmt::format("r{}", row); };
  const auto column_name = [&](std::size_t variable) {
    return has_long_names ? program.name(variable) : fmt::format("x{:x}", program.positions()[variable]);
  };

  for (const std::string& line : has_long_names ? program.legend() : legend_of_short_names(problem)) {
    out.print("* {}\n", line);
  }
  if (sign < 0) out.print("* The costs are negated: the maximum is minus this file's minimum.\n");
  out.print("NAME          axial{}\nROWS\n N  cost\n{}", has_long_names ? " FREE" : "",
            scale == 1 ? "" : " E  define_z\n");
  std::vector<std::string> factors;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    out.print(" {}  {}\n", rows[row]->relation, row_name(row));
    factors.push_back(exact_decimal(LinearProgram::scale_of(*rows[row])));
  }
  // MPS lists the matrix by columns. So each row waits in a queue until its next variable is written.
  using Waiting = std::tuple<std::uint32_t, std::size_t, std::size_t>;  // that variable, the row, and its place there
  std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> waiting;
  const auto wait = [&](std::size_t row, std::size_t place) {
    if (place < rows[row]->variables.size()) waiting.emplace(rows[row]->variables[place], row, place);
  };
  for (std::size_t row = 0; row < rows.size(); ++row) wait(row, 0);
  out.print("COLUMNS\n");
  marker("INTORG");
  for (std::size_t variable = 0; variable < program.positions().size(); ++variable) {
    const std::string name = column_name(variable);
    entry(name, scale == 1 ? "cost" : "define_z", exact_decimal(program.cost(variable) * scale * sign));
    while (!waiting.empty() && std::get<0>(waiting.top()) == variable) {
      const auto [own, row, place] = waiting.top();
      waiting.pop();
      entry(name, row_name(row), (variable < rows[row]->first_subtracted ? "" : "-") + factors[row]);
      wait(row, place + 1);
    }
  }
  marker("INTEND");
  if (scale != 1 || program.positions().empty()) entry("z", "cost", "1");
  if (scale != 1) entry("z", "define_z", exact_decimal(-scale));
  out.print("RHS\n");
  for (std::size_t row = 0; row < rows.size(); ++row) {
    entry("rhs", row_name(row), exact_decimal(rows[row]->amount * LinearProgram::scale_of(*rows[row])));
  }
  out.print("{}{}", scale == 1 && bounds.empty() && !is_integer ? "" : "BOUNDS\n",
            scale == 1 ? "" : " FR bound     z\n");
  for (const auto& [variable, bound] : bounds) {
    out.print(" UP bound     {:<8}  {}\n", column_name(variable), exact_decimal(bound));
  }
  // Some readers take a whole column with no bound for one of 0 or 1.
  for (std::size_t variable = 0; is_integer && variable < program.positions().size(); ++variable) {
    if (!bounds.contains(variable)) out.print(" PL bound     {}\n", column_name(variable));
  }
  out.print("ENDATA\n");
  return program.number_out_of_range();
}

}  // namespace axial::io
