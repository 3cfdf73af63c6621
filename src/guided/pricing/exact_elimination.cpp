// Exact pricing of cost terms: bucket elimination in integers, with all costs and potentials on one denominator.
// It gives the most violated cell of each slice of the axis that goes last.
#include "guided/pricing/buckets.hpp"
#include "guided/pricing/elimination.hpp"
#include "model/rationals.hpp"

namespace axial::guided {
namespace {

class ExactElimination final : public ExactPricer {
 public:
  ExactElimination(const Problem& problem, const EliminationOrder& order, Run& run)
      : problem_(problem), order_(order.axes), run_(run) {}

  std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) override {
    const auto& terms = problem_.terms();
    CommonDenominator scale;
    Rational reach = 1;  // more than any allowed entries can take off a sum
    for (const auto& term : terms) {
      Rational largest;
      for (std::size_t k = 0; with_costs && k < term.costs.size(); ++k) {
        const Rational cost = abs(term.costs.at(k).value_or(0));
        scale.add(cost);
        largest = std::max(largest, cost);
      }
      reach += largest;
    }
    std::vector<Integer> gains;
    Integer forbidden = Integer(scale.numerator_of(reach)) * potentials.denominator;  // makes any sum positive
    for (const Integer& potential : potentials.numerators) {
      gains.push_back(potential * Integer(mpz_class(-scale.value())));
      if (gains.back().sign() < 0) forbidden -= gains.back();
    }
    const Integer factor = potentials.denominator * (!with_costs ? 0 : problem_.sense() == Sense::maximize ? -1 : 1);
    Buckets<Integer> buckets(problem_, order_, [&](std::size_t term, std::size_t position) {
      const Cost cost = terms[term].costs.at(position);
      return cost ? Integer(scale.numerator_of(*cost)) * factor : forbidden;
    });
    buckets.eliminate(gains, [&] { run_.heartbeat(); });

    std::vector<Cell> cells;
    Cell cell(problem_.shape().size());
    const std::vector<Integer> least = buckets.line(buckets.last_axis(), cell);
    for (std::size_t index = 0; index < least.size(); ++index) {
      if (least[index].sign() >= 0) continue;
      cell[buckets.last_axis()] = index;
      buckets.complete(cell, 1);
      cells.push_back(cell);
    }
    return cells;
  }

 private:
  const Problem& problem_;
  std::vector<std::size_t> order_;
  Run& run_;
};

}  // namespace

std::unique_ptr<ExactPricer> make_exact_elimination(const Problem& problem, const EliminationOrder& order, Run& run) {
  return std::make_unique<ExactElimination>(problem, order, run);
}

}  // namespace axial::guided
