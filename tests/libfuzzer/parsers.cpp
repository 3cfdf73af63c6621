// The libFuzzer target for every reader. The first byte picks how the rest is read; a byte 1 in it starts each
// file of marginals. Anything but success or an InputError is a fault.
#include <zip.h>

#include "axial/check.hpp"
#include "axial/error.hpp"
#include "io/read/certificate_json.hpp"
#include "io/read/cloud.hpp"
#include "io/read/draft.hpp"
#include "io/text/number_text.hpp"

namespace {

/// A true archive, as random bytes would never pass its checksums. Three bytes 1 separate its members.
std::string zipped(const std::string& bytes, bool workbook) {
  const std::vector<const char*> names =
      workbook ? std::vector{"xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels",
                             "xl/styles.xml", "xl/sharedStrings.xml"}
               : std::vector{"M.npy", "a.npy", "b.npy"};
  zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(buffer);
  zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
  for (std::size_t start = 0, k = 0; start <= bytes.size() && k < names.size(); ++k) {
    const std::size_t end = std::min(bytes.find("\1\1\1", start), bytes.size());
    zip_file_add(archive, names[k], zip_source_buffer(archive, bytes.data() + start, end - start, 0), 0);
    zip_set_file_compression(archive, k, ZIP_CM_STORE, 0);
    start = end + 3;
  }
  zip_close(archive);
  std::string result(bytes.size() + 4096, '\0');
  zip_source_open(buffer);
  result.resize(static_cast<std::size_t>(zip_source_read(buffer, result.data(), result.size())));
  zip_source_free(buffer);
  return result;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace axial;
  if (size == 0) return 0;
  const std::string bytes(data + 1, data + size);
  const unsigned way = data[0] % 8;
  const unsigned variant = data[0] / 8;
  ReadOptions options{.normalize = variant == 14, .allow_surplus = variant == 17};
  if (way != 6 && variant <= static_cast<unsigned>(Layout::pairs)) options.layout = static_cast<Layout>(variant);
  if (variant == 15) options.columns = {"2", "from", "3"};
  if (variant == 16) options.range = "B2:E6";
  if (way == 5) options.shape = {2, 2};
  try {
    if (way == 0) {
      static const Problem problem({{1, 1}, {1, 1}}, {0, 1, std::nullopt, 2});
      static const Problem whole = Problem::from_parts(
          {.marginals = Marginals(3, {1, 1}), .costs = CostTable{0, 7, 6, 0, 4, 0, 0, 5}, .integer = true});
      const io::Claim claim = io::read_claim(io::Source::of("certificate", bytes));
      if (const auto* best = std::get_if<Unfinished>(&claim)) check_unfinished(whole, *best, 1);
      if (const auto* certificate = std::get_if<Certificate>(&claim)) {
        check(variant % 2 == 0 ? problem : whole, *certificate, 1);
      }
    } else if (way == 1 && variant > 0) {
      io::read_cloud(io::Source::of("cloud", bytes), static_cast<io::CloudLayout>(variant % 5), {});
    } else if (way == 1) {
      io::parse_shape(bytes);
    } else if (way == 2) {
      parse_rational(bytes);
    } else if (const std::size_t split = bytes.find('\1'); way <= 4 && split != std::string::npos) {
      std::vector<io::AmountsSource> marginals;
      for (std::size_t start = split + 1; start <= bytes.size();) {
        const std::size_t end = std::min(bytes.find('\1', start), bytes.size());
        marginals.push_back({io::Source::of("marginals", bytes.substr(start, end - start))});
        start = end + 1;
      }
      io::read_source(io::Source::of("costs", bytes.substr(0, split)), marginals, options);
    } else {
      io::read_source(io::Source::of("instance", way == 6 ? zipped(bytes, variant % 2 == 0) : bytes), {}, options);
    }
  } catch (const InputError&) {
  }
  return 0;
}
