// Where the name of an output leads.
#pragma once

#include <filesystem>
#include <optional>

namespace axial::io {

struct Destination {
  /// Set for "-", /dev/stderr, /dev/fd/3 and the like. Opening such a name anew would lose the position in its file.
  std::optional<int> descriptor;
  /// Otherwise the path after all links, which need not exist.
  std::filesystem::path file;

  /// Throws Error if the links cannot be followed.
  static Destination of(const std::filesystem::path& name);

  [[nodiscard]] bool is_standard_output() const;
  /// Whether writing both would lose one output or mix them. Two ways to a terminal or /dev/null do not.
  [[nodiscard]] bool clashes_with(const Destination& other) const;
};

}  // namespace axial::io
