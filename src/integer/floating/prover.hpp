// Turns a node's potentials into steps of the tree. Any potentials give a valid bound, so they are rounded to a few
// digits, and the bound is computed in integers. No step is written that the checker would refuse.
#pragma once

#include "integer/floating/node.hpp"

namespace axial::integer {

class Prover {
 public:
  explicit Prover(const MachinePart& part)
      : part_(part), wholes_(part.rows.size()), potentials_(part.rows.size() + 1) {}

  /// A leaf that shows that no plan of the node costs at most `cutoff`, if its potentials do.
  std::optional<BoundStep> cut_off(const Node& node, Int128 cutoff);
  /// A leaf that shows that it has no plan, if the ray does.
  std::optional<BoundStep> refute(const Node& node, std::span<const double> ray);
  /// Narrows the ranges of the idle cells, if that is worth a step. None of them moves.
  std::optional<BoundStep> narrow(Node& node, Int128 cutoff);

 private:
  /// To multiples of 2^shift, after they are multiplied by `factor`. False if they are too large.
  bool round(std::span<const double> potentials, double factor, int shift);
  [[nodiscard]] std::int64_t slack_of(std::uint32_t cell, bool with_costs) const;
  [[nodiscard]] Int128 bound(const Node& node, bool with_costs) const;
  [[nodiscard]] int shift_for(double error) const;

  const MachinePart& part_;
  std::vector<std::int64_t> wholes_;
  std::vector<std::int64_t> potentials_;  // those times 2^shift, and a last 0
};

}  // namespace axial::integer
