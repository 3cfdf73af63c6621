// Where the cost terms fall into two groups that share a single exact axis, each group is a problem of its own: that
// axis's marginal is fixed, so any two plans can be joined along it. A chain or a tree falls into two-axis problems.
#pragma once

#include <array>
#include <optional>

#include "axial/certificate.hpp"

namespace axial::guided {

struct Block {
  std::vector<std::size_t> axes;  // of the whole problem; the shared one first
  Problem problem;
};

std::optional<std::array<Block, 2>> split_in_two(const Problem& problem);

/// A block's proof of infeasibility, as one for the whole problem.
Infeasible lifted(const Problem& whole, const Block& block, const Infeasible& proof);

/// Joins two plans that share one axis, by the corner rule at each of its indices, so two vertices give a vertex. Their
/// cells have the index 0 on the other plan's axes.
Plan joined_along(std::size_t axis, std::size_t size, const std::array<Plan, 2>& plans);

Optimal joined(const Problem& whole, const std::array<Block, 2>& blocks, const std::array<Optimal, 2>& answers);

}  // namespace axial::guided
