// What the subcommands share in reading their files.
#include "axial/check.hpp"
#include "axial/error.hpp"
#include "cli/commands.hpp"
#include "io/read/draft.hpp"

namespace axial::cli {

Problem Instance::read(std::string* reading) const {
  ReadOptions noisy = options;
  io::set_marginal_files(noisy, {marginal_files.begin(), marginal_files.end()}, marginal_sheets);
  noisy.memory_map = true;  // the problem ends with this run
  noisy.on_notice = [](std::string_view notice) { tell("note: " + std::string(notice)); };
  if (reading != nullptr) noisy.on_layout = [reading](std::string_view text) { *reading = text; };
  return read_problem(file, noisy);
}

void Instance::require_no_input(const std::string& output, const std::string& other_input) const {
  std::vector<std::string> inputs = marginal_files;
  inputs.insert(inputs.end(), options.legs.begin(), options.legs.end());
  inputs.insert(inputs.end(), {file, other_input});
  for (const std::string& input : inputs) {
    std::error_code missing;
    if (input != "-" && std::filesystem::is_regular_file(input, missing) &&
        std::filesystem::equivalent(input, output, missing)) {
      throw InputError("the output " + output + " is also an input; choose another name");
    }
  }
}

void Instance::require_usable(const std::string& output, io::Format format, const std::string& other_input) const {
  require_no_input(output, other_input);
  io::require_suitable_name(output, format);
}

Verdict verdict_on(const Problem& problem, const io::Claim& claim, unsigned threads) {
  const auto* best = std::get_if<Unfinished>(&claim);
  return best != nullptr ? check_unfinished(problem, *best, threads)
                         : check(problem, std::get<Certificate>(claim), threads);
}

std::optional<io::Claim> read_accepted_claim(const std::string& file, const Problem& problem) {
  io::Claim claim = io::read_claim(io::open_source(file));
  const Verdict verdict = verdict_on(problem, claim);
  for (const Condition& condition : verdict.conditions) {
    if (!condition.holds) tell(file + " is rejected: " + condition.name + ": " + condition.failure);
  }
  return verdict.accepted() ? std::optional(std::move(claim)) : std::nullopt;
}

}  // namespace axial::cli
