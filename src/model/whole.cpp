#include "model/whole.hpp"

#include <algorithm>
#include <cmath>

#include "model/storage/cost_storage.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/tables.hpp"

namespace axial {
namespace {

void round_entries(std::optional<CostTable>& table, mpz_class (*round)(const Rational&)) {
  if (!table || is_whole(*table)) return;
  CostTableBuilder builder;
  for (std::size_t k = 0; k < table->size(); ++k) {
    const Limit entry = table->at(k);
    builder.add(entry ? Limit(round(*entry)) : std::nullopt);
  }
  table = std::move(builder).finish();
}

/// Returns false if a floor is then above its capacity.
bool round_inward(std::optional<CostTable>& floors, std::optional<CostTable>& capacities) {
  round_entries(floors, ceiling_of);
  round_entries(capacities, floor_of);
  if (!floors || !capacities) return true;
  return std::ranges::all_of(positive_entries(*floors), [&](std::size_t k) {
    const Limit capacity = capacities.value().at(k);
    return !capacity || floors.value().at(k) <= capacity;
  });
}

}  // namespace

mpz_class floor_of(const Rational& value) {
  mpz_class result;
  mpz_fdiv_q(result.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return result;
}

mpz_class ceiling_of(const Rational& value) { return -floor_of(-value); }

bool is_whole(const Plan& plan) {
  return std::ranges::all_of(plan, [](const PlanEntry& entry) { return is_one(entry.amount.get_den()); });
}

bool is_whole(const CostTable& table) {
  const CostStorage& storage = CostStorage::of(table);
  const auto entry_is_whole = [&]<class Value>(const Value& value) {
    if constexpr (std::is_same_v<Value, PackedCost>) {
      if (value.kind == PackedCost::Kind::small) return value.numerator % value.divisor() == 0;
      return value.kind == PackedCost::Kind::forbidden ||
             is_one(storage.big[static_cast<std::size_t>(value.numerator)].get_den());
    } else {
      return std::floor(widened(value)) == widened(value);
    }
  };
  const auto all_are = [&]<class Value>(std::span<const Value> values) {
    if constexpr (std::is_integral_v<Value>) {
      return true;
    } else {
      return std::ranges::all_of(values, entry_is_whole);
    }
  };
  return std::visit(all_are, storage.values);
}

bool has_whole_costs(const Problem& problem) {
  const ProblemParts& parts = problem.parts();
  if (const auto& points = parts.points) {
    if (!std::ranges::all_of(points->weights, [](const Rational& weight) { return is_one(weight.get_den()); })) {
      return false;
    }
    if (points->resolution) return is_one(points->resolution->get_den());
    return std::ranges::all_of(points->coordinates, [](const CostTable& table) { return is_whole(table); });
  }
  if (parts.outcome) return is_whole(parts.outcome->costs);
  if (parts.costs) return is_whole(*parts.costs);
  return std::ranges::all_of(parts.terms, [](const CostTerm& term) { return is_whole(term.costs); });
}

std::optional<Problem> relaxation_of(const Problem& problem) {
  ProblemParts parts = problem.parts();
  parts.integer = false;
  if (parts.total && !is_one(parts.total->get_den())) return std::nullopt;
  for (std::size_t axis = 0; axis < parts.marginals.size(); ++axis) {
    for (std::size_t index = 0; index < parts.marginals[axis].size(); ++index) {
      Rational& least = parts.marginals[axis][index];
      if (parts.maxima[axis].empty()) {
        if (!is_one(least.get_den())) return std::nullopt;
        continue;
      }
      least = ceiling_of(least);
      Limit& most = parts.maxima[axis][index];
      if (most) most = floor_of(*most);
      if (most && *most < least) return std::nullopt;
    }
  }
  if (!round_inward(parts.floors, parts.capacities)) return std::nullopt;
  for (LegLimits& leg : parts.legs) {
    if (!round_inward(leg.floors, leg.capacities)) return std::nullopt;
  }
  return Problem::from_parts(std::move(parts));
}

}  // namespace axial
