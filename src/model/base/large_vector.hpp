// The first write to each page of fresh memory stops the program for about a microsecond. For an array of many
// megabytes that is used only a few times, those stops take longer than the work. Huge pages avoid most of them.
#pragma once

#include <cstddef>
#include <vector>

namespace axial {

/// Asks the system to back the memory with huge pages. It does nothing for a small block, or where there are none.
void prefer_huge_pages(void* memory, std::size_t bytes);

/// A vector of zeros, in huge pages if it is large.
template <class Value>
std::vector<Value> large_vector(std::size_t size) {
  std::vector<Value> values;
  values.reserve(size);
  prefer_huge_pages(values.data(), size * sizeof(Value));
  values.resize(size);
  return values;
}

}  // namespace axial
