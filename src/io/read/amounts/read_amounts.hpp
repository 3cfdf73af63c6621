// Reads the files of marginals, in any format, and gives their amounts to a draft.
#pragma once

#include <optional>
#include <vector>

#include "io/read/draft.hpp"

namespace axial::io {

/// One file holds all axes, and several hold one each. Empty if there is no file. `labelled`: the costs have labels.
std::optional<MarginalSheet> read_amounts(const std::vector<AmountsSource>& files, const ReadOptions& options,
                                          bool labelled);

/// For a draft whose reader has not matched the marginals itself. The axes go by order, and their indices by label.
void apply_amounts(Draft& draft, const MarginalSheet& sheet);

}  // namespace axial::io
