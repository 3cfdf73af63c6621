#include "guided/exact/exact_basis.hpp"

#include <algorithm>

#include "model/assertion.hpp"
#include "model/shape.hpp"

namespace axial::guided {
namespace {

class FlintMatrix {
 public:
  FlintMatrix(std::size_t rows, std::size_t columns) {
    fmpz_mat_init(&matrix_, static_cast<slong>(rows), static_cast<slong>(columns));
  }
  FlintMatrix(const std::vector<std::vector<Integer>>& columns, std::size_t rows, bool transposed = false)
      : FlintMatrix(rows, columns.size()) {
    for (std::size_t j = 0; j < columns.size(); ++j) {
      for (std::size_t i = 0; i < rows; ++i) fmpz_set(transposed ? at(j, i) : at(i, j), columns[j][i].raw());
    }
  }
  FlintMatrix(const FlintMatrix&) = delete;
  FlintMatrix& operator=(const FlintMatrix&) = delete;
  ~FlintMatrix() { fmpz_mat_clear(&matrix_); }

  fmpz_mat_struct* raw() { return &matrix_; }
  fmpz* at(std::size_t row, std::size_t column) {
    return fmpz_mat_entry(&matrix_, static_cast<slong>(row), static_cast<slong>(column));
  }

 private:
  fmpz_mat_struct matrix_{};
};

/// The rows and columns of a 0-1 matrix that are not yet placed in the triangular order.
class Remainder {
 public:
  Remainder(const std::vector<std::vector<std::size_t>>& rows_of, std::size_t row_count)
      : rows_of_(rows_of), columns_of_(row_count), row_open_(row_count, true), column_open_(rows_of.size(), true) {
    for (std::size_t column = 0; column < rows_of.size(); ++column) {
      for (const std::size_t row : rows_of[column]) columns_of_[row].push_back(column);
      column_degree_.push_back(rows_of[column].size());
      if (column_degree_.back() == 1) single_columns_.push_back(column);
    }
    for (std::size_t row = 0; row < row_count; ++row) {
      row_degree_.push_back(columns_of_[row].size());
      if (row_degree_.back() == 1) single_rows_.push_back(row);
    }
  }

  /// A row with one open column, and that column.
  std::optional<std::pair<std::size_t, std::size_t>> single_row() {
    return next_single(single_rows_, row_open_, row_degree_, columns_of_, column_open_);
  }
  /// A column with one open row, and that row.
  std::optional<std::pair<std::size_t, std::size_t>> single_column() {
    return next_single(single_columns_, column_open_, column_degree_, rows_of_, row_open_);
  }

  /// The column that brings most rows closest to being single.
  [[nodiscard]] std::optional<std::size_t> best_spike() const {
    std::optional<std::size_t> best;
    double best_score = -1;
    for (std::size_t column = 0; column < rows_of_.size(); ++column) {
      if (!column_open_[column]) continue;
      double score = 0;
      for (const std::size_t row : rows_of_[column]) {
        score += row_open_[row] ? 1 / static_cast<double>(row_degree_[row] * row_degree_[row] * row_degree_[row]) : 0;
      }
      if (score > best_score) best = column;
      best_score = std::max(best_score, score);
    }
    return best;
  }

  void close_column(std::size_t column) {
    column_open_[column] = false;
    for (const std::size_t row : rows_of_[column]) {
      if (--row_degree_[row] == 1) single_rows_.push_back(row);
    }
  }

  void close_row(std::size_t row) {
    row_open_[row] = false;
    for (const std::size_t column : columns_of_[row]) {
      if (--column_degree_[column] == 1) single_columns_.push_back(column);
    }
  }

  [[nodiscard]] bool is_open(std::size_t row) const { return row_open_[row]; }

 private:
  static std::optional<std::pair<std::size_t, std::size_t>> next_single(
      std::vector<std::size_t>& waiting, const std::vector<bool>& open, const std::vector<std::size_t>& degree,
      const std::vector<std::vector<std::size_t>>& partners, const std::vector<bool>& partner_open) {
    while (!waiting.empty()) {
      const std::size_t item = waiting.back();
      waiting.pop_back();
      if (!open[item] || degree[item] != 1) continue;
      return std::pair(
          item, *std::ranges::find_if(partners[item], [&](std::size_t partner) { return partner_open[partner]; }));
    }
    return std::nullopt;
  }

  const std::vector<std::vector<std::size_t>>& rows_of_;
  std::vector<std::vector<std::size_t>> columns_of_;
  std::vector<bool> row_open_;
  std::vector<bool> column_open_;
  std::vector<std::size_t> row_degree_;
  std::vector<std::size_t> column_degree_;
  std::vector<std::size_t> single_rows_;
  std::vector<std::size_t> single_columns_;
};

std::vector<Integer> times(std::vector<Integer> values, const Integer& factor) {
  for (Integer& value : values) value *= factor;
  return values;
}

}  // namespace

ExactBasis::ExactBasis(const Shape& shape, const std::vector<Cell>& cells)
    : offsets_(axis_offsets(shape)),
      row_count_(offsets_.back()),
      columns_(all_axes(cells.size())),
      redundant_(row_count_) {
  for (std::size_t axis = 1; axis < shape.size(); ++axis) redundant_[offsets_[axis]] = true;
  for (const Cell& cell : cells) add_column(cell);
  find_order();
  for (const std::size_t spike : spikes_) add_to_border(spike);
}

void ExactBasis::add_column(const Cell& cell) {
  auto& rows = rows_of_.emplace_back();
  for (std::size_t axis = 0; axis < cell.size(); ++axis) {
    if (!redundant_[offsets_[axis] + cell[axis]]) rows.push_back(offsets_[axis] + cell[axis]);
  }
}

void ExactBasis::add_to_border(std::size_t spike) {
  Values amounts(rows_of_.size());
  amounts[spike] = -1;
  border_.push_back(substitute(Values(row_count_), amounts));
}

void ExactBasis::exchange(std::size_t position, const Cell& cell) {
  const std::size_t leaving = std::exchange(columns_[position], rows_of_.size());
  if (const auto spike = std::ranges::find(spikes_, leaving); spike != spikes_.end()) {
    border_.erase(border_.begin() + (spike - spikes_.begin()));
    spikes_.erase(spike);
  } else {
    rows_of_[leaving].push_back(row_count_);
    border_rows_.push_back(row_count_++);
    Values potentials(row_count_);
    potentials.back() = -1;
    Values entries = substitute_transposed(Values(rows_of_.size()), potentials);
    for (std::size_t k = 0; k < entries.size(); ++k) border_[k].push_back(std::move(entries[k]));
  }
  spikes_.push_back(rows_of_.size());
  add_column(cell);
  add_to_border(spikes_.back());
}

void ExactBasis::find_order() {
  Remainder remainder(rows_of_, row_count_);
  std::vector<Pivot> late;  // single columns: their rows are used last
  while (true) {
    std::optional<Pivot> pivot;
    if (const auto found = remainder.single_row()) {
      pivot = pivots_.emplace_back(Pivot{found->first, found->second});
    } else if (const auto other = remainder.single_column()) {
      pivot = late.emplace_back(Pivot{other->second, other->first});
    }
    if (pivot) remainder.close_row(pivot->row);
    const auto column = pivot ? pivot->column : remainder.best_spike();
    if (!column) break;
    if (!pivot) spikes_.push_back(*column);
    remainder.close_column(*column);
  }
  pivots_.insert(pivots_.end(), late.rbegin(), late.rend());
  for (std::size_t row = 0; row < row_count_; ++row) {
    if (remainder.is_open(row) && !redundant_[row]) border_rows_.push_back(row);
  }
  AXIAL_ASSERT(border_rows_.size() == spikes_.size());
}

ExactBasis::Values ExactBasis::substitute(Values right_side, Values& amounts) const {
  const auto use = [&](std::size_t column) {
    if (amounts[column].is_zero()) return;
    for (const std::size_t row : rows_of_[column]) right_side[row] -= amounts[column];
  };
  for (const std::size_t spike : spikes_) use(spike);
  for (const auto& [row, column] : pivots_) {
    amounts[column] = right_side[row];
    use(column);
  }
  Values lacking;
  for (const std::size_t row : border_rows_) lacking.push_back(std::move(right_side[row]));
  return lacking;
}

ExactBasis::Values ExactBasis::substitute_transposed(const Values& costs, Values& potentials) const {
  const auto slack = [&](std::size_t column) {
    Integer rest = costs[column];
    for (const std::size_t row : rows_of_[column]) rest -= potentials[row];
    return rest;
  };
  for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot) potentials[pivot->row] += slack(pivot->column);
  Values lacking;
  for (const std::size_t spike : spikes_) lacking.push_back(slack(spike));
  return lacking;
}

std::optional<ExactVector> ExactBasis::solve_border(const Values& right_side, bool transposed) const {
  const std::size_t size = spikes_.size();
  ExactVector result;
  if (size == 0) return result;
  FlintMatrix matrix(border_, size, transposed);
  FlintMatrix side({right_side}, size);
  FlintMatrix solution(size, 1);
  if (fmpz_mat_solve(solution.raw(), result.denominator.raw(), matrix.raw(), side.raw()) == 0) return std::nullopt;
  Integer common = result.denominator;
  for (std::size_t k = 0; k < size; ++k) fmpz_gcd(common.raw(), common.raw(), solution.at(k, 0));
  common *= result.denominator.sign();
  for (std::size_t k = 0; k < size; ++k) result.numerators.emplace_back(solution.at(k, 0)).divide_exactly(common);
  result.denominator.divide_exactly(common);
  return result;
}

std::optional<ExactVector> ExactBasis::solve(const ExactVector& right_side) const {
  Values by_row = right_side.numerators;
  by_row.resize(row_count_);
  Values amounts(rows_of_.size());
  const auto border = solve_border(substitute(by_row, amounts), false);
  if (!border) return std::nullopt;
  if (!spikes_.empty()) {
    for (std::size_t k = 0; k < spikes_.size(); ++k) amounts[spikes_[k]] = border->numerators[k];
    substitute(times(std::move(by_row), border->denominator), amounts);
  }
  ExactVector result{{}, border->denominator * right_side.denominator};
  for (const std::size_t column : columns_) result.numerators.push_back(std::move(amounts[column]));
  return result;
}

ExactVector ExactBasis::solve_transposed(const ExactVector& costs) const {
  Values by_column(rows_of_.size());
  for (std::size_t i = 0; i < columns_.size(); ++i) by_column[columns_[i]] = costs.numerators[i];
  Values potentials(row_count_);
  const ExactVector border = solve_border(substitute_transposed(by_column, potentials), true).value();
  if (!spikes_.empty()) {
    for (std::size_t k = 0; k < border_rows_.size(); ++k) potentials[border_rows_[k]] = border.numerators[k];
    substitute_transposed(times(std::move(by_column), border.denominator), potentials);
  }
  potentials.resize(offsets_.back());
  return {std::move(potentials), border.denominator * costs.denominator};
}

}  // namespace axial::guided
