// The properties of the pipeline: no route, and no start, changes the optimum.
#pragma once

#include "fuzz/judges/trial.hpp"

namespace axial::fuzz {

/// Skips some steps of the plan at random, and moves every threshold to where small problems cross it.
guided::Tuning random_route(Random& random);

void guided_paths_agree(Trial& trial);
/// Makes a star with a free centre, from the marginals and some of the costs of a plain problem.
void stars_agree(Trial& trial);
void warm_starts_agree(Trial& trial);

}  // namespace axial::fuzz
