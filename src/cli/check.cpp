#include "axial/check.hpp"

#include "cli/commands.hpp"
#include "report/summary.hpp"

namespace axial::cli {
namespace {

std::string claim_text(const Problem& problem, const io::Claim& claim) {
  if (const auto* best = std::get_if<Unfinished>(&claim)) return report::bound_text(problem, *best);
  const auto* answer = std::get_if<Optimal>(&std::get<Certificate>(claim));
  return answer != nullptr ? "the optimum is " + answer->objective.get_str() : "the problem is infeasible";
}

}  // namespace

Exit run(const Check& command, Watchdog& watchdog) {
  const Problem problem = command.instance.read();
  const io::Claim claim = io::read_claim(io::open_source(command.certificate));
  watchdog.report({.phase = "checking"});
  const Verdict verdict = verdict_on(problem, claim, command.threads);
  io::Output out("-");
  for (const auto& [name, holds, failure] : verdict.conditions) {
    out.print("{}  {}{}{}\n", holds ? "ok  " : "FAIL", name, holds ? "" : ": ", failure);
  }
  out.print("{}\n", verdict.accepted() ? "accepted: " + claim_text(problem, claim) : "rejected");
  out.commit();
  return verdict.accepted() ? Exit::success : Exit::refuted;
}

}  // namespace axial::cli
