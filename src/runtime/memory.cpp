#include "runtime/memory.hpp"

#include <atomic>
#include <chrono>
#include <cstdlib>
#include <new>
#include <thread>

namespace axial::memory {
namespace {

constexpr std::size_t reserve_bytes = 32 << 20;  // never touched, so it takes only addresses

// No mutex, which a fork could copy while it is held.
std::atomic<bool> keeps_reserve = false;
std::atomic<void*> reserve = nullptr;
std::atomic<std::uint64_t> shortages = 0;
std::atomic<void (*)()> resort = nullptr;

}  // namespace

void start_guarding(void (*last_resort)()) {
  resort = last_resort;
  keeps_reserve = last_resort == nullptr;
}

void report_shortage() {
  if (const auto last_resort = resort.load()) last_resort();
  ++shortages;
  std::free(reserve.exchange(nullptr));
}

void give_up() {
  while (may_be_abandoned()) std::this_thread::sleep_for(std::chrono::hours(1));
  std::abort();
}

bool& may_be_abandoned() {
  thread_local bool value = false;
  return value;
}

Watch::Watch() : shortages_(shortages) {
  if (!keeps_reserve || reserve != nullptr) return;
  void* const block = std::malloc(reserve_bytes);
  if (block == nullptr) throw std::bad_alloc();
  std::free(reserve.exchange(block));
}

void Watch::check() const {
  if (shortages != shortages_) throw std::bad_alloc();
}

}  // namespace axial::memory
