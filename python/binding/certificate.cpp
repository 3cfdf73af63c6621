#include <algorithm>

#include "axial/error.hpp"
#include "axial/multistage.hpp"
#include "binding/arrays.hpp"
#include "binding/numbers.hpp"
#include "model/base/standard_floats.hpp"
#include "model/storage/rationals.hpp"

namespace axial::python {
namespace {

double rounded(const Rational& value) { return nearest_double(value); }

const Potentials& potentials_of(const SharedCertificate& self) {
  return std::visit([](const auto& claim) -> const Potentials& { return claim.potentials; }, self.value->certificate);
}

nb::list exact_potentials(const SharedCertificate& self) {
  nb::list lists;
  for (const auto& axis : potentials_of(self)) lists.append(fractions(axis));
  return lists;
}

nb::list float_potentials(const SharedCertificate& self) {
  nb::list arrays;
  for (const auto& axis : potentials_of(self)) {
    std::vector<double> values(axis.size());
    std::ranges::transform(axis, values.begin(), rounded);
    arrays.append(array_of(std::move(values), {axis.size()}));
  }
  return arrays;
}

nb::object total_potential(const SharedCertificate& self) {
  return fraction(
      std::visit([](const auto& claim) { return claim.total_potential.value_or(0); }, self.value->certificate));
}

nb::list leg_potentials(const SharedCertificate& self) {
  nb::list lanes;
  const auto add = [&](const auto& claim) {
    for (const auto& [term, entry, potential] : claim.leg_potentials) {
      lanes.append(nb::make_tuple(term, entry, fraction(potential)));
    }
  };
  std::visit(add, self.value->certificate);
  return lanes;
}

/// For a plan that the checker has accepted.
nb::object plan_cells(const SharedCertificate& self) {
  const Plan& plan = self.optimal().plan;
  const std::size_t axes = potentials_of(self).size();
  std::vector<std::int64_t> indices;
  for (const PlanEntry& entry : plan) indices.insert(indices.end(), entry.cell.begin(), entry.cell.end());
  if (indices.size() != plan.size() * axes) throw InputError("the plan's cells do not fit the potentials");
  return array_of(std::move(indices), {plan.size(), axes});
}

nb::list exact_amounts(const SharedCertificate& self) {
  const Plan& plan = self.optimal().plan;
  return fractions(plan.size(), [&](std::size_t k) { return fraction(plan[k].amount); });
}

nb::object float_amounts(const SharedCertificate& self) {
  const Plan& plan = self.optimal().plan;
  std::vector<double> amounts(plan.size());
  std::ranges::transform(plan, amounts.begin(), rounded, &PlanEntry::amount);
  return array_of(std::move(amounts), {plan.size()});
}

nb::object perturbed_plan(const SharedCertificate& self) {
  const auto& plan = self.optimal().perturbed_plan;
  if (!plan) return nb::none();
  nb::list entries;
  for (const auto& [cell, amount, epsilon] : *plan) {
    entries.append(nb::make_tuple(cell, fraction(amount), fraction(epsilon)));
  }
  return entries;
}

nb::object perturbation(const SharedCertificate& self) {
  const auto& gains = self.optimal().perturbation;
  if (!gains) return nb::none();
  nb::list lists;
  for (const auto& axis : *gains) lists.append(fractions(axis));
  return lists;
}

nb::list flows(const SharedCertificate& self, std::size_t from_axis, std::size_t to_axis) {
  nb::list list;
  for (const auto& [from, to, amount] : flows_between(self.optimal().plan, from_axis, to_axis)) {
    list.append(nb::make_tuple(from, to, fraction(amount)));
  }
  return list;
}

nb::tuple record(const SharedCertificate& self) {
  const Statistics& counts = self.value->statistics;
  return nb::make_tuple(self.value->method == Method::paper ? "paper" : "guided", counts.rounds, counts.pivots,
                        counts.master_pivots, counts.degenerate_pivots, counts.lexicographic_ties, counts.exact_repairs,
                        counts.nodes, nb::tuple(nb::cast(counts.route)));
}

/// The bound and any objective, for a search that was stopped.
nb::object stop(const SharedCertificate& self) {
  if (!self.unfinished) return nb::none();
  return nb::make_tuple(fraction(self.unfinished->bound), fraction(self.unfinished->objective));
}

/// Exact if that is short, and else rounded.
std::string objective_text(const SharedCertificate& self) {
  const Rational& objective = self.optimal().objective;
  constexpr std::size_t most_bits = 64;
  return bits_of(objective) <= most_bits ? objective.get_str() : decimal_text(objective).insert(0, 1, '~');
}

}  // namespace

SharedCertificate::SharedCertificate(Unfinished claim)
    : SharedCertificate(Solution{Optimal{claim.objective.value_or(0), claim.plan, claim.potentials, std::nullopt,
                                         claim.total_potential, claim.tree, std::nullopt, claim.leg_potentials}}) {
  unfinished = std::make_shared<const Unfinished>(std::move(claim));
}

const Optimal& SharedCertificate::optimal() const {
  if (unfinished && !unfinished->objective) throw InputError("the search was stopped before it had a plan");
  if (const auto* answer = std::get_if<Optimal>(&value->certificate)) return *answer;
  throw InputError("the certificate proves the problem infeasible, so it has no plan");
}

void bind_certificate(nb::module_& module) {
  using Self = const SharedCertificate&;
  nb::class_<SharedCertificate>(module, "Certificate")
      .def("is_optimal",
           [](Self self) { return !self.unfinished && std::holds_alternative<Optimal>(self.value->certificate); })
      .def("is_partial", [](Self self) { return self.optimal().total_potential.has_value(); })
      .def("stop", stop)
      .def("steps",
           [](Self self) {
             return std::visit([](const auto& claim) { return claim.tree.steps(); }, self.value->certificate);
           })
      .def("objective", [](Self self) { return fraction(self.optimal().objective); })
      .def(
          "float_objective", [](Self self) { return rounded(self.optimal().objective); },
          nb::call_guard<StandardFloats>())
      .def("objective_text", objective_text)
      .def("potentials", exact_potentials)
      .def("float_potentials", float_potentials, nb::call_guard<StandardFloats>())
      .def("total_potential", total_potential)
      .def("leg_potentials", leg_potentials)
      .def("cells", plan_cells)
      .def("amounts", exact_amounts)
      .def("float_amounts", float_amounts, nb::call_guard<StandardFloats>())
      .def("perturbation", perturbation)
      .def("perturbed_plan", perturbed_plan)
      .def("flows", flows)
      .def("record", record);
}

}  // namespace axial::python
