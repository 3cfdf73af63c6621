// GMP and FLINT cannot recover from a failed allocation, and an exception must not pass through them. So a reserve is
// kept. When an allocation fails, the reserve is freed to let it succeed, and each running computation throws
// std::bad_alloc at its next heartbeat.
#pragma once

#include <cstdint>
#include <functional>
#include <thread>

namespace axial::memory {

/// From now on a reserve is kept; or if there is a last resort, that is called in its place.
/// `greet_libraries` uses the thread-local data of those that this folder does not know.
void start_guarding(void (*last_resort)(), void (*greet_libraries)());

/// The C library allocates a thread's local data when that is first used, as by its first exception, and aborts if it
/// cannot. This thread uses them at once. Throws std::bad_alloc unless there is room for them and for its stack.
/// The job runs in the default floating-point environment, whichever one the new thread has inherited.
std::thread start_thread(std::function<void()> job, bool may_be_abandoned);

/// Frees the reserve, and tells every Watch.
void report_shortage();
/// If even that did not help. A thread that may be abandoned sleeps for ever, and any other aborts.
[[noreturn]] void give_up();

template <class Attempt>
void* allocate(Attempt attempt) {
  if (void* block = attempt()) return block;
  report_shortage();
  if (void* block = attempt()) return block;
  give_up();
}

/// Of the calling thread: true if someone else watches for it, and will not wait for it to end.
bool& may_be_abandoned();

class Watch {
 public:
  /// Renews the reserve, or throws std::bad_alloc.
  Watch();
  /// Throws std::bad_alloc if there has been a shortage since.
  void check() const;

 private:
  std::uint64_t shortages_;
};

}  // namespace axial::memory
