// A matching (matching.hpp) needs to know how many sets to form. Where a problem leaves that total open, this tries a
// few totals.
//
// The bound for a total T holds for every total: it is a line, whose slope is the potential of the total. A line that
// falls and one that rises cross at the next total to try. The mixture of their potentials whose slope is 0 proves the
// height of that crossing as a bound for the problem itself.
#pragma once

#include "integer/part/context.hpp"

namespace axial::integer {

class TotalSearch {
 public:
  /// Whether the problem has three or more axes of points, and no capacities. Its limits must be whole, and must keep
  /// the total of some best plan within `limits::matched_total`.
  static bool suits(const Problem& problem);

  TotalSearch(const Problem& problem, Context& context);

  /// Matches the groups for each total that is tried. If that is stopped, all progress so far is kept.
  void improve();
  /// The best plan and the best bound. The caller must still check them.
  [[nodiscard]] const Unfinished& result() const { return best_; }

 private:
  /// The result of a matching for one total.
  struct Line {
    Rational total;
    Unfinished claim;
  };

  [[nodiscard]] Problem with_total(const Rational& total) const;
  void try_total(const Rational& total);
  [[nodiscard]] Limit next_total() const;
  void take(const Rational& total, Unfinished claim);
  void offer_bound(Potentials potentials, const Tree& tree);
  void offer_mixture();

  const Problem& problem_;
  Context& context_;
  int sign_;
  bool is_open_;
  Rational first_total_;  // the end of the range of totals at which the optimum is likely
  Rational last_total_;
  std::optional<Line> falling_;
  std::optional<Line> rising_;
  Unfinished best_;
};

}  // namespace axial::integer
