// The distance between two clouds on a line, and its proof. Both take a few bytes for each point, where a Problem and
// its certificate would hold several fractions.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "axial/problem.hpp"

namespace axial {

/// Each cloud's masses count as divided by their total.
struct LinePair {
  std::vector<CostTable> coordinates;           // one table for each of the two clouds
  std::array<std::vector<Rational>, 2> masses;  // empty where they are all equal
  bool squares;                                 // whether a cell costs the squared difference, or else the absolute one
};

/// A staircase that holds an optimal plan. check/points/line.hpp explains it.
struct LineProof {
  std::array<std::vector<std::uint32_t>, 2> orders;  // the indices of each cloud from left to right
  std::vector<std::uint8_t> steps;                   // for each step, the cloud in which it moves to the next point
  Rational objective;
};

}  // namespace axial
