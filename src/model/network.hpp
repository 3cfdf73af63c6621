// A network, whose places may both receive and send, and Orden's reduction (1956) of it to a transport problem.
//
// The rows of that problem are the places that send, and its columns are the places that receive. A place that does
// both has a *buffer* T, which is added to its row and to its column. Its *idle cell*, from itself to itself, costs
// nothing, and holds T less what passes through the place. So T is the place's capacity, or else an ample amount.
//
// Two places have only one cell. So a second lane between them leads through a *waypoint*, which is one more place with
// a buffer. A lane from a place to itself does so too.
#pragma once

#include <array>
#include <cstdint>
#include <map>

#include "axial/certificate.hpp"

namespace axial {

/// Where the places lie, by their labels.
struct Positions {
  std::map<std::string, std::array<double, 2>, std::less<>> east_and_north;
  bool are_degrees = false;  // longitude and latitude
};

/// The numbers of the places where a lane starts and ends.
using LaneEnds = std::array<std::uint32_t, 2>;

struct Network {
  struct Place {
    std::string label;
    Rational supply = 0;       // what must leave the place, less what must arrive; a demand is negative
    bool is_optional = false;  // any part of that supply or demand will do
    Limit capacity = {};       // the most that may arrive and leave again
  };

  std::vector<Place> places;
  std::vector<LaneEnds> lanes;
  // These have an entry for each lane, with the meanings that they have for cells.
  CostTable costs{std::vector<Cost>()};
  CostTable capacities = costs;
  CostTable floors = costs;
  std::vector<std::string> carriers;  // empty, or a name for each lane that tells it from any parallel one
};

/// Whether two of the lanes have the same ends.
bool has_parallel_lanes(std::vector<LaneEnds> lanes);
/// Names that tell parallel lanes apart: "DHL" and "DHL (2)", or for lanes that have no carrier "1" and "2".
/// `carriers` may be empty.
std::vector<std::string> distinct_carriers(const std::vector<LaneEnds>& lanes, std::vector<std::string> carriers);
/// Makes the supplies optional if they exceed the demands, and the demands if they exceed the supplies.
void allow_surplus(Network& network);

/// How a network stands in its transport problem. That problem lists the lanes' cells first, in the lanes' order.
struct Transshipment {
  /// What a row or a column stands for.
  struct Index {
    std::optional<std::uint32_t> place;  // empty for a waypoint
    Rational buffer;
  };

  Network network;
  std::array<std::vector<Index>, 2> indices;                      // by axis
  std::vector<std::array<std::optional<std::uint32_t>, 2>> ends;  // by place: its row and its column

  [[nodiscard]] bool is_inner(std::size_t place) const { return ends[place][0] && ends[place][1]; }
  /// Whether this is the row of a place with a supply, or the column of one with a demand.
  [[nodiscard]] bool has_amount(std::size_t axis, std::size_t index) const {
    const std::optional<std::uint32_t>& place = indices[axis][index].place;
    return place && sgn(network.places[*place].supply) == (axis == 0 ? 1 : -1);
  }
  /// The labels of a lane's places, and any carrier, with commas between them.
  [[nodiscard]] std::string lane_name(std::size_t lane) const;
};

/// The problem has the network in its Setting. Throws InputError if a cycle of lanes pays without limit.
Problem transport_problem(Network network, Sense sense, bool integer, Positions positions = {});

// The following take a problem that has a network.

/// Empty for an idle cell, and for the cell that leaves a waypoint.
std::optional<std::size_t> lane_of_cell(const Problem& problem, const Cell& cell);
/// The lanes that a plan uses, each with its flow, in the lanes' order.
std::vector<std::pair<std::size_t, Rational>> used_lanes(const Problem& problem, const Plan& plan);
/// A place that both receives and sends, and has a capacity.
struct LimitedPlace {
  Cell idle_cell;
  Rational capacity;
  Rational passing;  // what a plan passes through it
};
std::vector<LimitedPlace> limited_places(const Problem& problem, const Plan& plan);
/// The plan that has a flow on each lane. Where the flows do not balance, a place's row or column is off by as much.
Plan plan_with_flows(const Problem& problem, const std::vector<Rational>& flows);

}  // namespace axial
