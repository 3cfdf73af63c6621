// NumPy's .npz: named .npy arrays in a ZIP archive.
#pragma once

#include "io/read/archive/archive.hpp"
#include "io/read/draft.hpp"

namespace axial::io {

/// The costs are the array that the options name, or else the only one with several axes. Vectors are the marginals.
Draft read_npz(Archive& archive, const Given& given);
/// The array that is named `wanted`; or if that is empty, all vectors in the order of their names.
Marginals read_npz_marginals(Archive& archive, const std::string& wanted);

}  // namespace axial::io
