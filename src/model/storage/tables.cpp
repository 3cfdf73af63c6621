#include "model/storage/tables.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "axial/error.hpp"
#include "model/base/limits.hpp"
#include "model/base/shape.hpp"
#include "model/storage/cell_storage.hpp"
#include "model/storage/cost_storage.hpp"

namespace axial {
namespace {

template <class Held, class Value, class Convert>
std::vector<Held> picked(std::span<const Value> values, std::span<const std::uint32_t> sources, Held missing,
                         Convert convert) {
  std::vector<Held> result(sources.size());
  std::ranges::transform(sources, result.begin(),
                         [&](std::uint32_t source) { return source == no_entry ? missing : convert(values[source]); });
  return result;
}

/// Adds the entries from `first` up to `last` to the builder. Whole and missing ones need no fraction on the way.
void add_entries(CostTableBuilder& builder, const CostTable& table, std::size_t first, std::size_t last) {
  const auto add = [&]<class Value>(const Value& value, std::size_t position) {
    if constexpr (std::is_same_v<Value, PackedCost>) {
      if (value.kind != PackedCost::Kind::big) return builder.add(value);
    } else if constexpr (std::is_integral_v<Value>) {
      return builder.add(PackedCost{value});
    } else if (!std::isfinite(value)) {
      return builder.add(PackedCost{.kind = PackedCost::Kind::forbidden});
    } else if (std::abs(value) < 0x1p62 && std::floor(value) == value) {
      return builder.add(PackedCost{static_cast<std::int64_t>(value)});
    }
    builder.add(table.at(position));
  };
  std::visit(
      [&](auto values) {
        for (std::size_t k = first; k < last; ++k) add(widened(values[k]), k);
      },
      CostStorage::of(table).values);
}

/// The positions of the entries that have this sign.
std::vector<std::size_t> entries_with_sign(const CostTable& table, int wanted) {
  const CostStorage& storage = CostStorage::of(table);
  const auto has_sign = [&]<class Value>(const Value& value) {
    if constexpr (std::is_same_v<Value, PackedCost>) {
      if (value.kind == PackedCost::Kind::big) {
        return sgn(storage.big[static_cast<std::size_t>(value.numerator)]) == wanted;
      }
      return value.kind == PackedCost::Kind::small && (wanted == 0 ? value.numerator == 0 : value.numerator > 0);
    } else {
      return wanted == 0 ? value == 0 : value > 0 && std::isfinite(value);
    }
  };
  std::vector<std::size_t> positions;
  std::visit(
      [&](auto values) {
        for (std::size_t k = 0; k < values.size(); ++k) {
          if (has_sign(widened(values[k]))) positions.push_back(k);
        }
      },
      storage.values);
  return positions;
}

}  // namespace

CostTable gathered(const CostTable& table, std::span<const std::uint32_t> sources) {
  constexpr PackedCost forbidden{.kind = PackedCost::Kind::forbidden};
  const CostStorage& storage = CostStorage::of(table);
  const auto gather = [&]<class Value>(std::span<const Value> values) {
    if constexpr (std::is_same_v<Value, PackedCost>) {
      return CostStorage::table(picked(values, sources, forbidden, std::identity()), storage.big);
    } else {
      if (std::ranges::count(sources, no_entry) == 0) {
        return CostStorage::table(picked(values, sources, Value(), std::identity()));
      }
      if constexpr (std::is_same_v<Value, std::int64_t>) {
        constexpr std::int64_t exact_range = std::int64_t{1} << 53;
        if (std::ranges::any_of(values, [](Value value) { return value < -exact_range || value > exact_range; })) {
          return CostStorage::table(picked(values, sources, forbidden, [](Value value) { return PackedCost{value}; }));
        }
      }
      return CostStorage::table(picked(values, sources, std::numeric_limits<double>::infinity(),
                                       [](Value value) { return static_cast<double>(widened(value)); }));
    }
  };
  return std::visit(gather, storage.values);
}

std::vector<std::uint32_t> kept_positions(const std::vector<std::size_t>& axes, const Shape& shape,
                                          const KeptIndices& kept) {
  const std::vector<std::size_t> strides = strides_of(axes, shape);
  std::vector<std::uint32_t> positions{0};
  for (const std::size_t axis : axes) {
    std::vector<std::uint32_t> longer;
    longer.reserve(positions.size() * kept[axis].size());
    for (const std::uint32_t start : positions) {
      for (const std::size_t index : kept[axis]) {
        longer.push_back(static_cast<std::uint32_t>(start + index * strides[axis]));
      }
    }
    positions = std::move(longer);
  }
  return positions;
}

CostTable in_order(const Tensor& tensor) {
  if (!tensor.first_index_fastest || tensor.shape.size() < 2) return tensor.costs;
  if (tensor.costs.size() >= no_entry) throw InputError("this array is too large to reorder; save it in C order");
  std::vector<std::size_t> axes = all_axes(tensor.shape.size());
  std::ranges::reverse(axes);
  std::vector<std::uint32_t> sources;
  sources.reserve(tensor.costs.size());
  for_each_cell(tensor.shape, [&](const Cell& cell) {
    sources.push_back(static_cast<std::uint32_t>(position_in(axes, tensor.shape, cell)));
  });
  return gathered(tensor.costs, sources);
}

CostTable concatenated(std::span<const CostTable> tables, std::size_t zeros) {
  const auto copy_if_alike = [&]<class Value>(std::span<const Value>) -> std::optional<CostTable> {
    std::vector<Value> all;
    all.reserve(std::accumulate(tables.begin(), tables.end(), zeros,
                                [](std::size_t sum, const CostTable& table) { return sum + table.size(); }));
    for (const CostTable& table : tables) {
      const auto* values = std::get_if<std::span<const Value>>(&CostStorage::of(table).values);
      if (values == nullptr || !CostStorage::of(table).big.empty()) return std::nullopt;
      all.insert(all.end(), values->begin(), values->end());
    }
    all.resize(all.size() + zeros);
    return CostStorage::table(std::move(all));
  };
  if (auto table = std::visit(copy_if_alike, CostStorage::of(tables[0]).values)) return *table;
  CostTableBuilder builder;
  for (const CostTable& table : tables) add_entries(builder, table, 0, table.size());
  for (std::size_t k = 0; k < zeros; ++k) builder.add(PackedCost{});
  return std::move(builder).finish();
}

CostTable with_entries(const CostTable& table, const std::map<std::size_t, Cost>& replaced) {
  if (replaced.empty()) return table;
  CostTableBuilder builder;
  std::size_t next = 0;
  for (const auto& [position, entry] : replaced) {
    add_entries(builder, table, std::exchange(next, position + 1), position);
    builder.add(entry);
  }
  add_entries(builder, table, next, table.size());
  return std::move(builder).finish();
}

std::vector<std::size_t> positive_entries(const CostTable& table) { return entries_with_sign(table, 1); }

std::vector<std::size_t> zero_entries(const CostTable& table) { return entries_with_sign(table, 0); }

bool fills_shape(std::size_t listed, const Shape& shape) {
  constexpr std::uint64_t cells_per_listed = 4;
  return cell_count(shape) <= std::min(cells_per_listed * listed, limits::listed_cells);
}

ProblemParts with_table(ProblemParts parts, const Shape& shape) {
  const CellStorage& cells = CellStorage::of(parts.cells.value());
  std::vector<std::uint32_t> sources(cell_count(shape), no_entry);
  for (std::uint32_t entry = 0; entry < cells.size(); ++entry) {
    std::size_t position = 0;
    for (std::size_t axis = 0; axis < shape.size(); ++axis) position = position * shape[axis] + cells[entry][axis];
    sources[position] = entry;
  }
  parts.costs = gathered(parts.costs.value(), sources);
  if (parts.capacities) parts.capacities = gathered(*parts.capacities, sources);
  if (parts.floors) parts.floors = gathered(*parts.floors, sources);
  parts.cells.reset();
  return parts;
}

}  // namespace axial
