// The VIPR certificate format, version 1.0 (Cheung, Gleixner and Steffy). One derivation proves the bound: the
// equations (2) times the potentials, plus each x >= 0 times its reduced cost.
#include "io/write/vipr_writer.hpp"

#include <algorithm>

#include "io/write/linear_program.hpp"
#include "model/rationals.hpp"
#include "model/shape.hpp"

namespace axial::io {
namespace {

using SparseVector = std::vector<std::pair<std::size_t, Rational>>;

void write_vector(Output& out, SparseVector entries) {
  std::erase_if(entries, [](const auto& entry) { return entry.second == 0; });
  out.print("{}", entries.size());
  for (const auto& [index, value] : entries) out.print("  {} {}", index, value.get_str());
}

void write_model(Output& out, const LinearProgram& program) {
  const std::size_t variables = program.positions().size();
  SparseVector costs;
  out.print("VER 1.0\nVAR {}\n", variables);
  for (std::size_t j = 0; j < variables; ++j) {
    out.print("{}\n", program.name(j));
    costs.emplace_back(j, program.cost(j));
  }
  out.print("INT 0\nOBJ {}\n", program.problem().sense() == Sense::maximize ? "max" : "min");
  write_vector(out, std::move(costs));
  out.print("\nCON {} {}\n", variables + program.equations().size(), variables);
  for (std::size_t j = 0; j < variables; ++j) out.print("b{0} G 0  1  {0} 1\n", j);
  for (const auto& equation : program.equations()) {
    out.print("{} E {}  {}", equation.name, equation.amount.get_str(), equation.variables.size());
    for (const auto variable : equation.variables) out.print("  {} 1", variable);
    out.print("\n");
  }
}

SparseVector multipliers(const LinearProgram& program, const Potentials& potentials, bool with_costs) {
  SparseVector factors;
  for (std::size_t j = 0; j < program.positions().size(); ++j) {
    Rational& reduced = factors.emplace_back(j, with_costs ? program.cost(j) : 0).second;
    const Cell cell = program.cell(j);
    for (std::size_t axis = 0; axis < cell.size(); ++axis) reduced -= potentials[axis][cell[axis]];
  }
  for (const auto& axis : potentials) {
    for (const auto& potential : axis) factors.emplace_back(factors.size(), potential);
  }
  return factors;
}

}  // namespace

void write_vipr(Output& out, const Problem& problem, const Certificate& certificate) {
  const LinearProgram program(problem);
  const Potentials& potentials =
      std::visit([](const auto& claim) -> const Potentials& { return claim.potentials; }, certificate);
  const auto* answer = std::get_if<Optimal>(&certificate);
  write_model(out, program);
  if (answer != nullptr) {
    SparseVector plan;
    for (const auto& [cell, amount] : answer->plan) {
      const auto found =
          std::ranges::lower_bound(program.positions(), position_in(all_axes(cell.size()), problem.shape(), cell));
      plan.emplace_back(found - program.positions().begin(), amount);
    }
    out.print("RTP range {0} {0}\nSOL 1\nplan ", answer->objective.get_str());
    write_vector(out, std::move(plan));
    out.print("\nDER 1\nbound {} {} OBJ {{ lin ", problem.sense() == Sense::maximize ? 'L' : 'G',
              answer->objective.get_str());
  } else {
    out.print("RTP infeas\nSOL 0\nDER 1\nabsurd G {} 0 {{ lin ",
              total_weight(potentials, problem.marginals()).get_str());
  }
  write_vector(out, multipliers(program, potentials, answer != nullptr));
  out.print(" }} -1\n");
}

}  // namespace axial::io
