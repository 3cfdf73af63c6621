#include "costs/outcome/outcome_tables.hpp"

#include <algorithm>

#include "costs/outcome/shift_kernel.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/rounding.hpp"

namespace axial::guided {
namespace {

/// An index that holds nothing is drawn with this weight, so that it can still be chosen where no other can.
constexpr double least_drawing_weight = 1e-30;

}  // namespace

OutcomeTables::OutcomeTables(const Problem& problem)
    : rule_(problem.parts().outcome.value()),
      offsets_(axis_offsets(problem.shape())),
      levels_(problem.shape().size() + 1) {
  for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
    std::vector<std::size_t>& values = values_.emplace_back();
    for (const std::uint64_t value : problem.parts().outcome.value().values[axis]) values.push_back(rule_.cut(value));
    levels_[0].low += std::ranges::min(values);
    levels_[0].high += std::ranges::max(values);
    const Rational total = sum_of(problem.marginals()[axis]);
    std::vector<double>& weights = weights_.emplace_back(values.size(), 1);
    for (std::size_t index = 0; index < values.size() && !has_ranges(problem, axis) && total > 0; ++index) {
      weights[index] = least_drawing_weight + share_of(problem.marginals()[axis][index], total);
    }
  }
}

void OutcomeTables::reset(std::span<const double> costs, std::vector<double> prices) {
  levels_[0].table.assign(costs.begin(), costs.end());
  prices_ = std::move(prices);
  depth_ = 0;
}

void OutcomeTables::eliminate(std::size_t axis) {
  Level& before = levels_[depth_];
  Level& after = levels_[++depth_];
  after.axis = axis;
  after.low = before.low - std::ranges::min(values_[axis]);
  after.high = before.high - std::ranges::max(values_[axis]);
  rule_.of == OutcomeCosts::Of::sum ? eliminate_from_sum(before, after) : eliminate_from_max(before, after);
}

void OutcomeTables::eliminate_from_sum(Level& before, Level& after) {
  const std::vector<std::size_t>& values = values_[after.axis];
  const std::size_t first = rule_.cut(after.low);
  const std::size_t end = rule_.cut(after.high) + 1;
  // The earlier table repeats its last entry, so that the kernel need not cut its sums.
  const std::size_t known = rule_.cut(before.high) + 1;
  before.table.resize(known);
  before.table.resize(std::max(known, end + std::ranges::max(values) + kernels::shift_padding),
                      before.table[known - 1]);
  after.table.resize(end + kernels::shift_padding);
  kernels::least_shifted(&before.table[first], values, prices(after.axis).data(), end - first, &after.table[first]);
}

// An index whose value is at most k leaves the outcome at k. Any other index makes its own value the outcome.
void OutcomeTables::eliminate_from_max(const Level& before, Level& after) {
  std::vector<double>& price_of_value = scratch_;
  price_of_value.assign(rule_.last + 1, infinity);
  for (std::size_t index = 0; index < values_[after.axis].size(); ++index) {
    double& price = price_of_value[values_[after.axis][index]];
    price = std::min(price, prices(after.axis)[index]);
  }
  after.table.resize(rule_.last + 1);
  double least_above = infinity;
  for (std::size_t k = rule_.last + 1; k-- > 0;) {
    after.table[k] = least_above;
    least_above = std::min(least_above, before.table[k] + price_of_value[k]);
  }
  double least_price = infinity;
  for (std::size_t k = 0; k <= rule_.last; ++k) {
    least_price = std::min(least_price, price_of_value[k]);
    after.table[k] = std::min(after.table[k], before.table[k] + least_price);
  }
}

void OutcomeTables::complete(Cell& cell, std::size_t outcome, double allowance, Random& random) {
  std::vector<double>& sums = scratch_;  // of the weights of the fitting indices so far
  for (std::size_t depth = depth_; depth > 0; --depth) {
    const std::size_t axis = levels_[depth].axis;
    const std::vector<std::size_t>& values = values_[axis];
    const double* const table = levels_[depth - 1].table.data();
    const double* const own_prices = prices(axis).data();
    const auto value_with = [&](std::size_t index) {
      return table[rule_.joined(outcome, values[index])] + own_prices[index];
    };
    // The first axes take only a part of the allowance, so that the last ones still have a choice.
    const double least_value = least(depth, outcome);
    const double most_value = least_value + allowance * std::min(1.0, 3 / static_cast<double>(depth));
    sums.resize(values.size());
    double sum = 0;
    for (std::size_t index = 0; index < values.size(); ++index) {
      sums[index] = sum += value_with(index) <= most_value ? weights_[axis][index] : 0;
    }
    const auto drawn = std::ranges::lower_bound(sums, (1 - random.uniform()) * sum);
    cell[axis] = static_cast<std::size_t>(drawn - sums.begin());
    allowance = std::max(0.0, allowance - (value_with(cell[axis]) - least_value));
    outcome = rule_.joined(outcome, values[cell[axis]]);
  }
}

}  // namespace axial::guided
