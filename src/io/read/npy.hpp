// NumPy's .npy format, versions 1 to 3.
#pragma once

#include "io/text/source.hpp"
#include "model/tensor.hpp"

namespace axial::io {

bool is_npy(const Source& source);

/// From the header alone.
Shape npy_shape(const Source& source);

/// Native int32, int64, float32 and float64 stay in the source's memory; other types are converted, exactly.
Tensor read_npy(const Source& source);

/// One marginal for each row of a NumPy array.
Marginals read_npy_marginals(const Source& source);

}  // namespace axial::io
