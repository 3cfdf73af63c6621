#include "report/limits.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "io/write/analysis_json.hpp"
#include "model/base/shape.hpp"
#include "model/names.hpp"
#include "report/limit_use.hpp"
#include "report/text_table.hpp"

namespace axial::report {
namespace {

/// A longer list of prices would bury the rest of the summary. The certificate has them all.
constexpr std::size_t most_priced_indices = 40;

/// Keeps the rows of most weight; the earlier wins a tie. A row is made only if it may be shown.
class HeaviestRows {
 public:
  template <class Make>
  void consider(const Rational& weight, Make make) {
    ++count_;
    if (rows_.size() == most_rows && weight <= rows_.back().first) return;
    rows_.emplace(std::ranges::find_if(rows_, [&](const auto& row) { return row.first < weight; }), weight, make());
    if (rows_.size() > most_rows) rows_.pop_back();
  }

  [[nodiscard]] std::size_t count() const { return count_; }
  void print(io::Output& out, std::vector<std::string> header) const {
    Table table{std::move(header)};
    for (const auto& row : rows_) table.push_back(row.second);
    print_table(out, table, count_);
  }

 private:
  std::vector<std::pair<Rational, std::vector<std::string>>> rows_;
  std::size_t count_ = 0;
};

struct UnusedAmounts {
  HeaviestRows rows;
  Rational all;
};

void print_unused(io::Output& out, const Problem& problem, const std::vector<UnusedAmounts>& by_axis) {
  for (std::size_t axis = 0; axis < by_axis.size(); ++axis) {
    const auto& [rows, all] = by_axis[axis];
    if (rows.count() == 0) continue;
    out.print("unused     {} on axis {}\n", amount_text(all), axis);
    rows.print(out, {axis_name(problem, axis), "max", "used", "unused"});
  }
}

void print_binding(io::Output& out, const HeaviestRows& rows) {
  if (rows.count() == 0) return out.print("binding    no limit\n");
  out.print(
      "binding    raising a limit by 1 changes the objective by its price, or by something worse; explain says "
      "which\n");
  rows.print(out, {"limit", "of", "is", "price"});
}

/// The potentials of problem (1), (2). A constant may be added on one axis if it is taken off another, so they are
/// shown as the textbooks do: the first index of every axis but the last has the price 0.
void print_prices(io::Output& out, const Problem& problem, const Optimal& answer) {
  const Potentials& potentials = answer.potentials;
  const std::size_t count = index_count(problem.shape());
  if (count > most_priced_indices) return;
  Table rows{{"axis", "label", "price"}};
  Rational moved;
  for (std::size_t axis = 0; axis < potentials.size(); ++axis) {
    const Rational shift = axis + 1 < potentials.size() ? potentials[axis][0] : -moved;
    moved += shift;
    for (std::size_t index = 0; index < potentials[axis].size(); ++index) {
      rows.push_back(
          {axis_name(problem, axis), label_of(problem, axis, index), price_text(potentials[axis][index] - shift)});
    }
  }
  out.print("prices     a cell of the plan costs the sum of its prices, and no cell costs {}\n",
            problem.sense() == Sense::maximize ? "more" : "less");
  print_table(out, rows, count);
}

}  // namespace

void print_limits(io::Output& out, const Problem& problem, const Optimal& answer) {
  if (problem.is_plain()) return print_prices(out, problem, answer);
  std::vector<UnusedAmounts> unused(problem.shape().size());
  HeaviestRows binding;
  const Prices prices(answer);
  for_each_limit(problem, answer.plan, &prices, Listed::used, [&](const LimitUse& use) {
    const LimitChange& limit = use.limit;
    if (use.is_binding) {
      binding.consider(abs(use.price), [&] {
        return std::vector{std::string(io::word_for(limit.kind)), place_text(problem, limit), price_text(use.value),
                           price_text(use.price)};
      });
    }
    if (limit.kind != LimitChange::Kind::max || use.used == use.value) return;
    const Rational rest = use.value - use.used;
    unused[limit.axis].all += rest;
    unused[limit.axis].rows.consider(rest, [&] {
      return std::vector{label_of(problem, limit.axis, limit.index), amount_text(use.value), amount_text(use.used),
                         amount_text(rest)};
    });
  });
  print_unused(out, problem, unused);
  if (!problem.parts().integer) print_binding(out, binding);  // whole numbers have no prices
}

}  // namespace axial::report
