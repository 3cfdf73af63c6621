#include "engines/flow/cut.hpp"

#include <algorithm>

namespace axial::guided {

std::optional<std::vector<bool>> blocking_cut(const Network<std::int64_t>& network, const std::vector<UsedArc>& arcs,
                                              const std::vector<Mass>& excess) {
  const std::uint32_t ground = network.ground();
  std::vector<bool> is_full(network.heads.size());
  std::vector<std::vector<std::uint32_t>> senders(ground + 1);
  std::uint32_t arc = 0;
  for (const UsedArc& used : arcs) {
    for (arc = std::max(arc, network.starts[used.tail]); network.heads[arc] != used.head;) ++arc;
    is_full[arc] = used.flow == network.capacity(used.tail, arc);
    senders[used.head].push_back(used.tail);
  }
  std::vector<bool> is_reached(ground + 1);
  std::vector<std::uint32_t> reached;
  const auto reach = [&](std::uint32_t node) {
    if (!is_reached[node]) is_reached[reached.emplace_back(node)] = true;
  };
  for (std::uint32_t node = 0; node < ground; ++node) {
    if (excess[node] > 0) reach(node);
  }
  const bool has_surplus = !reached.empty();
  if (!has_surplus) reach(ground);
  while (!reached.empty()) {
    const std::uint32_t node = reached.back();
    reached.pop_back();
    if (node == ground ? has_surplus : excess[node] < 0) return std::nullopt;
    std::ranges::for_each(senders[node], reach);
    for (std::uint32_t own = network.starts[node]; own < network.starts[node + 1]; ++own) {
      if (!is_full[own] && network.costs[own] < Network<std::int64_t>::blocked) reach(network.heads[own]);
    }
  }
  return is_reached;
}

}  // namespace axial::guided
