// Finds the cells whose slack may be negative, for one certificate after another, in doubles.
//
// The slack of a cell is c + t d - (the sum of its potentials), where d is the slope of its cost. Each of these numbers
// is rounded by at most 2^-50 of its size, and there are fewer than 1010. So the computed slack is off by less than
// 2^-42 of the sum of their sizes. That share of |c| is taken off each cost beforehand, and `error` bounds the rest.
//
// Certificates that follow each other are alike. So the screen keeps a *reference*, and the list of cells whose slack
// was below a margin there. Since then, no slack has fallen by more than the *drift*: |t - t_reference| max |d|, plus
// for each axis the largest rise of a potential. While that is within the margin, only the listed cells need a look.
#pragma once

#include "check/related/tables.hpp"

namespace axial::checker {

class SlackScreen {
 public:
  /// The tables must outlive it.
  explicit SlackScreen(const Tables& tables);
  void set_cost_slopes(const Column& slopes);

  /// Every allowed cell that is not in the result has a slack of at least 0, but for the claim's added costs.
  const std::vector<Variable>& doubtful(const CompactCertificate& claim);

 private:
  struct Point {
    std::vector<double> potentials;
    double t = 0;
    bool keeps_costs = true;
    double error = 0;
  };

  [[nodiscard]] std::pair<double, double> costs_of(const Point& point, Variable cell) const;
  [[nodiscard]] double slack_at(const Point& point, std::pair<double, double> costs, const Variable* rows) const;
  [[nodiscard]] double slack_at(const Point& point, Variable cell) const;
  [[nodiscard]] bool is_near_reference(const Point& point) const;
  void make_reference(const Point& point);

  const Tables& tables_;
  std::shared_ptr<const std::vector<double>> low_costs_;  // by variable
  std::vector<double> slopes_;                            // by variable, or empty
  double largest_slope_ = 0;
  std::optional<Point> reference_;
  double margin_ = 0;
  // The listed cells, with copies of their numbers side by side:
  std::vector<Variable> near_;
  std::vector<std::pair<double, double>> near_costs_;  // c and d
  std::vector<Variable> near_rows_;
  std::vector<Variable> doubtful_;
};

}  // namespace axial::checker
