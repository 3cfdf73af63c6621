// The inner loops of product_search.cpp, vectorised with Highway for the processor found at run time.
#pragma once

#include <cstddef>
#include <cstdint>

namespace axial::guided::kernels {

/// A *panel* holds this many points: first all their first coordinates, then all their second ones, and so on.
inline constexpr std::size_t panel_width = 16;

struct PanelProduct {
  const float* own;     // one panel
  const float* others;  // panel after panel
  std::size_t other_points;
  std::size_t dimension;
  bool multiplies;  // whether the sums are of x_j * y_j, or else of |x_j - y_j|
};

/// Writes a row of sums for each point x of the own panel, with one sum over all j for each other point y.
void sum_panels(const PanelProduct& product, float* sums);

/// For the partner k, factor * sums[k] + own_term + terms[k] is a lower bound on the signed distance. If `is_root` is
/// set, it bounds the signed square of the distance instead.
struct Selection {
  const float* sums;
  const double* terms;
  const double* potentials;
  std::size_t count;  // a multiple of the panel's width
  double factor;
  double own_term;
  double bar;
  bool is_root;
};

/// Writes each k for which the bound on the distance, less potentials[k], is below the bar. Returns their number.
std::size_t select_partners(const Selection& selection, std::uint32_t* places);

}  // namespace axial::guided::kernels
