#include "guided/flow/flow_method.hpp"

#include "guided/flow/cycles.hpp"
#include "guided/flow/shortest_paths.hpp"
#include "model/cost_storage.hpp"

namespace axial::guided {
namespace {

void set_quotient(Rational& value, Int128 whole, const mpz_class& scale) {
  mpz_class& numerator = value.get_num();
  if (whole == static_cast<long>(whole)) {
    numerator = static_cast<long>(whole);
  } else {
    numerator = static_cast<long>(whole >> 64);
    numerator <<= 64;
    numerator += static_cast<unsigned long>(whole);
  }
  if (scale == 1) return;
  value.get_den() = scale;
  value.canonicalize();
}

/// From each node's potential, which a row has negated.
template <class OfNode>
Potentials potentials_by_axis(const Shape& shape, const mpz_class& scale, Run& run, OfNode of_node) {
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

template <class Whole>
std::optional<Certificate> solve_network(Network<Whole> network, const Balance& balance, Run& run) {
  using Outcome = typename ShortestPaths<Whole>::Outcome;
  const Shape& shape = balance.problem().shape();
  ShortestPaths<Whole> paths(network, run);
  const Outcome outcome =
      paths.solve(tuned::most_flow_passes * static_cast<double>(network.heads.size() + network.ground()));
  if (outcome == Outcome::given_up) return std::nullopt;
  if (outcome != Outcome::optimal) {
    // No arc with room leaves the reached nodes, so a step of 1 in the potentials round them proves it.
    Infeasible proof{potentials_by_axis(shape, 1, run, [&](std::uint32_t node) {
      return int{paths.was_reached(network.ground())} - int{paths.was_reached(node)};
    })};
    if (balance.has_spares()) balance.drop_cut_limits(proof);
    return proof;
  }
  std::vector<UsedArc> arcs = paths.used_arcs();
  cancel_cycles(arcs, network.supplies.size());
  std::erase_if(arcs, [&](const UsedArc& arc) { return arc.flow == 0 || arc.head == network.ground(); });
  Optimal answer{.plan = Plan(arcs.size()),
                 .potentials = potentials_by_axis(shape, network.cost_scale, run,
                                                  [&](std::uint32_t node) { return paths.potential(node); })};
  run.parallel_each(arcs.size(), [&](std::size_t k) {
    answer.plan[k].cell = {arcs[k].tail, arcs[k].head - shape[0]};
    set_quotient(answer.plan[k].amount, arcs[k].flow, network.mass_scale);
  });
  return answer;
}

}  // namespace

std::optional<Certificate> solve_as_flow(const Problem& problem, Run& run) {
  const Balance balance(problem);
  if (auto network = Network<std::int64_t>::of(balance)) return solve_network(std::move(*network), balance, run);
  if (auto network = Network<Int128>::of(balance)) return solve_network(std::move(*network), balance, run);
  return std::nullopt;
}

}  // namespace axial::guided
