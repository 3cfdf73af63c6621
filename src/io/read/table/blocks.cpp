#include "io/read/table/blocks.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "io/read/table/words.hpp"

namespace axial::io {
namespace {

/// The part of a row that lies in some columns, and is not blank.
struct Strip {
  std::uint32_t row;
  std::uint32_t left;
  std::uint32_t right;    // past the last field with content
  std::uint32_t numbers;  // 0 in a comment, or in a title between spaces
  bool has_costs;         // it holds numbers, or marks that close a route
};
using Strips = std::span<const Strip>;

struct Extent {
  explicit Extent(Strips strips)
      : left(std::ranges::min(strips, {}, &Strip::left).left),
        right(std::ranges::max(strips, {}, &Strip::right).right) {}
  [[nodiscard]] std::size_t width() const { return right - left; }

  std::size_t left;
  std::size_t right;
};

class BlockFinder {
 public:
  explicit BlockFinder(const Grid& grid) : grid_(grid) {}

  std::vector<Block> find() {
    std::vector<Strip> strips;
    for (std::size_t row = 0; row < grid_.rows(); ++row) add_strip(strips, row, 0, grid_.width(row));
    if (!strips.empty()) cut(strips, 0);
    return std::move(blocks_);
  }

 private:
  void add_strip(std::vector<Strip>& strips, std::size_t row, std::size_t left, std::size_t right) const {
    right = std::min(right, grid_.width(row));
    while (left < right && grid_.kind(row, left) == Kind::empty) ++left;
    while (left < right && grid_.kind(row, right - 1) == Kind::empty) --right;
    if (left >= right) return;
    Tally tally;
    for (std::size_t column = left; column < right; ++column) tally.add(grid_.kind(row, column));
    const bool is_prose = grid_.delimiter() == ' ' &&
                          (grid_.is_marked(row) || (tally.texts > tally.numbers + 1 && grid_.looks_like_title(row)));
    const auto narrow = [](std::size_t count) { return static_cast<std::uint32_t>(count); };
    strips.push_back({narrow(row), narrow(left), narrow(right), is_prose ? 0 : narrow(tally.numbers),
                      !is_prose && tally.numbers + tally.closed > 0});
  }

  /// Cuts at blank columns, or else at blank rows, and then each piece in the same way.
  void cut(Strips strips, int depth) {
    constexpr int deepest = 6;  // no sheet that people make is nested further
    if (depth < deepest && (cut_at_columns(strips, depth) || cut_at_rows(strips, depth))) return;
    const Extent extent(strips);
    Block block{.range = {grid_.row_number(strips.front().row), grid_.row_number(strips.back().row),
                          grid_.first_column() + extent.left, grid_.first_column() + extent.right - 1},
                .starts_with_text = grid_.kind(strips[0].row, strips[0].left) == Kind::text};
    for (const Strip& strip : strips) block.numbers += strip.numbers;
    const auto is_comment = [&](const Strip& strip) { return strip.numbers == 0 && grid_.is_marked(strip.row); };
    if (!std::ranges::all_of(strips, is_comment)) blocks_.push_back(block);
  }

  bool cut_at_columns(Strips strips, int depth) {
    const Extent extent(strips);
    std::vector<std::size_t> piece_of(extent.right);  // first 1 for a column with content, then its piece from 1
    for (const Strip& strip : strips) {
      for (std::size_t column = strip.left; column < strip.right; ++column) {
        if (grid_.kind(strip.row, column) != Kind::empty) piece_of[column] = 1;
      }
    }
    std::size_t count = 0;
    for (std::size_t column = extent.left; column < extent.right; ++column) {
      if (piece_of[column] == 0) continue;
      count += column == extent.left || piece_of[column - 1] == 0;
      piece_of[column] = count;
    }
    if (count == 1) return false;
    std::vector<std::vector<Strip>> pieces(count);
    for (const Strip& strip : strips) {
      for (std::size_t left = strip.left, right = left; left < strip.right; left = right) {
        while (right < strip.right && piece_of[right] == piece_of[left]) ++right;
        if (piece_of[left] > 0) add_strip(pieces[piece_of[left] - 1], strip.row, left, right);
      }
    }
    for (const std::vector<Strip>& piece : pieces) cut(piece, depth + 1);
    return true;
  }

  /// The runs of rows between blank ones.
  [[nodiscard]] std::vector<Strips> bands_of(Strips strips) const {
    std::vector<Strips> bands;
    for (std::size_t first = 0, k = 1; k <= strips.size(); ++k) {
      if (k < strips.size() && grid_.row_number(strips[k].row) == grid_.row_number(strips[k - 1].row) + 1) continue;
      bands.push_back(strips.subspan(first, k - first));
      first = k;
    }
    return bands;
  }

  /// Whether the band goes on as the rows before it did, of which `previous` is the last band.
  [[nodiscard]] bool goes_on(Strips previous, Strips band) const {
    const Extent above(previous);
    const Extent below(band);
    const bool has_costs_above = std::ranges::any_of(previous, &Strip::has_costs);
    // A header belongs to the rows below it, but a lone title does not.
    if (!has_costs_above) return previous.back().right - previous.back().left > 1;
    if (!band[0].has_costs) return grid_.is_marked(band[0].row) && above.width() == below.width();
    if (below.width() < above.width() - (above.width() > 3) && is_a_total(grid_.at(band[0].row, band[0].left))) {
      return false;
    }
    // A corner or the last costs may be empty, so the widths need not be equal.
    const std::size_t narrower = std::min(above.width(), below.width());
    const std::size_t wider = std::max(above.right, below.right) - std::min(above.left, below.left);
    return 2 * narrower > wider && (band.size() == 1 || previous.size() == 1 || wider <= narrower + 1);
  }

  /// Runs of bare numbers are matrices of their own, such as costs and capacities, if they are equally tall or the
  /// first is a square; but not if they make a square together.
  [[nodiscard]] bool are_separate_matrices(const std::vector<Strips>& bands) const {
    const auto is_labelled = [&](const Strip& strip) {
      return strip.has_costs && grid_.kind(strip.row, strip.left) == Kind::text;
    };
    std::vector<std::size_t> heights;
    std::size_t width = 0;
    for (const Strips band : bands) {
      // Lines of counts above a matrix have labels, but its own rows have none.
      const auto rows =
          std::ranges::count_if(band, [&](const Strip& strip) { return strip.has_costs && !is_labelled(strip); });
      if (rows > 0) heights.push_back(static_cast<std::size_t>(rows));
      if (rows > 0 && width == 0) width = band.back().numbers;
    }
    if (heights.size() < 2 || std::ranges::min(heights) < 2 || std::reduce(heights.begin(), heights.end()) == width) {
      return false;
    }
    return heights[0] == width || std::ranges::min(heights) == std::ranges::max(heights);
  }

  bool cut_at_rows(Strips strips, int depth) {
    const std::vector<Strips> bands = bands_of(strips);
    const bool are_separate = are_separate_matrices(bands);
    std::vector<Strips> pieces{bands[0]};
    for (std::size_t k = 1; k < bands.size(); ++k) {
      const bool follows_a_matrix = are_separate && bands[k - 1].back().has_costs;
      if (!follows_a_matrix && goes_on(bands[k - 1], bands[k])) {
        pieces.back() = {pieces.back().data(), pieces.back().size() + bands[k].size()};
      } else {
        pieces.push_back(bands[k]);
      }
    }
    if (pieces.size() == 1) return false;
    for (const Strips piece : pieces) cut(piece, depth + 1);
    return true;
  }

  const Grid& grid_;
  std::vector<Block> blocks_;
};

}  // namespace

std::vector<Block> find_blocks(const Grid& grid) { return BlockFinder(grid).find(); }

}  // namespace axial::io
