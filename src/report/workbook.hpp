// Writes tables as an .xlsx workbook: SpreadsheetML in a ZIP archive, as ECMA-376 defines it.
//
// libxlsxwriter would do this too, but conda-forge, from which the wheel is built, does not have it.
#pragma once

#include <variant>

#include "axial/problem.hpp"
#include "io/text/output.hpp"

namespace axial::report {

class Workbook {
 public:
  /// An empty cell, a number, or text. A spreadsheet never takes that text for a number or a formula.
  using Value = std::variant<std::monostate, Rational, std::string>;
  using Row = std::vector<Value>;
  static Value or_empty(const Limit& number) { return number ? Value(*number) : Value(); }

  /// Changes the name as far as a spreadsheet needs. The columns in which the first row starts with text hold labels,
  /// and are aligned to the left. All others are aligned to the right.
  void add_sheet(std::string name, std::vector<std::string> header);
  /// Where the sheet is full, the table goes on in another one.
  void add_row(const Row& row);
  void write(io::Output& out) const;

 private:
  struct Sheet {
    std::string name;
    std::vector<std::string> header;
    std::vector<std::size_t> widths;  // in letters
    std::size_t label_columns;
    std::size_t rows = 1;  // with the header
    std::string xml = {};  // of the rows below the header

    [[nodiscard]] std::string whole_xml() const;
  };

  [[nodiscard]] std::string unused_name() const;

  std::string wanted_name_;
  std::vector<Sheet> sheets_;
};

}  // namespace axial::report
