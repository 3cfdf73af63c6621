// The readers of instances. Each gives a Draft, which read_problem completes with the options.
#pragma once

#include <optional>

#include "io/text/source.hpp"
#include "model/tensor.hpp"

namespace axial::io {

/// As in ProblemParts.
using Maxima = std::vector<std::vector<Limit>>;

/// The content of a --marginals file.
struct MarginalSheet {
  Source source;
  Marginals amounts;
  std::vector<Axis> axes;                       // empty unless it is labelled
  std::vector<std::vector<std::size_t>> lines;  // where each label stands
  Maxima maxima;                                // may lack the last axes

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
  bool has_sheet = false;              // the reader has matched the --marginals file itself
  Maxima maxima;
  Limit total;
  std::optional<CellList> cells;
  std::optional<CostTable> listed_costs;
  std::optional<CostTable> capacities;
  bool integer = false;
  std::optional<Points> points;

  /// As those of its next axis.
  void take_amounts(const MarginalSheet& sheet, std::size_t axis);
};

/// What a reader is told from outside the file.
struct Given {
  const ReadOptions& options;
  std::optional<MarginalSheet> sheet;
  std::filesystem::path folder;  // of the .npy files that it names

  /// From --shape or the marginals; empty if neither is there.
  [[nodiscard]] Shape shape() const;
  /// Null unless the file of marginals has labels.
  [[nodiscard]] const MarginalSheet* labelled_sheet() const {
    return sheet && !sheet->axes.empty() ? &*sheet : nullptr;
  }
  /// Whether costs of this shape can have a plan. With no marginals given they get 1 each, so only equal sizes can.
  [[nodiscard]] bool balances(const Shape& costs) const;
  /// Why costs of this shape do not go with --shape or the marginals, if they do not.
  [[nodiscard]] std::optional<std::string> shape_misfit(const Shape& costs) const;
};

/// A table as the term on `axes`. It must have their sizes, or be flat. Throws InputError with the cause alone.
CostTerm term_of(const Tensor& tensor, std::vector<std::size_t> axes, const Shape& shape);
/// Costs with nothing else.
Draft draft_of(const Tensor& tensor, const Source& source, const Given& given);

Draft read_json_instance(const Source& text, const Given& given);
MarginalSheet read_json_marginals(const Source& text, const ReadOptions& options, const std::filesystem::path& folder);
/// `labelled`: the costs have labels, so numbers in the first two of three columns are labels too.
MarginalSheet read_text_marginals(const Source& text, char delimiter, const ReadOptions& options, bool labelled);

/// `read_problem` for bytes that are already at hand.
Problem read_source(const Source& source, const std::optional<Source>& marginals, const ReadOptions& options);

}  // namespace axial::io
