#pragma once

#include "axial/check.hpp"

namespace axial::checker {

/// For a problem that was read from a network, adds the conditions on that network itself, so that the answer does not
/// rest on the reduction to a transport problem. The certificate must have passed the other conditions.
void check_on_network(Verdict& verdict, const Problem& problem, const Certificate& certificate);

}  // namespace axial::checker
