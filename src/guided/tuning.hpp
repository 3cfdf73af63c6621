// Thresholds of the guided method. They affect only its speed; the fuzzer lowers them to reach every path.
#pragma once

#include <cstddef>

namespace axial::guided {

struct Tuning {
  enum class Pricing { cheapest, scan, elimination };

  Pricing pricing = Pricing::cheapest;
  bool split_blocks = true;              // solve apart the parts that share only one axis
  bool network_for_two_axes = true;      // else the dual simplex serves there too
  std::size_t cells_per_task = 1 << 17;  // the least work that is worth a thread
  std::size_t row_length = 1024;         // trailing axes are merged into rows up to this length
  std::size_t segment_length = 48;       // the shortest part of a row that offers its own best cell
  std::size_t float_rounds = 20000;      // after these, exact arithmetic goes on alone
  std::size_t refine_from = 8;           // this many violated cells are worth another floating-point solve
  std::size_t bland_after = 30;          // degenerate exact pivots in a row
  double drift = 1e-9;                   // the relative error at which the inverse is rebuilt
  std::size_t pool_factor = 24;          // the pool keeps this many columns for each row
};

}  // namespace axial::guided
