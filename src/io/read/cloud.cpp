#include "io/read/cloud.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "axial/error.hpp"
#include "io/read/clouds/meshes.hpp"
#include "io/read/clouds/picture_cloud.hpp"
#include "io/read/npy.hpp"
#include "io/read/table/grid.hpp"
#include "io/read/table/words.hpp"
#include "io/text/file_names.hpp"
#include "io/text/number_dialect.hpp"
#include "io/text/number_text.hpp"
#include "io/text/rows.hpp"
#include "model/base/shape.hpp"
#include "model/builders/image.hpp"
#include "model/parts.hpp"
#include "model/storage/cost_storage.hpp"
#include "model/storage/tables.hpp"

namespace axial::io {
namespace {

constexpr std::size_t least_image_side = 8;

/// The numbers of a file, with the last index fastest.
struct Numbers {
  Shape shape;
  CostTable entries;
  std::vector<std::string> names = {};  // of the columns, if they have words
  std::vector<std::size_t> lines = {};  // of the rows, in text
  bool are_vertices = false;            // whether the format says that each row is a point
};

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, folded(name)) != words.end();
}

bool names_a_mass(std::string_view name) {
  return names_an_amount(name) || is_one_of(name, {"mass", "masses", "weight", "weights", "count", "probability",
                                                   "density", "intensity", "m", "w"});
}

/// Whether a column's name ends in a digit, as R's default V1 does. Such names may head any matrix.
bool is_numbered(std::string_view name) { return !name.empty() && name.back() >= '0' && name.back() <= '9'; }

class CloudText {
 public:
  CloudText(const Source& text, const ReadOptions& options)
      : text_(text), options_(options), grid_(text, detect_delimiter(text)) {
    for (std::size_t row = 0; row < grid_.rows(); ++row) {
      if (!grid_.is_marked(row)) rows_.push_back(row);
    }
    if (rows_.empty()) text_.fail("there are no points");
    take_header();
  }

  Numbers numbers() {
    NumberDialect dialect(options_.decimal_mark, grid_.delimiter() == ';');
    for (const std::size_t row : rows_) {
      if (grid_.width(row) > width_) {
        text_.fail_in_line(grid_.line(row),
                           fmt::format("there are {} fields, but {} in the first row", grid_.width(row), width_));
      }
      for (const std::size_t column : columns_) dialect.observe(grid_.at(row, column));
    }
    NumberParser parser;
    CostTableBuilder entries;
    std::vector<std::size_t> lines;
    for (const std::size_t row : rows_) {
      lines.push_back(grid_.line(row));
      for (const std::size_t column : columns_) {
        try {
          if (grid_.kind(row, column) == Kind::empty) throw InputError("a number is missing");
          entries.add(parser.rational(dialect.standard(grid_.at(row, column))));
        } catch (const InputError& error) {
          text_.fail_in_line(lines.back(), fmt::format("{} (field {})", error.what(), column + 1));
        }
      }
    }
    return {{rows_.size(), columns_.size()}, std::move(entries).finish(), std::move(names_), std::move(lines)};
  }

 private:
  /// A row of words; the comment that NumPy writes in its place; or the numbers that pandas writes beside an index.
  void take_header() {
    const std::size_t first = rows_[0];
    const Tally tally = grid_.tally(first);
    const bool has_words = tally.numbers == 0 && grid_.looks_like_title(first) && folded(grid_.at(first, 0)) != "nan";
    const bool has_corner = grid_.kind(first, 0) == Kind::empty && (tally.numbers == 0 || counts_columns(first, 1));
    std::optional<std::size_t> header;
    if (has_words || has_corner) {
      header = first;
      rows_.erase(rows_.begin());
      if (rows_.empty()) text_.fail("there are no points below the header");
    }
    width_ = grid_.width(first);
    std::vector<std::string> names = header ? fields_of(*header) : commented_header(first);
    if (header && grid_.width(rows_[0]) == width_ + 1 && grid_.starts_quoted(rows_[0])) {  // R leaves the corner out
      names.insert(names.begin(), "");
      ++width_;
    }
    for (std::size_t column = 0; column < width_; ++column) {
      if (!names.empty() && is_one_of(names[column], {"", "id", "index", "name", "label", "unnamed: 0"})) continue;
      columns_.push_back(column);
      if (!names.empty() && (!header || tally.numbers == 0)) names_.push_back(names[column]);
    }
    if (!header && width_ > 1 && rows_.size() > 1 && counts_columns(first, 0)) {
      notify(options_, text_, "the first row is read as numbers; if it is a header, give the columns names");
    }
  }

  [[nodiscard]] bool counts_columns(std::size_t row, std::size_t first) const {
    for (std::size_t column = first; column < grid_.width(row); ++column) {
      if (whole_number(grid_.at(row, column)) != column - first) return false;
    }
    return true;
  }

  [[nodiscard]] std::vector<std::string> fields_of(std::size_t row) const {
    std::vector<std::string> fields;
    for (std::size_t column = 0; column < grid_.width(row); ++column) fields.emplace_back(grid_.at(row, column));
    return fields;
  }

  /// Empty unless the row before the first has a word for each column.
  [[nodiscard]] std::vector<std::string> commented_header(std::size_t first) const {
    if (first == 0) return {};
    std::vector<std::string> names = fields_of(first - 1);
    names[0] = std::string(trimmed(std::string_view(names[0]).substr(1)));
    if (names[0].empty()) names.erase(names.begin());
    return names.size() == width_ && std::ranges::none_of(names, is_number) ? names : std::vector<std::string>();
  }

  const Source& text_;
  const ReadOptions& options_;
  Grid grid_;
  std::vector<std::size_t> rows_;     // that hold points
  std::vector<std::size_t> columns_;  // that hold numbers
  std::size_t width_ = 0;
  std::vector<std::string> names_;
};

Numbers vertices_in(Tensor mesh) {
  std::vector<std::string> names{"x", "y", "z"};
  names.resize(mesh.shape[1]);
  return {.shape = std::move(mesh.shape),
          .entries = std::move(mesh.costs),
          .names = std::move(names),
          .are_vertices = true};
}

/// Whether the file is an XYZ scan, whose first three columns are the points. Three or more further columns hold a
/// normal or a colour. A file with 4 or 5 columns does not count, as its last column could be a mass.
bool is_scan(const Numbers& numbers, const Source& source) {
  const std::vector<std::string>& names = numbers.names;
  return is_one_of(extension_of(source.name), {".xyz", ".xyzn", ".xyzrgb"}) && numbers.shape.size() == 2 &&
         (numbers.shape[1] == 3 || numbers.shape[1] >= 6) &&
         (names.empty() ||
          (folded(names[1]) == "y" && folded(names[2]) == "z" && std::ranges::none_of(names, names_a_mass)));
}

Numbers first_three_columns(const Numbers& numbers) {
  std::vector<std::uint32_t> sources;
  for (std::uint32_t entry = 0; entry < numbers.entries.size(); ++entry) {
    if (entry % numbers.shape[1] < 3) sources.push_back(entry);
  }
  Numbers vertices = vertices_in({{numbers.shape[0], 3}, gathered(numbers.entries, sources)});
  vertices.lines = numbers.lines;
  return vertices;
}

Numbers numbers_of(const Source& source, const ReadOptions& options) {
  if (is_ply(source)) return vertices_in(read_ply(source));
  if (!is_npy(source)) {
    const Source text = decoded(source, options);
    if (is_ply(text)) return vertices_in(read_ply(text));
    if (is_obj(text)) return vertices_in(read_obj(text));
    return CloudText(text, options).numbers();
  }
  const Tensor tensor = read_npy(source);
  if (tensor.shape.empty() || tensor.costs.size() == 0) source.fail("there are no points");
  return {tensor.shape.size() == 1 ? Shape{tensor.shape[0], 1} : tensor.shape, in_order(tensor)};
}

CloudLayout detected(const Numbers& numbers, const Source& source, const ReadOptions& options) {
  const Shape& shape = numbers.shape;
  const bool may_be_image =
      std::ranges::min(shape) >= least_image_side && std::ranges::all_of(numbers.names, is_numbered);
  if (!numbers.names.empty() && !may_be_image) return CloudLayout::points;
  if (numbers.names.empty() && may_be_image) return CloudLayout::image;
  if (shape.size() > 2 || shape[1] > limits::searched_dimension) {
    source.fail(fmt::format("an array of the shape {} could be read in several ways; choose with --as{}",
                            shape_text(shape), shape.size() > 2 ? " image, or make a colour image grey" : ""));
  }
  if (shape[1] == limits::searched_dimension) {
    notify(options, source, "its 3 columns are read as coordinates; if the last is a mass, say --as weighted");
  }
  return CloudLayout::points;
}

std::optional<std::size_t> mass_column(const Numbers& numbers, CloudLayout given, const Source& source) {
  const std::vector<std::string>& names = numbers.names;
  if (given == CloudLayout::points) return std::nullopt;
  if (std::ranges::count_if(names, names_a_mass) > 1) source.fail("the header names more than one column of masses");
  const auto named = std::ranges::find_if(names, names_a_mass);
  if (named != names.end()) return static_cast<std::size_t>(named - names.begin());
  return given == CloudLayout::weighted ? std::optional(numbers.shape[1] - 1) : std::nullopt;
}

ReadCloud points_of(Numbers numbers, std::optional<std::size_t> masses_at, const Source& source) {
  const std::size_t count = numbers.shape[0];
  const std::size_t width = numbers.shape[1];
  if (numbers.shape.size() > 2) source.fail("points need a row each, but the shape is " + shape_text(numbers.shape));
  if (width == (masses_at ? 1 : 0)) source.fail("there is no column of coordinates");
  if (count > limits::indices || count * width > limits::coordinates) {
    source.fail(fmt::format("past the limit of {} points or {} coordinates", limits::indices, limits::coordinates));
  }
  const auto fail = [&](std::size_t row, const std::string& cause) {
    if (numbers.lines.empty()) source.fail(fmt::format("row {}: {}", row, cause));
    source.fail_in_line(numbers.lines[row], cause);
  };
  if (const auto entry = first_forbidden(numbers.entries)) fail(*entry / width, "a number is not finite");
  std::vector<std::uint32_t> sources;
  std::vector<Rational> masses;
  for (std::uint32_t entry = 0; entry < count * width; ++entry) {
    if (entry % width != masses_at) {
      sources.push_back(entry);
    } else if (masses.emplace_back(numbers.entries.at(entry).value()) < 0) {
      fail(entry / width, "the mass is negative");
    }
  }
  if (masses_at && std::ranges::all_of(masses, [](const Rational& mass) { return mass == 0; })) {
    source.fail("the masses are all 0");
  }
  std::vector<std::string>& names = numbers.names;
  if (masses_at && !names.empty()) names.erase(names.begin() + static_cast<std::ptrdiff_t>(*masses_at));
  const std::size_t dimension = sources.size() / count;
  std::string reading = fmt::format(
      "{} points {}, with {} masses", count,
      names.empty() ? fmt::format("of dimension {}", dimension) : fmt::format("({})", fmt::join(names, ", ")),
      masses_at ? "their" : "equal");
  return {
      {dimension, gathered(numbers.entries, sources), std::move(masses)}, std::move(names), false, std::move(reading)};
}

ReadCloud image_of(const Numbers& numbers, const Source& source) {
  try {
    Cloud cloud = cloud_of_image(numbers.shape, numbers.entries);
    std::string reading =
        fmt::format("an image of {}, with {} pixels above 0", shape_text(numbers.shape), cloud.masses.size());
    return {std::move(cloud),
            numbers.shape.size() == 2 ? std::vector<std::string>{"row", "column"} : std::vector<std::string>(), true,
            std::move(reading)};
  } catch (const InputError& error) {
    source.fail(error.what() + std::string("; if this is no image, say --as points"));
  }
}

}  // namespace

ReadCloud read_cloud(const Source& source, CloudLayout layout, const ReadOptions& options) {
  if (const std::optional<Raster> raster = read_raster(source)) {
    return cloud_of_picture(*raster, layout, source, options);
  }
  if (layout == CloudLayout::colours) source.fail("--as colours needs a picture in PNG or PPM");
  Numbers numbers = numbers_of(source, options);
  if (layout == CloudLayout::detect && is_scan(numbers, source)) {
    if (numbers.shape[1] > 3) {
      notify(options, source, "its first 3 columns are read as the points; to take all columns, say --as points");
    }
    numbers = first_three_columns(numbers);
  }
  if (numbers.are_vertices && (layout == CloudLayout::image || layout == CloudLayout::weighted)) {
    source.fail("the vertices of a mesh can only be read as points with equal masses; leave --as out");
  }
  if ((layout == CloudLayout::detect ? detected(numbers, source, options) : layout) == CloudLayout::image) {
    return image_of(numbers, source);
  }
  const auto masses_at = mass_column(numbers, layout, source);
  return points_of(std::move(numbers), masses_at, source);
}

}  // namespace axial::io
