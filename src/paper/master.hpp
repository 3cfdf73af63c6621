// The master problem (7), (8), by the revised simplex method. Its columns are points of G, and it has one row for each
// index of the last axis. By Theorem 2 the weights then sum to 1 of themselves, so it needs no convexity row.
//
// Pivots are fraction-free (Bareiss): all entries share the basis's determinant as their denominator, and no gcd of
// polynomials is ever taken. Ties in the ratio test are broken lexicographically, as (19) does not remove them all.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/assertion.hpp"
#include "number/order.hpp"
#include "paper/level.hpp"
#include "paper/start_columns.hpp"
#include "paper/tuning.hpp"
#include "runtime/run.hpp"

namespace axial::paper {

/// The tableau is the paper's n_s x (n_s + 1) matrix (B^-1 | λ) with the row (π | objective) below it, as numerators
/// over det B. Scaling a column changes no choice, so a start column is held divided by T, and a vertex multiplied
/// by its denominator.
template <class Ring>
class Master {
 public:
  /// B^-1 g for a vertex of G, and last π g - γ, which is positive where (12) fails.
  struct Candidate {
    Vertex<Ring> vertex;
    std::vector<Ring> image;
    [[nodiscard]] bool improves() const { return image.back().sign() > 0; }
  };

  explicit Master(const Matrix<Ring>& marginals)
      : rows_(marginals.back().size()),
        start_(marginals),
        basis_(rows_),
        tableau_(rows_ + 1, std::vector<Ring>(rows_ + 1)) {
    for (std::size_t j = 0; j < rows_; ++j) {
      tableau_[j][j] = 1;                        // (10)
      tableau_[j].back() = marginals.back()[j];  // λ_j = a_j / T
    }
  }

  /// π = γ_B B^-1. New costs leave the basis feasible, which is the warm start.
  void set_costs(std::span<const Ring> costs) {
    costs_ = costs;
    std::ranges::fill(tableau_.back(), Ring());
    for (std::size_t i = 0; i < rows_; ++i) {
      const Ring cost = basis_[i] ? cost_of(*basis_[i]) : start_.price(i, costs);
      for (std::size_t j = 0; j <= rows_; ++j) tableau_.back()[j].add_product(cost, tableau_[i][j]);
    }
  }

  [[nodiscard]] std::span<const Ring> prices() const { return std::span(tableau_.back()).first(rows_); }
  /// Of `prices` and `objective`.
  [[nodiscard]] Ring price_denominator() const { return determinant_ * start_.denominator(); }
  [[nodiscard]] const Ring& objective() const { return tableau_.back().back(); }

  [[nodiscard]] Candidate evaluate(Vertex<Ring> vertex) const {
    const std::vector<Ring> column = column_of(vertex);
    std::vector<Ring> image(rows_ + 1);
    for (std::size_t i = 0; i <= rows_; ++i) {
      for (std::size_t j = 0; j < rows_; ++j) image[i].add_product(tableau_[i][j], column[j]);
    }
    image.back().subtract_product(cost_of(vertex), determinant_);
    return {std::move(vertex), std::move(image)};
  }

  /// g of (9).
  [[nodiscard]] std::vector<Ring> column_of(const Vertex<Ring>& vertex) const {
    std::vector<Ring> column(rows_);
    for (const auto& entry : vertex.entries) column[entry.position % rows_] += entry.amount;
    return column;
  }

  /// Brings the candidate into the basis, and returns the row that it takes.
  std::size_t pivot(Candidate candidate, Run& run) {
    Statistics& statistics = run.statistics;
    const std::size_t row = leaving_row(candidate.image, statistics);
    ++statistics.pivots;
    statistics.degenerate_pivots += tableau_[row].back().is_zero();
    eliminate(tableau_, candidate.image, row, determinant_, [&](std::size_t count, std::size_t work, const auto& task) {
      if (count * work > tuned::threaded_products) return run.parallel_for(count, task);
      for (std::size_t k = 0; k < count; ++k) task(k);
    });
    determinant_ = std::move(candidate.image[row]);
    basis_[row] = std::move(candidate.vertex);
    AXIAL_ASSERT(determinant_.sign() > 0 && is_lexicographically_positive());
    return row;
  }

  /// Whether each row of (λ | B^-1) starts with a positive entry: the invariant that rules out cycling.
  [[nodiscard]] bool is_lexicographically_positive() const {
    return std::all_of(tableau_.begin(), tableau_.end() - 1, [](const std::vector<Ring>& row) {
      return (row.back().is_zero() ? *std::ranges::find_if_not(row, &Ring::is_zero) : row.back()).sign() > 0;
    });
  }

  /// The λ of (5), over `weight_denominator`.
  [[nodiscard]] std::vector<Ring> weights() const {
    std::vector<Ring> weights;
    for (std::size_t i = 0; i < rows_; ++i) {
      weights.push_back(basis_[i] ? tableau_[i].back() * basis_[i]->denominator * start_.total() : tableau_[i].back());
    }
    return weights;
  }
  [[nodiscard]] Ring weight_denominator() const { return determinant_ * start_.total(); }

  /// The plan (5), times a positive factor. A cell may stand in it more than once.
  [[nodiscard]] std::vector<typename Vertex<Ring>::Entry> mixture() const {
    std::vector<typename Vertex<Ring>::Entry> plan;
    bool has_start_point = false;
    for (std::size_t i = 0; i < rows_; ++i) has_start_point |= !basis_[i] && !tableau_[i].back().is_zero();
    for (std::size_t i = 0; i < rows_; ++i) {
      Ring weight = tableau_[i].back();
      if (weight.is_zero()) continue;
      if (basis_[i]) {
        if (has_start_point) weight *= start_.denominator();
        for (const auto& entry : basis_[i]->entries) plan.push_back({entry.position, weight * entry.amount});
      } else {
        for (std::size_t k = 0; k < start_.products().size(); ++k) {
          plan.push_back({k * rows_ + i, weight * start_.products()[k]});
        }
      }
    }
    return plan;
  }

 private:
  /// γ of (9), in the scale of the start prices.
  [[nodiscard]] Ring cost_of(const Vertex<Ring>& vertex) const {
    Ring cost;
    for (const auto& entry : vertex.entries) cost.add_product(costs_[entry.position], entry.amount);
    return cost * start_.denominator();
  }

  /// The least ratio λ_i / image_i. Ties go to the lexicographically least row of B^-1 / image_i: those rows are
  /// independent, so one wins, (λ | B^-1) stays lexicographically positive, and no basis can come back.
  std::size_t leaving_row(const std::vector<Ring>& image, Statistics& statistics) const {
    std::vector<std::size_t> tied;
    for (std::size_t i = 0; i < rows_; ++i) {
      if (image[i].sign() > 0) tied.push_back(i);
    }
    const auto keep_least = [&](std::size_t j) {
      std::vector<std::size_t> least;
      for (const std::size_t i : tied) {
        const int order =
            least.empty() ? -1 : compare_products(tableau_[i][j], image[least[0]], tableau_[least[0]][j], image[i]);
        if (order < 0) least.clear();
        if (order <= 0) least.push_back(i);
      }
      tied = std::move(least);
    };
    keep_least(rows_);
    statistics.lexicographic_ties += tied.size() > 1;
    for (std::size_t j = 0; tied.size() > 1; ++j) keep_least(j);
    return tied.at(0);
  }

  std::size_t rows_;
  StartColumns<Ring> start_;
  std::vector<std::optional<Vertex<Ring>>> basis_;  // empty while row j holds its start column
  Matrix<Ring> tableau_;
  Ring determinant_ = 1;
  std::span<const Ring> costs_;
};

}  // namespace axial::paper
