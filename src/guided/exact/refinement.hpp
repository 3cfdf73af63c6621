// The iterative refinement of Gleixner, Steffy and Wolter. Where amounts are negative or many cells violated, those
// errors are magnified and handed back to floating point, which takes far less time than exact pivots.
#pragma once

#include "guided/exact/exact_vertex.hpp"

namespace axial::guided {

/// Each step gives false if it has not moved the vertex.
class Refinement {
 public:
  Refinement(ExactVertex& vertex, FloatProblem& problem, const Suggestion& first, const Tuning& tuning, Run& run)
      : vertex_(vertex), problem_(problem), first_(first), tuning_(tuning), run_(run) {}

  /// Adopts the suggestion for `problem`, and refines its amounts where masses too small for doubles leave some
  /// negative.
  bool adopt(const Suggestion& suggestion, FloatProblem& problem);
  /// Exact reduced costs, magnified, show floating point what the costs themselves could not. They make a problem with
  /// the same optima, which gets a search of its own.
  bool refine_all_cells(const ExactVector& potentials, const std::vector<Cell>& violated);
  /// The same on the pool alone, where the tensor is too large or its violations too fine.
  bool refine_pool(const ExactVector& potentials);

 private:
  [[nodiscard]] Marginals cut_marginals() const;
  [[nodiscard]] std::optional<Basis> solve_pool(const std::function<double(const Column&)>& cost) const;
  /// The members in the basis, in order, and the full cells.
  [[nodiscard]] std::pair<std::vector<std::size_t>, std::vector<Cell>> state() const;

  ExactVertex& vertex_;
  FloatProblem& problem_;
  const Suggestion& first_;
  const Tuning& tuning_;
  Run& run_;
  std::size_t pool_refinements_ = 0;
  std::size_t whole_refinements_ = 0;
};

}  // namespace axial::guided
