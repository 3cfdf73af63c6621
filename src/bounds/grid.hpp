// Risks with whole values, as an outcome needs them.
//
// Each loss is first cut to a *frame*, a range outside which it seldom lies or no longer matters. Its stretches are
// then rounded down and up to a grid, whose points are the frame's lower end plus whole numbers of one step.
// Neighbouring stretches are merged into *parts*, until few enough are left.
#pragma once

#include <cstdint>

#include "axial/bounds.hpp"

namespace axial::bounds {

struct Frame {
  Rational low;
  Rational high;
};

/// The whole range of a risk, but without an end that has at most this probability and is long.
Frame frame_of(const Risk& risk, const Rational& rare);
Rational sum_of_lows(const std::vector<Frame>& frames);

/// What a frame cuts off at one end. Z is how far the loss lies beyond that end, or else 0.
struct Overhang {
  Rational probability;  // P(Z > 0) is at most this
  Interval mean;         // of Z
};
Overhang overhang_above(const Risk& risk, const Rational& end);
Overhang overhang_below(const Risk& risk, const Rational& end);

struct Part {
  Rational probability;
  // In steps from the frame's lower end:
  std::uint64_t low;
  std::uint64_t high;
  std::uint64_t typical;  // near the part's mean
};

class RiskGrid {
 public:
  /// How fine a grid is.
  struct Size {
    std::size_t parts;     // of each risk
    std::size_t outcomes;  // the steps in the range of outcomes that matters
    /// The most work that may be spent to avoid rounding. If all losses are single values on one grid, that grid is
    /// taken as long as (the number of its outcomes) * (the number of those values) is at most this.
    double exact_work;
    /// Merging keeps the mean of this power of the parts' widths low.
    double power = 1;
  };

  RiskGrid(const std::vector<Risk>& risks, std::vector<Frame> frames, const Rational& range, const Size& size);

  /// The problem with the values `end` of the parts, and with these costs of its outcomes.
  [[nodiscard]] Problem problem(std::uint64_t Part::*end, OutcomeCosts::Of of, CostTable costs, Sense sense) const;
  /// The mean, and the greatest value, of the sum of those values.
  [[nodiscard]] Rational mean(std::uint64_t Part::*end) const;
  [[nodiscard]] std::uint64_t greatest_sum(std::uint64_t Part::*end) const;
  [[nodiscard]] Marginals probabilities() const;
  /// Whether no value was rounded.
  [[nodiscard]] bool is_exact() const;

  std::vector<Frame> frames;  // with their upper ends rounded up to the grid
  Rational step;
  std::vector<std::vector<Part>> parts;  // by risk
};

/// The greatest step that puts all ends of stretches above the frames' lower ends on the grid, unless it is below
/// `least`.
Limit common_step(const std::vector<Risk>& risks, const std::vector<Frame>& frames, const Rational& least);
/// The least of the numbers 1, 2, 2.5, 5, 10, 20 and so on, in any decade, that is at least `value`, which must be
/// above 0.
Rational round_step(const Rational& value);

}  // namespace axial::bounds
