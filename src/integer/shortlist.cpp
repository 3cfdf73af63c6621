#include "integer/shortlist.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "guided/pricing/elimination/elimination_order.hpp"
#include "model/cell_storage.hpp"
#include "model/limits.hpp"
#include "model/parts.hpp"
#include "model/rationals.hpp"

namespace axial::integer {

/// Keeps the cells within the gap, and the least few slacks beyond it.
class Shortlist::Sieve {
 public:
  Sieve(Listing listing, double gap, std::size_t more, std::size_t most)
      : listing_(std::move(listing)), gap_(gap), more_(more), most_(most) {}

  /// A slack from here on is of no interest.
  [[nodiscard]] double horizon() const { return horizon_; }
  [[nodiscard]] bool is_within(double slack) const { return slack <= gap_; }
  [[nodiscard]] bool is_cut() const { return is_cut_; }

  template <class Indices>
  void add(const Indices& cell, double slack) {
    if (!is_within(slack)) return pass_over(slack);
    is_cut_ = listing_.size() == most_;
    if (is_cut_) horizon_ = -guided::infinity;
    for (std::size_t axis = 0; axis < listing_.width && !is_cut_; ++axis) {
      listing_.rows.push_back(
          static_cast<std::uint32_t>(listing_.offsets[axis] + (axis < cell.size() ? cell[axis] : 0)));
    }
  }

  void pass_over(double slack) {
    beyond_.push(slack);
    if (beyond_.size() > more_) beyond_.pop();
    if (beyond_.size() == more_) horizon_ = beyond_.top();
  }

  Found finish() && {
    return {std::make_shared<const Listing>(std::move(listing_)), is_cut_,
            beyond_.empty() ? std::nullopt : Limit(beyond_.top())};
  }

 private:
  Listing listing_;
  double gap_;
  std::size_t more_;
  std::size_t most_;
  std::priority_queue<double> beyond_;
  double horizon_ = guided::infinity;
  bool is_cut_ = false;
};

Shortlist::Shortlist(const Problem& problem, const std::vector<Rational>& potentials, Context& context)
    : problem_(problem),
      context_(context),
      costs_(problem),
      offsets_(axis_offsets(problem.shape())),
      gains_(offsets_.back()) {
  const Shape& shape = problem.shape();
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    double largest = 0;
    for (std::size_t row = offsets_[axis]; row < offsets_[axis + 1]; ++row) {
      const bool has_total = axis == 0 && problem.parts().total;
      gains_[row] = -guided::approximate(has_total ? potentials[row] + potentials.back() : potentials[row]);
      largest = std::max(largest, std::abs(gains_[row]));
    }
    size_ += largest;
  }
  error_ = guided::tuned::error_per_summand * static_cast<double>(shape.size() + costs_.terms());
  if (const auto& points = costs_.points()) {
    // The search works in its own units, which doubles may not be able to convert to.
    point_search_ = guided::make_point_search(*points, context.run);
    for (std::size_t row = 0; row < gains_.size(); ++row) {
      const bool has_total = row < offsets_[1] && problem.parts().total;
      gains_[row] = -points->unit * guided::share_of(has_total ? potentials[row] + potentials.back() : potentials[row],
                                                     points->exact_unit);
    }
    return;
  }
  if (problem.parts().cells || (costs_.terms() == 1 && problem.terms()[0].axes.size() == shape.size())) return;

  // A large entry of one term may cancel a negative one of another.
  for (std::size_t term = 0; term < costs_.terms(); ++term) {
    double least = 0;
    for (std::size_t k = 0; k < problem.terms()[term].costs.size(); ++k) least = std::min(least, costs_.entry(term, k));
    size_ -= 2 * least;
  }
  const guided::EliminationOrder order = guided::elimination_order(problem);
  const auto cells = static_cast<double>(cell_count(shape));
  const bool must =
      context.guided_tuning.pricing == guided::Tuning::Pricing::elimination || cells > limits::scanned_cells;
  if (order.entries > limits::priced_entries ||
      (!must && order.steps * guided::tuned::cells_per_elimination_step > cells)) {
    return;
  }
  order_ = order.axes;
  buckets_
      .emplace(problem, order_, [&](std::size_t term, std::size_t position) { return costs_.entry(term, position); })
      .eliminate(gains_);
}

double Shortlist::slack_of(const Cell& cell) const {
  double slack = costs_.at(cell);
  for (std::size_t axis = 0; axis < cell.size(); ++axis) slack += gains_[offsets_[axis] + cell[axis]];
  return slack;
}

Shortlist::Found Shortlist::within(const Rational& gap, std::size_t more, std::size_t most) {
  const Listing empty{offsets_, problem_.shape().size() + (problem_.parts().total ? 1 : 0)};
  if (const auto& points = costs_.points()) {
    return among_points(empty, guided::share_of(gap, points->exact_unit), more, most);
  }
  const double size = size_ + guided::approximate(abs(gap));
  const double limit = size < guided::tuned::largest_filtered
                           ? guided::approximate(gap) + error_ * size + guided::tuned::underflow_error
                           : guided::infinity;
  Sieve sieve(empty, limit, more, most);
  if (problem_.parts().cells) {
    sift_list(sieve);
  } else if (buckets_) {
    Cell cell(order_.size());
    sift_buckets(sieve, order_.size(), cell, 0);
  } else {
    sift_lines(sieve);
  }
  return std::move(sieve).finish();
}

// The search needs a threshold from the start, so it is repeated with higher ones until it meets enough cells.
Shortlist::Found Shortlist::among_points(const Listing& empty, double gap, std::size_t more, std::size_t most) {
  const guided::FloatPoints& points = costs_.points().value();
  std::vector<double> potentials;
  double highest = points.most_cost();  // of all slacks
  for (const double gain : gains_) highest += std::abs(potentials.emplace_back(-gain / points.unit));
  const double error = points.error(potentials);
  const double limit = std::min(gap, highest) + 2 * error;
  for (double reach = std::max(limit * tuned::first_reach, tuned::least_reach);; reach *= tuned::reach_growth) {
    Sieve sieve(empty, limit, more, most);
    const double threshold = limit + error + reach;
    point_search_->each_below(potentials, threshold, [&](const Cell& cell, double slack) {
      context_.work += tuned::work_per_exact_entry;
      if (slack < sieve.horizon()) sieve.add(cell, slack);
      return std::min(threshold, sieve.horizon() + error);
    });
    if (sieve.horizon() == guided::infinity && threshold <= highest) continue;
    Found found = std::move(sieve).finish();
    if (found.wider) found.wider = *found.wider * points.exact_unit;
    return found;
  }
}

void Shortlist::sift_list(Sieve& sieve) const {
  const CellStorage& cells = CellStorage::of(problem_.parts().cells.value());
  for (std::size_t entry = 0; entry < cells.size(); ++entry) {
    double slack = costs_.entry(0, entry);
    for (std::size_t axis = 0; axis < cells.axes; ++axis) slack += gains_[offsets_[axis] + cells[entry][axis]];
    if (slack < sieve.horizon()) sieve.add(cells[entry], slack);
  }
  context_.work += tuned::work_per_scanned_cell * static_cast<double>(cells.indices.size());
}

void Shortlist::sift_lines(Sieve& sieve) {
  constexpr std::size_t cells_per_heartbeat = 1 << 20;
  const Shape& shape = problem_.shape();
  const std::vector<CostTerm>& terms = problem_.terms();
  std::vector<std::size_t> axes = terms[0].axes.size() == shape.size() ? terms[0].axes : all_axes(shape.size());
  const std::size_t last = axes.back();
  axes.pop_back();
  std::vector<std::size_t> strides(terms.size());
  std::ranges::transform(terms, strides.begin(),
                         [&](const CostTerm& term) { return strides_of(term.axes, shape)[last]; });
  std::vector<double> slacks(shape[last]);
  Cell cell(shape.size());
  const std::uint64_t lines = cell_count(sizes_of(axes, shape));
  for (std::uint64_t line = 0; line < lines && !sieve.is_cut(); ++line, step_along(axes, shape, cell)) {
    if (line % (1 + cells_per_heartbeat / slacks.size()) == 0) context_.run.heartbeat();
    double head = 0;
    for (const std::size_t axis : axes) head += gains_[offsets_[axis] + cell[axis]];
    for (std::size_t index = 0; index < slacks.size(); ++index) slacks[index] = head + gains_[offsets_[last] + index];
    for (std::size_t term = 0; term < terms.size(); ++term) {
      const std::size_t start = position_in(terms[term].axes, shape, cell);
      costs_.visit(term, [&](auto entries) {
        for (std::size_t index = 0; index < slacks.size(); ++index) {
          const auto cost = static_cast<double>(widened(entries[start + index * strides[term]]));
          slacks[index] += cost == guided::infinity ? cost
                                                    : costs_.sign() * std::clamp(cost, -guided::tuned::largest_double,
                                                                                 guided::tuned::largest_double);
        }
      });
    }
    for (std::size_t index = 0; index < slacks.size(); ++index) {
      if (slacks[index] >= sieve.horizon()) continue;
      cell[last] = index;
      sieve.add(cell, slacks[index]);
    }
    cell[last] = 0;
  }
  context_.work +=
      tuned::work_per_scanned_cell * static_cast<double>(cell_count(shape)) * static_cast<double>(terms.size());
}

// Back through the axes, of which `left` are still free. `least` is the least slack with the indices so far.
void Shortlist::sift_buckets(Sieve& sieve, std::size_t left, Cell& cell, double least) {
  if (left == 0) return sieve.add(cell, least);
  context_.run.heartbeat();
  const std::size_t axis = order_[left - 1];
  const std::vector<double> sums = buckets_.value().line(axis, cell);
  context_.work += tuned::work_per_exact_entry + tuned::work_per_scanned_cell * static_cast<double>(sums.size());
  const double best = left == order_.size() ? 0 : std::ranges::min(sums);
  for (std::size_t index = 0; index < sums.size(); ++index) {
    const double slack = least + (sums[index] - best);
    if (!(slack < sieve.horizon())) continue;
    cell[axis] = index;
    sieve.is_within(slack) ? sift_buckets(sieve, left - 1, cell, slack) : sieve.pass_over(slack);
  }
}

Part part_for(const Problem& problem, std::shared_ptr<const Listing> listing) {
  Part part{.listing = std::move(listing)};
  for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
    for (std::size_t index = 0; index < problem.shape()[axis]; ++index) {
      const Rational* most = max_of(problem, axis, index);
      part.rows.push_back({part.rows.size(), Integer(problem.marginals()[axis][index].get_num()),
                           most != nullptr ? std::optional(Integer(most->get_num())) : std::nullopt});
    }
  }
  if (const Limit& total = problem.parts().total) {
    part.rows.push_back({part.rows.size(), Integer(total->get_num()), Integer(total->get_num())});
  }
  part.places = part.listing->rows;

  std::vector<Rational> costs;
  costs.reserve(part.listing->size());
  CommonDenominator common;
  for (std::uint32_t origin = 0; origin < part.listing->size(); ++origin) {
    const Cell cell = part.listing->cell(origin);
    common.add(costs.emplace_back(guided::signed_cost(problem, cell).value()));
    std::optional<Integer> upper;
    if (const Limit capacity = problem.capacity(cell)) upper = Integer(capacity->get_num());
    Integer greatest_min;  // a cell without any limit does not pay, so it need hold no more than this
    for (const std::uint32_t place : part.places_of(origin)) {
      if (const auto& most = part.rows[place].most; most && (!upper || *most < *upper)) upper = most;
      greatest_min = std::max(greatest_min, part.rows[place].least);
    }
    part.entries.push_back({origin, 0, 0, upper.value_or(greatest_min)});
  }
  for (std::size_t k = 0; k < costs.size(); ++k) {
    part.entries[k].cost =
        is_one(common.value()) ? Integer(costs[k].get_num()) : Integer(common.numerator_of(costs[k]));
  }
  part.unit = ratio(1, common.value());
  part.coarsen();
  return part;
}

}  // namespace axial::integer
