#include "model/names.hpp"

#include <fmt/format.h>

#include "model/legs.hpp"
#include "model/setting.hpp"

namespace axial {

std::string axis_name(const Problem& problem, std::size_t axis) {
  const std::string& name = problem.axes()[axis].name;
  return name.empty() ? fmt::format("axis {}", axis) : name;
}

std::string label_of(const Problem& problem, std::size_t axis, std::size_t index) {
  const auto& labels = problem.axes()[axis].labels;
  return labels.empty() ? std::to_string(index) : labels[index];
}

std::string labels_of(const Problem& problem, const Cell& cell) {
  if (const Transshipment* reduced = transshipment_of(problem)) {
    if (const auto lane = lane_of_cell(problem, cell)) return reduced->lane_name(*lane);
    const std::optional<std::uint32_t>& place = reduced->indices[0][cell[0]].place;
    if (place && place == reduced->indices[1][cell[1]].place) return "through " + reduced->network.places[*place].label;
  }
  std::string text;
  for (std::size_t axis = 0; axis < cell.size(); ++axis) {
    text.append(axis == 0 ? "" : ", ").append(label_of(problem, axis, cell[axis]));
  }
  return text;
}

std::vector<std::string> route_header(const Problem& problem) {
  if (has_legs(problem)) return {"leg", "from", "to"};
  std::vector<std::string> names;
  for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) names.push_back(axis_name(problem, axis));
  const Transshipment* reduced = transshipment_of(problem);
  if (reduced != nullptr && !reduced->network.carriers.empty()) names.emplace_back("carrier");
  return names;
}

std::vector<std::string> route_labels(const Problem& problem, const Cell& cell, std::optional<std::size_t> term) {
  std::vector<std::string> labels;
  if (const Transshipment* reduced = transshipment_of(problem)) {
    const std::size_t lane = lane_of_cell(problem, cell).value();
    for (const std::size_t place : reduced->network.lanes[lane]) labels.push_back(reduced->network.places[place].label);
    if (!reduced->network.carriers.empty()) labels.push_back(reduced->network.carriers[lane]);
    return labels;
  }
  if (term) labels.push_back(leg_name(problem, *term));
  for (std::size_t k = 0; k < cell.size(); ++k) {
    labels.push_back(label_of(problem, term ? problem.parts().terms[*term].axes[k] : k, cell[k]));
  }
  return labels;
}

bool is_a_route(const Problem& problem, const Cell& cell) {
  return transshipment_of(problem) == nullptr || lane_of_cell(problem, cell).has_value();
}

std::string index_name(const Problem& problem, std::size_t axis, std::size_t index) {
  return axis_name(problem, axis) + ": " + label_of(problem, axis, index);
}

std::string leg_name(const Problem& problem, std::size_t term) {
  const std::vector<InputTable>& tables = Setting::of(problem).tables;
  if (term < tables.size() && !tables[term].name.empty()) return tables[term].name;
  const std::vector<std::size_t>& axes = problem.parts().terms[term].axes;
  return axis_name(problem, axes[0]) + " to " + axis_name(problem, axes[1]);
}

std::string lane_name(const Problem& problem, std::size_t term, const Cell& entry) {
  const std::vector<std::size_t>& axes = problem.parts().terms[term].axes;
  const std::string labels = label_of(problem, axes[0], entry[0]) + ", " + label_of(problem, axes[1], entry[1]);
  const bool has_labels = !problem.axes()[axes[0]].labels.empty() && !problem.axes()[axes[1]].labels.empty();
  return has_labels ? labels : leg_name(problem, term) + ": " + labels;
}

}  // namespace axial
