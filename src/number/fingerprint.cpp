#include "number/fingerprint.hpp"

#include <random>

namespace axial {

Fingerprint::Key Fingerprint::drawn_key() {
  using Uniform = std::uniform_int_distribution<std::uint64_t>;
  constexpr std::uint64_t least = std::uint64_t{1} << 62;
  std::random_device device;
  const std::uint64_t prime = n_nextprime(Uniform(least, least + least / 2)(device), /*proved=*/1);
  return {prime, Uniform(1, prime - 1)(device)};
}

}  // namespace axial
