#include "io/read/table/long_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "io/read/table/words.hpp"
#include "model/base/option_names.hpp"
#include "model/base/shape.hpp"

namespace axial::io {
namespace {

std::string advice() { return fmt::format("name the axes and then the cost with {}", spelled(Option::columns)); }

std::size_t axis_named(const MarginalSheet& sheet, const std::string& name) {
  return static_cast<std::size_t>(
      std::ranges::find(sheet.axes, name, [](const Axis& axis) { return folded(axis.name); }) - sheet.axes.begin());
}

}  // namespace

LongColumns::LongColumns(const Table& table, bool header, std::size_t top, const Given& given, Rows rows)
    : table_(table), given_(given), rows_(rows), cells_{table, header, top, 0} {
  const MarginalSheet* sheet = given.labelled_sheet();
  if (!given.options.columns.empty()) {
    take_options();
  } else {
    cells_.axes = all_axes(table.columns());
    drop_blank_columns();
    take_limits();
    if (!given.sheet) take_amounts();
    cells_.cost = cost_column();
    std::erase(cells_.axes, cells_.cost);
    take_carrier();
    if (sheet != nullptr) take_sheet_names(*sheet);
    if (!named_) drop_extras();
    if (!named_ && given.shape().size() != cells_.axes.size()) refuse_doubtful_axes();
    refuse_doubtful_extras();
  }
  if (!cells_.amounts.empty() && cells_.amounts.size() != cells_.axes.size()) {
    fail(fmt::format("there are columns of amounts for {} of the {} axes; {}", cells_.amounts.size(),
                     cells_.axes.size(), advice()));
  }
  if (rows == Rows::lanes && cells_.axes.size() != 2) {
    fail(fmt::format("a lane has two places and a cost, but {} columns seem to hold places; {}", cells_.axes.size(),
                     advice()));
  }
  if (cells_.axes.size() > limits::axes) {
    fail(fmt::format("{} axes are past the limit of {}", cells_.axes.size(), limits::axes));
  }
  if (sheet != nullptr) match_sheet(*sheet);
}

void LongColumns::fail(const std::string& cause) const {
  throw InputError(table_.text().place(table_.line(0)) + ": " + cause);
}

std::string LongColumns::name(std::size_t column) const { return cells_.header ? folded(table_.at(0, column)) : ""; }

bool LongColumns::is_numeric(std::size_t column) const {
  Tally tally = table_.below_top(column);
  if (cells_.top == 0) tally.add(table_.kind(0, column));
  return tally.numbers + tally.closed > tally.texts;
}

/// Whether any field is a quantity: a number, or one with a sign or a unit, such as ">= 5" or "5 t".
bool LongColumns::holds_figures(std::size_t column) const {
  for (std::size_t row = cells_.top; row < table_.rows(); ++row) {
    if (table_.kind(row, column) == Kind::number) return true;
    const std::string_view field = table_.at(row, column);
    const std::size_t start = field.find_first_of("0123456789");
    if (start == std::string_view::npos) continue;
    if (names_a_limit(name(column))) return true;
    constexpr std::size_t longest_unit = 8;
    const std::string_view sign = trimmed(field.substr(0, start));
    const std::string_view unit = field.substr(std::min(field.find_first_not_of("0123456789., ", start), field.size()));
    const bool is_a_bound = sign.empty() || sign == ">" || sign == ">=" || sign == "≥" || names_a_limit(sign);
    if (is_a_bound && unit.size() <= longest_unit && unit.find_first_of("0123456789") == std::string_view::npos) {
      return true;
    }
  }
  return false;
}

std::size_t LongColumns::cost_column() const {
  std::vector<std::size_t> numeric = cells_.axes;
  std::erase_if(numeric, [&](std::size_t column) { return !is_numeric(column); });
  for (const std::size_t column : numeric) {
    if (name(column) == "cost") return column;
  }
  const std::size_t last = cells_.axes.back();
  if (numeric.empty() || names_a_cost(name(last))) return last;
  const auto named = std::find_if(numeric.rbegin(), numeric.rend(),
                                  [&](std::size_t column) { return column >= 2 && names_a_cost(name(column)); });
  return named == numeric.rend() ? numeric.back() : *named;
}

/// A name with nothing below it is no axis. It may be the cost of routes that are all closed, or their capacity.
void LongColumns::drop_blank_columns() {
  for (std::size_t column = table_.columns(); column-- > 0 && cells_.header && cells_.axes.size() > 3;) {
    const bool is_blank = table_.is_blank_below_top(column);
    if (is_blank && !names_a_cost(name(column)) && !names_a_capacity(name(column))) std::erase(cells_.axes, column);
  }
}

/// Takes a column of numbers for a role, but only if two axes and a cost are left beside it.
bool LongColumns::take_column(std::optional<std::size_t>& role, bool (*is_named)(std::string_view)) {
  const auto found = std::ranges::find_if(cells_.axes, [&](std::size_t column) {
    return is_named(name(column)) && table_.below_top(column).texts <= table_.below_top(column).numbers;
  });
  if (found == cells_.axes.end() || cells_.axes.size() < 4) return false;
  role = *found;
  cells_.axes.erase(found);
  return true;
}

/// "min" may stand for minutes, which are a cost, unless another column is named as the cost. "max" alone may be the
/// amount of an axis.
void LongColumns::take_limits() {
  take_column(cells_.capacity, names_a_capacity);
  if (std::ranges::none_of(cells_.axes,
                           [&](std::size_t column) { return names_a_cost(name(column)) || name(column) == "rate"; })) {
    return;
  }
  const bool has_floors = take_column(cells_.floor, names_a_floor);
  if (!cells_.capacity && (has_floors || rows_ == Rows::lanes)) take_column(cells_.capacity, names_a_max);
}

/// A column of carriers is an axis like any other, unless the amounts show that there are just two axes.
void LongColumns::take_carrier() {
  const bool has_two_axes = given_.shape().size() == 2 || cells_.amounts.size() == 2;
  if (cells_.axes.size() < 3 || !(rows_ == Rows::lanes || (has_two_axes && cells_.capacity))) return;
  const MarginalSheet* sheet = given_.labelled_sheet();
  const auto found = std::ranges::find_if(cells_.axes, [&](std::size_t column) {
    return names_a_carrier(name(column)) &&
           (sheet == nullptr || axis_named(*sheet, name(column)) == sheet->axes.size());
  });
  if (found == cells_.axes.end()) return;
  cells_.carrier = *found;
  cells_.axes.erase(found);
}

/// Takes columns as the amounts, but only if they serve two or more axes, and two axes and a cost are left beside them.
void LongColumns::take_amounts() {
  const auto holds_amounts = [&](std::size_t column) {
    return is_numeric(column) && (names_an_amount(name(column)) || names_an_amount(spaced(name(column)))) &&
           !names_a_cost(name(column)) && !names_an_index(name(column));
  };
  std::ranges::copy_if(cells_.axes, std::back_inserter(cells_.amounts), holds_amounts);
  if (cells_.amounts.size() < 2 || cells_.amounts.size() + 3 > cells_.axes.size()) cells_.amounts.clear();
  for (const std::size_t column : cells_.amounts) std::erase(cells_.axes, column);
}

void LongColumns::take_options() {
  named_ = true;
  for (const std::string& wanted : given_.options.columns) {
    std::size_t column = 0;
    while (column < table_.columns() && name(column) != folded(wanted)) ++column;
    if (column == table_.columns()) column = whole_number(trimmed(wanted)).value_or(0) - 1;
    if (column >= table_.columns()) fail("there is no column " + excerpt(wanted));
    if (std::ranges::count(cells_.axes, column) > 0) {
      fail(fmt::format("{} names {} twice", spelled(Option::columns), excerpt(wanted)));
    }
    cells_.axes.push_back(column);
  }
  take_limits();
  take_amounts();
  if (cells_.axes.size() < 3) {
    fail(fmt::format("{} needs at least two axes, and then the cost", spelled(Option::columns)));
  }
  cells_.cost = cells_.axes.back();
  cells_.axes.pop_back();
  take_carrier();
  if (names_a_limit(name(cells_.cost)) && !names_a_cost(name(cells_.cost)) && names_a_cost(name(cells_.axes.back()))) {
    fail(
        fmt::format("the column {} seems to hold limits, but {} names it last, as the cost; a cell's limits are "
                    "named \"capacity\" and \"min\"",
                    cells_.column_text(cells_.cost), spelled(Option::columns)));
  }
}

void LongColumns::take_sheet_names(const MarginalSheet& sheet) {
  std::vector<std::size_t> known = cells_.axes;
  std::erase_if(known, [&](std::size_t column) {
    return name(column).empty() || axis_named(sheet, name(column)) == sheet.axes.size();
  });
  named_ = known.size() == sheet.axes.size();
  if (named_) cells_.axes = known;
}

void LongColumns::drop_extras() {
  auto& axes = cells_.axes;
  const std::size_t rows = table_.rows() - cells_.top;
  const bool counts_rows = is_numbering(rows, [&](std::size_t k) { return table_.at(cells_.top + k, 0); });
  const bool is_index = cells_.header ? name(0).empty() || name(0) == "unnamed: 0" : counts_rows;
  if (axes.size() > 2 && axes[0] == 0 && is_index) axes.erase(axes.begin());
  const auto is_remark = [&](std::size_t column) {
    return cells_.header && column > cells_.cost && !is_numeric(column) &&
           (name(column).empty() || names_a_remark(name(column)));
  };
  while (axes.size() > 2 && is_remark(axes.back())) axes.pop_back();
  if (rows_ == Rows::lanes && cells_.header && axes[1] < cells_.cost &&
      std::ranges::all_of(axes, [&](std::size_t column) { return column <= axes[1] || is_numeric(column); })) {
    axes.resize(2);
  }
  const Shape wanted = given_.shape();
  // With no header, any column of numbers could be an axis.
  if (axes.size() == 2 || axes.size() == wanted.size() || (!cells_.header && cells_.cost > axes.back())) return;

  // Axes stand together, so once they name each cell, what follows the cost is something else.
  std::vector<std::size_t> before = axes;
  std::erase_if(before, [&](std::size_t column) { return column > cells_.cost; });
  const Shape sizes = shape_of(axes);
  const bool all_fit = wanted.empty() && given_.balances(sizes);
  if (before.size() >= 2 && before != axes && is_key(before)) {
    if (all_fit && std::ranges::min(sizes) > 1) {
      fail(fmt::format("the column {} may be an axis or {}; {}", cells_.column_text(axes.back()),
                       is_numeric(axes.back()) ? "hold amounts or limits" : "a remark", advice()));
    }
    axes = before;
    if (axes.size() == 2) return;
  } else if (all_fit) {
    return;
  }
  // Otherwise the axes are the columns that have the sizes of the marginals, or with unit marginals one size.
  std::map<std::size_t, std::vector<std::size_t>> groups;
  for (const std::size_t column : axes) {
    const std::size_t size = shape_of({column})[0];
    if (size > 1 && size < rows && (wanted.empty() || std::ranges::count(wanted, size) > 0)) {
      groups[wanted.empty() ? size : 0].push_back(column);
    }
  }
  std::erase_if(groups, [&](const auto& group) { return group.second.size() < 2 || !is_key(group.second); });
  if (groups.size() == 1 && !(wanted.empty() && given_.options.normalize)) axes = groups.begin()->second;
}

/// A column of numbers may be an axis that the other axes make needless, or may hold quantities such as lane minimums.
/// Indices are named as such, or by a letter as in a formula.
void LongColumns::refuse_doubtful_axes() {
  constexpr std::size_t longest_symbol = 2;
  for (std::size_t place = cells_.axes.size(); place-- > 0;) {
    const std::size_t column = cells_.axes[place];
    const std::string own = name(column);
    const bool is_symbol = own.size() <= longest_symbol ? is_numeric(cells_.axes[0]) && is_numeric(cells_.axes[1])
                                                        : own.starts_with("axis");
    if (cells_.header && is_numeric(column) && names_a_limit(own) && !names_an_index(own) &&
        has_worded_column(table_, 0)) {
      fail(fmt::format("the column {} seems to hold amounts or limits, and no labels; {}", cells_.column_text(column),
                       advice()));
    }
    if (cells_.axes.size() == 2 || !is_numeric(column) || is_symbol || names_an_index(own)) continue;
    std::vector<std::size_t> others = cells_.axes;
    std::erase(others, column);
    if (!is_key(others)) continue;
    fail(fmt::format(
        "the column {} may be an axis, or hold amounts or limits; {}, or if this is a matrix, mark it out with {}",
        cells_.column_text(column), advice(), spelled(Option::range)));
  }
}

/// Whether the numbers of a column that is not read cannot be part of the problem. Lane minimums go by too many names
/// to list, so a column has to show that it is something else.
bool LongColumns::is_harmless(std::size_t column) {
  const std::string own = name(column);
  const std::size_t rows = table_.rows() - cells_.top;
  const bool counts_rows =
      counts_from(rows, [&](std::size_t k) { return table_.at(cells_.top + k, column); }).has_value();
  if (column < cells_.axes[0] && (own.empty() || (counts_rows && !names_a_limit(own)))) return true;
  if (!names_a_limit(own)) return names_an_index(own) || names_a_measure(own);
  // The file of marginals replaces a column of supplies or demands, which has one number for each label.
  const auto has_one_number_each = [&](std::size_t axis) {
    std::unordered_map<std::uint32_t, std::uint32_t> numbers;
    for (std::size_t k = 0; k < rows; ++k) {
      if (numbers.try_emplace(codes(axis)[k], codes(column)[k]).first->second != codes(column)[k]) return false;
    }
    return true;
  };
  const bool is_replaced = given_.sheet && (own.starts_with("supply") || own.starts_with("demand"));
  return is_replaced ? std::ranges::any_of(cells_.axes, has_one_number_each) : names_a_measure(own);
}

/// Skipping a column must not change the problem unseen.
void LongColumns::refuse_doubtful_extras() {
  for (std::size_t column = 0; column < table_.columns(); ++column) {
    if (cells_.uses(column) || !holds_figures(column)) continue;
    if (!is_harmless(column)) {
      fail(fmt::format(
          "the column {} seems to hold amounts or limits, and is not skipped unasked. Beside a column named \"cost\", "
          "the least that a cell must hold goes in one named \"min\", and the most in one named \"capacity\". To skip "
          "the column, {}",
          cells_.column_text(column), advice()));
    }
    if (!is_numeric(column)) continue;
    const bool is_surely_cost = name(cells_.cost).find("cost") != std::string::npos
                                    ? name(column).find("cost") == std::string::npos || name(cells_.cost) == "cost"
                                    : names_a_cost(name(cells_.cost)) && !names_a_cost(name(column));
    if (column > cells_.axes[0] && !is_surely_cost) {
      fail(fmt::format("the cost may be the column {} or {}; {}", cells_.column_text(column),
                       cells_.column_text(cells_.cost), advice()));
    }
  }
}

/// Matches the table's axes with those of the marginals by name. They go in order if the table has no header, or the
/// marginals number their axes from 0 or 1.
void LongColumns::match_sheet(const MarginalSheet& sheet) {
  const std::size_t count = sheet.axes.size();
  if (cells_.axes.size() != count) {
    fail(fmt::format("there are columns for {} axes, but {} has {}", cells_.axes.size(), sheet.source.name, count));
  }
  const auto is_named = [&](std::size_t column) {
    return !name(column).empty() && axis_named(sheet, name(column)) < count;
  };
  if (!sheet.axis_sources.empty() && !std::ranges::all_of(cells_.axes, is_named)) return match_by_labels(sheet);
  for (const std::size_t column : cells_.axes) {
    const std::size_t place = cells_.in_sheet.size();
    const bool has_name = !name(column).empty() && !whole_number(name(column));
    std::size_t axis = axis_named(sheet, name(column));
    if (axis == count && has_name) {
      axis = axis_named(sheet, std::to_string(place + (axis_named(sheet, "0") == count ? 1 : 0)));
    }
    if (axis == count && has_name) {
      fail(fmt::format("{} has no axis {}", sheet.source.name, cells_.column_text(column)));
    }
    if (axis == count) axis = place;
    if (std::ranges::count(cells_.in_sheet, axis) > 0) fail("two columns are named " + cells_.column_text(column));
    cells_.in_sheet.push_back(axis);
  }
}

/// Files of one axis each need not name it as the table does. Each column takes the file that knows most of its
/// labels, and among equals the first.
void LongColumns::match_by_labels(const MarginalSheet& sheet) {
  std::vector<std::size_t> free = all_axes(sheet.axes.size());
  for (const std::size_t column : cells_.axes) {
    std::unordered_set<std::string_view> labels;
    for (std::size_t row = cells_.top; row < table_.rows(); ++row) labels.insert(table_.at(row, column));
    const auto best = std::ranges::max_element(free, {}, [&](std::size_t axis) {
      return std::ranges::count_if(sheet.axes[axis].labels,
                                   [&](const std::string& label) { return labels.contains(label); });
    });
    cells_.in_sheet.push_back(*best);
    free.erase(best);
  }
}

const std::vector<std::uint32_t>& LongColumns::codes(std::size_t column) {
  std::vector<std::uint32_t>& codes = codes_[column];
  std::unordered_map<std::string_view, std::uint32_t> seen;
  for (std::size_t row = cells_.top + codes.size(); row < table_.rows(); ++row) {
    codes.push_back(seen.try_emplace(table_.at(row, column), seen.size()).first->second);
  }
  return codes;
}

Shape LongColumns::shape_of(const std::vector<std::size_t>& columns) {
  Shape sizes;
  for (const std::size_t column : columns) sizes.push_back(std::ranges::max(codes(column)) + 1);
  return sizes;
}

bool LongColumns::is_key(const std::vector<std::size_t>& columns) {
  std::vector<const std::uint32_t*> lists;
  for (const std::size_t column : columns) lists.push_back(codes(column).data());
  const auto is_before = [&](std::size_t left, std::size_t right) {
    const auto differs =
        std::ranges::find_if(lists, [&](const std::uint32_t* list) { return list[left] != list[right]; });
    return differs != lists.end() && (*differs)[left] < (*differs)[right];
  };
  std::vector<std::size_t> rows = all_axes(table_.rows() - cells_.top);
  std::ranges::sort(rows, is_before);
  return std::ranges::adjacent_find(rows, std::not_fn(is_before)) == rows.end();
}

}  // namespace axial::io
