// The restricted LP for two axes: the primal network simplex method. The indices of the longer axis ("rows") and of the
// other ("columns") are the nodes of a graph, cells are its arcs, and a basis is a spanning tree. An entering arc
// (arc_pricing.hpp) closes one cycle; flow moves round that cycle until an arc runs empty, and that arc leaves. Flows
// are whole numbers, so only the potentials are rounded. An arc at its capacity enters by losing flow, and one may
// leave by filling up.
//
// A small pool may hold no plan at all, and its potentials would then run wild and fetch useless cells. So each column
// may hand its surplus to a root, or draw its shortfall from there, at prices that keep its potential in a box around
// the last one (the boxstep method of Marsten, Hogan and Blankenship). The box moves and widens in each round, until no
// flow passes the root. Until then the tree is many small ones, which makes pivots cheap.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <tuple>

#include "engines/key_map.hpp"
#include "engines/network/arc_pricing.hpp"
#include "engines/network/far_potentials.hpp"
#include "engines/network/spanning_tree.hpp"
#include "engines/restricted_lp.hpp"
#include "engines/tolerances.hpp"
#include "model/base/assertion.hpp"
#include "model/corner_rule.hpp"
#include "model/storage/cost_storage.hpp"
#include "model/storage/rationals.hpp"

namespace axial::guided {
namespace {

/// The first box is this many units wide on each side. It grows by the second factor in each round that ends with flow
/// through the root.
constexpr double first_box = 1;
constexpr double box_growth = 2;
/// A start with a basis has nearly a plan in its pool, so its potentials cannot run wild, and its first box is wider.
constexpr double box_around_basis = 16;
/// If pricing added less than one cell for this many nodes, the pool can bear a far wider box, which then grows by the
/// second factor.
constexpr std::size_t quiet_nodes = 20;
constexpr double quiet_box_growth = 5;
/// After this many rounds the box is far wider than a pool of allowed cells should need.
constexpr std::size_t rounds_before_corner = 12;
/// This limit is reached only if rounding errors make the method cycle.
constexpr std::size_t most_pivots_per_arc = 100;
/// A capacity is multiplied by this, which covers its rounding errors.
constexpr double capacity_margin = 1 + 1e-14;
/// A flow has 128 bits: the first number of them for its mass, and below those the second for a perturbation of up to
/// rows * columns.
constexpr std::size_t mass_bits = 80;
constexpr int perturbation_bits = 44;

using Node = SpanningTree::Node;

class NetworkSimplex final : public RestrictedLp {
 public:
  explicit NetworkSimplex(const Setup& setup)
      : RestrictedLp(setup),
        marginals_(setup.marginals),
        has_bounds_(problem_.has_bounds()),
        run_(setup.run),
        row_axis_(marginals_[0].size() < marginals_[1].size() ? 1 : 0),
        rows_(static_cast<Node>(marginals_[row_axis_].size())),
        columns_(static_cast<Node>(marginals_[1 - row_axis_].size())),
        root_(rows_ + columns_),
        unit_(setup.start.unit),
        box_((setup.start.basis.columns.empty() ? first_box : box_around_basis) * unit_),
        far_parts_(far_parts_of(setup.start, marginals_[0].size())),
        pricing_(setup.tuning.candidates_per_node * root_, first_cell_arc()),
        tree_(rows_, columns_),
        up_(root_ + 1),
        anchors_(root_ + 1),
        potential_(root_ + 1) {
    for (Node node = rows_; node <= root_; ++node) anchors_[node] = {node, 0};
    for (Node column = rows_; column < root_; ++column) {
      potential_[column] = far_parts_[place_of(column)] - setup.start.potentials[place_of(column)];
      arcs_.insert(arcs_.end(), {{column, root_, 0}, {root_, column, 0}});
    }
    bounds_.resize(has_bounds_ ? arcs_.size() : 0);
    sides_.resize(bounds_.size(), 1);
    std::vector<Int128> amounts = whole_amounts();
    total_ = std::accumulate(amounts.begin(), amounts.begin() + rows_, Int128{0});
    for (Cell& cell : problem_.balance.spare_cells()) add({std::move(cell)});
    const std::size_t expected_arcs = arcs_.size() + setup.start.cells.size() + setup.start.basis.columns.size();
    known_.reserve(expected_arcs);
    arcs_.reserve(2 * expected_arcs);
    bounds_.reserve(has_bounds_ ? 2 * expected_arcs : 0);
    for (Column column; const Cell& cell : setup.start.cells) {
      column.cell = cell;
      add(column);
    }
    plant_first_tree(setup.start.basis, std::move(amounts));
  }

  bool add(const Column& column) override {
    const Cell& cell = column.cell;
    const Arc arc = arc_of(cell);
    if (!known_.insert(arc.key(column.overflows), arcs_.size())) return false;
    arcs_.push_back(arc);
    arcs_.back().cost = capped_cost(column) - problem_.sum_at(far_parts_, cell);
    if (has_bounds_) {
      bounds_.push_back({column.overflows ? unlimited : whole_capacity(problem_.capacity(cell)), column.overflows});
      sides_.push_back(1);
    }
    ++added_;
    return true;
  }

  bool improve(double /*effort*/) override {
    move_box();
    has_bounds_ ? pivot_to_optimum<true>() : pivot_to_optimum<false>();
    recompute_potentials();
    AXIAL_ASSERT(tree_.is_consistent() && is_a_plan());
    return tree_.is_connected();
  }

  [[nodiscard]] std::vector<double> potentials() const override {
    std::vector<double> potentials = far_parts_;
    for (Node node = 0; node < root_; ++node) {
      potentials[place_of(node)] += tree_.is_row(node) ? potential(node) : -potential(node);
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
  /// The arc of a cell, which leads from its row to its column.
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
  /// A node's potential is potential_[node] + offset. For a row, `node` is its parent and `offset` the cost of the arc
  /// between them. A column is its own anchor.
  struct Anchor {
    Node node = SpanningTree::none;
    double offset = 0;
  };

  /// The pool starts with two artificial arcs between each column and the root. The cells' arcs follow.
  [[nodiscard]] std::uint32_t first_cell_arc() const { return 2 * columns_; }
  [[nodiscard]] bool is_full(std::size_t arc) const { return has_bounds_ && sides_[arc] < 0; }
  [[nodiscard]] bool overflows(std::size_t arc) const { return has_bounds_ && bounds_[arc].overflows; }
  [[nodiscard]] Column column_of(std::size_t arc) const {
    return {cell_of(arcs_[arc].tail, arcs_[arc].head), overflows(arc)};
  }
  [[nodiscard]] Cell cell_of(Node row, Node column) const {
    return row_axis_ == 0 ? Cell{row, column - rows_} : Cell{column - rows_, row};
  }
  /// The node's place in the problem's list of all indices.
  [[nodiscard]] std::size_t place_of(Node node) const {
    return row_axis_ == 0 ? node : tree_.is_row(node) ? columns_ + node : node - rows_;
  }
  /// A column's potential is stored negated, so that a pivot adds the same number to all nodes of a subtree.
  [[nodiscard]] double potential(Node node) const { return potential_[anchors_[node].node] + anchors_[node].offset; }
  [[nodiscard]] double reduced_cost(const Arc& arc) const {
    return arc.cost - potential(arc.tail) + potential_[arc.head];
  }

  /// Scales the marginals to whole numbers, exactly if they fit. The lowest bits hold a perturbation under which no
  /// proper subset of the nodes balances. So no basic cell is empty, and no pivot on cells is degenerate.
  [[nodiscard]] std::vector<Int128> whole_amounts() const {
    const CommonDenominator scale(marginals_);
    const std::size_t bits = mpz_sizeinbase(scale.numerator_of(sum_of(marginals_[1 - row_axis_])).get_mpz_t(), 2);
    std::vector<Int128> amounts;
    Int128 excess = 0;
    for (Node node = 0; node < root_; ++node) {
      const bool is_row = tree_.is_row(node);
      mpz_class whole =
          scale.numerator_of(is_row ? marginals_[row_axis_][node] : marginals_[1 - row_axis_][node - rows_]);
      whole = whole << mass_bits >> bits;
      const Int128 mass = Int128{mpz_getlimbn(whole.get_mpz_t(), 1)} << 64 | whole.get_ui();
      amounts.push_back((mass << perturbation_bits) + (is_row ? columns_ : 1));
      excess += is_row ? amounts.back() : -amounts.back();
    }
    *std::max_element(amounts.begin() + rows_, amounts.end()) += excess;
    return amounts;
  }

  /// Scales a capacity to a whole number. It is rounded up, so that capacities that just suffice still do, and its
  /// lowest bits are 0, which keeps the perturbation intact.
  [[nodiscard]] Int128 whole_capacity(double share) const {
    if (share > 1) return unlimited;
    const double mass = share * capacity_margin * static_cast<double>(total_ >> perturbation_bits);
    return static_cast<Int128>(std::ceil(mass)) << perturbation_bits;
  }

  /// Makes the first tree. It has the arcs of `basis` as far as they close no cycle and their flows are within bounds.
  /// Every other row sends all it has to its cheapest columns, and the root evens out the columns.
  void plant_first_tree(const Basis& basis, std::vector<Int128> amounts) {
    // From here on, `amounts` has what each node must still send, so it is negative where a column lacks mass.
    for (Node column = rows_; column < root_; ++column) amounts[column] = -amounts[column];
    for (const Cell& cell : basis.full) fill_if_possible(arc_for({cell}), amounts);
    std::vector<std::vector<std::uint32_t>> arcs_at(basis.columns.empty() ? 0 : root_);
    for (const Column& column : basis.columns) {
      const std::uint32_t k = arc_for(column);
      for (const Node node : {arcs_[k].tail, arcs_[k].head}) arcs_at[node].push_back(k);
    }
    // A search from each column lists the nodes of the forest, parents first. Arc 0 is no cell's, and stands for none.
    std::vector<std::uint32_t> arc_up(root_);
    std::vector<bool> is_listed(root_);
    std::vector<Node> order;
    for (Node top = rows_; top < root_; ++top) {
      if (is_listed[top]) continue;
      is_listed[order.emplace_back(top)] = true;
      for (std::size_t place = order.size() - 1; place < order.size() && !arcs_at.empty(); ++place) {
        for (const std::uint32_t k : arcs_at[order[place]]) {
          const Node next = arcs_[k].tail ^ arcs_[k].head ^ order[place];
          if (is_listed[next] || is_full(k)) continue;
          is_listed[order.emplace_back(next)] = true;
          arc_up[next] = k;
        }
      }
    }
    choose_cheapest_arcs(arc_up, amounts);
    for (Node row = 0; row < rows_; ++row) {
      if (!is_listed[row]) order.push_back(row);
    }
    for (auto node = order.rbegin(); node != order.rend(); ++node) {
      if (tree_.is_row(*node) && !arcs_at.empty()) shed_columns(*node, arcs_at[*node], arc_up, amounts);
      send_up(*node, arc_up[*node], amounts);
    }
    for (const Node node : order) {
      const std::uint32_t k = arc_up[node];
      const bool sends = amounts[node] > 0;
      const Int128 flow = sends ? amounts[node] : -amounts[node];
      if (k == 0) hang(node, root_, {flow, 0, 2 * (node - rows_) + !sends, sends});
      if (k != 0) hang(node, arcs_[k].tail ^ arcs_[k].head ^ node, {flow, arcs_[k].cost, k, sends});
    }
  }

  [[nodiscard]] Int128 capacity_of(std::uint32_t arc) const { return has_bounds_ ? bounds_[arc].capacity : unlimited; }

  /// Puts an arc at its capacity, unless that would take all that its row has left.
  bool fill_if_possible(std::uint32_t k, std::vector<Int128>& amounts) {
    if (is_full(k) || capacity_of(k) >= amounts[arcs_[k].tail]) return false;
    sides_[k] = -1;
    amounts[arcs_[k].tail] -= capacity_of(k);
    amounts[arcs_[k].head] += capacity_of(k);
    return true;
  }

  /// Each row that has no arc yet fills its arcs, the cheapest first, until one can take the rest. That one is chosen.
  void choose_cheapest_arcs(std::vector<std::uint32_t>& chosen, std::vector<Int128>& amounts) {
    const auto price = [&](std::uint32_t k) { return arcs_[k].cost + potential_[arcs_[k].head]; };
    std::vector<std::uint32_t> cheapest(rows_);
    for (std::uint32_t k = first_cell_arc(); k < arcs_.size(); ++k) {
      std::uint32_t& best = cheapest[arcs_[k].tail];
      if (!is_full(k) && (best == 0 || price(k) < price(best))) best = k;
    }
    for (Node row = 0; row < rows_; ++row) {
      if (chosen[row] == 0 && amounts[row] < capacity_of(cheapest[row])) chosen[row] = cheapest[row];
    }
    std::vector<std::pair<double, std::uint32_t>> choices;
    for (std::uint32_t k = first_cell_arc(); has_bounds_ && k < arcs_.size(); ++k) {
      if (chosen[arcs_[k].tail] == 0 && !is_full(k)) choices.emplace_back(price(k), k);
    }
    std::ranges::sort(choices);
    for (const auto& [unused, k] : choices) {
      if (chosen[arcs_[k].tail] == 0 && !fill_if_possible(k, amounts)) chosen[arcs_[k].tail] = k;
    }
    for (Node row = 0; row < rows_; ++row) {
      if (chosen[row] == 0) chosen[row] = arc_for({cell_of(row, rows_), has_bounds_});
    }
  }

  /// A row must have mass left for its own arc. Until it has, it hands the columns below it over to the root.
  void shed_columns(Node row, const std::vector<std::uint32_t>& arcs, std::vector<std::uint32_t>& arc_up,
                    std::vector<Int128>& amounts) const {
    for (const std::uint32_t k : arcs) {
      if (amounts[row] > 0) return;
      if (arc_up[arcs_[k].head] != k) continue;
      arc_up[arcs_[k].head] = 0;
      amounts[row] -= amounts[arcs_[k].head];
    }
  }

  /// Passes what a node's subtree must send on to its parent. If the arc between them cannot carry that, a column goes
  /// to the root, and a row gets an overflow arc.
  void send_up(Node node, std::uint32_t& arc, std::vector<Int128>& amounts) {
    if (arc == 0) return;
    const Int128 flow = tree_.is_row(node) ? amounts[node] : -amounts[node];
    if (flow <= 0 || flow >= capacity_of(arc)) {
      arc = tree_.is_row(node) ? arc_for({column_of(arc).cell, true}) : 0;
    }
    if (arc != 0) amounts[arcs_[arc].tail ^ arcs_[arc].head ^ node] += amounts[node];
  }

  /// Adds the column to the pool if it is not there.
  std::uint32_t arc_for(const Column& column) {
    add(column);
    return static_cast<std::uint32_t>(known_.find(arc_of(column.cell).key(column.overflows)).value());
  }

  [[nodiscard]] Arc arc_of(const Cell& cell) const {
    return {static_cast<Node>(cell[row_axis_]), rows_ + static_cast<Node>(cell[1 - row_axis_]), 0};
  }

  void hang(Node node, Node parent, const TreeArc& arc) {
    tree_.attach(node, parent);
    up_[node] = arc;
    if (tree_.is_row(node)) anchors_[node] = {parent, arc.cost};
  }

  /// Adds the cells of the corner rule for the perturbed amounts. Those for the true marginals would not do: where the
  /// rule meets a tie, they may have no way to carry the perturbation, and the box would then widen without end.
  void add_corner_plan() {
    const std::vector<Int128> amounts = whole_amounts();
    std::vector<std::vector<Int128>> by_axis(2);
    by_axis[row_axis_].assign(amounts.begin(), amounts.begin() + rows_);
    by_axis[1 - row_axis_].assign(amounts.begin() + rows_, amounts.end());
    for (const auto& [cell, amount] : corner_rule(std::move(by_axis))) add(problem_.unlimited_column(cell));
  }

  void move_box() {
    // Pricing never offers a forbidden cell. If the pool has held no plan for many rounds, the corner rule's cells are
    // added, forbidden or not, so that it holds one.
    if (++rounds_ > rounds_before_corner && !tree_.is_connected() && !std::exchange(has_corner_plan_, true)) {
      add_corner_plan();
    }
    const bool is_quiet = std::exchange(added_, 0) * quiet_nodes < root_;
    if (rounds_ > 1 && !tree_.is_connected()) box_ *= is_quiet ? quiet_box_growth : box_growth;
    // Adding a constant to all potentials changes no reduced cost, so that constant is taken out before it costs
    // precision.
    const double drift = potential_[rows_];
    for (Node column = rows_; column < root_; ++column) {
      Arc* const pair = &arcs_[2 * (column - rows_)];
      pair[0].cost = box_ + (potential_[column] - drift);
      pair[1].cost = box_ - (potential_[column] - drift);
      if (tree_.parent(column) == root_) up_[column].cost = arcs_[up_[column].arc].cost;
    }
    recompute_potentials();
  }

  /// Whether every flow is within its bounds, and the cells' arcs carry all that the rows send.
  [[nodiscard]] bool is_a_plan() const {
    Int128 carried = 0;
    for (Node node = 0; node < root_; ++node) {
      if (up_[node].flow < 0 || (has_bounds_ && up_[node].flow > bounds_[up_[node].arc].capacity)) return false;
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
    tolerance_ = slack_tolerance * unit_ + tree_potential_error * largest;
  }

  /// The function from an arc to its slack, as arc_pricing.hpp takes it.
  template <bool Bounded>
  [[nodiscard]] auto slacks() const {
    return
        [this](std::size_t arc) { return Bounded ? sides_[arc] * reduced_cost(arcs_[arc]) : reduced_cost(arcs_[arc]); };
  }

  template <bool Bounded>
  void pivot_to_optimum() {
    const std::size_t most_pivots = most_pivots_per_arc * arcs_.size();
    for (std::size_t pivots = 0; pivots < most_pivots && pricing_.renew(arcs_.size(), slacks<Bounded>(), tolerance_);) {
      // As the potentials move, other arcs come near. So the candidates are renewed after one pivot for each node.
      for (const std::size_t stop = pivots + root_; pivots++ < stop && pivot<Bounded>();) {
        if (++run_.statistics.pivots % pivots_per_heartbeat == 0) run_.heartbeat();
      }
    }
  }

  /// One primal pivot. Returns false if no candidate can enter.
  template <bool Bounded>
  bool pivot() {
    const auto entering = pricing_.entering(slacks<Bounded>(), tolerance_);
    if (!entering) return false;
    // The cycle runs from the apex down to `from`, over the entering arc, and from `to` up to the apex. The flow falls
    // on the arcs that point against that direction.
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
    // The only cycle without a limit is that of the two arcs between a column and the root. Its true cost is positive,
    // so rounding errors must have spoilt the potentials.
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

  /// Exchanges two arcs in the tree. The subtree below the leaving arc now hangs from the entering arc, so the path
  /// between the two is reversed.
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
    // A row's entry in `potential_` is never read, so it may change with the others.
    pricing_.note_moved(tree_.for_each_below(inside, [&](Node node) { potential_[node] += shift; }));
  }

  const Marginals& marginals_;
  bool has_bounds_;
  Run& run_;
  std::size_t row_axis_;
  Node rows_;
  Node columns_;
  Node root_;
  double unit_;
  double box_;                     // half the width of the box in which the potentials may move
  std::vector<double> far_parts_;  // by index: what is taken off its costs and its potential
  double tolerance_ = 0;
  std::size_t rounds_ = 0;
  std::size_t added_ = 0;  // the cells added since the last round
  Int128 total_ = 0;
  bool has_corner_plan_ = false;
  std::vector<Arc> arcs_;
  // By arc, if there are capacities:
  std::vector<Bound> bounds_;
  std::vector<float> sides_;  // -1 for a nonbasic arc at its capacity, else 1
  KeyMap known_;
  ArcPricing pricing_;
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
