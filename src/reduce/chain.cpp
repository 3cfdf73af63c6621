#include "reduce/chain.hpp"

#include <algorithm>
#include <map>

#include "model/base/limits.hpp"
#include "model/base/predicates.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/storage/rounding.hpp"
#include "model/storage/tables.hpp"
#include "reduce/balance.hpp"
#include "reduce/blocks.hpp"

namespace axial {
namespace {

class Chain {
 public:
  static std::optional<Chain> of(const Problem& problem);

  [[nodiscard]] Problem on_two_axes() const;
  /// For `on_two_axes`.
  [[nodiscard]] Hint translated(const Hint& hint) const;
  /// Turns a certificate of `on_two_axes` into one of the chain.
  [[nodiscard]] Certificate restored(const Certificate& certificate) const;

 private:
  Chain(const Problem& problem, std::vector<std::size_t> axes, std::vector<const CostTerm*> stages);

  void add_marginals(ProblemParts& parts) const;
  void add_cells(ProblemParts& parts) const;
  [[nodiscard]] Potentials potentials_from(const Potentials& two, const Limit& total_potential) const;
  [[nodiscard]] Plan plan_from(const Plan& two) const;
  [[nodiscard]] std::size_t column_of(std::size_t row) const { return row - rows_[1]; }

  const Problem& problem_;
  Balance balance_;                      // gives every index a finite max
  std::vector<std::size_t> axes_;        // in their order along the chain
  std::vector<const CostTerm*> stages_;  // the term between each two neighbouring axes
  std::vector<std::size_t> rows_;        // the first row of each of `axes_`, as if the last had rows too
};

std::optional<Chain> Chain::of(const Problem& problem) {
  const std::vector<CostTerm>& terms = problem.parts().terms;
  const std::size_t count = problem.shape().size();
  if (count < 3 || terms.size() + 1 != count || !has_ranges(problem)) return std::nullopt;
  std::vector<std::size_t> links(count);
  std::uint64_t cells = 0;
  for (const CostTerm& term : terms) {
    if (term.axes.size() != 2) return std::nullopt;
    for (const std::size_t axis : term.axes) ++links[axis];
    cells += term.costs.size() + problem.shape()[term.axes[0]] + problem.shape()[term.axes[1]];
  }
  if (std::ranges::max(links) > 2 || cells > limits::listed_cells) return std::nullopt;
  std::vector axes{static_cast<std::size_t>(std::ranges::min_element(links) - links.begin())};
  std::vector<const CostTerm*> stages;
  while (axes.size() < count) {
    const auto next = std::ranges::find_if(terms, [&](const CostTerm& term) {
      return std::ranges::count(term.axes, axes.back()) > 0 && (stages.empty() || &term != stages.back());
    });
    if (next == terms.end()) return std::nullopt;
    axes.push_back(next->axes[next->axes[0] == axes.back() ? 1 : 0]);
    stages.push_back(&*next);
  }
  return Chain(problem, std::move(axes), std::move(stages));
}

Chain::Chain(const Problem& problem, std::vector<std::size_t> axes, std::vector<const CostTerm*> stages)
    : problem_(problem), balance_(problem), axes_(std::move(axes)), stages_(std::move(stages)), rows_{0} {
  for (const std::size_t axis : axes_) rows_.push_back(rows_.back() + problem.shape()[axis]);
}

Problem Chain::on_two_axes() const {
  ProblemParts parts{.marginals = Marginals(2), .maxima = {{}, {}}, .sense = problem_.sense()};
  add_marginals(parts);
  add_cells(parts);
  return Problem::from_parts(std::move(parts));
}

void Chain::add_marginals(ProblemParts& parts) const {
  parts.total = problem_.parts().total;
  for (std::size_t k = 0; k < axes_.size(); ++k) {
    const bool sends = k + 1 < axes_.size();
    const bool receives = k > 0;
    for (std::size_t index = 0; index < problem_.shape()[axes_[k]]; ++index) {
      const Rational& most = balance_.marginals()[axes_[k]][index];
      for (std::size_t side = sends ? 0 : 1; side < (receives ? 2U : 1U); ++side) {
        parts.marginals[side].push_back(sends && receives ? most : problem_.marginals()[axes_[k]][index]);
        parts.maxima[side].emplace_back(most);
      }
      if (sends && receives && parts.total) *parts.total += most;
    }
  }
}

void Chain::add_cells(ProblemParts& parts) const {
  std::vector<std::uint32_t> indices;
  const auto add = [&](std::size_t row, std::size_t column) {
    indices.push_back(static_cast<std::uint32_t>(row));
    indices.push_back(static_cast<std::uint32_t>(column));
  };
  std::vector<CostTable> tables;
  for (std::size_t k = 0; k < stages_.size(); ++k) {
    const CostTerm& term = *stages_[k];
    const bool is_forward = term.axes[0] == axes_[k];
    for (std::size_t i = 0; i < problem_.shape()[term.axes[0]]; ++i) {
      for (std::size_t j = 0; j < problem_.shape()[term.axes[1]]; ++j) {
        add(rows_[k] + (is_forward ? i : j), column_of(rows_[k + 1] + (is_forward ? j : i)));
      }
    }
    tables.push_back(term.costs);
  }
  const std::size_t routes = indices.size() / 2;
  std::vector<Limit> widths;
  for (std::size_t k = 1; k < stages_.size(); ++k) {
    for (std::size_t row = rows_[k]; row < rows_[k + 1]; ++row) {
      add(row, column_of(row));
      widths.push_back(balance_.capacity(balance_.spare_cell(axes_[k], row - rows_[k])));
    }
  }
  parts.cells = CellList(2, std::move(indices));
  parts.costs = concatenated(tables, widths.size());
  if (std::ranges::none_of(widths, holds_value)) return;
  std::vector<std::uint32_t> sources(routes, no_entry);
  for (std::uint32_t k = 0; k < widths.size(); ++k) sources.push_back(k);
  parts.capacities = gathered(CostTable(widths), sources);
}

// A cell is a path through the stages, and the dual constraints of its routes add up to its own. But the cell's
// constraint has the total's potential only once.
Potentials Chain::potentials_from(const Potentials& two, const Limit& total_potential) const {
  Potentials potentials(axes_.size());
  for (std::size_t k = 0; k < axes_.size(); ++k) {
    for (std::size_t row = rows_[k]; row < rows_[k + 1]; ++row) {
      Rational& potential = potentials[axes_[k]].emplace_back();
      if (k + 1 < axes_.size()) potential += two[0][row];
      if (k > 0) potential += two[1][column_of(row)];
      if (k > 0 && k + 1 < axes_.size() && total_potential) potential += *total_potential;
    }
  }
  return potentials;
}

Plan Chain::plan_from(const Plan& two) const {
  std::vector<Plan> by_stage(stages_.size());
  for (const auto& [pair, amount] : two) {
    const std::size_t head = pair[1] + rows_[1];
    if (head == pair[0]) continue;
    const auto k = static_cast<std::size_t>(std::ranges::upper_bound(rows_, pair[0]) - rows_.begin() - 1);
    Cell cell(axes_.size());
    cell[axes_[k]] = pair[0] - rows_[k];
    cell[axes_[k + 1]] = head - rows_[k + 1];
    by_stage[k].push_back({std::move(cell), amount});
  }
  Plan plan = std::move(by_stage[0]);
  for (std::size_t k = 1; k < by_stage.size(); ++k) {
    plan = joined_along(axes_[k], problem_.shape()[axes_[k]], {std::move(plan), std::move(by_stage[k])});
  }
  return plan;
}

Certificate Chain::restored(const Certificate& certificate) const {
  if (const auto* answer = std::get_if<Optimal>(&certificate)) {
    return Optimal{.plan = plan_from(answer->plan),
                   .potentials = potentials_from(answer->potentials, answer->total_potential),
                   .total_potential = answer->total_potential};
  }
  const auto& two = std::get<Infeasible>(certificate);
  Infeasible proof{potentials_from(two.potentials, two.total_potential), two.total_potential};
  balance_.drop_cut_limits(proof);
  return proof;
}

// An inner place's potential is the sum of its row's and its column's. Stage by stage, each column gets the highest
// potential that the rows before it allow, and the place's row gets the rest.
Hint Chain::translated(const Hint& hint) const {
  const Shape& shape = problem_.shape();
  const std::vector<std::size_t> offsets = axis_offsets(shape);
  const std::size_t row_count = rows_[stages_.size()];
  const int sign = problem_.sense() == Sense::maximize ? -1 : 1;
  Hint two{std::vector<double>(row_count + column_of(rows_.back()), infinity)};
  std::copy_n(&hint.potentials[offsets[axes_[0]]], shape[axes_[0]], two.potentials.begin());
  for (std::size_t k = 0; k < stages_.size(); ++k) {
    const std::size_t next = axes_[k + 1];
    double* const columns = &two.potentials[row_count + column_of(rows_[k + 1])];
    const std::vector<double> costs = approximations(stages_[k]->costs);
    const std::vector<std::size_t> strides = strides_of(stages_[k]->axes, shape);
    for (std::size_t i = 0; i < shape[axes_[k]]; ++i) {
      for (std::size_t j = 0; j < shape[next]; ++j) {
        const double cost = costs[i * strides[axes_[k]] + j * strides[next]];
        if (cost < infinity) columns[j] = std::min(columns[j], sign * cost - two.potentials[rows_[k] + i]);
      }
    }
    for (std::size_t j = 0; j < shape[next]; ++j) {
      const double own = hint.potentials[offsets[next] + j];
      if (k + 1 == stages_.size() || columns[j] == infinity) columns[j] = own;
      if (k + 1 < stages_.size()) two.potentials[rows_[k + 1] + j] = own - columns[j];
    }
  }
  std::map<Cell, double> amounts;
  for (std::size_t k = 1; k < stages_.size(); ++k) {
    for (std::size_t row = rows_[k]; row < rows_[k + 1]; ++row) {
      amounts[{row, column_of(row)}] = approximate(balance_.marginals()[axes_[k]][row - rows_[k]]);
    }
  }
  for (std::size_t entry = 0; entry < hint.cells.size(); ++entry) {
    for (std::size_t k = 0; k < stages_.size(); ++k) {
      const std::size_t row = rows_[k] + hint.cells[entry][axes_[k]];
      amounts[{row, column_of(rows_[k + 1] + hint.cells[entry][axes_[k + 1]])}] += hint.amounts[entry];
      if (k > 0) amounts[{row, column_of(row)}] -= hint.amounts[entry];
    }
  }
  for (const auto& [cell, amount] : amounts) {
    if (!(amount > 0)) continue;
    two.cells.push_back(cell);
    two.amounts.push_back(amount);
  }
  return two;
}

}  // namespace

std::optional<Answer> solve_as_chain(const Problem& problem, const Hint* hint, const Solver& solve) {
  const std::optional<Chain> chain = Chain::of(problem);
  if (!chain) return std::nullopt;
  const auto translated = hint != nullptr ? std::optional(chain->translated(*hint)) : std::nullopt;
  return Answer{chain->restored(solve(chain->on_two_axes(), translated ? &*translated : nullptr).certificate)};
}

}  // namespace axial
