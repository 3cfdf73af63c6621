// The coordinates of places, which stand beside their amounts. They serve only to draw a map.
#include <fmt/format.h>

#include <algorithm>

#include "io/read/amounts/entries.hpp"

namespace axial::io {

std::optional<PositionColumns> position_columns(const AmountsRow& header) {
  const auto column_named = [&](std::initializer_list<std::string_view> names) -> std::optional<std::size_t> {
    for (std::size_t column = 0; column < header.width(); ++column) {
      if (std::ranges::count(names, header.name(column)) > 0) return column;
    }
    return std::nullopt;
  };
  if (header.width() < 4) return std::nullopt;
  const auto longitude = column_named({"lon", "lng", "long", "longitude"});
  const auto latitude = column_named({"lat", "latitude"});
  if (longitude && latitude) return PositionColumns{*longitude, *latitude, true};
  const auto x = column_named({"x"});
  const auto y = column_named({"y"});
  return x && y ? std::optional(PositionColumns{*x, *y, false}) : std::nullopt;
}

void read_positions(AmountsRows entries, const PositionColumns& columns, std::size_t label, const ReadOptions& options,
                    Positions& positions) {
  if (entries.empty()) return;
  const Grid& grid = *entries[0].grid;
  FieldReader fields(grid, options);
  for (const AmountsRow& row : entries) {
    fields.observe(row.field(columns.east));
    fields.observe(row.field(columns.north));
  }
  constexpr double farthest = 1e100;
  const double most_east = columns.are_degrees ? 360 : farthest;
  const double most_north = columns.are_degrees ? 90 : farthest;
  positions.are_degrees = columns.are_degrees;
  for (const AmountsRow& row : entries) {
    if (row.at(columns.east).empty() && row.at(columns.north).empty()) continue;
    const Rational east = fields.signed_amount(row.field(columns.east));
    const Rational north = fields.signed_amount(row.field(columns.north));
    if (abs(east) > most_east || abs(north) > most_north) {
      grid.text().fail_in_line(row.line(), fmt::format("the position of {} is {}", excerpt(row.at(label)),
                                                       columns.are_degrees ? "no latitude and longitude in degrees"
                                                                           : "too far out to draw"));
    }
    positions.east_and_north.emplace(row.at(label), std::array{east.get_d(), north.get_d()});
  }
}

}  // namespace axial::io
