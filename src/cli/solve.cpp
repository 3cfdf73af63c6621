#include <cstdio>
#include <cstring>

#include <fcntl.h>

#include "axial/error.hpp"
#include "cli/commands.hpp"
#include "io/text/destination.hpp"
#include "io/write/certificate_writer.hpp"
#include "io/write/plan_csv.hpp"
#include "report/infeasibility.hpp"
#include "report/summary.hpp"

namespace axial::cli {
namespace {

struct Outputs {
  bool json;  // the certificate goes to standard output
  bool has_summary;
  bool has_certificate_file;
};

/// Throws InputError if one output would replace another, or mix with it.
Outputs outputs_of(const Solve& command) {
  const auto place_of = [](const std::string& name) {
    return name.empty() ? std::nullopt : std::optional(io::Destination::of(name));
  };
  const auto certificate = place_of(command.certificate);
  const auto plan = place_of(command.plan);
  const io::Destination screen = io::Destination::of("-");
  if (certificate && plan && certificate->clashes_with(*plan)) {
    throw InputError("-o " + command.certificate + " and --plan " + command.plan +
                     " lead to one place; the plan and the certificate need different files");
  }
  if (command.json && plan && plan->clashes_with(screen)) {
    throw InputError("--json and --plan " + command.plan + " would mix on standard output; give the plan a file");
  }
  for (const auto& place : {certificate, plan}) {
    // Checked before we open anything, which could take a free number.
    if (place && place->descriptor && fcntl(*place->descriptor, F_GETFD) < 0) {
      throw Error(fmt::format("cannot write descriptor {}: {}", *place->descriptor, std::strerror(errno)));
    }
    if (place && is_regular_file(place->file) && place->clashes_with(screen)) {
      throw InputError(place->file.string() + " is standard output too; write - for that, or choose another name");
    }
  }
  const bool certificate_on_screen = certificate && certificate->is_standard_output();
  const bool json = command.json || certificate_on_screen;
  return {json, !json && !(plan && plan->is_standard_output()), certificate && !certificate_on_screen};
}

/// Freeing a million fractions one by one takes a tenth of such a run, and the process is about to end.
template <class Value>
const Value& kept_until_exit(Value value) {
  static const Value* volatile kept = nullptr;  // so that a leak checker still sees it
  kept = new Value(std::move(value));
  return *kept;
}

}  // namespace

Exit run(const Solve& command, Watchdog& watchdog) {
  watchdog.set_time_limit(command.options.time_limit);
  command.instance.protect_from(command.certificate);
  command.instance.protect_from(command.plan);
  const auto [json, has_summary, has_certificate_file] = outputs_of(command);
  // Opened first, so that a bad name costs no solve.
  io::Output out("-");
  std::optional<io::Output> certificate_file;
  std::optional<io::Output> plan_file;
  if (has_certificate_file) certificate_file.emplace(command.certificate);
  if (!command.plan.empty()) plan_file.emplace(command.plan);

  std::string reading;
  const Problem& problem = kept_until_exit(command.instance.read(&reading));
  SolveOptions options = command.options;
  options.time_limit.reset();  // the watchdog's clock includes the reading
  options.on_progress = [&](const Progress& progress) { return watchdog.report(progress); };
  if (command.trace) {
    options.trace = [&, has_summary = has_summary](std::string_view line) {
      if (!has_summary) return fmt::print(stderr, "{}\n", line);
      out.print("{}\n", line);
      out.flush();
    };
  } else {
    watchdog.show_progress();
  }
  const Solution& solution = kept_until_exit(solve(problem, options));
  const auto* answer = std::get_if<Optimal>(&solution.certificate);
  Shortage shortage;
  try {
    if (answer == nullptr) shortage = report::shortage_of(problem, options);
  } catch (const Stopped&) {
    if (Watchdog::interrupted()) throw;  // at the time limit, the proof stands without its explanation
  }
  watchdog.finish();

  if (answer == nullptr) plan_file.reset();
  if (certificate_file) io::write_certificate(*certificate_file, solution.certificate, &solution);
  if (plan_file) io::write_plan_csv(*plan_file, problem, answer->plan);
  if (plan_file) plan_file->flush();  // a full disk shows before either file appears
  if (certificate_file) certificate_file->commit();
  if (plan_file) plan_file->commit();

  if (json) io::write_certificate(out, solution.certificate, &solution);
  if (has_summary && !reading.empty()) out.print("read       {}\n", reading);
  if (has_summary) report::print_summary(out, problem, options, solution, shortage);
  out.commit();
  if (answer != nullptr) return Exit::success;
  if (!has_summary) tell("infeasible: " + report::infeasibility_text(problem, shortage));
  if (!command.plan.empty()) tell("there is no plan, so " + command.plan + " is not written");
  return Exit::infeasible;
}

}  // namespace axial::cli
