#include "io/write/certificate_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "axial/io.hpp"
#include "io/json/json_tree.hpp"
#include "io/text/file_names.hpp"
#include "model/base/limits.hpp"
#include "model/tree.hpp"

namespace axial::io {
namespace {

template <class Entry>
void write_plan(Output& out, std::string_view key, const std::vector<Entry>& plan) {
  out.print(",\n \"{}\": [", key);
  for (const Entry& entry : plan) {
    out.write(&entry == plan.data() ? "\n  {\"cell\": [" : ",\n  {\"cell\": [");
    for (std::size_t axis = 0; axis < entry.cell.size(); ++axis) {
      if (axis > 0) out.write(", ");
      out.write_index(entry.cell[axis]);
    }
    out.write(R"(], "amount": ")");
    out.write_fraction(entry.amount);
    out.write("\"");
    if constexpr (std::is_same_v<Entry, PerturbedEntry>) out.print(R"(, "epsilon": "{}")", entry.epsilon.get_str());
    out.write("}");
  }
  out.print("]");
}

void write_fractions(Output& out, const std::vector<Rational>& values) {
  out.write("[");
  for (std::size_t k = 0; k < values.size(); ++k) {
    out.write(k == 0 ? "\"" : ", \"");
    out.write_fraction(values[k]);
    out.write("\"");
  }
  out.write("]");
}

void write_by_index(Output& out, std::string_view key, const Potentials& potentials) {
  out.print(",\n \"{}\": [", key);
  for (const auto& axis : potentials) {
    out.write(&axis == potentials.data() ? "\n  " : ",\n  ");
    write_fractions(out, axis);
  }
  out.write("]");
}

void write_pair_potentials(Output& out, const std::vector<PairPotentials>& pairs) {
  out.write(",\n \"pair_potentials\": [");
  for (const PairPotentials& pair : pairs) {
    out.print(R"({}{{"axes": [{}, {}], "potentials": )", &pair == pairs.data() ? "\n  " : ",\n  ", pair.earlier_axis,
              pair.later_axis);
    write_fractions(out, pair.potentials);
    out.write("}");
  }
  out.write("]");
}

void write_leg_potentials(Output& out, const LegPotentials& potentials) {
  out.write(",\n \"leg_potentials\": [");
  for (const LegPotential& lane : potentials) {
    out.print(R"({}{{"term": {}, "entry": [{}], "potential": "{}"}})", &lane == potentials.data() ? "\n  " : ",\n  ",
              lane.term, fmt::join(lane.entry, ", "), lane.potential.get_str());
  }
  out.write("]");
}

void write_potentials(Output& out, const RowPotentials& potentials) {
  const auto write_all = [&]<class Whole>(const std::vector<Whole>& wholes) {
    for (const Whole& whole : wholes) {
      if (&whole != wholes.data()) out.write(",");
      if constexpr (std::is_integral_v<Whole>) {
        const fmt::format_int digits(whole);
        out.write({digits.data(), digits.size()});
      } else {
        out.write_whole(whole);
      }
    }
  };
  out.write("[");
  std::visit(write_all, potentials.wholes);
  out.write("]");
  if (*potentials.scale == 1) return;
  out.write(R"(, "scale": ")");
  out.write_fraction(*potentials.scale);
  out.write("\"");
}

void write_step(Output& out, const BoundStep& step) {
  out.write(step.is_leaf ? R"("leaf": )" : R"("narrow": )");
  write_potentials(out, step.potentials);
  if (!step.with_costs) out.write(R"(, "costs": false)");
}

void write_step(Output& out, const BranchStep& step) {
  out.print(R"("branch": [{}], "{}": )", fmt::join(step.cell, ", "), step.is_high_first ? "min" : "max");
  out.write_whole(step.least - (step.is_high_first ? 0 : 1));
}

void write_step(Output& out, const PartsStep& step) {
  out.write(R"("parts": [)");
  for (const PartsStep::Part& part : step.parts) {
    out.print(R"({}{{"rows": [{}], "bound": "{}"}})", &part == step.parts.data() ? "" : ", ", fmt::join(part.rows, ","),
              part.bound.get_str());
  }
  out.write(R"(], "potentials": )");
  write_potentials(out, step.potentials);
}

template <class Claim>
void write_proof(Output& out, const Claim& claim) {
  constexpr std::size_t last_bytes = 4;
  write_by_index(out, "potentials", claim.potentials);
  if (claim.total_potential) out.print(",\n \"total_potential\": \"{}\"", claim.total_potential->get_str());
  if (!claim.leg_potentials.empty()) write_leg_potentials(out, claim.leg_potentials);
  if (const auto* pairs = TreeStorage::pairs_of(claim.tree)) write_pair_potentials(out, *pairs);
  const Steps& steps = TreeStorage::of(claim.tree);
  for (const TreeStep& step : steps) {
    out.write(&step == steps.data() ? ",\n \"tree\": [\n  {" : ",\n  {");
    std::visit([&](const auto& own) { write_step(out, own); }, step);
    out.write(&step == &steps.back() ? "}]" : "}");
    if (out.bytes() + last_bytes <= limits::certificate_bytes) continue;
    throw InputError(fmt::format("the certificate is past the limit of {} bytes, so it could not be read back",
                                 limits::certificate_bytes));
  }
}

std::string method_name(Method method) {
  return method == Method::paper ? "paper" : method == Method::guided ? "guided" : "auto";
}

void write_information(Output& out, const Solution& solution) {
  const Statistics& counts = solution.statistics;
  out.print(",\n \"program\": \"axial {}\", \"method\": \"{}\", \"route\": [", AXIAL_VERSION,
            method_name(solution.method));
  for (const std::string& step : counts.route) {
    out.print("{}{}", &step == counts.route.data() ? "" : ", ", json_string(step));
  }
  out.print("],\n \"counts\": {{\"rounds\": {}, \"pivots\": {}, ", counts.rounds, counts.pivots);
  if (counts.nodes > 0) out.print("\"nodes\": {}, ", counts.nodes);
  if (solution.method == Method::guided) return out.print("\"exact_repairs\": {}}}", counts.exact_repairs);
  out.print(R"("master_pivots": {}, "degenerate_pivots": {}, "lexicographic_ties": {}}})", counts.master_pivots,
            counts.degenerate_pivots, counts.lexicographic_ties);
}

}  // namespace

void write_certificate(Output& out, const Certificate& certificate, const Solution* solution) {
  const auto* answer = std::get_if<Optimal>(&certificate);
  const bool has_gains = answer != nullptr && answer->perturbed_plan && answer->perturbation;
  const bool is_wider =
      has_gains ||
      std::visit([](const auto& claim) { return claim.total_potential || claim.tree.steps() > 0; }, certificate);
  const bool has_lanes = std::visit([](const auto& claim) { return !claim.leg_potentials.empty(); }, certificate);
  out.print(R"({{"format": "axial-certificate", "version": {}, "status": "{}")",
            has_lanes  ? 3
            : is_wider ? 2
                       : 1,
            answer != nullptr ? "optimal" : "infeasible");
  if (answer != nullptr) out.print(R"(, "objective": "{}")", answer->objective.get_str());
  if (solution != nullptr) write_information(out, *solution);
  if (answer != nullptr) write_plan(out, "plan", answer->plan);
  std::visit([&](const auto& claim) { write_proof(out, claim); }, certificate);
  if (answer != nullptr && answer->perturbed_plan) write_plan(out, "perturbed_plan", *answer->perturbed_plan);
  if (has_gains) write_by_index(out, "perturbation", answer->perturbation.value());
  out.print("}}\n");
}

void write_unfinished(Output& out, const Unfinished& claim) {
  out.print(R"({{"format": "axial-certificate", "version": {}, "status": "stopped", "bound": "{}")",
            claim.leg_potentials.empty() ? 2 : 3, claim.bound.get_str());
  if (claim.objective) {
    out.print(R"(, "objective": "{}")", claim.objective->get_str());
    write_plan(out, "plan", claim.plan);
  }
  write_proof(out, claim);
  out.print("}}\n");
}

}  // namespace axial::io

namespace axial {

void write_certificate(const std::filesystem::path& file, const Certificate& certificate) {
  io::require_suitable_name(file, io::Format::json);
  io::Output out(file);
  io::write_certificate(out, certificate);
  out.commit();
}

void write_unfinished(const std::filesystem::path& file, const Unfinished& claim) {
  io::require_suitable_name(file, io::Format::json);
  io::Output out(file);
  io::write_unfinished(out, claim);
  out.commit();
}

}  // namespace axial
