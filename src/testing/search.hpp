// Which numbered problems a search for a counterexample tries. This header does without RapidCheck, which is slow to
// compile.
#pragma once

#include <cstdint>

namespace axial::gen {

struct Search {
  std::uint64_t seed = 0;
  std::uint64_t count = 1000;  // over all shards
  std::uint64_t shard = 0;     // this shard takes the problems whose number leaves this remainder
  std::uint64_t shards = 1;
};

}  // namespace axial::gen
