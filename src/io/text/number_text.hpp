// Exact numbers from text. These throw InputError with the cause alone; the caller adds the place.
#pragma once

#include <optional>
#include <string_view>

#include "model/base/limits.hpp"
#include "model/storage/cost_storage.hpp"

namespace axial::io {

/// Reads the numbers of one file, and keeps their total size within the limit.
class NumberParser {
 public:
  explicit NumberParser(std::size_t most_digits = limits::digits) : most_digits_(most_digits) {}

  Rational rational(std::string_view text);
  /// Reads a cost into the table. The words that forbid a cell are accepted too.
  void add_cost(std::string_view text, CostTableBuilder& table);

 private:
  std::size_t most_digits_;
  std::uint64_t bits_ = 0;
};

bool is_number(std::string_view text);
/// Whether the text is "inf", "Infinity" or "null", in any letter case.
bool forbids(std::string_view text);
/// The double nearest to a number in text, in every locale. Empty if it is no number, or is past the limits.
std::optional<double> nearest_double_to(std::string_view text);
/// Whether a decimal of at most this many significant digits is the very value.
bool is_short_decimal(const Rational& value, int digits);
/// The value of a text that consists of digits alone.
std::optional<std::size_t> whole_number(std::string_view text);
/// Reads a shape such as "4x5x6".
Shape parse_shape(std::string_view text);

}  // namespace axial::io
