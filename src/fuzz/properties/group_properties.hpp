// The property of the method that matches large groups of points.
#pragma once

#include "fuzz/judges/trial.hpp"

namespace axial::fuzz {

/// Runs that method on the trial's points, however few they are, with the limits rounded to whole numbers.
void matchings_are_proved(Trial& trial);

}  // namespace axial::fuzz
