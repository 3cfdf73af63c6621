// The greatest value at risk at the level t is the greatest *floor* of the tails: the least sum of any scenario, where
// each risk takes only its highest share 1 - t. The least value at risk is the same for the negated risks.
//
// A floor is reached if the problem that forbids all lower sums has a plan. So the lower end of the interval is proved
// by a plan for the tails rounded down, and the upper end by Farkas's proof that the tails rounded up have none.
// Neither needs the simplex method, so both grids can be fine:
//
// - The rearrangement algorithm finds the plan.
// - The potentials are layers (layer_bound.hpp).
//
// If nothing was rounded and a gap is left, a bisection with exact solves closes it.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "axial/error.hpp"
#include "bounds/layer_bound.hpp"
#include "bounds/question.hpp"
#include "bounds/risks.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/rounding.hpp"
#include "model/whole.hpp"
#include "starts/outcome/rearrangement.hpp"

namespace axial::bounds {
namespace {

/// The rearranged matrix has at most the first number of rows, and the second of entries. A first guess takes the third
/// number of rows. If the probabilities have a small common denominator, a multiple of it near the fourth is enough.
constexpr std::size_t most_rows = 1 << 14;
constexpr std::size_t most_entries = 1'000'000;
constexpr std::size_t guessing_rows = 512;
constexpr std::size_t enough_exact_rows = 720;
/// Rounding moves a sum by up to a step for each risk. So a fine grid has this many outcomes for each risk, within
/// limits.
constexpr std::size_t fine_outcomes_per_risk = 1000;
constexpr std::size_t most_fine_outcomes = 16'000;
constexpr std::size_t fine_parts = 1200;
constexpr std::size_t most_fine_parts_in_all = 70'000;
/// The outcomes times the values of an exact grid that is solved.
constexpr double exact_floor_work = 1e7;
/// The grid for a refutation reaches a little past the guessed floor. If that is too little, its range is doubled up to
/// so many times.
constexpr std::size_t most_doublings = 12;

/// The costs that allow only the outcomes from `floor` on.
CostTable costs_from(std::uint64_t floor) {
  std::vector<double> costs(floor + 1, infinity);
  costs.back() = 0;
  return CostTable(std::move(costs));
}

std::uint64_t least_sum(const std::vector<Cell>& cells, const std::vector<std::vector<std::uint64_t>>& values) {
  std::uint64_t least = std::numeric_limits<std::uint64_t>::max();
  for (const Cell& cell : cells) {
    std::uint64_t sum = 0;
    for (std::size_t axis = 0; axis < cell.size(); ++axis) sum += values[axis][cell[axis]];
    least = std::min(least, sum);
  }
  return least;
}

class GreatestFloor {
 public:
  /// Each tail must have a lower end.
  GreatestFloor(std::vector<Risk> tails, const Question& question)
      : tails_(std::move(tails)),
        question_(question),
        run_(question.inquiry.run),
        fine_outcomes_(std::min(fine_outcomes_per_risk * tails_.size(), most_fine_outcomes)) {
    for (const Risk& tail : tails_) base_ += tail.stretches[0].low.value();
  }

  Finding find() && {
    const Rational range = guessed_range();
    rearrange(range);
    Rational top = range * 9 / 8;
    for (std::size_t attempt = 0; attempt < most_doublings && !refute(top); ++attempt) top *= 2;
    if (refuted_) close_gap(refuted_->grid);
    question_.inquiry.hand_over(plan_proof_.value());
    if (refuted_) question_.inquiry.hand_over(refuted_->proof);
    return std::move(finding_);
  }

 private:
  /// The proof that no scenarios have all their sums from `floor` on.
  struct Refutation {
    RiskGrid grid;
    std::uint64_t floor;
    Proof proof;
  };

  /// Frames of this length. A loss at the upper end takes any sum past a floor within it.
  [[nodiscard]] std::vector<Frame> frames_within(const Rational& range) const {
    std::vector<Frame> frames;
    for (const Risk& tail : tails_) {
      frames.push_back({tail.stretches[0].low.value(), tail.stretches[0].low.value() + range});
    }
    return frames;
  }

  [[nodiscard]] std::vector<Risk> in_rows(std::size_t rows) const {
    const std::vector<Rational> probabilities(rows, 1 / rational_of_unsigned(rows));
    return for_each_risk(tails_, [&](std::size_t k) { return cut_into(tails_[k], probabilities); });
  }

  /// About how far the greatest floor lies above the least sum of all. It is above 0.
  [[nodiscard]] Rational guessed_range() const {
    const auto rise = [](const Risk& risk, const Stretch& stretch) {
      return Rational(stretch.high.value_or(stretch.low.value()) - risk.stretches[0].low.value());
    };
    Rational unit;  // which keeps the doubles within their range
    for (const Risk& tail : tails_) unit = std::max(unit, rise(tail, tail.stretches.back()));
    if (unit == 0) return 1;
    std::vector<std::vector<double>> columns;
    double least_rise = 1;
    for (const Risk& rows : in_rows(guessing_rows)) {
      std::vector<double>& column = columns.emplace_back();
      for (const Stretch& row : rows.stretches) {
        if (column.emplace_back(share_of(rise(rows, row), unit)) > 0) least_rise = std::min(least_rise, column.back());
      }
    }
    double least = infinity;
    for (const Cell& places : guided::levelled(columns, run_)) {
      double sum = 0;
      for (std::size_t k = 0; k < places.size(); ++k) sum += columns[k][places[k]];
      least = std::min(least, sum);
    }
    return unit * std::max(least, least_rise);
  }

  [[nodiscard]] std::size_t row_count() const {
    const std::size_t most = std::min(most_rows, most_entries / tails_.size());
    mpz_class denominator = 1;
    for (const Risk& tail : tails_) {
      for (const Stretch& stretch : tail.stretches) {
        if ((denominator = lcm(denominator, stretch.probability.get_den())) > static_cast<unsigned long>(most)) {
          return most;
        }
      }
    }
    return denominator.get_ui() * std::max<std::size_t>(1, enough_exact_rows / denominator.get_ui());
  }

  /// Notes a plan of this problem, whose costs allow only the outcomes from `floor` on.
  void note_plan(Problem problem, Optimal answer, const Rational& step, std::uint64_t floor) {
    finding_.value.low = base_ + step * rational_of_unsigned(floor);
    finding_.probabilities = problem.marginals();
    finding_.dependence = answer.plan;
    plan_proof_.emplace(
        Proof{fmt::format("the tails, rounded down to steps of {}, have scenarios whose sums are all at least {} steps",
                          step.get_str(), floor),
              std::make_shared<const Problem>(std::move(problem)), Certificate(std::move(answer))});
  }

  // The rows of the matrix are the scenarios. Rows with the same value share an index. The problem states its total, so
  // that its plan need not be a vertex.
  void rearrange(const Rational& range) {
    const std::size_t rows = row_count();
    const Rational top = range * 9 / 8;
    const std::vector<Frame> frames = frames_within(top);
    const Rational finest = top / rational_of_unsigned(fine_outcomes_);
    const Rational step = common_step(tails_, frames, finest).value_or(round_step(finest));
    const std::vector<Risk> matrix = in_rows(rows);
    const std::vector<std::vector<double>> columns = for_each_risk(tails_, [&](std::size_t k) {
      std::vector<double> column;
      for (const Stretch& row : matrix[k].stretches) {
        column.push_back(floor_of((std::min(row.low.value(), frames[k].high) - frames[k].low) / step).get_d());
      }
      return column;
    });
    ProblemParts parts{.marginals = Marginals(columns.size()), .total = 1};
    std::vector<std::vector<std::uint64_t>> values(columns.size());
    std::vector<Cell> cells = guided::levelled(columns, run_);
    for (std::size_t k = 0; k < columns.size(); ++k) {
      for (auto first = columns[k].begin(); first != columns[k].end();) {
        const auto end = std::upper_bound(first, columns[k].end(), *first);
        values[k].push_back(static_cast<std::uint64_t>(*first));
        parts.marginals[k].push_back(ratio(end - std::exchange(first, end), static_cast<long>(rows)));
      }
      for (Cell& cell : cells) {
        cell[k] = static_cast<std::size_t>(
            std::ranges::lower_bound(values[k], static_cast<std::uint64_t>(columns[k][cell[k]])) - values[k].begin());
      }
    }
    const std::uint64_t floor = least_sum(cells, values);
    std::map<Cell, long> counts;
    for (Cell& cell : cells) ++counts[std::move(cell)];
    Optimal answer{.potentials = zero_potentials(shape_of(values)), .total_potential = 0};
    answer.plan.reserve(counts.size());
    for (const auto& [cell, count] : counts) answer.plan.push_back({cell, ratio(count, static_cast<long>(rows))});
    parts.outcome = {OutcomeCosts::Of::sum, std::move(values), costs_from(floor)};
    note_plan(Problem::from_parts(std::move(parts)), std::move(answer), step, floor);
  }

  static Problem with_floor(const RiskGrid& grid, std::uint64_t floor) {
    return grid.problem(&Part::high, OutcomeCosts::Of::sum, costs_from(floor), Sense::minimize);
  }

  void note_refutation(RiskGrid grid, std::uint64_t floor, Certificate proof) {
    finding_.value.high = base_ + grid.step * rational_of_unsigned(floor - 1);
    Proof evidence{
        fmt::format("the tails, rounded up to steps of {}, have no scenarios whose sums are all at least {} steps",
                    grid.step.get_str(), floor),
        std::make_shared<const Problem>(with_floor(grid, floor)), std::move(proof)};
    refuted_.emplace(Refutation{std::move(grid), floor, std::move(evidence)});
  }

  /// Tries to refute a floor up to `top` above the least sum.
  bool refute(const Rational& top) {
    const std::size_t parts =
        question_.parts > 0 ? question_.parts : std::min(fine_parts, most_fine_parts_in_all / tails_.size());
    RiskGrid grid(tails_, frames_within(top), top, {parts, fine_outcomes_, question_.parts > 0 ? 0 : exact_floor_work});
    const std::optional<Layers> layers = best_layers(grid, ceiling_of(top / grid.step).get_si(), run_);
    if (!layers) return false;
    Infeasible proof = layers->proof(grid);
    note_refutation(std::move(grid), static_cast<std::uint64_t>(layers->floor()), std::move(proof));
    return true;
  }

  void close_gap(const RiskGrid grid) {  // NOLINT(performance-unnecessary-value-param): `refuted_` changes meanwhile
    std::uint64_t reached = floor_of((finding_.value.low.value() - base_) / grid.step).get_ui();
    // A value from the refuted floor on is as good as any higher one, so its rounding does not matter.
    std::size_t values = 0;
    for (const std::vector<Part>& own : grid.parts) {
      values += own.size();
      if (std::ranges::any_of(
              own, [&](const Part& part) { return part.low != part.high && part.low + 1 < refuted_.value().floor; })) {
        return;
      }
    }
    if (static_cast<double>(values) * static_cast<double>(refuted_.value().floor) > exact_floor_work) return;
    while (reached + 1 < refuted_.value().floor) {
      const std::uint64_t middle = std::midpoint(reached, refuted_.value().floor);
      Problem problem = with_floor(grid, middle);
      Certificate certificate = question_.inquiry.solve(problem, nullptr).certificate;
      if (auto* answer = std::get_if<Optimal>(&certificate)) {
        note_plan(std::move(problem), std::move(*answer), grid.step, reached = middle);
      } else {
        note_refutation(grid, middle, std::move(certificate));
      }
    }
  }

  std::vector<Risk> tails_;
  const Question& question_;
  Run& run_;
  std::size_t fine_outcomes_;
  Rational base_;  // the least sum of all
  Finding finding_;
  std::optional<Proof> plan_proof_;
  std::optional<Refutation> refuted_;
};

/// Gives the scenarios of the tails their share 1 - level, and adds one scenario for all that lies below.
void add_rest(Finding& finding, const Rational& level) {
  for (std::vector<Rational>& probabilities : finding.probabilities) {
    for (Rational& probability : probabilities) probability *= 1 - level;
    probabilities.insert(probabilities.begin(), level);
  }
  for (auto& [cell, amount] : finding.dependence) {
    for (std::size_t& index : cell) ++index;
    amount *= 1 - level;
  }
  finding.dependence.push_back({Cell(finding.probabilities.size()), level});
}

void negate(Finding& finding) {
  std::swap(finding.value.low, finding.value.high);
  for (Limit* end : {&finding.value.low, &finding.value.high}) {
    if (*end) **end = -**end;
  }
  for (std::vector<Rational>& probabilities : finding.probabilities) std::ranges::reverse(probabilities);
  for (auto& [cell, amount] : finding.dependence) {
    for (std::size_t k = 0; k < cell.size(); ++k) cell[k] = finding.probabilities[k].size() - 1 - cell[k];
  }
}

}  // namespace

Finding value_at_risk(const Question& question) {
  const bool is_least = question.sense == Sense::minimize;
  const Rational level = is_least ? Rational(1 - question.level) : question.level;
  std::vector<Risk> tails = for_each_risk(question.risks, [&](std::size_t k) {
    Risk tail = tail_of(is_least ? negated(question.risks[k]) : question.risks[k], level);
    if (tail.stretches[0].low) return tail;
    throw InputError(fmt::format("risks[{}] needs a quantile at the level {} or {}", k, decimal_text(question.level),
                                 is_least ? "above" : "below"));
  });
  Finding finding = GreatestFloor(std::move(tails), question).find();
  add_rest(finding, level);
  if (is_least) negate(finding);
  return finding;
}

}  // namespace axial::bounds
