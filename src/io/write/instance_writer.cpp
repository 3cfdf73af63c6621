#include "io/write/instance_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "axial/error.hpp"
#include "io/json/json_tree.hpp"
#include "model/shape.hpp"

namespace axial::io {
namespace {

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

void write_table(Output& out, const CostTerm& term, const Shape& shape) {
  require_writable(term.costs.size());
  const std::size_t row = shape[term.axes.back()];
  for (std::size_t k = 0; k < term.costs.size(); ++k) {
    out.print("{}{}", k == 0 ? "[\n  " : k % row == 0 ? ",\n  " : ", ", json_number(term.costs.at(k)));
  }
  out.print("]");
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

bool is_flat(const Problem& problem) {
  return problem.terms().size() == 1 && problem.terms()[0].axes == all_axes(problem.shape().size());
}

}  // namespace

Problem flattened(const Problem& problem) {
  require_writable(cell_count(problem.shape()));
  if (is_flat(problem)) return problem;
  CostTableBuilder costs;
  for_each_cell(problem.shape(), [&](const Cell& cell) { costs.add(problem.cost(cell)); });
  return {problem.marginals(), std::move(costs).finish(), problem.sense(), problem.axes()};
}

void write_instance(Output& out, const Problem& problem) {
  out.print("{{\"format\": \"axial-instance\", \"version\": 1, \"sense\": \"{}\",\n",
            problem.sense() == Sense::maximize ? "max" : "min");
  write_axes(out, problem.axes());
  out.print(" \"marginals\": [");
  for (const auto& marginal : problem.marginals()) {
    out.print("{}\n  [", &marginal == problem.marginals().data() ? "" : ",");
    for (std::size_t k = 0; k < marginal.size(); ++k) out.print("{}{}", k == 0 ? "" : ", ", json_number(marginal[k]));
    out.print("]");
  }
  if (is_flat(problem)) {
    out.print("],\n \"costs\": ");
    write_table(out, problem.terms()[0], problem.shape());
    return out.print("}}\n");
  }
  out.print("],\n \"cost_terms\": [");
  for (const CostTerm& term : problem.terms()) {
    out.print("{}\n {{\"axes\": [{}], \"costs\": ", &term == problem.terms().data() ? "" : ",",
              fmt::join(term.axes, ", "));
    write_table(out, term, problem.shape());
    out.print("}}");
  }
  out.print("]}}\n");
}

}  // namespace axial::io

namespace axial {

void write_problem(const std::filesystem::path& file, const Problem& problem) {
  io::Output out(file);
  io::write_instance(out, problem);
  out.commit();
}

}  // namespace axial
