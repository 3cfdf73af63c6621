// The oracle for costs from points, which it prices by geometry and with no table: on two axes by k-d trees or matrix
// products (pair_search.cpp), and on more by boxes around the barycenter (box_search.cpp).
//
// The searches work in doubles. To price exactly, the oracle has a search list the cells that its rounding errors leave
// in doubt, and decides those in integers.
#pragma once

#include <map>
#include <memory>

#include "costs/points/partner_search.hpp"
#include "costs/points/point_search.hpp"
#include "model/points.hpp"

namespace axial::guided {

class PointOracle final : public CostOracle {
 public:
  /// Whether the problem has points that a search can price. Other points are priced as terms on all pairs of axes.
  static bool fits(const Problem& problem);

  PointOracle(const Problem& problem, const Tuning& tuning, Run& run);

  [[nodiscard]] const FloatPoints& points() const { return points_; }
  /// Only for two axes.
  [[nodiscard]] PartnerSearch& partners() { return *partners_; }

  [[nodiscard]] double cost(const Cell& cell) const override;
  [[nodiscard]] std::optional<Quotient> exact_cost(const Cell& cell) const override;
  void prepare_exact_costs(const std::vector<Column>& columns) override;
  [[nodiscard]] double steps() const override { return search_->steps(); }
  Offer offer(const std::vector<double>& potentials, std::size_t per_slice, double threshold) override;
  std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) override;
  NearCells near_cells(const ExactVector& potentials, const NearCells::Request& request) override;

 private:
  [[nodiscard]] Cell highest_cell(const ExactVector& potentials) const;
  [[nodiscard]] Integer sum_at(const ExactVector& potentials, const Cell& cell) const;
  /// The cell's cost times `denominator_`, negated for a maximum. It is valid until the thread's next call.
  [[nodiscard]] const mpz_class& signed_numerator(const Cell& cell) const;
  [[nodiscard]] bool is_violated(const ExactVector& potentials, const Cell& cell) const;
  [[nodiscard]] std::vector<double> in_units(const ExactVector& potentials, const Cell& highest) const;
  void hide_repeats(const ExactVector& potentials, std::vector<double>& rounded) const;

  FloatPoints points_;
  std::unique_ptr<PartnerSearch> partners_;
  std::unique_ptr<PointSearch> search_;
  const WholePoints& whole_;
  std::vector<std::size_t> offsets_;
  Integer denominator_;
  /// In many dimensions an exact cost takes long. So those of the exact basis are kept for pricing, which meets them
  /// again as tight cells.
  bool keeps_numerators_;
  std::map<Cell, mpz_class> numerators_;
  Run& run_;
};

}  // namespace axial::guided
