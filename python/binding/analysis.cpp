// The questions after the optimum. Each takes an `Asking`, which has the options that they all share.
#include "report/analysis.hpp"

#include <mutex>

#include "binding/asking.hpp"
#include "io/write/analysis_json.hpp"
#include "io/write/pictures/sweep_picture.hpp"
#include "testing/refute.hpp"

namespace axial::python {
namespace {

nb::object held_plan(const std::optional<RankedPlan>& ranked, std::size_t axes) {
  return ranked ? nb::cast(SharedCertificate(ranked->plan, axes, ranked->objective)) : nb::none();
}

nb::object rate_of(const std::optional<Rate>& rate) {
  if (!rate) return nb::none();
  return nb::make_tuple(fraction(rate->value), fraction(rate->reach));
}

/// The kind, the axis, the index, the cell and the term of a LimitChange or a Violation.
template <class Limited>
nb::tuple place_of(const Limited& limited) {
  return nb::make_tuple(io::word_for(limited.kind), limited.axis, limited.index, limited.cell, limited.term);
}

using Place = std::tuple<std::string, std::size_t, std::size_t, Cell, std::optional<std::size_t>>;

std::vector<LimitChange> changes_of(const std::vector<Place>& places, const CostTable& steps) {
  std::vector<LimitChange> changes;
  for (Rational& by : finite_values(steps, "changes")) {
    const auto& [name, axis, index, cell, term] = places.at(changes.size());
    using enum LimitChange::Kind;
    for (const LimitChange::Kind kind : {amount, min, max, capacity, total, floor, leg_capacity, leg_floor}) {
      const bool is_of_lane = kind == leg_capacity || kind == leg_floor;
      if (io::word_for(kind) == name && is_of_lane == term.has_value()) {
        changes.push_back({kind, by, axis, index, cell, term});
      }
    }
  }
  return changes;
}

/// An answer with its problem, for the labels.
template <class Value>
struct Answered {
  Answered(const SharedProblem& given, Value found)
      : problem(given.value), value(std::make_shared<const Value>(std::move(found))) {}
  [[nodiscard]] std::size_t axes() const { return problem->shape().size(); }

  std::shared_ptr<const Problem> problem;
  std::shared_ptr<const Value> value;
};

struct SharedWalk {
  struct State {
    std::mutex mutex;  // A step that was left behind may still be running.
    OptimalPlans plans;
  };
  std::shared_ptr<State> state = std::make_shared<State>();
  std::size_t axes = 0;
};

void bind_analysis_of_answer(nb::module_& module) {
  using Self = const Answered<Analysis>&;
  nb::class_<Answered<Analysis>>(module, "Analysis")
      .def_static("of",
                  [](const SharedProblem& problem, const SharedCertificate& answer) {
                    return Answered(problem, Analysis(*problem.value, answer.optimal()));
                  })
      .def("cost_range",
           [](Self self, const Cell& cell, const Asking& asking) {
             return ends_of(
                 asked(asking, [self, cell](const auto& options) { return self.value->cost_range(cell, options); }));
           })
      .def("amount_range",
           [](Self self, const Cell& cell, const Asking& asking) {
             return ends_of(
                 asked(asking, [self, cell](const auto& options) { return self.value->amount_range(cell, options); }));
           })
      .def("rate",
           [](Self self, const std::vector<Place>& places, const CostTable& steps, const Asking& asking) {
             return rate_of(asked(asking, [self, changes = changes_of(places, steps)](const auto& options) {
               return self.value->rate(changes, options);
             }));
           })
      .def("is_unique",
           [](Self self, const Asking& asking) {
             return asked(asking, [self](const auto& options) { return self.value->is_unique(options); });
           })
      .def("optimal_plans",
           [](Self self) {
             SharedWalk walk{.axes = self.axes()};
             walk.state->plans = self.value->optimal_plans();
             return walk;
           })
      .def("explain", [](Self self, const SharedProblem& problem, bool used_only, const Asking& asking) {
        return Answered(problem, asked(asking, [self, used_only](const auto& options) {
                          return self.value->explain(used_only, options);
                        }));
      });
  nb::class_<SharedWalk>(module, "Walk").def("next", [](const SharedWalk& self, const Asking& asking) {
    return asked(asking, [self](const AnalysisOptions& options) {
      const std::scoped_lock lock(self.state->mutex);
      std::optional<Plan> plan = self.state->plans.next(options);
      return plan ? std::optional(SharedCertificate(std::move(*plan), self.axes)) : std::nullopt;
    });
  });
}

struct SharedVertices {
  struct State {
    std::mutex mutex;  // A step that was left behind may still be running.
    Vertices vertices;
  };
  std::shared_ptr<State> state;
  std::size_t axes;
};

nb::object whole_number(const mpz_class& number) { return fraction(Rational(number)).attr("numerator"); }

nb::tuple census_of(const SharedVertices& self) {
  const VertexCensus census = wait_for([self](const SolveOptions&) {
    const std::scoped_lock lock(self.state->mutex);
    return self.state->vertices.census();
  });
  const auto counts = [](const auto& by_key) {
    nb::dict dict;
    for (const auto& [key, count] : by_key) dict[whole_number(key)] = whole_number(count);
    return dict;
  };
  return nb::make_tuple(census.listed, whole_number(census.vertices), whole_number(census.degenerate),
                        counts(census.by_cells), counts(census.by_denominator));
}

void bind_vertices(nb::module_& module) {
  nb::class_<SharedVertices>(module, "Vertices")
      .def_static("of",
                  [](const SharedProblem& problem, bool up_to_symmetry, bool edges) {
                    // NOLINTNEXTLINE(modernize-make-shared): Clang 14 cannot make an aggregate that way
                    const std::shared_ptr<SharedVertices::State> state(
                        new SharedVertices::State{{}, Vertices(*problem.value, {up_to_symmetry, edges})});
                    return SharedVertices{state, problem.value->shape().size()};
                  })
      .def("next",
           [](const SharedVertices& self, const Asking& asking) -> nb::object {
             std::optional<ListedVertex> vertex = asked(asking, [self](const AnalysisOptions& options) {
               const std::scoped_lock lock(self.state->mutex);
               return self.state->vertices.next(options);
             });
             if (!vertex) return nb::none();
             return nb::make_tuple(SharedCertificate(std::move(vertex->plan), self.axes), whole_number(vertex->copies),
                                   vertex->neighbours);
           })
      .def("census", census_of);
}

void bind_explanation(nb::module_& module) {
  using Self = const Answered<Explanation>&;
  nb::class_<Answered<Explanation>>(module, "Explanation")
      .def("is_unique", [](Self self) { return self.value->is_unique; })
      .def("whole_plan",
           [](Self self) {
             const std::optional<Plan>& plan = self.value->whole_plan;
             return plan ? std::optional(SharedCertificate(*plan, self.axes())) : std::nullopt;
           })
      .def("cells",
           [](Self self) {
             return fractions(self.value->cells.size(), [&](std::size_t k) {
               const auto& [cell, amount, cost, cost_range, amount_range, term] = self.value->cells[k];
               return nb::make_tuple(nb::tuple(nb::cast(cell)), fraction(amount), fraction(cost), ends_of(cost_range),
                                     ends_of(amount_range), term);
             });
           })
      .def("limits",
           [](Self self) {
             nb::list limits;
             for (const auto& [limit, value, used, partners, rising, falling] : self.value->limits) {
               nb::list others;
               for (const LimitChange& partner : partners) others.append(place_of(partner));
               limits.append(nb::make_tuple(place_of(limit), fraction(value), fraction(used), others, rate_of(rising),
                                            rate_of(falling)));
             }
             return limits;
           })
      .def("text", [](Self self, bool is_json) {
        return printed([self, is_json](io::Output& out) {
          (is_json ? io::write_explanation : report::print_explanation)(out, *self.problem, *self.value);
        });
      });
}

void bind_sweep(nb::module_& module) {
  using Self = const Answered<Sweep>&;
  nb::class_<Answered<Sweep>>(module, "Sweep")
      .def("moves_costs", [](Self self) { return self.value->moves_costs(); })
      .def("breakpoints",
           [](Self self) {
             const auto& points = self.value->breakpoints();
             return fractions(points.size(), [&](std::size_t k) {
               return nb::make_tuple(fraction(points[k].t), fraction(points[k].objective));
             });
           })
      .def(
          "objective_at",
          [](Self self, const CostTable& t) { return fraction(self.value->objective_at(finite_values(t, "t").at(0))); })
      .def("plan_at",
           [](Self self, const CostTable& t) {
             return SharedCertificate(self.value->plan_at(finite_values(t, "t").at(0)), self.axes());
           })
      .def("text", [](Self self, const std::string& format) {
        return printed([self, format](io::Output& out) {
          const Sweep& swept = *self.value;
          const auto plan_at = [&](const Rational& t) { return swept.plan_at(t); };
          if (format == "json") io::write_sweep(out, *self.problem, swept.breakpoints(), swept.moves_costs(), plan_at);
          if (format == "svg") io::write_sweep_svg(out, swept.breakpoints(), swept.moves_costs());
          if (format == "text") report::print_sweep(out, *self.problem, swept);
        });
      });
  module.def("sweep", [](const SharedProblem& first, const SharedProblem& last, const Asking& asking) {
    std::optional<Sweep> swept =
        asked(asking, [first, last](const auto& options) { return sweep(*first.value, *last.value, options); });
    return swept ? std::optional(Answered(first, std::move(*swept))) : std::nullopt;
  });
}

void bind_certification(nb::module_& module) {
  using Self = const Answered<Certification>&;
  nb::class_<Answered<Certification>>(module, "Certification")
      .def("fields",
           [](Self self) {
             const Certification& result = *self.value;
             nb::list violations;
             for (const Violation& each : result.violations) {
               violations.append(nb::make_tuple(place_of(each), fraction(each.value), fraction(each.residual)));
             }
             return nb::make_tuple(violations, fraction(result.objective), held_plan(result.optimum, self.axes()),
                                   fraction(result.gap), held_plan(result.repaired, self.axes()),
                                   fraction(result.repaired_gap));
           })
      .def("fault",
           [](Self self, const CostTable& tolerance) {
             const Rational allowed = finite_values(tolerance, "the tolerance").at(0);
             if (allowed < 0) throw InputError("the tolerance cannot be negative");
             return gen::fault_of(*self.problem, *self.value, allowed);
           })
      .def("text", [](Self self, bool is_json) {
        return printed([self, is_json](io::Output& out) {
          (is_json ? io::write_certification : report::print_certification)(out, *self.problem, *self.value);
        });
      });
  module.def("plan_of", [](const std::vector<Cell>& cells, const CostTable& amounts, std::size_t axes) {
    Plan plan;
    for (Rational& amount : finite_values(amounts, "the plan's amounts")) {
      plan.push_back({cells.at(plan.size()), std::move(amount)});
    }
    return SharedCertificate(std::move(plan), axes);
  });
  module.def("certify", [](const SharedProblem& problem, const SharedCertificate& plan, const Asking& asking) {
    return Answered(problem, asked(asking, [problem, plan](const auto& options) {
                      return certify(*problem.value, plan.optimal().plan, options);
                    }));
  });
}

}  // namespace

void bind_analysis(nb::module_& module) {
  bind_explanation(module);
  bind_vertices(module);
  bind_analysis_of_answer(module);
  bind_sweep(module);
  bind_certification(module);
  module.def("best_plans", [](const SharedProblem& problem, std::size_t count, const Asking& asking) {
    return asked(asking, [problem, count](const AnalysisOptions& options) {
      std::vector<SharedCertificate> plans;
      for (auto& [objective, plan] : best_plans(*problem.value, count, options)) {
        plans.push_back(SharedCertificate(std::move(plan), problem.value->shape().size(), std::move(objective)));
      }
      return plans;
    });
  });
}

}  // namespace axial::python
