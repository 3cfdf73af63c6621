// What the questions after the optimum, and the bounds for risks, share.
#pragma once

#include <nanobind/stl/tuple.h>

#include "binding/numbers.hpp"
#include "binding/waiting.hpp"
#include "io/write/proof_folder.hpp"
#include "runtime/run.hpp"

namespace axial::python {

/// The threads, the time limit, the limit on memory, the callback for progress, and the folder for the proofs.
using Asking =
    std::tuple<unsigned, std::optional<double>, std::size_t, nb::object, std::optional<std::filesystem::path>>;

/// Gives question(options), which must own all that it uses.
template <class Question>
auto asked(const Asking& asking, Question question) {
  const auto& [threads, time_limit, memory_limit, progress, proofs] = asking;
  SolveOptions limits = watched(progress);
  limits.threads = threads;
  limits.time_limit = time_limit;
  limits.memory_limit = memory_limit;
  const auto job = [question = std::move(question), name = proofs](const SolveOptions& inner) {
    AnalysisOptions options{inner.threads, inner.time_limit, inner.on_progress, inner.memory_limit};
    std::optional<io::ProofFolder> folder;
    if (name) options.on_proof = [&own = folder.emplace(*name)](const Proof& proof) { own.add(proof); };
    auto answer = question(options);
    Run(inner).heartbeat();  // A job that was left behind writes nothing.
    if (folder) folder->commit();
    return answer;
  };
  return wait_for(job, limits);
}

/// Gives what `write` prints, which must own all that it uses.
template <class Write>
std::string printed(Write write) {
  return wait_for([write = std::move(write)](const SolveOptions&) {
    io::Output out;
    write(out);
    return out.text();
  });
}

inline nb::tuple ends_of(const Interval& range) { return nb::make_tuple(fraction(range.low), fraction(range.high)); }

}  // namespace axial::python
