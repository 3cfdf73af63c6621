// NumPy's .npz: named .npy arrays in a ZIP archive.
#pragma once

#include "io/read/archive/archive.hpp"
#include "io/read/draft.hpp"

namespace axial::io {

/// The costs are the array that the options name, or else the only one with several axes. Vectors are the marginals.
Draft read_npz(Archive& archive, const Given& given);
Marginals read_npz_marginals(Archive& archive);

}  // namespace axial::io
