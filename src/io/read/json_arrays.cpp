#include "io/read/json_arrays.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/read/npy.hpp"
#include "model/base/shape.hpp"
#include "model/outcome.hpp"
#include "model/parts.hpp"
#include "model/storage/cell_storage.hpp"
#include "model/storage/tables.hpp"

namespace axial::io {
namespace {

/// An entry as an index. If it is no whole number below the limit on indices, the result is that limit.
template <class Value>
std::uint32_t index_of(const Value& entry) {
  constexpr auto bound = static_cast<std::int64_t>(limits::indices);
  std::int64_t index = bound;
  if constexpr (std::is_same_v<Value, PackedCost>) {
    if (entry.kind == PackedCost::Kind::small && entry.numerator % entry.divisor() == 0) {
      index = static_cast<std::int64_t>(entry.numerator / entry.divisor());
    }
  } else if constexpr (std::is_integral_v<Value>) {
    index = entry;
  } else if (entry >= 0 && entry < static_cast<Value>(bound) && std::floor(entry) == entry) {
    index = static_cast<std::int64_t>(entry);
  }
  return static_cast<std::uint32_t>(index < 0 ? bound : std::min(index, bound));
}

}  // namespace

Source JsonArrays::npy_file(const Json& name) const {
  if (!folded(name.text).ends_with(".npy") || name.text.find('\0') != std::string::npos) {
    throw InputError("expected an array or the name of a .npy file, not " + excerpt(name.text));
  }
  return open_source(folder_ / trimmed(name.text), memory_map_);
}

Tensor JsonArrays::tensor(const Json& value) const {
  return at(value,
            [&] { return value.kind == Json::Kind::tensor ? document_.tensor(value) : read_npy(npy_file(value)); });
}

void JsonArrays::fail(const Json& array, std::size_t entry, const std::string& cause) const {
  if (array.kind == Json::Kind::tensor) document_.fail(array, entry, cause);
  document_.fail(array.kind == Json::Kind::array ? array.items[entry] : array, cause);
}

Rational JsonArrays::amount(const Json& value) const {
  Rational amount = document_.number(value);
  if (amount < 0) document_.fail(value, "the amount " + excerpt(value.text) + " is negative");
  return amount;
}

std::vector<Rational> JsonArrays::amounts(const Json& value) const {
  if (value.kind == Json::Kind::string) {
    Marginals rows = at(value, [&] { return read_npy_marginals(npy_file(value)); });
    if (rows.size() != 1) document_.fail(value, "a marginal must be a vector");
    return std::move(rows[0]);
  }
  std::vector<Rational> amounts;
  amounts.reserve(value.items.size());
  for (const Json& item : document_.array(value, "a marginal")) amounts.push_back(amount(item));
  return amounts;
}

std::vector<Limit> JsonArrays::limits(const Json& value) const {
  std::vector<Limit> limits;
  if (value.kind != Json::Kind::string) {
    for (const Json& item : document_.array(value, "\"max\"")) {
      limits.push_back(forbids(trimmed(item.text)) ? Limit() : amount(item));
    }
    return limits;
  }
  const Tensor stored = tensor(value);
  if (stored.shape.size() != 1 || stored.shape[0] > limits::indices) {
    document_.fail(value, fmt::format("\"max\" must be a vector of at most {} entries", limits::indices));
  }
  limits.reserve(stored.shape[0]);
  for (std::size_t k = 0; k < stored.shape[0]; ++k) limits.push_back(stored.costs.at(k));
  return limits;
}

void JsonArrays::read_range(const Json& value, std::vector<Rational>& minima, std::vector<Limit>& maxima) const {
  auto members = document_.members(value, {"min", "max"});
  std::erase_if(members, [](const auto& member) { return member.second->kind == Json::Kind::null; });
  if (members.empty()) document_.fail(value, R"(a range needs "min" or "max", to tell its number of indices)");
  if (members.contains("min")) minima = amounts(*members.at("min"));
  if (!members.contains("max")) return maxima.resize(minima.size());
  const Json& most = *members.at("max");
  maxima = limits(most);
  if (!members.contains("min")) minima.resize(maxima.size());
  if (minima.size() != maxima.size()) {
    document_.fail(most, fmt::format(R"("min" has {} entries, but "max" has {})", minima.size(), maxima.size()));
  }
  for (std::size_t k = 0; k < minima.size(); ++k) {
    const Limit& limit = maxima[k];
    if (!limit || *limit >= minima[k]) continue;
    fail(most, k,
         fmt::format("index {} has the min {}, which is above its max {}", k, minima[k].get_str(), limit->get_str()));
  }
}

void JsonArrays::read_marginal(const Json& value, std::vector<Rational>& minima, std::vector<Limit>& maxima) const {
  if (value.kind == Json::Kind::object) return read_range(value, minima, maxima);
  minima = amounts(value);
}

void JsonArrays::read_marginals(const Json& value, Marginals& marginals, Maxima& maxima) const {
  for (const Json& marginal : document_.array(value, "\"marginals\"")) {
    read_marginal(marginal, marginals.emplace_back(), maxima.emplace_back());
    if (marginals.size() > 1) at(marginal, [&] { require_valid_shape(shape_of(marginals)); });
  }
  at(value, [&] { require_valid_shape(shape_of(marginals)); });
}

CostTerm JsonArrays::term(const Json& value, const std::vector<std::size_t>& axes, const Shape& shape) const {
  const Tensor table = tensor(value);
  return at(value, [&] { return term_of(table, axes, shape); });
}

Points JsonArrays::points(const Json& value, Shape& shape) const {
  const std::vector<Json>& clouds = document_.array(value, "\"points\"");
  const bool sets_shape = shape.empty();
  if (!sets_shape && clouds.size() != shape.size()) {
    document_.fail(value, fmt::format("there are {} lists of points for {} marginals", clouds.size(), shape.size()));
  }
  Points points{};
  for (std::size_t axis = 0; axis < clouds.size(); ++axis) {
    const Json& cloud = clouds[axis];
    const Tensor stored = tensor(cloud);
    if (stored.shape.empty() || stored.shape.size() > 2 || stored.costs.size() == 0) {
      document_.fail(cloud, fmt::format("points[{}] must be a list of points, each a list of coordinates", axis));
    }
    if (sets_shape) shape.push_back(stored.shape[0]);
    if (stored.shape[0] != shape[axis]) {
      document_.fail(cloud, fmt::format("points[{}] has {} points for {} indices", axis, stored.shape[0], shape[axis]));
    }
    const std::size_t dimension = stored.costs.size() / stored.shape[0];
    if (axis > 0 && dimension != points.dimension) {
      document_.fail(cloud, fmt::format("points[{}] has the dimension {}, but points[0] has {}", axis, dimension,
                                        points.dimension));
    }
    points.dimension = dimension;
    const CostTable& table = points.coordinates.emplace_back(at(cloud, [&] { return in_order(stored); }));
    if (const auto entry = first_forbidden(table)) {
      fail(cloud, *entry, fmt::format("points[{}][{}] has a coordinate that is not finite", axis, *entry / dimension));
    }
  }
  return points;
}

std::vector<Rational> JsonArrays::weights(const Json& value, std::size_t axes) const {
  std::vector<Rational> weights;
  if (value.kind == Json::Kind::string) {
    weights = amounts(value);
  } else {
    for (const Json& item : document_.array(value, "\"weights\"")) {
      if (weights.emplace_back(document_.number(item)) < 0) document_.fail(item, "a weight must not be negative");
    }
  }
  if (weights.size() != axes) {
    document_.fail(value, fmt::format("there are {} weights for {} axes", weights.size(), axes));
  }
  return weights;
}

CostTable JsonArrays::vector(const Json& value, const std::string& name) const {
  const Tensor stored = tensor(value);
  if (stored.shape.size() != 1 || stored.costs.size() == 0) {
    document_.fail(value, name + " must be one list of numbers, with at least one entry");
  }
  return stored.costs;
}

std::vector<std::vector<std::uint64_t>> JsonArrays::outcome_values(const Json& value, Shape& shape) const {
  const std::vector<Json>& lists = document_.array(value, "\"values\"");
  const bool sets_shape = shape.empty();
  if (!sets_shape && lists.size() != shape.size()) {
    document_.fail(value, fmt::format("there are {} lists of values for {} marginals", lists.size(), shape.size()));
  }
  std::vector<std::vector<std::uint64_t>> values(lists.size());
  for (std::size_t axis = 0; axis < lists.size(); ++axis) {
    const Json& list = lists[axis];
    const std::string name = fmt::format("values[{}]", axis);
    const auto stored = list.kind == Json::Kind::string ? std::optional(vector(list, name)) : std::nullopt;
    const std::size_t count = stored ? stored->size() : document_.array(list, name).size();
    if (sets_shape) shape.push_back(count);
    if (count != shape[axis]) {
      document_.fail(list, fmt::format("{} has {} values for {} indices", name, count, shape[axis]));
    }
    for (std::size_t index = 0; index < count; ++index) {
      const Cost entry = stored ? stored->at(index) : document_.number(list.items[index]);
      values[axis].push_back(at(stored ? list : list.items[index], [&] { return outcome_value(entry, axis, index); }));
    }
  }
  return values;
}

CellList JsonArrays::cells(const Json& value, const Shape& shape) const {
  const Tensor stored = tensor(value);
  const std::size_t axes = shape.size();
  if (stored.costs.size() > 0 && (stored.shape.size() != 2 || stored.shape[1] != axes)) {
    document_.fail(value,
                   fmt::format("\"cells\" has the shape {}, but each cell needs {} indices, in an array of its own",
                               shape_text(stored.shape), axes));
  }
  const CostTable table = at(value, [&] { return in_order(stored); });
  std::vector<std::uint32_t> indices(table.size());
  std::visit(
      [&](auto entries) {
        std::ranges::transform(entries, indices.begin(), [](const auto& entry) { return index_of(widened(entry)); });
      },
      CostStorage::of(table).values);
  for (std::size_t axis = 0; axis < axes; ++axis) {
    for (std::size_t k = axis; k < indices.size(); k += axes) {
      if (indices[k] < shape[axis]) continue;
      const Cost index = table.at(k);
      fail(value, k,
           fmt::format("cells[{}] is out of range: axis {} has the indices 0 to {}, not {}", k / axes, axis,
                       shape[axis] - 1, excerpt(index ? index->get_str() : "null")));
    }
  }
  CellList list = at(value, [&] { return CellList(axes, std::move(indices)); });
  if (const auto& repeat = CellStorage::of(list).repeat) {
    fail(value, repeat->second * axes,
         fmt::format("the cell {} is listed twice: as cells[{}] and cells[{}]", cell_text(list.at(repeat->first)),
                     repeat->first, repeat->second));
  }
  return list;
}

CostTable JsonArrays::list(const Json& value, std::size_t count, const std::string& name) const {
  const Tensor stored = tensor(value);
  if (stored.costs.size() == count && std::ranges::count(stored.shape, 1) + 1 >= std::ssize(stored.shape)) {
    return stored.costs;
  }
  document_.fail(value, fmt::format("there are {} cells, but {} {}", count, shape_text(stored.shape), name));
}

CostTable JsonArrays::in_shape(const Json& value, const Shape& shape, const std::string& name) const {
  const Tensor stored = tensor(value);
  if (stored.shape != shape && (stored.shape.size() > 1 || stored.costs.size() != cell_count(shape))) {
    document_.fail(value,
                   fmt::format("the {} have the shape {}, not {}", name, shape_text(stored.shape), shape_text(shape)));
  }
  return at(value, [&] { return in_order(stored); });
}

CostTable JsonArrays::capacities_or_floors(const Json& value, bool are_floors, const Shape& shape,
                                           const std::optional<CellList>& cells) const {
  const std::string name = are_floors ? "floors" : "capacities";
  CostTable table = cells ? list(value, cells->size(), name) : in_shape(value, shape, name);
  if (const auto entry = first_negative(table)) {
    fail(
        value, *entry,
        fmt::format("the cell {} has the negative {} {}", cell_text(cells ? cells->at(*entry) : cell_at(*entry, shape)),
                    are_floors ? "floor" : "capacity", excerpt(table.at(*entry).value().get_str())));
  }
  return table;
}

}  // namespace axial::io
