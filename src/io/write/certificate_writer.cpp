#include "io/write/certificate_writer.hpp"

#include <fmt/format.h>

#include "axial/io.hpp"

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

void write_potentials(Output& out, const Potentials& potentials) {
  out.print(",\n \"potentials\": [");
  for (const auto& axis : potentials) {
    out.print("{}\n  [", &axis == potentials.data() ? "" : ",");
    for (std::size_t k = 0; k < axis.size(); ++k) {
      out.write(k == 0 ? "\"" : ", \"");
      out.write_fraction(axis[k]);
      out.write("\"");
    }
    out.print("]");
  }
  out.print("]");
}

std::string method_name(Method method) {
  return method == Method::paper ? "paper" : method == Method::guided ? "guided" : "auto";
}

void write_information(Output& out, const Solution& solution) {
  const Statistics& counts = solution.statistics;
  out.print(",\n \"program\": \"axial {}\", \"method\": \"{}\",\n \"counts\": {{\"rounds\": {}, \"pivots\": {}, ",
            AXIAL_VERSION, method_name(solution.method), counts.rounds, counts.pivots);
  if (solution.method == Method::guided) return out.print("\"exact_repairs\": {}}}", counts.exact_repairs);
  out.print(R"("master_pivots": {}, "degenerate_pivots": {}, "lexicographic_ties": {}}})", counts.master_pivots,
            counts.degenerate_pivots, counts.lexicographic_ties);
}

}  // namespace

void write_certificate(Output& out, const Certificate& certificate, const Solution* solution) {
  const auto* answer = std::get_if<Optimal>(&certificate);
  const Limit total_potential = std::visit([](const auto& claim) { return claim.total_potential; }, certificate);
  out.print(R"({{"format": "axial-certificate", "version": {}, "status": "{}")", total_potential ? 2 : 1,
            answer != nullptr ? "optimal" : "infeasible");
  if (answer != nullptr) out.print(R"(, "objective": "{}")", answer->objective.get_str());
  if (solution != nullptr) write_information(out, *solution);
  if (answer != nullptr) write_plan(out, "plan", answer->plan);
  std::visit([&](const auto& claim) { write_potentials(out, claim.potentials); }, certificate);
  if (total_potential) out.print(",\n \"total_potential\": \"{}\"", total_potential->get_str());
  if (answer != nullptr && answer->perturbed_plan) write_plan(out, "perturbed_plan", *answer->perturbed_plan);
  out.print("}}\n");
}

}  // namespace axial::io

namespace axial {

void write_certificate(const std::filesystem::path& file, const Certificate& certificate) {
  io::Output out(file);
  io::write_certificate(out, certificate);
  out.commit();
}

}  // namespace axial
