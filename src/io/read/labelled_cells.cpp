#include "io/read/labelled_cells.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "axial/error.hpp"
#include "model/shape.hpp"

namespace axial::io {

void LabelledCells::add_axis(std::string name, std::optional<std::size_t> in_sheet) {
  Labels& labels = labels_.emplace_back(Labels{in_sheet ? sheet_->axes[*in_sheet] : Axis{std::move(name)}, in_sheet});
  for (const auto& label : labels.axis.labels) labels.indices.emplace(label, labels.indices.size());
  labels.used.resize(labels.indices.size());
}

bool LabelledCells::has_sheet_axis(std::size_t in_sheet) const {
  return std::ranges::count(labels_, in_sheet, &Labels::in_sheet) > 0;
}

void LabelledCells::add_label(std::size_t axis, const std::string& label) {
  Labels& labels = labels_[axis];
  if (label.empty()) throw InputError("a label is empty");
  const auto [place, is_new] = labels.indices.try_emplace(label, labels.indices.size());
  if (is_new && labels.in_sheet) {
    throw InputError(fmt::format("{} has no amount for the label {} on the axis {}", sheet_->source.name,
                                 excerpt(label), excerpt(labels.axis.name)));
  }
  if (is_new && place->second == limits::indices) {
    throw InputError(fmt::format("past the limit of {} indices", limits::indices));
  }
  if (is_new) {
    if (const std::string word = folded(label);
        word == "total" || word == "sum" || word == "supply" || word == "demand") {
      notify(options_, text_, excerpt(label) + " is read as a label; amounts belong in a --marginals file");
    }
    labels.axis.labels.push_back(label);
    labels.used.push_back(true);
  }
  labels.used[place->second] = true;
  indices_.push_back(static_cast<std::uint32_t>(place->second));
}

void LabelledCells::add_cost(std::string_view cost, std::size_t line) {
  numbers_.add_cost(cost.empty() ? "inf" : cost, listed_);
  blanks_ += cost.empty();
  lines_.push_back(static_cast<std::uint32_t>(line));
}

Draft LabelledCells::draft() && {
  Draft draft{.has_sheet = sheet_ != nullptr};
  for (const Labels& labels : labels_) {
    draft.shape.push_back(labels.axis.labels.size());
    draft.axes.push_back(labels.axis);
    if (!labels.in_sheet) continue;
    draft.marginals.push_back(sheet_->amounts[*labels.in_sheet]);
    for (std::size_t index = 0; index < labels.used.size(); ++index) {
      if (!labels.used[index]) {
        sheet_->source.fail_in_line(
            sheet_->lines[*labels.in_sheet][index],
            fmt::format("{} has no cost for the label {}", text_.name, excerpt(labels.axis.labels[index])));
      }
    }
  }
  draft.terms.push_back({all_axes(labels_.size()), table(draft.shape)});
  return draft;
}

CostTable LabelledCells::table(const Shape& shape) {
  const std::uint64_t cells = cell_count(shape);
  if (cells > limits::written_cells) {
    text_.fail(fmt::format("its labels span the shape {}, which is past the limit of {} cells", shape_text(shape),
                           limits::written_cells));
  }
  constexpr std::uint32_t unlisted = -1;
  std::vector<std::uint32_t> entry_at(cells, unlisted);
  for (std::uint32_t entry = 0; entry < lines_.size(); ++entry) {
    const auto cell = std::span(indices_).subspan(entry * shape.size(), shape.size());
    std::uint32_t& slot = entry_at[position_in(all_axes(shape.size()), shape, {cell.begin(), cell.end()})];
    if (slot != unlisted) {
      std::string names;
      for (std::size_t axis = 0; axis < shape.size(); ++axis) {
        names += (axis > 0 ? ", " : "") + excerpt(labels_[axis].axis.labels[cell[axis]]);
      }
      text_.fail_in_line(lines_[entry],
                         fmt::format("the cell ({}) appears twice: it has a cost in line {}", names, lines_[slot]));
    }
    slot = entry;
  }
  if (const std::uint64_t missing = cells - lines_.size() + blanks_; missing > 0) {
    notify(options_, text_, fmt::format("{} of {} cells are not listed, and so are forbidden", missing, cells));
  }
  const CostTable listed = std::move(listed_).finish();
  CostTableBuilder costs;
  for (const std::uint32_t entry : entry_at) costs.add(entry == unlisted ? Cost() : listed.at(entry));
  return std::move(costs).finish();
}

}  // namespace axial::io
