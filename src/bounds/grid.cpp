#include "bounds/grid.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "bounds/risks.hpp"
#include "model/storage/rationals.hpp"
#include "model/whole.hpp"

namespace axial::bounds {
namespace {

/// An exact grid keeps all its values if there are at most this many: of all risks, or of one if they are equal.
constexpr std::size_t most_exact_values = 2500;
constexpr std::size_t most_exact_equal_values = 1000;
/// It has at most this many outcomes.
constexpr long most_exact_outcomes = 20'000;

/// The upper end of the frame, where the stretches run from the top down, and `outer` is the end of one that faces up.
template <class Iterator>
Rational end_of_frame(Iterator first, Iterator last, Limit Stretch::*outer, Limit Stretch::*inner,
                      const Rational& rare) {
  const auto quantile = [&](const Rational& beyond) {
    Rational passed;
    Iterator stretch = first;
    while (std::next(stretch) != last && (passed += stretch->probability) <= beyond) ++stretch;
    return (*stretch).*outer ? ((*stretch).*outer).value() : ((*stretch).*inner).value();
  };
  const Rational near = quantile(rare);
  const Limit& far = (*first).*outer;
  return far && abs(*far - near) <= abs(near - quantile(Rational(1, 2))) ? *far : near;
}

template <class Iterator>
Overhang overhang_of(Iterator first, Iterator last, Limit Stretch::*outer, Limit Stretch::*inner, const Rational& end,
                     int sign) {
  Overhang result{0, {Rational(0), Rational(0)}};
  for (; first != last && (!((*first).*outer) || sign * (((*first).*outer).value() - end) > 0); ++first) {
    const Stretch& stretch = *first;
    const auto beyond = [&](const Limit& loss) { return std::max<Rational>(sign * (loss.value_or(end) - end), 0); };
    result.probability += stretch.probability;
    result.mean.low.value() += stretch.probability * beyond(stretch.*inner);
    if (!(stretch.*outer) && !stretch.mean_reach) result.mean.high.reset();
    if (!result.mean.high) continue;
    *result.mean.high += stretch.probability * (stretch.*outer ? beyond(stretch.*outer)
                                                               : beyond(stretch.*inner) + stretch.mean_reach.value());
  }
  return result;
}

const Rational& within(const Frame& frame, const Limit& loss, const Rational& otherwise) {
  return std::clamp(loss ? *loss : otherwise, frame.low, frame.high);
}

/// A part while parts are merged.
struct Piece {
  Part part;
  double weight;  // its probability
  double moment;  // its mean in steps, times that weight
};

void absorb(Piece& piece, const Piece& next) {
  piece.part.probability += next.part.probability;
  piece.part.high = next.part.high;
  piece.weight += next.weight;
  piece.moment += next.moment;
}

std::vector<Piece> rounded_pieces(const Risk& risk, const Frame& frame, const Rational& step) {
  std::vector<Piece> pieces;
  pieces.reserve(risk.stretches.size());
  for (const Stretch& stretch : risk.stretches) {
    const Rational low = (within(frame, stretch.low, frame.low) - frame.low) / step;
    const Rational high = (within(frame, stretch.high, frame.high) - frame.low) / step;
    const double weight = stretch.probability.get_d();
    Piece piece{{stretch.probability, floor_of(low).get_ui(), ceiling_of(high).get_ui(), 0},
                weight,
                weight * (low.get_d() + high.get_d()) / 2};
    if (!pieces.empty() && pieces.back().part.low == piece.part.low && pieces.back().part.high == piece.part.high) {
      absorb(pieces.back(), piece);
    } else {
      pieces.push_back(std::move(piece));
    }
  }
  return pieces;
}

/// Always merges the two neighbours that add the least to the mean of this power of the parts' widths.
std::vector<Part> merged_parts(std::vector<Piece> pieces, std::size_t most, double power) {
  std::set<std::size_t> left;
  for (std::size_t k = 0; k < pieces.size(); ++k) left.insert(left.end(), k);
  std::set<std::pair<double, std::size_t>> merges;  // the loss, and the first of the two
  std::vector<double> losses(pieces.size());
  const auto renew = [&](std::set<std::size_t>::iterator place) {
    merges.erase({losses[*place], *place});
    if (std::next(place) == left.end()) return;
    const Piece& first = pieces[*place];
    const Piece& second = pieces[*std::next(place)];
    const auto size_of = [&](const Piece& from, const Piece& to) {
      return std::pow(static_cast<double>(to.part.high - from.part.low), power);
    };
    losses[*place] = (first.weight + second.weight) * size_of(first, second) - first.weight * size_of(first, first) -
                     second.weight * size_of(second, second);
    merges.emplace(losses[*place], *place);
  };
  for (auto place = left.begin(); place != left.end(); ++place) renew(place);
  while (left.size() > most) {
    const auto first = left.find(merges.begin()->second);
    const std::size_t second = *std::next(first);
    absorb(pieces[*first], pieces[second]);
    merges.erase({losses[second], second});
    left.erase(second);
    renew(first);
    if (first != left.begin()) renew(std::prev(first));
  }
  std::vector<Part> parts;
  parts.reserve(left.size());
  for (const std::size_t k : left) {
    auto& [part, weight, moment] = pieces[k];
    part.typical =
        std::clamp(static_cast<std::uint64_t>(std::llround(weight > 0 ? moment / weight : 0)), part.low, part.high);
    parts.push_back(std::move(part));
  }
  return parts;
}

std::size_t stretches_within(const Risk& risk, const Frame& frame) {
  return 2 + static_cast<std::size_t>(std::ranges::count_if(risk.stretches, [&](const Stretch& stretch) {
           return within(frame, stretch.high, frame.high) > frame.low &&
                  within(frame, stretch.low, frame.low) < frame.high;
         }));
}

}  // namespace

Frame frame_of(const Risk& risk, const Rational& rare) {
  const std::vector<Stretch>& stretches = risk.stretches;
  return {end_of_frame(stretches.begin(), stretches.end(), &Stretch::low, &Stretch::high, rare),
          end_of_frame(stretches.rbegin(), stretches.rend(), &Stretch::high, &Stretch::low, rare)};
}

Rational sum_of_lows(const std::vector<Frame>& frames) {
  Rational sum;
  for (const Frame& frame : frames) sum += frame.low;
  return sum;
}

Overhang overhang_above(const Risk& risk, const Rational& end) {
  return overhang_of(risk.stretches.rbegin(), risk.stretches.rend(), &Stretch::high, &Stretch::low, end, 1);
}

Overhang overhang_below(const Risk& risk, const Rational& end) {
  return overhang_of(risk.stretches.begin(), risk.stretches.end(), &Stretch::low, &Stretch::high, end, -1);
}

Limit common_step(const std::vector<Risk>& risks, const std::vector<Frame>& frames, const Rational& least) {
  Rational step;
  for (std::size_t k = 0; k < risks.size(); ++k) {
    for (const Stretch& stretch : risks[k].stretches) {
      for (const Limit* end : {&stretch.low, &stretch.high}) {
        if (!*end || **end <= frames[k].low) continue;
        const Rational offset = **end - frames[k].low;
        step = ratio(gcd(step.get_num(), offset.get_num()), lcm(step.get_den(), offset.get_den()));
        if (step < least) return std::nullopt;
      }
    }
  }
  return step > 0 ? Limit(step) : std::nullopt;
}

Rational round_step(const Rational& value) {
  const auto digits = [](const mpz_class& number) { return static_cast<long>(mpz_sizeinbase(number.get_mpz_t(), 10)); };
  for (Rational decade = power_of_ten(digits(value.get_num()) - digits(value.get_den()) - 3);; decade *= 10) {
    for (const int factor : {10, 20, 25, 50}) {
      if (factor * decade >= value) return factor * decade;
    }
  }
}

RiskGrid::RiskGrid(const std::vector<Risk>& risks, std::vector<Frame> given_frames, const Rational& range,
                   const Size& size)
    : frames(std::move(given_frames)), step(range > 0 ? round_step(range / rational_of_unsigned(size.outcomes)) : 1) {
  std::size_t values = 0;
  for (std::size_t k = 0; k < risks.size(); ++k) values += stretches_within(risks[k], frames[k]);
  const bool are_few =
      values <= most_exact_values || (values <= most_exact_equal_values * risks.size() && are_all_equal(risks));
  const double exact_outcomes = std::min<double>(most_exact_outcomes, size.exact_work / static_cast<double>(values));
  const Limit common = common_step(
      risks, frames, are_few && exact_outcomes >= 1 ? std::min<Rational>(step, range / exact_outcomes) : step);
  step = common.value_or(step);
  for (Frame& frame : frames) frame.high = frame.low + step * ceiling_of((frame.high - frame.low) / step);
  const bool keeps_all = common && are_few && range <= step * exact_outcomes;
  parts = for_each_risk(risks, [&](std::size_t k) {
    return merged_parts(rounded_pieces(risks[k], frames[k], step), keeps_all ? values : size.parts, size.power);
  });
}

Marginals RiskGrid::probabilities() const {
  Marginals marginals(parts.size());
  for (std::size_t k = 0; k < parts.size(); ++k) {
    marginals[k].reserve(parts[k].size());
    for (const Part& part : parts[k]) marginals[k].push_back(part.probability);
  }
  return marginals;
}

Problem RiskGrid::problem(std::uint64_t Part::*end, OutcomeCosts::Of of, CostTable costs, Sense sense) const {
  OutcomeCosts outcome{of, std::vector<std::vector<std::uint64_t>>(parts.size()), std::move(costs)};
  for (std::size_t k = 0; k < parts.size(); ++k) {
    for (const Part& part : parts[k]) outcome.values[k].push_back(part.*end);
  }
  return Problem::from_parts({.marginals = probabilities(), .sense = sense, .outcome = std::move(outcome)});
}

Rational RiskGrid::mean(std::uint64_t Part::*end) const {
  LazySum sum;
  for (const std::vector<Part>& own : parts) {
    for (const Part& part : own) sum.add_product(part.probability, rational_of_unsigned(part.*end));
  }
  return sum.value();
}

std::uint64_t RiskGrid::greatest_sum(std::uint64_t Part::*end) const {
  std::uint64_t sum = 0;
  for (const std::vector<Part>& own : parts) sum += std::ranges::max(own, {}, end).*end;
  return sum;
}

bool RiskGrid::is_exact() const {
  return std::ranges::all_of(parts, [](const std::vector<Part>& own) {
    return std::ranges::all_of(own, [](const Part& part) { return part.low == part.high; });
  });
}

}  // namespace axial::bounds
