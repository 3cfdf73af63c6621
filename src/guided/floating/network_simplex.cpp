// The restricted LP for two axes: the primal network simplex method. Rows and columns are the nodes of a graph, cells
// are its arcs, and a basis is a spanning tree. An entering arc closes one cycle; flow moves round that cycle until an
// arc runs empty, and that arc leaves. The entering arc is the best of a block of the pool (Grigoriadis's block
// search).
//
// Flows are whole numbers, so only the potentials have rounding errors. New arcs leave the tree feasible, so each round
// goes on from the last one's tree.
#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "guided/floating/restricted_lp.hpp"
#include "guided/floating/spanning_tree.hpp"
#include "model/assertion.hpp"
#include "model/cost_storage.hpp"
#include "model/rationals.hpp"

namespace axial::guided {
namespace {

using Node = SpanningTree::Node;

class NetworkSimplex final : public RestrictedLp {
 public:
  explicit NetworkSimplex(const Setup& setup)
      : cost_(setup.cost),
        run_(setup.run),
        rows_(static_cast<Node>(setup.marginals[0].size())),
        nodes_(rows_ + static_cast<Node>(setup.marginals[1].size())),
        keep_(setup.tuning.pool_factor * nodes_ / tuned::network_pool_divisor),
        unit_(setup.unit),
        tree_(nodes_),
        up_(nodes_),
        potential_(nodes_) {
    for (const Cell& cell : setup.cells) add(cell);
    std::vector<std::pair<double, std::size_t>> order;
    for (const Arc& arc : arcs_) {
      order.emplace_back(arc.cost - setup.potentials[arc.row] - setup.potentials[arc.column], order.size());
    }
    std::ranges::sort(order);
    start_greedily(whole_amounts(setup.marginals), order);
  }

  bool add(const Cell& cell) override {
    const Arc arc{static_cast<Node>(cell[0]), rows_ + static_cast<Node>(cell[1]), 0};
    if (!known_.insert(arc.key()).second) return false;
    arcs_.push_back(arc);
    arcs_.back().cost = cost_(cell);
    return true;
  }

  bool improve(double /*effort*/) override {
    recompute_potentials();
    const std::size_t most_pivots = tuned::most_pivots_per_arc * arcs_.size();
    for (std::size_t pivots = 0; pivots < most_pivots; ++pivots) {
      const Arc* entering = entering_arc();
      if (entering == nullptr) break;
      pivot(*entering);
      if (++run_.statistics.pivots % tuned::network_pivots_per_heartbeat == 0) run_.heartbeat();
    }
    recompute_potentials();
    AXIAL_ASSERT(tree_.is_consistent() && is_a_plan());
    return true;
  }

  void trim() override {
    if (arcs_.size() <= 2 * keep_) return;
    const std::size_t keep = std::exchange(keep_, keep_ + keep_ / tuned::pool_growth_parts + 1);
    std::vector<double> reduced;
    for (const Arc& arc : arcs_) reduced.push_back(reduced_cost(arc));
    std::ranges::nth_element(reduced, reduced.begin() + static_cast<std::ptrdiff_t>(keep));
    const double bar = std::max(reduced[keep], tolerance_);
    std::erase_if(arcs_, [&](const Arc& arc) { return reduced_cost(arc) > bar && known_.erase(arc.key()) > 0; });
    next_arc_ = 0;
  }

  [[nodiscard]] std::vector<double> potentials() const override {
    std::vector<double> potentials = potential_;
    for (Node node = rows_; node < nodes_; ++node) potentials[node] = -potentials[node];
    return potentials;
  }

  [[nodiscard]] double tolerance() const override { return tolerance_; }

  [[nodiscard]] std::vector<Basic> basis() const override {
    std::vector<Basic> basis;
    for (Node node = 0; node < nodes_; ++node) {
      const Node parent = tree_.parent(node);
      if (parent == SpanningTree::none) continue;
      basis.push_back({{std::min(node, parent), std::max(node, parent) - rows_},
                       static_cast<double>(up_[node].flow) / static_cast<double>(total_)});
    }
    return basis;
  }

  [[nodiscard]] std::vector<Cell> pool() const override {
    std::vector<Cell> cells;
    for (const Arc& arc : arcs_) cells.push_back({arc.row, arc.column - rows_});
    return cells;
  }

 private:
  struct Arc {
    Node row;
    Node column;
    double cost;
    [[nodiscard]] std::uint64_t key() const { return std::uint64_t{row} << 32 | column; }
  };
  struct TreeArc {
    Int128 flow = 0;
    double cost = 0;
  };

  /// The marginals as whole numbers, exactly where they fit. The bits below hold a perturbation under which no
  /// basic flow is 0, so every pivot makes progress.
  std::vector<Int128> whole_amounts(const Marginals& marginals) {
    const CommonDenominator scale(marginals);
    const std::size_t bits = mpz_sizeinbase(scale.numerator_of(sum_of(marginals[0])).get_mpz_t(), 2);
    const Node columns = nodes_ - rows_;
    std::vector<Int128> amounts;
    Int128 excess = 0;
    for (Node node = 0; node < nodes_; ++node) {
      const mpz_class whole = scale.numerator_of(node < rows_ ? marginals[0][node] : marginals[1][node - rows_]) >>
                              (bits > tuned::mass_bits ? bits - tuned::mass_bits : 0);
      const Int128 mass = Int128{mpz_class(whole >> 64).get_ui()} << 64 | whole.get_ui();
      amounts.push_back((mass << tuned::perturbation_bits) + (node < rows_ ? columns : 1));
      excess += node < rows_ ? amounts.back() : -amounts.back();
      if (node < rows_) total_ += amounts.back();
    }
    *std::max_element(amounts.begin() + rows_, amounts.end()) += excess;
    return amounts;
  }

  /// Fills the cheapest arcs first, and the rest by the corner rule. Each arc uses up one node, which then hangs
  /// from the other.
  void start_greedily(std::vector<Int128> left, const std::vector<std::pair<double, std::size_t>>& order) {
    std::vector<Node> parents(nodes_, SpanningTree::none);
    Node open_rows = rows_;
    Node open_columns = nodes_ - rows_;
    const auto is_open = [&](Node node) { return parents[node] == SpanningTree::none; };
    const auto fill = [&](Node row, Node column, double cost) {
      const bool row_ends = open_columns == 1 || (open_rows > 1 && left[row] < left[column]);
      const auto [child, parent] = row_ends ? std::pair(row, column) : std::pair(column, row);
      parents[child] = parent;
      up_[child] = {left[child], cost};
      left[parent] -= left[child];
      --(row_ends ? open_rows : open_columns);
    };
    for (const auto& [reduced, number] : order) {
      const Arc& arc = arcs_[number];
      if (is_open(arc.row) && is_open(arc.column)) fill(arc.row, arc.column, arc.cost);
    }
    Node row = 0;
    Node column = rows_;
    while (open_rows > 0) {
      while (!is_open(row)) ++row;
      while (!is_open(column)) ++column;
      fill(row, column, cost_({row, column - rows_}));
    }
    tree_.build(parents);
  }

  /// Each tree arc joins a row to a column, and their flows are not negative and carry the whole mass.
  [[nodiscard]] bool is_a_plan() const {
    Int128 carried = 0;
    for (Node node = 0; node < nodes_; ++node) {
      if (node == tree_.root()) continue;
      if ((node < rows_) == (tree_.parent(node) < rows_) || up_[node].flow < 0) return false;
      carried += up_[node].flow;
    }
    return carried == total_;
  }

  /// Columns hold their potential negated, so that moving a subtree adds one number to all its nodes.
  [[nodiscard]] double reduced_cost(const Arc& arc) const {
    return arc.cost - potential_[arc.row] + potential_[arc.column];
  }

  void recompute_potentials() {
    double largest = 0;
    potential_[tree_.root()] = 0;
    tree_.for_each_below(tree_.root(), [&](Node node) {
      if (node == tree_.root()) return;
      potential_[node] = potential_[tree_.parent(node)] + (node < rows_ ? up_[node].cost : -up_[node].cost);
      largest = std::max(largest, std::abs(potential_[node]));
    });
    tolerance_ = tuned::slack_tolerance * unit_ + tuned::tree_potential_error * largest;
  }

  /// The best arc of the next block that has a negative reduced cost.
  const Arc* entering_arc() {
    const auto block = static_cast<std::size_t>(std::sqrt(static_cast<double>(arcs_.size()))) + 1;
    const Arc* best = nullptr;
    double least = -tolerance_;
    for (std::size_t seen = 0; best == nullptr && seen < arcs_.size();) {
      const std::size_t end = std::min(next_arc_ + block, arcs_.size());
      for (const Arc& arc : std::span(arcs_).subspan(next_arc_, end - next_arc_)) {
        const double reduced = reduced_cost(arc);
        best = reduced < least ? &arc : best;
        least = std::min(least, reduced);
      }
      seen += end - next_arc_;
      next_arc_ = end == arcs_.size() ? 0 : end;
    }
    return best;
  }

  void pivot(const Arc& entering) {
    const Node apex = tree_.apex(entering.row, entering.column);
    // Going up from an end of the entering arc, the arcs above the nodes of that end's kind lose flow.
    Node leaving = SpanningTree::none;
    for (const Node end : {entering.row, entering.column}) {
      for (Node node = end; node != apex; node = tree_.parent(node)) {
        if ((node < rows_) == (end < rows_) && (leaving == SpanningTree::none || up_[node].flow < up_[leaving].flow)) {
          leaving = node;
        }
      }
    }
    AXIAL_ASSERT(leaving != SpanningTree::none);  // every cycle has an arc that loses flow
    const Int128 step = up_[leaving].flow;
    for (const Node end : {entering.row, entering.column}) {
      for (Node node = end; node != apex; node = tree_.parent(node)) {
        up_[node].flow += (node < rows_) == (end < rows_) ? -step : step;
      }
    }
    const auto [inside, outside] =
        leaving < rows_ ? std::pair(entering.row, entering.column) : std::pair(entering.column, entering.row);
    TreeArc carried{step, entering.cost};
    for (Node node = inside;; node = tree_.parent(node)) {
      std::swap(carried, up_[node]);
      if (node == leaving) break;
    }
    const double shift = leaving < rows_ ? reduced_cost(entering) : -reduced_cost(entering);
    tree_.rehang(leaving, inside, outside, apex);
    if (2 * tree_.size(inside) <= nodes_) {
      tree_.for_each_below(inside, [&](Node node) { potential_[node] += shift; });
    } else {
      tree_.for_each_not_below(inside, [&](Node node) { potential_[node] -= shift; });
    }
  }

  std::function<double(const Cell&)> cost_;
  Run& run_;
  Node rows_;
  Node nodes_;
  std::size_t keep_;
  double unit_;
  double tolerance_ = 0;
  Int128 total_ = 0;
  std::vector<Arc> arcs_;
  std::unordered_set<std::uint64_t> known_;
  std::size_t next_arc_ = 0;
  SpanningTree tree_;
  std::vector<TreeArc> up_;  // from each node to its parent
  std::vector<double> potential_;
};

}  // namespace

std::unique_ptr<RestrictedLp> make_network_simplex(const RestrictedLp::Setup& setup) {
  return std::make_unique<NetworkSimplex>(setup);
}

}  // namespace axial::guided
