#include "integer/floating/machine_part.hpp"

#include <algorithm>
#include <cmath>

#include "model/base/random.hpp"

namespace axial::integer {
namespace {

bool add_rows(MachinePart& machine) {
  const Part& part = machine.part;
  const std::vector<Integer> held = part.sums_of(&Part::Entry::lower);
  const std::vector<Integer> reach = part.sums_of(&Part::Entry::upper);
  double largest = 0;
  for (std::size_t place = 0; place < part.rows.size(); ++place) {
    const Part::Row& row = part.rows[place];
    const bool has_least = row.least >= held[place];
    const bool has_most = row.most && *row.most <= reach[place];
    const Integer most = (has_most ? row.most.value() : reach[place]) - held[place];
    if (most.bits() > tuned::amount_bits) return false;
    machine.rows.push_back({has_least ? (row.least - held[place]).to_long() : 0, most.to_long(), has_least, has_most});
    machine.mass += static_cast<double>(most.to_long());
    largest = std::max(largest, static_cast<double>(most.to_long()));
  }
  machine.mass = std::max(machine.mass, 1.0);
  machine.primal_tolerance = tuned::primal_tolerance + tuned::relative_primal_tolerance * largest;
  return true;
}

bool add_cells(MachinePart& machine) {
  const Part& part = machine.part;
  for (std::size_t k = 0; k < part.entries.size(); ++k) {
    const Part::Entry& entry = part.entries[k];
    machine.held_cost.add_product(entry.cost, entry.lower);
    if (entry.is_fixed()) continue;
    const Integer range = entry.upper - entry.lower;
    if (range.bits() > tuned::amount_bits) return false;
    machine.entries.push_back(k);
    machine.uppers.push_back(range.to_long());
    for (const std::uint32_t place : part.places_of(k)) machine.places.push_back(static_cast<std::uint16_t>(place));
  }
  for (std::size_t place = 0; place < part.rows.size(); ++place) {
    machine.places.push_back(static_cast<std::uint16_t>(place));
    machine.places.insert(machine.places.end(), machine.width - 1, static_cast<std::uint16_t>(part.rows.size()));
  }
  return true;
}

void add_costs(MachinePart& machine, const Integer& gap) {
  const Part& part = machine.part;
  const long gap_bits = std::max(gap.bits(), 1L);
  long bits = gap_bits;
  for (const std::size_t k : machine.entries) bits = std::max(bits, part.entries[k].cost.bits());
  machine.grid_power = bits - tuned::grid_bits;
  machine.gap = std::ldexp(1, static_cast<int>(std::max(gap_bits - machine.grid_power, 0L)));
  machine.noise = std::max(1.0, machine.gap * std::min(tuned::noise, tuned::total_noise / machine.mass));
  Random random(1);
  for (const std::size_t k : machine.entries) {
    const std::int64_t cost = machine.costs.emplace_back(part.entries[k].cost.shifted(-machine.grid_power).to_long());
    machine.noisy_costs.push_back(static_cast<double>(cost) + machine.noise * random.uniform());
  }
  machine.noisy_costs.resize(machine.cells() + part.rows.size());
  const auto power = static_cast<mp_bitcnt_t>(std::abs(machine.grid_power));
  const Rational step = machine.grid_power >= 0 ? Rational(part.unit << power) : Rational(part.unit >> power);
  for (mp_bitcnt_t shift = 0; shift <= tuned::potential_bits; ++shift) {
    machine.scales.push_back(std::make_shared<const Rational>(step << shift));
  }
}

}  // namespace

std::optional<MachinePart> MachinePart::of(const Part& part, const Integer& gap, const Tuning& tuning) {
  MachinePart machine{part, part.listing->width};
  if (part.rows.empty() || part.rows.size() > tuning.float_rows || machine.width > tuned::most_float_width ||
      !add_rows(machine) || !add_cells(machine)) {
    return std::nullopt;
  }
  add_costs(machine, gap);
  return machine;
}

Int128 MachinePart::on_grid(const Integer& cutoff) const {
  constexpr long half = 60;  // a plan's cost on the grid has fewer than 2 * half bits
  const Integer limit = Integer(1).shifted(2 * half);
  const Integer value = std::clamp((cutoff - held_cost).shifted(-grid_power), Integer() - limit, limit);
  const Integer high = value.shifted(-half);
  return Int128{high.to_long()} * (Int128{1} << half) + (value - high.shifted(half)).to_long();
}

}  // namespace axial::integer
