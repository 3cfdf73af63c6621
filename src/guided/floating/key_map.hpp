// A set of 64-bit keys in one array, by linear probing. std::unordered_set allocates for each key, which took longer
// than the pivots on a pool.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "model/random.hpp"

namespace axial::guided {

class KeySet {
 public:
  /// False if the key is there already.
  bool insert(std::uint64_t key) {
    if (2 * count_ >= slots_.size()) grow();
    std::size_t slot = Random(key).next() & (slots_.size() - 1);
    for (; slots_[slot] != vacant; slot = (slot + 1) & (slots_.size() - 1)) {
      if (slots_[slot] == key) return false;
    }
    slots_[slot] = key;
    ++count_;
    return true;
  }

  void clear() {
    slots_.assign(slots_.size(), vacant);
    count_ = 0;
  }

 private:
  static constexpr std::uint64_t vacant = -1;

  void grow() {
    count_ = 0;
    for (const std::uint64_t key : std::exchange(slots_, std::vector<std::uint64_t>(4 * slots_.size(), vacant))) {
      if (key != vacant) insert(key);
    }
  }

  std::vector<std::uint64_t> slots_ = std::vector<std::uint64_t>(64, vacant);
  std::size_t count_ = 0;
};

}  // namespace axial::guided
