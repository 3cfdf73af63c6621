// Solving a problem exactly, by the guided method or by that of the paper.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "axial/certificate.hpp"
#include "axial/error.hpp"
#include "axial/problem.hpp"
#include "axial/trace.hpp"

namespace axial {

/// The paper's method is exact throughout, and meant for study. In the far faster guided method, floating point
/// suggests a basis, and exact arithmetic confirms or repairs it.
enum class Method { automatic, paper, guided };

/// How the paper's method solves a level with two axes: by the transport simplex method, by one more decomposition, or
/// by whichever of these suits the shape.
enum class TwoAxisRoute { by_shape, transport, decomposition };

/// The ε by which the paper's method perturbs the marginals, in its equation (19).
struct Epsilon {
  /// Where the value of ε comes from.
  enum class Kind {
    given,    ///< As `value` says.
    safe,     ///< A number that is proved small enough for the problem. `value` must be empty.
    generic,  ///< The symbol, in a perturbation that leaves no plan degenerate. `value` must be empty.
  };

  std::optional<Rational> value;  ///< Empty for the symbol ε; 0 for no perturbation.
  Kind kind = Kind::given;

  /// ε stays a symbol that is smaller than every positive number.
  static Epsilon symbolic() { return {}; }
  /// The marginals are not perturbed.
  static Epsilon none() { return {Rational(0)}; }
  /// ε is a number that is proved small enough for the problem.
  static Epsilon safe() { return {std::nullopt, Kind::safe}; }
  /// ε stays a symbol, and (19) is replaced by a perturbation that leaves no plan degenerate.
  static Epsilon generic() { return {std::nullopt, Kind::generic}; }
};

/// How far a run has come. The bounds are floating-point estimates, and prove nothing.
struct Progress {
  std::string phase;
  std::uint64_t round = 0;
  std::optional<double> lower_bound;
  std::optional<double> upper_bound;
  double seconds = 0;
  std::uint64_t nodes = 0;  ///< The nodes that a search for whole numbers has visited.
  /// Whether a stop would now hand over the best result in a StoppedSearch. The check of that result cannot be stopped.
  bool keeps_best = false;
};

struct Solution;

/// An earlier answer for `solve` to start from. Its problem must have had the same shape, but any costs, amounts and
/// limits may have changed. It is only a hint: a poor one costs little time, and none changes the optimum. Where
/// several plans are optimal, it may change which one is found. It is immutable, and copies share the storage.
class WarmStart {
 public:
  /// Starts from a solution. This is the best start, as a solution has kept its exact basis.
  WarmStart(const Solution& earlier);
  /// Starts from the plan and the potentials of a certificate.
  WarmStart(const Certificate& earlier);
  /// Starts from guessed potentials, by axis and index.
  explicit WarmStart(const std::vector<std::vector<double>>& potentials);

 private:
  friend struct WarmStartStorage;
  std::shared_ptr<const struct WarmStartStorage> storage_;
};

/// How `solve` works. No option changes the optimum.
struct SolveOptions {
  /// `automatic` takes the paper's method when one of its options is set, and for tiny problems on three axes or more.
  Method method = Method::automatic;
  std::optional<Epsilon> epsilon;  ///< The paper's method uses a symbolic ε unless this is set.
  TwoAxisRoute two_axis_route = TwoAxisRoute::by_shape;
  std::function<void(std::string_view line)> trace;  ///< Gets the `trace_lines` of each step.

  unsigned threads = 0;              ///< 0 stands for every usable core. The answer does not depend on it.
  std::optional<double> time_limit;  ///< The seconds after which `solve` throws Stopped.
  /// Called at the start and then up to 20 times a second, on the calling thread. Return false to stop.
  std::function<bool(const Progress&)> on_progress;
  /// Computes on a thread of its own, so that a stop takes under half a second even in a long exact step. That step
  /// then ends in the background. The callbacks still run on the calling thread.
  bool stop_promptly = false;
  /// The bytes that a search for whole numbers may keep. The search stops there, as it does at the time limit.
  std::size_t memory_limit = 2'000'000'000;
  /// The guided method starts from this. The paper's method always starts as the paper says.
  std::optional<WarmStart> start = {};
  /// Gets each step of the paper's method, on the calling thread.
  std::function<void(const TraceStep& step)> on_step = {};
};

/// Counts of the work that a solve has done.
struct Statistics {
  std::uint64_t rounds = 0;              ///< The subproblems of the paper's top master, or the guided pricing passes.
  std::uint64_t pivots = 0;              ///< The paper's pivots at all levels, or the guided ones in floating point.
  std::uint64_t master_pivots = 0;       ///< The pivots of the paper's top master (7), (8).
  std::uint64_t degenerate_pivots = 0;   ///< The pivots of the paper's method that moved no mass.
  std::uint64_t lexicographic_ties = 0;  ///< The ratio tests of the paper's method that the perturbation left tied.
  std::uint64_t exact_repairs = 0;       ///< The changes of the guided basis that exact arithmetic called for.
  std::uint64_t nodes = 0;               ///< The nodes of a search for whole numbers, in all its passes.
  /// The names of the reductions, engines, oracles and starts that ran, in order, each once. docs/architecture.md lists
  /// them. They are for people to read, and may change in any release.
  std::vector<std::string> route = {};
};

/// What `solve` returns.
struct Solution {           // NOLINT(bugprone-exception-escape): moving a fraction allocates, so no move is noexcept
  Certificate certificate;  ///< The answer, with its proof.
  Method method = Method::automatic;  ///< The method that ran.
  Statistics statistics;
  /// The optimal basis, if the route keeps one. Only WarmStart can read it.
  std::shared_ptr<const struct Basis> basis = {};

  /// With this, `auto [certificate, method, statistics] = solve(problem)` binds the first three members.
  template <std::size_t Place>
  auto& get() & {
    return std::get<Place>(std::tie(certificate, method, statistics));
  }
  template <std::size_t Place>
  [[nodiscard]] const auto& get() const& {
    return std::get<Place>(std::tie(certificate, method, statistics));
  }
  template <std::size_t Place>
  auto&& get() && {
    return std::move(get<Place>());
  }
};

/// Thrown when a search for whole numbers is stopped. `best` has its best plan and bound, which `check_unfinished` has
/// accepted.
struct StoppedSearch : Stopped {
  StoppedSearch(const std::string& message, Unfinished claim)
      : Stopped(message), best(std::make_shared<const Unfinished>(std::move(claim))) {}
  std::shared_ptr<const Unfinished> best;
};

/// Solves the problem, and returns a certificate that `check` has accepted. A problem without a plan is no error: its
/// certificate is an `Infeasible`.
///
/// The plan is a vertex, with three exceptions. A plan in whole numbers need not be one, and neither need the plan of a
/// problem in which nothing bounds the total. If a range has two ends above 0, the paper's method gives a vertex only
/// of the plain problem to which it reduces the ranges.
///
/// Throws InputError for input past a limit, for too large an ε, and for an unbounded problem. Throws Stopped when the
/// time limit or `on_progress` ends the run.
Solution solve(const Problem& problem, const SolveOptions& options = {});

/// GMP and FLINT abort when memory runs out. After this call, `solve` and `check` throw std::bad_alloc instead, within
/// the bounds that docs/limits.md gives; or `last_resort` is called, which must not return. It sets the allocators of
/// both libraries for the whole process, so call it before you start threads, and not if you have set your own.
void guard_memory(void (*last_resort)() = nullptr);

/// The library's version, such as "1.2.3".
std::string_view version();

}  // namespace axial

template <>
struct std::tuple_size<axial::Solution> : std::integral_constant<std::size_t, 3> {};
template <std::size_t Place>
struct std::tuple_element<Place, axial::Solution>
    : std::tuple_element<Place, std::tuple<axial::Certificate, axial::Method, axial::Statistics>> {};
