// Labels are compared exactly. Two that differ only in letter case, or in how Unicode composes an accented letter, are
// most likely one label that was typed twice, and the second kind even looks the same. These functions find such pairs,
// so that a message can say what the eye does not see.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace axial::io {

/// If one of `others` is similar to the label but not equal, a clause that says so and starts with "; ". Else empty.
std::string hint_at_similar(std::string_view label, std::span<const std::string> others);

struct SimilarPair {
  std::string description;  // names both labels, and how they differ
  bool look_the_same;       // they differ in Unicode normal form alone
};

/// Two similar labels among distinct ones. A pair that looks the same comes before any other.
std::optional<SimilarPair> similar_pair(std::span<const std::string> labels);

}  // namespace axial::io
