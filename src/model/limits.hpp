// The stated limits on input. docs/limits.md lists them, and those of each method.
#pragma once

#include <cstddef>
#include <cstdint>

namespace axial::limits {

inline constexpr std::size_t axes = 64;
inline constexpr std::size_t indices = 1'000'000;  // over all axes
inline constexpr std::size_t terms = 4096;
inline constexpr std::size_t digits = 10'000;               // of one number in an instance, plus its exponent
inline constexpr std::size_t certificate_digits = 200'000;  // the same in a certificate
inline constexpr std::size_t nesting = 80;
inline constexpr std::size_t json_values = 10'000'000;         // outside cost tables
inline constexpr std::size_t text_bytes = 1'000'000'000;       // of a file that is not NumPy
inline constexpr std::uint64_t written_cells = 50'000'000;     // of a table in text, generated or exported
inline constexpr std::uint64_t scanned_cells = 2'000'000'000;  // of terms too entangled to eliminate
// Of the long numbers in one file, or of one list on a common denominator: short text can spell huge numbers.
inline constexpr std::uint64_t number_bits = std::uint64_t{1} << 31;
inline constexpr std::uint64_t denominator_bits = 300'000;  // of one common denominator

}  // namespace axial::limits
