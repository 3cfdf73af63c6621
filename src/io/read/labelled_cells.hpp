// Collects cells that a file names by their labels, in any order, and makes a tensor of them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/read/draft.hpp"
#include "io/text/number_text.hpp"

namespace axial::io {

class LabelledCells {
 public:
  /// `sheet` is null unless the marginals' file has labels.
  LabelledCells(const Source& text, const ReadOptions& options, const MarginalSheet* sheet)
      : text_(text), options_(options), sheet_(sheet) {}

  /// An axis takes its labels from the axis `in_sheet` of the marginals' file, or else in the order of their first use.
  void add_axis(std::string name, std::optional<std::size_t> in_sheet);
  [[nodiscard]] bool has_sheet_axis(std::size_t in_sheet) const;

  /// A cell is one label for each axis, and then its cost. These throw InputError with the cause alone.
  void add_label(std::size_t axis, const std::string& label);
  /// An empty cost forbids the cell.
  void add_cost(std::string_view cost, std::size_t line);

  [[nodiscard]] bool empty() const { return lines_.empty(); }
  /// Cells that were not added are forbidden.
  Draft draft() &&;

 private:
  struct Labels {
    Axis axis;
    std::optional<std::size_t> in_sheet;
    std::unordered_map<std::string, std::size_t> indices;
    std::vector<bool> used;
  };

  CostTable table(const Shape& shape);

  const Source& text_;
  const ReadOptions& options_;
  const MarginalSheet* sheet_;
  NumberParser numbers_;
  std::vector<Labels> labels_;
  // For each cell in the file:
  std::vector<std::uint32_t> indices_;
  std::vector<std::uint32_t> lines_;
  CostTableBuilder listed_;
  std::size_t blanks_ = 0;
};

}  // namespace axial::io
