#include "axial/error.hpp"
#include "cli/commands.hpp"
#include "model/base/shape.hpp"

namespace axial::cli {
namespace {

Exit replay(const std::string& file, io::Output& out) {
  const Problem problem = Instance{file}.read();
  std::optional<fuzz::Fault> fault;
  try {
    fault = fuzz::replay(problem);
  } catch (const InputError& error) {
    throw InputError(file + ": " + error.what());
  }
  out.print("{}\n",
            fault ? fmt::format("FAULT in \"{}\": {}", fault->property, fault->message) : "all properties hold");
  out.commit();
  return fault ? Exit::refuted : Exit::success;
}

void print_coverage(io::Output& out, const fuzz::Coverage& coverage) {
  const auto line = [&](const std::string& name, std::uint64_t count) {
    out.print("  {:<28}{:>8}  {:5.1f}%\n", name, count,
              100 * static_cast<double>(count) / static_cast<double>(coverage.problems));
  };
  for (const auto& [axes, count] : coverage.by_axes) line(fmt::format("{} axes", axes), count);
  for (const auto& [trait, count] : coverage.by_trait) line(trait, count);
}

Exit fuzz_small_path(const Fuzz& command, Watchdog& watchdog, io::Output& out) {
  fuzz::SmallCoverage coverage;
  watchdog.show_progress();
  const std::optional<fuzz::Fault> fault = fuzz::run_small_campaign(
      command.campaign, coverage, [&] { return goes_on(command, watchdog, coverage.problems); });
  watchdog.finish();
  out.print("{} problems agreed with the paper's method, with seed {}; the small path answered {} by itself\n",
            coverage.problems, command.campaign.search.seed, coverage.answered);
  if (fault) out.print("FAULT in \"{}\" on {}\n", fault->property, fault->message);
  out.commit();
  return exit_of_campaign(fault.has_value(), watchdog);
}

}  // namespace

std::string save_failure(const Fuzz& command, std::uint64_t number, const Problem& problem) {
  const auto file =
      std::filesystem::path(command.folder) /
      fmt::format("{}-{}-{}.json", command.against.empty() ? "fuzz" : "against", command.campaign.search.seed, number);
  write_problem(file, problem);
  return file.string();
}

bool goes_on(const Fuzz& command, Watchdog& watchdog, std::uint64_t problems) {
  return watchdog.report({.phase = "fuzzing", .round = problems}) &&
         (!command.seconds || watchdog.seconds() < *command.seconds);
}

Exit exit_of_campaign(bool has_fault, Watchdog& watchdog) {
  if (has_fault) return Exit::refuted;
  return Watchdog::interrupted() ? watchdog.announce_stop(Stopped("stopped by an interrupt")) : Exit::success;
}

Exit run(const Fuzz& command, Watchdog& watchdog) {
  if (!command.against.empty()) return fuzz_against(command, watchdog);
  io::Output out("-");
  if (!command.replay.empty()) return replay(command.replay, out);
  if (command.small) return fuzz_small_path(command, watchdog, out);
  fuzz::Coverage coverage;
  watchdog.show_progress();
  const auto go_on = [&] { return goes_on(command, watchdog, coverage.problems); };
  const auto found = fuzz::run_campaign(command.campaign, coverage, go_on, [&](const fuzz::Counterexample& first) {
    tell(fmt::format("problem {} fails \"{}\": {}", first.number, first.fault.property, first.fault.message));
    tell("saving that problem, and then shrinking it");
    save_failure(command, first.number, first.shrunk);
  });
  watchdog.finish();
  out.print("{} problems passed {} properties, with seed {}\n", coverage.problems, fuzz::properties().size(),
            command.campaign.search.seed);
  print_coverage(out, coverage);
  if (coverage.too_hard > 0) {
    out.print("left untested, as the search for whole numbers was too long: {}\n", coverage.too_hard);
  }
  if (found) {
    out.print("FAULT in \"{}\" on problem {}, shrunk to {}: {}\n", found->fault.property, found->number,
              shape_text(found->shrunk.shape()), found->fault.message);
    out.flush();
    out.print("replay it with: axial fuzz --replay '{}'\n", save_failure(command, found->number, found->shrunk));
  }
  out.commit();
  return exit_of_campaign(found.has_value(), watchdog);
}

}  // namespace axial::cli
