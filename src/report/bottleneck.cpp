#include "report/bottleneck.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "io/text/source.hpp"
#include "io/write/analysis_json.hpp"
#include "model/parts.hpp"
#include "report/text_table.hpp"

namespace axial::report {
namespace {

bool is_exact_amount(const LimitUse& use) { return use.limit.kind == LimitChange::Kind::amount; }

/// Two exact axes have the same total, so a constant may be taken off the potentials of one and added to those of the
/// other. This takes the constant that makes most potentials 0, so that few places need to be named.
void shorten(std::vector<LimitUse>& limits, std::size_t axis, std::size_t other) {
  std::map<Rational, std::size_t> zeros{{0, 0}};  // by constant
  Rational difference;
  for (const LimitUse& use : limits) {
    if (!is_exact_amount(use) || (use.limit.axis != axis && use.limit.axis != other)) continue;
    const int sign = use.limit.axis == axis ? 1 : -1;
    ++zeros[sign * use.price];
    difference += sign * use.value;
  }
  if (difference != 0) return;
  const Rational constant = std::max_element(zeros.rbegin(), zeros.rend(), [](const auto& left, const auto& right) {
                              return left.second < right.second;
                            })->first;
  for (LimitUse& use : limits) {
    if (is_exact_amount(use) && use.limit.axis == axis) use.price -= constant;
    if (is_exact_amount(use) && use.limit.axis == other) use.price += constant;
  }
}

}  // namespace

Bottleneck::Bottleneck(const Problem& problem, const Infeasible& proof) : problem_(problem) {
  std::vector<LimitUse> limits;
  const Prices prices(proof);
  for_each_limit(problem, {}, &prices, Listed::all, [&](LimitUse use) {
    if (is_exact_amount(use) ? use.value != 0 : use.price != 0) limits.push_back(std::move(use));
  });
  std::optional<std::size_t> last_exact;
  for (std::size_t axis = problem.shape().size(); axis-- > 0;) {
    if (has_ranges(problem, axis)) continue;
    if (last_exact) shorten(limits, axis, *last_exact);
    last_exact = last_exact.value_or(axis);
  }
  std::erase_if(limits, [](const LimitUse& use) { return use.price == 0; });
  std::ranges::stable_sort(limits, std::greater(), &LimitUse::value);
  Limit unit;
  for (const LimitUse& use : limits) unit = std::min<Rational>(unit.value_or(abs(use.price)), abs(use.price));
  for (LimitUse& use : limits) {
    Side& side = use.price > 0 ? needed_ : allowed_;
    use.price = abs(use.price) / unit.value();
    has_weights_ |= use.price != 1;
    side.sum += use.price * use.value;
    side.limits.push_back(std::move(use));
  }
}

void Bottleneck::print_side(io::Output& out, const Side& side) const {
  Table rows{{"limit", "of", "is"}};
  if (has_weights_) rows[0].emplace_back("counts times");
  for (const LimitUse& use : std::span(side.limits).first(std::min(side.limits.size(), most_rows))) {
    rows.push_back({std::string(io::word_for(use.limit.kind)), place_text(problem_, use.limit), price_text(use.value)});
    if (has_weights_) rows.back().push_back(price_text(use.price));
  }
  print_table(out, std::move(rows), side.limits.size());
}

void Bottleneck::print(io::Output& out) const {
  out.print("needed     these need {} in all\n", price_text(needed_.sum));
  print_side(out, needed_);
  if (allowed_.limits.empty()) return out.write("bottleneck no open route can serve them\n");
  out.print("bottleneck all of that must pass these limits, which allow only {}\n", price_text(allowed_.sum));
  print_side(out, allowed_);
}

std::string Bottleneck::names_in(const Side& side) const {
  constexpr std::size_t most_named = 3;
  std::vector<std::string> names;
  for (const LimitUse& use : std::span(side.limits).first(std::min(side.limits.size(), most_named))) {
    names.push_back(fmt::format("{} ({})", io::word_for(use.limit.kind), place_text(problem_, use.limit)));
  }
  if (side.limits.size() > most_named) names.push_back(fmt::format("and {} more", side.limits.size() - most_named));
  return io::printable(fmt::format("{}", fmt::join(names, ", ")));
}

std::string Bottleneck::text() const {
  return fmt::format("{} is needed, by {}; but {}", price_text(needed_.sum), names_in(needed_),
                     allowed_.limits.empty()
                         ? "no open route can serve that"
                         : fmt::format("only {} is allowed, by {}", price_text(allowed_.sum), names_in(allowed_)));
}

}  // namespace axial::report
