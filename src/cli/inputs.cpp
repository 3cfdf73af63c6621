// What the subcommands share in reading their files.
#include "axial/check.hpp"
#include "axial/error.hpp"
#include "cli/commands.hpp"

namespace axial::cli {

Problem Instance::read(std::string* reading) const {
  ReadOptions noisy = options;
  noisy.on_notice = [](std::string_view notice) { tell("note: " + std::string(notice)); };
  if (reading != nullptr) noisy.on_layout = [reading](std::string_view text) { *reading = text; };
  return read_problem(file, noisy);
}

void Instance::protect_from(const std::string& output, const std::string& other_input) const {
  if (output.ends_with(".npy")) {
    throw InputError(output + " would hold text, and may be a table of the instance; choose another name");
  }
  for (const std::string& input : {file, options.marginals.string(), other_input}) {
    std::error_code missing;
    if (input != "-" && std::filesystem::is_regular_file(input, missing) &&
        std::filesystem::equivalent(input, output, missing)) {
      throw InputError("the output " + output + " is also an input; choose another name");
    }
  }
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
