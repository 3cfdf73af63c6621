// Runs another program on files, and waits for it.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "runtime/run.hpp"

namespace axial {

/// A folder that only this user can read, and that goes with its content when the object ends.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

/// The files for a program's three standard streams.
struct Streams {
  std::filesystem::path input;
  std::filesystem::path output;
  std::filesystem::path errors;
};

/// Runs the program `words[0]` with no shell, and returns its exit code. As in a shell, that is 128 + n if the signal n
/// ends it. If `run` is stopped meanwhile, the program is killed. Throws Error if it cannot start.
int run_program(std::vector<std::string> words, const Streams& streams, Run& run);

/// The folder that holds the running program, or an empty path if the system does not tell.
std::filesystem::path folder_of_this_program();

}  // namespace axial
