// The measures that are the mean of a function of the outcome. Each is the optimum of a problem on the grid.
//
// All but the variance can only rise if a loss rises. So the true bound lies between those for the losses rounded down
// and rounded up, once what the frames cut off is allowed for.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "bounds/question.hpp"
#include "bounds/risks.hpp"
#include "model/storage/cost_storage.hpp"
#include "model/storage/rationals.hpp"
#include "model/whole.hpp"

namespace axial::bounds {
namespace {

using End = std::uint64_t Part::*;
using Of = OutcomeCosts::Of;

/// By default all risks together have this many parts, or the second number if they are equal, as the problem then has
/// the rows of only one. Each has from the third to the fourth number.
constexpr std::size_t usual_parts = 800;
constexpr std::size_t usual_equal_parts = 2000;
constexpr std::size_t fewest_parts = 8;
constexpr std::size_t most_usual_parts = 300;
/// A grid has this many outcomes for each part, so that rounding loses less than merging does.
constexpr std::size_t outcomes_per_part = 2;
constexpr std::size_t fewest_outcomes = 2500;
constexpr double exact_solving_work = 2e7;
/// A frame may cut off an end that has one part in so many of the probability.
constexpr long rare_for_means = 10'000;
constexpr long rare_for_probabilities = 1'000'000;

RiskGrid grid_for(const Question& question, std::vector<Frame> frames, const Rational& range, double power = 1) {
  const std::size_t count = question.risks.size();
  const std::size_t usual = (count > 2 && are_all_equal(question.risks) ? usual_equal_parts : usual_parts) / count;
  const std::size_t parts = question.parts > 0 ? question.parts : std::clamp(usual, fewest_parts, most_usual_parts);
  return {question.risks,
          std::move(frames),
          range,
          {parts, std::max(fewest_outcomes, outcomes_per_part * parts * count),
           question.parts > 0 ? 0 : exact_solving_work, power}};
}

std::vector<Frame> frames_of(const std::vector<Risk>& risks, long rarity) {
  return for_each_risk(risks, [&](std::size_t k) { return frame_of(risks[k], Rational(1, rarity)); });
}

/// The grid for a function of the sum that is constant or linear beyond the level. A loss then no longer matters if it
/// takes the sum past the level by itself.
RiskGrid grid_up_to_level(const Question& question, long rarity) {
  std::vector<Frame> frames = frames_of(question.risks, rarity);
  const Rational reach = std::max<Rational>(question.level - sum_of_lows(frames), 0);
  Rational range;
  for (std::size_t k = 0; k < frames.size(); ++k) {
    Frame& frame = frames[k];
    const Limit& highest = question.risks[k].stretches.back().high;
    const Rational far = reach > 0                ? Rational(reach * 1025 / 1024)
                         : frame.high > frame.low ? Rational(frame.high - frame.low)
                                                  : Rational(1);
    frame.high = std::min<Rational>(highest.value_or(frame.low + far), frame.low + far);
    range += frame.high - frame.low;
  }
  return grid_for(question, std::move(frames), reach > 0 ? std::min(range, reach) : range);
}

/// The level in steps from the sum of the frames' lower ends.
Rational level_on(const RiskGrid& grid, const Question& question) {
  return (question.level - sum_of_lows(grid.frames)) / grid.step;
}

/// The first outcome above the level, or above all sums if that is less.
std::size_t first_outcome_past(const RiskGrid& grid, const Question& question) {
  return std::clamp<mpz_class>(floor_of(level_on(grid, question)) + 1, 0,
                               mpz_class(static_cast<unsigned long>(grid.greatest_sum(&Part::high) + 1)))
      .get_ui();
}

Optimal optimum_of(const Question& question, const RiskGrid& grid, End end, Of of, const CostTable& costs) {
  const auto claim = [&] {
    return fmt::format("the {} value for the losses {}, in steps of {}",
                       question.sense == Sense::maximize ? "greatest" : "least",
                       grid.is_exact()      ? "as they are"
                       : end == &Part::low  ? "rounded down"
                       : end == &Part::high ? "rounded up"
                                            : "rounded",
                       grid.step.get_str());
  };
  return std::get<Optimal>(question.inquiry.solve(grid.problem(end, of, costs, question.sense), claim).certificate);
}

/// Solves for both roundings. The scenarios for the losses rounded down reach at least the lower end of a greatest
/// value, and those for the losses rounded up at most the upper end of a least one.
Finding between_roundings(const Question& question, const RiskGrid& grid, Of of, const CostTable& costs) {
  Optimal down = optimum_of(question, grid, &Part::low, of, costs);
  Optimal up = grid.is_exact() ? down : optimum_of(question, grid, &Part::high, of, costs);
  return {{down.objective, up.objective},
          grid.probabilities(),
          std::move(question.sense == Sense::maximize ? down.plan : up.plan)};
}

void add(Limit& sum, const Limit& summand, int sign = 1) {
  sum = sum && summand ? Limit(*sum + sign * *summand) : std::nullopt;
}

/// A fraction that is at least the square root of the value, and within about a relative 2^-60 of it.
Rational root_above(const Rational& value) {
  constexpr unsigned long extra_bits = 60;
  if (value == 0) return 0;
  const mpz_class product = (value.get_num() * value.get_den()) << (2 * extra_bits);
  return ratio(sqrt(product) + 1, value.get_den() << extra_bits);
}

/// At most the mean of (X - X')^2, where X' is the typical value of X's part.
Limit mean_square_error(const Risk& risk, const std::vector<Part>& parts, const Frame& frame, const Rational& step) {
  LazySum sum;
  auto part = parts.begin();
  Rational left = part->probability;
  for (const auto& [probability, low, high, mean_reach, mean_square_reach] : risk.stretches) {
    if (left == 0) left = (++part)->probability;
    left -= probability;
    const Rational typical = frame.low + step * rational_of_unsigned(part->typical);
    const Rational error =
        std::max<Rational>(abs(low.value_or(typical) - typical), abs(high.value_or(typical) - typical));
    if ((!low || !high) && !mean_square_reach) return std::nullopt;
    // (a + b)^2 is at most 2 a^2 + 2 b^2.
    sum.add_product(probability,
                    low && high ? Rational(error * error) : Rational(2 * (error * error + mean_square_reach.value())));
  }
  return sum.value();
}

}  // namespace

// Raising a loss to its frame's lower end changes the sum only with the probability that the loss lies below it.
Finding tail_probability(const Question& question) {
  const RiskGrid grid = grid_up_to_level(question, rare_for_probabilities);
  std::vector<std::int64_t> costs(first_outcome_past(grid, question) + 1);
  costs.back() = 1;
  Finding finding = between_roundings(question, grid, Of::sum, CostTable(std::move(costs)));
  Rational& low = finding.value.low.value();
  for (std::size_t k = 0; k < grid.frames.size(); ++k) {
    low -= overhang_below(question.risks[k], grid.frames[k].low).probability;
  }
  low = std::max<Rational>(low, 0);
  return finding;
}

// max(S - t, 0) = S - t + max(t - S, 0). The mean of S does not depend on the scenarios, and the last term is 0 from
// the level on. What lies beyond a frame's upper end adds to the premium in full.
Finding stop_loss(const Question& question) {
  const RiskGrid grid = grid_up_to_level(question, rare_for_means);
  const Rational level = level_on(grid, question);
  CostTableBuilder shortfalls;
  for (std::size_t outcome = 0, last = first_outcome_past(grid, question); outcome <= last; ++outcome) {
    shortfalls.add(Cost(std::max<Rational>(level - rational_of_unsigned(outcome), 0)));
  }
  Finding finding = between_roundings(question, grid, Of::sum, std::move(shortfalls).finish());
  auto& [low, high] = finding.value;
  low = grid.step * (low.value() + grid.mean(&Part::low) - level);
  high = grid.step * (high.value() + grid.mean(&Part::high) - level);
  for (std::size_t k = 0; k < grid.frames.size(); ++k) {
    const Interval above = overhang_above(question.risks[k], grid.frames[k].high).mean;
    add(low, above.low);
    add(low, overhang_below(question.risks[k], grid.frames[k].low).mean.high, -1);
    add(high, above.high);
  }
  low = std::max<Rational>(low.value_or(0), 0);
  return finding;
}

// All risks share one frame. The largest loss lies below it by no more than any one loss does. It lies above it by at
// least what any one loss does, and by at most what all do together.
Finding expected_maximum(const Question& question) {
  const std::vector<Frame> own = frames_of(question.risks, rare_for_means);
  const auto highest_floor = std::ranges::max_element(own, {}, &Frame::low);
  const Frame shared{highest_floor->low, std::ranges::max(own, {}, &Frame::high).high};
  const RiskGrid grid = grid_for(question, std::vector(own.size(), shared), shared.high - shared.low);
  const Frame& frame = grid.frames[0];
  std::vector<std::int64_t> costs(ceiling_of((frame.high - frame.low) / grid.step).get_ui() + 1);
  std::iota(costs.begin(), costs.end(), 0);
  Finding finding = between_roundings(question, grid, Of::max, CostTable(std::move(costs)));
  auto& [low, high] = finding.value;
  high = frame.low + grid.step * high.value();
  Rational surely_above;
  for (const Risk& risk : question.risks) {
    const Interval above = overhang_above(risk, frame.high).mean;
    surely_above = std::max(surely_above, above.low.value());
    add(high, above.high);
  }
  low = frame.low + grid.step * low.value() + surely_above;
  add(low, overhang_below(question.risks[static_cast<std::size_t>(highest_floor - own.begin())], frame.low).mean.high,
      -1);
  return finding;
}

// Each loss X is replaced by the typical value X' of its part. By the triangle inequality, that changes the standard
// deviation of the sum by at most e, the sum of the roots of the means of (X - X')^2.
Finding variance(const Question& question) {
  std::vector<Frame> frames = frames_of(question.risks, rare_for_means);
  Rational range;
  for (const Frame& frame : frames) range += frame.high - frame.low;
  const RiskGrid grid = grid_for(question, std::move(frames), range, 2);
  const Rational mean = grid.mean(&Part::typical);
  const long centre = floor_of(mean).get_si();
  std::vector<std::int64_t> squares(grid.greatest_sum(&Part::typical) + 1);
  for (long outcome = 0; std::int64_t & square : squares) {
    square = (outcome - centre) * (outcome - centre);
    ++outcome;
  }
  Optimal optimum = optimum_of(question, grid, &Part::typical, Of::sum, CostTable(std::move(squares)));
  const Rational rounded = (optimum.objective - (mean - centre) * (mean - centre)) * grid.step * grid.step;

  Limit error = 0;
  for (const Limit& square : for_each_risk(question.risks, [&](std::size_t k) {
         return mean_square_error(question.risks[k], grid.parts[k], grid.frames[k], grid.step);
       })) {
    add(error, square ? Limit(root_above(*square)) : std::nullopt);
  }
  Interval value{Rational(0), std::nullopt};
  if (error) {
    const Rational cross = 2 * *error * root_above(rounded);
    value.high = rounded + *error * *error + cross;
    if (rounded > *error * *error) value.low = std::max<Rational>(rounded + *error * *error - cross, 0);
  }
  return {std::move(value), grid.probabilities(), std::move(optimum.plan)};
}

}  // namespace axial::bounds
