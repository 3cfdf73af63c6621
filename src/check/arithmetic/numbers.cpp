#include "check/arithmetic/numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <map>

#include "axial/error.hpp"
#include "check/arithmetic/float_bits.hpp"
#include "check/points/points.hpp"
#include "model/base/limits.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/storage/cost_storage.hpp"

namespace axial::checker {
namespace {

std::optional<Fraction> fraction_of_float(const std::optional<Dyadic>& value) {
  if (!value) return std::nullopt;
  const auto [mantissa, exponent] = *value;
  if (exponent >= 0) return Fraction{mantissa * (Int(1) << exponent)};
  return Fraction{mantissa, Int(1) << -exponent};
}

/// Whether every cost in the table is an integer. An entry that forbids its cell is no cost.
bool holds_integers(const CostTable& table) {
  const CostStorage& storage = CostStorage::of(table);
  const auto is_whole_entry = [&]<class Value>(const Value& cost) {
    if constexpr (std::is_integral_v<Value>) {
      return true;
    } else if constexpr (std::is_floating_point_v<Value>) {
      const Dyadic value = taken_apart(cost).value_or(Dyadic{0, 0});
      return std::countr_zero(static_cast<std::uint64_t>(value.mantissa)) + value.exponent >= 0;
    } else if (cost.kind == PackedCost::Kind::big) {
      return is_integer(fraction_of(storage.big[static_cast<std::size_t>(cost.numerator)]));
    } else {
      return cost.kind == PackedCost::Kind::forbidden || cost.numerator % cost.divisor() == 0;
    }
  };
  return std::visit(
      [&](auto costs) {
        return std::ranges::all_of(costs, [&](const auto& cost) { return is_whole_entry(widened(cost)); });
      },
      storage.values);
}

template <class Value, class Read>
Scaled scaled_by(const std::vector<std::vector<Value>>& lists, Read read) {
  Scaled result;
  std::uint64_t count = 0;
  for (const auto& list : lists) count += list.size();
  // The values share few denominators, and a long division is slow. So the numerators are first copied as they are, and
  // those with the same denominator are scaled together afterwards.
  std::map<Int, std::vector<Int*>> by_denominator;
  auto group = by_denominator.end();
  result.numerators.reserve(lists.size());
  for (const auto& list : lists) {
    auto& numerators = result.numerators.emplace_back();
    numerators.reserve(list.size());
    for (const auto& value : list) {
      const Fraction& fraction = read(value);
      if (group == by_denominator.end() || group->first != fraction.denominator) {
        group = by_denominator.try_emplace(fraction.denominator).first;
      }
      group->second.push_back(&numerators.emplace_back(fraction.numerator));
      if (group->second.size() > 1) continue;
      make_common(result.denominator, fraction);
      if (msb(result.denominator) * count <= limits::number_bits) continue;
      throw InputError(fmt::format("on one denominator, the numbers to check are past the limit of {} MB",
                                   limits::number_bits >> 23));
    }
  }
  for (const auto& [denominator, numerators] : by_denominator) {
    if (denominator == result.denominator) continue;
    const Int factor = result.denominator / denominator;
    for (Int* const numerator : numerators) *numerator *= factor;
  }
  return result;
}

}  // namespace

Fraction operator+(const Fraction& left, const Fraction& right) {
  if (left.denominator == right.denominator) return {left.numerator + right.numerator, left.denominator};
  return {left.numerator * right.denominator + right.numerator * left.denominator,
          left.denominator * right.denominator};
}

Fraction operator-(const Fraction& left, const Fraction& right) {
  return left + Fraction{-right.numerator, right.denominator};
}

bool operator<(const Fraction& left, const Fraction& right) {
  return left.numerator * right.denominator < right.numerator * left.denominator;
}

Int rounded_up(const Fraction& value) {
  return (value.numerator > 0 ? value.numerator + value.denominator - 1 : value.numerator) / value.denominator;
}

Int rounded_down(const Fraction& value) { return -rounded_up({-value.numerator, value.denominator}); }

// One step of Euclid first: Boost's gcd is slow on numbers of very different length.
Int common_factor(const Int& large, const Int& small) {
  const Int rest = large % small;
  return rest == 0 ? small : gcd(small, rest);
}

std::string text_of(const Fraction& value) {
  const Int factor = common_factor(abs(value.numerator), value.denominator);
  const Int denominator = value.denominator / factor;
  const std::string numerator = (value.numerator / factor).str();
  return denominator == 1 ? numerator : numerator + '/' + denominator.str();
}

Int int_of(const mpz_class& value) {
  if (mpz_size(value.get_mpz_t()) <= 1 && sgn(value) >= 0) return mpz_getlimbn(value.get_mpz_t(), 0);
  if (value.fits_slong_p()) return value.get_si();
  Int magnitude;
  const mp_limb_t* limbs = mpz_limbs_read(value.get_mpz_t());
  import_bits(magnitude, limbs, limbs + mpz_size(value.get_mpz_t()), GMP_NUMB_BITS, false);
  return sgn(value) < 0 ? -magnitude : magnitude;
}

mpz_class stored(const Int& value) {
  const auto& digits = value.backend();
  mpz_class result;
  mpz_import(result.get_mpz_t(), digits.size(), -1, sizeof(*digits.limbs()), 0, 0, digits.limbs());
  if (value < 0) result = -result;
  return result;
}

Rational stored(const Fraction& value) {
  Rational result(stored(value.numerator), stored(value.denominator));
  result.canonicalize();
  return result;
}

Fraction fraction_of(const Rational& value) {
  if (sgn(value.get_den()) <= 0) throw InputError("a number in the certificate has no positive denominator");
  return {int_of(value.get_num()), int_of(value.get_den())};
}

std::optional<Fraction> entry_of(const CostTable& table, std::size_t position) {
  const CostStorage& storage = CostStorage::of(table);
  return storage.visit_at(position, [&]<class Value>(const Value& cost) -> std::optional<Fraction> {
    if constexpr (std::is_integral_v<Value>) {
      return Fraction{cost};
    } else if constexpr (std::is_floating_point_v<Value>) {
      return fraction_of_float(taken_apart(cost));
    } else {
      if (cost.kind == PackedCost::Kind::forbidden) return std::nullopt;
      if (cost.kind == PackedCost::Kind::small) return Fraction{cost.numerator, cost.divisor()};
      return fraction_of(storage.big[static_cast<std::size_t>(cost.numerator)]);
    }
  });
}

std::optional<Fraction> cost_of(const Problem& problem, const Cell& cell) {
  if (const auto& points = problem.parts().points) return cost_between(*points, cell);
  if (const auto& outcome = problem.parts().outcome) {
    Int joined = 0;
    for (std::size_t axis = 0; axis < cell.size(); ++axis) {
      const Int value = outcome->values[axis][cell[axis]];
      joined = outcome->of == OutcomeCosts::Of::sum ? joined + value : std::max(joined, value);
    }
    return entry_of(outcome->costs, static_cast<std::size_t>(std::min(joined, Int(outcome->costs.size() - 1))));
  }
  if (const auto& cells = problem.parts().cells) {
    const auto entry = cells->find(cell);
    return entry ? entry_of(problem.parts().costs.value(), *entry) : std::nullopt;
  }
  std::optional<Fraction> sum;
  for (const auto& term : problem.parts().terms) {
    auto entry = entry_of(term.costs, position_in(term.axes, problem.shape(), cell));
    if (!entry) return std::nullopt;
    sum = sum ? *sum + *entry : std::move(*entry);
  }
  return sum;
}

bool has_whole_entries(const Problem& problem) {
  const ProblemParts& parts = problem.parts();
  if (const auto& points = parts.points) {
    const auto is_whole = [](const Rational& value) { return is_integer(fraction_of(value)); };
    return std::ranges::all_of(points->weights, is_whole) &&
           (points->metric == Metric::euclidean ? is_whole(points->resolution.value())
                                                : std::ranges::all_of(points->coordinates, holds_integers));
  }
  if (parts.outcome) return holds_integers(parts.outcome->costs);
  return parts.costs ? holds_integers(*parts.costs)
                     : std::ranges::all_of(parts.terms, holds_integers, &CostTerm::costs);
}

std::optional<Fraction> capacity_of(const Problem& problem, const Cell& cell) {
  const auto& capacities = problem.parts().capacities;
  auto capacity = capacities ? entry_of(*capacities, place_of(problem, cell).value()) : std::nullopt;
  if (capacity && problem.parts().integer) capacity = {rounded_down(*capacity)};
  return capacity;
}

Fraction least_sum(const Problem& problem, std::size_t axis, std::size_t index) {
  const Fraction least = fraction_of(problem.marginals()[axis][index]);
  return problem.parts().integer ? Fraction{rounded_up(least)} : least;
}

std::optional<Fraction> most_sum(const Problem& problem, std::size_t axis, std::size_t index) {
  const Rational* most = max_of(problem, axis, index);
  if (most == nullptr) return std::nullopt;
  return problem.parts().integer ? Fraction{rounded_down(fraction_of(*most))} : fraction_of(*most);
}

void make_common(Int& denominator, const Fraction& value) {
  if (value.denominator == 1 || value.denominator == denominator) return;
  denominator *= value.denominator / common_factor(denominator, value.denominator);
}

Scaled scaled(const std::vector<std::vector<Fraction>>& lists) {
  return scaled_by(lists, [](const Fraction& value) -> const Fraction& { return value; });
}

Scaled scaled(const std::vector<std::vector<Rational>>& lists) { return scaled_by(lists, fraction_of); }

}  // namespace axial::checker
