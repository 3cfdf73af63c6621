// Prices cost terms without visiting the cells. An order that ends with axis l gives the best cell of each of l's
// slices, so there is one order for each axis where that is affordable.
#include "guided/pricing/buckets.hpp"
#include "guided/pricing/elimination_order.hpp"
#include "guided/pricing/pricer.hpp"
#include "guided/pricing/slice_best.hpp"
#include "model/rationals.hpp"

namespace axial::guided {
namespace {

constexpr double most_entries = 2e7;

class EliminationPricer final : public Pricer {
 public:
  EliminationPricer(const FloatCosts& costs, EliminationOrder best, Run& run)
      : problem_(costs.problem()), offsets_(axis_offsets(problem_.shape())), best_(std::move(best)), run_(run) {
    double entries = 0;
    const auto add = [&](const EliminationOrder& order) {
      orders_.emplace_back(problem_, order.axes,
                           [&](std::size_t term, std::size_t position) { return costs.entry(term, position); });
      steps_ += order.steps;
      entries += order.entries;
    };
    add(best_);
    for (std::size_t axis = 0; axis < problem_.shape().size(); ++axis) {
      if (axis == best_.axes.back()) continue;
      const EliminationOrder order = elimination_order(problem_, axis);
      if (order.steps <= 4 * best_.steps && entries + order.entries <= most_entries) add(order);
    }
  }

  [[nodiscard]] double steps() const override { return steps_; }

  Offer offer(const std::vector<double>& potentials, std::size_t per_slice, double threshold) override {
    std::vector<double> gains(potentials.size());
    std::ranges::transform(potentials, gains.begin(), std::negate());
    std::vector<std::vector<double>> least(orders_.size());
    std::vector<std::vector<Cell>> cells(orders_.size());
    const std::size_t orders_per_task = steps_ > 2e5 ? 1 : orders_.size();
    run_.parallel_for(orders_.size() / orders_per_task, [&](std::size_t task) {
      for (std::size_t k = task; k < task + orders_per_task; ++k) {
        orders_[k].eliminate(gains, [] {});
        least[k] = orders_[k].line(orders_[k].last_axis(), Cell(problem_.shape().size()));
        cells[k] = best_cells(orders_[k], least[k], per_slice, threshold);
      }
    });
    Offer offer{{}, std::vector<double>(potentials.size(), *std::ranges::min_element(least[0]))};
    for (std::size_t k = 0; k < orders_.size(); ++k) {
      std::ranges::copy(least[k], &offer.slice_least[offsets_[orders_[k].last_axis()]]);
      std::ranges::move(cells[k], std::back_inserter(offer.cells));
    }
    return offer;
  }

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
    Buckets<Integer> buckets(problem_, best_.axes, [&](std::size_t term, std::size_t position) {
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
  /// For each index of the last axis, the best cells that differ in the axis before it.
  std::vector<Cell> best_cells(Buckets<double>& buckets, const std::vector<double>& least, std::size_t per_slice,
                               double threshold) const {
    std::vector<Cell> cells;
    Cell cell(problem_.shape().size());
    for (std::size_t index = 0; per_slice > 0 && index < least.size(); ++index) {
      if (!(least[index] < threshold)) continue;
      cell[buckets.last_axis()] = index;
      const std::vector<double> sums = buckets.line(buckets.second_last_axis(), cell);
      const double lowest = *std::ranges::min_element(sums);
      SliceBest best(1, per_slice, threshold);
      for (std::size_t other = 0; other < sums.size(); ++other) {
        best.consider(0, sums[other] - lowest + least[index], other);
      }
      for (const std::uint64_t other : best.items()) {
        cell[buckets.second_last_axis()] = other;
        buckets.complete(cell, 2);
        cells.push_back(cell);
      }
    }
    return cells;
  }

  const Problem& problem_;
  std::vector<std::size_t> offsets_;
  EliminationOrder best_;
  Run& run_;
  std::vector<Buckets<double>> orders_;
  double steps_ = 0;
};

}  // namespace

std::unique_ptr<Pricer> make_elimination_pricer(const FloatCosts& costs, double most_steps, Run& run) {
  EliminationOrder order = elimination_order(costs.problem());
  if (order.steps > most_steps || order.entries > most_entries) return nullptr;
  return std::make_unique<EliminationPricer>(costs, std::move(order), run);
}

}  // namespace axial::guided
