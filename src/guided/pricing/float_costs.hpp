// The costs as machine numbers, for the parts that only suggest.
#pragma once

#include <limits>
#include <span>
#include <variant>
#include <vector>

#include "guided/pricing/float_points.hpp"
#include "model/cost_storage.hpp"

namespace axial::guided {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Within a relative 2^-50 or an absolute 1e-300, but cut to ±1e300.
double approximate(const Rational& value);

/// amount / total likewise, for a total above 0.
double share_of(const Rational& amount, const Rational& total);

/// Each entry likewise; +infinity where it has none.
std::vector<double> approximations(const CostTable& table);

/// The cost that the method minimises: negated for `max`.
Cost signed_cost(const Problem& problem, const Cell& cell);

class FloatCosts {
 public:
  /// The numbers that the kernels take. +infinity forbids.
  using View = std::variant<std::span<const std::int32_t>, std::span<const std::int64_t>, std::span<const float>,
                            std::span<const double>>;

  explicit FloatCosts(const Problem& problem);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] int sign() const { return problem_.sense() == Sense::maximize ? -1 : 1; }
  /// Where they are priced by geometry. There are then no terms.
  [[nodiscard]] const std::optional<FloatPoints>& points() const { return points_; }
  [[nodiscard]] std::size_t terms() const { return tables_.size(); }
  /// Whether all are stored as integers.
  [[nodiscard]] bool are_whole() const;
  /// Gives use(a term's entries): its own storage where that holds machine numbers, and else doubles.
  template <class Use>
  auto visit(std::size_t term, Use use) const {
    return std::visit(
        [&]<class Value>(std::span<const Value> entries) {
          if constexpr (std::is_same_v<Value, PackedCost>) {
            return use(std::span<const double>());  // no view is packed
          } else {
            return use(entries);
          }
        },
        views_[term]);
  }
  /// These two are signed like `signed_cost`. Listed cells are one term, with an entry for each.
  [[nodiscard]] double entry(std::size_t term, std::size_t position) const;
  [[nodiscard]] double at(const Cell& cell) const;

  /// A cell that is full may have a negative reduced cost, and would crowd out those that pricing should find. This
  /// forbids the cells in their term until the next call; `at` still gives their cost. So it is with all cells of the
  /// capacity 0. Spare cells are ignored.
  void hide(const std::vector<Cell>& cells);
  /// Beside those that are hidden. The problem must have capacities.
  void hide_too(std::span<const Cell> cells);
  /// `at` as pricing sees it, in such a problem.
  [[nodiscard]] double shown(const Cell& cell) const { return entry(0, entry_of(cell).value()); }

 private:
  /// In the only term.
  [[nodiscard]] std::optional<std::size_t> entry_of(const Cell& cell) const;
  /// Unsigned, and whether hidden or not.
  [[nodiscard]] double stored(std::size_t entry) const;
  void hide_closed_cells();

  const Problem& problem_;
  std::optional<FloatPoints> points_;
  std::vector<const CostStorage*> tables_;
  std::vector<std::size_t> hidden_;
  std::vector<CostStorage::Values> views_;
  std::vector<std::vector<double>> doubles_;  // by term; empty unless it needs them
};

}  // namespace axial::guided
