#include "guided/pricing/pricer.hpp"

#include <fmt/format.h>

#include "axial/error.hpp"
#include "guided/pricing/elimination/elimination.hpp"
#include "guided/pricing/points/point_search.hpp"
#include "guided/pricing/scan/list_scan.hpp"
#include "guided/pricing/scan/scan.hpp"
#include "model/limits.hpp"
#include "model/shape.hpp"

namespace axial::guided {

Pricers make_pricers(const FloatCosts& costs, const Tuning& tuning, Run& run) {
  const Problem& problem = costs.problem();
  if (problem.parts().cells) return make_list_pricers(costs);
  if (costs.points()) return make_point_pricers(costs, run);
  const std::uint64_t cells = cell_count(problem.shape());
  const bool can_scan = cells <= limits::scanned_cells || std::ranges::any_of(problem.terms(), [&](const auto& term) {
                          return term.costs.size() == cells;
                        });
  if (tuning.pricing != Tuning::Pricing::scan && !problem.parts().capacities) {  // only a scan can hide a cell
    const bool must = tuning.pricing == Tuning::Pricing::elimination || !can_scan;
    const EliminationOrder order = elimination_order(problem);
    if (order.steps <= (must ? limits::priced_steps : static_cast<double>(cells) / tuned::cells_per_elimination_step) &&
        order.entries <= limits::priced_entries) {
      return {make_float_elimination(costs, order, run), make_exact_elimination(problem, order, tuning, run)};
    }
  }
  if (can_scan) {
    const auto scan = std::make_shared<Scan>(costs, tuning, run);
    return {make_float_scan(scan), make_exact_scan(scan)};
  }
  throw InputError(
      fmt::format("the cost terms are too entangled to eliminate, and {} cells are past the limit of {} for a scan",
                  exact_cell_count(problem.shape()).get_str(), limits::scanned_cells));
}

}  // namespace axial::guided
