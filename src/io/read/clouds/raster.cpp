#include "io/read/clouds/raster.hpp"

#include <fmt/format.h>

#include "io/text/file_names.hpp"
#include "io/text/number_text.hpp"

namespace axial::io {
namespace {

constexpr std::string_view netpbm_blanks = " \t\r\n\v\f";

/// A file of Netpbm starts with "P" and a digit, and then has its width, its height and the value of white as words.
/// The samples follow as words in P2 and P3, and as one or two bytes each in P5 and P6. P3 and P6 have colours.
class NetpbmReader {
 public:
  explicit NetpbmReader(const Source& source) : source_(source), rest_(source.bytes.substr(2)) {}

  Raster raster() {
    const char kind = source_.bytes[1];
    const std::size_t width = number("the width", 0, SIZE_MAX);
    Raster raster(source_, number("the height", 0, SIZE_MAX), width);
    raster.colours = kind == '3' || kind == '6' ? 3 : 1;
    raster.brightest = static_cast<std::uint32_t>(number("the value of white", 1, UINT16_MAX));
    const std::size_t count = raster.rows * raster.columns * raster.colours;
    if (kind == '5' || kind == '6') {
      read_bytes(raster, count);
    } else {
      while (raster.samples.size() < count) {
        raster.samples.push_back(static_cast<std::uint16_t>(number("a pixel", 0, raster.brightest)));
      }
    }
    skip_blanks_and_comments();
    if (!rest_.empty()) {
      source_.fail(fmt::format("the file goes on after its {}x{} pixels", raster.rows, raster.columns));
    }
    return raster;
  }

 private:
  void skip_to(std::size_t place) { rest_.remove_prefix(std::min(place, rest_.size())); }

  void skip_blanks_and_comments() {
    for (skip_to(rest_.find_first_not_of(netpbm_blanks)); rest_.starts_with('#');
         skip_to(rest_.find_first_not_of(netpbm_blanks))) {
      skip_to(rest_.find_first_of("\r\n"));
    }
  }

  std::size_t number(std::string_view meaning, std::size_t least, std::size_t most) {
    skip_blanks_and_comments();
    const std::size_t offset = source_.bytes.size() - rest_.size();
    if (rest_.empty()) source_.fail(fmt::format("the file ends where {} should be", meaning));
    const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t\r\n\v\f#"));
    const std::optional<std::size_t> value = whole_number(word);
    if (!value || *value < least || *value > most) {
      const std::string range = most == SIZE_MAX ? "" : fmt::format(" from {} to {}", least, most);
      source_.fail_at(offset, fmt::format("{} must be a whole number{}, not {}", meaning, range, excerpt(word)));
    }
    skip_to(word.size());
    return *value;
  }

  void read_bytes(Raster& raster, std::size_t count) {
    const std::size_t width = raster.brightest > UINT8_MAX ? 2 : 1;
    // One blank ends the header. A program on Windows may have written two, which shows in the length of the file.
    skip_to(rest_.starts_with("\r\n") && rest_.size() == count * width + 2 ? 2 : 1);
    if (rest_.size() < count * width) {
      source_.fail(fmt::format("the pixels need {} bytes, but only {} are there", count * width, rest_.size()));
    }
    const auto byte = [&](std::size_t k) { return std::uint32_t{static_cast<std::uint8_t>(rest_[k])}; };
    for (std::size_t k = 0; k < count; ++k) {
      const std::uint32_t sample = width == 2 ? byte(2 * k) << 8 | byte(2 * k + 1) : byte(k);
      if (sample > raster.brightest) {
        const std::size_t pixel = k / raster.colours;
        source_.fail(fmt::format("pixel ({}, {}) has the value {}, but white is {}", pixel / raster.columns,
                                 pixel % raster.columns, sample, raster.brightest));
      }
      raster.samples.push_back(static_cast<std::uint16_t>(sample));
    }
    skip_to(count * width);
  }

  const Source& source_;
  std::string_view rest_;
};

/// Recognises by their first bytes the picture formats that Axial cannot read. Returns the format's name, or else null.
const char* other_picture_format(std::string_view bytes) {
  using namespace std::string_view_literals;
  const auto has = [&](std::size_t place, std::string_view mark) {
    return bytes.size() > place && bytes.substr(place).starts_with(mark);
  };
  if (has(0, "\xff\xd8\xff")) return "JPEG";
  if (has(0, "GIF87a") || has(0, "GIF89a")) return "GIF";
  if (has(0, "II*\0"sv) || has(0, "MM\0*"sv)) return "TIFF";
  if (has(0, "RIFF") && has(8, "WEBP")) return "WebP";
  if (has(0, "BM") && has(6, "\0\0\0\0"sv)) return "BMP";
  return nullptr;
}

}  // namespace

Raster::Raster(const Source& source, std::size_t height, std::size_t width) : rows(height), columns(width) {
  if (rows == 0 || columns == 0) source.fail("the picture has no pixels");
  if (rows > limits::pixels / columns) {
    source.fail(fmt::format("a picture of {}x{} is past the limit of {} pixels", rows, columns, limits::pixels));
  }
}

std::optional<Raster> read_raster(const Source& source) {
  using namespace std::string_view_literals;
  const std::string_view bytes = source.bytes;
  if (bytes.starts_with("\x89PNG")) return read_png(source);
  // A table may have columns named P2 and P3, so a number or a comment must follow, and the name must not be a table's.
  const std::string extension = extension_of(source.name);
  const std::string_view after_kind = trimmed(bytes.substr(std::min<std::size_t>(bytes.size(), 2), 100));
  const bool is_netpbm = extension != ".csv" && extension != ".tsv" && extension != ".txt" && bytes.size() > 2 &&
                         bytes[0] == 'P' && "2356"sv.find(bytes[1]) != std::string_view::npos &&
                         netpbm_blanks.find(bytes[2]) != std::string_view::npos &&
                         after_kind.find_first_of("#0123456789") == 0;
  if (is_netpbm) return NetpbmReader(source).raster();
  if (const char* name = other_picture_format(bytes)) {
    source.fail(fmt::format("this is a picture in {}; save it as PNG or PGM", name));
  }
  return std::nullopt;
}

}  // namespace axial::io
