#include "starts/outcome/smoothed_outcome.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/base/shape.hpp"
#include "model/storage/rounding.hpp"
#include "reduce/symmetry.hpp"
#include "starts/outcome/soft_kernels.hpp"

namespace axial::guided {
namespace {

/// Outcomes at either end that hold a smaller share are left out.
constexpr double negligible_mass = 1e-24;
/// An outcome with a smaller share counts as unused.
constexpr double unused_mass = 1e-9;
/// The steps of one axis are split into tasks of at least this many.
constexpr std::size_t soft_steps_per_task = 1 << 15;
constexpr std::size_t most_carrying_tasks = 4;
/// A rare index continues the best of this many cells that were drawn before.
constexpr std::size_t tried_beginnings = 200;

/// log2(2^first + 2^second).
double log_of_sum(double first, double second) {
  const auto [low, high] = std::minmax(first, second);
  return low < high - 60 || low == -infinity ? high : high + std::log2(1 + std::exp2(low - high));
}

/// A place among these logarithms of weights, drawn in proportion to its weight. The list is overwritten.
std::size_t drawn_place(std::vector<double>& logs, Random& random) {
  const double top = std::ranges::max(logs);
  double sum = 0;
  for (double& entry : logs) entry = sum += entry > top - 30 ? std::exp2(entry - top) : 0;
  const auto place = std::ranges::lower_bound(logs, (1 - random.uniform()) * sum);
  return std::min(static_cast<std::size_t>(place - logs.begin()), logs.size() - 1);
}

}  // namespace

SmoothedOutcome::SmoothedOutcome(const OutcomeTables& tables, const Problem& problem, std::vector<double> costs,
                                 Run& run)
    : tables_(tables),
      rule_(tables.rule()),
      offsets_(axis_offsets(problem.shape())),
      costs_(std::move(costs)),
      run_(run),
      is_symmetric_(is_symmetric(problem)),
      layers_(1) {
  const Shape& shape = problem.shape();
  std::size_t longest_step = 0;
  for (std::size_t axis = 0; axis <= shape.size(); ++axis) {
    Layer& layer = layers_.back();
    layer.logs.resize(layer.end + longest_step + kernels::soft_padding);
    layer.masses.resize(layer.logs.size());
    if (axis == shape.size()) break;
    const auto [least, most] = std::ranges::minmax(tables.values(axis));
    longest_step = most;
    layers_.push_back({rule_.joined(layer.first, least), rule_.joined(layer.end - 1, most) + 1});
  }
}

double SmoothedOutcome::evaluate(std::span<const double> logs, double temperature, std::vector<double>& sums) {
  const bool is_sum = rule_.of == OutcomeCosts::Of::sum;
  logs_.assign(logs.begin(), logs.end());
  Layer& last = layers_.back();
  for (std::size_t outcome = last.first; outcome < last.end; ++outcome) {
    last.logs[outcome] = -costs_[outcome] / temperature;
  }
  for (std::size_t axis = layers_.size() - 1; axis-- > 0; run_.heartbeat()) {
    is_sum ? weigh_sums(axis) : weigh_maxima(axis);
  }
  sums.resize(logs.size());
  layers_[0].masses[0] = 1;
  for (std::size_t axis = 0; axis + 1 < layers_.size(); ++axis) {
    if (axis == 0 || !is_symmetric_) carry(axis, &sums[offsets_[axis]]);
    if (axis > 0 && is_symmetric_) std::copy_n(sums.data(), offsets_[1], &sums[offsets_[axis]]);
  }
  return layers_[0].logs[0];
}

void SmoothedOutcome::finish() {
  std::vector<double> sums(offsets_[1]);
  for (std::size_t axis = 1; axis + 1 < layers_.size() && is_symmetric_; ++axis) carry(axis, sums.data());
}

void SmoothedOutcome::carry(std::size_t axis, double* sums) {
  run_.heartbeat();
  std::ranges::fill(layers_[axis + 1].masses, 0);
  rule_.of == OutcomeCosts::Of::sum ? carry_sums(axis, sums) : carry_maxima(axis, sums);
}

void SmoothedOutcome::weigh_sums(std::size_t axis) {
  Layer& layer = layers_[axis];
  Layer& next = layers_[axis + 1];
  // The next layer repeats its last entry, so that the kernels need not cut their sums.
  std::ranges::fill(std::span(next.logs).subspan(next.end), next.logs[next.end - 1]);
  const std::size_t blocks = 1 + soft_steps_per_task / (logs_of(axis).size() * kernels::soft_padding);
  run_.parallel_ranges(layer.end - layer.first, blocks * kernels::soft_padding, [&](std::size_t from, std::size_t to) {
    kernels::sum_weights({tables_.values(axis), logs_of(axis).data(), &next.logs[layer.first + from], to - from},
                         &layer.logs[layer.first + from]);
  });
}

void SmoothedOutcome::carry_sums(std::size_t axis, double* sums) {
  Layer& layer = layers_[axis];
  Layer& next = layers_[axis + 1];
  std::size_t first = layer.first;
  std::size_t end = layer.end;
  while (first + 1 < end && layer.masses[first] < negligible_mass) ++first;
  while (first + 1 < end && layer.masses[end - 1] < negligible_mass) layer.masses[--end] = 0;
  // Each task takes some of the indices, and has its own list of what arrives.
  const std::span<const std::size_t> values = tables_.values(axis);
  const std::size_t length = std::max(1 + soft_steps_per_task / (end - first),
                                      (values.size() + most_carrying_tasks - 1) / most_carrying_tasks);
  std::vector<std::vector<double>> arrived((values.size() + length - 1) / length);
  run_.parallel_ranges(values.size(), length, [&](std::size_t from, std::size_t to) {
    arrived[from / length].resize(next.masses.size());
    kernels::carry_masses({values.subspan(from, to - from), &logs_of(axis)[from], &next.logs[first], end - first},
                          &layer.logs[first], &layer.masses[first], sums + from, &arrived[from / length][first]);
  });
  for (const std::vector<double>& own : arrived) {
    std::ranges::transform(next.masses, own, next.masses.begin(), std::plus());
  }
  for (double& mass : std::span(next.masses).subspan(next.end)) next.masses[next.end - 1] += std::exchange(mass, 0);
}

// An index whose value is at most k leaves the outcome at k. Any other index makes its own value the outcome.
void SmoothedOutcome::weigh_maxima(std::size_t axis) {
  Layer& layer = layers_[axis];
  const Layer& next = layers_[axis + 1];
  std::vector<double> by_value(next.end, -infinity);
  for (std::size_t index = 0; const std::size_t value : tables_.values(axis)) {
    by_value[value] = log_of_sum(by_value[value], logs_of(axis)[index++]);
  }
  double above = -infinity;
  for (std::size_t outcome = next.end; outcome-- > layer.first;) {
    if (outcome < layer.end) layer.logs[outcome] = above;
    above = log_of_sum(above, by_value[outcome] + next.logs[outcome]);
  }
  double at_most = -infinity;
  for (std::size_t outcome = 0; outcome < layer.end; ++outcome) {
    at_most = log_of_sum(at_most, by_value[outcome]);
    if (outcome >= layer.first) layer.logs[outcome] = log_of_sum(layer.logs[outcome], at_most + next.logs[outcome]);
  }
}

void SmoothedOutcome::carry_maxima(std::size_t axis, double* sums) {
  const Layer& layer = layers_[axis];
  Layer& next = layers_[axis + 1];
  // The logarithms of the weights of all ways to reach each outcome, and to reach any outcome below it.
  std::vector<double> at(next.end, -infinity);
  std::vector<double> below(next.end + 1, -infinity);
  for (std::size_t outcome = layer.first; outcome < next.end; ++outcome) {
    if (outcome < layer.end && layer.masses[outcome] > 0) {
      at[outcome] = std::log2(layer.masses[outcome]) - layer.logs[outcome];
    }
    below[outcome + 1] = log_of_sum(below[outcome], at[outcome]);
  }
  std::vector<double> staying(next.end + 1, -infinity);  // of all ways through an outcome from this one on
  for (std::size_t outcome = next.end; outcome-- > 0;) {
    staying[outcome] =
        log_of_sum(staying[outcome + 1], outcome >= next.first ? at[outcome] + next.logs[outcome] : -infinity);
  }
  std::vector<double> by_value(next.end, -infinity);
  for (std::size_t index = 0; const std::size_t value : tables_.values(axis)) {
    const double log = logs_of(axis)[index];
    const double raised = value >= next.first ? std::exp2(log + below[value] + next.logs[value]) : 0;
    sums[index++] = raised + std::exp2(log + staying[value]);
    next.masses[value] += raised;
    by_value[value] = log_of_sum(by_value[value], log);
  }
  double at_most = -infinity;
  for (std::size_t outcome = 0; outcome < layer.end; ++outcome) {
    at_most = log_of_sum(at_most, by_value[outcome]);
    if (outcome >= next.first) next.masses[outcome] += std::exp2(at[outcome] + at_most + next.logs[outcome]);
  }
}

double SmoothedOutcome::mean_cost() const {
  const Layer& last = layers_.back();
  return std::inner_product(&costs_[last.first], costs_.data() + last.end, &last.masses[last.first], 0.0);
}

double SmoothedOutcome::spread_of_costs(bool of_used) const {
  const Layer& last = layers_.back();
  double low = infinity;
  double high = -infinity;
  for (std::size_t outcome = last.first; outcome < last.end; ++outcome) {
    if (of_used && last.masses[outcome] < unused_mass) continue;
    low = std::min(low, costs_[outcome]);
    high = std::max(high, costs_[outcome]);
  }
  return high - low;
}

double SmoothedOutcome::log_chance(std::size_t axis, std::size_t outcome, std::size_t index) const {
  return logs_of(axis)[index] + layers_[axis + 1].logs[rule_.joined(outcome, tables_.values(axis)[index])] -
         layers_[axis].logs[outcome];
}

void SmoothedOutcome::draw_rest(Cell& cell, std::vector<std::size_t>& outcomes, std::size_t axis,
                                Random& random) const {
  std::vector<double> logs;
  for (; axis < cell.size(); ++axis) {
    logs.resize(logs_of(axis).size());
    for (std::size_t index = 0; index < logs.size(); ++index) logs[index] = log_chance(axis, outcomes[axis], index);
    cell[axis] = drawn_place(logs, random);
    outcomes[axis + 1] = rule_.joined(outcomes[axis], tables_.values(axis)[cell[axis]]);
  }
}

std::vector<Cell> SmoothedOutcome::draw_cells(std::size_t count, std::size_t least_per_index, std::size_t covered_axes,
                                              Random& random) const {
  const std::size_t axes = layers_.size() - 1;
  std::vector<Cell> cells;
  std::vector<std::vector<std::size_t>> outcomes;
  std::vector<std::size_t> uses(offsets_.back());
  const auto add = [&](Cell cell, std::vector<std::size_t> own_outcomes, std::size_t first_axis) {
    draw_rest(cell, own_outcomes, first_axis, random);
    for (std::size_t axis = 0; axis < axes; ++axis) ++uses[offsets_[axis] + cell[axis]];
    cells.push_back(std::move(cell));
    outcomes.push_back(std::move(own_outcomes));
    run_.heartbeat();
  };
  while (cells.size() < count) add(Cell(axes), std::vector<std::size_t>(axes + 1), 0);
  std::vector<std::size_t> beginnings(tried_beginnings);
  std::vector<double> logs(tried_beginnings);
  for (std::size_t axis = 0; axis < covered_axes; ++axis) {
    for (std::size_t index = 0; index < logs_of(axis).size(); ++index) {
      while (uses[offsets_[axis] + index] < least_per_index) {
        for (std::size_t k = 0; k < tried_beginnings; ++k) {
          logs[k] = log_chance(axis, outcomes[beginnings[k] = random.below(cells.size())][axis], index);
        }
        const std::size_t beginning = beginnings[drawn_place(logs, random)];
        Cell cell = cells[beginning];
        std::vector<std::size_t> own_outcomes = outcomes[beginning];
        cell[axis] = index;
        own_outcomes[axis + 1] = rule_.joined(own_outcomes[axis], tables_.values(axis)[index]);
        add(std::move(cell), std::move(own_outcomes), axis + 1);
      }
    }
  }
  return cells;
}

}  // namespace axial::guided
