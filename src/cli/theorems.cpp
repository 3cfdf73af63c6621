#include "axial/theorems.hpp"

#include <algorithm>

#include "cli/commands.hpp"
#include "io/json/json_tree.hpp"
#include "lab/claims.hpp"

namespace axial::cli {

Exit run(const Theorems& command, Watchdog& watchdog) {
  watchdog.report({.phase = "testing the claims"});
  const std::vector<Finding> findings = command.instance.file.empty() ? audit_theorems(command.seed, command.count)
                                                                      : audit_theorems(command.instance.read());
  const auto count = [&](Outcome outcome) { return std::ranges::count(findings, outcome, &Finding::outcome); };
  io::Output out("-");
  for (const Finding& finding : findings) {
    if (command.json) {
      out.print("{}\n {{\"id\": {}, \"claim\": {}, \"verdict\": \"{}\", \"witness\": {}}}",
                &finding == findings.data() ? "{\"claims\": [" : ",", io::json_string(finding.id),
                io::json_string(finding.claim), lab::word_for(finding.outcome), io::json_string(finding.witness));
    } else {
      out.print("{:<9}{}\n{:<9}{}\n", lab::word_for(finding.outcome), finding.claim, "", finding.witness);
    }
  }
  if (command.json) {
    out.print("]}}\n");
  } else {
    out.print("\n{} hold, {} are refuted as expected, {} skipped, {} failed\n", count(Outcome::holds),
              count(Outcome::refuted), count(Outcome::skipped), count(Outcome::failed));
  }
  out.commit();
  return count(Outcome::failed) == 0 ? Exit::success : Exit::refuted;
}

}  // namespace axial::cli
