// The costs as machine numbers, for the parts that only suggest.
#pragma once

#include <limits>
#include <span>
#include <variant>
#include <vector>

#include "axial/problem.hpp"

namespace axial::guided {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Within a relative 2^-50 or an absolute 1e-300, but cut to ±1e300.
double approximate(const Rational& value);

/// The cost that the method minimises: negated for `max`.
Cost signed_cost(const Problem& problem, const Cell& cell);

class FloatCosts {
 public:
  /// A table's own storage where that holds machine numbers. +infinity forbids.
  using View = std::variant<std::span<const std::int32_t>, std::span<const std::int64_t>, std::span<const float>,
                            std::span<const double>>;

  explicit FloatCosts(const Problem& problem);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] int sign() const { return problem_.sense() == Sense::maximize ? -1 : 1; }
  [[nodiscard]] const View& term(std::size_t number) const { return views_[number]; }
  /// These two are signed like `signed_cost`.
  [[nodiscard]] double entry(std::size_t term, std::size_t position) const;
  [[nodiscard]] double at(const Cell& cell) const;

 private:
  const Problem& problem_;
  std::vector<std::vector<double>> approximations_;
  std::vector<View> views_;
};

}  // namespace axial::guided
