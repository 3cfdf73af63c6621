#include "costs/points/partner_search.hpp"

#include "costs/points/point_tree.hpp"
#include "costs/points/product_search.hpp"

namespace axial::guided {
namespace {

/// Looking at one coordinate of a point in a tree takes as long as scanning this many cells.
constexpr double steps_per_coordinate = 2;

class TreeSearch final : public PartnerSearch {
 public:
  explicit TreeSearch(const FloatPoints& points)
      : points_(points), trees_{PointTree(points, 0), PointTree(points, 1)} {}

  [[nodiscard]] std::span<const std::uint32_t> order(std::size_t axis) const override { return trees_[axis].order(); }

  void set_potentials(std::size_t axis, std::span<const double> potentials) override {
    trees_[axis].set_potentials(potentials);
  }

  [[nodiscard]] double search(std::size_t axis, std::size_t first, std::span<double> bars,
                              const Found& found) const override {
    std::size_t looked_at = 0;
    for (std::size_t k = 0; k < bars.size(); ++k) {
      const std::size_t index = order(axis)[first + k];
      looked_at += trees_[1 - axis].search(points_.point(axis, index), bars[k], [&](std::size_t partner, double value) {
        return found(index, partner, value);
      });
    }
    return steps_per_coordinate * static_cast<double>(looked_at * points_.dimension);
  }

  [[nodiscard]] double distance(std::size_t row, std::size_t column) const override {
    return points_.distance(points_.point(0, row), points_.point(1, column));
  }

  [[nodiscard]] std::vector<double> rough_distances() const override {
    std::vector<double> distances;
    for (std::size_t row = 0; row < points_.size(0); ++row) {
      for (std::size_t column = 0; column < points_.size(1); ++column) {
        distances.push_back(distance(row, column));
      }
    }
    return distances;
  }

 private:
  const FloatPoints& points_;
  std::array<PointTree, 2> trees_;
};

}  // namespace

std::unique_ptr<PartnerSearch> make_partner_search(const FloatPoints& points, const Tuning& tuning, Run& run) {
  if (points.dimension <= tuning.tree_dimension) return std::make_unique<TreeSearch>(points);
  return make_product_search(points, tuning, run);
}

std::vector<double> fitting_potentials(PartnerSearch& partners, std::size_t axis, std::span<const double> others,
                                       Run& run) {
  partners.set_potentials(1 - axis, others);
  std::vector<double> potentials(partners.order(axis).size());
  run.parallel_ranges(potentials.size(), PartnerSearch::batch_size, [&](std::size_t first, std::size_t last) {
    std::vector<double> bars(last - first, infinity);
    std::ignore = partners.search(
        axis, first, bars, [&](std::size_t index, std::size_t, double value) { return potentials[index] = value; });
  });
  return potentials;
}

}  // namespace axial::guided
