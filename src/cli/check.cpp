#include "axial/check.hpp"

#include "cli/commands.hpp"
#include "proved/proved_check.hpp"
#include "report/summary.hpp"
#include "runtime/child_process.hpp"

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

/// The instance's file, if the proved checker would read the same problem from it.
std::optional<std::filesystem::path> file_that_says_all(const Check& command) {
  const std::string& file = command.instance.file;
  const std::string ending = io::extension_of(file);
  std::error_code missing;
  const bool says_all = !command.has_reading_options && (ending == ".json" || ending == ".npy") &&
                        std::filesystem::is_regular_file(file, missing);
  return says_all ? std::optional<std::filesystem::path>(file) : std::nullopt;
}

}  // namespace

Exit run(const Check& command, Watchdog& watchdog) {
  const std::filesystem::path checker = command.proved ? proved::find_checker(folder_of_this_program()) : "";
  const Problem problem = command.instance.read();
  const io::Claim claim = io::read_claim(io::open_source(command.certificate));
  watchdog.report({.phase = "checking"});
  Verdict verdict = verdict_on(problem, claim, command.threads);
  if (command.proved) {
    Run waiting({.on_progress = [&](const Progress&) { return watchdog.report({.phase = "checking"}); }});
    verdict.conditions.push_back(proved::verdict_of(checker, problem, claim, file_that_says_all(command), waiting));
  }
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
