// Turns the fields of one table into costs and amounts. All must be observed before any is read, as they settle the
// decimal mark together.
#pragma once

#include <string_view>

#include "io/read/table/grid.hpp"
#include "io/text/number_dialect.hpp"
#include "io/text/number_text.hpp"

namespace axial::io {

class FieldReader {
 public:
  FieldReader(const Grid& grid, const ReadOptions& options)
      : text_(grid.text()), options_(options), dialect_(options.decimal_mark, grid.delimiter() == ';') {}

  void observe(std::string_view field) { dialect_.observe(field); }

  /// These name the line and the field in an error. An empty cost closes the route.
  void add_cost(std::string_view field, Kind kind, std::size_t line, std::size_t column, CostTableBuilder& costs);
  Rational amount(std::string_view field, std::size_t line, std::size_t column);
  /// What would close a route is no limit here.
  Limit limit(std::string_view field, Kind kind, std::size_t line, std::size_t column) {
    return kind == Kind::empty || kind == Kind::closed ? Limit() : amount(field, line, column);
  }

  /// Tells how many costs were a dash, an M or empty.
  void report_closed() const;

 private:
  [[noreturn]] void fail(std::size_t line, std::size_t column, const std::string& cause) const;

  const Source& text_;
  const ReadOptions& options_;
  NumberDialect dialect_;
  NumberParser numbers_;
  std::size_t closed_ = 0;
};

}  // namespace axial::io
