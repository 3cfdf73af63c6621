#include "engines/flow/capacitated_simplex.hpp"

#include <algorithm>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <cmath>
#include <numeric>
#include <span>

#include "engines/flow/cut.hpp"
#include "engines/network/block_search.hpp"
#include "engines/network/spanning_tree.hpp"
#include "engines/tolerances.hpp"
#include "model/base/large_vector.hpp"

namespace axial::guided {
namespace {

using Whole = std::int64_t;

class CapacitatedSimplex {
 public:
  CapacitatedSimplex(const Network<Whole>& network, std::uint32_t rows, Run& run)
      : network_(network),
        run_(run),
        root_(network.ground()),
        long_nodes_(std::max(rows, root_ - rows)),
        turn_(rows < long_nodes_ ? rows : 0),
        tree_(long_nodes_, root_ - long_nodes_),
        up_(root_),
        anchors_(root_ + 1),
        potentials_(root_ + 1) {}

  std::optional<FlowOrCut> solve(const std::vector<Whole>& guesses) {
    if (!take_arcs()) return std::nullopt;
    for (Node node = 0; node < guesses.size(); ++node) potentials_[own_number(node)] = guesses[node];
    Whole box = plant_first_tree();
    // If there is a flow, some optimal potentials are no farther out than the dearest path. A potential moves by
    // less than `box_growth` + 1 times the last box in all, which must not overflow.
    const Whole widest_box = 4 * (box + largest_cost_ * root_);
    while (box <= std::min(widest_box, Network<Whole>::largest / box_growth)) {
      const std::uint64_t pivots = run_.statistics.pivots;
      move_box(box);
      while (renew_candidates()) {
        pivot_among_candidates();
        // While the box is narrow, its exact optimum is not worth another look at all arcs.
        if (box < largest_cost_ && has_artificial_flow() && !can_enter()) break;
      }
      if (!has_artificial_flow()) return result();
      const bool is_quiet = (run_.statistics.pivots - pivots) * quiet_nodes < root_;
      if (auto cut =
              is_quiet && box >= largest_cost_ ? blocking_cut(network_, used_arcs(), excesses()) : std::nullopt) {
        return FlowOrCut{.cut = std::move(*cut)};
      }
      box += is_quiet ? box : 1 + box / box_growth;
    }
    return std::nullopt;
  }

 private:
  using Node = SpanningTree::Node;
  static constexpr Whole first_box = 4;  // in typical gaps between costs
  /// A box that is much wider than the potentials must move makes them swing, which takes many pivots. So it grows only
  /// by one part in this many, unless a round has taken less than one pivot for `quiet_nodes` nodes.
  static constexpr Whole box_growth = 10;
  static constexpr std::size_t quiet_nodes = 10;
  static constexpr std::size_t candidates_per_node = 8;
  static constexpr Mass ample = (Mass{1} << 62) - 1;

  /// An arc outside the tree, in the direction in which flow can be added. For a full arc that is against its own.
  struct Arc {
    Node from;
    Node to;
    Whole cost;
  };
  struct Bound {
    std::uint64_t capacity : 62;
    std::uint64_t is_full : 1;
    std::uint64_t is_artificial : 1;
  };
  /// The arc between a node and its parent.
  struct TreeArc {
    Mass room_up;  // how much more can go from the node to its parent
    Mass room_down;
    Whole cost_up;
    bool leads_up;  // its own direction
    bool is_artificial;

    [[nodiscard]] Mass flow() const { return leads_up ? room_down : room_up; }
    [[nodiscard]] TreeArc reversed() const { return {room_down, room_up, -cost_up, !leads_up, is_artificial}; }
  };
  /// A node's potential is potentials_[node] + offset. A long node has its parent there, and any other node itself.
  struct Anchor {
    Whole offset;
    Node node;
  };

  // SpanningTree wants the nodes of the longer axis first. If those are the columns, the numbers are turned round.
  [[nodiscard]] Node own_number(Node node) const {
    return node == root_ ? node : node >= turn_ ? node - turn_ : node + long_nodes_;
  }
  [[nodiscard]] Node given_number(Node node) const {
    return node == root_ ? node : node < root_ - turn_ ? node + turn_ : node - long_nodes_;
  }

  [[nodiscard]] Whole potential(Node node) const { return potentials_[anchors_[node].node] + anchors_[node].offset; }
  [[nodiscard]] Whole reduced_cost(const Arc& arc) const { return arc.cost + potential(arc.from) - potential(arc.to); }
  static Bound bound_of(Mass capacity, bool is_full, bool is_artificial) {
    return {static_cast<std::uint64_t>(capacity) & ample, is_full, is_artificial};
  }

  /// Copies the open arcs, grouped by their long nodes. A cell's capacity is cut to more than its row has, so that
  /// every cycle has a limit. Returns false if a flow could still overflow.
  bool take_arcs() {
    const auto for_each_arc = [&](auto visit) {
      for (Node tail = 0; tail < root_; ++tail) {
        const Node from = own_number(tail);
        for (std::uint32_t arc = network_.starts[tail]; arc < network_.starts[tail + 1]; ++arc) {
          const Node to = own_number(network_.heads[arc]);
          if (network_.costs[arc] < Network<Whole>::blocked) {
            visit(tail, arc, from, to, std::min({from, to, long_nodes_}));
          }
        }
      }
    };
    starts_.resize(long_nodes_ + 3);
    for_each_arc([&](Node, std::uint32_t, Node, Node, Node group) { ++starts_[group + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    arcs_ = large_vector<Arc>(starts_.back() + root_);  // with room for the artificial arcs
    bounds_ = large_vector<Bound>(arcs_.size());
    arcs_.resize(starts_.back());
    bounds_.resize(arcs_.size());
    double all_capacities = 0;
    for_each_arc([&](Node tail, std::uint32_t arc, Node from, Node to, Node group) {
      const Mass capacity =
          to == root_ ? network_.widths[tail] : std::min(network_.capacity(tail, arc), network_.supplies[tail] + 1);
      const std::uint32_t place = starts_[group + 1]++;
      arcs_[place] = {from, to, network_.costs[arc]};
      bounds_[place] = bound_of(capacity, false, false);
      all_capacities += static_cast<double>(capacity);
      largest_cost_ = std::max(largest_cost_, std::abs(network_.costs[arc]));
    });
    return all_capacities < 0x1p60;
  }

  /// Each long node fills its arcs, the cheapest first, until one can take the rest. That one is its arc in the tree.
  /// Returns a first width for the box: a few times the median gap between a node's last arc and its next.
  Whole plant_first_tree() {
    std::vector<Mass> excess(root_ + 1);
    for (Node node = 0; node <= root_; ++node) {
      excess[own_number(node)] = network_.supplies[node];
      anchors_[node] = {0, node};
    }
    std::vector<std::uint32_t> taken;
    std::vector<std::pair<Whole, std::uint32_t>> choices;
    const auto is_dearer = [](const auto& left, const auto& right) { return left.first > right.first; };
    std::vector<Whole> gaps{1};
    for (Node node = 0; node < long_nodes_; ++node) {
      const bool sends = turn_ == 0;
      choices.clear();
      for (std::uint32_t k = starts_[node]; k < starts_[node + 1]; ++k) {
        if (sends || arcs_[k].to == node) {
          choices.emplace_back(arcs_[k].cost + (sends ? -potentials_[arcs_[k].to] : potentials_[arcs_[k].from]), k);
        }
      }
      std::ranges::make_heap(choices, is_dearer);
      Whole price = 0;
      while (excess[node] != 0 && !choices.empty()) {
        std::ranges::pop_heap(choices, is_dearer);
        const std::uint32_t k = choices.back().second;
        price = choices.back().first;
        choices.pop_back();
        const Arc arc = arcs_[k];
        const auto capacity = static_cast<Mass>(bounds_[k].capacity);
        const Mass flow = std::min(capacity, std::abs(excess[node]));
        excess[arc.from] -= flow;
        excess[arc.to] += flow;
        if (flow == capacity) {
          turn_round(k);
          continue;
        }
        const TreeArc forward{capacity - flow, flow, arc.cost, true, false};
        hang(node, arc.from ^ arc.to ^ node, sends ? forward : forward.reversed());
        taken.push_back(k);
      }
      if (!choices.empty()) gaps.push_back(choices[0].first - price);
      potentials_[node] = sends ? -price : price;
    }
    for (auto k = taken.rbegin(); k != taken.rend(); ++k) {
      arcs_[*k] = arcs_.back();
      bounds_[*k] = bounds_.back();
      arcs_.pop_back();
      bounds_.pop_back();
    }
    for (Node node = root_; node-- > 0;) {
      if (tree_.parent(node) == SpanningTree::none) hang_from_root(node, excess[node]);
    }
    std::ranges::nth_element(gaps, gaps.begin() + std::ssize(gaps) / 2);
    return std::max<Whole>(1, first_box * gaps[gaps.size() / 2]);
  }

  /// An empty arc of the tree leads up, so that each node can send more to the root. With the rule in `pivot`, such a
  /// tree stays so, and the method cannot cycle (Cunningham's strongly feasible trees).
  void hang_from_root(Node node, Mass excess) {
    const bool leads_up = excess >= 0;
    const TreeArc forward{ample - std::abs(excess), std::abs(excess), 0, true, true};
    TreeArc arc = leads_up ? forward : forward.reversed();
    arc.cost_up = -potentials_[node];
    hang(node, root_, arc);
    if (tree_.is_row(node)) return;
    arcs_.push_back(leads_up ? Arc{root_, node, 0} : Arc{node, root_, 0});
    bounds_.push_back(bound_of(ample, false, true));
    swap_arcs(arcs_.size() - 1, candidates_++);
  }

  void hang(Node node, Node parent, const TreeArc& arc) {
    tree_.attach(node, parent);
    up_[node] = arc;
    if (tree_.is_row(node)) anchors_[node] = {-arc.cost_up, parent};
  }

  void turn_round(std::size_t k) {
    arcs_[k] = {arcs_[k].to, arcs_[k].from, -arcs_[k].cost};
    bounds_[k].is_full ^= 1;
  }

  void swap_arcs(std::size_t first, std::size_t second) {
    std::swap(arcs_[first], arcs_[second]);
    std::swap(bounds_[first], bounds_[second]);
  }

  /// Gives each artificial arc the reduced cost `box`. All that are outside the tree are candidates.
  void move_box(Whole box) {
    for (std::size_t k = 0; k < candidates_; ++k) {
      if (bounds_[k].is_artificial) arcs_[k].cost += box - reduced_cost(arcs_[k]);
    }
    for (Node node = 0; node < root_; ++node) {
      TreeArc& arc = up_[node];
      if (!arc.is_artificial) continue;
      const Whole shift = arc.leads_up ? -box : box;
      arc.cost_up -= shift;
      move_subtree(node, shift);
      if (tree_.is_row(node)) anchors_[node].offset += shift;
    }
  }

  void move_subtree(Node top, Whole shift) {
    // A long node's entry in `potentials_` is never read, so it may change with the others.
    blocks_.note_moved(tree_.for_each_below(top, [&](Node node) { potentials_[node] += shift; }));
  }

  [[nodiscard]] bool has_artificial_flow() const {
    return std::ranges::any_of(up_, [](const TreeArc& arc) { return arc.is_artificial && arc.flow() > 0; });
  }

  /// Moves the arcs that can enter to the front, and those that are nearest to it. Returns whether any can enter.
  bool renew_candidates() {
    constexpr std::size_t sample_stride = 61;
    const std::size_t wanted = candidates_per_node * root_;
    Whole bar = Network<Whole>::blocked;
    if (arcs_.size() > 2 * wanted) {
      std::vector<Whole> sample;
      for (std::size_t k = 0; k < arcs_.size(); k += sample_stride) sample.push_back(reduced_cost(arcs_[k]));
      const auto last = sample.begin() + static_cast<std::ptrdiff_t>(wanted / sample_stride);
      std::ranges::nth_element(sample, last);
      bar = std::max<Whole>(*last, 0);
    }
    const std::size_t before = std::exchange(candidates_, 0);
    Whole least = 0;
    for (std::size_t k = 0; k < arcs_.size(); ++k) {
      const Whole own = reduced_cost(arcs_[k]);
      if (own >= bar && !(k < before && bounds_[k].is_artificial)) continue;
      least = std::min(least, own);
      swap_arcs(k, candidates_++);
    }
    blocks_.rewind();
    run_.heartbeat();
    return least < 0;
  }

  [[nodiscard]] bool can_enter() const {
    return std::ranges::any_of(std::span(arcs_.data(), candidates_),
                               [&](const Arc& arc) { return reduced_cost(arc) < 0; });
  }

  /// As the potentials move, other arcs come near. So this stops after a few pivots for each node.
  void pivot_among_candidates() {
    const double least_block = std::sqrt(static_cast<double>(candidates_)) / 2;
    for (std::size_t pivots = 0; pivots < 2 * std::size_t{root_}; ++pivots) {
      const auto arc =
          blocks_.best(candidates_, least_block, Whole{0}, [&](std::size_t k) { return reduced_cost(arcs_[k]); });
      if (!arc) return;
      pivot(*arc);
      if (++run_.statistics.pivots % pivots_per_heartbeat == 0) run_.heartbeat();
    }
  }

  /// The cycle runs from the apex down to the arc's start, along the arc, and up to the apex again. Of the arcs that
  /// limit its flow, the last one leaves.
  void pivot(std::size_t k) {
    const Arc arc = arcs_[k];
    const auto capacity = static_cast<Mass>(bounds_[k].capacity);
    const Node apex = tree_.apex(arc.from, arc.to);
    Mass step = capacity;
    Node leaving = SpanningTree::none;
    bool leaves_before_arc = false;
    for (Node node = arc.from; node != apex; node = tree_.parent(node)) {
      if (up_[node].room_down < step) {
        std::tie(step, leaving, leaves_before_arc) = std::tuple(up_[node].room_down, node, true);
      }
    }
    for (Node node = arc.to; node != apex; node = tree_.parent(node)) {
      if (up_[node].room_up <= step) {
        std::tie(step, leaving, leaves_before_arc) = std::tuple(up_[node].room_up, node, false);
      }
    }
    for (const auto& [start, upward] : {std::pair(arc.from, -step), std::pair(arc.to, step)}) {
      for (Node node = start; node != apex && step != 0; node = tree_.parent(node)) {
        up_[node].room_up -= upward;
        up_[node].room_down += upward;
      }
    }
    if (leaving == SpanningTree::none) return turn_round(k);

    const TreeArc forward{capacity - step, step, arc.cost, !bounds_[k].is_full, bounds_[k].is_artificial != 0};
    const Whole shift = leaves_before_arc ? -reduced_cost(arc) : reduced_cost(arc);
    const TreeArc old = leaves_before_arc ? up_[leaving] : up_[leaving].reversed();  // in the direction that has room
    arcs_[k] = leaves_before_arc ? Arc{leaving, tree_.parent(leaving), old.cost_up}
                                 : Arc{tree_.parent(leaving), leaving, old.cost_up};
    bounds_[k] = bound_of(old.room_up, !old.leads_up, old.is_artificial);
    const Node inside = leaves_before_arc ? arc.from : arc.to;
    rehang(inside, leaving, arc.from ^ arc.to ^ inside, leaves_before_arc ? forward : forward.reversed());
    move_subtree(inside, shift);
  }

  /// The subtree of `top` now hangs from `parent` by its node `inside`, so the path between the two is reversed.
  void rehang(Node inside, Node top, Node parent, TreeArc arc) {
    for (Node node = inside; parent != top;) {
      const Node next = tree_.parent(node);
      const TreeArc old = up_[node];
      tree_.detach(node);
      hang(node, parent, arc);
      arc = old.reversed();
      parent = std::exchange(node, next);
    }
  }

  // The next three speak of the nodes by their given numbers.

  /// The arcs of the network that carry flow, sorted by their ends.
  [[nodiscard]] std::vector<UsedArc> used_arcs() const {
    std::vector<UsedArc> used;
    const auto add = [&](Node one, Node other, Mass flow) {
      const auto [tail, head] = std::minmax({given_number(one), given_number(other)});
      if (flow > 0) used.push_back({tail, head, flow, 0});
    };
    for (std::size_t k = 0; k < arcs_.size(); ++k) {
      if (bounds_[k].is_full) add(arcs_[k].from, arcs_[k].to, static_cast<Mass>(bounds_[k].capacity));
    }
    for (Node node = 0; node < root_; ++node) {
      if (!up_[node].is_artificial) add(node, tree_.parent(node), up_[node].flow());
    }
    boost::sort::pdqsort_branchless(used.begin(), used.end(), [](const UsedArc& left, const UsedArc& right) {
      return (std::uint64_t{left.tail} << 32 | left.head) < (std::uint64_t{right.tail} << 32 | right.head);
    });
    return used;
  }

  /// What each node sends along its artificial arc, less what it gets there.
  [[nodiscard]] std::vector<Mass> excesses() const {
    std::vector<Mass> excess(root_);
    for (Node node = 0; node < root_; ++node) {
      const TreeArc& arc = up_[node];
      if (arc.is_artificial) excess[given_number(node)] = arc.leads_up ? arc.flow() : -arc.flow();
    }
    return excess;
  }

  [[nodiscard]] FlowOrCut result() const {
    FlowOrCut flow{used_arcs()};
    std::erase_if(flow.arcs, [&](const UsedArc& arc) { return arc.head == root_; });
    for (Node node = 0; node < root_; ++node) flow.potentials.push_back(potential(own_number(node)));
    return flow;
  }

  const Network<Whole>& network_;
  Run& run_;
  Node root_;
  Node long_nodes_;
  Node turn_;  // the given number of the first long node
  SpanningTree tree_;
  std::vector<TreeArc> up_;
  std::vector<Anchor> anchors_;
  std::vector<Whole> potentials_;
  // The arcs outside the tree. One that leaves the tree takes the place of the one that enters.
  std::vector<Arc> arcs_;
  std::vector<Bound> bounds_;
  std::vector<std::uint32_t> starts_;  // where the arcs of each long node start, before the first pivot
  Whole largest_cost_ = 0;
  std::size_t candidates_ = 0;  // they are the first arcs
  BlockSearch blocks_;
};

}  // namespace

std::optional<FlowOrCut> by_capacitated_simplex(const Network<Whole>& network, std::uint32_t rows,
                                                const std::vector<Whole>& guesses, Run& run) {
  return CapacitatedSimplex(network, rows, run).solve(guesses);
}

}  // namespace axial::guided
