#include "guided/floating/sparse/sparse_basis.hpp"

#include <algorithm>
#include <cmath>

#include "model/random.hpp"

namespace axial::guided {
namespace {

double typical_cost(const SparseLp& lp) {
  std::vector<double> sizes;
  for (std::size_t j = 0; j < lp.cells; j += 1 + lp.cells / tuned::cost_sample) {
    if (lp.costs[j] != 0) sizes.push_back(std::abs(lp.costs[j]));
  }
  std::ranges::sort(sizes);
  return sizes.empty() ? 1 : sizes[sizes.size() / 2];
}

}  // namespace

SparseBasis::SparseBasis(const SparseLp& problem, const Tuning& tuning, Run& run)
    : lp(problem),
      columns_of(lp.rows_of.transposed(lp.rows())),
      costs(lp.costs),
      sides(costs.size(), 1),
      positions(lp.rows()),
      etas(lp.rows()),
      row(lp.rows()),
      image(lp.rows()),
      tuning_(tuning),
      run_(run),
      unit_(typical_cost(lp)) {
  Random random(1);
  for (std::size_t j = 0; j < costs.size(); ++j) {
    if (lp.uppers[j] == 0) sides[j] = 0;
    costs[j] += tuned::sparse_noise * unit_ * random.uniform();
  }
  crash();
}

// Each row of the longest axis takes its cheapest column, and each other row its slack.
void SparseBasis::crash() {
  const auto net_of_slacks = [&](std::uint32_t column) {
    double cost = costs[column];
    for (const std::uint32_t place : lp.rows_of[column]) cost -= costs[lp.slack_of(place)];
    return cost;
  };
  std::size_t axis = 0;
  const auto size = [&](std::size_t k) { return lp.offsets[k + 1] - lp.offsets[k]; };
  for (std::size_t k = 1; k + 1 < lp.offsets.size(); ++k) axis = size(k) > size(axis) ? k : axis;
  for (std::size_t place = 0; place < lp.rows(); ++place) {
    auto best = static_cast<std::uint32_t>(lp.slack_of(place));
    if (place >= lp.offsets[axis] && place < lp.offsets[axis + 1]) {
      for (const std::uint32_t j : columns_of[place]) {
        if (sides[j] != 0 && (sides[best] == 0 || net_of_slacks(j) < net_of_slacks(best))) best = j;
      }
    }
    positions[place].column = best;
  }
  for (const Position& position : positions) sides[position.column] = 0;
}

void SparseBasis::scatter(std::uint32_t column) {
  image.clear();
  for (const std::uint32_t place : lp.rows_of[column]) image.add(place, 1);
}

void SparseBasis::solve_image(std::uint32_t column) {
  scatter(column);
  etas.ftran(image);
}

void SparseBasis::solve_row(std::uint32_t position, double sign) {
  row.clear();
  row.add(position, sign);
  etas.btran(row);
}

void SparseBasis::exchange(std::uint32_t position, std::uint32_t entering, bool leaves_full) {
  Position& old = positions[position];
  sides[old.column] = static_cast<std::int8_t>(old.upper == 0 ? 0 : leaves_full ? -1 : 1);
  const double start = std::exchange(sides[entering], 0) < 0 ? lp.uppers[entering] : 0;
  old = {entering, start, lp.uppers[entering], old.weight / (image[position] * image[position])};
  etas.append(position, image);
}

// In a triangular order, only the spikes fill in.
bool SparseBasis::refresh() {
  IndexLists basis;
  for (const Position& position : positions) {
    for (const std::uint32_t place : lp.rows_of[position.column]) basis.add(place);
    basis.close();
  }
  const TriangularOrder order(basis, lp.rows());
  const std::vector<Position> old = positions;
  etas.clear();
  const auto append = [&](std::span<const TriangularOrder::Pivot> pivots) {
    for (const auto& [place, number] : pivots) {
      positions[place] = old[number];
      scatter(old[number].column);
      etas.append(place, image);
    }
  };
  append(std::span(order.pivots).first(order.first_late));
  for (auto [spikes, places] : order.bumps) {
    for (const std::uint32_t spike : spikes) {
      solve_image(old[spike].column);
      const auto place = std::ranges::max_element(places, {}, [&](std::uint32_t k) { return std::abs(image[k]); });
      if (place == places.end() || std::abs(image[*place]) < tuned::least_pivot) return false;
      positions[*place] = old[spike];
      etas.append(*place, image);
      places.erase(place);
    }
  }
  append(std::span(order.pivots).subspan(order.first_late));
  recompute();
  fresh_work_ = etas.work();
  fresh_entries_ = etas.entries();
  return true;
}

void SparseBasis::recompute() {
  std::vector<double> values = lp.right_side;
  for (std::size_t j = 0; j < sides.size(); ++j) {
    if (sides[j] >= 0) continue;
    for (const std::uint32_t place : lp.rows_of[j]) values[place] -= lp.uppers[j];
  }
  etas.ftran(values);
  for (std::size_t i = 0; i < values.size(); ++i) {
    Position& position = positions[i];
    position.amount = std::exchange(values[i], costs[position.column]);
    position.upper = lp.uppers[position.column];
  }
  etas.btran(values);
  potentials = std::move(values);
}

bool SparseBasis::is_stale() const {
  return etas.entries() > tuned::stale_growth * fresh_entries_ &&
         static_cast<double>(etas.work() - fresh_work_) >
             tuning_.stale_work * static_cast<double>(fresh_entries_ + lp.rows());
}

bool SparseBasis::count_pivot() {
  if (++run_.statistics.pivots % tuned::network_pivots_per_heartbeat == 0) run_.heartbeat();
  if (++pivots_ > tuned::most_pivots_per_row * lp.rows()) return false;
  if (pivots_ % tuned::watched_pivots != 0) return true;
  const std::size_t work = etas.work() + visited_columns;
  return work - std::exchange(watched_work_, work) <=
         tuned::watched_pivots * (tuned::work_per_row * lp.rows() + tuned::small_work);
}

Suggestion SparseBasis::suggestion(std::optional<std::size_t> stuck) const {
  Basis basis;
  basis.columns.reserve(positions.size() + 1);
  for (const Position& position : positions) basis.columns.push_back({lp.cell(position.column)});
  if (!lp.total_row()) basis.columns.push_back({lp.balance.all_spare()});
  for (std::size_t j = 0; j < sides.size(); ++j) {
    if (sides[j] < 0) basis.full.push_back(lp.cell(j));
  }
  return {std::move(basis), nullptr, tuned::largest_cost, unit_, true, stuck};
}

}  // namespace axial::guided
