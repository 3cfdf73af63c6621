// Reads the JSON instance.
#include <fmt/format.h>

#include <set>

#include "axial/error.hpp"
#include "io/json/json_tree.hpp"
#include "io/read/draft.hpp"
#include "io/read/npy.hpp"
#include "model/shape.hpp"

namespace axial::io {
namespace {

class InstanceReader {
 public:
  InstanceReader(JsonDocument& document, std::filesystem::path folder)
      : document_(document), folder_(std::move(folder)) {}

  Marginals marginals(const Json& value) {
    Marginals marginals;
    for (const Json& marginal : document_.array(value, "\"marginals\"")) {
      if (marginal.kind == Json::Kind::string) {
        const Marginals rows = at(marginal, [&] { return read_npy_marginals(npy_file(marginal)); });
        if (rows.size() != 1) document_.fail(marginal, "a marginal must be a vector");
        marginals.push_back(rows[0]);
      } else {
        auto& amounts = marginals.emplace_back();
        for (const Json& amount : document_.array(marginal, "a marginal")) {
          if (amounts.emplace_back(document_.number(amount)) < 0) {
            document_.fail(amount, "the amount " + excerpt(amount.text) + " is negative");
          }
        }
      }
      if (marginals.size() > 1) at(marginal, [&] { require_valid_shape(shape_of(marginals)); });
    }
    at(value, [&] { require_valid_shape(shape_of(marginals)); });
    return marginals;
  }

  Draft instance(const Shape& given_shape) {
    const Json& root = document_.root();
    if (root.kind == Json::Kind::object) document_.require_format(document_.members(root), "axial-instance");
    const auto members = document_.members(
        root, {"marginals", "costs", "cost_terms", "sense", "normalize", "axes", "comment", "format", "version"});
    const auto optional = [&](const std::string& key) {
      const auto found = members.find(key);
      return found == members.end() || found->second->kind == Json::Kind::null ? nullptr : found->second;
    };
    Draft draft{.shape = given_shape};
    if (optional("marginals") != nullptr || given_shape.empty()) {
      draft.marginals = marginals(document_.required(root, members, "marginals"));
      draft.shape = shape_of(draft.marginals);
    }
    if (const Json* terms = optional("cost_terms")) {
      if (const Json* costs = optional("costs")) document_.fail(*costs, R"(give "costs" or "cost_terms", not both)");
      for (const Json& term : document_.array(*terms, "\"cost_terms\"")) {
        draft.terms.push_back(cost_term(term, draft.shape));
      }
    } else {
      draft.terms.push_back(
          table(document_.required(root, members, "costs"), all_axes(draft.shape.size()), draft.shape));
    }
    if (const Json* value = optional("sense")) draft.sense = sense(*value);
    if (const Json* value = optional("normalize")) {
      draft.normalize = folded(value->text) == "true";
      if (!draft.normalize && folded(value->text) != "false") {
        document_.fail(*value, "\"normalize\" must be true or false");
      }
    }
    if (const Json* value = optional("axes")) draft.axes = axes(*value, draft.shape);
    return draft;
  }

 private:
  /// Adds the value's place to an error.
  template <class Step>
  std::invoke_result_t<Step> at(const Json& value, Step step) const {
    try {
      return step();
    } catch (const InputError& error) {
      document_.fail(value, error.what());
    }
  }

  [[nodiscard]] Source npy_file(const Json& name) const {
    if (!folded(name.text).ends_with(".npy") || name.text.find('\0') != std::string::npos) {
      throw InputError("expected an array or the name of a .npy file, not " + excerpt(name.text));
    }
    return open_source(folder_ / trimmed(name.text));
  }

  [[nodiscard]] CostTerm table(const Json& value, const std::vector<std::size_t>& axes, const Shape& shape) const {
    return at(value, [&] {
      return term_of(value.kind == Json::Kind::tensor ? document_.tensor(value) : read_npy(npy_file(value)), axes,
                     shape);
    });
  }

  [[nodiscard]] CostTerm cost_term(const Json& term, const Shape& shape) const {
    const auto members = document_.members(term, {"axes", "costs", "comment"});
    const Json& list = document_.required(term, members, "axes");
    std::vector<std::size_t> axes;
    for (const Json& item : document_.array(list, "a term's \"axes\"")) {
      const std::size_t axis = document_.index(item);
      if (axis >= shape.size()) {
        document_.fail(item, fmt::format("there is no axis {}: the {} axes count from 0", axis, shape.size()));
      }
      if (std::ranges::count(axes, axis) > 0) {
        document_.fail(item, fmt::format("axis {} appears twice in this term", axis));
      }
      axes.push_back(axis);
    }
    if (axes.empty()) document_.fail(list, "a term needs at least one axis");
    return table(document_.required(term, members, "costs"), axes, shape);
  }

  [[nodiscard]] Sense sense(const Json& value) const {
    const std::string word = folded(value.text);
    if (word == "max" || word == "maximize" || word == "maximise") return Sense::maximize;
    if (word == "min" || word == "minimize" || word == "minimise") return Sense::minimize;
    document_.fail(value, R"("sense" must be "min" or "max")");
  }

  [[nodiscard]] std::vector<Axis> axes(const Json& value, const Shape& shape) const {
    const auto& items = document_.array(value, "\"axes\"");
    if (items.size() != shape.size()) {
      document_.fail(value, fmt::format("\"axes\" has {} entries for {} marginals", items.size(), shape.size()));
    }
    std::vector<Axis> axes(items.size());
    for (std::size_t k = 0; k < items.size(); ++k) {
      const auto members = document_.members(items[k], {"name", "labels"});
      if (members.contains("name")) axes[k].name = document_.text(*members.at("name"), "a name");
      if (!members.contains("labels")) continue;
      const Json& labels = *members.at("labels");
      std::set<std::string> seen;
      for (const Json& label : document_.array(labels, "\"labels\"")) {
        if (!seen.insert(axes[k].labels.emplace_back(document_.text(label, "a label"))).second) {
          document_.fail(label, "the label " + excerpt(label.text) + " appears twice");
        }
      }
      if (seen.size() != shape[k]) {
        document_.fail(labels, fmt::format("there are {} labels for {} indices", seen.size(), shape[k]));
      }
    }
    return axes;
  }

  JsonDocument& document_;
  std::filesystem::path folder_;
};

}  // namespace

Draft read_json_instance(const Source& text, const Given& given) {
  const bool bare = trimmed(text.bytes).starts_with('[');
  JsonDocument document(text, bare ? JsonDocument::Content::bare_costs : JsonDocument::Content::instance,
                        given.options.decimal_mark);
  if (bare) return draft_of(document.tensor(document.root()), text, given);
  return InstanceReader(document, given.folder).instance(given.shape());
}

Marginals read_json_marginals(const Source& text, const ReadOptions& options, const std::filesystem::path& folder) {
  JsonDocument document(text, JsonDocument::Content::marginals, options.decimal_mark);
  const Json& root = document.root();
  return InstanceReader(document, folder)
      .marginals(root.kind == Json::Kind::object
                     ? document.required(root, document.members(root, {"marginals"}), "marginals")
                     : root);
}

}  // namespace axial::io
