// A file's name promises a format. Axial writes no file whose content would break that promise.
#pragma once

#include <filesystem>
#include <string>

namespace axial::io {

/// A file name's ending, in lower case and with its point, such as ".csv"; empty if there is none.
std::string extension_of(const std::filesystem::path& file);

enum class Format { coq, csv, json, latex, lp, mps, svg, text, vipr, xlsx };

/// A plan is written as a workbook if the name asks for one, and else as CSV.
inline Format format_of_plan(const std::filesystem::path& file) {
  return extension_of(file) == ".xlsx" ? Format::xlsx : Format::csv;
}

/// Throws InputError if the name ends as that of another known format does, such as "plan.json" for CSV. A name that
/// promises nothing, such as "plan.txt" or "plan", suits every format.
void require_suitable_name(const std::filesystem::path& file, Format format);

}  // namespace axial::io
