// Costs from points: their rules, and their exact values.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "axial/error.hpp"
#include "axial/problem.hpp"
#include "model/whole_coordinates.hpp"

namespace axial {

/// Throws InputError unless the points fit the shape. Fills in the weights, but not the resolution.
void settle(Points& points, const Shape& shape);

inline constexpr std::array all_metrics{Metric::sqeuclidean, Metric::cityblock, Metric::euclidean};

/// The metric's name in instance files.
std::string_view name_of(Metric metric);

/// Whether the search by boxes applies. Each cost must be, up to a factor, the least over one point y of
/// the sum of w_k * |x_k - y|^2. The problem must minimise, and y must have so few coordinates that a search over it
/// beats a scan of the cells.
bool is_barycentric(const Problem& problem);

/// Whether sorting solves the problem: it has no limits but exact marginals, it minimises, and its points lie on a
/// line, with distances that are not rounded.
bool lies_on_a_line(const Problem& problem);

/// Whether three or more axes of points are past the limits of a scan, and neither boxes nor sorting take its place.
bool has_too_many_cells(const Problem& problem);

/// The message for a search by boxes that has passed its limit on work.
std::string too_many_ties();

/// For Euclidean distances: how far the optimum can lie from that of the same problem with unrounded distances. The
/// result is empty if nothing limits the amount that a best plan moves.
std::optional<Rational> rounding_allowance(const Problem& problem);

/// The coordinates as integers over one common denominator, and the weights as integers over another.
class WholePoints {
 public:
  explicit WholePoints(const Points& points);
  /// The problem's points in this form, which is computed once. The problem must have points.
  static const WholePoints& of(const Problem& problem);

  [[nodiscard]] const WholeCoordinates& coordinates() const { return coordinates_; }
  [[nodiscard]] const std::vector<mpz_class>& weights() const { return weights_; }
  [[nodiscard]] const mpz_class& weight_denominator() const { return weight_denominator_; }
  /// For Euclidean distances, the resolution that the points state, or else the default one.
  [[nodiscard]] const std::optional<Rational>& resolution() const { return resolution_; }
  /// A common denominator of all costs.
  [[nodiscard]] const mpz_class& denominator() const { return denominator_; }
  /// Sets `value` to the cell's cost times `denominator`.
  void numerator(const Cell& cell, mpz_class& value) const;
  /// The same for the part of the cost that comes from the pairs of `axis` with each other axis.
  void numerator_at_axis(std::size_t axis, const Cell& cell, mpz_class& value) const;
  [[nodiscard]] Rational cost(const Cell& cell) const;
  /// The costs as one term for each pair of axes. Throws InputError if those tables would be past the limit.
  [[nodiscard]] std::vector<CostTerm> terms() const;

 private:
  [[nodiscard]] Rational default_resolution() const;
  [[nodiscard]] mpz_class numerator_by_sums(const Cell& cell) const;
  void add_pair(std::size_t first, std::size_t second, const Cell& cell, mpz_class& sum) const;

  Metric metric_;
  std::size_t dimension_;
  WholeCoordinates coordinates_;
  std::vector<mpz_class> weights_;
  mpz_class weight_denominator_;
  std::optional<Rational> resolution_;
  Rational half_steps_squared_;  // (2 / resolution)^2, for the whole coordinates
  mpz_class denominator_;
};

/// The points of the indices that are kept, by axis.
Points gathered(const Points& points, const std::vector<std::vector<std::size_t>>& kept);

}  // namespace axial
