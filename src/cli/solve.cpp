#include <cstdio>
#include <cstring>

#include <fcntl.h>

#include "axial/error.hpp"
#include "cli/commands.hpp"
#include "io/read/certificate_json.hpp"
#include "io/text/destination.hpp"
#include "io/write/certificate_writer.hpp"
#include "io/write/plan_csv.hpp"
#include "io/write/trace_writer.hpp"
#include "report/infeasibility.hpp"
#include "report/results.hpp"
#include "report/summary.hpp"
#include "solve/warm_start.hpp"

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
  const auto trace = place_of(command.trace_file);
  for (const auto& other : {certificate, plan, std::optional(screen)}) {
    if (trace && other && trace->clashes_with(*other)) {
      throw InputError("--trace-to " + command.trace_file +
                       " leads to the place of another output; give it a file of its own");
    }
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
const Value* kept_until_exit(Value value) {
  static const Value* volatile kept = nullptr;  // so that a leak checker still sees it
  kept = new Value(std::move(value));
  return kept;
}

/// All that a run writes. The files are opened first, so that a bad name costs no solve.
class Results {
 public:
  explicit Results(const Solve& command)
      : outputs(outputs_of(command)),
        out("-"),
        plan_name_(command.plan),
        prints_trace_(command.trace),
        count_from_1_(command.count_from_1) {
    if (outputs.has_certificate_file) certificate_file_.emplace(command.certificate);
    if (!command.plan.empty()) plan_file_.emplace(command.plan);
    if (!command.trace_file.empty()) {
      trace_format_ = io::trace_format_of(command.trace_file);
      trace_file_.emplace(command.trace_file);
    }
  }

  void show(const TraceStep& step, const Problem& problem) {
    if (trace_file_) io::keep_step(steps_, step);
    if (!prints_trace_) return;
    for (const std::string& line : trace_lines(step, problem, count_from_1_)) {
      outputs.has_summary ? out.print("{}\n", io::printable(line)) : fmt::print(stderr, "{}\n", io::printable(line));
    }
    out.flush();
  }

  [[nodiscard]] bool has_workbook() const { return io::format_of_plan(plan_name_) == io::Format::xlsx; }

  /// `plan` is empty if there is none.
  void write(const Problem& problem, const std::optional<report::Results>& plan,
             const std::function<void(io::Output&)>& certificate, const std::function<void()>& summary) {
    if (!plan) plan_file_.reset();
    if (certificate_file_) certificate(*certificate_file_);
    if (plan_file_ && plan) {
      has_workbook() ? report::write_workbook(*plan_file_, problem, *plan)
                     : io::write_plan_csv(*plan_file_, problem, plan->plan);
    }
    if (trace_file_) io::write_trace(*trace_file_, steps_, problem, trace_format_, count_from_1_);
    if (trace_file_) trace_file_->flush();
    if (plan_file_) plan_file_->flush();  // a full disk shows before any file appears
    if (certificate_file_) certificate_file_->commit();
    if (plan_file_) plan_file_->commit();
    if (trace_file_) trace_file_->commit();

    if (outputs.json) certificate(out);
    if (outputs.has_summary && !reading.empty()) out.print("read       {}\n", reading);
    if (outputs.has_summary) summary();
    out.commit();
  }

  void tell_no_plan() const {
    if (!plan_name_.empty()) tell("there is no plan, so " + plan_name_ + " is not written");
  }

  const Outputs outputs;
  io::Output out;
  std::string reading;

 private:
  std::string plan_name_;
  bool prints_trace_;
  bool count_from_1_;
  io::TraceFormat trace_format_ = io::TraceFormat::text;
  std::vector<TraceStep> steps_;
  std::optional<io::Output> trace_file_;
  std::optional<io::Output> certificate_file_;
  std::optional<io::Output> plan_file_;
};

Exit deliver(const Problem& problem, const Solution& solution, const SolveOptions& options, Results& results,
             Watchdog& watchdog) {
  const auto* answer = std::get_if<Optimal>(&solution.certificate);
  Shortage shortage;
  std::optional<report::Results> plan;
  if (answer != nullptr) plan.emplace(report::Results{answer->plan, answer});
  try {
    if (plan && results.has_workbook()) {
      plan->explanation = report::explanation_for_workbook(
          problem, *answer,
          {.threads = options.threads, .on_progress = options.on_progress, .memory_limit = options.memory_limit});
    }
    if (answer == nullptr) shortage = report::shortage_of(problem, std::get<Infeasible>(solution.certificate), options);
  } catch (const Stopped&) {
    if (Watchdog::interrupted()) throw;  // at the time limit, the proof stands without its explanation
  }
  watchdog.finish();
  results.write(
      problem, plan, [&](io::Output& out) { io::write_certificate(out, solution.certificate, &solution); },
      [&] { report::print_summary(results.out, problem, options, solution, shortage); });
  if (answer != nullptr) return Exit::success;
  if (!results.outputs.has_summary) tell("infeasible: " + report::infeasibility_text(problem, shortage));
  results.tell_no_plan();
  return Exit::infeasible;
}

void hand_over(const Problem& problem, const Unfinished& best, Results& results, Watchdog& watchdog) {
  watchdog.finish();
  results.write(
      problem, best.objective ? std::optional(report::Results{best.plan, nullptr, best.bound}) : std::nullopt,
      [&](io::Output& out) { io::write_unfinished(out, best); },
      [&] { report::print_unfinished(results.out, problem, best); });
  if (!results.outputs.has_summary) tell(report::bound_text(problem, best));
  if (!best.objective) results.tell_no_plan();
}

/// The certificate may be of any kind. That of a stopped search gives its best plan.
WarmStart start_in(const std::string& file, const Problem& problem) {
  const io::Claim claim = io::read_claim(io::open_source(file));
  const auto* best = std::get_if<Unfinished>(&claim);
  try {
    WarmStart start = best == nullptr ? WarmStart(std::get<Certificate>(claim))
                                      : WarmStart(Optimal{0, best->plan, best->potentials, {}, best->total_potential});
    WarmStartStorage::of(start).require_shape_of(problem);
    return start;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", file, error.what()));
  }
}

}  // namespace

Exit run(const Solve& command, Watchdog& watchdog) {
  if (command.best > 0) return rank_plans(command, watchdog);
  watchdog.set_time_limit(command.options.time_limit);
  command.instance.require_usable(command.certificate, io::Format::json);
  command.instance.require_usable(command.plan, io::format_of_plan(command.plan), command.start);
  if (!command.trace_file.empty()) command.instance.require_no_input(command.trace_file, command.start);
  if (command.count_from_1 && !command.trace && command.trace_file.empty()) {
    throw InputError("--count-from-1 needs --trace or --trace-to");
  }
  Results results(command);
  const Problem& problem = *kept_until_exit(command.instance.read(&results.reading));
  SolveOptions options = command.options;
  if (!command.start.empty()) options.start = start_in(command.start, problem);
  options.time_limit.reset();  // the watchdog's clock includes the reading
  options.on_progress = [&](const Progress& progress) { return watchdog.report(progress); };
  if (command.trace || !command.trace_file.empty()) {
    options.on_step = [&](const TraceStep& step) { results.show(step, problem); };
  }
  if (!command.trace) watchdog.show_progress();
  try {
    return deliver(problem, *kept_until_exit(solve(problem, options)), options, results, watchdog);
  } catch (const StoppedSearch& stop) {
    hand_over(problem, **kept_until_exit(stop.best), results, watchdog);
    throw;
  }
}

}  // namespace axial::cli
