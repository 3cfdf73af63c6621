#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <string>

#include "axial/axial.hpp"
#include "lab/families.hpp"
#include "runtime/child_process.hpp"

namespace axial::test {

using std::filesystem::path;
using testing::HasSubstr;
using testing::Not;

path source_dir();
path binary_dir();
/// The developers' material beside the checkout. It may be absent.
path shared_dir();
/// Third-party data: $AXIAL_DATA, or else that in `shared_dir`.
path data_dir();

std::string file_text(const path& file);
/// The rows under a header line, split at tabs.
std::vector<std::vector<std::string>> read_tsv(const path& file);
/// The plain and the wider ones.
std::vector<path> case_files();
/// Those in whole numbers, each with its optimum.
std::vector<std::pair<path, std::string>> whole_cases();
/// The paper's takes no capacities.
std::vector<Method> methods_for(const Problem& problem);
/// In single quotes, for the shell.
std::string word(const path& file);
bool is_installed(const std::string& program);
/// The command that runs the build's Python with these arguments.
std::string python(const std::string& arguments);
/// Whether that Python can import these modules, which commas separate.
bool python_has(const std::string& modules);

/// The objective, or "infeasible".
std::string optimum_text(const Solution& solution);
Problem generated(std::string_view family, const Shape& shape, std::uint64_t seed = 1);
Problem in_whole_numbers(ProblemParts parts);
/// An assignment with independent costs below a million, whose optimum in fractions is far from whole.
Problem wide_assignment(const Shape& shape, std::uint64_t seed = 1);

/// Scans with `size` reports each, and the dummy index 0 for a missed one. The cell of all dummies costs 0.
ProblemParts tracking_model(std::size_t scans, std::size_t size, std::uint64_t seed);

/// Electrons on a line, which repel each other by 1 / distance. The total of their uneven density is a multiple of
/// `count`.
Problem electrons(std::size_t count, std::size_t sites);

/// Solves the developers' newer cases whose names start in one of these ways, and has both checkers accept the answers.
void expect_shared_cases_to_pass(const std::vector<std::string>& starts);

/// The message of the InputError that `action` throws.
template <class Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(nothing was refused)";
}

struct Ran {
  int exit;
  std::string out;
  std::string err;
};

/// The message may be in either stream.
void expect_exit(const Ran& ran, int exit, const std::string& message);

/// A temporary folder with the examples in it, in which `axial` and `build/axial` are the programs under test.
class Scratch {
 public:
  Scratch();

  [[nodiscard]] path operator/(const std::string& name) const { return folder_.path() / name; }
  void write(const std::string& name, const std::string& bytes) const;
  [[nodiscard]] Ran run(const std::string& command) const;
  /// Expects the exit code 0, and gives standard output.
  std::string succeed(const std::string& command) const;

 private:
  TemporaryFolder folder_;
};

}  // namespace axial::test
