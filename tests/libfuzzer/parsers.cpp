// The libFuzzer target for every reader. The first byte picks how the rest is read; a byte 1 in it separates the
// marginals' file. Anything but success or an InputError is a fault.
#include "axial/check.hpp"
#include "axial/error.hpp"
#include "io/read/certificate_json.hpp"
#include "io/read/draft.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace axial;
  if (size == 0) return 0;
  const std::string bytes(data + 1, data + size);
  const unsigned way = data[0] % 8;
  try {
    if (way == 0) {
      static const Problem problem({{1, 1}, {1, 1}}, {0, 1, std::nullopt, 2});
      check(problem, io::read_certificate(io::Source::of("certificate", bytes)), 1);
    } else if (way == 1) {
      io::parse_shape(bytes);
    } else if (way == 2) {
      parse_rational(bytes);
    } else if (const std::size_t split = bytes.find('\1'); way <= 4 && split != std::string::npos) {
      io::read_source(io::Source::of("costs", bytes.substr(0, split)),
                      io::Source::of("marginals", bytes.substr(split + 1)), {});
    } else {
      io::read_source(io::Source::of("instance", bytes), std::nullopt, {.shape = way == 5 ? Shape{2, 2} : Shape()});
    }
  } catch (const InputError&) {
  }
  return 0;
}
