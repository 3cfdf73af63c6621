// A start for a plain problem with many axes: column generation from well-centred potentials.
#pragma once

#include "starts/plain_start.hpp"

namespace axial::guided {

/// Whether this would save the dual simplex more time than it takes.
bool pays_to_generate_centrally(const StartInputs& inputs);

/// Returns a start whose potentials and pool are nearly optimal.
Start improved_centrally(const StartInputs& inputs, Start start);

}  // namespace axial::guided
