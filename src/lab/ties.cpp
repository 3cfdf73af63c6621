#include "lab/ties.hpp"

#include <map>
#include <set>

namespace axial::lab {
namespace {

/// For each sum (constant, multiple of ε), the axes that reach it.
using Sums = std::map<std::pair<Rational, Rational>, std::set<std::size_t>>;

Sums subset_sums(const Marginals& amounts, const Marginals& gains) {
  Sums axes_by_sum;
  for (std::size_t axis = 0; axis < amounts.size(); ++axis) {
    std::vector<std::pair<Rational, Rational>> sums(1);
    for (std::size_t index = 0; index < amounts[axis].size(); ++index) {
      for (std::size_t k = 0, count = sums.size(); k < count; ++k) {
        auto sum = sums[k];
        sum.first += amounts[axis][index];
        if (!gains.empty()) sum.second += gains[axis][index];
        sums.push_back(std::move(sum));
      }
    }
    for (std::size_t k = 1; k + 1 < sums.size(); ++k) axes_by_sum[sums[k]].insert(axis);
  }
  return axes_by_sum;
}

}  // namespace

bool has_tie(const Marginals& amounts, const Marginals& gains) {
  for (const auto& [sum, axes] : subset_sums(amounts, gains)) {
    if (axes.size() > 1) return true;
  }
  return false;
}

std::optional<Rational> least_gap(const Marginals& amounts) {
  std::optional<Rational> least;
  const Sums::value_type* before = nullptr;
  const Sums sums = subset_sums(amounts, {});
  for (const auto& entry : sums) {  // the closest sums of two different axes are neighbours in this order
    if (before != nullptr && (before->second != entry.second || entry.second.size() > 1)) {
      const Rational gap = entry.first.first - before->first.first;
      if (!least || gap < *least) least = gap;
    }
    before = &entry;
  }
  return least;
}

}  // namespace axial::lab
