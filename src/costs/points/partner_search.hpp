// For the points of one cloud, finds the cheap partners in the other. The *value* of a partner is the distance to it,
// negated for a maximum, less the partner's potential. The distance is that of FloatPoints, and so is not rounded to a
// resolution.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "costs/points/float_points.hpp"
#include "costs/tuning.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

class PartnerSearch {
 public:
  /// Gets a point, its partner and that partner's value. Returns the point's new bar.
  using Found = std::function<double(std::size_t index, std::size_t partner, double value)>;
  /// Points are searched in batches of this many, which is worth a thread.
  static constexpr std::size_t batch_size = 128;

  virtual ~PartnerSearch() = default;

  /// The points of an axis, in the order in which they are divided into batches.
  [[nodiscard]] virtual std::span<const std::uint32_t> order(std::size_t axis) const = 0;
  /// Sets the potentials that a search from the other axis will use.
  virtual void set_potentials(std::size_t axis, std::span<const double> potentials) = 0;
  /// Calls `found` for each partner whose value is below the bar of its point. The batch starts at order(axis)[first],
  /// and `bars` has the first bar for each of its points. Returns about how many arithmetic steps it has taken.
  [[nodiscard]] virtual double search(std::size_t axis, std::size_t first, std::span<double> bars,
                                      const Found& found) const = 0;
  /// FloatPoints::distance between a point of the first axis and one of the second.
  [[nodiscard]] virtual double distance(std::size_t row, std::size_t column) const = 0;
  /// The distances of all pairs, row after row. They may have as few correct digits as a float.
  [[nodiscard]] virtual std::vector<double> rough_distances() const = 0;
};

/// In few dimensions the search is by k-d trees, and otherwise by matrix products. The points must outlive it.
std::unique_ptr<PartnerSearch> make_partner_search(const FloatPoints& points, const Tuning& tuning, Run& run);

/// The c-transform: for each point of `axis`, the highest potential that leaves all its reduced costs at 0 or above,
/// given the potentials `others` of the other axis.
std::vector<double> fitting_potentials(PartnerSearch& partners, std::size_t axis, std::span<const double> others,
                                       Run& run);

}  // namespace axial::guided
