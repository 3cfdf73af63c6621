// Transport in stages, such as from plants through depots to markets. Each stage is an axis, and a cell is a route.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "axial/certificate.hpp"
#include "axial/problem.hpp"

namespace axial {

/// Makes the problem of transport through a chain of axes. `stages[k]` is the matrix of costs from the axis k, in its
/// rows, to the axis k + 1, in its columns.
Problem multistage_problem(Marginals marginals, const std::vector<CostTable>& stages, Sense sense = Sense::minimize,
                           std::vector<Axis> axes = {});

/// The amount that goes from an index of one axis to an index of another.
struct Flow {
  std::size_t from = 0;
  std::size_t to = 0;
  Rational amount;
  bool operator==(const Flow&) const = default;
};

/// What the plan moves between the indices of two axes, sorted by (from, to).
std::vector<Flow> flows_between(const Plan& plan, std::size_t from_axis, std::size_t to_axis);

/// What a plan sends along one lane of a network.
struct NetworkFlow {
  std::size_t lane = 0;  ///< Its place among the lanes of the file, from 0.
  std::string from;
  std::string to;
  std::string carrier;  ///< Empty if the network has neither carriers nor parallel lanes.
  Rational amount;
  bool operator==(const NetworkFlow&) const = default;
};

/// The lanes that the plan uses, in the order of the file. Throws InputError unless `read_problem` made the problem
/// from a network.
std::vector<NetworkFlow> network_flows(const Problem& problem, const Plan& plan);

}  // namespace axial
