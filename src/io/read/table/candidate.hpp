// One way to read a table. Each layout says whether it fits, and how much speaks for it; read_table.cpp compares them.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/read/draft.hpp"
#include "io/read/table/margins.hpp"
#include "io/read/table/table.hpp"

namespace axial::io {

enum class Support {
  by_flag,   // possible, but nothing suggests it
  faint,     // worth a note, never a reading
  doubtful,  // the usual reading, but its marginals cannot be met; or a weak sign
  likely,    // a sign that chance may explain
  plain,     // the usual reading, or a sign that chance hardly explains
  certain,   // rules the others out
};

struct Candidate {
  Layout layout;
  Support support = Support::by_flag;
  std::string description;  // such as "3 sources, 4 destinations"
  /// Why it does not fit, with the place where there is one. Its support is then what it would have had.
  std::optional<std::string> misfit;
  /// The misfit is a flaw in a file that is meant this way, so a reading with less support would be a misreading.
  bool blocks = false;
  /// Reads the table in this layout. Faults in single fields show only at this point.
  std::function<Draft()> read;
};
using Candidates = std::vector<Candidate>;

void add_matrix_layouts(const Table& table, const Given& given, Candidates& candidates);
void add_tableau_layouts(const Table& as_written, const std::optional<Rearranged>& rearranged, const Given& given,
                         Candidates& candidates);
void add_long_layouts(const Table& table, const Given& given, Candidates& candidates);
void add_list_layouts(const Table& table, const Given& given, Candidates& candidates);

/// Why a row or column with a name such as "Total" is refused. With `layout` the name would be a label.
std::string sums_are_no_costs(std::string_view name, std::string_view layout);

/// Whether the first row is a header, if the table has a row for each cell.
bool has_long_header(const Table& table);
/// Whether a column from `first` on holds more words than numbers.
bool has_worded_column(const Table& table, std::size_t first);
/// Whether the table surely names its indices, whichever layout it has.
bool has_labels(const Table& table);

}  // namespace axial::io
