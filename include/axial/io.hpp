// Reading and writing files. docs/formats.md describes the formats.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "axial/certificate.hpp"
#include "axial/problem.hpp"

namespace axial {

/// Whether a text writes one and a half as 1.5 or as 1,5.
enum class DecimalMark { detect, point, comma };

/// How a table in text or in a workbook is laid out. docs/formats.md shows each.
enum class Layout {
  detect,
  bare,           ///< A matrix of costs alone.
  header,         ///< The first row names the columns.
  index,          ///< The first column names the rows.
  matrix,         ///< The first row and the first column both hold names.
  tableau,        ///< A matrix with a column of supplies and a row of demands.
  totals,         ///< A matrix whose last row and column are sums, and are skipped.
  long_table,     ///< A header, then a row for each cell.
  triples,        ///< A row for each cell, with no header.
  list,           ///< Costs in lines of any length, in the shape of the options.
  sized,          ///< The same after a line that gives the shape.
  amounts_first,  ///< A line that gives the shape, then the amounts of each axis, then the costs.
  amounts_last,   ///< A line that gives the shape, then the costs, then the amounts of each axis.
  pairs,          ///< A size n, then an n×n matrix for each pair of axes: (0, 1), (0, 2), (1, 2).
  network,        ///< A header, then a row for each lane between places that may both receive and send.
};

/// A file that holds the amounts of one axis.
struct AxisFile {
  std::filesystem::path file;
  std::string sheet = {};  ///< The sheet of a workbook, or the array of an archive.
};

/// How to read a problem. These are the reading options of `axial solve`.
struct ReadOptions {
  Shape shape;                      ///< The shape of bare costs. If the file states a shape, the two must agree.
  std::filesystem::path marginals;  ///< A file of marginals. They replace any in the instance.
  bool normalize = false;           ///< Divides each exact marginal by its own total.
  bool maximize = false;            ///< Asks for the greatest cost.
  std::string encoding;             ///< An iconv name such as "CP1251". If it is empty, the reader detects it.
  DecimalMark decimal_mark = DecimalMark::detect;
  /// Is told what the reader assumed or skipped, and how many cells a CSV leaves out.
  std::function<void(std::string_view notice)> on_notice;
  Layout layout = Layout::detect;
  /// The columns of a long table: its axes, its cost, and perhaps one that is named "capacity". Each is a name, or a
  /// number from 1. Detected if empty.
  std::vector<std::string> columns;
  /// The sheet of a workbook or the array of an archive. If empty, the first visible sheet that has cells.
  std::string sheet;
  std::string marginals_sheet;  ///< The same in the file of marginals.
  /// Is told how a table was read, such as "tableau: 3 sources, 4 destinations".
  std::function<void(std::string_view reading)> on_layout;
  bool allow_surplus = false;       ///< Applies `with_surplus`, after any normalising.
  std::optional<Rational> partial;  ///< Applies `with_partial_mass`, likewise.
  bool integer = false;             ///< Sets `ProblemParts::integer`.
  /// The part of a sheet or text table to read, such as "B3:G9". If empty, the reader looks for the table.
  std::string range;
  /// In place of `marginals`: a file for each axis.
  std::vector<AxisFile> marginals_by_axis;
  /// Maps .npy files into memory instead of copying them. They must then stay unchanged for as long as the problem
  /// lives: a change alters its costs, and a file that is cut short ends the process with SIGBUS.
  bool memory_map = false;
  /// The legs of a chain, in order: sheets of the workbook, or else the files that follow this one.
  std::vector<std::string> legs = {};
};

/// Reads a problem from JSON, NumPy, a table in text or .xlsx, Matrix Market or DIMACS. The name "-" stands for
/// standard input. Bad input throws an InputError that names the file, the place and the cause.
Problem read_problem(const std::filesystem::path& file, const ReadOptions& options = {});
/// Reads a plan for `certify`: a table in text or .xlsx, a .npy array, a certificate, or a solver's lines of "x_0_1 5".
/// Of the options it takes those on text, the sheet, the range, and the layouts `matrix` and `long_table`.
Plan read_plan(const std::filesystem::path& file, const Problem& problem, const ReadOptions& options = {});
/// Reads a certificate whose status is "optimal" or "infeasible".
Certificate read_certificate(const std::filesystem::path& file);
/// Reads a certificate whose status is "stopped".
Unfinished read_unfinished(const std::filesystem::path& file);

/// Writes a problem as a JSON instance. The file appears whole or not at all.
void write_problem(const std::filesystem::path& file, const Problem& problem);
/// Writes a certificate as JSON. The file appears whole or not at all.
void write_certificate(const std::filesystem::path& file, const Certificate& certificate);
/// Writes the result of a stopped search as JSON. The file appears whole or not at all.
void write_unfinished(const std::filesystem::path& file, const Unfinished& claim);

/// Reads an integer, a decimal such as "1.5e-3", or a fraction such as "-7/2", without rounding.
Rational parse_rational(std::string_view text);

}  // namespace axial
