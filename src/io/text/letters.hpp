// The letters of a text in UTF-8, each of which may take several bytes.
#pragma once

#include <algorithm>
#include <string_view>

namespace axial::io {

inline bool starts_a_letter(char byte) { return (static_cast<unsigned char>(byte) & 0xc0) != 0x80; }
inline std::size_t letters_in(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, starts_a_letter));
}

}  // namespace axial::io
