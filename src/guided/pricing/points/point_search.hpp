// Pricing by geometry, in the units of FloatPoints.
#pragma once

#include <functional>

#include "guided/pricing/pricer.hpp"

namespace axial::guided {

class PointSearch : public FloatPricer {
 public:
  /// Gets a cell and its reduced cost. Gives the threshold from then on, which may only fall; -infinity ends it all.
  using Visit = std::function<double(const Cell&, double)>;

  /// Visits, once each, the cells whose reduced cost is below the threshold. It may miss those within
  /// `FloatPoints::error` of that, and skips those with a potential of -infinity. Throws InputError past its limit.
  virtual void each_below(const std::vector<double>& potentials, double threshold, const Visit& visit) = 0;
};

/// By trees for two axes, and else by boxes.
std::shared_ptr<PointSearch> make_point_search(const FloatPoints& points, Run& run);

Pricers make_point_pricers(const FloatCosts& costs, Run& run);

}  // namespace axial::guided
