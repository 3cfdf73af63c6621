// The limits that together leave no plan. They are those that have a potential in the proof.
#pragma once

#include "io/text/output.hpp"
#include "report/limit_use.hpp"

namespace axial::report {

class Bottleneck {
 public:
  /// The proof must hold in fractions, and the problem must outlive this.
  Bottleneck(const Problem& problem, const Infeasible& proof);

  void print(io::Output& out) const;
  /// The same in one line, with only the largest limits.
  [[nodiscard]] std::string text() const;

 private:
  struct Side {
    std::vector<LimitUse> limits;  // the largest first; each price is a weight above 0
    Rational sum;                  // of each value times its weight
  };
  void print_side(io::Output& out, const Side& side) const;
  [[nodiscard]] std::string names_in(const Side& side) const;

  const Problem& problem_;
  Side needed_;
  Side allowed_;
  bool has_weights_ = false;  // that are not all 1
};

}  // namespace axial::report
