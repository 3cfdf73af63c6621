// The properties of outcomes, of symmetric problems, and of the bounds for risks. Their judge is the table of all
// cells.
#pragma once

#include "fuzz/judges/trial.hpp"

namespace axial::fuzz {

/// On every route the optimum is that of the table, and the certificate holds for the table too.
void expanded_formulas_agree(Trial& trial);
/// For other potentials, the checker finds just the cells that a visit to all finds.
void searches_find_negative_cells(Trial& trial);
/// Draws a few small risks. Each interval holds the bound that the table gives, and the measure of its own scenarios.
void risk_bounds_hold(Trial& trial);

}  // namespace axial::fuzz
