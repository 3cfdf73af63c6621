// The smoothed plan of entropic_start.cpp for squared distances on many axes. A cell's cost is a minimum over one point
// y (centred_points.hpp), and smoothing turns that into an integral. Given y the axes are independent, so the plan's
// marginals are sums over a grid of "sites" for y. As the temperature falls the grid is refined, and only the sites
// that carry mass stay, each linked to the few points near it.
#pragma once

#include "costs/points/centred_points.hpp"
#include "model/base/random.hpp"
#include "runtime/run.hpp"
#include "starts/targets.hpp"

namespace axial::guided {

/// Costs and potentials are in the units of FloatPoints.
class SmoothedPoints {
 public:
  /// Starts with one site, at a temperature high enough for that. The total of `targets` must be pinned.
  SmoothedPoints(const FloatPoints& points, const Targets& targets, Run& run);

  [[nodiscard]] std::vector<double> potentials() const;
  [[nodiscard]] double temperature() const { return temperature_; }
  /// Halves the temperature. Returns false, and changes nothing, if that would need too many links.
  bool cool();
  /// `sweep` and `draw` do the same as those of SmoothedTerms.
  double sweep(double relaxation);
  std::vector<Cell> draw(double per_index, Random& random) const;

 private:
  /// The links between the sites and the indices of one axis, site after site.
  struct Links {
    std::vector<std::uint32_t> starts{0};
    std::vector<std::uint32_t> indices;
    std::vector<float> kernels;  // each link's weight, before the index's factor is applied
    std::vector<double> sums;    // by site, the sum of its kernels times their factors
  };

  [[nodiscard]] double strongest_link(std::size_t axis, std::size_t site) const;
  /// For each site, about the most mass that it may get as the temperature falls.
  [[nodiscard]] std::vector<double> foreseen_masses() const;
  /// The links worth keeping: those that carry a fair share of their index's mass, and the strongest of each site.
  [[nodiscard]] std::vector<Links> needed_links(std::vector<Spot>& sites) const;
  /// Halves the grid's spacing: each site is replaced by one for each corner of its square or cube.
  void refine(std::vector<Spot>& sites, std::vector<Links>& links);
  void set_kernels();
  double rescale(std::size_t axis, double relaxation);

  CentredPoints points_;
  const Targets& targets_;
  Run& run_;
  double spacing_;  // the distance between neighbouring sites
  double temperature_;
  std::vector<Spot> sites_;
  std::vector<double> masses_;  // by site; they sum to 1
  std::vector<Links> links_;
  // By index. A potential is its base, plus the temperature times the logarithm of its factor.
  std::vector<double> bases_;
  std::vector<double> factors_;
};

}  // namespace axial::guided
