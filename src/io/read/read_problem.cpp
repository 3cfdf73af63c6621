// Tells the formats apart, and joins a file's content with the options.
#include <fmt/format.h>

#include <algorithm>

#include "axial/error.hpp"
#include "io/read/amounts/read_amounts.hpp"
#include "io/read/archive/npz.hpp"
#include "io/read/benchmark_formats.hpp"
#include "io/read/draft.hpp"
#include "io/read/lanes/read_lanes.hpp"
#include "io/read/npy.hpp"
#include "io/read/table/candidate.hpp"
#include "io/read/table/read_grid.hpp"
#include "io/read/workbook/any_grid.hpp"
#include "io/text/file_names.hpp"
#include "io/text/rows.hpp"
#include "model/base/option_names.hpp"
#include "model/base/shape.hpp"
#include "model/base/standard_floats.hpp"
#include "model/parts.hpp"

namespace axial::io {
namespace {

/// Also reads the files of marginals into `sheet`, as a table of costs bears on how they are read.
Draft read_draft(const Source& source, const std::vector<AmountsSource>& marginals, const ReadOptions& options,
                 std::optional<MarginalSheet>& sheet) {
  const Given given{options, sheet, std::filesystem::path(source.name).parent_path()};
  const Range range = range_of(options);
  if (std::optional<Draft> lanes = read_lanes(source, range, marginals, options)) return std::move(*lanes);
  const auto as_table = [&](const Grid& grid) {
    sheet = read_amounts(marginals, options, marginals.size() == 1 && has_labels(Table(grid)));
    return read_grid(grid, given);
  };
  // Any other format has one layout, and nothing of it bears on the marginals.
  const auto as = [&](auto read, auto& input) {
    if (options.layout != Layout::detect || !options.columns.empty() || !options.range.empty()) {
      source.fail(fmt::format("{}, {} and {} are for tables, and this is none", spelled(Option::layout),
                              spelled(Option::columns), spelled(Option::range)));
    }
    sheet = read_amounts(marginals, options, false);
    return read(input, given);
  };

  if (is_archive(source)) {
    Archive archive(source);
    return is_workbook(archive) ? as_table(read_workbook(archive, {options.sheet, Option::sheet, range}, options))
                                : as(read_npz, archive);
  }
  if (!options.sheet.empty()) {
    source.fail(fmt::format("{} is for .xlsx and .npz, and this is neither", spelled(Option::sheet)));
  }
  if (is_npy(source) || extension_of(source.name) == ".npy") {
    return as([](const Source& bytes, const Given& outside) { return draft_of(read_npy(bytes), bytes, outside); },
              source);
  }
  const Source text = decoded(source, options);
  if (is_json(text)) return as(read_json_instance, text);
  if (is_matrix_market(text)) return as(read_matrix_market, text);
  if (is_dimacs(text)) return as(read_dimacs, text);
  return as_table(Grid(text, detect_delimiter(text, range.top, range.bottom), range));
}

/// The files of marginals that the options name: none, one for all axes, or one for each axis. The name of a file is
/// empty where only a sheet is given.
std::vector<AxisFile> marginal_files(const ReadOptions& options) {
  const bool has_one = !options.marginals.empty() || !options.marginals_sheet.empty();
  if (!has_one && options.marginals_by_axis.size() != 1) return options.marginals_by_axis;
  if (options.marginals_by_axis.empty()) return {{options.marginals, options.marginals_sheet}};
  throw InputError(
      "ReadOptions::marginals_by_axis needs a file for each of at least 2 axes, and takes the place of "
      "ReadOptions::marginals");
}

/// A sheet of marginals without a file is one of the instance's own workbook.
Source source_of(const AxisFile& marginals, const Source& instance) {
  if (!marginals.file.empty() || marginals.sheet.empty()) return open_source(marginals.file);
  if (is_archive(instance) && is_workbook(Archive(instance))) return instance;
  throw InputError(fmt::format("{} needs {}", spelled(Option::marginals_sheet), spelled(Option::marginals)));
}

Problem problem_of_network(Draft draft, const ReadOptions& options) {
  if (options.normalize || options.partial) {
    throw InputError(
        fmt::format("the amounts of a network cannot be normalized or moved in part; {} lets a surplus stay unused",
                    spelled(Option::allow_surplus)));
  }
  if (options.allow_surplus) allow_surplus(draft.network.value());
  return transport_problem(std::move(draft.network).value(), options.maximize ? Sense::maximize : Sense::minimize,
                           options.integer, std::move(draft.setting.positions));
}

Problem problem_of(Draft draft, const ReadOptions& options) {
  if (draft.network) return problem_of_network(std::move(draft), options);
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
                     std::move(draft.points),       std::move(draft.floors),
                     std::move(draft.legs),         std::move(draft.outcome)};
  if (options.allow_surplus) parts = with_surplus(std::move(parts));
  if (options.partial) parts = with_partial_mass(std::move(parts), *options.partial);
  Problem problem = Problem::from_parts(std::move(parts));
  Setting::attach(problem, std::move(draft.setting));
  return problem;
}

}  // namespace

void set_marginal_files(ReadOptions& options, const std::vector<std::filesystem::path>& files,
                        const std::vector<std::string>& sheets) {
  const std::size_t axes = std::max(files.size(), sheets.size());
  if (axes <= 1) {
    if (!files.empty()) options.marginals = files[0];
    if (!sheets.empty()) options.marginals_sheet = sheets[0];
    return;
  }
  if (files.size() > 1 && sheets.size() > 1 && files.size() != sheets.size()) {
    throw InputError(fmt::format("{} names {} files, but {} names {} sheets", spelled(Option::marginals), files.size(),
                                 spelled(Option::marginals_sheet), sheets.size()));
  }
  for (std::size_t axis = 0; axis < axes; ++axis) {
    options.marginals_by_axis.push_back(
        {files.empty() ? "" : files[axis % files.size()], sheets.empty() ? "" : sheets[axis % sheets.size()]});
  }
}

Problem read_source(const Source& source, const std::vector<AmountsSource>& marginals, const ReadOptions& options) {
  const StandardFloats standard_floats;
  std::optional<MarginalSheet> sheet;
  Draft draft = read_draft(source, marginals, options, sheet);
  if (draft.network && !options.shape.empty()) {
    source.fail(fmt::format("a network has no shape, so leave out {}", spelled(Option::shape)));
  }
  if (!options.shape.empty() && options.shape != draft.shape) {
    source.fail(fmt::format("its shape is {}, but {} says {}", shape_text(draft.shape), spelled(Option::shape),
                            shape_text(options.shape)));
  }
  if (sheet && !draft.has_sheet) apply_amounts(draft, *sheet);
  if (sheet) draft.setting.positions = std::move(sheet->positions);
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
  const std::vector<AxisFile> files = io::marginal_files(options);
  if (std::ranges::count(files, "-", &AxisFile::file) + (file == "-") > 1) {
    throw InputError("only one file can come from standard input");
  }
  const io::Source source = io::open_source(file, options.memory_map);
  std::vector<io::AmountsSource> marginals;
  for (const AxisFile& each : files) marginals.push_back({io::source_of(each, source), each.sheet});
  return io::read_source(source, marginals, options);
}

}  // namespace axial
