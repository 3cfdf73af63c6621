// Supplies and demands in the long table itself, as a join of the routes with their places leaves them.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/read/table/long_table.hpp"
#include "model/base/option_names.hpp"
#include "model/base/predicates.hpp"
#include "model/storage/rationals.hpp"

namespace axial::io {
namespace {

/// By axis, the amounts that a column would give it. It lacks the axes whose labels do not determine its numbers.
using Readings = std::map<std::size_t, std::vector<Rational>>;

Readings readings_of(std::size_t column, const LongTable& cells, const Shape& shape,
                     const std::vector<std::uint32_t>& indices, FieldReader& fields) {
  std::map<std::size_t, std::vector<Limit>> seen;
  for (std::size_t axis = 0; axis < shape.size(); ++axis) seen[axis].resize(shape[axis]);
  for (std::size_t row = cells.top; row < cells.table.rows(); ++row) {
    Field field = cells.table.field(row, column);
    if (field.kind == Kind::empty) continue;
    field.origin.is_merged = false;  // the rows of one label have one amount, merged or not
    const Rational amount = fields.amount(field);
    for (auto axis = seen.begin(); axis != seen.end();) {
      Limit& own = axis->second[indices[(row - cells.top) * shape.size() + axis->first]];
      if (!own) own = amount;
      axis = own == amount ? std::next(axis) : seen.erase(axis);
    }
    if (!seen.empty()) continue;
    cells.table.text().fail_in_line(
        field.line,
        fmt::format("the column {} seems to hold amounts, but it has no one number for each label of an axis",
                    cells.column_text(column)));
  }
  Readings readings;
  for (const auto& [axis, amounts] : seen) {
    if (!std::ranges::all_of(amounts, holds_value)) continue;
    for (const Limit& amount : amounts) readings[axis].push_back(amount.value());
  }
  if (readings.empty()) {
    cells.table.text().fail(fmt::format("the column {} lacks the amount of some label", cells.column_text(column)));
  }
  return readings;
}

}  // namespace

Marginals amounts_in_columns(const LongTable& cells, const Shape& shape, const std::vector<std::uint32_t>& indices,
                             FieldReader& fields, const ReadOptions& options) {
  std::vector<Readings> open;
  for (const std::size_t column : cells.amounts) open.push_back(readings_of(column, cells, shape, indices, fields));
  // A column that suits one axis takes it. One number throughout suits every axis, and takes the first that is left.
  Marginals marginals(shape.size());
  bool is_by_order = false;
  const bool are_alike = std::ranges::adjacent_find(open, std::not_equal_to()) == open.end();
  while (!open.empty()) {
    const auto surest = std::ranges::min_element(open, {}, &Readings::size);
    if (surest->empty()) {
      cells.table.text().fail("two of its columns of amounts belong to one axis, and another axis has none");
    }
    is_by_order |= surest->size() > 1 && !are_alike;
    const std::size_t axis = surest->begin()->first;
    marginals[axis] = std::move(surest->begin()->second);
    open.erase(surest);
    for (Readings& readings : open) readings.erase(axis);
  }
  const auto balances = [&](const std::vector<Rational>& amounts) { return sum_of(amounts) == sum_of(marginals[0]); };
  if (is_by_order && (options.allow_surplus || !std::ranges::all_of(marginals, balances))) {
    cells.table.text().fail(
        fmt::format("it is not clear to which axis each column of amounts belongs; give the amounts with {}",
                    spelled(Option::marginals)));
  }
  return marginals;
}

}  // namespace axial::io
