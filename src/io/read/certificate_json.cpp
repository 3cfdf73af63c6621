#include "io/read/certificate_json.hpp"

#include "io/read/tree_json.hpp"

namespace axial::io {
namespace {

std::vector<Rational> read_numbers(JsonDocument& document, const Json& value, const std::string& name) {
  std::vector<Rational> numbers;
  for (const Json& number : document.array(value, name)) numbers.push_back(document.number(number));
  return numbers;
}

Potentials read_potentials(JsonDocument& document, const Json& value, const std::string& key = "potentials") {
  Potentials potentials;
  for (const Json& axis : document.array(value, '"' + key + '"')) {
    potentials.push_back(read_numbers(document, axis, "an axis's " + key));
  }
  return potentials;
}

std::vector<PairPotentials> read_pair_potentials(JsonDocument& document, const Json& value) {
  std::vector<PairPotentials> pairs;
  for (const Json& item : document.array(value, "\"pair_potentials\"")) {
    const auto members = document.members(item, {"axes", "potentials"});
    const Json& named = document.required(item, members, "axes");
    const std::vector<Json>& axes = document.array(named, "\"axes\"");
    if (axes.size() != 2) document.fail(named, "a pair must have two axes");
    pairs.push_back({document.index(axes[0]), document.index(axes[1]),
                     read_numbers(document, document.required(item, members, "potentials"), "\"potentials\"")});
  }
  return pairs;
}

LegPotentials read_leg_potentials(JsonDocument& document, const Json& value) {
  LegPotentials potentials;
  for (const Json& item : document.array(value, "\"leg_potentials\"")) {
    const auto members = document.members(item, {"term", "entry", "potential"});
    Cell entry;
    for (const Json& index : document.array(document.required(item, members, "entry"), "\"entry\"")) {
      entry.push_back(document.index(index));
    }
    potentials.push_back({document.index(document.required(item, members, "term")), std::move(entry),
                          document.number(document.required(item, members, "potential"))});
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

Claim read_claim(const Source& source) {
  TreeReader steps;
  JsonDocument document(decoded(source, {}, limits::certificate_bytes), JsonDocument::Content::certificate,
                        DecimalMark::detect, [&](JsonDocument& own, const Json& step) { steps.add_step(own, step); });
  const auto members = document.members(document.root());
  const auto required = [&](const std::string& key) -> const Json& {
    return document.required(document.root(), members, key);
  };
  document.require_format({{"format", &required("format")}, {"version", &required("version")}}, "axial-certificate");
  const std::string status = folded(required("status").text);
  if (status != "optimal" && status != "infeasible" && status != "stopped") {
    document.fail(required("status"), R"("status" must be "optimal", "infeasible" or "stopped")");
  }
  Limit total_potential = document.index(required("version")) == 1 ? Limit() : Rational(0);
  if (members.contains("total_potential")) total_potential = document.number(required("total_potential"));
  if (members.contains("tree") && required("tree").kind != Json::Kind::array) {
    document.fail(required("tree"), "\"tree\" must be an array");
  }
  std::optional<std::vector<PairPotentials>> pairs;
  if (members.contains("pair_potentials")) pairs = read_pair_potentials(document, required("pair_potentials"));
  Tree tree = TreeStorage::tree(std::move(steps).finish(), std::move(pairs));
  LegPotentials of_lanes;
  if (members.contains("leg_potentials")) of_lanes = read_leg_potentials(document, required("leg_potentials"));
  if (status == "infeasible") {
    return Infeasible{read_potentials(document, required("potentials")), total_potential, std::move(tree),
                      std::move(of_lanes)};
  }
  const bool has_plan = status == "optimal" || members.contains("objective") || members.contains("plan");
  const Limit objective = has_plan ? Limit(document.number(required("objective"))) : std::nullopt;
  Plan plan = has_plan ? read_plan<PlanEntry>(document, required("plan")) : Plan();
  Potentials potentials = read_potentials(document, required("potentials"));
  if (status == "stopped") {
    return Unfinished{document.number(required("bound")),
                      objective,
                      std::move(plan),
                      std::move(potentials),
                      total_potential,
                      std::move(tree),
                      std::move(of_lanes)};
  }
  Optimal claim{objective.value(), std::move(plan), std::move(potentials), std::nullopt,
                total_potential,   std::move(tree), std::nullopt,          std::move(of_lanes)};
  if (members.contains("perturbed_plan")) {
    claim.perturbed_plan = read_plan<PerturbedEntry>(document, required("perturbed_plan"));
    if (members.contains("perturbation")) {
      claim.perturbation = read_potentials(document, required("perturbation"), "perturbation");
    }
  }
  return claim;
}

Certificate read_certificate(const Source& source) {
  Claim claim = read_claim(source);
  if (std::holds_alternative<Unfinished>(claim)) {
    source.fail("it is from a search that was stopped, and proves only a bound");
  }
  return std::get<Certificate>(std::move(claim));
}

}  // namespace axial::io

namespace axial {

Certificate read_certificate(const std::filesystem::path& file) { return io::read_certificate(io::open_source(file)); }

Unfinished read_unfinished(const std::filesystem::path& file) {
  const io::Source source = io::open_source(file);
  io::Claim claim = io::read_claim(source);
  if (std::holds_alternative<Certificate>(claim)) source.fail("it is not from a search that was stopped");
  return std::get<Unfinished>(std::move(claim));
}

}  // namespace axial
