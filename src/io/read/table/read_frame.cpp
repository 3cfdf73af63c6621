// Reads the costs, labels and amounts of a frame, and matches its labels with a file of marginals.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "io/read/table/field_reader.hpp"
#include "io/read/table/frame.hpp"
#include "io/text/similar_labels.hpp"
#include "model/base/predicates.hpp"
#include "model/base/shape.hpp"

namespace axial::io {
namespace {

class FrameReader {
 public:
  FrameReader(const Frame& frame, const Given& given)
      : frame_(frame),
        table_(frame.table),
        given_(given),
        sheet_(given.labelled_sheet()),
        fields_(table_.grid(), given.options) {}

  Draft read() {
    table_.report_skipped(given_.options);
    draft_.shape = frame_.shape();
    draft_.axes = {{frame_.header && frame_.labels ? std::string(table_.at(0, 0)) : "", labels_of(0)},
                   {"", labels_of(1)}};
    for (std::size_t axis = 0; axis < 2; ++axis) places_[axis] = all_axes(draft_.shape[axis]);
    if (sheet_ != nullptr) match_sheet();
    for (std::size_t row = frame_.header; row < table_.rows(); ++row) {
      for (std::size_t column = frame_.labels; column < table_.columns(); ++column) {
        fields_.observe(table_.field(row, column));
      }
    }
    read_costs();
    if (frame_.supply_column && frame_.demand_row && !frame_.skips_amounts) {
      read_amounts(*frame_.supply_column, *frame_.demand_row);
    }
    fields_.report_closed();
    return std::move(draft_);
  }

 private:
  [[nodiscard]] std::size_t line_of(std::size_t axis, std::size_t k) const {
    return table_.line(axis == 0 ? frame_.top + k : 0);
  }

  /// The labels of an axis, or none. Words above a matrix that has no row labels may be a mere title.
  [[nodiscard]] std::vector<std::string> labels_of(std::size_t axis) const {
    std::vector<std::string> labels;
    for (std::size_t k = 0; (axis == 0 ? frame_.labels : frame_.header) && k < draft_.shape[axis]; ++k) {
      labels.emplace_back(axis == 0 ? frame_.row_label(k) : frame_.column_label(k));
    }
    if (std::ranges::all_of(labels, has_no_items)) return {};
    std::unordered_map<std::string_view, std::size_t> places;
    for (std::size_t k = 0; k < labels.size(); ++k) {
      if (!labels[k].empty() && places.emplace(labels[k], k).second) continue;
      if (!frame_.labels) return skipped_header();
      table_.text().fail_in_line(line_of(axis, k), labels[k].empty()
                                                       ? "a label is empty"
                                                       : "the label " + excerpt(labels[k]) + " appears twice");
    }
    if (const auto pair = similar_pair(labels)) {
      notify(given_.options, table_.text(), "the labels " + pair->description);
    }
    return labels;
  }

  [[nodiscard]] std::vector<std::string> skipped_header() const {
    notify(given_.options, table_.text(), table_.text().place(table_.line(0)) + " is skipped as a title");
    return {};
  }

  /// How many labels of an axis an axis of the marginals has.
  [[nodiscard]] std::size_t matches(std::size_t axis, std::size_t in_sheet) const {
    std::vector<std::string> known = sheet_->axes[in_sheet].labels;
    std::ranges::sort(known);
    return static_cast<std::size_t>(std::ranges::count_if(
        draft_.axes[axis].labels, [&](const std::string& label) { return std::ranges::binary_search(known, label); }));
  }

  void match_sheet() {
    const auto agreement = [&](std::size_t rows) {
      return std::tuple(matches(0, rows) + matches(1, 1 - rows), sheet_->amounts[rows].size() == draft_.shape[0],
                        folded(draft_.axes[0].name) == folded(sheet_->axes[rows].name));
    };
    const std::size_t rows = agreement(1) > agreement(0) ? 1 : 0;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const std::size_t in_sheet = axis == 0 ? rows : 1 - rows;
      auto& labels = draft_.axes[axis].labels;
      if (!labels.empty() && matches(axis, in_sheet) == 0) {
        if (axis == 0 ? frame_.has_numbered_rows() : frame_.has_numbered_columns()) {
          labels.clear();
        } else if (!frame_.labels && sheet_->hint_at_similar(labels[0]).empty()) {
          labels = skipped_header();
        }
      }
      labels.empty() ? sheet_->require_plain_order(in_sheet) : order_as_sheet(axis, in_sheet);
      if (draft_.shape[axis] != sheet_->amounts[in_sheet].size()) {
        table_.text().fail(given_.shape_misfit(draft_.shape).value_or("its labels do not match the marginals'"));
      }
      draft_.axes[axis] = sheet_->axes[in_sheet];
      draft_.take_amounts(*sheet_, in_sheet);
    }
    draft_.has_sheet = true;
  }

  void order_as_sheet(std::size_t axis, std::size_t in_sheet) {
    const Axis& wanted = sheet_->axes[in_sheet];
    constexpr std::size_t unused = -1;
    std::unordered_map<std::string_view, std::size_t> indices;
    for (const std::string& label : wanted.labels) indices.emplace(label, indices.size());
    places_[axis].assign(indices.size(), unused);
    for (std::size_t k = 0; k < draft_.shape[axis]; ++k) {
      const std::string& label = draft_.axes[axis].labels[k];
      const auto found = indices.find(label);
      if (found == indices.end()) table_.text().fail_in_line(line_of(axis, k), sheet_->lacks_label(in_sheet, label));
      places_[axis][found->second] = k;
    }
    if (const auto missing = std::ranges::find(places_[axis], unused); missing != places_[axis].end()) {
      sheet_->fail_unused(in_sheet, static_cast<std::size_t>(missing - places_[axis].begin()), table_.text());
    }
  }

  void read_costs() {
    CostTableBuilder costs;
    for (const std::size_t i : places_[0]) {
      const std::size_t row = frame_.top + i;
      for (const std::size_t j : places_[1]) {
        const std::size_t column = frame_.left + j;
        fields_.add_cost(table_.field(row, column), costs);
      }
    }
    draft_.terms.push_back({{0, 1}, std::move(costs).finish()});
  }

  void read_amounts(std::size_t supply_column, std::size_t demand_row) {
    if (given_.sheet) return given_.report_replaced_amounts(table_.text());
    const auto amount = [&](std::size_t row, std::size_t column) { return fields_.amount(table_.field(row, column)); };
    draft_.marginals.resize(2);
    for (std::size_t row = frame_.top; row < frame_.bottom; ++row) {
      draft_.marginals[0].push_back(amount(row, supply_column));
    }
    for (std::size_t column = frame_.left; column < frame_.right; ++column) {
      draft_.marginals[1].push_back(amount(demand_row, column));
    }
  }

  const Frame& frame_;
  const Table& table_;
  const Given& given_;
  const MarginalSheet* sheet_;
  FieldReader fields_;
  Draft draft_;
  std::array<std::vector<std::size_t>, 2> places_;  // where each index stands in the frame
};

}  // namespace

Draft read_frame(const Frame& frame, const Given& given) { return FrameReader(frame, given).read(); }

}  // namespace axial::io
