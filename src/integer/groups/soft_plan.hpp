// A nearly optimal plan in fractions, by Sinkhorn's method on a pool of cells.
//
// At the temperature ε, a cell of the pool holds exp(-(its reduced cost) / ε). A sweep moves the potentials of one
// group after the other, so that its members get their amounts. Pricing then adds the cheap cells that the pool lacks.
// As ε falls, the potentials approach the optimal ones. They need not reach them, so this is far quicker than the
// simplex method on long axes.
#pragma once

#include "integer/groups/slice_search.hpp"

namespace axial::integer {

class SoftPlan {
 public:
  /// The plan moves the potentials in `groups`. Given a run, it prices on the run's threads.
  SoftPlan(Groups& groups, const PairShares& shares, Run* run) : groups_(groups), shares_(shares), run_(run) {}

  /// Drops the dear cells and those of closed members, and adds some cheap cells for each open member.
  void price(double temperature);
  /// Moves no potential by more than `reach`, as the pool may hold no plan.
  void balance(double temperature, double reach, std::size_t sweeps);

  [[nodiscard]] std::size_t size() const { return costs_.size(); }
  /// The places of a cell's members, by group.
  [[nodiscard]] std::span<const std::uint32_t> places(std::size_t cell) const {
    return std::span(places_).subspan(cell * groups_.count(), groups_.count());
  }
  [[nodiscard]] Cell indices(std::size_t cell) const;
  [[nodiscard]] double cost(std::size_t cell) const { return costs_[cell]; }
  [[nodiscard]] double reduced_cost(std::size_t cell) const;
  /// As the last call of `balance` has left it.
  [[nodiscard]] double amount(std::size_t cell) const { return amounts_[cell]; }

 private:
  [[nodiscard]] bool is_open(std::size_t cell) const;
  void add_cheap_cells(std::size_t axis, double noise);
  void drop_repeats();
  void balance_group(std::size_t axis, double temperature, double reach, const std::vector<double>& centres);

  Groups& groups_;
  const PairShares& shares_;
  Run* run_;
  std::uint64_t pricings_ = 0;
  std::vector<std::uint32_t> places_;  // cell after cell
  std::vector<double> costs_;
  std::vector<double> amounts_;
  std::vector<double> by_member_;  // only to spare allocations
};

}  // namespace axial::integer
