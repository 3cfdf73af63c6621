// The restricted LP for two axes: the primal network simplex method. The indices of the longer axis ("rows") and of the
// other ("columns") are the nodes of a graph, cells are its arcs, and a basis is a spanning tree. An entering arc
// closes one cycle; flow moves round that cycle until an arc runs empty, and that arc leaves. The entering arc is the
// best of a block of the pool (Grigoriadis's block search). Flows are whole numbers, so only the potentials are
// rounded. An arc at its capacity enters by losing flow, and one may leave by filling up.
//
// A small pool may hold no plan at all, and its potentials would then run wild and fetch useless cells. So each column
// may hand its surplus to a root, or draw its shortfall from there, at prices that keep its potential in a box around
// the last one (the boxstep method of Marsten, Hogan and Blankenship). The box moves and widens in each round, until no
// flow passes the root. Until then the tree is many small ones, which makes pivots cheap.
#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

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
        capacity_(setup.capacity),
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
    bounds_.resize(capacity_ ? arcs_.size() : 0);
    sides_.resize(bounds_.size(), 1);
    kept_ = arcs_.size() + setup.kept;
    std::vector<Int128> amounts = whole_amounts();
    for (const Column& column : setup.columns) add(column);
    start_from_cheapest_arcs(std::move(amounts));
  }

  bool add(const Column& column) override {
    const Cell& cell = column.cell;
    const Arc arc{static_cast<Node>(cell[row_axis_]), rows_ + static_cast<Node>(cell[1 - row_axis_]), 0};
    if (!known_.insert(arc.key(column.overflows), arcs_.size())) return false;
    arcs_.push_back(arc);
    arcs_.back().cost = cost_(column);
    if (capacity_) {
      bounds_.push_back({column.overflows ? unlimited : whole_capacity(capacity_(cell)), column.overflows});
      sides_.push_back(1);
    }
    ++added_;
    return true;
  }

  bool improve(double /*effort*/) override {
    move_box();
    const std::size_t most_pivots = tuned::most_pivots_per_arc * arcs_.size();
    for (std::size_t pivots = 0; pivots < most_pivots; ++pivots) {
      if (!(capacity_ ? pivot<true>() : pivot<false>())) break;
      if (++run_.statistics.pivots % tuned::network_pivots_per_heartbeat == 0) run_.heartbeat();
    }
    recompute_potentials();
    AXIAL_ASSERT(tree_.is_consistent() && is_a_plan());
    return tree_.is_connected();
  }

  void trim() override {
    if (arcs_.size() - kept_ <= 2 * keep_) return;
    std::vector<double> reduced;
    for (std::size_t k = kept_; k < arcs_.size(); ++k) {
      if (!is_full(k)) reduced.push_back(reduced_cost(arcs_[k]));
    }
    if (reduced.size() <= 2 * keep_) return;
    const std::size_t keep = std::exchange(keep_, keep_ + keep_ / tuned::pool_growth_parts + 1);
    std::ranges::nth_element(reduced, reduced.begin() + static_cast<std::ptrdiff_t>(keep));
    const double bar = std::max(reduced[keep], tolerance_);
    std::vector<Node> below(arcs_.size(), SpanningTree::none);
    for (Node node = 0; node < root_; ++node) below[up_[node].arc] = node;
    std::uint32_t count = 0;
    known_.clear();
    for (std::size_t k = 0; k < arcs_.size(); ++k) {
      if (k >= kept_ && below[k] == SpanningTree::none && !is_full(k) && reduced_cost(arcs_[k]) > bar) continue;
      if (below[k] != SpanningTree::none) up_[below[k]].arc = count;
      known_.insert(arcs_[k].key(overflows(k)), count);
      if (capacity_) std::tie(bounds_[count], sides_[count]) = std::pair(bounds_[k], sides_[k]);
      arcs_[count++] = arcs_[k];
    }
    arcs_.resize(count);
    bounds_.resize(capacity_ ? count : 0);
    sides_.resize(bounds_.size());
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
      if (tree_.parent(node) == root_) continue;
      basis.push_back({column_of(up_[node].arc), static_cast<double>(up_[node].flow) / static_cast<double>(total_)});
    }
    return basis;
  }

  [[nodiscard]] std::vector<Cell> full() const override {
    std::vector<Cell> cells;
    for (std::size_t k = 0; k < sides_.size(); ++k) {
      if (is_full(k)) cells.push_back(column_of(k).cell);
    }
    return cells;
  }

  [[nodiscard]] std::vector<Column> pool() const override {
    std::vector<Column> columns;
    for (std::size_t k = first_cell_arc(); k < arcs_.size(); ++k) columns.push_back(column_of(k));
    return columns;
  }

 private:
  /// A cell leads from its row to its column.
  struct Arc {
    Node tail;
    Node head;
    double cost;
    [[nodiscard]] std::uint64_t key(bool overflows) const {
      return (std::uint64_t{tail} << 32 | head) << 1 | overflows;
    }
  };
  static constexpr Int128 unlimited = Int128{1} << 126;
  struct Bound {
    Int128 capacity = unlimited;
    bool overflows = false;
  };
  /// The arc between a node and its parent.
  struct TreeArc {
    Int128 flow = 0;
    double cost = 0;
    std::uint32_t arc = 0;
    bool leads_up = true;
  };
  /// A node's potential is that of `node` plus `offset`: a row's parent and the cost between them, or else itself.
  struct Anchor {
    Node node = SpanningTree::none;
    double offset = 0;
  };

  /// The pool starts with the two arcs between each column and the root.
  [[nodiscard]] std::uint32_t first_cell_arc() const { return 2 * columns_; }
  [[nodiscard]] bool is_full(std::size_t arc) const { return capacity_ && sides_[arc] < 0; }
  [[nodiscard]] bool overflows(std::size_t arc) const { return capacity_ && bounds_[arc].overflows; }
  [[nodiscard]] Column column_of(std::size_t arc) const {
    return {cell_of(arcs_[arc].tail, arcs_[arc].head), overflows(arc)};
  }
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
      whole = whole << tuned::mass_bits >> bits;
      const Int128 mass = Int128{mpz_getlimbn(whole.get_mpz_t(), 1)} << 64 | whole.get_ui();
      amounts.push_back((mass << tuned::perturbation_bits) + (is_row ? columns_ : 1));
      excess += is_row ? amounts.back() : -amounts.back();
      if (is_row) total_ += amounts.back();
    }
    *std::max_element(amounts.begin() + rows_, amounts.end()) += excess;
    return amounts;
  }

  /// Rounded up, so that capacities that just suffice still do. Its low bits stay clear of the perturbation.
  [[nodiscard]] Int128 whole_capacity(double share) const {
    if (share > 1) return unlimited;
    const double mass = share * tuned::capacity_margin * static_cast<double>(total_ >> tuned::perturbation_bits);
    return static_cast<Int128>(std::ceil(mass)) << tuned::perturbation_bits;
  }

  /// Each row sends all it has to its cheapest columns, and the root evens the columns out.
  void start_from_cheapest_arcs(std::vector<Int128> amounts) {
    std::vector<std::uint32_t> cheapest(rows_);  // arc 0 is no cell's
    for (std::uint32_t k = first_cell_arc(); k < arcs_.size(); ++k) {
      const Arc& arc = arcs_[k];
      if (cheapest[arc.tail] != 0 && reduced_cost(arc) >= 0) continue;
      anchors_[arc.tail] = {arc.head, arc.cost};
      cheapest[arc.tail] = k;
    }
    for (Node row = 0; row < rows_; ++row) {
      if (cheapest[row] == 0) cheapest[row] = arc_for({cell_of(row, rows_)});
    }
    if (capacity_) fill_narrow_arcs(cheapest, amounts);
    for (Node row = 0; row < rows_; ++row) {
      const Arc& arc = arcs_[cheapest[row]];
      hang(row, arc.head, {amounts[row], arc.cost, cheapest[row], true});
      amounts[arc.head] -= amounts[row];
    }
    for (Node column = rows_; column < root_; ++column) {
      const Int128 lacking = amounts[column];
      hang(column, root_, {lacking < 0 ? -lacking : lacking, 0, 2 * (column - rows_) + (lacking >= 0), lacking < 0});
    }
  }

  /// Fills each row's arcs, the cheapest first, until one has room for the rest. That one becomes `cheapest`.
  void fill_narrow_arcs(std::vector<std::uint32_t>& cheapest, std::vector<Int128>& amounts) {
    const auto fits = [&](Node row) {
      return sides_[cheapest[row]] > 0 && amounts[row] < bounds_[cheapest[row]].capacity;
    };
    std::vector<std::pair<double, std::uint32_t>> choices;
    for (std::uint32_t k = first_cell_arc(); k < arcs_.size(); ++k) {
      if (!fits(arcs_[k].tail)) choices.emplace_back(arcs_[k].cost + potential_[arcs_[k].head], k);
    }
    std::ranges::sort(choices);
    std::vector<bool> is_placed(rows_);
    for (const auto& [cost, k] : choices) {
      const Node row = arcs_[k].tail;
      if (is_placed[row]) continue;
      cheapest[row] = k;
      is_placed[row] = fits(row);
      if (is_placed[row]) continue;
      sides_[k] = -1;
      for (const Node node : {row, arcs_[k].head}) amounts[node] -= bounds_[k].capacity;
    }
    for (Node row = 0; row < rows_; ++row) {
      if (!fits(row)) cheapest[row] = arc_for({column_of(cheapest[row]).cell, true});
    }
  }

  /// For a column that is not in the pool yet.
  std::uint32_t arc_for(const Column& column) {
    add(column);
    return static_cast<std::uint32_t>(arcs_.size() - 1);
  }

  void hang(Node node, Node parent, const TreeArc& arc) {
    tree_.attach(node, parent);
    up_[node] = arc;
    if (tree_.is_row(node)) anchors_[node] = {parent, arc.cost};
  }

  void move_box() {
    // Pricing offers no forbidden cell, so a pool that long holds no plan may need some.
    if (++rounds_ > tuned::rounds_before_corner && !tree_.is_connected()) {
      if (corner_.empty()) corner_ = corner_columns(marginals_, capacity_);
      for (const Column& column : corner_) add(column);
    }
    const bool is_quiet = std::exchange(added_, 0) * tuned::quiet_nodes < root_;
    if (rounds_ > 1 && !tree_.is_connected()) box_ *= is_quiet ? tuned::quiet_box_growth : tuned::box_growth;
    // A constant in all potentials means nothing, and would only cost digits.
    const double drift = potential_[rows_];
    for (Node column = rows_; column < root_; ++column) {
      Arc* const pair = &arcs_[2 * (column - rows_)];
      pair[0].cost = box_ + (potential_[column] - drift);
      pair[1].cost = box_ - (potential_[column] - drift);
      if (tree_.parent(column) == root_) up_[column].cost = arcs_[up_[column].arc].cost;
    }
    recompute_potentials();
  }

  /// No flow is out of its bounds, and the cells carry the whole mass.
  [[nodiscard]] bool is_a_plan() const {
    Int128 carried = 0;
    for (Node node = 0; node < root_; ++node) {
      if (up_[node].flow < 0 || (capacity_ && up_[node].flow > bounds_[up_[node].arc].capacity)) return false;
      if (tree_.parent(node) != root_) carried += up_[node].flow;
    }
    for (std::size_t k = 0; k < sides_.size(); ++k) carried += is_full(k) ? bounds_[k].capacity : 0;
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

  /// The best arc of the next block whose reduced cost has the wrong sign.
  template <bool Bounded>
  std::optional<std::uint32_t> entering_arc() {
    const auto block = static_cast<std::size_t>(tuned::block_factor * std::sqrt(static_cast<double>(arcs_.size()))) + 1;
    std::size_t best = arcs_.size();
    double least = -tolerance_;
    for (std::size_t seen = 0; best == arcs_.size() && seen < arcs_.size();) {
      const std::size_t end = std::min(next_arc_ + block, arcs_.size());
      for (std::size_t k = next_arc_; k < end; ++k) {
        const double reduced = Bounded ? sides_[k] * reduced_cost(arcs_[k]) : reduced_cost(arcs_[k]);
        best = reduced < least ? k : best;
        least = std::min(least, reduced);
      }
      seen += end - next_arc_;
      next_arc_ = end == arcs_.size() ? 0 : end;
    }
    return best < arcs_.size() ? std::optional(static_cast<std::uint32_t>(best)) : std::nullopt;
  }

  /// False if no arc can enter.
  template <bool Bounded>
  bool pivot() {
    const auto entering = entering_arc<Bounded>();
    if (!entering) return false;
    // The flow goes down to `from`, over the entering arc, and up from `to`. It falls on arcs that lead the other way.
    const bool was_full = Bounded && is_full(*entering);
    const Node from = was_full ? arcs_[*entering].head : arcs_[*entering].tail;
    const Node to = was_full ? arcs_[*entering].tail : arcs_[*entering].head;
    const Node apex = tree_.apex(from, to);
    const auto for_each_in_cycle = [&](auto visit) {
      for (const bool at_from : {true, false}) {
        for (Node node = at_from ? from : to; node != apex; node = tree_.parent(node)) visit(node, at_from);
      }
    };
    const Int128 capacity = Bounded ? bounds_[*entering].capacity : unlimited;
    Int128 step = capacity;
    Node leaving = SpanningTree::none;
    bool leaves_at_from = false;
    for_each_in_cycle([&](Node node, bool at_from) {
      const TreeArc& arc = up_[node];
      const bool falls = arc.leads_up == at_from;
      if (!falls && (!Bounded || bounds_[arc.arc].capacity == unlimited)) return;
      const Int128 room = falls ? arc.flow : bounds_[arc.arc].capacity - arc.flow;
      if (room < step) std::tie(step, leaving, leaves_at_from) = std::tuple(room, node, at_from);
    });
    // Only the two arcs between a column and the root get here. They cost two boxes, so the potentials have drifted.
    if (step == unlimited) {
      recompute_potentials();
      return true;
    }
    for_each_in_cycle([&](Node node, bool at_from) { up_[node].flow += up_[node].leads_up == at_from ? -step : step; });
    if constexpr (Bounded) {
      sides_[*entering] = leaving == SpanningTree::none && !was_full ? -1 : 1;
      if (leaving == SpanningTree::none) return true;
      if (up_[leaving].leads_up != leaves_at_from) sides_[up_[leaving].arc] = -1;
    }
    exchange(leaving, *entering, leaves_at_from != was_full, was_full ? capacity - step : step);
    return true;
  }

  /// The part below the leaving arc now hangs from the entering one, so the path between them turns over.
  void exchange(Node leaving, std::uint32_t entering, bool has_tail, Int128 flow) {
    const Arc& arc = arcs_[entering];
    const double shift = has_tail ? reduced_cost(arc) : -reduced_cost(arc);
    const Node inside = has_tail ? arc.tail : arc.head;
    Node parent = has_tail ? arc.head : arc.tail;
    TreeArc carried{flow, arc.cost, entering, has_tail};
    for (Node node = inside; parent != leaving;) {
      const Node next = tree_.parent(node);
      const TreeArc old = up_[node];
      tree_.detach(node);
      hang(node, parent, carried);
      carried = {old.flow, old.cost, old.arc, !old.leads_up};
      parent = std::exchange(node, next);
    }
    tree_.for_each_below(inside, [&](Node node) { potential_[node] += shift; });  // a row's entry is never read
  }

  const Marginals& marginals_;
  std::function<double(const Column&)> cost_;
  Capacities capacity_;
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
  std::vector<Column> corner_;
  std::vector<Arc> arcs_;
  std::size_t kept_ = 0;  // the first arcs, which are never dropped
  // By arc, if there are capacities:
  std::vector<Bound> bounds_;
  std::vector<float> sides_;  // -1 if it is full and outside the tree, else 1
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
