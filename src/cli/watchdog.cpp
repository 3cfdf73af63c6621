#include "cli/watchdog.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>

#include "cli/commands.hpp"
#include "runtime/memory.hpp"
#include "runtime/run.hpp"

namespace axial::cli {
namespace {

std::atomic<int> interrupts = 0;

}  // namespace

Watchdog::Watchdog() : thread_(memory::start_thread([this] { watch(); }, false)) {
  for (const int number : {SIGINT, SIGTERM}) std::signal(number, [](int) { ++interrupts; });
  std::signal(SIGXFSZ, SIG_IGN);  // a file past the quota is then a failed write
}

Watchdog::~Watchdog() {
  {
    const std::scoped_lock lock(mutex_);
    done_ = true;
    clear_line();
  }
  wake_.notify_one();
  thread_.join();
}

void Watchdog::set_time_limit(std::optional<double> seconds) {
  const std::scoped_lock lock(mutex_);
  time_limit_ = seconds;
}

void Watchdog::show_progress() {
  const std::scoped_lock lock(mutex_);
  shows_progress_ = isatty(STDERR_FILENO) != 0;
}

bool Watchdog::report(const Progress& progress) {
  const std::scoped_lock lock(mutex_);
  progress_ = progress;
  return !must_stop();
}

bool Watchdog::interrupted() { return interrupts > 0; }

double Watchdog::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

Exit Watchdog::announce_stop(const Stopped& stop) {
  const std::scoped_lock lock(mutex_);
  done_ = true;
  clear_line();
  must_stop() ? print_stop() : tell(stop.what());
  return Exit::stopped;
}

void Watchdog::finish() {
  const std::scoped_lock lock(mutex_);
  clear_line();
  shows_progress_ = false;
  is_finished_ = true;
}

void Watchdog::clear_line() {
  if (std::exchange(line_is_drawn_, false)) std::fputs("\r\033[K", stderr);
}

void Watchdog::print_stop() {
  clear_line();
  progress_.seconds = seconds();
  tell(std::string("stopped by ") + (interrupted() ? "an interrupt: " : "the time limit: ") + progress_text(progress_));
}

void Watchdog::watch() {
  constexpr int ticks_of_grace = 5;
  std::unique_lock lock(mutex_);
  for (int overdue = 0; !wake_.wait_for(lock, std::chrono::milliseconds(100), [&] { return done_; });) {
    const bool is_awaited = progress_.keeps_best && interrupts < 2;
    if ((is_finished_ ? interrupted() : must_stop()) && !is_awaited && ++overdue > ticks_of_grace) {
      print_stop();
      _exit(static_cast<int>(Exit::stopped));
    }
    if (!shows_progress_ || seconds() < 0.25) continue;
    winsize window{};
    const int width = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 ? window.ws_col - 1 : 200;
    progress_.seconds = seconds();
    std::fprintf(stderr, "\r%.*s\033[K", width, progress_text(progress_).c_str());
    line_is_drawn_ = true;
  }
}

}  // namespace axial::cli
