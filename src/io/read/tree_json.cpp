#include "io/read/tree_json.hpp"

#include <charconv>

namespace axial::io {
namespace {

mpz_class whole_of(JsonDocument& document, const Json& value) {
  const Rational number = document.number(value);
  if (number.get_den() != 1) document.fail(value, excerpt(value.text) + " is not a whole number");
  return number.get_num();
}

std::vector<std::size_t> indices_of(const JsonDocument& document, const Json& list, const std::string& what) {
  std::vector<std::size_t> indices;
  for (const Json& index : document.array(list, what)) indices.push_back(document.index(index));
  return indices;
}

RowPotentials::Wholes wholes_of(JsonDocument& document, const std::vector<Json>& items) {
  std::vector<std::int64_t> words(items.size());
  bool are_words = true;
  for (std::size_t k = 0; k < items.size() && are_words; ++k) {
    const char* const end = items[k].text.data() + items[k].text.size();
    const auto [stop, error] = std::from_chars(items[k].text.data(), end, words[k]);
    are_words = error == std::errc() && stop == end;
  }
  if (are_words) return RowPotentials::packed(words);
  std::vector<mpz_class> numbers;
  numbers.reserve(items.size());
  for (const Json& item : items) numbers.push_back(whole_of(document, item));
  return RowPotentials::packed(std::move(numbers));
}

BranchStep branch_of(JsonDocument& document, const Json& step) {
  const auto members = document.members(step, {"branch", "min", "max"});
  const bool is_min = members.contains("min");
  if (is_min == members.contains("max")) document.fail(step, R"(a branch needs either "min" or "max")");
  return {indices_of(document, *members.at("branch"), "a branch's cell"),
          whole_of(document, *members.at(is_min ? "min" : "max")) + (is_min ? 0 : 1), is_min};
}

}  // namespace

RowPotentials TreeReader::potentials(JsonDocument& document, const Json& list, const JsonDocument::Members& members) {
  const Json* const scale = members.contains("scale") ? members.at("scale") : nullptr;
  auto& shared = scales_[scale != nullptr ? document.text(*scale, "a number") : "1"];
  if (!shared) shared = std::make_shared<const Rational>(scale != nullptr ? document.number(*scale) : 1);
  return {shared, wholes_of(document, document.array(list, "a step's potentials"))};
}

void TreeReader::add_step(JsonDocument& document, const Json& step) {
  const auto keys = document.members(step);
  if (keys.contains("branch")) {
    steps_.emplace_back(branch_of(document, step));
  } else if (keys.contains("parts")) {
    const auto members = document.members(step, {"parts", "potentials", "scale"});
    PartsStep result{potentials(document, document.required(step, members, "potentials"), members), {}};
    for (const Json& part : document.array(*members.at("parts"), "\"parts\"")) {
      const auto own = document.members(part, {"rows", "bound"});
      result.parts.push_back({indices_of(document, document.required(part, own, "rows"), "\"rows\""),
                              document.number(document.required(part, own, "bound"))});
    }
    steps_.emplace_back(std::move(result));
  } else if (const std::string kind = keys.contains("leaf") ? "leaf" : "narrow"; keys.contains(kind)) {
    const auto members = document.members(step, {kind, "scale", "costs"});
    const bool with_costs = !members.contains("costs") || document.flag(*members.at("costs"), "costs");
    steps_.emplace_back(BoundStep{potentials(document, *members.at(kind), members), kind == "leaf", with_costs});
  } else {
    document.fail(step, R"(a step needs one of the keys "branch", "leaf", "narrow" and "parts")");
  }
}

}  // namespace axial::io
