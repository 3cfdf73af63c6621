// A problem as a general LP, for the formats of other solvers.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "axial/problem.hpp"

namespace axial::io {

/// A variable for each allowed cell, and a constraint for each limit.
///
/// If the problem has limits on legs, the variables are instead the flow on each open lane, and then the axial sum of
/// each index. One equation for each end of a leg says that the flows at a place add up to that sum.
class LinearProgram {
 public:
  enum class Names { by_index, with_labels };
  explicit LinearProgram(const Problem& problem, Names names = Names::by_index);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// The variables' cells, as rising positions in the tensor or the list. With legs, the variables' own numbers.
  [[nodiscard]] const std::vector<std::uint32_t>& positions() const { return positions_; }
  [[nodiscard]] Rational cost(std::size_t variable) const;
  [[nodiscard]] Cell cell(std::size_t variable) const;
  /// A variable's name, such as "x_0_2" or "x_0_2.Lyon.Nord". The indices make it unique.
  [[nodiscard]] std::string name(std::size_t variable) const;
  /// Whether any name has a label in it.
  [[nodiscard]] bool has_labels() const { return has_labels_; }
  /// The lines of a comment that explains the names, and gives each label that they could not keep whole.
  [[nodiscard]] std::vector<std::string> legend() const;

  struct Constraint {
    enum class Source { index, total, capacity, floor, balance };

    std::string name;  // such as "a_2_0": index 0 of axis 2
    char relation;     // of the variables' sum to the amount: 'E', 'G' or 'L'
    Rational amount;
    std::vector<std::uint32_t> variables;
    Source source = Source::index;
    std::size_t axis = 0;
    std::size_t index = 0;
    std::uint32_t first_subtracted = -1;  // variables from this one on have the factor -1
  };
  /// The constraints of the indices, axis after axis; then that of the total; then the capacities and floors.
  /// With legs, the equations that link the variables come last.
  [[nodiscard]] const std::vector<Constraint>& constraints() const { return constraints_; }
  /// A capacity that is a finite decimal needs no row in LP and MPS. That of a whole amount is rounded down, as GLPK
  /// asks.
  [[nodiscard]] std::optional<Rational> as_bound(const Constraint& constraint) const;

  /// The factor of the equation that defines the objective z; 1 if the costs are finite decimals, and need none.
  [[nodiscard]] const Rational& cost_scale() const;
  /// The factor that makes a constraint's amount a finite decimal.
  [[nodiscard]] static Rational scale_of(const Constraint& constraint);
  /// Empty, or the first number that no scaling brings into the range of floating-point solvers.
  [[nodiscard]] std::string number_out_of_range() const;

 private:
  /// A variable of a problem with legs.
  struct Flow {
    std::string name;
    Rational cost;
  };

  void state_cells();
  void state_legs();
  void add_index(std::size_t axis, std::size_t index, std::vector<std::uint32_t> variables);
  void add_limits(std::uint32_t variable, const Limit& capacity, const Rational& floor);
  /// A point and the label, or nothing.
  [[nodiscard]] std::string suffix(std::size_t axis, std::size_t index) const;

  Problem problem_;
  bool has_labels_;
  std::vector<Flow> flows_;
  std::vector<std::uint32_t> positions_;
  std::vector<Constraint> constraints_;
  mutable std::optional<Rational> cost_scale_;  // found when first needed, as VIPR has fractions
};

/// A finite decimal, exactly. Throws InputError if it is longer than LP and MPS readers take.
std::string exact_decimal(const Rational& value);

}  // namespace axial::io
