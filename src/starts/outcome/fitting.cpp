#include "starts/outcome/fitting.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "starts/interior/complements.hpp"

namespace axial::guided {
namespace {

constexpr std::size_t most_fitting_steps = 100;
constexpr std::size_t remembered_steps = 30;
constexpr double shortest_fitting_step = 1e-6;
/// The function's value is only known to this much for each axis.
constexpr double value_noise = 1e-5;

}  // namespace

double product_of(const std::vector<double>& left, const std::vector<double>& right) {
  return std::transform_reduce(left.begin(), left.end(), right.begin(), 0.0);
}

Fitting::Point Fitting::fit(std::vector<double> logs, double temperature, double misplaced) {
  temperature_ = temperature;
  Point point = at(std::move(logs));
  for (std::size_t step = 0; step < most_fitting_steps && point.misplaced > misplaced; ++step) {
    if (std::optional<Point> next = line_search(point, direction_at(point))) {
      remember(point, *next);
      point = std::move(*next);
      continue;
    }
    point = at(std::move(point.logs));
    if (std::exchange(history_, {}).empty()) break;
  }
  return point;
}

Fitting::Point Fitting::at(std::vector<double> logs) {
  Point point{std::move(logs)};
  point.log_of_total = plan_.evaluate(point.logs, temperature_, point.excess);
  add_multiple(point.excess, -1, shares_);
  for (const double excess : point.excess) point.misplaced += std::abs(excess) / axes_;
  return point;
}

// These are the two loops of Nocedal (1980), around Sinkhorn's step log2(share / sum).
std::vector<double> Fitting::direction_at(const Point& point) const {
  std::vector<double> direction(shares_.size());
  add_multiple(direction, -1, point.excess);
  std::vector<double> factors(history_.size());
  for (std::size_t k = history_.size(); k-- > 0;) {
    factors[k] = product_of(history_[k].logs, direction) / history_[k].curvature;
    add_multiple(direction, -factors[k], history_[k].excess);
  }
  // If all axes take Sinkhorn's step at once, only this share of it is sure to help.
  const double damping = history_.empty() ? 1 / axes_ : 1;
  for (std::size_t k = 0; k < direction.size(); ++k) {
    const double ratio = std::max(point.excess[k] / shares_[k], -0.999);
    direction[k] *= damping * std::numbers::log2e / shares_[k] * (ratio != 0 ? std::log1p(ratio) / ratio : 1);
  }
  for (std::size_t k = 0; k < history_.size(); ++k) {
    const Change& change = history_[k];
    add_multiple(direction, factors[k] - product_of(change.excess, direction) / change.curvature, change.logs);
  }
  return direction;
}

// A step is short enough if the slope at its end is at most half as steep upward as it was downward. Slopes are known
// far better than differences of values.
std::optional<Fitting::Point> Fitting::line_search(const Point& point, const std::vector<double>& direction) {
  const double slope = product_of(direction, point.excess);
  for (double length = 1; length > shortest_fitting_step && slope < 0;) {
    std::vector<double> logs = point.logs;
    add_multiple(logs, length, direction);
    Point tried = at(std::move(logs));
    const double end_slope = product_of(direction, tried.excess);
    const double rise = tried.log_of_total - point.log_of_total - length * product_of(direction, shares_);
    if (end_slope < -slope / 2 && rise < value_noise * axes_) return tried;
    length *= std::isfinite(end_slope) ? std::clamp(slope / (slope - end_slope), 0.05, 0.5) : 0.05;
  }
  return std::nullopt;
}

void Fitting::remember(const Point& from, const Point& to) {
  Change change{to.logs, to.excess, 0};
  add_multiple(change.logs, -1, from.logs);
  add_multiple(change.excess, -1, from.excess);
  change.curvature = product_of(change.logs, change.excess);
  if (!(change.curvature > 0)) return;
  history_.push_back(std::move(change));
  if (history_.size() > remembered_steps) history_.pop_front();
}

}  // namespace axial::guided
