// A pivot of the network simplex moves the potentials of a whole subtree, so its time grows with the number of points,
// and the whole solve takes about their square. A bid touches only a few arcs. So auctions with an ever smaller ε do
// most of the work, and between them the oracle adds the cells that the pool lacks. The simplex then needs few pivots.
#include "starts/auction/auction_start.hpp"

#include <algorithm>
#include <array>

#include "costs/points/point_tree.hpp"
#include "model/storage/rationals.hpp"
#include "starts/auction/plan_tree.hpp"

namespace axial::guided {
namespace {

/// The ε of each stage, in the start's unit.
constexpr std::array epsilons{0.2, 0.02, 0.002};
/// An auction may leave this share of the mass unplaced, as the next one takes most of the mass back anyway. The last
/// one may leave the second share, which the simplex places with a few pivots.
constexpr double early_unplaced_share = 1e-3;
constexpr double last_unplaced_share = 1e-5;
/// A stage is repeated while more than this share of the rows pay over ε more than some cell outside the pool would
/// cost them, but no more often than the second number.
constexpr double overpaying_share = 0.05;
constexpr std::size_t most_repeats = 12;
/// Pricing offers this many cells for each index.
constexpr std::size_t offered_cells = 4;
/// A column looks through all its bidders at each bid. With more rows than this for each column, that takes too long,
/// while the simplex has few potentials to move.
constexpr std::size_t most_rows_per_column = 8;
/// The total mass has at most this many bits.
constexpr std::size_t auction_mass_bits = 60;

/// The numbers of one axis's points in the auction. Neighbours in space get close numbers, which keeps a bid's data in
/// the cache.
struct Numbering {
  Numbering(const FloatPoints& points, std::size_t own_axis)
      : axis(own_axis),
        offset(own_axis * points.size(0)),
        indices(compact_order(points.coordinates[axis], points.dimension, 1)),
        numbers(indices.size()) {
    for (std::uint32_t number = 0; number < indices.size(); ++number) numbers[indices[number]] = number;
  }

  std::size_t axis;
  std::size_t offset;  // of the axis in a list of all indices
  std::vector<std::uint32_t> indices;
  std::vector<std::uint32_t> numbers;
};

class AuctionStart {
 public:
  AuctionStart(const StartInputs& inputs, const FloatPoints& points, Start start)
      : inputs_(inputs),
        start_(std::move(start)),
        rows_(points, points.size(0) < points.size(1) ? 1 : 0),
        columns_(points, 1 - rows_.axis),
        pool_(rows_.indices.size(), columns_.indices.size()),
        auction_(pool_, whole_masses(rows_), whole_masses(columns_), std::vector<double>(pool_.columns())) {
    add_to_pool(start_.cells);
  }

  Start finish() && {
    for (const double epsilon : epsilons) {
      const double unplaced_share = epsilon == epsilons.back() ? last_unplaced_share : early_unplaced_share;
      for (std::size_t repeats = 0;; ++repeats) {
        if (!auction_.place(epsilon * start_.unit, unplaced_share, inputs_.run)) return std::move(start_);
        if (widen_pool(epsilon * start_.unit) <= overpaying_share || repeats == most_repeats) break;
      }
    }
    adopt_plan();
    return std::move(start_);
  }

 private:
  /// The marginal in whole numbers. If digits are lost, supplies are rounded down and demands up, so that the pool can
  /// still place all mass.
  [[nodiscard]] std::vector<std::int64_t> whole_masses(const Numbering& side) const {
    const Marginals& marginals = inputs_.problem.given().marginals();
    const CommonDenominator scale(marginals);
    const std::size_t bits = mpz_sizeinbase(scale.numerator_of(inputs_.problem.total).get_mpz_t(), 2);
    const std::size_t dropped = std::max(bits, auction_mass_bits) - auction_mass_bits;
    const bool rounds_up = dropped > 0 && side.axis == columns_.axis;
    std::vector<std::int64_t> masses;
    for (const std::uint32_t index : side.indices) {
      masses.push_back(mpz_class(scale.numerator_of(marginals[side.axis][index]) >> dropped).get_si() + rounds_up);
    }
    return masses;
  }

  /// The least that each row pays in the pool at these prices.
  [[nodiscard]] std::vector<double> payments_at(const std::vector<double>& prices) const {
    std::vector<double> payments(pool_.rows(), infinity);
    for (const PoolArc& arc : pool_.all()) {
      payments[arc.row] = std::min(payments[arc.row], arc.cost + prices[arc.column]);
    }
    return payments;
  }

  /// The potentials of all indices, where each row pays the least that the pool allows at these prices.
  [[nodiscard]] std::vector<double> potentials_at(const std::vector<double>& prices) const {
    std::vector<double> potentials = start_.potentials;
    for (std::size_t column = 0; column < prices.size(); ++column) {
      potentials[columns_.offset + columns_.indices[column]] -= prices[column];
    }
    for (std::size_t row = 0; const double payment : payments_at(prices)) {
      potentials[rows_.offset + rows_.indices[row++]] += payment;
    }
    return potentials;
  }

  [[nodiscard]] Cell cell_of(const PoolArc& arc) const {
    Cell cell(2);
    cell[rows_.axis] = rows_.indices[arc.row];
    cell[columns_.axis] = columns_.indices[arc.column];
    return cell;
  }

  /// The auction's costs are the reduced costs of the start. Those have the same optimal plans, and they are small even
  /// for a far point, beside whose costs an ε would be lost in rounding.
  void add_to_pool(const std::vector<Cell>& cells) {
    std::vector<PoolArc> arcs;
    for (const Cell& cell : cells) {
      const double cost = inputs_.oracle().cost(cell) - inputs_.problem.sum_at(start_.potentials, cell);
      arcs.push_back({rows_.numbers[cell[rows_.axis]], columns_.numbers[cell[columns_.axis]], cost});
    }
    pool_.add(std::move(arcs));
  }

  /// Adds the cells that are cheaper than a row's choice. Returns the share of the rows that would save more than ε.
  double widen_pool(double epsilon) {
    const CostOracle::Offer offer = inputs_.oracle().offer(potentials_at(auction_.prices()), offered_cells, 0);
    add_to_pool(offer.cells);
    const auto savings = std::span(offer.slice_least).subspan(rows_.offset, pool_.rows());
    const auto overpaying = std::ranges::count_if(savings, [&](double least) { return least < -epsilon; });
    return static_cast<double>(overpaying) / static_cast<double>(savings.size());
  }

  /// The network simplex perturbs the masses so that a little flows from every node to the first of the largest
  /// columns. A tree of shortest paths to that column can carry this flow, so the simplex keeps all its arcs.
  void adopt_plan() {
    const std::vector<Rational>& demands = inputs_.problem.given().marginals()[columns_.axis];
    const auto largest = static_cast<std::size_t>(std::ranges::max_element(demands) - demands.begin());
    const std::vector<PoolArc> forest = without_cycles(auction_.shipments(), pool_.rows(), pool_.columns());
    std::vector<double> prices = auction_.prices();
    for (const PoolArc& arc :
         joined_to_root(forest, pool_, columns_.numbers[largest], auction_.least_payments(), prices)) {
      start_.basis.columns.push_back({cell_of(arc)});
    }
    start_.potentials = potentials_at(prices);
    start_.cells.clear();
    const std::vector<double> payments = payments_at(prices);
    for (const PoolArc& arc : pool_.all()) {
      if (arc.cost + prices[arc.column] - payments[arc.row] < start_.unit) start_.cells.push_back(cell_of(arc));
    }
  }

  const StartInputs& inputs_;
  Start start_;
  Numbering rows_;  // the longer axis, as in the network simplex
  Numbering columns_;
  ArcPool pool_;
  Auction auction_;
};

}  // namespace

bool pays_to_hold_auctions(const StartInputs& inputs) {
  const auto [columns, rows] = std::ranges::minmax(inputs.shape());
  return inputs.problem.given().is_plain() && columns >= inputs.tuning.auction_points &&
         rows <= most_rows_per_column * columns;
}

Start improved_by_auctions(const StartInputs& inputs, const FloatPoints& points, Start start) {
  return AuctionStart(inputs, points, std::move(start)).finish();
}

}  // namespace axial::guided
