#include "starts/smoothed_points.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "costs/tuning.hpp"
#include "starts/exponentials.hpp"
#include "starts/smoothing.hpp"

namespace axial::guided {
namespace {

/// The lowest temperature for a grid of sites, as a multiple of its squared spacing. In a colder plan the grid would
/// distort the marginals.
constexpr double site_temperature = 0.5;
/// A link between a site and an index is kept if it carries this share of the index's mass. There are at most
/// `most_links`, which take up to 16 bytes each.
constexpr double least_link_share = 1e-4;
constexpr std::size_t most_links = 20'000'000;
/// Exponents are cut to this size, which keeps a kernel within the normal floats.
constexpr double largest_link_exponent = 60;
/// The same keeps a site's mass within the normal doubles.
constexpr double largest_site_exponent = 500;
/// A site is heavy if it has this share of the mass of the heaviest.
constexpr double heavy_site_share = 0.01;

double squared_distance(const Spot& from, const Spot& to) {
  const Spot step{from[0] - to[0], from[1] - to[1], from[2] - to[2]};
  return dot(step, step);
}

void normalize(std::vector<double>& masses) {
  const double factor = 1 / std::reduce(masses.begin(), masses.end());
  for (double& mass : masses) mass *= factor;
}

}  // namespace

SmoothedPoints::SmoothedPoints(const FloatPoints& points, const Targets& targets, Run& run)
    : points_(points),
      targets_(targets),
      run_(run),
      spacing_(2 * std::ranges::max(points_.half_width)),
      temperature_(site_temperature * spacing_ * spacing_),
      sites_{points_.middle},
      links_(points_.axes()),
      bases_(points_.biases),
      factors_(targets.smoothed_shares()) {
  for (std::size_t axis = 0; axis < links_.size(); ++axis) {
    links_[axis].indices.resize(points_.offsets[axis + 1] - points_.offsets[axis]);
    std::iota(links_[axis].indices.begin(), links_[axis].indices.end(), 0);
    links_[axis].starts.push_back(static_cast<std::uint32_t>(links_[axis].indices.size()));
  }
  bases_ = potentials();
  set_kernels();
}

std::vector<double> SmoothedPoints::potentials() const {
  std::vector<double> potentials = bases_;
  for (std::size_t k = 0; k < potentials.size(); ++k) potentials[k] += temperature_ * std::log(factors_[k]);
  return potentials;
}

double SmoothedPoints::strongest_link(std::size_t axis, std::size_t site) const {
  const Links& own = links_[axis];
  double strongest = 0;
  for (std::size_t k = own.starts[site]; k < own.starts[site + 1]; ++k) {
    strongest = std::max(strongest, own.kernels[k] * factors_[points_.offsets[axis] + own.indices[k]]);
  }
  return strongest;
}

// A site's mass is that of its best cell, times e to the power of its entropy. Cooling takes the entropy away, so it
// favours the sites that have little. With a hundred axes, that can raise a site's mass by a factor of 10^20.
std::vector<double> SmoothedPoints::foreseen_masses() const {
  std::vector<double> entropies(sites_.size());
  for (std::size_t axis = 0; axis < links_.size(); ++axis) {
    for (std::size_t site = 0; site < sites_.size(); ++site) {
      entropies[site] += std::log(links_[axis].sums[site] / strongest_link(axis, site));
    }
  }
  const double heaviest = std::ranges::max(masses_);
  double top = 0;  // the highest entropy of a heavy site
  for (std::size_t site = 0; site < sites_.size(); ++site) {
    if (masses_[site] > heavy_site_share * heaviest) top = std::max(top, entropies[site]);
  }
  std::vector<double> masses;
  for (std::size_t site = 0; site < sites_.size(); ++site) {
    const double gain = std::clamp(top - entropies[site], 0.0, largest_site_exponent);
    masses.push_back(std::min(heaviest, masses_[site] * std::exp(gain)));
  }
  return masses;
}

std::vector<SmoothedPoints::Links> SmoothedPoints::needed_links(std::vector<Spot>& sites) const {
  std::vector<Links> needed(links_.size());
  const std::vector<double> masses = foreseen_masses();
  for (std::size_t site = 0; site < sites_.size(); ++site) {
    bool is_needed = false;
    for (std::size_t axis = 0; axis < links_.size(); ++axis) {
      const Links& own = links_[axis];
      const double* factors = &factors_[points_.offsets[axis]];
      const double* shares = &targets_.smoothed_shares()[points_.offsets[axis]];
      const double strongest = strongest_link(axis, site);
      const double bar = least_link_share * own.sums[site] / masses[site];
      for (std::size_t k = own.starts[site]; k < own.starts[site + 1]; ++k) {
        const double strength = own.kernels[k] * factors[own.indices[k]];
        const bool carries = strength > bar * shares[own.indices[k]];
        is_needed |= carries;
        if (carries || strength == strongest) needed[axis].indices.push_back(own.indices[k]);
      }
    }
    if (is_needed) sites.push_back(sites_[site]);
    for (Links& own : needed) {
      if (is_needed) own.starts.push_back(static_cast<std::uint32_t>(own.indices.size()));
      own.indices.resize(own.starts.back());
    }
  }
  return needed;
}

void SmoothedPoints::refine(std::vector<Spot>& sites, std::vector<Links>& links) {
  const std::size_t corners = std::size_t{1} << points_.dimension;
  spacing_ /= 2;
  for (const Spot& site : std::exchange(sites, {})) {
    for (std::size_t corner = 0; corner < corners; ++corner) {
      Spot& part = sites.emplace_back(site);
      for (std::size_t j = 0; j < points_.dimension; ++j) {
        part[j] += ((corner >> j & 1) != 0 ? spacing_ : -spacing_) / 2;
      }
    }
  }
  for (Links& own : links) {
    const Links whole = std::exchange(own, {});
    for (std::size_t part = 0; part < sites.size(); ++part) {
      own.indices.insert(own.indices.end(), whole.indices.begin() + whole.starts[part / corners],
                         whole.indices.begin() + whole.starts[part / corners + 1]);
      own.starts.push_back(static_cast<std::uint32_t>(own.indices.size()));
    }
  }
}

bool SmoothedPoints::cool() {
  std::vector<Spot> sites;
  std::vector<Links> links = needed_links(sites);
  const bool refines = temperature_ / 2 < site_temperature * spacing_ * spacing_ * 0.99;
  std::size_t count = 0;
  for (const Links& own : links) count += own.indices.size() << (refines ? points_.dimension : 0);
  if (sites.empty() || count > most_links) return false;
  if (refines) refine(sites, links);
  // A potential includes temperature * log(share). That part is taken out, so that cooling sharpens only the part that
  // comes from the costs.
  bases_ = potentials();
  temperature_ /= 2;
  for (std::size_t k = 0; k < bases_.size(); ++k) bases_[k] -= temperature_ * std::log(targets_.smoothed_shares()[k]);
  sites_ = std::move(sites);
  links_ = std::move(links);
  set_kernels();
  return true;
}

void SmoothedPoints::set_kernels() {
  std::ranges::fill(factors_, 1);
  masses_.assign(sites_.size(), 0);  // holds the logarithms of the masses at first
  std::vector<double> exponents;
  for (std::size_t axis = 0; axis < links_.size(); ++axis) {
    Links& own = links_[axis];
    exponents.resize(own.indices.size());
    for (std::size_t site = 0; site < sites_.size(); ++site) {
      double highest = -infinity;
      for (std::size_t k = own.starts[site]; k < own.starts[site + 1]; ++k) {
        const std::size_t place = points_.offsets[axis] + own.indices[k];
        const double cost = points_.weights[axis] * squared_distance(points_.spots[place], sites_[site]);
        highest = std::max(highest, exponents[k] = (bases_[place] - points_.biases[place] - cost) / temperature_);
      }
      for (std::size_t k = own.starts[site]; k < own.starts[site + 1]; ++k) exponents[k] -= highest;
      masses_[site] += highest;
    }
    kernels::exponentiate(exponents, largest_link_exponent);
    own.kernels.assign(exponents.begin(), exponents.end());
    own.sums.resize(sites_.size());
    for (std::size_t site = 0; site < sites_.size(); ++site) {
      own.sums[site] = std::reduce(exponents.begin() + own.starts[site], exponents.begin() + own.starts[site + 1]);
      masses_[site] += std::log(own.sums[site]);
    }
    run_.heartbeat();
  }
  const double highest = std::ranges::max(masses_);
  for (double& mass : masses_) mass -= highest;
  kernels::exponentiate(masses_, largest_site_exponent);
  normalize(masses_);
}

double SmoothedPoints::rescale(std::size_t axis, double relaxation) {
  Links& own = links_[axis];
  const std::size_t first = points_.offsets[axis];
  const std::span factors = std::span(factors_).subspan(first, points_.offsets[axis + 1] - first);
  std::vector<double> marginal(factors.size());
  for (std::size_t site = 0; site < sites_.size(); ++site) {
    const double rest = masses_[site] /= own.sums[site];
    for (std::size_t k = own.starts[site]; k < own.starts[site + 1]; ++k) {
      marginal[own.indices[k]] += rest * own.kernels[k];
    }
  }
  std::vector<double> logs(targets_.varies(axis) ? factors.size() : 0);
  for (std::size_t i = 0; i < logs.size(); ++i) logs[i] = bases_[first + i] / temperature_ + std::log(factors[i]);
  for (std::size_t i = 0; i < factors.size(); ++i) marginal[i] *= factors[i];
  const std::vector<double> targets = targets_.aim(axis, marginal, logs);
  double error = 0;
  for (std::size_t i = 0; i < factors.size(); ++i) {
    error += std::abs(marginal[i] - targets[i]);
    if (marginal[i] > 0) factors[i] *= std::exp(relaxed_step(targets[i], marginal[i], relaxation));
  }
  for (std::size_t site = 0; site < sites_.size(); ++site) {
    double sum = 0;
    for (std::size_t k = own.starts[site]; k < own.starts[site + 1]; ++k) {
      sum += own.kernels[k] * factors[own.indices[k]];
    }
    masses_[site] *= own.sums[site] = sum;
  }
  normalize(masses_);
  return error;
}

double SmoothedPoints::sweep(double relaxation) {
  double error = 0;
  for (std::size_t axis = 0; axis < links_.size(); ++axis) error += rescale(axis, relaxation);
  run_.heartbeat();
  return error / static_cast<double>(links_.size());
}

// Systematic sampling: sites are drawn at equal steps through their cumulative masses, so no region is left out by
// chance.
std::vector<Cell> SmoothedPoints::draw(double per_index, Random& random) const {
  const double count = per_index * static_cast<double>(bases_.size());
  std::vector<Cell> cells;
  double due = random.uniform();
  for (std::size_t site = 0; site < sites_.size(); ++site) {
    for (due += count * masses_[site]; due >= 1; --due) {
      Cell& cell = cells.emplace_back();
      for (std::size_t axis = 0; axis < links_.size(); ++axis) {
        const Links& own = links_[axis];
        std::size_t k = own.starts[site];
        for (double left = random.uniform() * own.sums[site]; k + 1 < own.starts[site + 1]; ++k) {
          left -= own.kernels[k] * factors_[points_.offsets[axis] + own.indices[k]];
          if (left < 0) break;
        }
        cell.push_back(own.indices[k]);
      }
    }
  }
  return cells;
}

}  // namespace axial::guided
