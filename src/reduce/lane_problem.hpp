// A problem whose terms form a forest, restated with one cell for each lane. A capacity or a floor of a lane then
// belongs to a cell.
//
// On a chain this is Orden's reduction (1956) to two axes. The rows are all places that send, and the columns are all
// places that receive. An inner place is both, with its max as its marginal. It sends to itself, through its *idle
// cell*, what does not pass through it.
//
// In general, a place gets one index for each leg that it meets, and its idle cell has all those indices. So there are
// as many axes as legs meet at one place. If those are more than two, each axis has one more index without limits, for
// the cells that have nothing to do with that axis.
//
// A *hub* is one more stage with a single place, whose lanes cost nothing. It joins the trees of a forest into one, and
// it takes the total as its marginal.
#pragma once

#include "axial/certificate.hpp"

namespace axial {

class LaneProblem {
 public:
  /// An index of the restated problem.
  struct Index {
    std::size_t axis;
    std::size_t index;
  };

  /// The legs are in an order in which each starts at the stage where an earlier one ends, or at the first stage.
  struct Leg {
    std::optional<std::size_t> term;    // empty for a leg of the hub
    std::array<std::size_t, 2> stages;  // as its table has them; the hub follows the given axes
    std::size_t start_side;             // which of the two is nearer to the first stage
    std::array<Index, 2> first_index;   // for each side, the index of that stage's first place
    std::size_t first_place;            // of its lanes in the list of cells
  };

  /// `maxima` gives each index of the problem a finite max, and `most_total` is more than any plan moves. The problem
  /// must outlive this.
  LaneProblem(const Problem& problem, Marginals maxima, const Rational& most_total);
  /// Gives each index without a max an ample one, which is also above `moved`.
  explicit LaneProblem(const Problem& problem, const Rational& moved = 0);

  [[nodiscard]] const Problem& given() const { return given_; }
  /// It lists the lanes, leg after leg, and then the idle cells.
  [[nodiscard]] const Problem& restated() const { return restated_.value(); }
  [[nodiscard]] const std::vector<Leg>& legs() const { return legs_; }
  /// The sizes of the stages, which are the given axes and any hub.
  [[nodiscard]] const Shape& stages() const { return stages_; }
  [[nodiscard]] bool has_hub() const { return stages_.size() > given_.shape().size(); }
  [[nodiscard]] const Rational& max_at(std::size_t stage, std::size_t place) const { return maxima_[stage][place]; }

  /// For each leg that meets the stage, the index of the stage's first place. The other places follow it.
  [[nodiscard]] const std::vector<Index>& indices_of(std::size_t stage) const { return first_indices_[stage]; }
  [[nodiscard]] Cell cell_of(const Leg& leg, std::size_t lane) const;
  /// The leg and the lane at a place in the list of cells. The leg is null for an idle cell.
  [[nodiscard]] std::pair<const Leg*, std::size_t> lane_at(std::size_t place) const;
  /// Only for a stage where two or more legs meet.
  [[nodiscard]] Cell idle_cell(std::size_t stage, std::size_t place) const;
  [[nodiscard]] std::size_t lane_count(const Leg& leg) const { return stages_[leg.stages[0]] * stages_[leg.stages[1]]; }

  /// For each leg, its lanes that hold something in a plan of the restated problem.
  using Flows = std::vector<std::vector<std::pair<std::size_t, Rational>>>;
  [[nodiscard]] Flows flows_in(Plan restated_plan) const;
  /// A plan of the given problem that has these flows.
  [[nodiscard]] Plan joined(Flows flows) const;
  /// The plan of the restated problem that has the flows of a plan of the given one.
  [[nodiscard]] Plan split(const Plan& plan) const;

 private:
  void restate(const Rational& most_total);
  [[nodiscard]] std::vector<Leg> linked_legs();
  void order_legs(std::vector<Leg> legs);
  [[nodiscard]] Index add_indices(std::size_t stage, std::size_t axis);
  [[nodiscard]] CostTable costs_of(const Leg& leg) const;
  [[nodiscard]] ProblemParts restated_parts() const;
  void add_limits(ProblemParts& parts, const std::vector<Limit>& idle_capacities) const;

  const Problem& given_;
  Shape stages_;
  Marginals minima_;
  Marginals maxima_;
  std::vector<Leg> legs_;
  std::vector<std::vector<Index>> first_indices_;  // by stage
  Shape shape_;                                    // of the restated problem, without the indices that have no limits
  std::optional<Problem> restated_;
};

}  // namespace axial
