// A depth-first search of one subtree, in turns of limited work. Between turns it can give a waiting node away.
#pragma once

#include <deque>

#include "integer/floating/node_simplex.hpp"
#include "integer/floating/prover.hpp"

namespace axial::integer {

class Diver {
 public:
  /// What a turn brought.
  struct Report {
    double work = 0;
    std::uint64_t pivots = 0;
    std::uint64_t nodes = 0;
    std::size_t tree_bytes = 0;
    std::optional<std::pair<Amounts, Integer>> plan;  // with its cost
    std::optional<Part> undecided;                    // a node whose subtree must come next among the steps
  };

  Diver(const MachinePart& part, const Tuning& tuning) : part_(part), tuning_(tuning), simplex_(part), prover_(part) {}

  void start(Node node);
  void start_at_root() { start(simplex_.root()); }
  Report take_turn(double work, const Integer& cutoff, Steps& steps);

  [[nodiscard]] bool is_busy() const { return is_busy_; }
  /// The depth of the node that `give_away` gives: the one nearest the root, whose steps come after all of the others'.
  [[nodiscard]] std::optional<std::size_t> spare_depth() const;
  Node give_away();
  [[nodiscard]] std::size_t bytes() const;

 private:
  void set_cutoff(const Integer& cutoff);
  void advance();
  void finish_optimal();
  void branch(std::size_t position);
  void offer_plan();
  bool record(std::optional<BoundStep> step);
  void factor();
  void retry();
  void give_up();
  void enter_node();
  void next_node();

  const MachinePart& part_;
  const Tuning& tuning_;
  NodeSimplex simplex_;
  Prover prover_;
  bool is_busy_ = false;
  Node node_;
  std::deque<Node> waiting_;
  std::vector<Node> spent_;  // kept for their memory
  // Of the node at hand:
  std::size_t pivots_ = 0;
  double margin_ = 0;  // above the cutoff, from which a leaf is tried
  bool has_retried_ = false;
  // Of the turn:
  Integer cutoff_;
  Int128 grid_cutoff_ = 0;
  double float_cutoff_ = 0;
  Steps* steps_ = nullptr;
  Report report_;
};

}  // namespace axial::integer
