#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "axial/certificate.hpp"
#include "axial/problem.hpp"

namespace axial {

enum class DecimalMark { detect, point, comma };

struct ReadOptions {
  Shape shape;                      ///< For bare costs; elsewhere it must agree with the file.
  std::filesystem::path marginals;  ///< A file of marginals; they replace any in the instance.
  bool normalize = false;
  bool maximize = false;
  std::string encoding;  ///< An iconv name such as "CP1251"; detected if empty.
  DecimalMark decimal_mark = DecimalMark::detect;
  /// Hears what the reader assumed or skipped, and how many cells a CSV leaves out.
  std::function<void(std::string_view notice)> on_notice;
};

/// Reads JSON, NumPy, CSV or bare costs; "-" is standard input. InputError names the file, the place and the cause.
Problem read_problem(const std::filesystem::path& file, const ReadOptions& options = {});
Certificate read_certificate(const std::filesystem::path& file);

/// These write JSON. The file appears whole or not at all.
void write_problem(const std::filesystem::path& file, const Problem& problem);
void write_certificate(const std::filesystem::path& file, const Certificate& certificate);

/// An integer, a decimal such as "1.5e-3", or a fraction such as "-7/2", exactly.
Rational parse_rational(std::string_view text);

}  // namespace axial
