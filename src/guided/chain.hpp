// A multi-stage problem whose inner axes have ranges does not fall into blocks, but it is still one flow. Orden's
// reduction (1956) writes that on two axes. The rows are all places that send, and the columns all that receive. An
// inner place is both, with its max as its marginal, and sends to itself what does not pass through it.
#pragma once

#include <optional>

#include "model/balance.hpp"

namespace axial::guided {

class Chain {
 public:
  /// Empty unless the problem has ranges, and its terms link its three or more axes in a line, two by two.
  static std::optional<Chain> of(const Problem& problem);

  [[nodiscard]] Problem on_two_axes() const;
  /// From the certificate of `on_two_axes`.
  [[nodiscard]] Certificate restored(const Certificate& certificate) const;

 private:
  Chain(const Problem& problem, std::vector<std::size_t> axes, std::vector<const CostTerm*> stages);

  void add_marginals(ProblemParts& parts) const;
  void add_cells(ProblemParts& parts) const;
  [[nodiscard]] Potentials potentials_from(const Potentials& two, const Limit& total_potential) const;
  [[nodiscard]] Plan plan_from(const Plan& two) const;
  [[nodiscard]] std::size_t column_of(std::size_t row) const { return row - rows_[1]; }

  const Problem& problem_;
  Balance balance_;                      // has a max for every index
  std::vector<std::size_t> axes_;        // along the line
  std::vector<const CostTerm*> stages_;  // between those
  std::vector<std::size_t> rows_;        // where each of `axes_` starts, as if the last had rows too
};

}  // namespace axial::guided
