// Visits every cell, through two filters. The first is that of close_filter.hpp with fewer bits, so that vector code
// can run it: a cell passes if a lower bound on weight * cost * 2^shift reaches an upper bound on potentials * 2^shift.
// The other cells go to the close filter itself, and what that leaves is decided in fractions.
#include <algorithm>
#include <atomic>
#include <bit>
#include <cmath>
#include <concepts>
#include <iterator>
#include <limits>
#include <numeric>

#include "check/cells/close_filter.hpp"
#include "check/cells/inequality.hpp"
#include "model/base/shape.hpp"
#include "model/storage/cost_storage.hpp"

namespace axial::checker {
namespace {

constexpr int threshold_bits = 44;  // the scaled potentials of a cell sum to less than 2 to this power
// A higher bound of a term is lowered to this.
constexpr std::int64_t ample = std::int64_t{2} << threshold_bits;
// Stays below any threshold, whatever 4096 terms add.
constexpr std::int64_t unknown = -(std::int64_t{1} << 60);

/// How many low bits to drop from each of the close filter's rounded potentials. Those of one cell then sum to less
/// than 2^53, so doubles add them exactly.
int dropped_for_floats(std::size_t axes) {
  return CloseFilter::potential_bits + std::max(static_cast<int>(std::bit_width(axes)), 7) - 53;
}
/// Up to this shift, such numbers divided by 2^shift are still normal doubles.
constexpr int largest_float_shift = 800;

constexpr std::size_t longest_row = 4096;        // its thresholds stay in the cache
constexpr std::size_t cells_per_task = 1 << 17;  // the least work that is worth a thread

std::int64_t cut(Int128 bound) {
  return bound < -ample ? unknown : static_cast<std::int64_t>(std::min<Int128>(bound, ample));
}

/// A lower bound on cost * factor, where factor is weight * 2^shift. For a forbidden cell any value will do.
template <class Value>
std::int64_t lower_bound(const Value& cost, std::int64_t factor) {
  if constexpr (std::is_integral_v<Value>) {
    return cut(Int128{cost} * factor);
  } else if constexpr (std::is_floating_point_v<Value>) {
    if (cost == std::numeric_limits<Value>::infinity()) return ample;
    const double product = cost * static_cast<double>(factor);  // exact, or infinite: the factor is a power of 2
    if (product < -ample) return unknown;
    if (product > ample) return ample;
    const auto whole = static_cast<std::int64_t>(product);
    if (product == 0 && std::signbit(product)) return -1;  // it may be a negative subnormal that was flushed to zero
    return whole - (static_cast<double>(whole) > product);
  } else {
    if (cost.kind != PackedCost::Kind::small) return cost.kind == PackedCost::Kind::forbidden ? ample : unknown;
    const Int128 product = Int128{cost.numerator} * factor;
    return cut(product / cost.divisor() - (product < 0));
  }
}

/// Returns true only if low[j] >= head + tail[j] for all j. It needs |head + tail[j]| < quarter. The difference can
/// then overflow only if low[j] is below -quarter, which the second operand catches.
template <std::integral Word>
bool all_pass(const Word* low, Word head, const Word* tail, std::size_t count) {
  using Bits = std::make_unsigned_t<Word>;
  constexpr Bits quarter = Bits{1} << (8 * sizeof(Word) - 2);
  Bits signs = 0;
  for (std::size_t j = 0; j < count; ++j) signs |= (Bits(low[j]) - Bits(head + tail[j])) | (Bits(low[j]) + quarter);
  return Word(signs) >= 0;
}

/// True only if each cost reaches head + tail[j], or else `most`.
template <class Float>
bool all_pass(const Float* costs, double head, const double* tail, std::size_t count, double most) {
  std::uint64_t signs = 0;  // A difference may be rounded, but never to the other sign.
  for (std::size_t j = 0; j < count; ++j) {
    signs |= std::bit_cast<std::uint64_t>(costs[j] - std::min(head + tail[j], most));
  }
  return signs >> 63 == 0;
}

/// value / 2^bits, rounded up. `bits` is not negative, and the value is below 2^126 in size.
Int128 shifted_up(Int128 value, int bits) { return -(-value >> std::min(bits, 127)); }

/// The least double that is at least the value.
double double_above(Int128 value) {
  const auto nearest = static_cast<double>(value);
  return static_cast<Int128>(nearest) >= value ? nearest : std::nextafter(nearest, std::numeric_limits<double>::max());
}

/// Scans the tensor as a matrix: the leading axes pick a row, and the trailing axes a place in that row.
class Scan {
 public:
  explicit Scan(const Inequality& inequality) : inequality_(inequality), shape_(inequality.problem.shape()) {
    const auto& terms = inequality.problem.parts().terms;
    const bool stored = terms.size() == 1 && terms[0].axes.size() == shape_.size();
    head_ = stored ? terms[0].axes : all_axes(shape_.size());
    while (!head_.empty() &&
           (tail_.empty() || cell_count(sizes_of(tail_, shape_)) * shape_[head_.back()] <= longest_row)) {
      tail_.insert(tail_.begin(), head_.back());
      head_.pop_back();
    }
    close_.emplace(inequality, head_.empty() ? 0 : head_[0]);
    // A cell's potentials, even rounded up to whole numbers, sum to less than 2^bits_ in size.
    bits_ =
        std::max(CloseFilter::potential_bits - close_->shift(), 1) + static_cast<int>(std::bit_width(shape_.size()));
    direct_ = stored && inequality.weight == 1;
  }

  std::vector<Cell> violations(Run& run) {
    const auto& values = CostStorage::of(inequality_.problem.parts().terms[0].costs).values;
    const auto* narrow = std::get_if<std::span<const std::int32_t>>(&values);
    const auto* wide = std::get_if<std::span<const std::int64_t>>(&values);
    if (direct_ && narrow != nullptr && bits_ <= 30) return search<std::int32_t>(narrow->data(), 0, run);
    if (direct_ && wide != nullptr && bits_ <= 62) return search<std::int64_t>(wide->data(), 0, run);
    const auto* floats = std::get_if<std::span<const float>>(&values);
    const auto* doubles = std::get_if<std::span<const double>>(&values);
    if (direct_ && std::abs(close_->shift()) <= largest_float_shift) {
      const int float_shift = close_->shift() - dropped_for_floats(shape_.size());
      if (floats != nullptr) return search<double>(floats->data(), float_shift, run);
      if (doubles != nullptr) return search<double>(doubles->data(), float_shift, run);
    }
    const int shift = threshold_bits - bits_;
    for (const auto& term : inequality_.problem.parts().terms) {
      offsets_.push_back(
          over_tail<std::size_t>([&](const Cell& cell) { return position_in(term.axes, shape_, cell); }));
      bounds_.push_back(shift >= 0 && term.axes.size() < shape_.size() ? bounds_of(term.costs, shift, run)
                                                                       : std::vector<std::int64_t>());
    }
    return search<std::int64_t, std::int64_t>(nullptr, shift, run);
  }

 private:
  /// For each place in a row, the sum of its potentials on the tail axes: for the close filter, and for the first.
  template <class Word>
  struct Columns {
    std::vector<Int128> ceilings;
    std::vector<Word> thresholds = {};
  };

  [[nodiscard]] Int128 ceiling_over(const std::vector<std::size_t>& axes, const Cell& cell) const {
    Int128 sum = 0;
    for (const std::size_t axis : axes) sum += close_.value().ceilings()[axis][cell[axis]];
    return sum;
  }

  /// The lower bounds of a table of fractions. Many cells share each entry of a term, so each is rounded only once.
  /// Empty for a table of machine numbers.
  std::vector<std::int64_t> bounds_of(const CostTable& table, int shift, Run& run) const {
    if (!std::holds_alternative<std::span<const PackedCost>>(CostStorage::of(table).values)) return {};
    std::vector<std::int64_t> bounds(table.size(), ample);
    const Int factor = inequality_.weight * (Int(1) << shift);
    run.parallel_each(bounds.size(), [&](std::size_t position) {
      const auto cost = entry_of(table, position);
      if (!cost) return;
      const Int bound = rounded_down({cost->numerator * factor, cost->denominator});
      bounds[position] = cut(std::clamp<Int>(bound, unknown, ample).convert_to<std::int64_t>());
    });
    return bounds;
  }

  void place(Cell& cell, const std::vector<std::size_t>& axes, std::uint64_t position) const {
    for (auto axis = axes.rbegin(); axis != axes.rend(); ++axis) {
      cell[*axis] = position < shape_[*axis] ? std::exchange(position, 0)
                                             : std::exchange(position, position / shape_[*axis]) % shape_[*axis];
    }
  }

  template <class Value, class Function>
  std::vector<Value> over_tail(Function function) const {
    std::vector<Value> values(cell_count(sizes_of(tail_, shape_)));
    Cell cell(shape_.size());
    for (std::size_t j = 0; j < values.size(); ++j) {
      place(cell, tail_, j);
      values[j] = function(cell);
    }
    return values;
  }

  template <class Word>
  void bound_row(const Cell& first, int shift, std::vector<Word>& low) const {
    std::ranges::fill(low, shift < 0 ? Word(unknown) : 0);  // potentials too large for the filter
    for (std::size_t t = 0; shift >= 0 && t < offsets_.size(); ++t) {
      const CostTerm& term = inequality_.problem.parts().terms[t];
      const std::int64_t factor = inequality_.weight * (std::int64_t{1} << shift);
      const auto add = [&](auto costs) {
        const auto* row = &costs[position_in(term.axes, shape_, first)];
        for (std::size_t j = 0; j < low.size(); ++j) {
          low[j] = Word(std::max(unknown, low[j] + lower_bound(widened(row[offsets_[t][j]]), factor)));
        }
      };
      if (bounds_[t].empty()) {
        std::visit(add, CostStorage::of(term.costs).values);
        continue;
      }
      const std::int64_t* row = &bounds_[t][position_in(term.axes, shape_, first)];
      for (std::size_t j = 0; j < low.size(); ++j) low[j] = Word(std::max(unknown, low[j] + row[offsets_[t][j]]));
    }
  }

  /// `stored` holds a lower bound for every cell, or is null if those must be computed. Floats are compared as they
  /// are, with the thresholds divided by 2^shift. The thresholds and their sums have under 53 bits, so nothing is
  /// rounded.
  template <class Word, class Stored = Word>
  std::vector<Cell> search(const Stored* stored, int shift, Run& run) const {
    // Integers have no filter if the shift is negative: `bound_row` then fails every cell against the threshold 0.
    const Word unit = std::is_integral_v<Word> ? shift >= 0 : static_cast<Word>(std::ldexp(1, -shift));
    const auto threshold = [&](Int128 ceiling) {
      return unit == 0 ? Word(0) : static_cast<Word>(shifted_up(ceiling, close_->shift() - shift)) * unit;
    };
    Columns<Word> columns{over_tail<Int128>([&](const Cell& cell) { return ceiling_over(tail_, cell); })};
    std::ranges::transform(columns.ceilings, std::back_inserter(columns.thresholds), threshold);
    const std::vector<Word>& tail = columns.thresholds;
    const std::uint64_t rows = cell_count(sizes_of(head_, shape_));
    const std::uint64_t rows_per_task = 1 + cells_per_task / tail.size();
    std::vector<std::vector<Cell>> found((rows + rows_per_task - 1) / rows_per_task);
    std::atomic<std::size_t> count = 0;
    // A task that found enough cells; later ones need not run.
    std::atomic<std::size_t> failed_task = found.size();

    run.parallel_for(found.size(), [&](std::size_t task) {
      std::vector<Stored> computed(stored ? 0 : tail.size());
      Cell first(shape_.size());
      for (auto row = task * rows_per_task; row < std::min(rows, (task + 1) * rows_per_task); ++row) {
        if (task > failed_task) return;
        place(first, head_, row);
        if constexpr (std::is_integral_v<Word>) {
          if (!stored) bound_row(first, shift, computed);
        }
        const Stored* low = stored ? stored + row * tail.size() : computed.data();
        const std::size_t before = found[task].size();
        add_violations(first, low, stored != nullptr, threshold(ceiling_over(head_, first)), columns, found[task]);
        const std::size_t added = found[task].size() - before;
        if (added > 0 && (count += added) >= inequality_.enough) return failed_task.store(task);
      }
    });
    std::vector<Cell> negative;
    for (auto& part : found) std::ranges::move(part, std::back_inserter(negative));
    return negative;
  }

  /// `low` has lower bounds on the costs of the row that starts at `first`, or if `is_stored` the costs themselves.
  template <class Word, class Stored>
  void add_violations(const Cell& first, const Stored* low, bool is_stored, Word head, const Columns<Word>& columns,
                      std::vector<Cell>& found) const {
    constexpr std::size_t block = 256 / sizeof(Word);  // cells filtered at a time
    const CloseFilter& close = close_.value();
    Cell cell;
    const std::vector<Word>& tail = columns.thresholds;
    const Int128 head_ceiling = ceiling_over(head_, first);
    // The tail axes have no potential above 0, so a cost that reaches the head's potentials passes. This bound has all
    // 53 bits of a double, and so passes a large cost that most cells of the row share.
    const double most = head_.empty()              ? std::numeric_limits<double>::infinity()
                        : std::is_integral_v<Word> ? 0
                                                   : std::ldexp(double_above(head_ceiling), -close.shift());
    for (std::size_t start = 0; start < tail.size(); start += block) {
      const std::size_t count = std::min(block, tail.size() - start);
      for (std::size_t j = 0; j < count; j += 64 / sizeof(Word)) {
        __builtin_prefetch(low + start + j + 4096 / sizeof(Word));
      }
      if constexpr (std::is_integral_v<Word>) {
        if (all_pass(low + start, head, &tail[start], count)) continue;
      } else {
        if (all_pass(low + start, head, &tail[start], count, most)) continue;
      }
      for (std::size_t j = start; j < start + count; ++j) {
        if (low[j] >= head + tail[j]) continue;
        if (is_stored && close.reaches(low[j], head_ceiling + columns.ceilings[j])) continue;
        cell = first;
        place(cell, tail_, j);
        if (!is_stored && close.passes(cell)) continue;
        const auto slack = inequality_.slack(cell);
        if (slack && slack->numerator < 0) found.push_back(cell);
        if (found.size() >= inequality_.enough) return;
      }
    }
  }

  const Inequality& inequality_;
  const Shape& shape_;
  std::vector<std::size_t> head_;
  std::vector<std::size_t> tail_;
  std::vector<std::vector<std::size_t>> offsets_;  // by term and place in the row
  std::vector<std::vector<std::int64_t>> bounds_;  // by term
  int bits_ = 0;
  bool direct_ = false;
  std::optional<CloseFilter> close_;
};

}  // namespace

std::vector<Cell> negative_by_scan(const Inequality& inequality, Run& run) { return Scan(inequality).violations(run); }

}  // namespace axial::checker
