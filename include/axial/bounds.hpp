// Bounds for a sum of risks whose distributions are known, but whose dependence is not. Each bound is the optimum of a
// problem with one axis for each risk. docs/risks.md has the formulas.
#pragma once

#include <string>
#include <vector>

#include "axial/analysis.hpp"

namespace axial {

/// A part of a distribution: with this probability, the loss lies from `low` to `high`.
struct Stretch {
  Rational probability;
  Limit low;   ///< Only the first stretch of a risk may have no lower end.
  Limit high;  ///< Only the last one may have no upper end.
  /// If an end is missing: at most how far the loss lies from the other end, on average within this stretch.
  Limit mean_reach = {};
  /// If an end is missing: at most the mean square of the loss's distance from the other end, within this stretch.
  Limit mean_square_reach = {};
  bool operator==(const Stretch&) const = default;
};

/// What is known of the distribution of one loss. Its stretches follow each other without overlap, and their
/// probabilities sum to 1.
struct Risk {
  std::vector<Stretch> stretches;
  std::string name = {};  ///< For people to read. It may be empty.
};

/// The distribution that gives each sample the same probability. Throws InputError if there is none.
Risk risk_from_samples(std::vector<Rational> samples);
/// The distribution whose quantile at `levels[k]` is `values[k]`. Nothing is assumed between two levels. Without the
/// level 0 or 1, the loss has no bound on that side. Throws InputError unless both lists rise, and the levels lie from
/// 0 to 1.
Risk risk_from_quantiles(const std::vector<Rational>& levels, const std::vector<Rational>& values);

/// A number that depends on how the risks X_1, ..., X_d with the sum S go together.
struct RiskMeasure {
  /// The formula, in which t is `level`.
  enum class Kind {
    tail_probability,  ///< P(S > t).
    value_at_risk,     ///< The quantile of S at t: the upper one for its greatest value, and the lower for its least.
    variance,          ///< That of S.
    stop_loss,         ///< The mean of max(S - t, 0).
    expected_maximum,  ///< The mean of max(X_1, ..., X_d).
  };

  Kind kind;
  Rational level = 0;
};

/// The least or the greatest value of a measure, over all ways in which the risks can depend on each other.
struct RiskBound {
  /// It lies in this interval. The two ends are equal if nothing had to be rounded.
  Interval value;
  /// The risks, each cut into the stretches that `dependence` speaks of.
  std::vector<Risk> risks;
  /// The scenarios, each with one stretch of each risk and a probability. Under them, the measure lies in `value` too.
  Plan dependence;
};

/// Finds a bound for two or more risks. Each risk is cut into about `parts` stretches at most; more of them narrow the
/// interval, and take longer. 0 picks a number that takes seconds. Throws InputError for risks that are malformed.
RiskBound risk_bound(const std::vector<Risk>& risks, const RiskMeasure& measure, Sense sense, std::size_t parts = 0,
                     const AnalysisOptions& options = {});

}  // namespace axial
