// Tells the formats apart, and joins a file's content with the options.
#include <fmt/format.h>

#include <algorithm>

#include "axial/error.hpp"
#include "io/read/draft.hpp"
#include "io/read/npy.hpp"
#include "io/text/number_dialect.hpp"
#include "io/text/rows.hpp"
#include "model/shape.hpp"

namespace axial::io {
namespace {

std::string extension_of(const Source& source) {
  return folded(std::filesystem::path(source.name).extension().string());
}

bool is_json(const Source& text) {
  const char first = trimmed(text.bytes).front();
  return first == '{' || first == '[' || extension_of(text) == ".json";
}

/// Labels show as words at the start of rows, or, where they are numbers, by the header above them.
bool has_labels(const Source& text) {
  RowReader reader(text, detect_delimiter(text));
  std::size_t worded = 0;
  std::size_t numeric = 0;
  for (Row row; worded + numeric < 200 && reader.next(row);) {
    if (row.width() < 2) continue;
    const bool ends_in_number = looks_like_cost(row.fields[row.width() - 1]);
    const bool names_cost =
        names_a_cost(row.fields[row.width() - 1]) || std::ranges::count(row.fields, "cost", folded) > 0;
    if (numeric == 0 && reader.delimiter() != ' ' && (row.fields[0].empty() || (names_cost && row.width() > 2))) {
      return true;
    }
    if (!ends_in_number || row.is_comment()) continue;
    ++(std::all_of(row.fields.begin(), row.fields.begin() + static_cast<std::ptrdiff_t>(row.width()), looks_like_cost)
           ? numeric
           : worded);
  }
  return worded > numeric;
}

MarginalSheet read_sheet(const Source& source, const ReadOptions& options, bool labelled) {
  if (is_npy(source)) return {source, read_npy_marginals(source)};
  const Source text = decoded(source, options);
  if (is_json(text)) return {text, read_json_marginals(text, options, std::filesystem::path(text.name).parent_path())};
  return read_text_marginals(text, options, labelled);
}

Draft read_draft(const Source& source, const std::optional<Source>& marginals, Given& given) {
  const bool binary = is_npy(source) || extension_of(source) == ".npy";
  const Source text = binary ? source : decoded(source, given.options);
  const bool json = !binary && is_json(text);
  const bool labelled = !binary && !json && has_labels(text);
  if (marginals) given.sheet = read_sheet(*marginals, given.options, labelled);
  if (binary) return draft_of(read_npy(source), source, given);
  if (json) return read_json_instance(text, given);
  const bool sheet_has_labels = given.sheet && !given.sheet->axes.empty();
  return labelled || (sheet_has_labels && has_axis_header(text, given.sheet->axes)) ? read_csv_costs(text, given)
                                                                                    : read_bare_costs(text, given);
}

void apply_sheet(Draft& draft, const MarginalSheet& sheet) {
  if (shape_of(sheet.amounts) != draft.shape) {
    sheet.source.fail(fmt::format("the marginals have the shape {}, but the costs {}",
                                  shape_text(shape_of(sheet.amounts)), shape_text(draft.shape)));
  }
  draft.marginals = sheet.amounts;
  draft.axes.resize(std::max(draft.axes.size(), sheet.axes.size()));
  for (std::size_t axis = 0; axis < sheet.axes.size(); ++axis) {
    Axis& own = draft.axes[axis];
    if (own.name.empty()) own.name = sheet.axes[axis].name;
    if (own.labels.empty()) own.labels = sheet.axes[axis].labels;
    for (std::size_t index = 0; index < sheet.amounts[axis].size() && own.labels.size() == draft.shape[axis]; ++index) {
      const std::string& label = sheet.axes[axis].labels[index];
      const bool in_place = own.labels[index] == label;
      const auto found =
          in_place ? own.labels.begin() + static_cast<std::ptrdiff_t>(index) : std::ranges::find(own.labels, label);
      if (found == own.labels.end()) {
        sheet.source.fail_in_line(sheet.lines[axis][index],
                                  fmt::format("the instance has no label {} on axis {}", excerpt(label), axis));
      }
      draft.marginals[axis][static_cast<std::size_t>(found - own.labels.begin())] = sheet.amounts[axis][index];
    }
  }
}

}  // namespace

std::string MarginalSheet::lacks_label(std::size_t axis, std::string_view label) const {
  return fmt::format("{} has no amount for the label {} on the axis {}", source.name, excerpt(label),
                     excerpt(axes[axis].name));
}

void MarginalSheet::fail_unused(std::size_t axis, std::size_t index, const Source& costs) const {
  source.fail_in_line(lines[axis][index],
                      fmt::format("{} has no cost for the label {}", costs.name, excerpt(axes[axis].labels[index])));
}

Shape Given::shape() const { return sheet ? shape_of(sheet->amounts) : options.shape; }

bool Given::balances(const Shape& costs) const {
  return sheet || options.normalize || std::ranges::count(costs, costs[0]) == std::ssize(costs);
}

std::optional<std::string> Given::shape_misfit(const Shape& costs) const {
  if (shape().empty() || shape() == costs) return std::nullopt;
  return fmt::format("the costs have the shape {}, but {} {}", shape_text(costs),
                     sheet ? "the marginals in " + sheet->source.name + " have" : "--shape says", shape_text(shape()));
}

CostTerm term_of(const Tensor& tensor, std::vector<std::size_t> axes, const Shape& shape) {
  const Shape sizes = sizes_of(axes, shape);
  const bool flat = tensor.shape.size() <= 1;
  if (flat && tensor.costs.size() != cell_count(sizes)) {
    throw InputError(fmt::format("the shape {} needs {} costs, not {}", shape_text(sizes),
                                 exact_cell_count(sizes).get_str(), tensor.costs.size()));
  }
  if (!flat && tensor.shape != sizes) {
    throw InputError(fmt::format("the costs have the shape {}, not {}", shape_text(tensor.shape), shape_text(sizes)));
  }
  if (!flat && tensor.first_index_fastest) std::ranges::reverse(axes);
  return {std::move(axes), tensor.costs};
}

Draft draft_of(const Tensor& tensor, const Source& source, const Given& given) {
  const Shape shape = given.shape().empty() ? tensor.shape : given.shape();
  if (shape.size() < 2 && given.shape().empty()) {
    source.fail(fmt::format("{} bare costs need a shape, such as --shape 4x5x6", tensor.costs.size()));
  }
  try {
    require_valid_shape(shape);
    return {.shape = shape, .terms = {term_of(tensor, all_axes(shape.size()), shape)}};
  } catch (const InputError& error) {
    source.fail(error.what());
  }
}

Problem read_source(const Source& source, const std::optional<Source>& marginals, const ReadOptions& options) {
  Given given{options, std::nullopt, std::filesystem::path(source.name).parent_path()};
  Draft draft = read_draft(source, marginals, given);
  if (!options.shape.empty() && options.shape != draft.shape) {
    source.fail(
        fmt::format("its shape is {}, but --shape says {}", shape_text(draft.shape), shape_text(options.shape)));
  }
  if (given.sheet && !draft.has_sheet) apply_sheet(draft, *given.sheet);
  try {
    require_valid_shape(draft.shape);
    for (std::size_t axis = draft.marginals.size(); axis < draft.shape.size(); ++axis) {
      draft.marginals.emplace_back(draft.shape[axis], Rational(1));
    }
    if (draft.normalize || options.normalize) draft.marginals = normalized(std::move(draft.marginals));
    return Problem::from_terms(std::move(draft.marginals), std::move(draft.terms),
                               options.maximize ? Sense::maximize : draft.sense, std::move(draft.axes));
  } catch (const InputError& error) {
    source.fail(error.what());
  }
}

}  // namespace axial::io

namespace axial {

Problem read_problem(const std::filesystem::path& file, const ReadOptions& options) {
  if (file == "-" && options.marginals == "-") throw InputError("only one file can come from standard input");
  const io::Source source = io::open_source(file);
  return io::read_source(
      source, options.marginals.empty() ? std::nullopt : std::optional(io::open_source(options.marginals)), options);
}

}  // namespace axial
