#include "axial/check.hpp"

#include "cli/commands.hpp"
#include "report/summary.hpp"

namespace axial::cli {
namespace {

bool claims_an_optimum(const io::Claim& claim) {
  const auto* certificate = std::get_if<Certificate>(&claim);
  return certificate != nullptr && std::holds_alternative<Optimal>(*certificate);
}

/// The last line that the command prints when it accepts a certificate.
std::string acceptance_text(const Problem& problem, const io::Claim& claim) {
  if (const auto* best = std::get_if<Unfinished>(&claim)) {
    return "accepted as a bound only, as the search was stopped before it proved an optimum: " +
           report::bound_text(problem, *best);
  }
  const auto* answer = std::get_if<Optimal>(&std::get<Certificate>(claim));
  return answer != nullptr ? "accepted: the optimum is " + answer->objective.get_str()
                           : "accepted: the problem is infeasible";
}

}  // namespace

Exit run(const Check& command, Watchdog& watchdog) {
  const Problem problem = command.instance.read();
  const io::Claim claim = io::read_claim(io::open_source(command.certificate));
  watchdog.report({.phase = "checking"});
  Verdict verdict = verdict_on(problem, claim, command.threads);
  if (command.require_optimal && !claims_an_optimum(claim)) {
    verdict.conditions.push_back({"it claims an optimum (--require-optimal)", false,
                                  std::holds_alternative<Unfinished>(claim)
                                      ? "it is from a search that was stopped, and claims only a bound"
                                      : "it claims that the problem is infeasible"});
  }
  io::Output out("-");
  for (const auto& [name, holds, failure] : verdict.conditions) {
    out.print("{}  {}{}{}\n", holds ? "ok  " : "FAIL", name, holds ? "" : ": ", failure);
  }
  out.print("{}\n", verdict.accepted() ? acceptance_text(problem, claim) : "rejected");
  out.commit();
  return verdict.accepted() ? Exit::success : Exit::refuted;
}

}  // namespace axial::cli
