#include "runtime/child_process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __APPLE__
#include <crt_externs.h>
#include <mach-o/dyld.h>
#endif

#include <array>
#include <cerrno>
#include <chrono>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <system_error>
#include <thread>

#include "axial/error.hpp"

namespace axial {
namespace {

[[noreturn]] void fail_to_run(const std::string& program, int error) {
  throw Error(fmt::format("cannot run {}: {}", program, std::generic_category().message(error)));
}

char** environment() {
#ifdef __APPLE__
  return *_NSGetEnviron();  // A library on macOS cannot refer to `environ`.
#else
  return environ;
#endif
}

pid_t started(std::vector<std::string>& words, const Streams& streams) {
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  int error = posix_spawn_file_actions_init(&actions);
  if (error != 0) fail_to_run(words[0], error);
  const auto open_as = [&](int descriptor, const std::filesystem::path& file, int flags) {
    if (error == 0) {
      error = posix_spawn_file_actions_addopen(&actions, descriptor, file.c_str(), flags, S_IRUSR | S_IWUSR);
    }
  };
  open_as(STDIN_FILENO, streams.input, O_RDONLY);
  open_as(STDOUT_FILENO, streams.output, O_WRONLY | O_CREAT | O_TRUNC);
  open_as(STDERR_FILENO, streams.errors, O_WRONLY | O_CREAT | O_TRUNC);
  pid_t child = 0;
  if (error == 0) error = posix_spawn(&child, arguments[0], &actions, nullptr, arguments.data(), environment());
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) fail_to_run(words[0], error);
  return child;
}

}  // namespace

TemporaryFolder::TemporaryFolder() {
  std::error_code error;
  std::string name = std::filesystem::temp_directory_path(error) / "axial-XXXXXX";
  if (error || mkdtemp(name.data()) == nullptr) throw Error("cannot make a temporary folder; see to TMPDIR");
  path_ = std::filesystem::absolute(name);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path folder_of_this_program() {
  std::error_code unknown;
#ifdef __APPLE__
  std::array<char, PATH_MAX> name{};
  std::uint32_t size = name.size();
  if (_NSGetExecutablePath(name.data(), &size) != 0) return {};
  return std::filesystem::canonical(name.data(), unknown).parent_path();
#else
  return std::filesystem::read_symlink("/proc/self/exe", unknown).parent_path();
#endif
}

int run_program(std::vector<std::string> words, const Streams& streams, Run& run) {
  constexpr std::chrono::milliseconds pause(2);
  const pid_t child = started(words, streams);
  int status = 0;
  for (pid_t ended = 0; ended != child;) {
    std::this_thread::sleep_for(pause);
    try {
      run.heartbeat();
    } catch (...) {
      kill(child, SIGKILL);
      waitpid(child, nullptr, 0);
      throw;
    }
    ended = waitpid(child, &status, WNOHANG);
    if (ended < 0) fail_to_run(words[0], errno);
  }
  constexpr int first_signal_code = 128;
  return WIFSIGNALED(status) ? first_signal_code + WTERMSIG(status) : WEXITSTATUS(status);
}

}  // namespace axial
