// As |x - y|^2 = |x|^2 + |y|^2 - 2 x.y, the squared distances between two blocks of points come from one matrix
// product. It is computed in single precision, and only serves to rule pairs out. The distance of each remaining pair
// is computed afresh in doubles.
//
// The error bound. Each of the d products in x.y meets at most d + 4 roundings by a factor 1 ± u, with u = 2^-24: two
// of the coordinates, one of the product, and the additions. So x.y is off by at most g |x| |y|, where g = (1 + u)^(d +
// 4) - 1 < exp((d + 4) u) - 1, and 2 x.y by at most g (|x|^2 + |y|^2). Underflow adds less than 2^-120 for each
// coordinate. For city-block distances, the kernel sums |x_j - y_j| instead. That is off by at most g times the sum of
// the two points' distances from the origin. We take twice this g, which also covers the roundings in doubles.
#include "costs/points/product_search.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>

#include "costs/points/product_kernels.hpp"
#include "model/base/large_vector.hpp"
#include "model/storage/rounding.hpp"
#include "runtime/each_axis.hpp"

namespace axial::guided {
namespace {

using kernels::panel_width;

/// The partners are taken in blocks of this many, whose coordinates and sums stay in the cache.
constexpr std::size_t partners_per_block = 512;
/// A table of the sums is kept only for at most this many cells, which is 128 MB with both of its orders and the
/// distances.
constexpr std::size_t most_kept_sums = 1 << 23;
/// So many of a point's best candidates are sorted at first.
constexpr std::size_t first_candidates = 8;
/// One arithmetic step on floats in vector code handles this many coordinates.
constexpr double coordinates_per_step = 8;

/// One cloud in the form that the kernels take. It is padded to whole panels.
struct Panels {
  Panels() = default;
  Panels(const FloatPoints& points, std::size_t axis)
      : order(points.size(axis)),
        padded((order.size() + panel_width - 1) / panel_width * panel_width),
        coordinates(large_vector<float>(padded * points.dimension)),
        sizes(order.size()),
        terms(padded, infinity),
        potentials(padded) {
    std::iota(order.begin(), order.end(), 0);
    const auto dimension = static_cast<double>(points.dimension);
    const double error = 2 * std::expm1((dimension + 4) * 0x1p-24);
    const bool is_squared = points.metric != Metric::cityblock;
    const std::vector<double> origin(points.dimension);
    for (std::size_t index = 0; index < order.size(); ++index) {
      const double* point = points.point(axis, index);
      float* first = &coordinates[index / panel_width * panel_width * points.dimension + index % panel_width];
      for (std::size_t j = 0; j < points.dimension; ++j) first[j * panel_width] = static_cast<float>(point[j]);
      sizes[index] = points.sum_of_differences(point, origin.data());
      terms[index] = ((is_squared ? points.sign : 0) - error) * sizes[index] - dimension * 0x1p-120;
    }
  }

  std::vector<std::uint32_t> order;
  std::size_t padded = 0;
  std::vector<float> coordinates;
  std::vector<double> sizes;  // |x|^2, or for city-block distances the sum of all |x_j|
  std::vector<double> terms;  // each point's part of the lower bound in kernels::Selection
  std::vector<double> potentials;
  std::vector<float> kept_sums;  // for each point, those with all points of the other cloud; or empty
};

class ProductSearch final : public PartnerSearch {
 public:
  ProductSearch(const FloatPoints& points, const Tuning& tuning, Run& run) : points_(points), run_(run) {
    on_each_axis(2, (points.size(0) + points.size(1)) * points.dimension, &run,
                 [&](std::size_t axis) { clouds_[axis] = Panels(points, axis); });
    if (points.dimension >= tuning.kept_sums_dimension && clouds_[0].padded * clouds_[1].padded <= most_kept_sums) {
      keep_sums();
    }
  }

  [[nodiscard]] std::span<const std::uint32_t> order(std::size_t axis) const override { return clouds_[axis].order; }

  void set_potentials(std::size_t axis, std::span<const double> potentials) override {
    std::ranges::copy(potentials, clouds_[axis].potentials.begin());
  }

  [[nodiscard]] double search(std::size_t axis, std::size_t first, std::span<double> bars,
                              const Found& found) const override {
    std::vector<Candidate> candidates;
    const auto is_wanted = [&](std::size_t index) { return bars[index - first] > -infinity; };
    for_each_row(axis, first, first + bars.size(), is_wanted, [&](const Row& row) {
      double& bar = bars[row.index - first];
      select(row, bar, candidates);
      // The candidates are taken in the order of their bounds, so that the bar falls early and rules most of them out.
      for (std::size_t wanted = first_candidates; !candidates.empty(); wanted *= 2) {
        const std::size_t count = std::min(wanted, candidates.size());
        const auto rest = candidates.begin() + static_cast<std::ptrdiff_t>(count);
        std::partial_sort(candidates.begin(), rest, candidates.end());
        for (const auto& [bound, partner] : std::span(candidates).first(count)) {
          if (bound >= bar) return;
          const double length = axis == 0 ? distance(row.index, partner) : distance(partner, row.index);
          const double value = points_.sign * length - clouds_[1 - axis].potentials[partner];
          if (value < bar) bar = found(row.index, partner, value);
        }
        candidates.erase(candidates.begin(), rest);
        std::erase_if(candidates, [&](const Candidate& candidate) { return candidate.first >= bar; });
      }
    });
    const double coordinates = clouds_[axis].kept_sums.empty() ? static_cast<double>(points_.dimension) : 0;
    return static_cast<double>(bars.size() * points_.size(1 - axis)) * (1 + coordinates / coordinates_per_step);
  }

  [[nodiscard]] double distance(std::size_t row, std::size_t column) const override {
    const auto computed = [&] { return points_.distance(points_.point(0, row), points_.point(1, column)); };
    if (kept_distances_.empty()) return computed();
    std::atomic<double>& kept = kept_distances_[row * points_.size(1) + column];
    if (kept.load(std::memory_order_relaxed) == 0) kept.store(computed(), std::memory_order_relaxed);
    return kept.load(std::memory_order_relaxed);
  }

  [[nodiscard]] std::vector<double> rough_distances() const override {
    const std::size_t columns = points_.size(1);
    std::vector<double> distances(points_.size(0) * columns);
    const auto write = [&](const Row& row) {
      for (std::size_t k = 0; k < row.sums.size() && row.first_partner + k < columns; ++k) {
        const std::size_t column = row.first_partner + k;
        const double sum = row.sums[k];
        const double value =
            is_squared_ ? std::max(0.0, clouds_[0].sizes[row.index] + clouds_[1].sizes[column] - 2 * sum) : sum;
        distances[row.index * columns + column] = is_root_ ? std::sqrt(value) : value;
      }
    };
    run_.parallel_ranges(points_.size(0), batch_size, [&](std::size_t first, std::size_t last) {
      for_each_row(
          0, first, last, [](std::size_t) { return true; }, write);
    });
    return distances;
  }

 private:
  /// A lower bound on a partner's value, and that partner.
  using Candidate = std::pair<double, std::uint32_t>;
  /// The sums of one point with a block of partners.
  struct Row {
    std::size_t axis;
    std::size_t index;
    std::size_t first_partner;
    std::span<const float> sums;
  };

  [[nodiscard]] kernels::PanelProduct product_of(std::size_t axis, std::size_t first, std::size_t first_partner,
                                                 std::size_t partners) const {
    return {.own = &clouds_[axis].coordinates[first * points_.dimension],
            .others = &clouds_[1 - axis].coordinates[first_partner * points_.dimension],
            .other_points = partners,
            .dimension = points_.dimension,
            .multiplies = is_squared_};
  }

  void keep_sums() {
    const std::size_t rows = clouds_[0].padded;
    const std::size_t columns = clouds_[1].padded;
    for (Panels& cloud : clouds_) cloud.kept_sums = large_vector<float>(rows * columns);
    kept_distances_ = std::vector<std::atomic<double>>(rows * columns);
    run_.parallel_ranges(rows, panel_width, [&](std::size_t first, std::size_t last) {
      kernels::sum_panels(product_of(0, first, 0, columns), &clouds_[0].kept_sums[first * columns]);
      for (std::size_t column = 0; column < columns; ++column) {
        for (std::size_t row = first; row < last; ++row) {
          clouds_[1].kept_sums[column * rows + row] = clouds_[0].kept_sums[row * columns + column];
        }
      }
    });
  }

  /// Calls visit(a Row) for each wanted point from `first` up to `last`, and each block of partners.
  template <class IsWanted, class Visit>
  void for_each_row(std::size_t axis, std::size_t first, std::size_t last, IsWanted is_wanted, Visit visit) const {
    const std::vector<float>& kept = clouds_[axis].kept_sums;
    const std::size_t partners = clouds_[1 - axis].padded;
    std::vector<float> computed(kept.empty() ? panel_width * std::min(partners, partners_per_block) : 0);
    for (std::size_t block = 0; block < partners; block += partners_per_block) {
      const std::size_t count = std::min(partners_per_block, partners - block);
      std::size_t computed_end = first;  // `computed` has the panel that ends here.
      for (std::size_t index = first; index < last; ++index) {
        if (!is_wanted(index)) continue;
        const std::size_t place = index % panel_width;
        if (kept.empty() && index >= computed_end) {
          kernels::sum_panels(product_of(axis, index - place, block, count), computed.data());
          computed_end = index - place + panel_width;
        }
        visit(Row{
            axis, index, block, {kept.empty() ? &computed[place * count] : &kept[index * partners + block], count}});
      }
    }
  }

  /// Lists the partners of a row whose values may lie below the bar.
  void select(const Row& row, double bar, std::vector<Candidate>& candidates) const {
    const Panels& others = clouds_[1 - row.axis];
    const kernels::Selection selection{.sums = row.sums.data(),
                                       .terms = &others.terms[row.first_partner],
                                       .potentials = &others.potentials[row.first_partner],
                                       .count = row.sums.size(),
                                       .factor = points_.sign * (is_squared_ ? -2 : 1),
                                       .own_term = clouds_[row.axis].terms[row.index],
                                       .bar = bar,
                                       .is_root = is_root_};
    std::array<std::uint32_t, partners_per_block> places;
    candidates.clear();
    for (const std::uint32_t k : std::span(places.data(), kernels::select_partners(selection, places.data()))) {
      const double bound = selection.factor * row.sums[k] + selection.own_term + selection.terms[k];
      const double distance = is_root_ ? std::copysign(std::sqrt(std::abs(bound)), bound) : bound;
      candidates.emplace_back(distance - selection.potentials[k], static_cast<std::uint32_t>(row.first_partner + k));
    }
  }

  const FloatPoints& points_;
  Run& run_;
  std::array<Panels, 2> clouds_;
  /// Where the sums are kept, so are the distances that have been computed. The others are 0.
  mutable std::vector<std::atomic<double>> kept_distances_;
  bool is_squared_ = points_.metric != Metric::cityblock;
  bool is_root_ = points_.metric == Metric::euclidean;
};

}  // namespace

std::unique_ptr<PartnerSearch> make_product_search(const FloatPoints& points, const Tuning& tuning, Run& run) {
  return std::make_unique<ProductSearch>(points, tuning, run);
}

}  // namespace axial::guided
