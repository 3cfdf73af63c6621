// Exact pricing of cost terms, by bucket elimination. It gives the most violated cell of each slice of the axis that
// goes last. It works in integers if the costs have a short common denominator. Otherwise it works in fractions, which
// stay short because each sum has only one entry of each term.
#include "guided/pricing/elimination/buckets.hpp"
#include "guided/pricing/elimination/elimination.hpp"
#include "model/rationals.hpp"

namespace axial::guided {
namespace {

class ExactElimination final : public ExactPricer {
 public:
  ExactElimination(const Problem& problem, const EliminationOrder& order, const Tuning& tuning, Run& run)
      : problem_(problem),
        order_(order.axes),
        steps_(order.steps),
        scale_(short_denominator(problem.terms(), tuning.denominator_bits)),
        tuning_(tuning),
        run_(run) {
    for (const CostTerm& term : problem.terms()) {
      Rational largest;
      for (std::size_t k = 0; k < term.costs.size(); ++k) {
        largest = std::max<Rational>(largest, abs(term.costs.at(k).value_or(0)));
      }
      reach_ += largest.get_num() / largest.get_den() + 1;
    }
  }

  std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) override {
    return after_elimination(potentials, with_costs, [&](auto& buckets, const mpz_class& /*factor*/) {
      std::vector<Cell> cells;
      Cell cell(problem_.shape().size());
      const auto least = buckets.line(buckets.last_axis(), cell);
      for (std::size_t index = 0; index < least.size(); ++index) {
        if (least[index] >= 0) continue;
        cell[buckets.last_axis()] = index;
        buckets.complete(cell, 1);
        cells.push_back(cell);
      }
      return cells;
    });
  }

  std::vector<CostTerm> magnified(const ExactVector& potentials, double worst, double ceiling) override {
    if (steps_ > tuned::most_magnified_steps || !(worst > 0)) return {};
    return after_elimination(potentials, true, [&](auto& buckets, const mpz_class& factor) {
      const Rational unit = factor * Rational(worst);
      Rational share;  // left unreduced: it is only rounded
      return buckets.excesses(run_, [&](const auto& value) {
        const Rational exact = as_rational(value);
        share.get_num() = exact.get_num() * unit.get_den();
        share.get_den() = exact.get_den() * unit.get_num();
        return std::min(approximate(share), ceiling);
      });
    });
  }

 private:
  static Rational as_rational(const Integer& value) { return {value.to_mpz()}; }
  static Rational as_rational(const Rational& value) { return value; }

  /// Gives use(the buckets, the factor by which their numbers are too large).
  template <class Use>
  auto after_elimination(const ExactVector& potentials, bool with_costs, Use use)
      -> std::invoke_result_t<Use, Buckets<Integer>&, mpz_class> {
    const int weight = !with_costs ? 0 : problem_.sense() == Sense::maximize ? -1 : 1;
    if (!scale_) return eliminate(potentials, weight, 1, use, [](const Rational& value) { return value; });
    return eliminate(potentials, weight, *scale_, use, [](const Rational& whole) { return Integer(whole.get_num()); });
  }

  /// All numbers are multiplied by `scale` and the potentials' denominator, and then go through `convert`.
  template <class Use, class Convert, class Value = std::invoke_result_t<Convert, Rational>>
  auto eliminate(const ExactVector& potentials, int weight, const mpz_class& scale, Use use, Convert convert) {
    const mpz_class factor = scale * potentials.denominator.to_mpz();
    std::vector<Value> gains;
    Value forbidden = convert(Rational(reach_ * factor));  // makes any sum positive
    for (const Integer& potential : potentials.numerators) {
      gains.push_back(convert(Rational(-potential.to_mpz() * scale)));
      if (potential.sign() > 0) forbidden -= gains.back();
    }
    const Rational multiplier(factor * weight);
    Buckets<Value> buckets(problem_, order_, [&](std::size_t term, std::size_t position) {
      const Cost cost = problem_.terms()[term].costs.at(position);
      return cost ? convert(*cost * multiplier) : forbidden;
    });
    buckets.eliminate(gains, tuning_, run_);
    return use(buckets, factor);
  }

  const Problem& problem_;
  std::vector<std::size_t> order_;
  double steps_;
  std::optional<mpz_class> scale_;
  mpz_class reach_;  // more than the allowed entries of a cell can take off a sum
  Tuning tuning_;
  Run& run_;
};

}  // namespace

std::unique_ptr<ExactPricer> make_exact_elimination(const Problem& problem, const EliminationOrder& order,
                                                    const Tuning& tuning, Run& run) {
  return std::make_unique<ExactElimination>(problem, order, tuning, run);
}

}  // namespace axial::guided
