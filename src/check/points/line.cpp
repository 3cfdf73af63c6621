#include "check/points/line.hpp"

#include <algorithm>
#include <numeric>

#include "check/points/points.hpp"
#include "model/base/shape.hpp"

namespace axial::checker {
namespace {

/// Returns the coordinates of an axis, by index.
template <class Whole>
std::vector<Whole> line_of(const Coordinates& coordinates, std::size_t axis, std::size_t size) {
  std::vector<Whole> line;
  std::vector<Whole> point;
  for (std::size_t index = 0; index < size; ++index) {
    coordinates.read(axis, index, point);
    line.push_back(point[0]);
  }
  return line;
}

Int cost_of_step(const Int& step, bool squares) { return squares ? step * step : abs(step); }

/// Looks for a staircase on which the slack never changes, by taking any step that keeps the slack. No such choice
/// leads to a dead end if the slack is least at the start and some such staircase exists, as the cells of least slack
/// form a distributive lattice.
class Climb {
 public:
  explicit Climb(const Inequality& inequality) : inequality_(inequality), slacks_(inequality) {
    const Shape& shape = inequality.problem.shape();
    for (std::size_t axis = 0; axis < shape.size(); ++axis) {
      Stairs& own =
          axes_.emplace_back(Stairs{line_of<Int>(slacks_.coordinates(), axis, shape[axis]), all_axes(shape[axis])});
      std::ranges::stable_sort(own.order,
                               [&](std::size_t left, std::size_t right) { return own.line[left] < own.line[right]; });
      cell_.push_back(own.order[0]);
    }
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) renew_change(axis);
  }

  std::optional<std::vector<Cell>> result(Run& run) {
    constexpr std::size_t steps_per_heartbeat = 1024;
    if (slacks_.is_negative(cell_)) return if_enough(cell_);
    const auto keeps_slack = [](const Stairs& own) { return !own.is_at_end() && own.change == 0; };
    for (std::size_t steps = 0; !std::ranges::all_of(axes_, &Stairs::is_at_end); ++steps) {
      if (steps % steps_per_heartbeat == 0) run.heartbeat();
      const auto next = std::ranges::find_if(axes_, keeps_slack);
      if (next == axes_.end()) return negative_neighbour();
      step(static_cast<std::size_t>(next - axes_.begin()));
    }
    return std::vector<Cell>();
  }

 private:
  struct Stairs {
    [[nodiscard]] bool is_at_end() const { return place + 1 == order.size(); }
    [[nodiscard]] const Int& point() const { return line[order[place]]; }
    [[nodiscard]] const Int& next_point() const { return line[order[place + 1]]; }

    std::vector<Int> line;
    std::vector<std::size_t> order;
    std::size_t place = 0;  // of the present point in `order`
    Int change = 0;         // of the slack in a step on this axis, times a positive factor
  };

  /// How a step on an axis changes the unweighted cost between its point and the point `other`.
  [[nodiscard]] Int change_against(const Stairs& own, const Int& other) const {
    return cost_of_step(own.next_point() - other, squares_) - cost_of_step(own.point() - other, squares_);
  }

  void renew_change(std::size_t axis) {
    Stairs& own = axes_[axis];
    if (own.is_at_end()) return;
    Int sum = 0;
    for (std::size_t other = 0; other < axes_.size(); ++other) {
      if (other != axis) sum += slacks_.weights()[other] * change_against(own, axes_[other].point());
    }
    const std::vector<Int>& potentials = inequality_.potentials.numerators[axis];
    own.change = slacks_.cost_factor() * slacks_.weights()[axis] * sum -
                 slacks_.potential_factor() * (potentials[own.order[own.place + 1]] - potentials[own.order[own.place]]);
  }

  void step(std::size_t axis) {
    Stairs& moved = axes_[axis];
    const Int factor = slacks_.cost_factor() * slacks_.weights()[axis];
    for (std::size_t other = 0; other < axes_.size(); ++other) {
      Stairs& own = axes_[other];
      if (other == axis || own.is_at_end()) continue;
      const Int difference = change_against(own, moved.next_point()) - change_against(own, moved.point());
      if (difference != 0) own.change += factor * slacks_.weights()[other] * difference;
    }
    cell_[axis] = moved.order[++moved.place];
    renew_change(axis);
  }

  [[nodiscard]] std::optional<std::vector<Cell>> negative_neighbour() const {
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
      const Stairs& own = axes_[axis];
      if (own.is_at_end() || own.change > 0) continue;
      Cell neighbour = cell_;
      neighbour[axis] = own.order[own.place + 1];
      if (slacks_.is_negative(neighbour)) return if_enough(neighbour);
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<std::vector<Cell>> if_enough(const Cell& negative) const {
    return inequality_.enough == 1 ? std::optional(std::vector<Cell>{negative}) : std::nullopt;
  }

  const Inequality& inequality_;
  PointSlacks slacks_;
  bool squares_ = slacks_.metric == Metric::sqeuclidean;
  std::vector<Stairs> axes_;
  Cell cell_;
};

/// One cloud of a LinePair, in the order of a proof.
template <class Whole>
struct SortedCloud {
  /// Returns false unless `order` lists each point once, from left to right, and the masses are those of a cloud.
  bool read(const std::vector<Whole>& line, const std::vector<Rational>& given,
            const std::vector<std::uint32_t>& order) {
    if (order.size() != line.size() || (!given.empty() && given.size() != line.size())) return false;
    const std::vector<Int> whole_masses = scaled(Marginals{given}).numerators[0];
    std::vector<bool> is_listed(line.size());
    for (const std::uint32_t index : order) {
      if (index >= line.size() || is_listed[index] || (!given.empty() && whole_masses[index] < 0)) return false;
      is_listed[index] = true;
      points.push_back(line[index]);
      if (!given.empty()) masses.push_back(whole_masses[index]);
    }
    total = given.empty() ? Int(points.size()) : std::accumulate(masses.begin(), masses.end(), Int(0));
    return total > 0 && std::ranges::is_sorted(points);
  }

  std::vector<Whole> points;
  std::vector<Int> masses;  // empty if each is 1
  Int total;
};

/// Let the total mass be T, and let m be the mass of all points that a step leaves behind on its axis. If these m never
/// fall from step to step, then giving each cell the difference of the m before and after it is a plan on the
/// staircase. Potentials that make the staircase tight prove that plan optimal, by the claim in line.hpp. Their weight
/// is T times the first cell's cost, plus (T - m) times the change of the cost for each step.
template <class Whole>
bool accepts_in(const Coordinates& coordinates, const LinePair& pair, const LineProof& proof) {
  std::array<SortedCloud<Whole>, 2> clouds;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const std::vector<Whole> line = line_of<Whole>(coordinates, axis, pair.coordinates[axis].size());
    if (!clouds[axis].read(line, pair.masses[axis], proof.orders[axis])) return false;
  }
  // Each cloud's masses are multiplied by the total of the other, so that both have the total T.
  const Int total = clouds[0].total * clouds[1].total;
  std::array<std::size_t, 2> places{};
  std::array<Int, 2> rests{total, total};  // T - m
  const auto present_cost = [&] {
    return cost_of_step(Int(clouds[0].points[places[0]] - clouds[1].points[places[1]]), pair.squares);
  };
  Int cost = present_cost();
  Int weight = total * cost;
  for (const std::uint8_t axis : proof.steps) {
    if (axis > 1 || places[axis] + 1 == clouds[axis].points.size()) return false;
    const std::vector<Int>& masses = clouds[axis].masses;
    rests[axis] -= masses.empty() ? clouds[1 - axis].total : masses[places[axis]] * clouds[1 - axis].total;
    if (rests[axis] > rests[1 - axis]) return false;
    ++places[axis];
    const Int earlier_cost = std::exchange(cost, present_cost());
    weight += rests[axis] * (cost - earlier_cost);
  }
  const Fraction objective = fraction_of(proof.objective);
  const Int unit = total * cost_of_step(coordinates.denominator(), pair.squares);
  return proof.steps.size() + 2 == clouds[0].points.size() + clouds[1].points.size() &&
         weight * objective.denominator == objective.numerator * unit;
}

}  // namespace

std::optional<std::vector<Cell>> negative_by_staircase(const Inequality& inequality, Run& run) {
  return Climb(inequality).result(run);
}

bool accepts(const LinePair& pair, const LineProof& proof) {
  const Coordinates coordinates(pair.coordinates, 1);
  return coordinates.are_short() ? accepts_in<Int128>(coordinates, pair, proof)
                                 : accepts_in<Int>(coordinates, pair, proof);
}

}  // namespace axial::checker
