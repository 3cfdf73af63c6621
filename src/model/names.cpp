#include "model/names.hpp"

#include <fmt/format.h>

namespace axial {

std::string axis_name(const Problem& problem, std::size_t axis) {
  const std::string& name = problem.axes()[axis].name;
  return name.empty() ? fmt::format("axis {}", axis) : name;
}

std::string label_of(const Problem& problem, std::size_t axis, std::size_t index) {
  const auto& labels = problem.axes()[axis].labels;
  return labels.empty() ? std::to_string(index) : labels[index];
}

}  // namespace axial
