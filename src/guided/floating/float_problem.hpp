// A balanced problem in floating point, with its pricers. These know only the real cells, and the real indices.
#pragma once

#include "guided/floating/restricted_lp.hpp"
#include "guided/pricing/pricer.hpp"
#include "model/balance.hpp"

namespace axial::guided {

struct FloatProblem {
  FloatProblem(const Balance& balanced, const Tuning& tuning, Run& run)
      : balance(balanced), costs(balanced.problem()), pricers(make_pricers(costs, tuning, run)) {}
  FloatProblem(const FloatProblem&) = delete;
  FloatProblem& operator=(const FloatProblem&) = delete;

  /// Signed; +infinity forbids.
  [[nodiscard]] double cost(const Column& column) const;
  [[nodiscard]] RestrictedLp::Capacities capacities() const;

  /// Leaves the spare indices out of a list of all indices.
  template <class Value>
  [[nodiscard]] std::vector<Value> on_real_indices(std::vector<Value> values) const {
    std::ptrdiff_t place = 0;
    for (std::size_t axis = 0; balance.has_spares() && axis < balance.shape().size(); ++axis) {
      place += static_cast<std::ptrdiff_t>(balance.problem().shape()[axis]);
      values.erase(values.begin() + place);
    }
    return values;
  }

  const Balance& balance;
  FloatCosts costs;
  Pricers pricers;
};

}  // namespace axial::guided
