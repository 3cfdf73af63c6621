#include <fmt/format.h>

#include "axial/error.hpp"
#include "binding/numbers.hpp"
#include "binding/waiting.hpp"
#include "model/base/limits.hpp"
#include "model/base/shape.hpp"
#include "model/base/standard_floats.hpp"
#include "model/outcome.hpp"
#include "model/parts.hpp"
#include "model/storage/cell_storage.hpp"
#include "model/storage/cost_storage.hpp"
#include "model/storage/rationals.hpp"
#include "runtime/memory.hpp"

namespace axial::python {
namespace {

using Cells = nb::ndarray<const std::uint32_t, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using Terms = std::vector<std::pair<std::vector<std::size_t>, CostTable>>;
using Names = std::vector<std::pair<std::string, std::vector<std::string>>>;

/// What Python collects, key by key, before it asks for the problem.
class Builder {
 public:
  void add_axis(const CostTable& minima, const std::optional<CostTable>& maxima) {
    const std::size_t axis = parts_.marginals.size();
    auto& amounts = parts_.marginals.emplace_back(minima.size());
    for (std::size_t index = 0; index < amounts.size(); memory_.check(), ++index) {
      if (CostStorage::of(minima).get(index, amounts[index])) continue;
      throw InputError(fmt::format("marginals[{}][{}] is missing or infinite", axis, index));
    }
    has_long_numbers_ |= !CostStorage::of(minima).big.empty() || (maxima && !CostStorage::of(*maxima).big.empty());
    auto& limits = parts_.maxima.emplace_back();
    for (std::size_t index = 0; maxima && index < maxima->size(); memory_.check()) {
      limits.push_back(maxima->at(index++));
    }
  }

  void add_unit_axis(std::size_t size) {
    parts_.marginals.emplace_back(size, 1);
    parts_.maxima.emplace_back();
  }

  void add_term(std::vector<std::size_t> axes, CostTable costs) {
    parts_.terms.push_back({std::move(axes), std::move(costs)});
  }

  void list_cells(const Cells& cells, CostTable costs) {
    parts_.cells.emplace(cells.shape(1), std::vector(cells.data(), cells.data() + cells.size()));
    parts_.costs = std::move(costs);
  }

  void set_points(std::size_t dimension, std::vector<CostTable> coordinates, Metric metric,
                  const std::optional<CostTable>& weights, const std::optional<CostTable>& resolution) {
    parts_.points = {dimension, std::move(coordinates), metric, finite_values(weights, "weights")};
    if (resolution) parts_.points->resolution = finite_values(resolution, "resolution").at(0);
    has_long_numbers_ = true;  // they come onto one denominator
  }

  void set_outcome(OutcomeCosts::Of of, const std::vector<CostTable>& values, CostTable costs) {
    OutcomeCosts& outcome = parts_.outcome.emplace(OutcomeCosts{of, {}, std::move(costs)});
    for (std::size_t axis = 0; axis < values.size(); ++axis) {
      auto& own = outcome.values.emplace_back();
      for (std::size_t index = 0; index < values[axis].size(); ++index) {
        own.push_back(outcome_value(values[axis].at(index), axis, index));
      }
    }
  }

  void set_capacities(CostTable capacities) { parts_.capacities = std::move(capacities); }
  void set_floors(CostTable floors) { parts_.floors = std::move(floors); }
  /// For the term that was added last.
  void limit_leg(std::optional<CostTable> capacities, std::optional<CostTable> floors) {
    parts_.legs.push_back({parts_.terms.size() - 1, std::move(capacities), std::move(floors)});
  }
  void set_total(const CostTable& total) { parts_.total = total.at(0); }
  void maximize() { parts_.sense = Sense::maximize; }
  void require_whole() { parts_.integer = true; }
  void name_axis(std::string name, std::vector<std::string> labels) {
    parts_.axes.push_back({std::move(name), std::move(labels)});
  }

  void normalize() { normalizes_ = true; }
  void allow_surplus() { allows_surplus_ = true; }
  void move_only(const CostTable& amount) { partial_ = amount.at(0); }

  /// Scales the second of two marginals to the total of the first, and gives both totals as they were.
  std::pair<double, double> match_totals() {
    const Rational first = sum_of(parts_.marginals.at(0));
    const Rational second = sum_of(parts_.marginals.at(1));
    if (first != second && first > 0 && second > 0) {
      const Rational factor = first / second;
      for (Rational& amount : parts_.marginals[1]) amount *= factor;
    }
    return {first.get_d(), second.get_d()};
  }

  /// Sums of long fractions can take seconds.
  SharedProblem finish() {
    const bool is_short = !has_long_numbers_ && index_count(shape_of(parts_.marginals)) <= few_indices;
    if (is_short && !parts_.cells && !parts_.capacities && !parts_.floors && parts_.legs.empty()) {
      return settled();  // It need not even give up the GIL.
    }
    const auto job = [self = std::make_shared<Builder>(std::move(*this))](const SolveOptions&) {
      return self->settled();
    };
    return wait_for(job, watched(), is_short);
  }

 private:
  SharedProblem settled() {
    if (normalizes_) normalize_exact_axes(parts_.marginals, parts_.maxima);
    if (allows_surplus_) parts_ = with_surplus(std::move(parts_));
    if (partial_) parts_ = with_partial_mass(std::move(parts_), *partial_);
    SharedProblem problem(Problem::from_parts(std::move(parts_)));
    memory_.check();
    return problem;
  }

  memory::Watch memory_;
  ProblemParts parts_;
  bool has_long_numbers_ = false;
  bool normalizes_ = false;
  bool allows_surplus_ = false;
  Limit partial_;
};

/// A table of an array that can be used in place, or of lists of ints and floats. `shape` becomes its shape.
std::optional<CostTable> plain_table(nb::handle given, std::size_t dimensions, Shape& shape) {
  if (Loan loan(given); loan) {
    shape.assign(loan.shape().begin(), loan.shape().end());
    return shape.size() == dimensions ? table_in_place(std::move(loan)) : std::nullopt;
  }
  const std::optional<NestedNumbers> nested = nested_numbers(given, dimensions);
  if (!nested) return std::nullopt;
  shape = nested->shape;
  nb::list numbers;
  for (PyObject* const number : nested->numbers) numbers.append(nb::handle(number));
  return table_of_numbers(numbers);
}

/// The commonest problem in one call: a table of costs with exact marginals, none of which has labels. It gives None
/// for all else, and for any error, which the package then words.
std::optional<SharedProblem> plain_problem(nb::handle marginals, nb::handle costs, bool normalizes,
                                           bool maximizes) try {
  const bool has_marginals = PyList_CheckExact(marginals.ptr()) || PyTuple_CheckExact(marginals.ptr());
  if (!has_marginals && !marginals.is_none()) return std::nullopt;
  const Loan array(costs);
  const std::size_t axes = has_marginals ? nb::len(marginals) : array ? array.shape().size() : 2;
  if (axes < 2 || axes > limits::axes) return std::nullopt;
  const StandardFloats standard_floats;
  Shape shape;
  std::optional<CostTable> table = plain_table(costs, axes, shape);
  if (!table || index_count(shape) > few_indices) return std::nullopt;
  Builder builder;
  Shape size;
  for (std::size_t axis = 0; axis < axes; ++axis) {
    const nb::object given = has_marginals ? marginals[axis] : nb::none();
    if (given.is_none()) {
      builder.add_unit_axis(shape[axis]);
      continue;
    }
    const std::optional<CostTable> amounts = plain_table(given, 1, size);
    if (!amounts || size[0] != shape[axis]) return std::nullopt;
    builder.add_axis(*amounts, std::nullopt);
  }
  builder.add_term(all_axes(axes), std::move(*table));
  if (normalizes) builder.normalize();
  if (maximizes) builder.maximize();
  return builder.finish();
} catch (const InputError&) {
  return std::nullopt;
}

nb::object cells_of(const SharedProblem& problem) {
  const auto& list = problem.value->parts().cells;
  if (!list) return nb::none();
  return array_of(CellStorage::of(*list).indices, {list->size(), problem.value->shape().size()});
}

Terms terms_of(const SharedProblem& problem) {
  Terms terms;
  for (const auto& [axes, costs] : problem.value->parts().terms) terms.emplace_back(axes, costs);
  return terms;
}

nb::list legs_of(const SharedProblem& problem) {
  nb::list legs;
  for (const auto& [term, capacities, floors] : problem.value->parts().legs) {
    legs.append(nb::make_tuple(term, capacities, floors));
  }
  return legs;
}

nb::object points_of(const SharedProblem& problem) {
  const auto& points = problem.value->parts().points;
  if (!points) return nb::none();
  return nb::make_tuple(points->coordinates, points->metric, fractions(points->weights), fraction(points->resolution));
}

nb::object outcome_keys(const SharedProblem& problem) {
  const auto& outcome = problem.value->parts().outcome;
  if (!outcome) return nb::none();
  return nb::make_tuple(outcome->of, outcome->values, outcome->costs);
}

Names names_of(const SharedProblem& problem) {
  Names names;
  for (const auto& [name, labels] : problem.value->axes()) names.emplace_back(name, labels);
  return names;
}

}  // namespace

void bind_problem(nb::module_& module) {
  nb::enum_<Metric>(module, "Metric")
      .value("sqeuclidean", Metric::sqeuclidean)
      .value("cityblock", Metric::cityblock)
      .value("euclidean", Metric::euclidean);
  nb::enum_<OutcomeCosts::Of>(module, "OutcomeOf")
      .value("sum", OutcomeCosts::Of::sum)
      .value("max", OutcomeCosts::Of::max);
  nb::class_<Builder>(module, "Builder")
      .def(nb::init<>())
      .def("add_axis", &Builder::add_axis, nb::arg(), nb::arg().none())
      .def("add_term", &Builder::add_term)
      .def("list_cells", &Builder::list_cells)
      .def("set_points", &Builder::set_points, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg().none())
      .def("set_outcome", &Builder::set_outcome)
      .def("set_capacities", &Builder::set_capacities)
      .def("set_floors", &Builder::set_floors)
      .def("limit_leg", &Builder::limit_leg, nb::arg().none(), nb::arg().none())
      .def("set_total", &Builder::set_total)
      .def("maximize", &Builder::maximize)
      .def("require_whole", &Builder::require_whole)
      .def("name_axis", &Builder::name_axis)
      .def("normalize", &Builder::normalize)
      .def("allow_surplus", &Builder::allow_surplus)
      .def("move_only", &Builder::move_only)
      .def("match_totals", &Builder::match_totals)
      .def("finish", &Builder::finish);

  module.def("plain_problem", plain_problem, nb::arg().none(), nb::arg().none(), nb::arg(), nb::arg());

  using Self = const SharedProblem&;
  nb::class_<SharedProblem>(module, "Problem")
      .def("shape", [](Self self) { return self.value->shape(); })
      .def("axis_count", [](Self self) { return self.value->shape().size(); })
      .def("minima", [](Self self, std::size_t axis) { return fractions(self.value->marginals().at(axis)); })
      .def("maxima", [](Self self, std::size_t axis) { return fractions(self.value->parts().maxima.at(axis)); })
      .def("total", [](Self self) { return fraction(self.value->parts().total); })
      .def("maximizes", [](Self self) { return self.value->sense() == Sense::maximize; })
      .def("is_integer", [](Self self) { return self.value->parts().integer; })
      .def("cells", cells_of)
      .def("listed_costs", [](Self self) { return self.value->parts().costs; })
      .def("terms", terms_of)
      .def("points", points_of)
      .def("outcome", outcome_keys)
      .def("capacities", [](Self self) { return self.value->parts().capacities; })
      .def("floors", [](Self self) { return self.value->parts().floors; })
      .def("legs", legs_of)
      .def("floor", [](Self self, const Cell& cell) { return fraction(self.value->floor(cell)); })
      .def("is_plain", [](Self self) { return self.value->is_plain(); })
      .def("capacity", [](Self self, const Cell& cell) { return fraction(self.value->capacity(cell)); })
      .def("names", names_of)
      .def("cost", [](Self self, const Cell& cell) { return fraction(self.value->cost(cell)); });
}

}  // namespace axial::python
