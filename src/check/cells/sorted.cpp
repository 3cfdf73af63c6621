// The condition on every cell, where all pairs of axes have one symmetric table W, and the potentials of any two axes
// differ by a constant. A cell's slack is then
//
//   (the sum of weight * W(i_k, i_l) over k < l) - u(i_1) - ... - u(i_s) - C,
//
// with the potentials u of the first axis. No permutation of the indices changes it, so only the cells with rising
// indices need a visit. All numbers are scaled and rounded so that slacks can only fall.
//
// The search chooses those indices one by one. Let field(j) be the sum of W(i, j) over the indices i so far. Let
// alone(r, j) be the least that r indices from j on add among themselves: their pairs less their potentials. Then r
// more indices from j on add at least
//
//   r * (the least field from j on) + alone(r, j).
//
// The same search finds each alone(r, j), from those with a smaller r or a larger j. proofs/SymmetryStatements.v states
// this bound, and Coq proves it.
#include <algorithm>
#include <limits>
#include <set>

#include "check/cells/inequality.hpp"

namespace axial::checker {
namespace {

class SortedCells {
 public:
  SortedCells(const Inequality& inequality, Run& run)
      : inequality_(inequality),
        run_(run),
        axes_(inequality.problem.shape().size()),
        size_(inequality.problem.shape()[0]),
        alone_(axes_ + 1, Row(size_)),
        fields_(alone_),
        least_fields_(alone_),
        cell_(axes_) {
    round_numbers();
    for (std::size_t count = 1; count < axes_; ++count) {
      bar_ = reach;
      for (std::size_t index = size_; index-- > 0;) {
        search(index, count, [&](std::int64_t sum) { bar_ = sum; });
        alone_[count][index] = bar_;
      }
    }
  }

  std::vector<Cell> negative_cells() {
    std::vector<Cell> found;
    bar_ = constant_;
    for (std::size_t index = 0; index < size_; ++index) {
      search(index, axes_, [&](std::int64_t) {
        const std::optional<Fraction> slack = inequality_.slack(cell_);
        if (!slack || slack->numerator >= 0) return;
        found.push_back(cell_);
        bar_ = std::numeric_limits<std::int64_t>::min();  // which ends the search
      });
    }
    return found;
  }

 private:
  using Row = std::vector<std::int64_t>;
  /// The potentials and the negative costs of a cell sum to less than this in size. A higher cost, and a forbidden
  /// pair, count as this much. There are at most 2^12 pairs, so no sum overflows.
  static constexpr unsigned reach_bits = 49;
  static constexpr std::int64_t reach = std::int64_t{1} << reach_bits;
  static constexpr std::size_t cells_per_heartbeat = 1 << 14;

  void round_numbers() {
    const std::vector<std::vector<Int>>& potentials = inequality_.potentials.numerators;
    Int constant = 0;
    for (const std::vector<Int>& axis : potentials) constant += axis[0] - potentials[0][0];
    // On the potentials' denominator D, a cost is rounded down to a whole number only after the last scaling.
    std::vector<std::optional<Fraction>> costs;
    Int largest = abs(constant) + 1;
    for (std::size_t position = 0; position < size_ * size_; ++position) {
      auto& cost = costs.emplace_back(entry_of(inequality_.problem.parts().terms[0].costs, position));
      if (!cost) continue;
      cost->numerator *= inequality_.weight * inequality_.potentials.denominator;
      if (cost->numerator < 0) largest = std::max(largest, Int(-rounded_down(*cost)));
    }
    for (const Int& potential : potentials[0]) largest = std::max(largest, Int(abs(potential)));
    const Fraction scale{Int(1) << (reach_bits - 1), Int(1) << (msb(largest * axes_ * (axes_ + 1)) + 1)};
    const auto lowered = [&](const Fraction& value) {
      const Int whole = rounded_down({value.numerator * scale.numerator, value.denominator * scale.denominator});
      return static_cast<std::int64_t>(std::min(whole, Int(reach)));
    };
    for (const auto& cost : costs) pairs_.push_back(cost ? lowered(*cost) : reach);
    for (const Int& potential : potentials[0]) prices_.push_back(lowered({-potential}));
    constant_ = -lowered({-constant});
  }

  /// Calls found(sum) for each multiset of `count` indices that starts with `index`, and whose pairs and prices sum to
  /// less than `bar_`.
  template <class Found>
  void search(std::size_t index, std::size_t count, const Found& found) {
    std::ranges::fill(fields_[count], 0);
    take(index, count, 0, found);
  }

  /// Takes `index` as the first of `left` more indices, after others that sum to `sum`.
  template <class Found>
  void take(std::size_t index, std::size_t left, std::int64_t sum, const Found& found) {
    cell_[axes_ - left] = index;
    sum += fields_[left][index] + prices_[index];
    if (--left == 0) {
      if (sum < bar_) found(sum);
      return;
    }
    if (++visited_ % cells_per_heartbeat == 0) run_.heartbeat();
    const std::int64_t* const row = &pairs_[index * size_];
    const std::int64_t* const before = fields_[left + 1].data();
    std::int64_t* const field = fields_[left].data();
    std::int64_t* const least_field = least_fields_[left].data();
    std::int64_t least = std::numeric_limits<std::int64_t>::max();
    for (std::size_t later = size_; later-- > index;) {
      field[later] = before[later] + row[later];
      least_field[later] = least = std::min(least, field[later]);
    }
    const auto count = static_cast<std::int64_t>(left);
    for (std::size_t next = index; next < size_ && sum + count * least_field[next] + alone_[left][next] < bar_;
         ++next) {
      take(next, left, sum, found);
    }
  }

  const Inequality& inequality_;
  Run& run_;
  std::size_t axes_;
  std::size_t size_;
  Row pairs_;
  Row prices_;                 // the negated potentials
  std::int64_t constant_ = 0;  // C, rounded up
  // Each of these has a row for each number of indices that are still to come.
  std::vector<Row> alone_;
  std::vector<Row> fields_;
  std::vector<Row> least_fields_;
  Cell cell_;
  std::int64_t bar_ = 0;
  std::size_t visited_ = 0;
};

}  // namespace

bool has_one_symmetric_table(const Problem& problem) {
  const std::vector<CostTerm>& terms = problem.parts().terms;
  const std::size_t axes = problem.shape().size();
  const std::size_t size = problem.shape()[0];
  std::set<std::set<std::size_t>> pairs;
  for (const CostTerm& term : terms) {
    if (term.axes.size() != 2) return false;
    pairs.insert({term.axes[0], term.axes[1]});
  }
  if (pairs.size() != terms.size() || pairs.size() != axes * (axes - 1) / 2) return false;
  if (std::ranges::count(problem.shape(), size) != std::ssize(problem.shape())) return false;
  for (std::size_t position = 0; position < size * size; ++position) {
    const auto mirrored = entry_of(terms[0].costs, position % size * size + position / size);
    for (const CostTerm& term : terms) {
      const auto own = entry_of(term.costs, position);
      if (own && mirrored ? (*own - *mirrored).numerator != 0 : own || mirrored) return false;
    }
  }
  return true;
}

std::optional<std::vector<Cell>> negative_among_sorted(const Inequality& inequality, Run& run) {
  const std::vector<std::vector<Int>>& potentials = inequality.potentials.numerators;
  if (inequality.enough != 1 || !inequality.rebates.empty() || !has_one_symmetric_table(inequality.problem)) {
    return std::nullopt;
  }
  for (const std::vector<Int>& axis : potentials) {
    for (std::size_t index = 0; index < axis.size(); ++index) {
      if (axis[index] - axis[0] != potentials[0][index] - potentials[0][0]) return std::nullopt;
    }
  }
  return SortedCells(inequality, run).negative_cells();
}

}  // namespace axial::checker
