// The costs as machine numbers, for the parts that only suggest.
#pragma once

#include <limits>
#include <span>
#include <variant>
#include <vector>

#include "model/cost_storage.hpp"

namespace axial::guided {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Within a relative 2^-50 or an absolute 1e-300, but cut to ±1e300.
double approximate(const Rational& value);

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
  /// Gives use(a term's entries): its own storage where that holds machine numbers, and else doubles.
  template <class Use>
  auto visit(std::size_t term, Use use) const {
    return std::visit(
        [&]<class Value>(std::span<const Value> entries) {
          if constexpr (std::is_same_v<Value, PackedCost>) {
            return use(std::span<const double>(doubles_[term]));
          } else {
            return use(entries);
          }
        },
        views_[term]);
  }
  /// These two are signed like `signed_cost`.
  [[nodiscard]] double entry(std::size_t term, std::size_t position) const;
  [[nodiscard]] double at(const Cell& cell) const;

 private:
  const Problem& problem_;
  std::vector<CostStorage::Values> views_;
  std::vector<std::vector<double>> doubles_;  // by term; empty unless it needs them
};

}  // namespace axial::guided
