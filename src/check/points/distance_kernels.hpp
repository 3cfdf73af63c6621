// The inner loops of distances.cpp: distances between points with rounded coordinates.
#pragma once

#include <cstddef>
#include <cstdint>

namespace axial::checker {

inline constexpr int coarse_bits = 12;
/// A coarse point is padded with zeros to a multiple of this many coordinates.
inline constexpr std::size_t coarse_padding = 16;
/// So many rows meet each column at once, which spares most reads of the columns.
inline constexpr std::size_t coarse_rows = 4;

struct CoarseBlock {
  const std::int16_t* rows;  // `coarse_rows` points, one after the other
  const std::int16_t* columns;
  std::size_t column_count;
  std::size_t dimension;  // with the padding
  bool squares;
};

/// Sets sums[column * coarse_rows + row] to the sum of the squared differences of those two points' coordinates, or
/// else of the absolute ones.
void coarse_sums(const CoarseBlock& block, std::int64_t* sums);

/// The same sum for two points with fine coordinates. It must be below 2^63.
std::int64_t fine_sum(const std::int32_t* first, const std::int32_t* second, std::size_t dimension, bool squares);

}  // namespace axial::checker
