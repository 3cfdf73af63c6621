// Reads the JSON instance.
#include <fmt/format.h>

#include <set>

#include "io/read/json_arrays.hpp"
#include "io/text/file_names.hpp"
#include "model/base/shape.hpp"
#include "model/outcome.hpp"
#include "model/parts.hpp"
#include "model/points.hpp"

namespace axial::io {
namespace {

class InstanceReader {
 public:
  InstanceReader(JsonDocument& document, const Given& given)
      : document_(document), arrays_(document, given.folder, given.options.memory_map) {}

  Draft instance(const Given& given) {
    const Shape given_shape = given.shape();
    const Json& root = document_.root();
    if (root.kind == Json::Kind::object) document_.require_format(document_.members(root), "axial-instance");
    const auto members =
        document_.members(root, {"marginals", "costs", "cost_terms", "cells", "capacities", "floors", "points",
                                 "metric", "weights", "resolution", "outcome", "total", "integer", "sense", "normalize",
                                 "axes", "comment", "format", "version"});
    const auto optional = [&](const std::string& key) {
      const auto found = members.find(key);
      return found == members.end() || found->second->kind == Json::Kind::null ? nullptr : found->second;
    };
    Draft draft{.shape = given_shape};
    if (optional("marginals") != nullptr ||
        (given_shape.empty() && optional("points") == nullptr && optional("outcome") == nullptr)) {
      arrays_.read_marginals(document_.required(root, members, "marginals"), draft.marginals, draft.maxima);
      draft.shape = shape_of(draft.marginals);
    }
    const auto refuse = [&](std::initializer_list<std::string> keys, const std::string& cause) {
      for (const std::string& key : keys) {
        if (const Json* other = optional(key)) document_.fail(*other, fmt::format(fmt::runtime(cause), key));
      }
    };
    if (optional("points") == nullptr) refuse({"metric", "weights", "resolution"}, R"("{}" needs "points")");
    if (const Json* given_outcome = optional("outcome")) {
      refuse({"costs", "cost_terms", "points", "cells", "capacities", "floors"}, R"(give "{}" or "outcome", not both)");
      draft.outcome = outcome(*given_outcome, draft.shape);
    } else if (const Json* clouds = optional("points")) {
      refuse({"costs", "cost_terms", "cells", "capacities", "floors"}, R"(give "{}" or "points", not both)");
      Points& points = draft.points.emplace(arrays_.points(*clouds, draft.shape));
      if (const Json* value = optional("metric")) points.metric = metric(*value);
      if (const Json* value = optional("weights")) points.weights = arrays_.weights(*value, draft.shape.size());
      if (points.metric != Metric::euclidean) refuse({"resolution"}, R"("{}" needs the metric "euclidean")");
      if (const Json* value = optional("resolution")) points.resolution = resolution(*value);
    } else if (const Json* terms = optional("cost_terms")) {
      refuse({"costs", "cells"}, R"(give "{}" or "cost_terms", not both)");
      refuse({"capacities", "floors"}, R"(with "cost_terms", "{}" belong in a term, and limit its entries)");
      for (const Json& term : document_.array(*terms, "\"cost_terms\"")) add_term(term, draft);
    } else if (const Json* cells = optional("cells")) {
      draft.cells = arrays_.cells(*cells, draft.shape);
      draft.listed_costs = arrays_.list(document_.required(root, members, "costs"), draft.cells->size(), "costs");
    } else {
      draft.terms.push_back(
          arrays_.term(document_.required(root, members, "costs"), all_axes(draft.shape.size()), draft.shape));
    }
    if (const Json* value = optional("capacities")) {
      draft.capacities = arrays_.capacities_or_floors(*value, false, draft.shape, draft.cells);
    }
    if (const Json* value = optional("floors")) {
      draft.floors = arrays_.capacities_or_floors(*value, true, draft.shape, draft.cells);
    }
    if (const Json* value = optional("total")) draft.total = arrays_.amount(*value);
    if (const Json* value = optional("sense")) draft.sense = sense(*value);
    if (const Json* value = optional("normalize")) draft.normalize = document_.flag(*value, "normalize");
    if (const Json* value = optional("integer")) draft.integer = document_.flag(*value, "integer");
    if (const Json* value = optional("axes")) draft.axes = axes(*value, draft.shape);
    return draft;
  }

 private:
  void add_term(const Json& term, Draft& draft) const {
    const Shape& shape = draft.shape;
    const auto members = document_.members(term, {"axes", "costs", "capacities", "floors", "comment"});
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
    const Json& costs = document_.required(term, members, "costs");
    const auto limits = [&](const std::string& key) -> std::optional<CostTable> {
      const auto found = members.find(key);
      if (found == members.end() || found->second->kind == Json::Kind::null) return std::nullopt;
      if (axes.size() != 2) document_.fail(*found->second, "only a term on two axes can have " + key);
      return arrays_.capacities_or_floors(*found->second, key == "floors", sizes_of(axes, shape), std::nullopt);
    };
    LegLimits leg{draft.terms.size(), limits("capacities"), limits("floors")};
    if (!leg.capacities && !leg.floors) return draft.terms.push_back(arrays_.term(costs, axes, shape));
    // A certificate names the entries of a leg in the order of its axes, so that order must stay.
    draft.terms.push_back({axes, arrays_.in_shape(costs, sizes_of(axes, shape), "costs")});
    draft.legs.push_back(std::move(leg));
  }

  /// An empty `shape` is set; another must fit.
  [[nodiscard]] OutcomeCosts outcome(const Json& value, Shape& shape) const {
    const auto members = document_.members(value, {"of", "values", "costs", "comment"});
    const Json& of = document_.required(value, members, "of");
    const std::string word = folded(of.text);
    if (word != "sum" && word != "max") document_.fail(of, R"("of" must be "sum" or "max")");
    OutcomeCosts result{word == "sum" ? OutcomeCosts::Of::sum : OutcomeCosts::Of::max,
                        arrays_.outcome_values(document_.required(value, members, "values"), shape),
                        arrays_.vector(document_.required(value, members, "costs"), "the costs of an outcome")};
    arrays_.at(value, [&] {
      require_valid_shape(shape);
      require_fitting_outcome(result, shape);
    });
    return result;
  }

  [[nodiscard]] Metric metric(const Json& value) const {
    for (const Metric known : all_metrics) {
      if (folded(value.text) == name_of(known)) return known;
    }
    document_.fail(value, R"("metric" must be "sqeuclidean", "euclidean" or "cityblock")");
  }

  [[nodiscard]] Rational resolution(const Json& value) const {
    Rational resolution = document_.number(value);
    if (resolution <= 0) document_.fail(value, "\"resolution\" must be above 0, but is " + excerpt(value.text));
    return resolution;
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
  JsonArrays arrays_;
};

}  // namespace

bool is_json(const Source& text) {
  const char first = trimmed(text.bytes).front();
  return first == '{' || first == '[' || extension_of(text.name) == ".json";
}

Draft read_json_instance(const Source& text, const Given& given) {
  const bool bare = trimmed(text.bytes).starts_with('[');
  JsonDocument document(text, bare ? JsonDocument::Content::bare_costs : JsonDocument::Content::instance,
                        given.options.decimal_mark);
  if (bare) return draft_of(document.tensor(document.root()), text, given);
  return InstanceReader(document, given).instance(given);
}

MarginalSheet read_json_axis(const Source& text, const ReadOptions& options, const std::filesystem::path& folder) {
  JsonDocument document(text, JsonDocument::Content::marginals, options.decimal_mark);
  MarginalSheet sheet{text};
  JsonArrays(document, folder)
      .read_marginal(document.root(), sheet.amounts.emplace_back(), sheet.maxima.emplace_back());
  return sheet;
}

MarginalSheet read_json_marginals(const Source& text, const ReadOptions& options, const std::filesystem::path& folder) {
  JsonDocument document(text, JsonDocument::Content::marginals, options.decimal_mark);
  const Json& root = document.root();
  const Json& value = root.kind == Json::Kind::object
                          ? document.required(root, document.members(root, {"marginals"}), "marginals")
                          : root;
  MarginalSheet sheet{text};
  JsonArrays(document, folder).read_marginals(value, sheet.amounts, sheet.maxima);
  return sheet;
}

}  // namespace axial::io
