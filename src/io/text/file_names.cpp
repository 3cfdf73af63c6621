#include "io/text/file_names.hpp"

#include <fmt/format.h>

#include <string_view>
#include <utility>

#include "axial/error.hpp"
#include "io/text/source.hpp"

namespace axial::io {
namespace {

/// The endings of file names that promise a format. Each ending stands between spaces.
constexpr std::string_view known_endings =
    " .csv .json .lp .mps .svg .vipr .tsv .tab .xlsx .xlsm .xlsb .xls .ods .npy .npz .mat .mtx .parquet .feather .h5"
    " .hdf5 .pkl .pickle .xml .html .htm .tex .doc .docx .pdf .eps .ps .png .jpg .jpeg .gif .bmp .tif .tiff .webp .pgm"
    " .ply .svgz .zip .gz .bz2 .xz .zst ";

/// The format's name, and the ending of its files.
std::pair<std::string_view, std::string_view> names_of(Format format) {
  switch (format) {
    case Format::coq:
      return {"Coq", ".v"};
    case Format::latex:
      return {"LaTeX", ".tex"};
    case Format::csv:
      return {"CSV", ".csv"};
    case Format::json:
      return {"JSON", ".json"};
    case Format::lp:
      return {"LP", ".lp"};
    case Format::mps:
      return {"MPS", ".mps"};
    case Format::svg:
      return {"SVG", ".svg"};
    case Format::text:
      return {"text", ".txt"};
    case Format::vipr:
      return {"VIPR", ".vipr"};
    case Format::xlsx:
      return {"a workbook", ".xlsx"};
  }
  throw InternalError("a format has no name");
}

}  // namespace

std::string extension_of(const std::filesystem::path& file) { return folded(file.extension().string()); }

void require_suitable_name(const std::filesystem::path& file, Format format) {
  const auto [name, own_ending] = names_of(format);
  const std::string ending = extension_of(file);
  if (ending == own_ending || known_endings.find(' ' + ending + ' ') == std::string_view::npos) return;
  throw InputError(fmt::format("{}: this output is {}, which is not what {} stands for; name the file {}",
                               file.string(), name, ending,
                               std::filesystem::path(file).replace_extension(own_ending).string()));
}

}  // namespace axial::io
