// Finds the axes and the cost among the columns of a long table, which may also hold an index, notes or other figures.
#pragma once

#include <cstdint>
#include <map>
#include <span>

#include "io/read/table/long_table.hpp"

namespace axial::io {

class LongColumns {
 public:
  /// A lane has just two axes: the places where it starts and ends.
  enum class Rows { cells, lanes };

  /// Throws InputError with the place and the cause, but not the file, if the columns cannot be told.
  LongColumns(const Table& table, bool header, std::size_t top, const Given& given, Rows rows = Rows::cells);

  [[nodiscard]] const LongTable& cells() const { return cells_; }
  /// Whether the options or the marginals name the axes.
  [[nodiscard]] bool are_named() const { return named_; }
  /// How many labels each of the columns has.
  Shape shape_of(const std::vector<std::size_t>& columns);
  /// Whether no two rows agree in all of the columns.
  bool is_key(const std::vector<std::size_t>& columns);

 private:
  [[noreturn]] void fail(const std::string& cause) const;
  [[nodiscard]] std::string name(std::size_t column) const;
  [[nodiscard]] bool is_numeric(std::size_t column) const;
  [[nodiscard]] std::size_t cost_column() const;
  [[nodiscard]] bool holds_figures(std::size_t column) const;
  void drop_blank_columns();
  void take_limits();
  bool take_column(std::optional<std::size_t>& role, bool (*is_named)(std::string_view));
  void take_carrier();
  void take_amounts();
  void take_options();
  void take_sheet_names(const MarginalSheet& sheet);
  void drop_extras();
  void refuse_doubtful_axes();
  void refuse_doubtful_extras();
  [[nodiscard]] bool is_harmless(std::size_t column);
  void match_sheet(const MarginalSheet& sheet);
  void match_by_labels(const MarginalSheet& sheet);
  /// For each row, the number of its label in the order of first use.
  const std::vector<std::uint32_t>& codes(std::size_t column);

  const Table& table_;
  const Given& given_;
  Rows rows_;
  LongTable cells_;
  bool named_ = false;
  std::map<std::size_t, std::vector<std::uint32_t>> codes_;
};

}  // namespace axial::io
