// The MPS format, scaled as in lp_writer.cpp. The fields stand in their fixed columns, so the file is both fixed
// and free MPS while its numbers have at most 12 characters, and free MPS otherwise.
#include "io/write/mps_writer.hpp"

#include "io/write/linear_program.hpp"
#include "model/shape.hpp"

namespace axial::io {

std::string write_mps(Output& out, const Problem& problem) {
  const LinearProgram program(problem);
  const Rational& scale = program.cost_scale();
  const int sign = problem.sense() == Sense::maximize ? -1 : 1;  // OBJSENSE is an extension that GLPK refuses
  const auto offsets = axis_offsets(problem.shape());
  const auto& equations = program.equations();
  const auto entry = [&](const std::string& column, const std::string& row, const std::string& value) {
    out.print("    {:<8}  {:<8}  {}\n", column, row, value);
  };
  const auto row_name = [](std::size_t row) { return fmt::format("r{}", row); };

  out.print(
      "* xH is the cell at the hexadecimal position H, last index fastest.\n* The rows r0, r1, ... are the indices, "
      "axis after axis.\n");
  if (sign < 0) out.print("* The costs are negated: the maximum is minus this file's minimum.\n");
  out.print("NAME          axial\nROWS\n N  cost\n{}", scale == 1 ? "" : " E  define_z\n");
  std::vector<std::string> factors;
  for (std::size_t row = 0; row < equations.size(); ++row) {
    out.print(" E  {}\n", row_name(row));
    factors.push_back(exact_decimal(LinearProgram::scale_of(equations[row])));
  }
  out.print("COLUMNS\n");
  for (std::size_t variable = 0; variable < program.positions().size(); ++variable) {
    const std::string name = fmt::format("x{:x}", program.positions()[variable]);
    entry(name, scale == 1 ? "cost" : "define_z", exact_decimal(program.cost(variable) * scale * sign));
    const Cell cell = program.cell(variable);
    for (std::size_t axis = 0; axis < cell.size(); ++axis) {
      entry(name, row_name(offsets[axis] + cell[axis]), factors[offsets[axis] + cell[axis]]);
    }
  }
  if (scale != 1 || program.positions().empty()) entry("z", "cost", "1");
  if (scale != 1) entry("z", "define_z", exact_decimal(-scale));
  out.print("RHS\n");
  for (std::size_t row = 0; row < equations.size(); ++row) {
    entry("rhs", row_name(row), exact_decimal(equations[row].amount * LinearProgram::scale_of(equations[row])));
  }
  out.print("{}ENDATA\n", scale == 1 ? "" : "BOUNDS\n FR bound     z\n");
  return program.number_out_of_range();
}

}  // namespace axial::io
