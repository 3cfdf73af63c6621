// Exact pricing of cost terms, by bucket elimination. It gives the most violated cell of each slice of the axis that
// goes last. It works in integers if the costs have a short common denominator. Otherwise it works in fractions, which
// stay short because each sum has only one entry of each term.
#include "guided/pricing/buckets.hpp"
#include "guided/pricing/elimination.hpp"
#include "model/rationals.hpp"

namespace axial::guided {
namespace {

class ExactElimination final : public ExactPricer {
 public:
  ExactElimination(const Problem& problem, const EliminationOrder& order, const Tuning& tuning, Run& run)
      : problem_(problem),
        order_(order.axes),
        scale_(short_denominator(problem.terms(), tuning.denominator_bits)),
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
    const int weight = !with_costs ? 0 : problem_.sense() == Sense::maximize ? -1 : 1;
    if (!scale_) return violated_in(potentials, weight, 1, [](const Rational& value) { return value; });
    return violated_in(potentials, weight, *scale_, [](const Rational& whole) { return Integer(whole.get_num()); });
  }

 private:
  /// All numbers are multiplied by `scale` and the potentials' denominator, and then go through `convert`.
  template <class Convert, class Value = std::invoke_result_t<Convert, Rational>>
  std::vector<Cell> violated_in(const ExactVector& potentials, int weight, const mpz_class& scale, Convert convert) {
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
    buckets.eliminate(gains, [&] { run_.heartbeat(); });

    std::vector<Cell> cells;
    Cell cell(problem_.shape().size());
    const std::vector<Value> least = buckets.line(buckets.last_axis(), cell);
    for (std::size_t index = 0; index < least.size(); ++index) {
      if (least[index] >= 0) continue;
      cell[buckets.last_axis()] = index;
      buckets.complete(cell, 1);
      cells.push_back(cell);
    }
    return cells;
  }

  const Problem& problem_;
  std::vector<std::size_t> order_;
  std::optional<mpz_class> scale_;
  mpz_class reach_;  // more than the allowed entries of a cell can take off a sum
  Run& run_;
};

}  // namespace

std::unique_ptr<ExactPricer> make_exact_elimination(const Problem& problem, const EliminationOrder& order,
                                                    const Tuning& tuning, Run& run) {
  return std::make_unique<ExactElimination>(problem, order, tuning, run);
}

}  // namespace axial::guided
