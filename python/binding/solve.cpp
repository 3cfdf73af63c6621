#include "axial/error.hpp"
#include "binding/numbers.hpp"
#include "binding/steps.hpp"
#include "binding/waiting.hpp"
#include "check/checker.hpp"
#include "io/write/trace_writer.hpp"
#include "model/base/shape.hpp"
#include "proved/proved_check.hpp"
#include "report/infeasibility.hpp"
#include "report/summary.hpp"

namespace axial::python {
namespace {

/// `epsilon` holds one number, where None stands for the symbol. Gives the certificate, and for a stopped search also
/// why it stopped and any exception from a signal handler or `progress`.
nb::tuple solved(const SharedProblem& problem, Method method, const std::optional<CostTable>& epsilon,
                 Epsilon::Kind kind, TwoAxisRoute route, nb::handle trace, std::size_t memory_limit, unsigned threads,
                 std::optional<double> time_limit, nb::handle progress, std::optional<WarmStart> start) {
  SolveOptions options = options_for(threads, time_limit, progress);
  options.start = std::move(start);
  nb::object interrupt = nb::none();
  options.on_progress = [&interrupt, report = options.on_progress](const Progress& state) {
    try {
      return report(state);
    } catch (const nb::python_error& error) {
      if (!state.keeps_best) throw;
      with_gil([&] { interrupt = nb::borrow(error.value()); });
      return false;
    }
  };
  options.memory_limit = memory_limit;
  options.method = method;
  options.two_axis_route = route;
  if (epsilon) options.epsilon = Epsilon{epsilon->at(0), kind};
  if (nb::isinstance<KeptSteps>(trace)) {
    options.on_step = [steps = nb::cast<KeptSteps&>(trace).steps](const TraceStep& step) {
      io::keep_step(*steps, step);
    };
  } else if (!trace.is_none()) {
    options.trace = [trace](std::string_view line) { with_gil([&] { trace(line); }); };
  }
  const bool asks_for_paper = method == Method::paper || epsilon || !trace.is_none() || route != TwoAxisRoute::by_shape;
  const auto job = [given = problem.value](const SolveOptions& inner) {
    return SharedCertificate(solve(*given, inner));
  };
  try {
    SharedCertificate answer = wait_for(job, options, !asks_for_paper && has_short_steps(*problem.value));
    return nb::make_tuple(std::move(answer), "", interrupt);
  } catch (const StoppedSearch& stop) {
    return nb::make_tuple(SharedCertificate(*stop.best),
                          fmt::format("{}; {}", stop.what(), report::bound_text(*problem.value, *stop.best)),
                          interrupt);
  }
}

/// Solves with the default options and with the GIL, or gives nothing unless the problem is a small matrix.
std::optional<SharedCertificate> solved_small(const SharedProblem& shared) {
  constexpr std::size_t most_cells = 1024;
  const Problem& problem = *shared.value;
  if (problem.shape().size() != 2 || cell_count(problem.shape()) > most_cells || !has_short_steps(problem)) {
    return std::nullopt;
  }
  return SharedCertificate(solve(problem, {.threads = 1}));
}

/// Why there is no plan, and each place that lacks mass. Those are left out if the time is not enough to find them.
nb::tuple explained(const SharedProblem& problem, const SharedCertificate& proof, unsigned threads,
                    std::optional<double> time_limit) {
  Shortage shortage;
  try {
    shortage = wait_for(
        [given = problem.value, proof](const SolveOptions& inner) {
          return report::shortage_of(*given, std::get<Infeasible>(proof.value->certificate), inner);
        },
        options_for(threads, time_limit, nb::none()));
  } catch (const Stopped&) {  // the proof stands without them
  }
  nb::list places;
  for (const auto& [axis, index, lacking] : shortage.places) {
    places.append(nb::make_tuple(axis, index, fraction(lacking)));
  }
  return nb::make_tuple(report::infeasibility_text(*problem.value, shortage), places);
}

nb::list conditions(const SharedProblem& problem, const SharedCertificate& certificate, unsigned threads) {
  const auto job = [given = problem.value, certificate](const SolveOptions& inner) {
    Run run(inner);
    return certificate.unfinished ? checker::verify_unfinished(*given, *certificate.unfinished, run)
                                  : checker::verify(*given, certificate.value->certificate, run);
  };
  nb::list list;
  for (const auto& [name, holds, failure] : wait_for(job, options_for(threads, std::nullopt, nb::none())).conditions) {
    list.append(nb::make_tuple(name, holds, failure));
  }
  return list;
}

nb::tuple proved_condition(const SharedProblem& problem, const SharedCertificate& certificate,
                           const std::filesystem::path& first_folder) {
  const auto job = [given = problem.value, certificate,
                    checker = proved::find_checker(first_folder)](const SolveOptions& inner) {
    Run run(inner);
    const io::Claim claim =
        certificate.unfinished ? io::Claim(*certificate.unfinished) : io::Claim(certificate.value->certificate);
    return proved::verdict_of(checker, *given, claim, std::nullopt, run);
  };
  const auto [name, holds, failure] = wait_for(job);
  return nb::make_tuple(name, holds, failure);
}

std::string summary(const SharedProblem& problem, const SharedCertificate& certificate) {
  return wait_for(
      [given = problem.value, claim = certificate.value, &answer = certificate.optimal()](const SolveOptions&) {
        io::Output out;
        report::print_answer(out, *given, answer);
        return out.text();
      });
}

}  // namespace

void bind_solve(nb::module_& module) {
  nb::enum_<Method>(module, "Method")
      .value("auto", Method::automatic)
      .value("paper", Method::paper)
      .value("guided", Method::guided);
  nb::enum_<TwoAxisRoute>(module, "Route")
      .value("auto", TwoAxisRoute::by_shape)
      .value("transport", TwoAxisRoute::transport)
      .value("decomposition", TwoAxisRoute::decomposition);
  nb::enum_<Epsilon::Kind>(module, "EpsilonKind")
      .value("given", Epsilon::Kind::given)
      .value("safe", Epsilon::Kind::safe)
      .value("generic", Epsilon::Kind::generic);
  nb::class_<WarmStart>(module, "Start")
      .def_static("of_answer", [](const SharedCertificate& earlier) { return WarmStart(*earlier.value); })
      .def_static("of_potentials", [](const std::vector<std::vector<double>>& guess) { return WarmStart(guess); });
  const auto optional = nb::arg().none();
  module.def("solve", solved, nb::arg(), nb::arg(), optional, nb::arg(), nb::arg(), optional, nb::arg(), nb::arg(),
             optional, optional, optional);
  module.def("solve_small", solved_small);
  module.def("explain", explained, nb::arg(), nb::arg(), nb::arg(), optional);
  module.def("check", conditions);
  module.def("check_proved", proved_condition);
  module.def("summary", summary);
}

}  // namespace axial::python
