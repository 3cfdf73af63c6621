// The properties of problems on points.
#pragma once

#include "fuzz/judges/trial.hpp"

namespace axial::fuzz {

void expanded_points_agree(Trial& trial);
void routes_list_every_negative_cell(Trial& trial);
/// Takes the first coordinate of the first two clouds.
void distances_on_a_line_agree(Trial& trial);

}  // namespace axial::fuzz
