#include <cstdio>

#include "axial/error.hpp"
#include "cli/commands.hpp"
#include "cli/summary.hpp"
#include "io/write/certificate_writer.hpp"
#include "io/write/plan_csv.hpp"

namespace axial::cli {

Exit run(const Solve& command, Watchdog& watchdog) {
  watchdog.set_time_limit(command.options.time_limit);
  command.instance.protect_from(command.certificate);
  command.instance.protect_from(command.plan);
  if (!command.plan.empty() && std::filesystem::absolute(command.plan).lexically_normal() ==
                                   (std::filesystem::current_path() / command.certificate).lexically_normal()) {
    throw InputError("the plan and the certificate need different files");
  }
  const bool json = command.json || command.certificate == "-";
  const bool has_summary = !json && command.plan != "-";
  // Opened first, so that a bad name costs no solve.
  io::Output out("-");
  std::optional<io::Output> certificate_file;
  std::optional<io::Output> plan_file;
  if (!command.certificate.empty() && command.certificate != "-") certificate_file.emplace(command.certificate);
  if (!command.plan.empty()) plan_file.emplace(command.plan);

  const Problem problem = command.instance.read();
  SolveOptions options = command.options;
  options.time_limit.reset();  // the watchdog's clock includes the reading
  options.on_progress = [&](const Progress& progress) { return watchdog.report(progress); };
  if (command.trace) {
    options.trace = [&](std::string_view line) {
      if (!has_summary) return fmt::print(stderr, "{}\n", line);
      out.print("{}\n", line);
      out.flush();
    };
  } else {
    watchdog.show_progress();
  }
  const Solution solution = solve(problem, options);
  watchdog.finish();

  const auto* answer = std::get_if<Optimal>(&solution.certificate);
  if (answer == nullptr) plan_file.reset();
  if (certificate_file) io::write_certificate(*certificate_file, solution.certificate, &solution);
  if (plan_file) io::write_plan_csv(*plan_file, problem, answer->plan);
  if (plan_file) plan_file->flush();  // a full disk shows before either file appears
  if (certificate_file) certificate_file->commit();
  if (plan_file) plan_file->commit();

  if (json) io::write_certificate(out, solution.certificate, &solution);
  if (has_summary) print_summary(out, problem, options, solution);
  out.commit();
  if (answer != nullptr) return Exit::success;
  if (!has_summary) tell("infeasible: " + infeasibility_text(problem));
  if (!command.plan.empty()) tell("there is no plan, so " + command.plan + " is not written");
  return Exit::infeasible;
}

}  // namespace axial::cli
