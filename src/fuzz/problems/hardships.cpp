#include "fuzz/problems/hardships.hpp"

#include <array>
#include <cmath>

#include "model/base/shape.hpp"
#include "model/storage/rationals.hpp"

namespace axial::fuzz {
namespace {

using gen::Choose;
using gen::Recipe;
using gen::Table;
using Role = Table::Role;

/// A kind of number: the range from which the recipe's whole numbers are drawn, and what each stands for.
struct Style {
  long least;
  long most;
  gen::Meaning meaning;
};

/// The last four bits give the exponent, and the others the digits.
Rational as_double(long value) {
  return std::ldexp(static_cast<double>(value >> 4), static_cast<int>(value & 15) - 60);
}

// A table holds one whole number k for each entry. Where a style needs two choices, such as a numerator and a
// denominator, it takes one from the quotient of k and the other from its remainder.
constexpr Style any_doubles{0, (1L << 57) - 1, as_double};
constexpr Style fractions{-119, 119, [](long k) { return ratio(k / 12, 1 + (std::abs(k) % 12)); }};

constexpr Style six_digits{-999'999, 999'999, nullptr};
constexpr Style some_near_64_bits{-999'999, 999'999,
                                  [](long k) { return Rational(k % 19 == 0 ? k * 4'000'000'000'000 : k); }};
constexpr Style three_decimals{0, 9999, [](long k) { return ratio(k, 1000); }};
constexpr Style huge_penalties{-9, 14, [](long k) { return k > 9 ? power_of_ten(32) : Rational(k); }};
constexpr Style huge_rewards{-12, 9, [](long k) { return k < -9 ? Rational(-power_of_ten(32)) : Rational(k); }};
constexpr Style equal_as_doubles{-9, 9, [](long k) { return Rational(1 + k * power_of_ten(-30)); }};
constexpr Style beyond_doubles{-39, 39, [](long k) { return Rational(k / 4 * power_of_ten(k % 4 == 0 ? 320 : -340)); }};
constexpr std::array cost_styles{six_digits,     some_near_64_bits, three_decimals,   fractions,     any_doubles,
                                 huge_penalties, huge_rewards,      equal_as_doubles, beyond_doubles};

constexpr Style small_fractions{0, 39, [](long k) { return ratio(k / 4, 1 + (std::abs(k) % 4)); }};
constexpr Style nearly_whole{0, 11,
                             [](long k) { return Rational(k / 3 + (k % 3 == 2 ? power_of_ten(-30) : Rational())); }};
constexpr Style some_huge{0, 23, [](long k) {
                            return Rational(k / 6 * power_of_ten(k % 6 == 4 ? 12 : k % 6 == 5 ? 30 : 0));
                          }};
constexpr std::array limit_styles{small_fractions, nearly_whole, some_huge, any_doubles};

constexpr Style small_grid{-2, 2, nullptr};
constexpr Style corners_of_a_cube{0, 1, nullptr};
constexpr Style apart_by_a_last_bit{0, 14, [](long k) { return Rational(k / 3 + k % 3 * power_of_ten(-16)); }};
constexpr Style nearer_than_doubles_tell{0, 14, [](long k) { return Rational(k / 3 + k % 3 * power_of_ten(-30)); }};
constexpr Style some_outliers{-35, 35, [](long k) { return Rational(k / 12 * power_of_ten(k % 12 == 0 ? 12 : 0)); }};
constexpr Style squares_overflow{-2, 2, [](long k) { return Rational(k * power_of_ten(200)); }};
constexpr Style squares_underflow{-2, 2, [](long k) { return Rational(k * power_of_ten(-200)); }};
constexpr std::array coordinate_styles{small_grid,    corners_of_a_cube,   fractions,
                                       any_doubles,   apart_by_a_last_bit, nearer_than_doubles_tell,
                                       some_outliers, squares_overflow,    squares_underflow};

/// Draws all tables with these roles anew, in one of the styles.
void restyle(Recipe& recipe, std::initializer_list<Role> roles, std::span<const Style> styles, const Choose& choose) {
  const Style& style = styles[choose(0, std::ssize(styles) - 1)];
  for (Table& table : recipe.tables) {
    if (std::ranges::find(roles, table.role) == roles.end()) continue;
    table.meaning = style.meaning;
    for (long& value : table.values) value = choose(style.least, style.most);
  }
}

/// Puts `replacement` in place of so many percent of the values of each table with this role.
void scatter(Recipe& recipe, Role role, long replacement, long percent, const Choose& choose) {
  for (Table& table : recipe.tables) {
    if (table.role != role) continue;
    for (long& value : table.values) value = chance(percent, choose) ? replacement : value;
  }
}

void harden_amounts(Recipe& recipe, const Choose& choose) {
  // Beside a huge load, doubles have few digits left after the point, or none.
  constexpr std::array<gen::Meaning, 4> loads{[](long) { return power_of_ten(-30); }, [](long) { return ratio(1, 7); },
                                              [](long) { return Rational(123'456'789); },
                                              [](long) { return power_of_ten(25); }};
  if (chance(12, choose)) gen::add_load(recipe, 1, choose).meaning = loads.at(choose(0, 3));
  if (chance(2, choose)) recipe.loads = {{recipe.loads[0].cell, 0}};
  if (chance(2, choose)) gen::add_table(recipe, Role::above, {0}, -1, 0, choose);  // The totals then differ.
}

void harden_limits(Recipe& recipe, const Choose& choose) {
  constexpr long above_all_loads = 1000;
  if (chance(33, choose)) restyle(recipe, {Role::below, Role::above, Role::capacity}, limit_styles, choose);
  if (chance(40, choose)) scatter(recipe, Role::below, above_all_loads, 100, choose);
  if (chance(33, choose)) scatter(recipe, Role::above, Table::missing, chance(50, choose) ? 30 : 100, choose);
  if (chance(33, choose)) scatter(recipe, Role::capacity, 0, 70, choose);
  if (chance(33, choose)) scatter(recipe, Role::capacity, -choose(1, 4), 25, choose);
  if (chance(33, choose)) recipe.added_to_total = choose(-3, 1);
}

void harden_points(Recipe& recipe, const Choose& choose) {
  const std::size_t axes = recipe.shape.size();
  recipe.metric = chance(60, choose) ? Metric::sqeuclidean : chance(40, choose) ? Metric::cityblock : Metric::euclidean;
  // Beside the default: one at which whole distances are halves, one that doubles do not see, and one above all
  // distances.
  const std::array<std::optional<Rational>, 7> resolutions{
      std::nullopt, Rational(1), Rational(2), ratio(2, 7), power_of_ten(-14), power_of_ten(-40), power_of_ten(210)};
  recipe.resolution = recipe.metric == Metric::euclidean
                          ? resolutions[static_cast<std::size_t>(choose(0, resolutions.size() - 1))]
                          : std::nullopt;
  if (chance(25, choose)) {
    for (std::size_t axis = 0; axis < axes; ++axis) gen::add_table(recipe, Role::coordinate, {axis}, -5, 5, choose);
  }
  const long layout = choose(0, 9);
  for (std::size_t k = 0; layout < 2 && k < recipe.tables.size(); ++k) {
    Table& table = recipe.tables[k];
    for (std::size_t index = 0; index < table.values.size(); ++index) {
      // All points lie on one line, or else the clouds lie far apart.
      if (layout == 0 && k >= axes) table.values[index] = 1 - (2 * recipe.tables[k - axes].values[index]);
      if (layout == 1) table.values[index] += static_cast<long>(table.axes[0]) * 1'000'000'000;
    }
  }
  if (layout > 2) restyle(recipe, {Role::coordinate}, coordinate_styles, choose);
  const long weighting = choose(0, 4);
  while (weighting < 2 && recipe.weights.size() < axes) {
    const long denominator = weighting == 0 ? 1 : chance(12, choose) ? 1'000'000'007 : 6;
    recipe.weights.push_back(ratio(choose(weighting, 4), denominator));
  }
}

}  // namespace

void add_hardships(Recipe& recipe, const Choose& choose) {
  if (recipe.family == gen::Family::points) harden_points(recipe, choose);
  if (chance(38, choose)) restyle(recipe, {Role::cost}, cost_styles, choose);
  if (chance(30, choose)) {
    const long percent = chance(67, choose) ? 20 : 60;
    scatter(recipe, Role::cost, Table::missing, recipe.has_one_table() ? percent : percent / 3, choose);
  }
  const bool gets_limits = recipe.family != gen::Family::limits && chance(33, choose);
  if (gets_limits) gen::add_limits(recipe, choose);
  if (gets_limits || recipe.family == gen::Family::limits) harden_limits(recipe, choose);
  harden_amounts(recipe, choose);
  recipe.maximizes = chance(20, choose);
}

}  // namespace axial::fuzz
