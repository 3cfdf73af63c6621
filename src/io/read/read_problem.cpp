// Tells the formats apart, and joins a file's content with the options.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "axial/error.hpp"
#include "io/read/archive/npz.hpp"
#include "io/read/archive/workbook.hpp"
#include "io/read/benchmark_formats.hpp"
#include "io/read/draft.hpp"
#include "io/read/npy.hpp"
#include "io/read/table/read_table.hpp"
#include "io/text/rows.hpp"
#include "model/option_names.hpp"
#include "model/parts.hpp"
#include "model/shape.hpp"
#include "model/standard_floats.hpp"

namespace axial::io {
namespace {

std::string extension_of(const Source& source) {
  return folded(std::filesystem::path(source.name).extension().string());
}

bool is_json(const Source& text) {
  const char first = trimmed(text.bytes).front();
  return first == '{' || first == '[' || extension_of(text) == ".json";
}

/// `labelled`: the costs have labels.
MarginalSheet read_sheet(const Source& source, const ReadOptions& options, bool labelled) {
  if (is_archive(source)) {
    Archive archive(source);
    if (!is_workbook(archive)) return {source, read_npz_marginals(archive)};
    return read_text_marginals(sheet_as_text(archive, options.marginals_sheet, options), '\t', options, labelled);
  }
  if (!options.marginals_sheet.empty()) {
    source.fail(fmt::format("{} is for workbooks, and this is none", spelled(Option::marginals_sheet)));
  }
  if (is_npy(source)) return {source, read_npy_marginals(source)};
  const Source text = decoded(source, options);
  if (is_json(text)) return read_json_marginals(text, options, std::filesystem::path(text.name).parent_path());
  return read_text_marginals(text, detect_delimiter(text), options, labelled);
}

Draft read_draft(const Source& source, const std::optional<Source>& marginals, Given& given) {
  const ReadOptions& options = given.options;
  const auto as_table = [&](const Source& text, char delimiter) {
    const Grid grid(text, delimiter);
    const Table table(grid);
    if (marginals) given.sheet = read_sheet(*marginals, options, has_labels(table));
    return read_table(table, given);
  };
  // Any other format has one layout, and nothing of it bears on the marginals.
  const auto as = [&](auto read, auto& input) {
    if (options.layout != Layout::detect || !options.columns.empty()) {
      source.fail(
          fmt::format("{} and {} are for tables, and this is none", spelled(Option::layout), spelled(Option::columns)));
    }
    if (marginals) given.sheet = read_sheet(*marginals, options, false);
    return read(input, given);
  };

  if (is_archive(source)) {
    Archive archive(source);
    return is_workbook(archive) ? as_table(sheet_as_text(archive, options.sheet, options), '\t')
                                : as(read_npz, archive);
  }
  if (!options.sheet.empty()) {
    source.fail(fmt::format("{} is for .xlsx and .npz, and this is neither", spelled(Option::sheet)));
  }
  if (is_npy(source) || extension_of(source) == ".npy") {
    return as([](const Source& bytes, const Given& outside) { return draft_of(read_npy(bytes), bytes, outside); },
              source);
  }
  const Source text = decoded(source, options);
  if (is_json(text)) return as(read_json_instance, text);
  if (is_matrix_market(text)) return as(read_matrix_market, text);
  if (is_dimacs(text)) return as(read_dimacs, text);
  return as_table(text, detect_delimiter(text));
}

void apply_sheet(Draft& draft, const MarginalSheet& sheet) {
  if (shape_of(sheet.amounts) != draft.shape) {
    sheet.source.fail(fmt::format("the marginals have the shape {}, but the costs {}",
                                  shape_text(shape_of(sheet.amounts)), shape_text(draft.shape)));
  }
  draft.marginals.clear();
  draft.maxima.clear();
  for (std::size_t axis = 0; axis < draft.shape.size(); ++axis) draft.take_amounts(sheet, axis);
  draft.axes.resize(std::max(draft.axes.size(), sheet.axes.size()));
  for (std::size_t axis = 0; axis < sheet.axes.size(); ++axis) {
    Axis& own = draft.axes[axis];
    if (own.name.empty()) own.name = sheet.axes[axis].name;
    if (draft.has_numbers_as_labels && !std::ranges::all_of(sheet.axes[axis].labels, is_number)) own = sheet.axes[axis];
    if (own.labels.empty()) own.labels = sheet.axes[axis].labels;
    std::unordered_map<std::string_view, std::size_t> places;
    for (const std::string& label : own.labels) places.emplace(label, places.size());
    for (std::size_t index = 0; index < sheet.amounts[axis].size() && own.labels.size() == draft.shape[axis]; ++index) {
      const std::string& label = sheet.axes[axis].labels[index];
      const auto found = places.find(label);
      if (found == places.end()) {
        sheet.source.fail_in_line(sheet.lines[axis][index],
                                  fmt::format("the instance has no label {} on axis {}", excerpt(label), axis));
      }
      draft.marginals[axis][found->second] = sheet.amounts[axis][index];
      if (!draft.maxima[axis].empty()) draft.maxima[axis][found->second] = sheet.maxima[axis][index];
    }
  }
}

Problem problem_of(Draft draft, const ReadOptions& options) {
  require_valid_shape(draft.shape);
  for (std::size_t axis = draft.marginals.size(); axis < draft.shape.size(); ++axis) {
    draft.marginals.emplace_back(draft.shape[axis], Rational(1));
  }
  if (draft.normalize || options.normalize) normalize_exact_axes(draft.marginals, draft.maxima);
  ProblemParts parts{std::move(draft.marginals),    std::move(draft.maxima),
                     std::move(draft.total),        std::move(draft.cells),
                     std::move(draft.listed_costs), std::move(draft.terms),
                     std::move(draft.capacities),   options.maximize ? Sense::maximize : draft.sense,
                     std::move(draft.axes),         draft.integer || options.integer,
                     std::move(draft.points)};
  if (options.allow_surplus) parts = with_surplus(std::move(parts));
  if (options.partial) parts = with_partial_mass(std::move(parts), *options.partial);
  return Problem::from_parts(std::move(parts));
}

}  // namespace

Problem read_source(const Source& source, const std::optional<Source>& marginals, const ReadOptions& options) {
  const StandardFloats standard_floats;
  Given given{options, std::nullopt, std::filesystem::path(source.name).parent_path()};
  if (!marginals && !options.marginals_sheet.empty()) {
    throw InputError(fmt::format("{} needs {}", spelled(Option::marginals_sheet), spelled(Option::marginals)));
  }
  Draft draft = read_draft(source, marginals, given);
  if (!options.shape.empty() && options.shape != draft.shape) {
    source.fail(fmt::format("its shape is {}, but {} says {}", shape_text(draft.shape), spelled(Option::shape),
                            shape_text(options.shape)));
  }
  if (given.sheet && !draft.has_sheet) apply_sheet(draft, *given.sheet);
  if (options.on_layout && !draft.reading.empty()) options.on_layout(draft.reading);
  try {
    return problem_of(std::move(draft), options);
  } catch (const InputError& error) {
    source.fail(error.what());
  }
}

}  // namespace axial::io

namespace axial {

Problem read_problem(const std::filesystem::path& file, const ReadOptions& options) {
  if (file == "-" && options.marginals == "-") throw InputError("only one file can come from standard input");
  const io::Source source = io::open_source(file, options.memory_map);
  return io::read_source(
      source, options.marginals.empty() ? std::nullopt : std::optional(io::open_source(options.marginals)), options);
}

}  // namespace axial
