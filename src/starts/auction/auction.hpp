// Bertsekas's auction for a transportation problem on a pool of arcs.
//
// Each column has a *price*, which is its potential negated. A row pays an arc's cost plus the price of the arc's
// column. A row with mass left over *bids*: it sends that mass to its cheapest column, and names a *ceiling*, which is
// the price at which its second choice would be cheaper by ε. A full column raises its price to the lowest ceiling of
// its bidders, and hands back what it cannot hold to the row of that ceiling. Prices only rise, so each row pays at
// most ε more than its cheapest choice, on all the mass that it has placed.
#pragma once

#include <boost/container/small_vector.hpp>

#include "runtime/run.hpp"
#include "starts/auction/arc_pool.hpp"

namespace axial::guided {

/// An arc with the mass that it carries.
struct Shipment {
  PoolArc arc;
  std::int64_t amount;
};

class Auction {
 public:
  /// Each row needs an arc in the pool. The pool may grow between the calls of `place`.
  Auction(const ArcPool& pool, std::vector<std::int64_t> supplies, std::vector<std::int64_t> demands,
          std::vector<double> prices);

  /// Takes back all mass for which a row pays more than `epsilon` too much. The rows then bid until at most the share
  /// `unplaced_share` of all mass is left over. Returns false if they give up before that.
  bool place(double epsilon, double unplaced_share, Run& run);

  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }
  /// What each row pays for its cheapest column. That is the row's potential.
  [[nodiscard]] std::vector<double> least_payments() const;
  [[nodiscard]] std::vector<Shipment> shipments() const;

 private:
  /// The mass that a column holds from one row.
  struct Holding {
    std::uint32_t row;
    std::int64_t amount;
    double cost;
    double ceiling;
  };
  /// A row's cheapest arc, with the payments for that and for the next cheapest.
  struct Choice {
    const PoolArc* arc;
    double best;
    double second;
  };

  [[nodiscard]] Choice choice_of(std::size_t row) const;
  void take_back_dear_mass();
  void bid(std::uint32_t row);
  void hand_back_surplus(std::size_t column);
  void raise_prices_by_distance();

  const ArcPool& pool_;
  double epsilon_ = 0;
  std::int64_t total_;
  std::vector<std::int64_t> unplaced_;  // by row
  std::vector<std::uint32_t> waiting_;  // the rows with unplaced mass, but for those that are about to bid
  // By column:
  std::vector<std::int64_t> room_;
  std::vector<double> prices_;
  std::vector<boost::container::small_vector<Holding, 2>> holdings_;
};

}  // namespace axial::guided
