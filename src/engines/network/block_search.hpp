// Grigoriadis's block search, by which a network simplex chooses its entering arc among a list of candidates.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>

namespace axial::guided {

class BlockSearch {
 public:
  /// Goes round the `count` candidates block by block, from where the last search ended. Returns the candidate with the
  /// least slack(k) in the first block that has one below `bar`. A block has `least_block` candidates, and one more for
  /// each node that a pivot moves, as a dearer pivot is worth a better choice.
  template <class Value, class Slack>
  std::optional<std::size_t> best(std::size_t count, double least_block, Value bar, Slack slack) {
    const auto block = static_cast<std::size_t>(least_block + moved_nodes_) + 1;
    if (next_ >= count) next_ = 0;
    std::size_t found = count;
    for (std::size_t seen = 0; found == count && seen < count;) {
      const std::size_t end = std::min(next_ + block, count);
      for (std::size_t k = next_; k < end; ++k) {
        const Value own = slack(k);
        found = own < bar ? k : found;
        bar = std::min(bar, own);
      }
      seen += end - next_;
      next_ = end == count ? 0 : end;
    }
    return found < count ? std::optional(found) : std::nullopt;
  }

  /// Makes the next search start at the first candidate.
  void rewind() { next_ = 0; }

  /// Takes note that a pivot has changed the potentials of this many nodes.
  void note_moved(std::size_t nodes) {
    constexpr double remembered_pivots = 32;
    moved_nodes_ += (static_cast<double>(nodes) - moved_nodes_) / remembered_pivots;
  }

 private:
  std::size_t next_ = 0;    // where the next block starts
  double moved_nodes_ = 0;  // a running mean over the last pivots
};

}  // namespace axial::guided
