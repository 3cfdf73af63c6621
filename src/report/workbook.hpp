// Writes tables into an .xlsx workbook, with libxlsxwriter.
#pragma once

#include <array>
#include <variant>

#include "axial/problem.hpp"
#include "io/text/output.hpp"
#include "runtime/child_process.hpp"

struct lxw_format;
struct lxw_workbook;
struct lxw_worksheet;

namespace axial::report {

class Workbook {
 public:
  /// An empty cell, a number, or text. A spreadsheet never takes that text for a number or a formula.
  using Value = std::variant<std::monostate, Rational, std::string>;
  using Row = std::vector<Value>;
  static Value or_empty(const Limit& number) { return number ? Value(*number) : Value(); }

  Workbook();
  Workbook(const Workbook&) = delete;
  Workbook& operator=(const Workbook&) = delete;
  ~Workbook();

  /// Changes the name as far as a spreadsheet needs. The columns in which the first row starts with text hold labels,
  /// and are aligned to the left. All others are aligned to the right.
  void add_sheet(std::string name, std::vector<std::string> header);
  /// Where the sheet is full, the table goes on in another one.
  void add_row(const Row& row);
  /// Ends the workbook.
  void write(io::Output& out);

 private:
  void start_sheet();
  void write_header(std::size_t label_columns);
  void end_sheet();
  void write_cell(std::size_t column, const Value& value);

  TemporaryFolder folder_;
  lxw_workbook* book_ = nullptr;
  std::array<std::array<lxw_format*, 2>, 2>
      formats_{};  // by whether the cell is in the header, and in a column of labels
  lxw_worksheet* sheet_ = nullptr;
  std::string name_;
  std::vector<std::string> header_;
  std::vector<std::size_t> widths_;  // in letters
  std::size_t rows_ = 0;
  std::size_t label_columns_ = 0;
};

}  // namespace axial::report
