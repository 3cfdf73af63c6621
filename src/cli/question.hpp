// The limits and the outputs of a command that asks a question and gives its proofs.
#pragma once

#include "cli/commands.hpp"
#include "io/text/destination.hpp"
#include "io/write/proof_folder.hpp"
#include "report/infeasibility.hpp"

namespace axial::cli {

/// The last line of each report.
inline constexpr std::string_view checked_line = "check      the evidence was accepted by the independent checker\n";

/// The outputs are opened first, so that a bad name costs no work.
class Question {
 public:
  /// `file` is the one further output that the command may have.
  Question(const SolveOptions& limits, const std::string& proofs, const std::string& file, Watchdog& watchdog)
      : options{limits.threads, std::nullopt, [&](const Progress& progress) { return watchdog.report(progress); },
                limits.memory_limit},
        out("-"),
        watchdog_(watchdog) {
    watchdog.set_time_limit(limits.time_limit);
    if (!file.empty() && io::Destination::of(file).clashes_with(io::Destination::of("-"))) {
      throw InputError(file + " would mix with the report on standard output; give it a file");
    }
    if (!file.empty()) other.emplace(file);
    if (!proofs.empty()) {
      options.on_proof = [&folder = folder_.emplace(proofs)](const Proof& proof) { folder.add(proof); };
    }
    watchdog.show_progress();
  }

  Solution solved(const Problem& problem) const { return solve(problem, solve_options()); }

  /// The files come before the report, so that nothing is printed if they fail.
  Exit answer(const std::function<void(io::Output&)>& write_other, const std::function<void()>& report,
              Exit exit = Exit::success) {
    watchdog_.finish();
    if (other && write_other) {
      write_other(*other);
      other->flush();
    }
    if (folder_) folder_->commit();
    if (other && write_other) other->commit();
    report();
    out.commit();
    return exit;
  }

  /// Says why the problem has no plan, with `which` before that.
  Exit tell_infeasible(const Problem& problem, const Solution& solution, const std::string& which = "") {
    const Shortage shortage = report::shortage_of(problem, std::get<Infeasible>(solution.certificate), solve_options());
    if (folder_) {
      folder_->add({which + "there is no plan", std::make_shared<const Problem>(problem), solution.certificate});
    }
    return answer(
        nullptr, [&] { tell(which + "infeasible: " + report::infeasibility_text(problem, shortage)); },
        Exit::infeasible);
  }

  AnalysisOptions options;
  io::Output out;
  std::optional<io::Output> other;

 private:
  [[nodiscard]] SolveOptions solve_options() const {
    return {.threads = options.threads, .on_progress = options.on_progress, .memory_limit = options.memory_limit};
  }

  Watchdog& watchdog_;
  std::optional<io::ProofFolder> folder_;
};

}  // namespace axial::cli
