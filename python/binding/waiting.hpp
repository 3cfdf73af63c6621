// How Python waits for a computation: without the GIL, yet ready for Ctrl-C.
#pragma once

#include "binding/arrays.hpp"
#include "binding/gil.hpp"
#include "runtime/attended.hpp"

namespace axial::python {

/// Its `on_progress` runs Python's signal handlers, and then `progress` unless that is None.
SolveOptions watched(nb::handle progress = nb::none());

/// The same with the threads and the time limit of a call.
inline SolveOptions options_for(unsigned threads, std::optional<double> time_limit, nb::handle progress) {
  SolveOptions options = watched(progress);
  options.threads = threads;
  options.time_limit = time_limit;
  return options;
}

/// Past this many, an exact solve of a basis may take long.
inline constexpr std::size_t few_indices = 500;

/// Whether no step between two heartbeats can take long, so that a thread would cost more than it gives.
bool has_short_steps(const Problem& problem);

/// Gives job(options), which runs on the calling thread and so may borrow what it uses. It must not touch Python, and
/// its steps between two heartbeats must be short.
template <class Job>
auto wait_for_short(Job job, const SolveOptions& options) {
  release_returned_arrays();
  const ReleasedGil released;
  return job(options);
}

/// Gives job(options). The job must own all that it uses, and must not touch Python.
template <class Job>
auto wait_for(Job job, const SolveOptions& options = watched(), bool is_short = false) {
  release_returned_arrays();
  const ReleasedGil released;
  return is_short ? job(options) : attended(options, std::move(job));
}

}  // namespace axial::python
