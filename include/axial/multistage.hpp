#pragma once

#include <cstddef>
#include <vector>

#include "axial/certificate.hpp"
#include "axial/problem.hpp"

namespace axial {

/// Transport through a chain of axes: `stages[k]` holds the costs from axis k (rows) to axis k + 1 (columns).
Problem multistage_problem(Marginals marginals, const std::vector<CostTable>& stages, Sense sense = Sense::minimize,
                           std::vector<Axis> axes = {});

struct Flow {
  std::size_t from = 0;
  std::size_t to = 0;
  Rational amount;
  bool operator==(const Flow&) const = default;
};

/// What the plan moves between the indices of two axes, sorted by (from, to).
std::vector<Flow> flows_between(const Plan& plan, std::size_t from_axis, std::size_t to_axis);

}  // namespace axial
