// The conditions of checker.cpp on an optimal plan for a small matrix, in guarded integers of 128 bits.
//
// The marginals and the amounts come onto one denominator D, and the potentials onto another, E = q 2^k with an odd q.
// A cost c is a machine number, so c E is q times the integer c 2^k wherever that is whole. In place of computing the
// plan's cost, this route requires that each cell of the plan is tight. The cost is then the weight of all potentials,
// and as those of the first axis weigh 0, it is the weight of π.
#include "check/small/certificate.hpp"

#include <array>
#include <cmath>

#include "check/arithmetic/short_int.hpp"
#include "check/small/units.hpp"

namespace axial::checker {
namespace {

/// On more cells, the vector code and the threads of the general scan are faster.
constexpr std::size_t most_short_cells = 1 << 15;

/// It copies digits, so that no result depends on GMP's arithmetic.
Int128 short_of(const mpz_class& value) {
  const mp_limb_t high = mpz_getlimbn(value.get_mpz_t(), 1);
  if (mpz_size(value.get_mpz_t()) > 2 || high >> (potential_bits - 64) != 0) throw Overflow();
  return sgn(value) * (Int128{high} << 64 | mpz_getlimbn(value.get_mpz_t(), 0));
}

Int128 short_product(Int128 left, Int128 right) {
  if (__builtin_mul_overflow(left, right, &left) || !is_short(left)) throw Overflow();
  return left;
}

/// Both numbers must be positive. Most fit 64 bits, which the processor divides several times as fast.
Int128 quotient(Int128 left, Int128 right) {
  if ((left | right) >> 64 != 0) return left / right;
  return static_cast<std::uint64_t>(left) / static_cast<std::uint64_t>(right);
}

/// The least common denominator of some fractions.
struct Denominator {
  void include(const Rational& fraction) {
    const Int128 own = short_of(fraction.get_den());
    if (own <= 0) throw Overflow();
    if (own == value || own == 1 || quotient(value, own) * own == value) return;
    Int128 divisor = own;  // Euclid's algorithm makes it the greatest common one.
    for (Int128 rest = value % own; rest != 0;) rest = std::exchange(divisor, rest) % rest;
    value = short_product(value, own / divisor);
  }

  /// The fraction must have been included.
  [[nodiscard]] Int128 numerator_of(const Rational& fraction) const {
    const Int128 own = short_of(fraction.get_den());
    const Int128 numerator = short_of(fraction.get_num());
    return own == value ? numerator : short_product(numerator, quotient(value, own));
  }

  Int128 value = 1;
};

/// An index of the problem, with its numbers as numerators over D and E.
struct Index {
  Int128 lacking;    // its marginal, less what the plan has given it so far
  Int128 potential;  // with the sign of a minimum
  double bound;      // at least the potential's value, as `bound_above` promises
};

class ShortCheck {
 public:
  ShortCheck(const Problem& problem, const Optimal& claim)
      : problem_(problem), claim_(claim), sign_(problem.sense() == Sense::maximize ? -1 : 1) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      for (const Rational& marginal : problem.marginals()[axis]) of_amounts_.include(marginal);
      for (const Rational& potential : claim.potentials[axis]) of_potentials_.include(potential);
    }
    for (const PlanEntry& entry : claim.plan) of_amounts_.include(entry.amount);
    for (odd_part_ = of_potentials_.value; (odd_part_ & 1) == 0; odd_part_ >>= 1) --exponent_;
  }

  bool holds(std::span<const double> costs) { return weights_hold() && plan_holds(costs) && cells_hold(costs); }

 private:
  /// Reads the indices. The potentials of the first axis must weigh 0, and π must weigh the objective.
  bool weights_hold() {
    const double unit = 1 / static_cast<double>(of_potentials_.value);
    std::array<Int128, 2> weights{};
    for (std::size_t axis = 0; axis < 2; ++axis) {
      indices_[axis].reserve(problem_.shape()[axis]);
      for (std::size_t index = 0; index < problem_.shape()[axis]; ++index) {
        const Int128 marginal = of_amounts_.numerator_of(problem_.marginals()[axis][index]);
        const Int128 potential = of_potentials_.numerator_of(claim_.potentials[axis][index]);
        indices_[axis].push_back({marginal, sign_ * potential, bound_above(sign_ * potential, unit)});
        if (!is_short(weights[axis] += short_product(marginal, potential))) return false;
      }
    }
    Denominator of_objective{short_product(of_amounts_.value, of_potentials_.value)};
    const Int128 product = of_objective.value;
    of_objective.include(claim_.objective);
    return weights[0] == 0 && of_objective.value == product &&
           weights[1] == of_objective.numerator_of(claim_.objective);
  }

  /// Whether its cells rise and are tight, and its amounts are positive and meet the axial sums.
  bool plan_holds(std::span<const double> costs) {
    const Cell* previous = nullptr;
    for (const auto& [cell, fraction] : claim_.plan) {
      if (!std::ranges::equal(cell, problem_.shape(), std::less()) || (previous != nullptr && *previous >= cell)) {
        return false;
      }
      previous = &cell;
      const Int128 amount = of_amounts_.numerator_of(fraction);
      Index& first = indices_[0][cell[0]];
      Index& second = indices_[1][cell[1]];
      if (amount <= 0 || (first.lacking -= amount) < 0 || (second.lacking -= amount) < 0) return false;
      const std::vector<std::size_t>& axes = problem_.parts().terms[0].axes;
      const double cost = costs[cell[axes[0]] * problem_.shape()[axes[1]] + cell[axes[1]]];
      const std::optional<Units> units = units_of(sign_ * cost, exponent_);
      if (!units || !units->is_exact || short_product(units->floor, odd_part_) != first.potential + second.potential) {
        return false;
      }
    }
    const auto is_met = [](const Index& index) { return index.lacking == 0; };
    return std::ranges::all_of(indices_[0], is_met) && std::ranges::all_of(indices_[1], is_met);
  }

  /// Whether the potentials bound the cost of every allowed cell.
  [[nodiscard]] bool cells_hold(std::span<const double> costs) const {
    const std::vector<std::size_t>& axes = problem_.parts().terms[0].axes;
    auto entry = costs.begin();
    for (const Index& row : indices_[axes[0]]) {
      for (const Index& column : indices_[axes[1]]) {
        const double cost = *entry++;
        if (sign_ * cost >= row.bound + column.bound || cost == std::numeric_limits<double>::infinity()) continue;
        const std::optional<Units> units = units_of(sign_ * cost, exponent_);
        if (!units || short_product(units->floor, odd_part_) < row.potential + column.potential) return false;
      }
    }
    return true;
  }

  const Problem& problem_;
  const Optimal& claim_;
  int sign_;
  Denominator of_amounts_;     // D
  Denominator of_potentials_;  // E
  Int128 odd_part_ = 1;        // q
  int exponent_ = 0;           // -k
  std::array<std::vector<Index>, 2> indices_;
};

/// Empty unless doubles hold all entries exactly.
template <class Value>
std::optional<std::vector<double>> exact_doubles(std::span<const Value> entries) {
  if constexpr (std::is_same_v<Value, PackedCost>) {
    return std::nullopt;
  } else {
    std::vector<double> costs(entries.size());
    std::ranges::transform(entries, costs.begin(), [](Value entry) { return static_cast<double>(widened(entry)); });
    const auto may_be_rounded = [](double cost) { return std::abs(cost) >= 0x1p53; };
    if (std::is_same_v<Value, std::int64_t> && std::ranges::any_of(costs, may_be_rounded)) return std::nullopt;
    return costs;
  }
}

bool has_short_form(const Problem& problem, const Optimal& claim) {
  const Shape& shape = problem.shape();
  const std::vector<CostTerm>& terms = problem.parts().terms;
  return problem.is_plain() && shape.size() == 2 && terms.size() == 1 && terms[0].axes.size() == 2 &&
         terms[0].costs.size() <= most_short_cells && !claim.perturbed_plan && !claim.total_potential &&
         claim.tree.steps() == 0 && claim.plan.size() < shape[0] + shape[1] &&
         std::ranges::equal(claim.potentials, shape, {}, std::ranges::size) &&
         // This only spares an attempt that would overflow.
         mpz_size(claim.objective.get_den_mpz_t()) + mpz_size(claim.objective.get_num_mpz_t()) <= 4;
}

}  // namespace

bool accepts_in_short_integers(const Problem& problem, const Certificate& certificate) {
  const auto* claim = std::get_if<Optimal>(&certificate);
  if (claim == nullptr || !has_short_form(problem, *claim)) return false;
  const auto costs = std::visit([](auto entries) { return exact_doubles(entries); },
                                CostStorage::of(problem.parts().terms[0].costs).values);
  try {
    return costs && ShortCheck(problem, *claim).holds(*costs);
  } catch (const Overflow&) {
    return false;
  }
}

}  // namespace axial::checker
