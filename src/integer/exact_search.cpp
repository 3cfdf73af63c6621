#include "integer/exact_search.hpp"

#include "axial/error.hpp"
#include "integer/bounds.hpp"
#include "integer/relaxation.hpp"
#include "model/whole.hpp"

namespace axial::integer {
namespace {

/// The entry whose amount is farthest from whole, unless all are whole.
std::optional<std::size_t> most_fractional(const std::vector<Rational>& amounts) {
  std::optional<std::size_t> best;
  Rational best_score;
  for (std::size_t k = 0; k < amounts.size(); ++k) {
    if (amounts[k].get_den() == 1) continue;
    const Rational fraction = amounts[k] - floor_of(amounts[k]);
    const Rational score = fraction * (1 - fraction);
    if (score <= best_score) continue;
    best = k;
    best_score = score;
  }
  return best;
}

void offer_whole(const Part& part, const std::vector<Rational>& amounts, Incumbent& incumbent) {
  Amounts plan;
  Integer cost;
  for (std::size_t k = 0; k < amounts.size(); ++k) {
    if (amounts[k] == 0) continue;
    cost.add_product(part.entries[k].cost,
                     plan.emplace_back(part.entries[k].origin, Integer(amounts[k].get_num())).second);
  }
  incumbent.offer(plan, cost);
}

/// Adds the node's steps, and puts any children on `waiting`, the first one last.
void expand(Part part, Incumbent& incumbent, Steps& steps, std::vector<Part>& waiting, Context& context) {
  part.tidy();
  const Relaxation relaxed = relax(part, context);
  const std::optional<std::size_t> chosen = most_fractional(relaxed.amounts);
  if (relaxed.has_plan && !chosen) offer_whole(part, relaxed.amounts, incumbent);
  const auto cutoff = relaxed.has_plan ? std::optional(incumbent.cutoff) : std::nullopt;
  if (apply_rounded(part, relaxed.potentials, cutoff, steps)) return;
  if (!chosen) throw InternalError("exact potentials did not end a part of the search");

  const Rational& amount = relaxed.amounts[*chosen];
  const Integer least(ceiling_of(amount));
  Part::Entry& entry = part.entries[*chosen];
  if (least <= entry.lower || least > entry.upper) return waiting.push_back(std::move(part));  // narrowing cut it off
  const bool is_high_first = entry.upper - entry.lower == 1 || 2 * (least.to_mpz() - amount) <= 1;
  steps.emplace_back(BranchStep{part.listing->cell(entry.origin), least.to_mpz(), is_high_first});
  Part high = part;
  high.raise(*chosen, least);
  entry.upper = least - 1;
  if (!is_high_first) std::swap(part, high);
  waiting.push_back(std::move(part));
  waiting.push_back(std::move(high));
}

}  // namespace

Steps search_exactly(Part part, Incumbent& incumbent, Context& context) {
  const std::size_t part_bytes = part.entries.size() * sizeof(Part::Entry) +
                                 part.places.size() * sizeof(std::uint32_t) + part.rows.size() * sizeof(Part::Row);
  Steps steps;
  std::size_t tree_bytes = 0;
  std::vector<Part> waiting;
  waiting.push_back(std::move(part));
  while (!waiting.empty()) {
    Part node = std::move(waiting.back());
    waiting.pop_back();
    const std::size_t before = steps.size();
    expand(std::move(node), incumbent, steps, waiting, context);
    for (const TreeStep& step : std::span(steps).subspan(before)) tree_bytes += bytes_of(step);
    context.require_room(tree_bytes + waiting.size() * part_bytes);
    ++context.nodes;
    context.spend(0);
  }
  return steps;
}

}  // namespace axial::integer
