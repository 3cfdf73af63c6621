// The text formats of courses and benchmark libraries, which start with their shape: "100" for a square, "3 4" for rows
// and columns, "3 26" for 3 axes of size 26, or the number of axes with their sizes on the next line. How many numbers
// follow tells whether there are amounts among them, and the ends of the lines and the totals tell where.
#include <fmt/format.h>

#include <algorithm>

#include "io/read/table/number_list.hpp"
#include "model/base/option_names.hpp"
#include "model/base/shape.hpp"

namespace axial::io {
namespace {

using Holds = Section::Holds;

/// The shape for which a first line stands, if just `count` costs follow it.
std::optional<Shape> declared_shape(const Shape& line, std::size_t count) {
  if (line.size() == 1) {
    for (Shape cube(2, line[0]); line[0] > 1 && cell_count(cube) <= count; cube.push_back(line[0])) {
      if (cell_count(cube) == count) return cube;
    }
    return std::nullopt;
  }
  if (line.size() == 2 && line[0] >= 2 && line[0] <= limits::guessed_axes &&
      cell_count(Shape(line[0], line[1])) == count) {
    return Shape(line[0], line[1]);
  }
  return cell_count(line) == count ? std::optional(line) : std::nullopt;
}

/// A matrix for each pair of axes k < l, in lexicographic order. Empty unless `count` costs make those of 3 axes or
/// more.
std::optional<Arrangement> pair_matrices(std::size_t size, std::size_t count) {
  const std::uint64_t entries = cell_count({size, size});
  for (std::size_t axes = 3; axes <= limits::guessed_axes && count % entries == 0; ++axes) {
    if (count / entries != axes * (axes - 1) / 2) continue;
    Arrangement pairs{Shape(axes, size), 1};
    for (std::size_t k = 0; k < axes; ++k) {
      for (std::size_t l = k + 1; l < axes; ++l) {
        pairs.sections.push_back({Holds::costs, pairs.term_axes.size(), entries});
        pairs.term_axes.push_back({k, l});
      }
    }
    return pairs;
  }
  return std::nullopt;
}

class SizedLayouts {
 public:
  SizedLayouts(const std::shared_ptr<const NumberList>& list, const Given& given, Candidates& candidates)
      : list_(list), grid_(list->grid), given_(given), candidates_(candidates) {}

  void add() {
    const Shape line = sizes_in(0);
    if (line.empty() || 2 * list_->worded_rows > list_->rows.size()) return;
    const std::size_t before = candidates_.size();
    add_with_amounts(line.size() == 1 ? Shape(2, line[0]) : line, 1);
    if (const Shape sizes = sizes_in(1); line.size() == 1 && line[0] > 1 && sizes.size() == line[0]) {
      add_after_axis_count(sizes);
      add_with_amounts(sizes, 2);
    }
    if (const Shape columns = sizes_in(1); line.size() == 1 && columns.size() == 1) {
      add_with_amounts({line[0], columns[0]}, 2);
    }
    add_costs_alone(line, candidates_.size() > before);
    if (line.size() == 1) add_pairs(line[0]);
  }

 private:
  [[nodiscard]] std::size_t width(std::size_t place) const { return grid_.width(list_->rows[place]); }
  [[nodiscard]] std::size_t count_from(std::size_t place) const {
    return list_->count - width(0) - (place > 1 ? width(1) : 0);
  }

  /// The numbers of a line that could give sizes. Empty for any other line, and for the last.
  [[nodiscard]] Shape sizes_in(std::size_t place) const {
    if (place + 1 >= list_->rows.size() || width(place) > limits::guessed_axes) return {};
    Shape sizes;
    for (std::size_t k = 0; k < width(place); ++k) {
      sizes.push_back(whole_number(grid_.at(list_->rows[place], k)).value_or(0));
    }
    return std::ranges::min(sizes) > 0 ? sizes : Shape();
  }

  void offer(Layout layout, Support support, std::string description, const Arrangement& arrangement) {
    Candidate& candidate = candidates_.emplace_back(Candidate{layout, support, std::move(description)});
    candidate.misfit = given_.shape_misfit(arrangement.shape);
    candidate.read = [list = list_, arrangement, &given = given_] { return list->read(arrangement, given); };
  }

  void add_costs_alone(const Shape& line, bool has_other_reading) {
    const bool stands_apart = width(1) != line.size();
    const std::optional<Shape> shape = declared_shape(line, count_from(1));
    if (!shape) {
      const bool is_size_line = stands_apart && line.size() <= 2 && line[0] > 1 && given_.shape().empty();
      if (has_other_reading && given_.options.layout != Layout::sized) return;
      candidates_.push_back({Layout::sized, is_size_line ? Support::certain : Support::by_flag, "", wrong_count(line)});
      return;
    }
    // A line as long as the others may be the first row of a matrix.
    const bool is_cube = line.size() <= 2 && std::ranges::count(*shape, line.back()) == std::ssize(*shape);
    const Support support = is_cube || stands_apart || !given_.shape().empty() ? Support::certain
                            : std::ranges::min(line) > 1                       ? Support::doubtful
                                                                               : Support::by_flag;
    offer(Layout::sized, support, "costs of the shape " + shape_text(*shape) + ", after a line that gives it",
          Arrangement::of_costs(*shape, 1));
  }

  [[nodiscard]] std::string wrong_count(const Shape& line) const {
    const std::string meaning = line.size() == 1 ? fmt::format("a square of size {}", line[0])
                                : line.size() == 2
                                    ? fmt::format("{0} rows and {1} columns, or {0} axes of size {1}", line[0], line[1])
                                    : "the shape " + shape_text(line);
    const bool may_be_pairs = line.size() == 1 && pair_matrices(line[0], count_from(1));
    return fmt::format(
        "{}: this line stands for {}, which does not fit the {} costs after it{}",
        grid_.text().place(grid_.line(list_->rows[0])), meaning, count_from(1),
        may_be_pairs ? "; if they are a matrix for each pair of axes, give " + spelled(Option::layout, "pairs") : "");
  }

  /// "3", then "4 5 6", then the costs. The first row of a square or a cube can look like those sizes by chance, and
  /// then it is as long as the other rows.
  void add_after_axis_count(const Shape& sizes) {
    if (cell_count(sizes) != count_from(2)) return;
    const bool may_be_costs = declared_shape({sizes.size()}, count_from(1)) && width(2) != sizes.back();
    offer(Layout::sized, may_be_costs || std::ranges::min(sizes) == 1 ? Support::doubtful : Support::certain,
          "costs of the shape " + shape_text(sizes) + ", after lines that give their axes and sizes",
          Arrangement::of_costs(sizes, 2));
  }

  /// This layout is never guessed, only chosen by the option: collections differ in the order of the pairs, and three
  /// matrices of size 3 are also a cube.
  void add_pairs(std::size_t size) {
    if (const auto pairs = pair_matrices(size, count_from(1))) {
      offer(Layout::pairs, Support::faint,
            fmt::format("a matrix of size {} for each pair of {} axes", size, pairs->shape.size()), *pairs);
    } else if (given_.options.layout == Layout::pairs) {
      candidates_.push_back(
          {Layout::pairs, Support::by_flag, "",
           fmt::format("{0}: the size {1} needs a {1}x{1} matrix for each pair of 3 or more axes, but {2} costs follow",
                       grid_.text().place(grid_.line(list_->rows[0])), size, count_from(1))});
    }
  }

  /// Whether each section ends where a line ends.
  [[nodiscard]] bool follows_lines(const Arrangement& arrangement) const {
    std::size_t place = arrangement.first_row;
    for (const Section& section : arrangement.sections) {
      std::size_t taken = 0;
      while (taken < section.count) taken += width(place++);
      if (taken > section.count) return false;
    }
    return true;
  }

  /// Whether each source has a line with its costs and then its supply.
  [[nodiscard]] bool has_lines_of_a_tableau(const Shape& shape, std::size_t first_row) const {
    if (shape.size() != 2 || list_->rows.size() != first_row + shape[0] + 1) return false;
    for (std::size_t k = 0; k < shape[0]; ++k) {
      if (width(first_row + k) != shape[1] + 1) return false;
    }
    return true;
  }

  void add_with_amounts(const Shape& shape, std::size_t first_row) {
    const std::size_t count = count_from(first_row);
    if (cell_count(shape) == 1 || cell_count(shape) >= count || cell_count(shape) + index_count(shape) != count) return;
    const Arrangement costs = Arrangement::of_costs(shape, first_row);
    if (has_lines_of_a_tableau(shape, first_row)) {
      Arrangement tableau{shape, first_row, costs.term_axes};
      for (std::size_t k = 0; k < shape[0]; ++k) {
        tableau.sections.push_back({Holds::costs, 0, shape[1]});
        tableau.sections.push_back({Holds::amounts, 0, 1});
      }
      tableau.sections.push_back({Holds::amounts, 1, shape[1]});
      return offer(Layout::tableau, Support::certain,
                   fmt::format("{} sources, {} destinations, after a line that gives those", shape[0], shape[1]),
                   tableau);
    }
    Arrangement last = costs;
    for (std::size_t axis = 0; axis < shape.size(); ++axis) {
      last.sections.push_back({Holds::amounts, axis, shape[axis]});
    }
    Arrangement first = last;
    std::rotate(first.sections.begin(), first.sections.begin() + 1, first.sections.end());
    const std::string sizes = shape_text(shape);
    if (!follows_lines(first) && !follows_lines(last) && width(0) != width(1)) {
      candidates_.push_back(
          {Layout::sized, Support::likely, "",
           fmt::format("{}: this line gives the shape {}, and the numbers after it are as many as its costs and "
                       "amounts, but their lines do "
                       "not show which are which; put the supplies before the demands, or give {} or {}",
                       grid_.text().place(grid_.line(list_->rows[0])), sizes, spelled(Option::layout, "amounts-first"),
                       spelled(Option::layout, "amounts-last")),
           true});
    }
    offer(Layout::amounts_first, support_for(first), "the amounts of each axis, then costs of the shape " + sizes,
          first);
    offer(Layout::amounts_last, support_for(last), "costs of the shape " + sizes + ", then the amounts of each axis",
          last);
  }

  /// On a square both orders follow the lines, and only equal totals tell them apart. Options that allow unequal totals
  /// take that sign away.
  [[nodiscard]] Support support_for(const Arrangement& arrangement) const {
    if (!follows_lines(arrangement)) return Support::by_flag;
    const bool stands_apart = list_->widest != width(0);
    if (given_.expects_unequal_totals() || !list_->is_balanced(arrangement, given_)) {
      return stands_apart ? Support::likely : Support::doubtful;
    }
    return stands_apart ? Support::certain : Support::plain;
  }

  const std::shared_ptr<const NumberList>& list_;
  const Grid& grid_;
  const Given& given_;
  Candidates& candidates_;
};

}  // namespace

void add_sized_layouts(const std::shared_ptr<const NumberList>& list, const Given& given, Candidates& candidates) {
  SizedLayouts(list, given, candidates).add();
}

}  // namespace axial::io
