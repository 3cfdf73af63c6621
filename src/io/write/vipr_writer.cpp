// The VIPR certificate format, version 1.0 (Cheung, Gleixner and Steffy). One derivation proves the bound: the
// axial sums' limits times the potentials, plus each x >= 0 or capacity times the reduced cost.
#include "io/write/vipr_writer.hpp"

#include <algorithm>

#include "io/write/linear_program.hpp"
#include "model/parts.hpp"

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
  out.print("\nCON {} {}\n", variables + program.constraints().size(), variables);
  for (std::size_t j = 0; j < variables; ++j) out.print("b{0} G 0  1  {0} 1\n", j);
  for (const auto& constraint : program.constraints()) {
    out.print("{} {} {}  {}", constraint.name, constraint.relation, constraint.amount.get_str(),
              constraint.variables.size());
    for (const auto variable : constraint.variables) out.print("  {} 1", variable);
    out.print("\n");
  }
}

struct Derivation {
  SparseVector factors;  // of each x >= 0, and then of each constraint
  Rational bound;
};

/// A potential that leans on a min of 0 has no constraint, and stays in the reduced costs.
template <class Claim>
Derivation derivation_of(const LinearProgram& program, const Claim& claim) {
  using Source = LinearProgram::Constraint::Source;
  constexpr bool with_costs = std::is_same_v<Claim, Optimal>;
  const int sign = with_costs && program.problem().sense() == Sense::maximize ? -1 : 1;
  Derivation result;
  SparseVector& factors = result.factors;
  for (std::size_t j = 0; j < program.positions().size(); ++j) {
    factors.emplace_back(j, with_costs ? program.cost(j) : 0);
  }
  for (const auto& constraint : program.constraints()) {
    Rational factor = constraint.source == Source::index   ? claim.potentials[constraint.axis][constraint.index]
                      : constraint.source == Source::total ? claim.total_potential.value_or(0)
                                                           : factors[constraint.variables[0]].second;
    if (constraint.relation == (sign * sgn(factor) > 0 ? 'L' : 'G')) factor = 0;
    for (const auto variable : constraint.variables) factors[variable].second -= factor;
    result.bound += factor * constraint.amount;
    factors.emplace_back(factors.size(), std::move(factor));
  }
  return result;
}

}  // namespace

void write_vipr(Output& out, const Problem& problem, const Certificate& certificate) {
  const LinearProgram program(problem);
  Derivation derivation = std::visit([&](const auto& claim) { return derivation_of(program, claim); }, certificate);
  const auto* answer = std::get_if<Optimal>(&certificate);
  write_model(out, program);
  if (answer != nullptr) {
    SparseVector plan;
    for (const auto& [cell, amount] : answer->plan) {
      const auto found = std::ranges::lower_bound(program.positions(), place_of(problem, cell).value());
      plan.emplace_back(found - program.positions().begin(), amount);
    }
    out.print("RTP range {0} {0}\nSOL 1\nplan ", answer->objective.get_str());
    write_vector(out, std::move(plan));
    out.print("\nDER 1\nbound {} {} OBJ {{ lin ", problem.sense() == Sense::maximize ? 'L' : 'G',
              answer->objective.get_str());
  } else {
    out.print("RTP infeas\nSOL 0\nDER 1\nabsurd G {} 0 {{ lin ", derivation.bound.get_str());
  }
  write_vector(out, std::move(derivation.factors));
  out.print(" }} -1\n");
}

}  // namespace axial::io
