#include "io/read/amounts/read_amounts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <unordered_map>

#include "io/read/amounts/entries.hpp"
#include "io/read/archive/npz.hpp"
#include "io/read/npy.hpp"
#include "io/read/table/words.hpp"
#include "io/read/workbook/workbook.hpp"
#include "io/text/similar_labels.hpp"
#include "model/base/shape.hpp"

namespace axial::io {
namespace {

/// Reads one file. `for_one_axis`: it holds a single marginal. Otherwise the heading stays empty.
AxisAmounts read_file(const AmountsSource& file, const ReadOptions& options, bool for_one_axis, bool labelled) {
  const Source& source = file.bytes;
  const auto from_table = [&](const Grid& grid) {
    return for_one_axis ? read_axis_table(grid, options) : AxisAmounts{read_all_axes_table(grid, options, labelled)};
  };
  if (is_archive(source)) {
    Archive archive(source);
    if (is_workbook(archive)) return from_table(read_workbook(archive, {file.sheet, Option::marginals_sheet}, options));
    return {{source, read_npz_marginals(archive, for_one_axis ? file.sheet : "")}};
  }
  if (!file.sheet.empty()) {
    source.fail(fmt::format("{} is for workbooks, and this is none", spelled(Option::marginals_sheet)));
  }
  if (is_npy(source)) return {{source, read_npy_marginals(source)}};
  const Source text = decoded(source, options);
  if (!is_json(text)) return from_table(Grid(text, detect_delimiter(text)));
  const std::filesystem::path folder = std::filesystem::path(text.name).parent_path();
  return {for_one_axis ? read_json_axis(text, options, folder) : read_json_marginals(text, options, folder)};
}

/// Demands that come before supplies are most likely in the wrong order. Labels or sizes that differ settle that later.
void refuse_doubtful_order(const MarginalSheet& sheet, const std::vector<std::string>& headings) {
  if (headings.size() != 2 || !names_a_demand(headings[0]) || !names_a_supply(headings[1])) return;
  const auto sorted_labels = [&](std::size_t axis) {
    std::vector<std::string> labels = sheet.axes.empty() ? std::vector<std::string>() : sheet.axes[axis].labels;
    std::ranges::sort(labels);
    return labels;
  };
  if (sheet.amounts[0].size() != sheet.amounts[1].size() || sorted_labels(0) != sorted_labels(1)) return;
  sheet.source.fail(fmt::format(
      "it is not clear in which order the files go with the axes, as {} comes before {}; give the supplies first, "
      "or rename them if the first axis is the demand",
      excerpt(headings[0]), excerpt(headings[1])));
}

MarginalSheet read_axis_files(const std::vector<AmountsSource>& files, const ReadOptions& options) {
  MarginalSheet all;
  std::vector<std::string> names;
  std::vector<std::string> headings;
  for (const AmountsSource& file : files) {
    auto [own, heading] = read_file(file, options, true, false);
    if (own.amounts.size() != 1) {
      own.source.fail(fmt::format("it holds {} lists of amounts, but each of several files must hold one axis",
                                  own.amounts.size()));
    }
    if (!names.empty() && own.axes.empty() != all.axes.empty()) {
      own.source.fail(fmt::format("it has {}, unlike {}; label the amounts of all axes, or of none",
                                  own.axes.empty() ? "no labels" : "labels", names[0]));
    }
    all.amounts.push_back(std::move(own.amounts[0]));
    all.maxima.push_back(own.maxima.empty() ? std::vector<Limit>() : std::move(own.maxima[0]));
    if (!own.axes.empty()) {
      all.axes.push_back(std::move(own.axes[0]));
      all.lines.push_back(std::move(own.lines[0]));
    }
    if (!own.positions.east_and_north.empty()) {
      if (!all.positions.east_and_north.empty() && all.positions.are_degrees != own.positions.are_degrees) {
        own.source.fail("give the places of all axes lat and lon, or give them all x and y");
      }
      all.positions.are_degrees = own.positions.are_degrees;
      all.positions.east_and_north.merge(own.positions.east_and_north);
    }
    names.push_back(own.source.name);
    all.axis_sources.push_back(own.source);
    if (!names_an_amount(heading)) {
      heading = file.sheet.empty() ? std::filesystem::path(file.bytes.name).stem().string() : file.sheet;
    }
    headings.push_back(heading);
  }
  all.source.name = fmt::format("{}", fmt::join(names, " and "));
  refuse_doubtful_order(all, headings);
  // Headers such as "name" or "city" in all files do not tell the axes apart.
  const auto has_first_name = [&](const Axis& axis) { return folded(axis.name) == folded(all.axes[0].name); };
  if (std::ranges::count_if(all.axes, has_first_name) > 1) {
    for (Axis& axis : all.axes) axis.name.clear();
  }
  return all;
}

}  // namespace

std::optional<MarginalSheet> read_amounts(const std::vector<AmountsSource>& files, const ReadOptions& options,
                                          bool labelled) {
  if (files.empty()) return std::nullopt;
  return files.size() == 1 ? read_file(files[0], options, false, labelled).sheet : read_axis_files(files, options);
}

void apply_amounts(Draft& draft, const MarginalSheet& sheet) {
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
    if (own.labels.empty()) sheet.require_plain_order(axis);
    if (own.labels.empty()) own.labels = sheet.axes[axis].labels;
    std::unordered_map<std::string_view, std::size_t> places;
    for (const std::string& label : own.labels) places.emplace(label, places.size());
    for (std::size_t index = 0; index < sheet.amounts[axis].size() && own.labels.size() == draft.shape[axis]; ++index) {
      const std::string& label = sheet.axes[axis].labels[index];
      const auto found = places.find(label);
      if (found == places.end()) {
        sheet.source_of(axis).fail_in_line(
            sheet.lines[axis][index], fmt::format("the instance has no label {} on axis {}{}", excerpt(label), axis,
                                                  hint_at_similar(label, own.labels)));
      }
      draft.marginals[axis][found->second] = sheet.amounts[axis][index];
      if (!draft.maxima[axis].empty()) draft.maxima[axis][found->second] = sheet.maxima[axis][index];
    }
  }
}

}  // namespace axial::io
