#include "cli/commands.hpp"
#include "lab/families.hpp"

namespace axial::cli {

Exit run(const Generate& command, Watchdog& watchdog) {
  io::require_suitable_name(command.output, io::Format::json);
  watchdog.report({.phase = "generating"});
  const lab::Generated generated = lab::generate(command.family, command.shape, command.seed);
  write_problem(command.output, generated.problem);
  if (generated.optimum) tell("note: by its construction, the optimum is " + generated.optimum->get_str());
  return Exit::success;
}

}  // namespace axial::cli
