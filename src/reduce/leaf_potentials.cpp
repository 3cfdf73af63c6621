#include "reduce/leaf_potentials.hpp"

#include <algorithm>
#include <cmath>

#include "model/base/shape.hpp"
#include "model/storage/rounding.hpp"

namespace axial {
namespace {

/// An exact number with its rounded value.
struct Subtrahend {
  explicit Subtrahend(Rational value) : exact(std::move(value)), rounded(approximate(exact)) {}
  Rational exact;
  double rounded;
};

/// The least sign * table[position_of(k)] - subtrahends[k]. Doubles rule out the k that are surely not the least.
template <class Position>
Rational least_difference(const CostTable& table, int sign, Position position_of,
                          const std::vector<Subtrahend>& subtrahends) {
  std::vector<double> lower_bounds;
  double upper_bound = infinity;
  for (std::size_t k = 0; k < subtrahends.size(); ++k) {
    const double entry = sign * approximate_entry(CostStorage::of(table), position_of(k));
    const double size = std::abs(entry) + std::abs(subtrahends[k].rounded);
    if (size >= largest_double) {  // One of the two may have been cut.
      lower_bounds.push_back(-infinity);
      continue;
    }
    const double error = 0x1p-48 * size + 4 / largest_double;
    lower_bounds.push_back(entry - subtrahends[k].rounded - error);
    upper_bound = std::min(upper_bound, entry - subtrahends[k].rounded + error);
  }
  std::optional<Rational> least;
  for (std::size_t k = 0; k < subtrahends.size(); ++k) {
    if (lower_bounds[k] > upper_bound) continue;
    Rational difference = sign * table.at(position_of(k)).value_or(0) - subtrahends[k].exact;
    if (!least || difference < *least) least = std::move(difference);
  }
  return least.value();
}

}  // namespace

const CostTerm* term_of_leaf(const Problem& problem, std::size_t axis) {
  const std::vector<CostTerm>& terms = problem.parts().terms;
  const auto has_axis = [&](const CostTerm& term) { return std::ranges::count(term.axes, axis) > 0; };
  if (std::ranges::count_if(terms, has_axis) != 1) return nullptr;
  const CostTerm& term = *std::ranges::find_if(terms, has_axis);
  return CostStorage::of(term.costs).forbidden_entries == 0 ? &term : nullptr;
}

void fit_leaf_potentials(std::vector<Rational>& potentials, const Problem& problem, std::size_t axis,
                         const std::vector<std::size_t>& kept, const std::vector<std::size_t>& dropped) {
  const CostTerm& term = *term_of_leaf(problem, axis);
  const int sign = problem.sense() == Sense::maximize ? -1 : 1;
  const std::size_t size = problem.shape()[axis];
  std::size_t stride = 1;  // from one index of the leaf to the next, in the term's table
  for (auto later = term.axes.rbegin(); *later != axis; ++later) stride *= problem.shape()[*later];
  const auto position = [&](std::size_t others, std::size_t index) {
    return (others / stride * size + index) * stride + others % stride;
  };

  std::vector<Subtrahend> known;
  known.reserve(kept.size());
  for (const std::size_t index : kept) known.emplace_back(potentials[index]);
  std::vector<Subtrahend> least;  // m(o)
  for (std::size_t others = 0; others < term.costs.size() / size; ++others) {
    least.emplace_back(least_difference(
        term.costs, sign, [&](std::size_t k) { return position(others, kept[k]); }, known));
  }
  for (const std::size_t index : dropped) {
    potentials[index] = least_difference(
        term.costs, sign, [&](std::size_t others) { return position(others, index); }, least);
  }
}

}  // namespace axial
