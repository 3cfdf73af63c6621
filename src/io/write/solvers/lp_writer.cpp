// The CPLEX LP format. It has no fractions, so an equation is multiplied through where it needs one, and fractional
// costs go into an equation that defines the objective z. The optimum and the amounts stay as they are.
#include "io/write/solvers/lp_writer.hpp"

#include "io/write/solvers/linear_program.hpp"

namespace axial::io {
namespace {

/// One term a line, as readers limit a line's length.
void write_term(Output& out, const Rational& factor, const std::string& name) {
  out.print("\n  {} {}{}", factor < 0 ? '-' : '+', abs(factor) == 1 ? "" : exact_decimal(abs(factor)) + " ", name);
}

}  // namespace

std::string write_lp(Output& out, const Problem& problem) {
  const LinearProgram program(problem, LinearProgram::Names::with_labels);
  const Rational& scale = program.cost_scale();
  const bool defines_z = scale != 1 || std::ranges::any_of(program.constraints(), [](const auto& constraint) {
                           return constraint.variables.empty();
                         });
  for (const std::string& line : program.legend()) out.print("\\ {}\n", line);
  out.print("{}\n cost:", problem.sense() == Sense::maximize ? "Maximize" : "Minimize");
  if (defines_z) out.print(" z\nSubject To\n define_z:");
  for (std::size_t variable = 0; variable < program.positions().size(); ++variable) {
    write_term(out, program.cost(variable) * scale, program.name(variable));
  }
  if (defines_z) write_term(out, -scale, "z");
  out.print("{}\n", defines_z ? " = 0" : "\nSubject To");
  bool has_bounds = defines_z;
  for (const auto& constraint : program.constraints()) {
    has_bounds |= program.as_bound(constraint).has_value();
    if (program.as_bound(constraint)) continue;
    const Rational factor = LinearProgram::scale_of(constraint);
    out.print(" {}:{}", constraint.name, constraint.variables.empty() ? " 0 z" : "");
    for (const auto variable : constraint.variables) {
      write_term(out, variable < constraint.first_subtracted ? factor : -factor, program.name(variable));
    }
    out.print("\n  {} {}\n",
              constraint.relation == 'E'   ? "="
              : constraint.relation == 'G' ? ">="
                                           : "<=",
              exact_decimal(constraint.amount * factor));
  }
  out.print("{}{}", has_bounds ? "Bounds\n" : "", defines_z ? " z free\n" : "");
  for (const auto& constraint : program.constraints()) {
    if (const Limit bound = program.as_bound(constraint)) {
      out.print(" {} <= {}\n", program.name(constraint.variables[0]), exact_decimal(*bound));
    }
  }
  for (std::size_t variable = 0; problem.parts().integer && variable < program.positions().size(); ++variable) {
    out.print("{} {}\n", variable == 0 ? "General\n" : "", program.name(variable));
  }
  out.print("End\n");
  return program.number_out_of_range();
}

}  // namespace axial::io
