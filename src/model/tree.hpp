// The steps of a Tree. They stand in one list, each before its subtrees, so that nothing recurses on a deep tree.
// docs/certificates.md says what each proves.
//
// A "row" is an index or the total. The indices count from 0, axis after axis, and the total comes last.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "axial/certificate.hpp"

namespace axial {

/// A potential for each row of a part: `scale` times a whole number.
struct RowPotentials {
  using Wholes = std::variant<std::vector<std::int32_t>, std::vector<std::int64_t>, std::vector<mpz_class>>;
  /// Stores the values in the narrowest type that holds them all.
  static Wholes packed(const std::vector<std::int64_t>& values);
  static Wholes packed(std::vector<mpz_class> values);

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::vector<mpz_class> unpacked() const;
  bool operator==(const RowPotentials& other) const { return *scale == *other.scale && wholes == other.wholes; }

  std::shared_ptr<const Rational> scale;  // shared, as a million steps have a dozen scales
  Wholes wholes;
};

/// A step that bounds the cost by potentials. As a leaf it closes its part of the tree; otherwise it narrows the cells'
/// ranges.
struct BoundStep {
  RowPotentials potentials;
  bool is_leaf = true;
  bool with_costs = true;
  bool operator==(const BoundStep&) const = default;
};

/// A branch on one cell: it holds either at least `least`, or at most `least` - 1.
struct BranchStep {
  Cell cell;
  mpz_class least;
  bool is_high_first = true;
  bool operator==(const BranchStep&) const = default;
};

/// A leaf whose bound adds up the bounds of several groups of cells, each of which is proved by its own subtree.
struct PartsStep {
  struct Part {
    std::vector<std::size_t> rows;
    Rational bound;
    bool operator==(const Part&) const = default;
  };
  RowPotentials potentials;
  std::vector<Part> parts;
  bool operator==(const PartsStep&) const = default;
};

using TreeStep = std::variant<BoundStep, BranchStep, PartsStep>;
using Steps = std::vector<TreeStep>;

std::size_t subtrees_of(const TreeStep& step);
/// An estimate of the memory that the step takes.
std::size_t bytes_of(const TreeStep& step);
void append(Steps& steps, Steps more);

/// Potentials for the problem on two axes of points alone, as they stand on the later axis. They claim nothing, and
/// only shorten the checker's search (check/points/partners.cpp).
struct PairPotentials {
  std::size_t earlier_axis;
  std::size_t later_axis;
  std::vector<Rational> potentials;
  bool operator==(const PairPotentials&) const = default;
};

struct TreeStorage {
  static Tree tree(Steps steps, std::optional<std::vector<PairPotentials>> pairs = {});
  static const Steps& of(const Tree& tree);
  /// Null if the proof has no such list.
  static const std::vector<PairPotentials>* pairs_of(const Tree& tree);
  bool operator==(const TreeStorage&) const = default;

  Steps steps;
  std::optional<std::vector<PairPotentials>> pairs;
};

}  // namespace axial
