#include "io/read/certificate_json.hpp"

#include "io/json/json_tree.hpp"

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

}  // namespace

Certificate read_certificate(const Source& source) {
  JsonDocument document(decoded(source, {}), JsonDocument::Content::certificate);
  const auto members = document.members(document.root());
  const auto required = [&](const std::string& key) -> const Json& {
    return document.required(document.root(), members, key);
  };
  document.require_format({{"format", &required("format")}, {"version", &required("version")}}, "axial-certificate");
  const std::string status = folded(required("status").text);
  Limit total_potential = document.index(required("version")) == 1 ? Limit() : Rational(0);
  if (members.contains("total_potential")) total_potential = document.number(required("total_potential"));
  if (status == "infeasible") return Infeasible{read_potentials(document, required("potentials")), total_potential};
  if (status != "optimal") document.fail(required("status"), R"("status" must be "optimal" or "infeasible")");
  Optimal claim{document.number(required("objective")), read_plan<PlanEntry>(document, required("plan")),
                read_potentials(document, required("potentials")), std::nullopt, total_potential};
  if (members.contains("perturbed_plan")) {
    claim.perturbed_plan = read_plan<PerturbedEntry>(document, required("perturbed_plan"));
  }
  return claim;
}

}  // namespace axial::io

namespace axial {

Certificate read_certificate(const std::filesystem::path& file) { return io::read_certificate(io::open_source(file)); }

}  // namespace axial
