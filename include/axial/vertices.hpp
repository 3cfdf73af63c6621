// The vertices of the polytope of all plans, with its edges and its symmetries. docs/laboratory.md has examples.
#pragma once

#include <map>

#include "axial/analysis.hpp"

namespace axial {

/// Which vertices to list, and what to say about each.
struct VertexOptions {
  /// Lists one vertex of each class. Two vertices are in one class if exchanges lead from one to the other: of indices
  /// with equal amounts on an axis, and of axes with the same amounts. It needs (1), (2) with no forbidden cell.
  bool up_to_symmetry = false;
  /// Fills in `ListedVertex::neighbours`. It needs a problem without ranges, a total and capacities.
  bool edges = false;
};

/// One vertex of the list.
struct ListedVertex {
  Plan plan;
  /// How many vertices its class has. That is 1 unless the list is up to symmetry.
  mpz_class copies = 1;
  /// Each edge of the vertex has one entry: the place in the list of the vertex at its other end, or of that vertex's
  /// class. The places count from 0, are sorted, and may lie further on in the list.
  std::vector<std::size_t> neighbours = {};
};

/// Counts over the vertices that have been listed so far. All but `listed` count each copy.
struct VertexCensus {
  std::size_t listed = 0;
  mpz_class vertices;
  /// Those with fewer positive cells than Theorem 4's bound. It is counted only for (1), (2).
  mpz_class degenerate;
  /// If the edges are asked for, the sum of the vertices' degrees. At the end that is twice the number of edges.
  mpz_class degrees;
  std::map<std::size_t, mpz_class> by_cells;      ///< By the number of positive cells.
  std::map<mpz_class, mpz_class> by_denominator;  ///< By the least common denominator of the amounts.
};

/// Lists all vertices, each once and only when it is asked for. The checker has accepted each as a plan.
class Vertices {
 public:
  /// Lists the vertices of a problem, whose costs matter only where they forbid a cell. Throws InputError for a problem
  /// in whole numbers, for one past the limit on cells, and for options that do not apply.
  explicit Vertices(const Problem& problem, const VertexOptions& options = {});
  /// Lists the vertices of the polytope of all plans that meet these marginals.
  explicit Vertices(const Marginals& marginals, const VertexOptions& options = {});

  /// Finds the next vertex, or nothing after the last. If this throws, a later call goes on where it stopped.
  std::optional<ListedVertex> next(const AnalysisOptions& options = {});
  /// The counts over the vertices so far.
  [[nodiscard]] const VertexCensus& census() const;

 private:
  std::shared_ptr<class VertexList> list_;
};

}  // namespace axial
