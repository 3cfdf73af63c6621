#include "axial/check.hpp"

#include "cli/commands.hpp"

namespace axial::cli {

Exit run(const Check& command, Watchdog& watchdog) {
  const Problem problem = command.instance.read();
  const Certificate certificate = read_certificate(command.certificate);
  watchdog.report({.phase = "checking"});
  const Verdict verdict = check(problem, certificate, command.threads);
  io::Output out("-");
  for (const auto& [name, holds, failure] : verdict.conditions) {
    out.print("{}  {}{}{}\n", holds ? "ok  " : "FAIL", name, holds ? "" : ": ", failure);
  }
  const auto* answer = std::get_if<Optimal>(&certificate);
  out.print("{}\n", !verdict.accepted() ? "rejected"
                    : answer != nullptr ? "accepted: the optimum is " + answer->objective.get_str()
                                        : "accepted: the problem is infeasible");
  out.commit();
  return verdict.accepted() ? Exit::success : Exit::refuted;
}

}  // namespace axial::cli
