// The stated limits on input. docs/limits.md lists them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace axial::limits {

inline constexpr std::size_t axes = 1000;
/// The most axes of a table in text that does not name them.
inline constexpr std::size_t guessed_axes = 64;
inline constexpr std::size_t indices = 1'000'000;  // over all axes
inline constexpr std::size_t terms = 4096;
inline constexpr std::size_t digits = 10'000;  // the digits of one number in an instance, plus its exponent
inline constexpr std::size_t certificate_digits = 5'000'000;  // the same count for a number in a certificate
inline constexpr std::size_t exponent = 200'000;              // the exponent of a number in a certificate
inline constexpr unsigned threads = 256;                      // a request for more starts only this many
inline constexpr std::size_t nesting = 80;
inline constexpr std::size_t json_values = 10'000'000;    // outside cost tables
inline constexpr std::size_t text_bytes = 1'000'000'000;  // the size of any file but a NumPy array
/// The size of a certificate, which may hold a large tree. An offset into JSON has 32 bits.
inline constexpr std::size_t certificate_bytes = 4'000'000'000;
inline constexpr std::size_t table_fields = 250'000'000;              // the fields of a table, labels included
inline constexpr std::uint64_t unpacked_array_bytes = 2'000'000'000;  // all arrays that are read from one .npz
inline constexpr std::uint64_t unpacked_xml_bytes =
    250'000'000;  // the same for .xlsx, whose tree takes several times that
/// The cells of a table that is generated or exported as text.
inline constexpr std::uint64_t written_cells = 50'000'000;
/// `export --to coq` writes at most so many numbers.
inline constexpr std::size_t coq_numbers = 200'000;
/// `export --to latex` lists at most so many cells, and so many indices.
inline constexpr std::size_t latex_cells = 10'000;
/// The rows and columns of one sheet of a workbook. These limits are Excel's.
inline constexpr std::size_t sheet_rows = 1'048'576;
inline constexpr std::size_t sheet_columns = 16'384;
/// A workbook has the report of `explain` if the cells or lanes, times the indices, are at most this many.
inline constexpr std::uint64_t explained_in_workbook = 20'000'000;
inline constexpr std::size_t whole_cells_in_workbook = 200;  // the same limit on the cells alone, in whole numbers
inline constexpr int report_seconds_in_workbook = 10;
/// The steps of a trace that is kept in memory, for a file or for Python.
inline constexpr std::size_t trace_steps = 100'000;
inline constexpr std::uint64_t listed_cells = 500'000'000;
/// The cells of a sum of terms that is too entangled to eliminate.
inline constexpr std::uint64_t scanned_cells = 2'000'000'000;
/// The cells that the tree of a whole-number proof starts from.
inline constexpr std::size_t searched_cells = 5'000'000;
/// The cells that an analysis writes out one by one.
inline constexpr std::size_t analysed_cells = 5'000'000;
/// The cells of a polytope whose vertices are listed.
inline constexpr std::size_t polytope_cells = 10'000;
// The total length of the long numbers in one file, or of one list over its common denominator. A short text can spell
// huge numbers.
inline constexpr std::uint64_t number_bits = std::uint64_t{1} << 31;

inline constexpr std::size_t coordinates = 20'000'000;  // the coordinates of all points together
inline constexpr std::size_t pixels = 25'000'000;       // of one picture
/// The entries of the cost tables for all pairs of axes.
inline constexpr std::uint64_t paired_points = 20'000'000;
/// The cells of two clouds in more dimensions than the next limit, which are all visited.
inline constexpr std::uint64_t scanned_pairs = 20'000'000'000;
/// The highest dimension in which the checker searches points by boxes.
inline constexpr std::size_t searched_dimension = 3;
/// The work of one such search: points in a box, and cells tried.
inline constexpr std::uint64_t box_steps = 4'000'000'000;
/// The work of the search by partners for one point: the first number, and the second for each index of the problem.
inline constexpr std::uint64_t partner_steps = 100'000'000;
inline constexpr std::uint64_t partner_steps_per_index = 1000;
/// The values of JSON that a solve spends on pair potentials. This keeps a certificate within `json_values`.
inline constexpr std::size_t pair_potentials = 4'000'000;
/// The total amount of groups that are matched in doubles.
inline constexpr long matched_total = 1'000'000'000'000;

inline constexpr std::uint64_t outcome_value = 1'000'000'000'000'000'000;
/// The outcomes that have a cost of their own, times the axes; and those outcomes times the distinct values of all
/// axes.
inline constexpr std::uint64_t outcome_entries = 20'000'000;
inline constexpr std::uint64_t outcome_steps = 10'000'000'000;
/// The cells of a symmetric problem whose indices are in rising order. Branch and bound visits few of them.
inline constexpr double sorted_cells = 1e13;
/// The rows of the primal simplex method, which keeps a dense square matrix. A symmetric problem has those of one axis.
inline constexpr std::size_t multiset_rows = 2000;

// The paper's method writes the tensor out, and keeps a square matrix for each axis after the second.
inline constexpr std::uint64_t paper_cells = 2'000'000;
inline constexpr std::size_t paper_master_rows = 2000;
// Limits on the size r of a basis. The generic perturbation has about r^2 digits, and the safe ε about r.
inline constexpr std::size_t generic_basis_size = 100;
inline constexpr std::size_t safe_basis_size = 20'000;

// Limits on the time and memory of the checker's exact elimination. The solver's limits are higher, as its order of
// elimination may be a worse one.
inline constexpr double checked_steps = 4e9;
inline constexpr double checked_entries = 1e7;
inline constexpr double priced_steps = 1e10;
inline constexpr double priced_entries = 2e7;

}  // namespace axial::limits
