#include "io/read/lanes/stages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "io/read/table/words.hpp"
#include "io/text/similar_labels.hpp"
#include "model/base/option_names.hpp"

namespace axial::io {

Stages::Stages(const std::vector<LaneTable>& legs)
    : legs_(legs), indices_(legs.size() + 1), has_amounts_(legs.size() + 1) {
  for (std::size_t stage = 0; stage <= legs.size(); ++stage) {
    const std::vector<std::string>& labels = (stage == 0 ? legs[0].ends[0] : legs[stage - 1].ends[1]).labels;
    stages_.push_back({{"", labels}, std::vector<Rational>(labels.size()), std::vector<Limit>(labels.size())});
    for (const std::string& label : labels) indices_[stage].emplace(label, indices_[stage].size());
    if (is_inner(stage)) require_meeting(stage);
  }
  name_stages();
  for (std::size_t leg = 0; leg < legs.size(); ++leg) {
    for (std::size_t side = 0; side < 2; ++side) take_own_amounts(leg, side);
  }
}

std::optional<std::uint32_t> Stages::find(std::size_t stage, std::string_view label) const {
  const auto found = indices_[stage].find(label);
  return found != indices_[stage].end() ? std::optional(found->second) : std::nullopt;
}

void Stages::require_meeting(std::size_t stage) const {
  for (std::size_t side = 0; side < 2; ++side) {
    const LaneTable& own = legs_[stage - side];
    const LaneTable& other = legs_[stage - 1 + side];
    const std::vector<std::string>& wanted = other.ends[1 - side].labels;
    const std::unordered_set<std::string_view> known(wanted.begin(), wanted.end());
    const std::vector<std::string>& labels = own.ends[side].labels;
    const auto is_known = [&](const std::string& label) { return known.contains(label); };
    const auto lacking = std::ranges::find_if_not(labels, is_known);
    if (lacking == labels.end()) continue;
    std::string hint = hint_at_similar(*lacking, wanted);
    if (hint.empty()) {
      hint = std::ranges::none_of(labels, is_known)
                 ? "; give the legs in their order, and in each the places that send before those that receive"
                 : "; if lanes skip a stage, put all lanes into one table, as a network";
    }
    own.source.fail_in_line(own.first_lines[side][static_cast<std::size_t>(lacking - labels.begin())],
                            fmt::format("a lane {} {}, but none of {} {} there{}", side == 0 ? "starts at" : "ends at",
                                        excerpt(*lacking), other.source.name, side == 0 ? "ends" : "starts", hint));
  }
}

// Headers such as "from" and "to" name no stage.
void Stages::name_stages() {
  std::unordered_set<std::string> taken{""};
  for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
    const std::string as_end = stage > 0 ? legs_[stage - 1].ends[1].name : "";
    const std::string as_start = stage < legs_.size() ? legs_[stage].ends[0].name : "";
    for (const std::string& name : {as_end, as_start, fmt::format("stage {}", stage + 1)}) {
      const bool is_an_end = names_a_start(name) || names_an_end(name);
      if (stages_[stage].axis.name.empty() && !is_an_end && taken.insert(folded(name)).second) {
        stages_[stage].axis.name = name;
      }
    }
  }
}

void Stages::set_amount(std::size_t stage, std::size_t index, const Rational& amount) {
  stages_[stage].minima[index] = is_inner(stage) ? 0 : amount;
  stages_[stage].maxima[index] = amount;
}

void Stages::take_own_amounts(std::size_t leg, std::size_t side) {
  const LaneTable& table = legs_[leg];
  const std::size_t stage = leg + side;
  for (std::size_t k = 0; k < table.amounts[side].size(); ++k) {
    const std::string& label = table.ends[side].labels[k];
    const Limit& amount = table.amounts[side][k];
    const std::size_t index = find(stage, label).value();
    const Limit& earlier = stages_[stage].maxima[index];
    if (!amount && !is_inner(stage)) {
      table.source.fail_in_line(table.first_lines[side][k], "the amount of " + excerpt(label) + " is missing");
    }
    if (amount && earlier && amount != earlier) {
      table.source.fail_in_line(table.first_lines[side][k],
                                fmt::format("{} has the limit {} here, but {} in {}", excerpt(label), amount->get_str(),
                                            earlier->get_str(), legs_[leg - 1].source.name));
    }
    if (amount) set_amount(stage, index, *amount);
    has_amounts_[stage] = true;
  }
}

/// The stage that has most of the axis's labels. Among equals it is the one of the same name, and then the one that
/// stands where the axis does.
std::size_t Stages::stage_for(const MarginalSheet& sheet, std::size_t axis, const std::vector<bool>& is_taken) const {
  const Axis& own = sheet.axes[axis];
  const std::size_t usual = axis + 1 == sheet.axes.size() && axis > 0 ? legs_.size() : axis;
  std::optional<std::size_t> best;
  const auto merit = [&](std::size_t stage) {
    const auto known =
        std::ranges::count_if(own.labels, [&](const std::string& label) { return find(stage, label).has_value(); });
    return std::tuple(known, folded(own.name) == folded(stages_[stage].axis.name), stage == usual);
  };
  for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
    if (!is_taken[stage] && (!best || merit(stage) > merit(*best))) best = stage;
  }
  return best.value();
}

void Stages::require_all_listed(std::size_t stage, const std::vector<std::string>& listed,
                                const Source& amounts) const {
  const std::unordered_set<std::string_view> known(listed.begin(), listed.end());
  const LaneTable& leg = stage == 0 ? legs_.front() : legs_.back();
  const std::size_t side = stage == 0 ? 0 : 1;
  for (std::size_t k = 0; k < leg.ends[side].labels.size(); ++k) {
    const std::string& label = leg.ends[side].labels[k];
    if (known.contains(label)) continue;
    leg.source.fail_in_line(leg.first_lines[side][k], fmt::format("{} has no amount for {}{}", amounts.name,
                                                                  excerpt(label), hint_at_similar(label, listed)));
  }
}

void Stages::take_amounts(const MarginalSheet& sheet) {
  if (sheet.axes.empty()) {
    sheet.source.fail(fmt::format("the amounts need labels, as {} matches places by label", spelled(Option::legs)));
  }
  if (sheet.axes.size() > stages_.size()) {
    sheet.source.fail(fmt::format("it has {} axes, but the legs have {} stages", sheet.axes.size(), stages_.size()));
  }
  std::vector<bool> is_taken(stages_.size());
  for (std::size_t axis = 0; axis < sheet.axes.size(); ++axis) {
    const std::size_t stage = stage_for(sheet, axis, is_taken);
    const auto& [name, labels] = sheet.axes[axis];
    Stage& own = stages_[stage];
    is_taken[stage] = has_amounts_[stage] = true;
    if (!name.empty()) own.axis.name = name;
    for (std::size_t k = 0; k < labels.size(); ++k) {
      const auto index = find(stage, labels[k]);
      if (!index) {
        sheet.source_of(axis).fail_in_line(sheet.lines[axis][k],
                                           fmt::format("no lane of its stage has the place {}{}", excerpt(labels[k]),
                                                       hint_at_similar(labels[k], own.axis.labels)));
      }
      set_amount(stage, *index, sheet.amounts[axis][k]);
      if (axis >= sheet.maxima.size() || sheet.maxima[axis].empty()) continue;
      own.minima[*index] = sheet.amounts[axis][k];
      own.maxima[*index] = sheet.maxima[axis][k];
    }
    if (!is_inner(stage)) require_all_listed(stage, labels, sheet.source_of(axis));
  }
}

void Stages::take_amounts(const PlaceTable& table) {
  const std::size_t last = legs_.size();
  for (std::size_t k = 0; k < table.labels.size(); ++k) {
    const std::string& label = table.labels[k];
    const auto& [line, supply, demand, capacity] = table.places[k];
    const auto refuse = [&, line = line](std::string_view amount, std::string_view where, std::size_t stage) {
      table.source.fail_in_line(line, fmt::format("{} has a {}, but {}{}", excerpt(label), amount, where,
                                                  hint_at_similar(label, stages_[stage].axis.labels)));
    };
    if (const auto index = find(0, label)) {
      set_amount(0, *index, supply);
    } else if (supply > 0) {
      refuse("supply", "no lane of the first leg starts there", 0);
    }
    if (const auto index = find(last, label)) {
      set_amount(last, *index, demand);
    } else if (demand > 0) {
      refuse("demand", "no lane of the last leg ends there", last);
    }
    bool is_passed = false;
    for (std::size_t stage = 1; capacity && stage < last; ++stage) {
      const auto index = find(stage, label);
      if (index) set_amount(stage, *index, *capacity);
      is_passed |= index.has_value();
    }
    if (capacity && !is_passed) {
      refuse("capacity", "lies between no two legs; the most that a place can send is its supply", 1);
    }
  }
  for (const std::size_t stage : {std::size_t{0}, last}) {
    require_all_listed(stage, table.labels, table.source);
    has_amounts_[stage] = true;
  }
}

const std::vector<Stage>& Stages::all() const {
  if (!has_amounts_.front()) {
    legs_.front().source.fail(
        fmt::format(R"(its places have no supplies; add a last column "Supply" to a matrix, or give {})",
                    spelled(Option::marginals)));
  }
  if (!has_amounts_.back()) {
    legs_.back().source.fail(fmt::format(
        R"(its places have no demands; add a last row "Demand" to a matrix, or give {})", spelled(Option::marginals)));
  }
  return stages_;
}

std::array<std::vector<std::uint32_t>, 2> Stages::indices_of(std::size_t leg) const {
  std::array<std::vector<std::uint32_t>, 2> indices;
  for (std::size_t side = 0; side < 2; ++side) {
    for (const std::string& label : legs_[leg].ends[side].labels) {
      indices[side].push_back(find(leg + side, label).value());
    }
  }
  return indices;
}

}  // namespace axial::io
