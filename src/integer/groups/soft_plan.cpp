#include "integer/groups/soft_plan.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/base/shape.hpp"

namespace axial::integer {
namespace {

/// Amounts are kept between e to this power and its inverse, which is far from overflow.
constexpr double largest_exponent = 120;
/// The amounts are computed afresh from the potentials after this many sweeps.
constexpr std::size_t sweeps_per_refresh = 16;
/// A step that changes a member's amount by less than the factor e is lengthened by this factor.
constexpr double over_relaxation = 1.6;

}  // namespace

Cell SoftPlan::indices(std::size_t cell) const {
  Cell result;
  for (const std::uint32_t place : places(cell)) result.push_back(groups_.groups[result.size()].members[place].index);
  return result;
}

double SoftPlan::reduced_cost(std::size_t cell) const {
  double value = costs_[cell];
  for (std::size_t axis = 0; const std::uint32_t place : places(cell)) {
    value -= groups_.groups[axis++].members[place].potential;
  }
  return value;
}

bool SoftPlan::is_open(std::size_t cell) const {
  std::size_t axis = 0;
  return std::ranges::all_of(places(cell),
                             [&](std::uint32_t place) { return groups_.groups[axis++].members[place].most > 0; });
}

void SoftPlan::price(double temperature) {
  std::vector<std::uint32_t> kept;
  for (std::size_t cell = 0; cell < size(); ++cell) {
    if (!is_open(cell) || reduced_cost(cell) > tuned::pooled_temperatures * temperature) continue;
    kept.insert(kept.end(), places(cell).begin(), places(cell).end());
  }
  places_ = std::move(kept);
  for (std::size_t axis = 0; axis < groups_.count(); ++axis) add_cheap_cells(axis, temperature);
  drop_repeats();
  costs_.resize(places_.size() / groups_.count());
  for (std::size_t cell = 0; cell < size(); ++cell) costs_[cell] = shares_.costs().of(indices(cell));
}

void SoftPlan::add_cheap_cells(std::size_t axis, double noise) {
  const std::vector<Member>& members = groups_.groups[axis].members;
  const std::size_t length = run_ != nullptr ? tuned::slices_per_task : members.size();
  std::vector<std::vector<std::uint32_t>> found(members.size() / length + 1);
  const std::uint64_t seed = ++pricings_ << 32;
  const auto search_slices = [&](std::size_t begin, std::size_t end) {
    SliceSearch search(groups_, shares_, axis);
    std::vector<std::uint32_t>& own = found[begin / length];
    for (std::size_t place = begin; place < end; ++place) {
      if (members[place].most == 0) continue;
      search.open(place);
      for (const auto& cell : search.some_cheap(tuned::priced_per_member, noise, seed + place)) {
        own.insert(own.end(), cell.places.begin(), cell.places.end());
      }
    }
  };
  run_ != nullptr ? run_->parallel_ranges(members.size(), length, search_slices) : search_slices(0, members.size());
  for (const auto& part : found) places_.insert(places_.end(), part.begin(), part.end());
}

void SoftPlan::drop_repeats() {
  std::vector<std::size_t> order = all_axes(places_.size() / groups_.count());
  std::ranges::sort(order, [&](std::size_t left, std::size_t right) {
    return std::ranges::lexicographical_compare(places(left), places(right));
  });
  std::vector<std::uint32_t> kept;
  for (std::size_t k = 0; k < order.size(); ++k) {
    if (k > 0 && std::ranges::equal(places(order[k]), places(order[k - 1]))) continue;
    kept.insert(kept.end(), places(order[k]).begin(), places(order[k]).end());
  }
  places_ = std::move(kept);
}

void SoftPlan::balance(double temperature, double reach, std::size_t sweeps) {
  std::vector<std::vector<double>> centres;
  for (const Group& group : groups_.groups) {
    std::vector<double>& own = centres.emplace_back();
    for (const Member& member : group.members) own.push_back(member.potential - group.neutral);
  }
  amounts_.resize(size());
  for (std::size_t sweep = 0; sweep < sweeps; ++sweep) {
    if (sweep % sweeps_per_refresh == 0) {
      if (run_ != nullptr) run_->heartbeat();
      for (std::size_t cell = 0; cell < size(); ++cell) {
        amounts_[cell] = std::exp(std::clamp(-reduced_cost(cell) / temperature, -largest_exponent, largest_exponent));
      }
    }
    for (std::size_t axis = 0; axis < groups_.count(); ++axis) balance_group(axis, temperature, reach, centres[axis]);
  }
}

// A member's potential goes to the neutral one, unless its amount would then leave its range. All potentials of the
// group then move together, so that the amounts sum to the total.
void SoftPlan::balance_group(std::size_t axis, double temperature, double reach, const std::vector<double>& centres) {
  Group& group = groups_.groups[axis];
  const std::size_t stride = groups_.count();
  by_member_.assign(group.members.size(), 0);
  for (std::size_t cell = 0; cell < size(); ++cell) by_member_[places_[cell * stride + axis]] += amounts_[cell];
  double total = 0;
  for (std::size_t place = 0; place < by_member_.size(); ++place) {
    Member& member = group.members[place];
    const double sum = by_member_[place];
    if (sum == 0) continue;
    const double above = (member.potential - group.neutral) / temperature;
    const double highest = std::log(static_cast<double>(member.most) / sum);
    const double lowest = member.least == member.most ? highest : std::log(static_cast<double>(member.least) / sum);
    double step = std::min(std::max(-above, lowest), highest);
    if (std::abs(step) < 1 && step != -above) step *= over_relaxation;
    step = std::clamp(step, (centres[place] - reach) / temperature - above,
                      (centres[place] + reach) / temperature - above);
    step = std::clamp(step, -largest_exponent, largest_exponent);
    member.potential += temperature * step;
    total += sum * (by_member_[place] = std::exp(step));
  }
  const double factor = static_cast<double>(groups_.total) / total;
  const double shift = temperature * std::log(factor);
  group.neutral += shift;
  for (Member& member : group.members) member.potential += shift;
  for (std::size_t cell = 0; cell < size(); ++cell) {
    amounts_[cell] *= factor * by_member_[places_[cell * stride + axis]];
  }
}

}  // namespace axial::integer
