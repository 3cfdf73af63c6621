// The restricted LP for two axes: the primal network simplex method. The indices of the longer axis ("rows") and of the
// other ("columns") are the nodes of a graph, cells are its arcs, and a basis is a spanning tree. An entering arc
// closes one cycle; flow moves round that cycle until an arc runs empty, and that arc leaves. The entering arc is the
// best of a block of the pool (Grigoriadis's block search). Flows are whole numbers, so only the potentials are
// rounded.
//
// A small pool may hold no plan at all, and its potentials would then run wild and fetch useless cells. So each column
// may hand its surplus to a root, or draw its shortfall from there, at prices that keep its potential in a box around
// the last one (the boxstep method of Marsten, Hogan and Blankenship). The box moves and widens in each round, until no
// flow passes the root. Until then the tree is many small ones, which makes pivots cheap.
#include <algorithm>
#include <cmath>
#include <span>

#include "guided/floating/key_map.hpp"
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
      : marginals_(setup.marginals),
        cost_(setup.cost),
        run_(setup.run),
        row_axis_(marginals_[0].size() < marginals_[1].size() ? 1 : 0),
        rows_(static_cast<Node>(marginals_[row_axis_].size())),
        columns_(static_cast<Node>(marginals_[1 - row_axis_].size())),
        root_(rows_ + columns_),
        keep_(setup.tuning.pool_factor * root_ / tuned::network_pool_divisor),
        unit_(setup.unit),
        box_(tuned::first_box * setup.unit),
        tree_(rows_, columns_),
        up_(root_ + 1),
        anchors_(root_ + 1),
        potential_(root_ + 1) {
    for (Node node = rows_; node <= root_; ++node) anchors_[node] = {node, 0};
    for (Node column = rows_; column < root_; ++column) {
      potential_[column] = -setup.potentials[place_of(column)];
      arcs_.insert(arcs_.end(), {{column, root_, 0}, {root_, column, 0}});
    }
    for (const Cell& cell : setup.cells) add(cell);
    start_from_cheapest_arcs();
  }

  bool add(const Cell& cell) override {
    const Arc arc{static_cast<Node>(cell[row_axis_]), rows_ + static_cast<Node>(cell[1 - row_axis_]), 0};
    if (!known_.insert(arc.key(), arcs_.size())) return false;
    arcs_.push_back(arc);
    arcs_.back().cost = cost_(cell);
    ++added_;
    return true;
  }

  bool improve(double /*effort*/) override {
    move_box();
    const std::size_t most_pivots = tuned::most_pivots_per_arc * arcs_.size();
    for (std::size_t pivots = 0; pivots < most_pivots; ++pivots) {
      const Arc* entering = entering_arc();
      if (entering == nullptr) break;
      pivot(*entering);
      if (++run_.statistics.pivots % tuned::network_pivots_per_heartbeat == 0) run_.heartbeat();
    }
    recompute_potentials();
    AXIAL_ASSERT(tree_.is_consistent() && is_a_plan());
    return tree_.is_connected();
  }

  void trim() override {
    if (cell_arcs().size() <= 2 * keep_) return;
    const std::size_t keep = std::exchange(keep_, keep_ + keep_ / tuned::pool_growth_parts + 1);
    std::vector<double> reduced;
    for (const Arc& arc : cell_arcs()) reduced.push_back(reduced_cost(arc));
    std::ranges::nth_element(reduced, reduced.begin() + static_cast<std::ptrdiff_t>(keep));
    const double bar = std::max(reduced[keep], tolerance_);
    std::erase_if(arcs_, [&](const Arc& arc) { return tree_.is_row(arc.tail) && reduced_cost(arc) > bar; });
    known_.clear();
    for (std::size_t k = 2 * columns_; k < arcs_.size(); ++k) known_.insert(arcs_[k].key(), k);
    next_arc_ = 0;
  }

  [[nodiscard]] std::vector<double> potentials() const override {
    std::vector<double> potentials(root_);
    for (Node node = 0; node < root_; ++node) {
      potentials[place_of(node)] = tree_.is_row(node) ? potential(node) : -potential(node);
    }
    return potentials;
  }

  [[nodiscard]] double tolerance() const override { return tolerance_; }

  [[nodiscard]] std::vector<Basic> basis() const override {
    std::vector<Basic> basis;
    for (Node node = 0; node < root_; ++node) {
      const Node parent = tree_.parent(node);
      if (parent == root_) continue;
      basis.push_back({cell_of(std::min(node, parent), std::max(node, parent)),
                       static_cast<double>(up_[node].flow) / static_cast<double>(total_)});
    }
    return basis;
  }

  [[nodiscard]] std::vector<Cell> pool() const override {
    std::vector<Cell> cells;
    for (const Arc& arc : cell_arcs()) cells.push_back(cell_of(arc.tail, arc.head));
    return cells;
  }

 private:
  /// A cell leads from its row to its column.
  struct Arc {
    Node tail;
    Node head;
    double cost;
    [[nodiscard]] std::uint64_t key() const { return std::uint64_t{tail} << 32 | head; }
  };
  /// The arc between a node and its parent.
  struct TreeArc {
    Int128 flow = 0;
    double cost = 0;
    bool leads_up = true;
  };
  /// A node's potential is that of `node` plus `offset`: a row's parent and the cost between them, or else itself.
  struct Anchor {
    Node node = SpanningTree::none;
    double offset = 0;
  };

  /// The pool starts with the two arcs between each column and the root.
  [[nodiscard]] std::span<const Arc> cell_arcs() const { return std::span(arcs_).subspan(2 * columns_); }
  [[nodiscard]] Cell cell_of(Node row, Node column) const {
    return row_axis_ == 0 ? Cell{row, column - rows_} : Cell{column - rows_, row};
  }
  /// In the problem's list of all indices.
  [[nodiscard]] std::size_t place_of(Node node) const {
    return row_axis_ == 0 ? node : tree_.is_row(node) ? columns_ + node : node - rows_;
  }
  /// Columns hold theirs negated, so that moving a subtree adds one number to all its nodes.
  [[nodiscard]] double potential(Node node) const { return potential_[anchors_[node].node] + anchors_[node].offset; }
  [[nodiscard]] double reduced_cost(const Arc& arc) const {
    return arc.cost - potential(arc.tail) + potential_[arc.head];
  }

  /// The marginals as whole numbers, exactly where they fit. The bits below hold a perturbation under which no part of
  /// the nodes balances by itself. So no cell of a basis is empty, and every pivot on them makes progress.
  std::vector<Int128> whole_amounts() {
    const CommonDenominator scale(marginals_);
    const std::size_t bits = mpz_sizeinbase(scale.numerator_of(sum_of(marginals_[1 - row_axis_])).get_mpz_t(), 2);
    std::vector<Int128> amounts;
    Int128 excess = 0;
    for (Node node = 0; node < root_; ++node) {
      const bool is_row = tree_.is_row(node);
      mpz_class whole =
          scale.numerator_of(is_row ? marginals_[row_axis_][node] : marginals_[1 - row_axis_][node - rows_]);
      if (bits > tuned::mass_bits) whole >>= bits - tuned::mass_bits;
      const Int128 mass = Int128{mpz_getlimbn(whole.get_mpz_t(), 1)} << 64 | whole.get_ui();
      amounts.push_back((mass << tuned::perturbation_bits) + (is_row ? columns_ : 1));
      excess += is_row ? amounts.back() : -amounts.back();
      if (is_row) total_ += amounts.back();
    }
    *std::max_element(amounts.begin() + rows_, amounts.end()) += excess;
    return amounts;
  }

  /// Each row sends all it has to its cheapest column, and the root evens the columns out.
  void start_from_cheapest_arcs() {
    for (const Arc& arc : cell_arcs()) {
      if (anchors_[arc.tail].node == SpanningTree::none || reduced_cost(arc) < 0) {
        anchors_[arc.tail] = {arc.head, arc.cost};
      }
    }
    std::vector<Int128> amounts = whole_amounts();
    for (Node row = 0; row < rows_; ++row) {
      if (anchors_[row].node == SpanningTree::none) anchors_[row] = {rows_, cost_(cell_of(row, rows_))};
      hang(row, anchors_[row].node, {amounts[row], anchors_[row].offset, true});
      amounts[anchors_[row].node] -= amounts[row];
    }
    for (Node column = rows_; column < root_; ++column) {
      const Int128 lacking = amounts[column];
      hang(column, root_, {lacking < 0 ? -lacking : lacking, 0, lacking < 0});
    }
  }

  void hang(Node node, Node parent, const TreeArc& arc) {
    tree_.attach(node, parent);
    up_[node] = arc;
    if (tree_.is_row(node)) anchors_[node] = {parent, arc.cost};
  }

  void move_box() {
    // Pricing offers no forbidden cell, so a pool that long holds no plan may need some.
    if (++rounds_ > tuned::rounds_before_corner && !tree_.is_connected()) {
      if (corner_.empty()) corner_ = corner_cells(marginals_);
      for (const Cell& cell : corner_) add(cell);
    }
    const bool is_quiet = std::exchange(added_, 0) * tuned::quiet_nodes < root_;
    if (rounds_ > 1 && !tree_.is_connected()) box_ *= is_quiet ? tuned::quiet_box_growth : tuned::box_growth;
    // A constant in all potentials means nothing, and would only cost digits.
    const double drift = potential_[rows_];
    for (Node column = rows_; column < root_; ++column) {
      Arc* const pair = &arcs_[2 * (column - rows_)];
      pair[0].cost = box_ + (potential_[column] - drift);
      pair[1].cost = box_ - (potential_[column] - drift);
      if (tree_.parent(column) == root_) up_[column].cost = pair[up_[column].leads_up ? 0 : 1].cost;
    }
    recompute_potentials();
  }

  /// No flow is negative, and the cells carry the whole mass.
  [[nodiscard]] bool is_a_plan() const {
    Int128 carried = 0;
    for (Node node = 0; node < root_; ++node) {
      if (up_[node].flow < 0) return false;
      if (tree_.parent(node) != root_) carried += up_[node].flow;
    }
    return carried == total_;
  }

  void recompute_potentials() {
    double largest = 0;
    tree_.for_each_below(root_, [&](Node node) {
      if (tree_.is_row(node) || node == root_) return;
      potential_[node] = potential(tree_.parent(node)) + (up_[node].leads_up ? up_[node].cost : -up_[node].cost);
      largest = std::max(largest, std::abs(potential_[node]));
    });
    for (Node row = 0; row < rows_; ++row) largest = std::max(largest, std::abs(potential(row)));
    tolerance_ = tuned::slack_tolerance * unit_ + tuned::tree_potential_error * largest;
  }

  /// The best arc of the next block that has a negative reduced cost.
  const Arc* entering_arc() {
    const auto block = static_cast<std::size_t>(tuned::block_factor * std::sqrt(static_cast<double>(arcs_.size()))) + 1;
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
    const Node apex = tree_.apex(entering.tail, entering.head);
    // The flow goes down to the tail and up from the head, so it falls on the arcs that lead the other way.
    Node leaving = SpanningTree::none;
    bool leaves_at_tail = false;
    for (const bool from_tail : {true, false}) {
      for (Node node = from_tail ? entering.tail : entering.head; node != apex; node = tree_.parent(node)) {
        if (up_[node].leads_up != from_tail || (leaving != SpanningTree::none && up_[node].flow >= up_[leaving].flow)) {
          continue;
        }
        leaving = node;
        leaves_at_tail = from_tail;
      }
    }
    // Only the two arcs between a column and the root have none. They cost two boxes, so the potentials have drifted.
    if (leaving == SpanningTree::none) return recompute_potentials();
    const Int128 step = up_[leaving].flow;
    for (const bool from_tail : {true, false}) {
      for (Node node = from_tail ? entering.tail : entering.head; node != apex; node = tree_.parent(node)) {
        up_[node].flow += up_[node].leads_up == from_tail ? -step : step;
      }
    }

    // The part below the leaving arc now hangs from the entering one, so the path between them turns over.
    const double shift = leaves_at_tail ? reduced_cost(entering) : -reduced_cost(entering);
    const Node inside = leaves_at_tail ? entering.tail : entering.head;
    Node parent = leaves_at_tail ? entering.head : entering.tail;
    TreeArc carried{step, entering.cost, leaves_at_tail};
    for (Node node = inside; parent != leaving;) {
      const Node next = tree_.parent(node);
      const TreeArc old = up_[node];
      tree_.detach(node);
      hang(node, parent, carried);
      carried = {old.flow, old.cost, !old.leads_up};
      parent = std::exchange(node, next);
    }
    tree_.for_each_below(inside, [&](Node node) { potential_[node] += shift; });  // a row's entry is never read
  }

  const Marginals& marginals_;
  std::function<double(const Cell&)> cost_;
  Run& run_;
  std::size_t row_axis_;
  Node rows_;
  Node columns_;
  Node root_;
  std::size_t keep_;
  double unit_;
  double box_;  // half its width
  double tolerance_ = 0;
  std::size_t rounds_ = 0;
  std::size_t added_ = 0;  // since the last round
  Int128 total_ = 0;
  std::vector<Cell> corner_;
  std::vector<Arc> arcs_;
  KeyMap known_;
  std::size_t next_arc_ = 0;
  SpanningTree tree_;
  std::vector<TreeArc> up_;
  std::vector<Anchor> anchors_;
  std::vector<double> potential_;
};

}  // namespace

std::unique_ptr<RestrictedLp> make_network_simplex(const RestrictedLp::Setup& setup) {
  return std::make_unique<NetworkSimplex>(setup);
}

}  // namespace axial::guided
