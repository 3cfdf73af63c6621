// In this file a node is a row, or a column with the number of rows added.
#include "starts/auction/plan_tree.hpp"

#include <algorithm>
#include <limits>
#include <queue>
#include <utility>

#include "model/storage/rounding.hpp"

namespace axial::guided {
namespace {

/// A forest of shipments, in which each node knows its parent.
class ShipmentForest {
 public:
  ShipmentForest(std::size_t rows, std::size_t columns) : rows_(rows), links_(rows + columns), marks_(links_.size()) {}

  void add(Shipment shipment) {
    const std::size_t row = shipment.arc.row;
    const std::size_t column = rows_ + shipment.arc.column;
    if (const std::size_t apex = common_ancestor(row, column); apex != none) cancel_cycle(shipment, apex);
    if (shipment.amount == 0) return;
    // The path from one end to its root is reversed, and the shorter path is less work.
    std::size_t above_row = row;
    for (std::size_t above_column = column; above_row != none && above_column != none;) {
      above_row = links_[above_row].parent;
      above_column = links_[above_column].parent;
    }
    std::size_t node = above_row == none ? row : column;
    for (Link link{row + column - node, shipment}; node != none;) {
      std::swap(link, links_[node]);
      node = std::exchange(link.parent, node);
    }
  }

  [[nodiscard]] std::vector<PoolArc> arcs() const {
    std::vector<PoolArc> arcs;
    for (const Link& link : links_) {
      if (link.parent != none) arcs.push_back(link.shipment.arc);
    }
    return arcs;
  }

 private:
  static constexpr std::size_t none = -1;
  struct Link {
    std::size_t parent = none;
    Shipment shipment = {};
  };

  /// The result is `none` if the nodes lie in two trees.
  std::size_t common_ancestor(std::size_t first, std::size_t second) {
    for (++mark_; first != none || second != none; std::swap(first, second)) {
      if (first == none) continue;
      if (std::exchange(marks_[first], mark_) == mark_) return first;
      first = links_[first].parent;
    }
    return none;
  }

  /// Moves mass round the cycle that `closing` closes, until that shipment or another one is empty.
  void cancel_cycle(Shipment& closing, std::size_t apex) {
    // Each link of the cycle comes with what it gains if `closing` gains 1.
    std::vector<std::pair<Link*, int>> cycle;
    double cost = closing.arc.cost;
    for (std::size_t node : {std::size_t{closing.arc.row}, rows_ + closing.arc.column}) {
      for (int gain = -1; node != apex; node = links_[node].parent, gain = -gain) {
        cycle.emplace_back(&links_[node], gain);
        cost += gain * links_[node].shipment.arc.cost;
      }
    }
    const int direction = cost < 0 ? 1 : -1;
    std::int64_t step = direction < 0 ? closing.amount : std::numeric_limits<std::int64_t>::max();
    for (const auto& [link, gain] : cycle) {
      if (gain != direction) step = std::min(step, link->shipment.amount);
    }
    closing.amount += direction * step;
    for (const auto& [link, gain] : cycle) {
      if ((link->shipment.amount += gain * direction * step) == 0) link->parent = none;
    }
  }

  std::size_t rows_;
  std::vector<Link> links_;
  std::vector<std::size_t> marks_;
  std::size_t mark_ = 0;
};

}  // namespace

std::vector<PoolArc> without_cycles(const std::vector<Shipment>& shipments, std::size_t rows, std::size_t columns) {
  ShipmentForest forest(rows, columns);
  for (const Shipment& shipment : shipments) forest.add(shipment);
  return forest.arcs();
}

// This is Dijkstra's method on the reduced costs, in which a whole tree of the forest is reached at once.
std::vector<PoolArc> joined_to_root(const std::vector<PoolArc>& forest, const ArcPool& pool, std::size_t root,
                                    const std::vector<double>& payments, std::vector<double>& prices) {
  const std::size_t rows = pool.rows();
  ArcPool plan(rows, pool.columns());
  plan.add(forest);
  std::vector<PoolArc> tree;
  std::vector<bool> is_reached(rows + pool.columns());
  std::vector<double> distances(rows, infinity);
  using Candidate = std::pair<double, const PoolArc*>;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> candidates;
  std::vector<std::pair<std::size_t, double>> pending;  // nodes of the present tree, each with its payment or price
  const auto reach = [&](std::size_t node, const PoolArc& arc, double value) {
    if (is_reached[node]) return;
    is_reached[node] = true;
    tree.push_back(arc);
    pending.emplace_back(node, value);
  };
  is_reached[rows + root] = true;
  pending.emplace_back(rows + root, prices[root]);
  while (!pending.empty() || !candidates.empty()) {
    if (pending.empty()) {
      const PoolArc& arc = *candidates.top().second;
      candidates.pop();
      reach(arc.row, arc, arc.cost + prices[arc.column]);
      continue;
    }
    const auto [node, value] = pending.back();
    pending.pop_back();
    if (node < rows) {
      for (const PoolArc& arc : plan.of_row(node)) reach(rows + arc.column, arc, value - arc.cost);
      continue;
    }
    prices[node - rows] = value;
    for (const PoolArc& arc : plan.of_column(node - rows)) reach(arc.row, arc, arc.cost + value);
    for (const PoolArc& arc : pool.of_column(node - rows)) {
      const double distance = arc.cost + value - payments[arc.row];
      if (!is_reached[arc.row] && distance < distances[arc.row]) {
        candidates.emplace(distances[arc.row] = distance, &arc);
      }
    }
  }
  return tree;
}

}  // namespace axial::guided
