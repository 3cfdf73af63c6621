#include "starts/auction/auction.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/storage/rounding.hpp"

namespace axial::guided {
namespace {

/// The prices rise by distance after this many bids for each row. Both kinds of work then take about the same time.
constexpr std::size_t bids_between_raises = 2;
/// The rows give up after this many raises. Even the last auction on two large images needs only a few hundred.
constexpr std::size_t most_raises = 1000;
/// No step of a path counts as longer than this many ε, which limits the number of buckets. A row with a single arc
/// bids as if its second choice were this far away.
constexpr double longest_step = 4096;
/// A ceiling is tested with this share of ε to spare, so that rounding alone takes no mass back.
constexpr double ceiling_margin = 1e-3;

/// Dial's queue for shortest paths with whole lengths: one bucket of nodes for each distance.
class DialQueue {
 public:
  static constexpr std::size_t unreached = -1;

  explicit DialQueue(std::size_t nodes) : distances_(nodes, unreached) {}

  [[nodiscard]] std::size_t distance(std::size_t node) const { return distances_[node]; }
  /// The distance of the node that `next` gave last.
  [[nodiscard]] std::size_t present() const { return present_; }

  /// Offers the node a path that is `step` longer than the present distance. The step is rounded down.
  void reach(std::size_t node, double step) {
    const std::size_t distance = present_ + static_cast<std::size_t>(std::clamp(step, 0.0, longest_step));
    if (distance >= distances_[node]) return;
    distances_[node] = distance;
    if (distance >= buckets_.size()) buckets_.resize(distance + 1);
    buckets_[distance].push_back(static_cast<std::uint32_t>(node));
  }

  /// Gives each node that was reached once, the nearest first.
  std::optional<std::size_t> next() {
    for (std::size_t distance = present_; distance < buckets_.size(); ++distance, taken_ = 0) {
      while (taken_ < buckets_[distance].size()) {
        const std::size_t node = buckets_[distance][taken_++];
        if (distances_[node] != distance) continue;
        present_ = distance;
        return node;
      }
    }
    return std::nullopt;
  }

 private:
  std::vector<std::size_t> distances_;
  std::vector<std::vector<std::uint32_t>> buckets_;
  std::size_t present_ = 0;
  std::size_t taken_ = 0;  // from the present bucket
};

}  // namespace

Auction::Auction(const ArcPool& pool, std::vector<std::int64_t> supplies, std::vector<std::int64_t> demands,
                 std::vector<double> prices)
    : pool_(pool),
      total_(std::reduce(supplies.begin(), supplies.end())),
      unplaced_(std::move(supplies)),
      room_(std::move(demands)),
      prices_(std::move(prices)),
      holdings_(pool.columns()) {}

bool Auction::place(double epsilon, double unplaced_share, Run& run) {
  epsilon_ = epsilon;
  take_back_dear_mass();
  waiting_.clear();
  for (std::uint32_t row = 0; row < unplaced_.size(); ++row) {
    if (unplaced_[row] > 0) waiting_.push_back(row);
  }
  std::vector<std::uint32_t> bidders;
  for (std::size_t raises = 0; raises < most_raises; ++raises) {
    for (std::size_t bids = 0; bids < bids_between_raises * pool_.rows() && !waiting_.empty(); bids += bidders.size()) {
      bidders.clear();
      bidders.swap(waiting_);
      for (const std::uint32_t row : bidders) bid(row);
    }
    const auto left_over = static_cast<double>(std::reduce(unplaced_.begin(), unplaced_.end()));
    if (left_over <= unplaced_share * static_cast<double>(total_)) return true;
    run.heartbeat();
    raise_prices_by_distance();
  }
  return false;
}

std::vector<double> Auction::least_payments() const {
  std::vector<double> payments(pool_.rows());
  for (std::size_t row = 0; row < payments.size(); ++row) payments[row] = choice_of(row).best;
  return payments;
}

std::vector<Shipment> Auction::shipments() const {
  std::vector<Shipment> shipments;
  for (std::uint32_t column = 0; column < holdings_.size(); ++column) {
    for (const Holding& holding : holdings_[column]) {
      shipments.push_back({{holding.row, column, holding.cost}, holding.amount});
    }
  }
  return shipments;
}

Auction::Choice Auction::choice_of(std::size_t row) const {
  const std::span<const PoolArc> arcs = pool_.of_row(row);
  Choice choice{arcs.data(), infinity, infinity};
  for (const PoolArc& arc : arcs) {
    const double payment = arc.cost + prices_[arc.column];
    choice.second = std::min(choice.second, std::max(payment, choice.best));
    choice.arc = payment < choice.best ? &arc : choice.arc;
    choice.best = std::min(choice.best, payment);
  }
  if (arcs.size() == 1) choice.second = choice.best + longest_step * epsilon_;
  return choice;
}

void Auction::take_back_dear_mass() {
  for (std::size_t column = 0; column < holdings_.size(); ++column) {
    auto& holdings = holdings_[column];
    for (Holding& holding : holdings) {
      const Choice choice = choice_of(holding.row);
      holding.ceiling = (choice.arc->column == column ? choice.second : choice.best) - holding.cost + epsilon_;
      if (holding.ceiling + ceiling_margin * epsilon_ >= prices_[column]) continue;
      unplaced_[holding.row] += holding.amount;
      room_[column] += std::exchange(holding.amount, 0);
    }
    holdings.erase(std::remove_if(holdings.begin(), holdings.end(), [](const Holding& own) { return own.amount == 0; }),
                   holdings.end());
  }
}

void Auction::bid(std::uint32_t row) {
  const Choice choice = choice_of(row);
  const std::size_t column = choice.arc->column;
  auto& holdings = holdings_[column];
  auto own = std::ranges::find(holdings, row, &Holding::row);
  if (own == holdings.end()) own = holdings.insert(own, {row, 0, choice.arc->cost, 0});
  own->amount += unplaced_[row];
  own->ceiling = choice.second - own->cost + epsilon_;
  room_[column] -= std::exchange(unplaced_[row], 0);
  hand_back_surplus(column);
}

void Auction::hand_back_surplus(std::size_t column) {
  auto& holdings = holdings_[column];
  while (room_[column] <= 0 && !holdings.empty()) {
    Holding& lowest = *std::ranges::min_element(holdings, {}, &Holding::ceiling);
    prices_[column] = std::max(prices_[column], lowest.ceiling);
    if (room_[column] == 0) return;
    const std::int64_t amount = std::min(lowest.amount, -room_[column]);
    if (unplaced_[lowest.row] == 0) waiting_.push_back(lowest.row);
    unplaced_[lowest.row] += amount;
    room_[column] += amount;
    if ((lowest.amount -= amount) > 0) continue;
    lowest = holdings.back();
    holdings.pop_back();
  }
}

// Bids alone would let the last mass wander for long before it finds room. So each price rises by its column's distance
// from a column with room, after which a path of cheapest choices leads from every waiting row to such a column
// (Goldberg's global price update). Mass moves from a row along any arc, and from a column back to a row whose mass it
// holds. Such a step is as long as the reduced cost of that move, in whole ε.
void Auction::raise_prices_by_distance() {
  const std::size_t columns = pool_.columns();
  const std::vector<double> payments = least_payments();
  // The columns that hold a row's mass, as a linked list for each row.
  struct Link {
    std::uint32_t column;
    std::uint32_t next;
    double cost;
  };
  std::vector<Link> links(1);  // The link 0 ends each list.
  std::vector<std::uint32_t> first_links(pool_.rows());
  DialQueue queue(columns + pool_.rows());  // The rows are numbered after the columns.
  for (std::uint32_t column = 0; column < columns; ++column) {
    if (room_[column] > 0) queue.reach(column, 0);
    for (const Holding& holding : holdings_[column]) {
      const auto number = static_cast<std::uint32_t>(links.size());
      links.push_back({column, std::exchange(first_links[holding.row], number), holding.cost});
    }
  }
  const double per_epsilon = 1 / epsilon_;
  for (std::size_t unreached_rows = waiting_.size(); unreached_rows > 0;) {
    const std::optional<std::size_t> node = queue.next();
    if (!node) break;
    if (*node < columns) {
      for (const PoolArc& arc : pool_.of_column(*node)) {
        if (queue.distance(columns + arc.row) <= queue.present()) continue;
        queue.reach(columns + arc.row, (arc.cost + prices_[*node] - payments[arc.row]) * per_epsilon);
      }
      continue;
    }
    const std::size_t row = *node - columns;
    unreached_rows -= unplaced_[row] > 0;
    for (std::size_t number = first_links[row]; number != 0; number = links[number].next) {
      const Link& link = links[number];
      queue.reach(link.column, 1 + ceiling_margin + (payments[row] - link.cost - prices_[link.column]) * per_epsilon);
    }
  }
  for (std::size_t column = 0; column < columns; ++column) {
    prices_[column] += epsilon_ * static_cast<double>(std::min(queue.distance(column), queue.present()));
  }
}

}  // namespace axial::guided
