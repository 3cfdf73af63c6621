#include "engines/flow/flow_method.hpp"

#include <cmath>

#include "engines/flow/capacitated_simplex.hpp"
#include "engines/flow/cycles.hpp"
#include "engines/flow/shortest_paths.hpp"
#include "model/storage/cost_storage.hpp"
#include "model/storage/rounding.hpp"

namespace axial::guided {
namespace {

void set_quotient(Rational& value, Int128 whole, const Rational& scale) {
  mpz_class& numerator = value.get_num();
  if (whole == static_cast<long>(whole)) {
    numerator = static_cast<long>(whole);
  } else {
    numerator = static_cast<long>(whole >> 64);
    numerator <<= 64;
    numerator += static_cast<unsigned long>(whole);
  }
  if (scale == 1) return;
  value /= scale;
}

/// Converts the potentials of the network's nodes to those of the two axes. A row's node holds its potential negated.
template <class OfNode>
Potentials potentials_by_axis(const Shape& shape, const Rational& scale, Run& run, OfNode of_node) {
  Potentials potentials(2);
  run.parallel_for(2, [&](std::size_t axis) {
    potentials[axis].resize(shape[axis]);
    for (std::size_t index = 0; index < shape[axis]; ++index) {
      const Int128 potential = of_node(static_cast<std::uint32_t>(axis * shape[0] + index));
      set_quotient(potentials[axis][index], axis == 0 ? -potential : potential, scale);
    }
  });
  return potentials;
}

template <class Whole, class OfNode>
Answer answer_of(const std::vector<UsedArc>& arcs, const Network<Whole>& network, const Shape& shape, Run& run,
                 OfNode potential) {
  Optimal answer{.plan = Plan(arcs.size()),
                 .potentials = potentials_by_axis(shape, Rational(network.cost_scale), run, potential)};
  run.parallel_each(arcs.size(), [&](std::size_t k) {
    answer.plan[k].cell = {arcs[k].tail, arcs[k].head - shape[0]};
    set_quotient(answer.plan[k].amount, arcs[k].flow, network.mass_scale);
  });
  return Answer{std::move(answer)};
}

/// Every arc that leaves the nodes inside the cut is full. So potentials that differ by 1 across it prove that there is
/// no plan.
template <class IsInside>
Answer proof_by_cut(const Balance& balance, std::uint32_t ground, Run& run, IsInside is_inside) {
  Infeasible proof{potentials_by_axis(balance.problem().shape(), 1, run, [&](std::uint32_t node) {
    return int{is_inside(ground)} - int{is_inside(node)};
  })};
  if (balance.has_spares()) balance.drop_cut_limits(proof);
  return Answer{std::move(proof)};
}

/// The hint's potentials as those of the nodes. Empty if one is too large.
std::vector<std::int64_t> guesses_in(const Hint& hint, const Network<std::int64_t>& network, std::size_t rows) {
  std::vector<std::int64_t> guesses;
  const double cost_scale = network.cost_scale.get_d();
  for (const double potential : hint.potentials) {
    const double whole = std::round(potential * (guesses.size() < rows ? -cost_scale : cost_scale));
    if (!(std::abs(whole) < static_cast<double>(Network<std::int64_t>::largest) / 8)) return {};
    guesses.push_back(static_cast<std::int64_t>(whole));
  }
  return guesses;
}

/// Gives the columns their earlier potentials, and the arcs that are still tight their earlier flows.
template <class Whole>
void start_from(const Hint& hint, ShortestPaths<Whole>& paths, const Network<Whole>& network, const Shape& shape) {
  // On an axis with ranges the potentials count from the ground's, which is 0. Otherwise any shift of them is as good,
  // and this one makes whole potentials whole again.
  const bool has_ranges = std::ranges::any_of(network.widths, [](Mass width) { return width > 0; });
  const double origin = has_ranges ? 0 : hint.potentials[shape[0]];
  const double cost_scale = network.cost_scale.get_d();
  std::vector<Whole> potentials;
  for (const double potential : std::span(hint.potentials).subspan(shape[0])) {
    const double whole = std::round((potential - origin) * cost_scale);
    if (!(std::abs(whole) < static_cast<double>(Network<Whole>::largest) / 2)) return;
    potentials.push_back(static_cast<Whole>(whole));
  }
  std::vector<UsedArc> flows;
  const double mass_scale = approximate(network.mass_scale);
  for (std::size_t k = 0; k < hint.cells.size(); ++k) {
    const double mass = std::clamp(std::round(hint.amounts[k] * mass_scale), 0.0, 0x1p62);
    flows.push_back({static_cast<std::uint32_t>(hint.cells[k][0]),
                     static_cast<std::uint32_t>(shape[0] + hint.cells[k][1]), static_cast<Mass>(mass), 0});
  }
  paths.start_from(potentials, flows);
}

template <class Whole>
std::optional<Answer> solve_network(Network<Whole> network, const Balance& balance, const Hint* hint,
                                    const Tuning& tuning, Run& run) {
  using Outcome = typename ShortestPaths<Whole>::Outcome;
  const Shape& shape = balance.problem().shape();
  ShortestPaths<Whole> paths(network, run);
  if (hint != nullptr) start_from(*hint, paths, network, shape);
  const Outcome outcome =
      paths.solve(tuning.flow_passes * static_cast<double>(network.heads.size() + network.ground()));
  if (outcome == Outcome::given_up) return std::nullopt;
  if (outcome != Outcome::optimal) {
    return proof_by_cut(balance, network.ground(), run, [&](std::uint32_t node) { return paths.was_reached(node); });
  }
  std::vector<UsedArc> arcs = paths.used_arcs();
  cancel_cycles(arcs, network.supplies.size());
  std::erase_if(arcs, [&](const UsedArc& arc) { return arc.flow == 0 || arc.head == network.ground(); });
  return answer_of(arcs, network, shape, run, [&](std::uint32_t node) { return paths.potential(node); });
}

}  // namespace

std::optional<Answer> solve_as_flow(const Problem& problem, const Hint* hint, const Tuning& tuning, Run& run) {
  run.progress.phase = "shortest paths";
  const Balance balance(problem);
  if (auto network = Network<std::int64_t>::of(balance)) {
    return solve_network(std::move(*network), balance, hint, tuning, run);
  }
  if (auto network = Network<Int128>::of(balance)) {
    return solve_network(std::move(*network), balance, hint, tuning, run);
  }
  return std::nullopt;
}

std::optional<Answer> solve_capacitated_flow(const Problem& problem, const Hint* hint, Run& run) {
  const Balance balance(problem);
  const auto network = Network<std::int64_t>::of(balance);
  if (!network) return std::nullopt;
  const Shape& shape = problem.shape();
  const auto flow = by_capacitated_simplex(
      *network, static_cast<std::uint32_t>(shape[0]),
      hint != nullptr ? guesses_in(*hint, *network, shape[0]) : std::vector<std::int64_t>(), run);
  if (!flow) return std::nullopt;
  if (!flow->cut.empty()) {
    return proof_by_cut(balance, network->ground(), run, [&](std::uint32_t node) { return flow->cut[node]; });
  }
  return answer_of(flow->arcs, *network, shape, run, [&](std::uint32_t node) { return flow->potentials[node]; });
}

}  // namespace axial::guided
