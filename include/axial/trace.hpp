// The steps of the paper's method, with each quantity under the paper's name. `SolveOptions::on_step` gets them.
// docs/paper.md goes through an example.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "axial/problem.hpp"

namespace axial {

/// A member of Q(ε) in lowest terms. Each list has the coefficients of 1, ε, ε², and so on, and ends with one that is
/// not 0. The denominator's first coefficient that is not 0 is 1.
struct Symbolic {
  std::vector<Rational> numerator = {};
  std::vector<Rational> denominator = {1};
  bool operator==(const Symbolic&) const = default;
};

/// Writes the number as text, such as "1 - ε/3" or "(1/2)/(1 + 2ε)".
std::string to_string(const Symbolic& value);

/// A column of a master's basis: the start point j of (10), or the vertex ξ^(σ) of G, where σ counts from 1.
struct BasisColumn {
  bool is_start = true;
  std::size_t number = 0;
};

/// One step. Its cells and rows are those of its own level.
struct TraceStep {
  /// A note on the run, in words.
  struct Remark {
    std::string text;
  };
  /// An axis's amounts under the perturbation (19).
  struct Marginal {
    std::size_t axis = 0;
    std::vector<Symbolic> amounts;
  };
  /// The master (7), (8) at the start of an iteration. It has a row for each index of the level's last axis.
  struct Master {
    std::size_t iteration = 0;  ///< It counts from 1, over all solves of this level.
    std::vector<BasisColumn> basis;
    std::vector<Symbolic> weights;               ///< λ = B^-1 a
    std::vector<Symbolic> prices;                ///< π = γ_B B^-1
    std::vector<Symbolic> costs;                 ///< γ_B, by (9) and (11)
    std::vector<std::vector<Symbolic>> inverse;  ///< B^-1, by row
    Symbolic objective;                          ///< (7)
  };
  /// The costs of the subproblem (15), (16), by Theorem 5. The steps of the next level follow.
  struct Subproblem {
    /// One cell of the subproblem.
    struct Entry {
      Cell cell;          ///< Without the last axis.
      Symbolic cost;      ///< q, the least p - π along the last axis
      std::size_t index;  ///< r*, the first index that attains it
    };
    std::vector<Entry> entries;
  };
  /// The subproblem's minimum (15). Condition (13) holds just if that is not negative.
  struct Test {
    Symbolic minimum;
    bool holds = false;
  };
  /// The vertex (17) enters the master's basis.
  struct Pivot {
    BasisColumn entering;
    std::vector<std::pair<Cell, Symbolic>> vertex;  ///< ξ
    std::vector<Symbolic> column;                   ///< g of (9)
    Symbolic cost;                                  ///< γ of (9)
    std::vector<Symbolic> image;                    ///< B^-1 g
    std::vector<std::optional<Symbolic>> ratios;    ///< λ / B^-1 g, in the rows where B^-1 g is positive
    std::size_t row = 0;                            ///< One with the least ratio.
    BasisColumn leaving;
    bool is_tied = false;  ///< Several rows have the least ratio, and the lexicographic rule has chosen.
  };
  /// A pivot of the transport simplex method, where that solves a level of two axes.
  struct Transport {
    Cell entering;
    Symbolic reduced_cost;
    Cell leaving;
    Symbolic amount;  ///< θ, which the entering cell gets.
  };

  std::size_t depth = 0;          ///< 0 for the whole problem, 1 for its subproblem, and so on.
  std::vector<std::size_t> axes;  ///< The problem's axes that this level has, in its order.
  std::variant<Remark, Marginal, Master, Subproblem, Test, Pivot, Transport> what;
};

/// The step as `SolveOptions::trace` gets it: indented by its level, and with the problem's labels where it has some.
/// Other indices count from 0, or as in the paper from 1.
std::vector<std::string> trace_lines(const TraceStep& step, const Problem& problem, bool count_from_1 = false);

}  // namespace axial
