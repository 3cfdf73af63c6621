// The network simplex's tree. A pivot changes the potentials of one whole subtree, so the nodes are kept in an array in
// preorder, where every subtree is one stretch. That is the usual thread index, laid out in order: a pivot moves more
// memory than with linked nodes, but reads it in sequence.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace axial::guided {

class SpanningTree {
 public:
  using Node = std::uint32_t;
  static constexpr Node none = -1;

  explicit SpanningTree(Node nodes) : size_(nodes, 1), place_(nodes) {}

  void build(std::vector<Node> parents) {
    parent_ = std::move(parents);
    std::vector<std::vector<Node>> children(parent_.size());
    std::vector<Node> pending;
    for (Node node = 0; node < parent_.size(); ++node) {
      (parent_[node] == none ? pending : children[parent_[node]]).push_back(node);
    }
    while (!pending.empty()) {
      const Node node = pending.back();
      pending.pop_back();
      place_[node] = static_cast<Node>(order_.size());
      order_.push_back(node);
      pending.insert(pending.end(), children[node].begin(), children[node].end());
    }
    for (std::size_t k = order_.size() - 1; k > 0; --k) size_[parent_[order_[k]]] += size_[order_[k]];
  }

  [[nodiscard]] Node root() const { return order_[0]; }
  [[nodiscard]] Node parent(Node node) const { return parent_[node]; }
  [[nodiscard]] Node size(Node node) const { return size_[node]; }

  /// Each node's stretch of the order lies within its parent's, and has the size of its subtree.
  [[nodiscard]] bool is_consistent() const {
    std::vector<Node> sizes(order_.size(), 1);
    for (std::size_t k = order_.size() - 1; k > 0; --k) {
      const Node node = order_[k];
      const Node above = parent_[node];
      if (place_[node] != k || place_[above] >= k || k + size_[node] > place_[above] + size_[above]) return false;
      sizes[above] += sizes[node];
    }
    return sizes == size_;
  }

  /// The lowest common ancestor.
  [[nodiscard]] Node apex(Node first, Node second) const {
    while (place_[second] - place_[first] >= size_[first]) first = parent_[first];  // wraps if `second` comes earlier
    return first;
  }

  /// `top` too, and parents before children.
  template <class Visit>
  void for_each_below(Node top, Visit visit) const {
    std::for_each_n(order_.begin() + place_[top], size_[top], visit);
  }

  template <class Visit>
  void for_each_not_below(Node top, Visit visit) const {
    std::for_each_n(order_.begin(), place_[top], visit);
    std::for_each(order_.begin() + place_[top] + size_[top], order_.end(), visit);
  }

  /// Cuts off the subtree at `top`, makes `inside` its root, and hangs that from `outside`.
  void rehang(Node top, Node inside, Node outside, Node apex) {
    const Node count = size_[top];
    const Node start = place_[top];
    for (Node node = parent_[top]; node != apex; node = parent_[node]) size_[node] -= count;
    for (Node node = outside; node != apex; node = parent_[node]) size_[node] += count;

    // Each node on the way up brings its subtree, less the part that came before.
    moved_.clear();
    Node hole_start = place_[inside];
    Node hole_size = 0;
    for (Node node = inside, new_parent = outside; new_parent != top;) {
      const auto first = order_.begin() + place_[node];
      moved_.insert(moved_.end(), first, order_.begin() + hole_start);
      moved_.insert(moved_.end(), order_.begin() + hole_start + hole_size, first + size_[node]);
      hole_start = place_[node];
      hole_size = std::exchange(size_[node], count - hole_size);
      new_parent = std::exchange(node, std::exchange(parent_[node], new_parent));
    }

    // It goes right behind its new parent, and the nodes between make room.
    const Node behind = place_[outside] + 1;
    const auto at = order_.begin();
    if (behind <= start) {
      std::copy_backward(at + behind, at + start, at + start + count);
      std::ranges::copy(moved_, at + behind);
    } else {
      std::ranges::copy(moved_, std::copy(at + start + count, at + behind, at + start));
    }
    const Node end = std::max(behind, start + count);
    for (Node k = std::min(behind, start); k < end; ++k) place_[order_[k]] = k;
  }

 private:
  std::vector<Node> parent_;
  std::vector<Node> size_;
  std::vector<Node> order_;
  std::vector<Node> place_;
  std::vector<Node> moved_;
};

}  // namespace axial::guided
