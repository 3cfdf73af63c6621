#include "integer/groups/soft_dive.hpp"

#include <algorithm>
#include <cmath>

#include "model/base/shape.hpp"

namespace axial::integer {
namespace {

/// An amount that is short of a whole number by at most this counts as that number.
constexpr double nearly_whole = 0.1;

class SoftDive {
 public:
  SoftDive(Groups groups, const PairShares& shares, Run* run)
      : groups_(std::move(groups)), soft_(groups_, shares, run) {
    for (const Group& group : groups_.groups) {
      std::int64_t& spare = spares_.emplace_back(groups_.total);
      for (const Member& member : group.members) spare -= member.least;
    }
    close_full_members();
  }

  Matches run(double scale) && {
    const double temperature = tuned::dive_temperature * scale;
    for (std::size_t rounds = tuned::first_dive_rounds; groups_.total > 0; rounds = 1) {
      for (std::size_t round = 0; round < rounds; ++round) {
        soft_.price(temperature);
        soft_.balance(temperature, scale, tuned::dive_sweeps);
      }
      fix_fullest_cells();
      close_full_members();
    }
    merge_repeats(matches_);
    return std::move(matches_);
  }

 private:
  /// Fixes the whole part of each amount, and then rounds up the largest fractions. Every cell of the pool has open
  /// members at first, so at least one unit is fixed.
  void fix_fullest_cells() {
    std::vector<std::size_t> order = all_axes(soft_.size());
    std::ranges::sort(order, std::greater(), [&](std::size_t cell) { return std::pair(soft_.amount(cell), cell); });
    std::vector<std::pair<double, std::size_t>> fractions;
    for (const std::size_t cell : order) {
      const double amount = std::min(soft_.amount(cell), static_cast<double>(groups_.total));
      const auto whole = static_cast<std::int64_t>(amount + nearly_whole);
      fractions.emplace_back(amount - static_cast<double>(fix(cell, whole)), cell);
    }
    std::ranges::sort(fractions, std::greater());
    auto wanted = static_cast<std::int64_t>(std::ceil(tuned::dive_share * static_cast<double>(groups_.total)));
    for (const auto& [fraction, cell] : fractions) {
      wanted -= fix(cell, 1);
      if (wanted <= 0) break;
    }
  }

  /// Puts as much of the amount on the cell as leaves a plan for the rest, and returns that.
  std::int64_t fix(std::size_t cell, std::int64_t amount) {
    amount = std::min(amount, groups_.total);
    for (std::size_t axis = 0; axis < groups_.count(); ++axis) {
      const Member& member = groups_.groups[axis].members[soft_.places(cell)[axis]];
      amount = std::min({amount, member.most, member.least + spares_[axis]});
    }
    if (amount == 0) return 0;
    for (std::size_t axis = 0; axis < groups_.count(); ++axis) {
      Member& member = groups_.groups[axis].members[soft_.places(cell)[axis]];
      const std::int64_t due = std::min(amount, member.least);
      spares_[axis] -= amount - due;
      member.least -= due;
      member.most -= amount;
    }
    groups_.total -= amount;
    matches_.push_back({soft_.indices(cell), amount, soft_.cost(cell)});
    return amount;
  }

  void close_full_members() {
    for (std::size_t axis = 0; axis < groups_.count(); ++axis) {
      for (Member& member : groups_.groups[axis].members) {
        member.most = std::min(member.most, member.least + spares_[axis]);
      }
    }
  }

  Groups groups_;
  SoftPlan soft_;
  std::vector<std::int64_t> spares_;  // by group, the total less the least amounts of its members
  Matches matches_;
};

}  // namespace

Matches soft_dive(Groups groups, const PairShares& shares, double scale, Run* run) {
  return SoftDive(std::move(groups), shares, run).run(scale);
}

}  // namespace axial::integer
