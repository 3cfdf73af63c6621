#include "io/read/table/field_reader.hpp"

#include <fmt/format.h>

namespace axial::io {

void FieldReader::fail(std::size_t line, std::size_t column, const std::string& cause) const {
  text_.fail(fmt::format("{}: {} (field {})", text_.place(line), cause, column + 1));
}

void FieldReader::add_cost(std::string_view field, Kind kind, std::size_t line, std::size_t column,
                           CostTableBuilder& costs) {
  const bool is_closed = kind == Kind::empty || kind == Kind::closed;
  closed_ += is_closed && !forbids(field);
  try {
    numbers_.add_cost(is_closed ? "inf" : dialect_.standard(field), costs);
  } catch (const InputError& error) {
    // "NA" may be a closed route or a cost that nobody knows, so the user must say which.
    const bool is_word =
        kind == Kind::text && field.find_first_of("0123456789") == std::string_view::npos && !field.starts_with('-');
    fail(line, column, error.what() + std::string(is_word ? "; to forbid the cell, write inf or -" : ""));
  }
}

Rational FieldReader::amount(std::string_view field, std::size_t line, std::size_t column) {
  Rational value;
  if (field.empty()) fail(line, column, "an amount is missing");
  try {
    value = numbers_.rational(dialect_.standard(field));
  } catch (const InputError& error) {
    fail(line, column, error.what());
  }
  if (value < 0) fail(line, column, "the amount " + excerpt(field) + " is negative");
  return value;
}

void FieldReader::report_closed() const {
  if (closed_ == 0) return;
  notify(options_, text_,
         closed_ == 1 ? "1 cost is empty, a dash or M, so its cell is forbidden"
                      : fmt::format("{} costs are empty, a dash or M, so their cells are forbidden", closed_));
}

}  // namespace axial::io
