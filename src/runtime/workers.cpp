#include "runtime/workers.hpp"

#include <system_error>
#include <utility>

namespace axial {

Workers::Workers(unsigned count) {
  threads_.reserve(count);
  try {
    while (threads_.size() < count) threads_.emplace_back([this] { serve(); });
  } catch (const std::system_error&) {  // the caller can do the work alone
  }
}

Workers::~Workers() {
  {
    const std::scoped_lock lock(mutex_);
    closing_ = true;
  }
  started_.notify_all();
  for (auto& thread : threads_) thread.join();
}

void Workers::run(const std::function<void(bool)>& job) {
  std::unique_lock lock(mutex_);
  job_ = &job;
  ++jobs_;
  lock.unlock();
  started_.notify_all();
  attempt(job, true);
  lock.lock();
  job_ = nullptr;
  ended_.wait(lock, [&] { return busy_ == 0; });
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

void Workers::serve() {
  std::unique_lock lock(mutex_);
  for (std::uint64_t served = 0;; served = jobs_) {
    started_.wait(lock, [&] { return closing_ || (job_ != nullptr && jobs_ != served); });
    if (closing_) return;
    const auto& job = *job_;
    ++busy_;
    lock.unlock();
    attempt(job, false);
    lock.lock();
    if (--busy_ == 0) ended_.notify_one();
  }
}

void Workers::attempt(const std::function<void(bool)>& job, bool is_caller) {
  try {
    job(is_caller);
  } catch (...) {
    const std::scoped_lock lock(mutex_);
    if (!error_) error_ = std::current_exception();
  }
}

}  // namespace axial
