// `axial fuzz --against`: another solver gets each problem, and `certify` judges its plan.
#include "axial/error.hpp"
#include "cli/commands.hpp"
#include "io/text/source.hpp"
#include "model/base/shape.hpp"
#include "runtime/child_process.hpp"
#include "testing/recipe.hpp"
#include "testing/refute.hpp"

namespace axial::cli {
namespace {

constexpr double seconds_for_a_problem = 60;

class OtherSolver {
 public:
  explicit OtherSolver(const Fuzz& command) : script_(command.against), tolerance_(command.tolerance.value()) {
    // The shell gets the file's name as its first argument, so that the name needs no quoting.
    for (std::size_t place = 0; (place = script_.find("{}", place)) != std::string::npos;) {
      script_.replace(place, 2, "\"$1\"");
    }
  }

  /// What is wrong with its answer, if anything.
  std::optional<std::string> fault_on(const Problem& problem) {
    const Streams streams{folder_.path() / "instance.json", folder_.path() / "plan", folder_.path() / "errors"};
    write_problem(streams.input, problem);
    Run run({.time_limit = seconds_for_a_problem,
             .on_progress = [&](const Progress&) { return !Watchdog::interrupted(); }});
    int exit = 0;
    try {
      exit = run_program({"/bin/sh", "-c", script_, "sh", streams.input}, streams, run);
    } catch (const Stopped&) {
      if (Watchdog::interrupted()) throw;
      return fmt::format("it gives no answer within {} s", seconds_for_a_problem);
    }
    if (Watchdog::interrupted()) throw Stopped("stopped by an interrupt");  // That has reached the command too.
    constexpr int not_runnable = 126;
    constexpr int not_found = 127;
    if (exit == not_runnable || exit == not_found) throw InputError("--against: " + last_line_of(streams.errors));
    if (exit != 0) return fmt::format("it exits with {}: {}", exit, last_line_of(streams.errors));
    try {
      return gen::fault_of(problem, certify(problem, read_plan(streams.output, problem), {.threads = 1}), tolerance_);
    } catch (const InputError& error) {
      std::string_view cause = error.what();
      if (cause.starts_with(streams.output.string())) cause.remove_prefix(streams.output.string().size());
      return fmt::format("its output is no plan{}", cause);
    }
  }

 private:
  static std::string last_line_of(const std::filesystem::path& file) {
    const io::Source source = io::open_source(file);
    const std::string_view text = io::trimmed(source.bytes);
    return text.empty() ? "(no message)" : io::printable(text.substr(text.rfind('\n') + 1));
  }

  std::string script_;
  Rational tolerance_;
  TemporaryFolder folder_;
};

}  // namespace

Exit fuzz_against(const Fuzz& command, Watchdog& watchdog) {
  const fuzz::Campaign& campaign = command.campaign;
  gen::Draw draw{.least_axes = command.least_axes, .most_axes = command.most_axes, .integer = campaign.only.integer};
  if (!command.families.empty()) draw.families.clear();
  for (const std::string& name : command.families) draw.families.push_back(gen::family_named(name));

  OtherSolver solver(command);
  std::uint64_t passed = 0;
  std::optional<std::string> fault;  // the last one, which is that of the most shrunk problem
  const auto is_right = [&](const Problem& problem) {
    const std::optional<std::string> own = solver.fault_on(problem);
    if (own) fault = own;
    passed += fault ? 0 : 1;
    return !own;
  };
  const auto save = [&](const gen::Refutation& found) { return save_failure(command, found.number, found.problem); };
  const auto on_first = [&](const gen::Refutation& first) {
    tell(fmt::format("problem {} fails; it is saved as {}, and will be shrunk", first.number, save(first)));
  };
  watchdog.show_progress();
  const auto found = gen::refute(is_right, gen::problems(draw), campaign.search, on_first,
                                 [&] { return goes_on(command, watchdog, passed); });
  watchdog.finish();
  io::Output out("-");
  out.print("{} problems had an optimal plan from the command, with seed {}\n", passed, campaign.search.seed);
  if (found) {
    out.print("FAULT on problem {}, shrunk to {}: {}\nthe instance is {}\n", found->number,
              shape_text(found->problem.shape()), io::printable(fault.value()), save(*found));
  }
  out.commit();
  return exit_of_campaign(found.has_value(), watchdog);
}

}  // namespace axial::cli
