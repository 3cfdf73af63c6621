// Fits the axial sums of a smoothed plan to the marginals.
//
// The log weights g minimise the convex function log2(the sum of all weights) - shares * g, whose gradient is the
// excess of the axial sums over the shares. Sinkhorn's method is slow on it, as a change on one axis can be made up for
// on the others. The limited-memory BFGS method learns those directions, and takes Sinkhorn's step as its first guess.
#pragma once

#include <deque>

#include "starts/outcome/smoothed_outcome.hpp"

namespace axial::guided {

class Fitting {
 public:
  struct Point {
    std::vector<double> logs;
    std::vector<double> excess = {};
    double log_of_total = 0;
    double misplaced = 0;  // the share of an axis's mass that is off, as a mean over the axes
  };

  /// Both must outlive this. What one fit has learnt serves the next.
  Fitting(SmoothedOutcome& plan, const std::vector<double>& shares, std::size_t axes)
      : plan_(plan), shares_(shares), axes_(static_cast<double>(axes)) {}

  /// Improves the log weights until at most this share is misplaced, or until that takes too long. The smoothed plan is
  /// then that of the result.
  Point fit(std::vector<double> logs, double temperature, double misplaced);

 private:
  struct Change {
    std::vector<double> logs;
    std::vector<double> excess;
    double curvature;
  };

  Point at(std::vector<double> logs);
  [[nodiscard]] std::vector<double> direction_at(const Point& point) const;
  std::optional<Point> line_search(const Point& point, const std::vector<double>& direction);
  void remember(const Point& from, const Point& to);

  SmoothedOutcome& plan_;
  const std::vector<double>& shares_;
  double axes_;
  double temperature_ = 1;
  std::deque<Change> history_;
};

double product_of(const std::vector<double>& left, const std::vector<double>& right);

}  // namespace axial::guided
