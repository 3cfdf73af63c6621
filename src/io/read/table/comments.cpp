#include "io/read/table/comments.hpp"

#include <algorithm>
#include <optional>
#include <unordered_set>

namespace axial::io {
namespace {

/// Judges the marked rows of a table whose rows have labels.
class MarkedRows {
 public:
  explicit MarkedRows(const Grid& grid) : grid_(grid) {
    for (std::size_t row = 0; row < grid.rows(); ++row) {
      if (grid.is_marked(row)) continue;
      plain_labels_.insert(grid.at(row, 0));
      if (grid.tally(row).numbers > 0) plain_row_ = row;
    }
  }

  /// A row such as "# 2,49,77" holds costs if all rows of costs are marked so. It was commented out if its label stands
  /// on a plain row too. Otherwise the user must say, unless it is unlike the rows of costs.
  [[nodiscard]] bool holds_costs(std::size_t row) const {
    const std::string_view label = grid_.at(row, 0);
    const std::size_t numbers = grid_.tally(row).numbers;
    if (numbers == 0 || label == "#") return false;
    if (!label.starts_with("# ")) return true;
    if (!plain_row_) return true;
    const bool is_as_wide =
        grid_.fields(row) == grid_.fields(*plain_row_) || grid_.width(row) == grid_.width(*plain_row_);
    if (!is_as_wide || 2 * numbers < grid_.tally(*plain_row_).numbers) return false;
    if (plain_labels_.contains(without_comment_mark(label))) return false;
    grid_.text().fail_in_line(
        grid_.line(row),
        excerpt(label) + " may be a label or start a comment; put a label in quotes, or delete the line");
  }

 private:
  const Grid& grid_;
  std::unordered_set<std::string_view> plain_labels_;
  std::optional<std::size_t> plain_row_;  // the last that holds costs
};

}  // namespace

std::vector<bool> find_comments(const Grid& grid) {
  std::vector<bool> is_comment(grid.rows());
  bool has_labels = true;
  for (std::size_t row = 0; row < grid.rows(); ++row) {
    is_comment[row] = grid.is_marked(row);
    has_labels &= grid.kind(row, 0) != Kind::number;
  }
  const auto marked = static_cast<std::size_t>(std::count(is_comment.begin(), is_comment.end(), true));
  if (!has_labels || marked == 0 || marked == grid.rows()) return is_comment;
  const MarkedRows rows(grid);
  for (std::size_t row = 0; row < grid.rows(); ++row) is_comment[row] = is_comment[row] && !rows.holds_costs(row);
  return is_comment;
}

}  // namespace axial::io
