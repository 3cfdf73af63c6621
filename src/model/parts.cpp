#include "model/parts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "axial/error.hpp"
#include "model/base/limits.hpp"
#include "model/base/predicates.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/outcome.hpp"
#include "model/points.hpp"
#include "model/storage/cell_storage.hpp"
#include "model/storage/cost_storage.hpp"
#include "model/storage/rationals.hpp"

namespace axial {
namespace {

void require_fitting_labels(const Axis& names, std::size_t axis, std::size_t size) {
  if (!names.labels.empty() && names.labels.size() != size) {
    throw InputError(fmt::format("axes[{}] has {} labels for {} indices", axis, names.labels.size(), size));
  }
  std::set<std::string_view> seen;
  for (const auto& label : names.labels) {
    if (!seen.insert(label).second) throw InputError(fmt::format("axes[{}] has the label \"{}\" twice", axis, label));
  }
}

void settle_ranges(ProblemParts& parts) {
  if (parts.maxima.empty()) parts.maxima.resize(parts.marginals.size());
  if (parts.maxima.size() != parts.marginals.size()) {
    throw InputError(fmt::format("there are maxima for {} axes, not {}", parts.maxima.size(), parts.marginals.size()));
  }
  CommonDenominator within_limits;
  for (std::size_t axis = 0; axis < parts.maxima.size(); ++axis) {
    std::vector<Limit>& maxima = parts.maxima[axis];
    const std::vector<Rational>& minima = parts.marginals[axis];
    if (!maxima.empty() && maxima.size() != minima.size()) {
      throw InputError(fmt::format("marginals[{}] has {} minima, but {} maxima", axis, minima.size(), maxima.size()));
    }
    for (std::size_t index = 0; index < maxima.size(); ++index) {
      Limit& most = maxima[index];
      if (!most) continue;
      if (most->get_den() == 0) throw InputError(fmt::format("maxima[{}][{}] has the denominator 0", axis, index));
      most->canonicalize();
      within_limits.add(*most);
      if (*most >= minima[index]) continue;
      throw InputError(fmt::format("marginals[{}][{}] has the min {}, which is above its max {}", axis, index,
                                   minima[index].get_str(), most->get_str()));
    }
    if (is_exact(minima, maxima)) maxima.clear();
  }
}

void settle_total(ProblemParts& parts) {
  if (!parts.total) return;
  if (parts.total->get_den() == 0) throw InputError("the total has the denominator 0");
  parts.total->canonicalize();
  if (*parts.total < 0) throw InputError("the total is negative: " + parts.total->get_str());
}

void require_fitting_cells(const CellList& list, const Shape& shape) {
  const CellStorage& cells = CellStorage::of(list);
  if (cells.size() > 0 && cells.axes != shape.size()) {
    throw InputError(fmt::format("the cells have {} indices each, but there are {} axes", cells.axes, shape.size()));
  }
  for (std::size_t entry = 0; entry < cells.size() && !std::ranges::equal(cells.extent, shape, std::less_equal());
       ++entry) {
    if (std::ranges::equal(cells[entry], shape, std::less())) continue;
    throw InputError(fmt::format("cells[{}] is {}, which is out of range for the shape {}", entry,
                                 cell_text(list.at(entry)), shape_text(shape)));
  }
  if (const auto& repeat = cells.repeat) {
    throw InputError(fmt::format("cells[{}] is {}, as cells[{}] is", repeat->second, cell_text(list.at(repeat->first)),
                                 repeat->first));
  }
}

void require_fitting_term(const CostTerm& term, std::size_t number, const Shape& shape) {
  const std::set<std::size_t> distinct(term.axes.begin(), term.axes.end());
  if (distinct.empty() || distinct.size() != term.axes.size() || *distinct.rbegin() >= shape.size()) {
    throw InputError(
        fmt::format("cost_terms[{}] needs distinct axes below {}, not {}", number, shape.size(), cell_text(term.axes)));
  }
  const Shape sizes = sizes_of(term.axes, shape);
  if (cell_count(sizes) != term.costs.size()) {
    throw InputError(fmt::format("the shape {} needs {} costs, not {}", shape_text(sizes),
                                 exact_cell_count(sizes).get_str(), term.costs.size()));
  }
}

/// Validates the costs, and returns the number of entries that the capacities must have. For a sum of terms it returns
/// nothing.
std::optional<std::size_t> settle_costs(ProblemParts& parts, const Shape& shape) {
  if (parts.costs && !parts.terms.empty()) throw InputError("give costs or cost terms, not both");
  if (parts.outcome) {
    if (parts.costs || parts.cells || parts.capacities || parts.floors || parts.points || !parts.terms.empty()) {
      throw InputError(
          "an outcome gives the costs of all cells, and cannot have costs, terms, points, listed cells, capacities or "
          "floors");
    }
    require_fitting_outcome(*parts.outcome, shape);
    return std::nullopt;
  }
  if (parts.points) {
    if (parts.costs || parts.cells || parts.capacities || !parts.terms.empty()) {
      throw InputError("points give the costs of all cells, and cannot have costs, terms, listed cells or capacities");
    }
    settle(*parts.points, shape);
    return std::nullopt;
  }
  if (parts.cells) {
    if (!parts.costs) throw InputError("listed cells need a cost each, and cannot have cost terms");
    if (parts.costs->size() != parts.cells->size()) {
      throw InputError(fmt::format("there are {} cells, but {} costs", parts.cells->size(), parts.costs->size()));
    }
    require_fitting_cells(*parts.cells, shape);
    if (parts.cells->size() == 0) parts.cells.emplace(shape.size(), std::vector<std::uint32_t>());
    return parts.cells->size();
  }
  if (parts.costs) parts.terms.push_back({all_axes(shape.size()), *parts.costs});
  parts.costs.reset();
  if (parts.terms.empty()) throw InputError("there are no cost terms");
  if (parts.terms.size() > limits::terms) {
    throw InputError(fmt::format("{} cost terms are past the limit of {}", parts.terms.size(), limits::terms));
  }
  for (std::size_t t = 0; t < parts.terms.size(); ++t) require_fitting_term(parts.terms[t], t, shape);
  if (parts.terms.size() > 1 || parts.terms[0].axes.size() < shape.size()) return std::nullopt;
  return parts.terms[0].costs.size();
}

void require_fitting_capacities(const CostTable& capacities, std::optional<std::size_t> entries) {
  if (!entries) throw InputError("cost terms cannot have capacities for cells; a term on two axes may have its own");
  if (capacities.size() != *entries) {
    throw InputError(fmt::format("there are {} costs, but {} capacities", *entries, capacities.size()));
  }
  if (const auto entry = first_negative(capacities)) {
    throw InputError(fmt::format("capacities[{}] is negative: {}", *entry, capacities.at(*entry).value().get_str()));
  }
}

}  // namespace

bool has_ranges(const Problem& problem) {
  return std::ranges::any_of(problem.parts().maxima, [](const auto& maxima) { return !maxima.empty(); });
}

bool is_exact(const std::vector<Rational>& minima, const std::vector<Limit>& maxima) {
  return std::ranges::equal(maxima, minima,
                            [](const Limit& most, const Rational& least) { return most && *most == least; });
}

const Rational* max_of(const Problem& problem, std::size_t axis, std::size_t index) {
  if (!has_ranges(problem, axis)) return &problem.marginals()[axis][index];
  const Limit& most = problem.parts().maxima[axis][index];
  return most ? &*most : nullptr;
}

Limit total_of_maxima(const Problem& problem, std::size_t axis) {
  if (!has_ranges(problem, axis)) return sum_of(problem.marginals()[axis]);
  std::vector<Rational> maxima;
  for (const Limit& most : problem.parts().maxima[axis]) {
    if (!most) return std::nullopt;
    maxima.push_back(*most);
  }
  return sum_of(maxima);
}

bool has_bounded_total(const Problem& problem) {
  const auto limits_every_index = [](const std::vector<Limit>& maxima) {
    return std::ranges::all_of(maxima, holds_value);
  };
  return problem.parts().total || std::ranges::any_of(problem.parts().maxima, limits_every_index);
}

bool has_fixed_total(const Problem& problem) {
  return problem.parts().total || std::ranges::any_of(problem.parts().maxima, has_no_items);
}

Limit fixed_total(const Problem& problem) {
  for (std::size_t axis = 0; axis < problem.shape().size() && !problem.parts().total; ++axis) {
    if (!has_ranges(problem, axis)) return sum_of(problem.marginals()[axis]);
  }
  return problem.parts().total;
}

void add_merged_axis(ProblemParts& merged, const Problem& given, std::size_t axis,
                     const std::vector<std::vector<std::size_t>>& groups) {
  std::vector<Rational>& minima = merged.marginals.emplace_back(groups.size());
  std::vector<Limit>& maxima = merged.maxima.emplace_back(has_ranges(given, axis) ? groups.size() : 0, Rational());
  for (std::size_t k = 0; k < groups.size(); ++k) {
    for (const std::size_t index : groups[k]) {
      minima[k] += given.marginals()[axis][index];
      if (maxima.empty() || !maxima[k]) continue;
      const Rational* most = max_of(given, axis, index);
      maxima[k] = most != nullptr ? Limit(maxima[k].value() + *most) : std::nullopt;
    }
  }
}

bool has_no_max(const Problem& problem, const Cell& cell) {
  for (std::size_t axis = 0; axis < cell.size(); ++axis) {
    if (max_of(problem, axis, cell[axis]) != nullptr) return false;
  }
  return true;
}

bool is_unlimited(const Problem& problem, const Cell& cell) {
  const auto limits_its_lane = [&](const LegLimits& leg) {
    return lane_capacity(leg, lane_of(problem, leg.term, cell)).has_value();
  };
  return has_no_max(problem, cell) && !problem.capacity(cell) &&
         std::ranges::none_of(problem.parts().legs, limits_its_lane);
}

std::uint64_t place_count(const Problem& problem) {
  const auto& cells = problem.parts().cells;
  return cells ? cells->size() : cell_count(problem.shape());
}

Cell cell_at_place(const Problem& problem, std::size_t place) {
  const auto& cells = problem.parts().cells;
  return cells ? cells->at(place) : cell_at(place, problem.shape());
}

std::vector<Cell> allowed_cells(const Problem& problem) {
  std::vector<Cell> cells;
  for (std::size_t place = 0, count = place_count(problem); place < count; ++place) {
    if (Cell cell = cell_at_place(problem, place); problem.cost(cell)) cells.push_back(std::move(cell));
  }
  std::ranges::sort(cells);
  return cells;
}

ProblemParts without_formula(ProblemParts parts) {
  parts.terms.clear();
  parts.points.reset();
  parts.outcome.reset();
  return parts;
}

Potentials zero_potentials(const Shape& shape) {
  Potentials potentials;
  for (const std::size_t size : shape) potentials.emplace_back(size);
  return potentials;
}

Problem problem_without_costs(Marginals marginals) {
  require_valid_shape(shape_of(marginals));
  const CostTable zeros{std::vector<std::int64_t>(marginals[0].size())};
  return Problem::from_terms(std::move(marginals), {{{0}, zeros}});
}

std::optional<Problem> without_idle_parts(const Problem& problem) {
  const ProblemParts& given = problem.parts();
  const bool idle_total = given.total && std::ranges::any_of(given.maxima, has_no_items);
  const bool idle_capacities =
      given.capacities && CostStorage::of(*given.capacities).forbidden_entries == given.capacities->size();
  if (!idle_total && !idle_capacities) return std::nullopt;
  ProblemParts parts = given;
  if (idle_total) parts.total.reset();
  if (idle_capacities) parts.capacities.reset();
  return Problem::from_parts(std::move(parts));
}

std::optional<std::size_t> first_forbidden(const CostTable& table) {
  for (std::size_t k = 0; CostStorage::of(table).forbidden_entries > 0 && k < table.size(); ++k) {
    if (!table.at(k)) return k;
  }
  return std::nullopt;
}

std::optional<std::size_t> first_negative(const CostTable& table) {
  const CostStorage& storage = CostStorage::of(table);
  const auto is_negative = [&]<class Value>(const Value& value) {
    if constexpr (std::is_same_v<Value, PackedCost>) {
      return value.kind == PackedCost::Kind::big ? storage.big[static_cast<std::size_t>(value.numerator)] < 0
                                                 : value.numerator < 0;
    } else {
      return widened(value) < 0;
    }
  };
  const auto entry = std::visit(
      [&](auto values) { return static_cast<std::size_t>(std::ranges::find_if(values, is_negative) - values.begin()); },
      storage.values);
  return entry < table.size() ? std::optional(entry) : std::nullopt;
}

void normalize_exact_axes(Marginals& marginals, const std::vector<std::vector<Limit>>& maxima) {
  Marginals minima(maxima.size(), {Rational(1)});
  const auto swap_ranges = [&] {
    for (std::size_t axis = 0; axis < minima.size(); ++axis) {
      if (!maxima[axis].empty()) std::swap(minima[axis], marginals[axis]);
    }
  };
  swap_ranges();
  marginals = normalized(std::move(marginals));
  swap_ranges();
}

void canonicalize(Marginals& marginals) {
  for (std::size_t axis = 0; axis < marginals.size(); ++axis) {
    for (std::size_t index = 0; index < marginals[axis].size(); ++index) {
      Rational& amount = marginals[axis][index];
      if (sgn(amount.get_den()) == 0) {
        throw InputError(fmt::format("marginals[{}][{}] has the denominator 0", axis, index));
      }
      if (!is_one(amount.get_den())) amount.canonicalize();
      if (sgn(amount) < 0) {
        throw InputError(fmt::format("marginals[{}][{}] is negative: {}", axis, index, amount.get_str()));
      }
    }
  }
  [[maybe_unused]] const CommonDenominator within_limits(marginals);
}

void settle(ProblemParts& parts) {
  const Shape shape = shape_of(parts.marginals);
  require_valid_shape(shape);
  canonicalize(parts.marginals);
  settle_ranges(parts);
  settle_total(parts);
  if (parts.axes.empty()) parts.axes.resize(shape.size());
  if (parts.axes.size() != shape.size()) {
    throw InputError(fmt::format("\"axes\" has {} entries for {} marginals", parts.axes.size(), shape.size()));
  }
  for (std::size_t axis = 0; axis < shape.size(); ++axis) require_fitting_labels(parts.axes[axis], axis, shape[axis]);
  const auto entries = settle_costs(parts, shape);
  if (parts.capacities) require_fitting_capacities(*parts.capacities, entries);
  settle_floors_and_legs(parts, shape, entries);
}

}  // namespace axial
