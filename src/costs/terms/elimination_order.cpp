#include "costs/terms/elimination_order.hpp"

#include <algorithm>
#include <limits>

#include "model/base/shape.hpp"

namespace axial::guided {
namespace {

/// Counting the new links of an axis with more neighbours would take long, and such an axis is a poor choice anyway.
constexpr std::size_t most_counted_neighbours = 64;

/// Two axes are linked if some table has both.
class Links {
 public:
  explicit Links(std::size_t axes) : neighbours_(axes), is_linked_(axes * axes) {}

  [[nodiscard]] const std::vector<std::size_t>& neighbours(std::size_t axis) const { return neighbours_[axis]; }

  void link_all(const std::vector<std::size_t>& axes) {
    for (const std::size_t axis : axes) {
      for (const std::size_t other : axes) {
        if (other == axis || is_linked(axis, other)) continue;
        is_linked_[axis * neighbours_.size() + other] = true;
        neighbours_[axis].push_back(other);
      }
    }
  }

  /// How many links the elimination of this axis would add.
  [[nodiscard]] std::size_t missing_around(std::size_t axis) const {
    if (neighbours_[axis].size() > most_counted_neighbours) return std::numeric_limits<std::size_t>::max();
    std::size_t count = 0;
    for (const std::size_t first : neighbours_[axis]) {
      for (const std::size_t second : neighbours_[axis]) count += first < second && !is_linked(first, second);
    }
    return count;
  }

  void eliminate(std::size_t axis) {
    for (const std::size_t other : neighbours_[axis]) std::erase(neighbours_[other], axis);
    link_all(neighbours_[axis]);
  }

 private:
  [[nodiscard]] bool is_linked(std::size_t axis, std::size_t other) const {
    return is_linked_[axis * neighbours_.size() + other];
  }

  std::vector<std::vector<std::size_t>> neighbours_;
  std::vector<bool> is_linked_;
};

EliminationOrder greedy_order(const Problem& problem, std::optional<std::size_t> last, bool by_new_links) {
  const Shape& shape = problem.shape();
  EliminationOrder order;
  Links links(shape.size());
  for (const auto& term : problem.terms()) {
    links.link_all(term.axes);
    order.entries += static_cast<double>(term.costs.size());
  }
  for (std::vector<std::size_t> left = all_axes(shape.size()); !left.empty();) {
    std::optional<std::tuple<std::size_t, double, std::size_t>> best;  // new links, steps, axis
    for (const std::size_t axis : left) {
      if (axis == last && left.size() > 1) continue;
      auto steps = static_cast<double>(shape[axis]);
      for (const std::size_t other : links.neighbours(axis)) steps *= static_cast<double>(shape[other]);
      const std::tuple score{by_new_links ? links.missing_around(axis) : 0, steps, axis};
      if (!best || score < *best) best = score;
    }
    const double steps = std::get<1>(best.value());
    const std::size_t axis = std::get<2>(best.value());
    order.axes.push_back(axis);
    order.steps += steps;
    order.entries += steps / static_cast<double>(shape[axis]);
    std::erase(left, axis);
    links.eliminate(axis);
  }
  return order;
}

}  // namespace

EliminationOrder elimination_order(const Problem& problem, std::optional<std::size_t> last) {
  EliminationOrder by_links = greedy_order(problem, last, true);
  EliminationOrder by_size = greedy_order(problem, last, false);
  return by_links.steps < by_size.steps ? by_links : by_size;
}

}  // namespace axial::guided
