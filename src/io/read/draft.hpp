// The readers of instances. Each gives a Draft, which read_problem completes with the options.
#pragma once

#include <optional>

#include "io/text/source.hpp"
#include "model/setting.hpp"
#include "model/storage/tensor.hpp"

namespace axial::io {

/// As in ProblemParts.
using Maxima = std::vector<std::vector<Limit>>;

/// The content of a file of marginals, or of one file for each axis.
struct MarginalSheet {
  Source source;  // of several files, it has only their names
  Marginals amounts;
  std::vector<Axis> axes;                       // empty unless it is labelled
  std::vector<std::vector<std::size_t>> lines;  // where each label stands
  Maxima maxima;                                // may lack the last axes
  std::vector<Source> axis_sources;             // empty unless each axis has a file of its own
  Positions positions;

  [[nodiscard]] const Source& source_of(std::size_t axis) const {
    return axis_sources.empty() ? source : axis_sources[axis];
  }
  /// The hint of similar_labels.hpp for a label that was not found, sought among the labels of all axes.
  [[nodiscard]] std::string hint_at_similar(std::string_view label) const;
  /// For amounts that meet the costs by position. Throws InputError if their labels count the indices in another order.
  void require_plain_order(std::size_t axis) const;
  /// The cause, where the costs have a label that this file lacks.
  [[nodiscard]] std::string lacks_label(std::size_t axis, std::string_view label) const;
  /// Throws InputError for a label of this file that the costs lack.
  [[noreturn]] void fail_unused(std::size_t axis, std::size_t index, const Source& costs) const;
};

struct Draft {
  Marginals marginals;  // empty for unit marginals
  Shape shape;
  std::vector<CostTerm> terms;
  std::vector<Axis> axes;
  Sense sense = Sense::minimize;
  bool normalize = false;
  bool has_numbers_as_labels = false;  // they are the format's own, and yield to those of the marginals
  std::string reading;                 // how a table was read, for people
  bool has_sheet = false;              // the reader has matched the file of marginals itself
  Maxima maxima;
  Limit total;
  std::optional<CellList> cells;
  std::optional<CostTable> listed_costs;
  std::optional<CostTable> capacities;
  bool integer = false;
  std::optional<Points> points;
  std::optional<CostTable> floors;
  std::vector<LegLimits> legs;
  std::optional<OutcomeCosts> outcome;
  std::optional<Network> network;  // in place of all the parts above
  Setting setting;

  /// Takes one axis of the sheet as the draft's next axis.
  void take_amounts(const MarginalSheet& sheet, std::size_t axis);
};

/// What a reader is told from outside the file.
struct Given {
  const ReadOptions& options;
  const std::optional<MarginalSheet>& sheet;
  std::filesystem::path folder;  // of the .npy files that it names

  /// The shape that the options or the marginals give; empty if neither is there.
  [[nodiscard]] Shape shape() const;
  /// Null unless the file of marginals has labels.
  [[nodiscard]] const MarginalSheet* labelled_sheet() const {
    return sheet && !sheet->axes.empty() ? &*sheet : nullptr;
  }
  /// Whether costs of this shape can have a plan. With no marginals given they get 1 each, so only equal sizes can.
  [[nodiscard]] bool balances(const Shape& costs) const;
  [[nodiscard]] bool expects_unequal_totals() const {
    return options.allow_surplus || options.partial || options.normalize;
  }
  /// Why costs of this shape do not go with the options or the marginals, if they do not.
  [[nodiscard]] std::optional<std::string> shape_misfit(const Shape& costs) const;
  /// Tells that the file of marginals takes the place of the amounts in `costs`.
  void report_replaced_amounts(const Source& costs) const;
};

/// A table as the term on `axes`. It must have their sizes, or be flat. Throws InputError with the cause alone.
CostTerm term_of(const Tensor& tensor, std::vector<std::size_t> axes, const Shape& shape);
/// The draft for a file that holds costs and nothing else.
Draft draft_of(const Tensor& tensor, const Source& source, const Given& given);

bool is_json(const Source& text);
Draft read_json_instance(const Source& text, const Given& given);
/// These read from JSON the marginal of one axis, and the marginals of all axes.
MarginalSheet read_json_axis(const Source& text, const ReadOptions& options, const std::filesystem::path& folder);
MarginalSheet read_json_marginals(const Source& text, const ReadOptions& options, const std::filesystem::path& folder);

/// Sets the options from the lists that the command and Python take. Several files hold one axis each, and so do
/// several sheets of one file. Throws InputError unless the lists go together.
void set_marginal_files(ReadOptions& options, const std::vector<std::filesystem::path>& files,
                        const std::vector<std::string>& sheets);

/// The bytes of a file of marginals, with the sheet or array that the user has named in it.
struct AmountsSource {
  Source bytes;
  std::string sheet = {};
};

/// `read_problem` for bytes that are already at hand. `marginals` has no file, one for all axes, or one for each.
Problem read_source(const Source& source, const std::vector<AmountsSource>& marginals, const ReadOptions& options);

}  // namespace axial::io
