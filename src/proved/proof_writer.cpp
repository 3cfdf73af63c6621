#include "proved/proof_writer.hpp"

#include "axial/error.hpp"
#include "io/write/latex/latex_writer.hpp"
#include "io/write/solvers/vipr_writer.hpp"
#include "model/legs.hpp"
#include "model/limits_as_axes.hpp"
#include "model/plans.hpp"
#include "model/whole.hpp"
#include "proved/coq_writer.hpp"
#include "reduce/floors.hpp"

namespace axial::proved {
namespace {

template <class Change>
io::Claim changed(const io::Claim& claim, Change change) {
  if (const auto* best = std::get_if<Unfinished>(&claim)) return change(*best);
  return std::visit([&](const auto& own) { return Certificate(change(own)); }, std::get<Certificate>(claim));
}

bool is_of_a_search(const io::Claim& claim) {
  if (std::holds_alternative<Unfinished>(claim)) return true;
  return std::visit([](const auto& own) { return own.tree.steps() > 0; }, std::get<Certificate>(claim));
}

/// A search for whole numbers speaks of what a plan holds beyond the floors. So the file states that problem.
void write_vipr_beyond_floors(io::Output& out, const Problem& problem, const io::Claim& claim) {
  const std::optional<Problem> relaxed = relaxation_of(problem);
  if (!relaxed || AboveFloors(*relaxed).conflict()) {
    throw InputError("the floors alone leave no plan; solve again, and export that shorter proof");
  }
  const Problem& rounded = *relaxed;
  const AboveFloors above(rounded);
  ProblemParts parts = above.remainder().parts();
  parts.integer = true;
  const io::Claim rest = changed(claim, [&](auto own) {
    if constexpr (requires { own.plan; }) {
      for (PlanEntry& entry : own.plan) entry.amount -= rounded.floor(entry.cell);
      std::erase_if(own.plan, [](const PlanEntry& entry) { return entry.amount == 0; });
    }
    if constexpr (requires { own.bound; }) {
      own.bound -= above.cost();
      if (own.objective) *own.objective -= above.cost();
    } else if constexpr (requires { own.objective; }) {
      own.objective -= above.cost();
    }
    return own;
  });
  out.print(
      "% Each variable is what its cell holds beyond its floor, rounded up. The floors add {} to the objective.\n",
      above.cost().get_str());
  write_proof(out, io::Format::vipr, Problem::from_parts(std::move(parts)), rest);
}

}  // namespace

void write_proof(io::Output& out, io::Format format, const Problem& problem, const io::Claim& claim) {
  if (format == io::Format::coq) return write_coq(out, problem, claim);
  if (problem.parts().floors && is_of_a_search(claim) && format == io::Format::vipr) {
    return write_vipr_beyond_floors(out, problem, claim);
  }
  if (has_floors_or_legs(problem)) {
    const LimitsAsAxes wider(problem);
    return write_proof(out, format, wider.restated(),
                       changed(claim, [&](const auto& own) { return wider.extended(own); }));
  }
  if (format == io::Format::vipr) return std::visit([&](const auto& own) { io::write_vipr(out, problem, own); }, claim);
  const auto* certificate = std::get_if<Certificate>(&claim);
  if (certificate == nullptr) throw InputError("--to latex takes no stopped search; --to coq and --to vipr do");
  io::write_latex(out, problem, *certificate);
}

}  // namespace axial::proved
