#include <fmt/format.h>

#include "io/json/json_tree.hpp"
#include "io/write/writers.hpp"

namespace axial::io {
namespace {

Potentials read_potentials(JsonDocument& document, const Json& value) {
  Potentials potentials;
  for (const Json& axis : document.array(value, "\"potentials\"")) {
    auto& values = potentials.emplace_back();
    for (const Json& potential : document.array(axis, "an axis's potentials")) {
      values.push_back(document.number(potential));
    }
  }
  return potentials;
}

template <class Entry>
std::vector<Entry> read_plan(JsonDocument& document, const Json& value) {
  std::vector<Entry> plan;
  for (const Json& item : document.array(value, "a plan")) {
    const auto members = document.members(item);
    Entry& entry = plan.emplace_back();
    for (const Json& index : document.array(document.required(item, members, "cell"), "\"cell\"")) {
      entry.cell.push_back(document.index(index));
    }
    entry.amount = document.number(document.required(item, members, "amount"));
    if constexpr (std::is_same_v<Entry, PerturbedEntry>) {
      entry.epsilon = document.number(document.required(item, members, "epsilon"));
    }
  }
  return plan;
}

template <class Entry>
void write_plan(Output& out, std::string_view key, const std::vector<Entry>& plan) {
  out.print(",\n \"{}\": [", key);
  for (const Entry& entry : plan) {
    out.print("{}\n  {{\"cell\": [{}], \"amount\": \"{}\"", &entry == plan.data() ? "" : ",",
              fmt::join(entry.cell, ", "), entry.amount.get_str());
    if constexpr (std::is_same_v<Entry, PerturbedEntry>) out.print(R"(, "epsilon": "{}")", entry.epsilon.get_str());
    out.print("}}");
  }
  out.print("]");
}

void write_potentials(Output& out, const Potentials& potentials) {
  out.print(",\n \"potentials\": [");
  for (const auto& axis : potentials) {
    out.print("{}\n  [", &axis == potentials.data() ? "" : ",");
    for (std::size_t k = 0; k < axis.size(); ++k) out.print("{}\"{}\"", k == 0 ? "" : ", ", axis[k].get_str());
    out.print("]");
  }
  out.print("]");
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

std::string method_name(Method method) {
  return method == Method::paper ? "paper" : method == Method::guided ? "guided" : "auto";
}

Certificate read_certificate(const Source& source) {
  JsonDocument document(decoded(source, {}), JsonDocument::Content::certificate);
  const auto members = document.members(document.root());
  const auto required = [&](const std::string& key) -> const Json& {
    return document.required(document.root(), members, key);
  };
  document.require_format({{"format", &required("format")}, {"version", &required("version")}}, "axial-certificate");
  const std::string status = folded(required("status").text);
  if (status == "infeasible") return Infeasible{read_potentials(document, required("potentials"))};
  if (status != "optimal") document.fail(required("status"), R"("status" must be "optimal" or "infeasible")");
  Optimal claim{document.number(required("objective")), read_plan<PlanEntry>(document, required("plan")),
                read_potentials(document, required("potentials"))};
  if (members.contains("perturbed_plan")) {
    claim.perturbed_plan = read_plan<PerturbedEntry>(document, required("perturbed_plan"));
  }
  return claim;
}

void write_certificate(Output& out, const Certificate& certificate, const Solution* solution) {
  const auto* answer = std::get_if<Optimal>(&certificate);
  out.print(R"({{"format": "axial-certificate", "version": 1, "status": "{}")",
            answer != nullptr ? "optimal" : "infeasible");
  if (answer != nullptr) out.print(R"(, "objective": "{}")", answer->objective.get_str());
  if (solution != nullptr) write_information(out, *solution);
  if (answer != nullptr) write_plan(out, "plan", answer->plan);
  std::visit([&](const auto& claim) { write_potentials(out, claim.potentials); }, certificate);
  if (answer != nullptr && answer->perturbed_plan) write_plan(out, "perturbed_plan", *answer->perturbed_plan);
  out.print("}}\n");
}

}  // namespace axial::io

namespace axial {

Certificate read_certificate(const std::filesystem::path& file) { return io::read_certificate(io::open_source(file)); }

void write_certificate(const std::filesystem::path& file, const Certificate& certificate) {
  io::Output out(file);
  io::write_certificate(out, certificate);
  out.commit();
}

}  // namespace axial
