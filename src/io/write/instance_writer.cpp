#include "io/write/instance_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "axial/error.hpp"
#include "io/json/json_tree.hpp"
#include "io/text/file_names.hpp"
#include "io/write/npy_writer.hpp"
#include "model/base/shape.hpp"
#include "model/base/standard_floats.hpp"
#include "model/legs.hpp"
#include "model/outcome.hpp"
#include "model/parts.hpp"
#include "model/points.hpp"
#include "model/storage/cell_storage.hpp"

namespace axial::io {
namespace {

constexpr std::size_t listed_in_a_row = 8;

std::string json_number(const Cost& value) {
  if (!value) return "null";
  const std::string text = value->get_str();
  const std::size_t slash = std::min(text.find('/'), text.size());
  if (std::max(slash - (*value < 0 ? 1 : 0), text.size() - std::min(slash + 1, text.size())) > limits::digits) {
    throw InputError(
        fmt::format("{} is past the limit of {} digits, so it could not be read back", excerpt(text), limits::digits));
  }
  return slash == text.size() ? text : '"' + text + '"';
}

void require_writable(std::uint64_t cells) {
  if (cells > limits::written_cells) {
    throw InputError(
        fmt::format("a table in text is limited to {} cells, and this one has more", limits::written_cells));
  }
}

/// Where the tables of machine numbers go, if they are not to be written as text.
class ArrayFiles {
 public:
  /// The files lie beside `instance`. With an empty path there are none.
  explicit ArrayFiles(std::filesystem::path instance = {}) : instance_(std::move(instance)) {}

  /// These put the name of a new file into the instance, or else return false.
  bool store(Output& out, const CostTable& table, const Shape& shape) {
    return !instance_.empty() && write_npy(next_file(), table, shape) && refer(out);
  }
  bool store(Output& out, const CellList& cells) {
    if (instance_.empty()) return false;
    write_npy(next_file(), cells);
    return refer(out);
  }

 private:
  [[nodiscard]] std::filesystem::path next_file() const {
    return std::filesystem::path(instance_).replace_extension(fmt::format("{}.npy", count_));
  }
  bool refer(Output& out) {
    out.write(json_string(next_file().filename().string()));
    ++count_;
    return true;
  }

  std::filesystem::path instance_;
  std::size_t count_ = 0;
};

void write_table(Output& out, const CostTable& table, std::size_t row, ArrayFiles& files) {
  if (files.store(out, table, {table.size()})) return;
  require_writable(table.size());
  out.print("[");
  for (std::size_t k = 0; k < table.size(); ++k) {
    out.print("{}{}", k == 0 ? "\n  " : k % row == 0 ? ",\n  " : ", ", json_number(table.at(k)));
  }
  out.print("]");
}

template <class Number>
void write_list(Output& out, const std::vector<Number>& numbers) {
  for (std::size_t k = 0; k < numbers.size(); ++k) out.print("{}{}", k == 0 ? "[" : ", ", json_number(numbers[k]));
  out.print("]");
}

void write_marginals(Output& out, const Problem& problem) {
  out.print(" \"marginals\": [");
  for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
    out.print("{}\n  {}", axis == 0 ? "" : ",", has_ranges(problem, axis) ? R"({"min": )" : "");
    write_list(out, problem.marginals()[axis]);
    if (!has_ranges(problem, axis)) continue;
    out.print(",\n   \"max\": ");
    write_list(out, problem.parts().maxima[axis]);
    out.print("}}");
  }
  out.print("],\n");
  if (const Limit& total = problem.parts().total) out.print(" \"total\": {},\n", json_number(total));
}

void write_cells(Output& out, const CellList& list, ArrayFiles& files) {
  out.print(" \"cells\": ");
  if (files.store(out, list)) return out.print(",\n");
  require_writable(list.size());
  out.print("[");
  for (std::size_t entry = 0; entry < list.size(); ++entry) {
    out.print("{}[{}]",
              entry == 0                     ? "\n  "
              : entry % listed_in_a_row == 0 ? ",\n  "
                                             : ", ",
              fmt::join(CellStorage::of(list)[entry], ", "));
  }
  out.print("],\n");
}

void write_points(Output& out, const Points& points, ArrayFiles& files) {
  out.print(" \"metric\": \"{}\", ", name_of(points.metric));
  if (points.resolution) out.print("\"resolution\": {}, ", json_number(points.resolution));
  out.print("\"weights\": ");
  write_list(out, points.weights);
  out.print(",\n \"points\": [");
  for (const CostTable& table : points.coordinates) {
    out.print("{}\n  ", &table == points.coordinates.data() ? "" : ",");
    if (files.store(out, table, {table.size() / points.dimension, points.dimension})) continue;
    out.print("[[");
    for (std::size_t k = 0; k < table.size(); ++k) {
      const bool starts_point = k % points.dimension == 0;
      const bool starts_row = starts_point && k / points.dimension % listed_in_a_row == 0;
      out.print("{}{}", k == 0 ? "" : starts_row ? "],\n   [" : starts_point ? "], [" : ", ", json_number(table.at(k)));
    }
    out.print("]]");
  }
  out.print("]}}\n");
}

void write_outcome(Output& out, const OutcomeCosts& outcome, ArrayFiles& files) {
  out.print(" \"outcome\": {{\"of\": \"{}\", \"values\": [", name_of(outcome.of));
  for (const auto& values : outcome.values) {
    out.print("{}\n  [{}]", &values == outcome.values.data() ? "" : ",", fmt::join(values, ", "));
  }
  out.print("],\n \"costs\": ");
  write_table(out, outcome.costs, listed_in_a_row, files);
  out.print("}}}}\n");
}

void write_axes(Output& out, const std::vector<Axis>& axes) {
  if (std::ranges::all_of(axes, [](const Axis& axis) { return axis.name.empty() && axis.labels.empty(); })) return;
  out.print(" \"axes\": [");
  for (const Axis& axis : axes) {
    out.print("{}\n  {{\"name\": {}", &axis == axes.data() ? "" : ",", json_string(axis.name));
    for (std::size_t k = 0; k < axis.labels.size(); ++k) {
      out.print("{}{}", k == 0 ? ", \"labels\": [" : ", ", json_string(axis.labels[k]));
    }
    out.print("{}}}", axis.labels.empty() ? "" : "]");
  }
  out.print("],\n");
}

/// The first version of the format that can state the problem, so that older releases read all that they can solve.
int earliest_version(const Problem& problem) {
  const ProblemParts& parts = problem.parts();
  if (has_floors_or_legs(problem) || parts.outcome || (parts.points && parts.points->metric == Metric::euclidean)) {
    return 3;
  }
  return problem.is_plain() && !parts.cells && !parts.points ? 1 : 2;
}

void write_limits(Output& out, const std::optional<CostTable>& capacities, const std::optional<CostTable>& floors,
                  std::size_t row, ArrayFiles& files) {
  for (const auto& [key, table] : {std::pair("capacities", &capacities), std::pair("floors", &floors)}) {
    if (!*table) continue;
    out.print(",\n \"{}\": ", key);
    write_table(out, table->value(), row, files);
  }
}

void write_with(Output& out, const Problem& problem, ArrayFiles& files) {
  const ProblemParts& parts = problem.parts();
  if ((parts.capacities || parts.floors) && !has_one_table(problem)) return write_with(out, flattened(problem), files);
  out.print("{{\"format\": \"axial-instance\", \"version\": {}, \"sense\": \"{}\",\n", earliest_version(problem),
            problem.sense() == Sense::maximize ? "max" : "min");
  if (parts.integer) out.print(" \"integer\": true,\n");
  write_axes(out, problem.axes());
  write_marginals(out, problem);
  if (parts.points) return write_points(out, *parts.points, files);
  if (parts.outcome) return write_outcome(out, *parts.outcome, files);
  if (parts.cells) write_cells(out, *parts.cells, files);
  if (has_one_table(problem) && !has_legs(problem)) {
    const std::size_t row = parts.cells ? listed_in_a_row : problem.shape().back();
    out.print(" \"costs\": ");
    write_table(out, flat_costs(problem), row, files);
    write_limits(out, parts.capacities, parts.floors, row, files);
    return out.print("}}\n");
  }
  out.print(" \"cost_terms\": [");
  for (const CostTerm& term : problem.terms()) {
    out.print("{}\n {{\"axes\": [{}], \"costs\": ", &term == problem.terms().data() ? "" : ",",
              fmt::join(term.axes, ", "));
    write_table(out, term.costs, problem.shape()[term.axes.back()], files);
    if (const LegLimits* leg = limits_of_term(problem, static_cast<std::size_t>(&term - problem.terms().data()))) {
      // A leg without any limit stays a leg.
      const CostTable none(std::vector<Cost>(leg->capacities || leg->floors ? 0 : term.costs.size()));
      write_limits(out, none.size() > 0 ? none : leg->capacities, leg->floors, problem.shape()[term.axes.back()],
                   files);
    }
    out.print("}}");
  }
  out.print("]}}\n");
}

}  // namespace

bool has_one_table(const Problem& problem) {
  const auto& terms = problem.parts().terms;
  return problem.parts().cells || (terms.size() == 1 && terms[0].axes == all_axes(problem.shape().size()));
}

Problem flattened(const Problem& problem) {
  require_writable(problem.parts().cells ? problem.parts().cells->size() : cell_count(problem.shape()));
  if (has_one_table(problem)) return problem;
  CostTableBuilder costs;
  for_each_cell(problem.shape(), [&](const Cell& cell) { costs.add(problem.cost(cell)); });
  ProblemParts parts = without_formula(problem.parts());
  parts.terms = {{all_axes(problem.shape().size()), std::move(costs).finish()}};
  return Problem::from_parts(std::move(parts));
}

void write_instance(Output& out, const Problem& problem) {
  ArrayFiles none;
  write_with(out, problem, none);
}

void write_instance_with_arrays(const std::filesystem::path& file, const Problem& problem) {
  Output out(file);
  ArrayFiles files(file);
  write_with(out, problem, files);
  out.commit();
}

void write_plain_instance(Output& out, const Problem& problem) {
  write_instance(out, !has_stored_costs(problem) || has_legs(problem) ? problem : flattened(problem));
}

}  // namespace axial::io

namespace axial {

void write_problem(const std::filesystem::path& file, const Problem& problem) {
  io::require_suitable_name(file, io::Format::json);
  io::Output out(file);
  const StandardFloats standard_floats;
  io::write_instance(out, problem);
  out.commit();
}

}  // namespace axial
