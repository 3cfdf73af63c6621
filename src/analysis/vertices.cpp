// Where all costs are 0, every vertex is optimal. So the plain list is that of the optimal vertices (vertex_walk.hpp),
// which keeps none of them in memory. With edges or symmetry the list is a breadth-first search of the polytope's
// graph, which is connected. Up to symmetry it goes on from one vertex of each class only.
#include "axial/vertices.hpp"

#include <fmt/format.h>

#include <deque>

#include "analysis/polytope/edges.hpp"
#include "analysis/polytope/symmetry.hpp"
#include "check/checker.hpp"
#include "model/base/limits.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/limits_as_axes.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"

namespace axial {
namespace {

std::vector<Cell> cells_of_polytope(const Problem& problem) {
  if (place_count(problem) > limits::polytope_cells) {
    throw InputError(fmt::format("vertices are listed for at most {} cells, and the shape {} has more",
                                 limits::polytope_cells, shape_text(problem.shape())));
  }
  return allowed_cells(problem);
}

/// The same limits on these cells, which all cost 0. Floors and limits on legs become further axes.
Problem without_costs(const Problem& problem, const std::vector<Cell>& cells) {
  if (has_floors_or_legs(problem)) {
    const Problem restated = LimitsAsAxes(problem).restated();
    return without_costs(restated, allowed_cells(restated));
  }
  const ProblemParts& given = problem.parts();
  ProblemParts parts{.marginals = given.marginals, .maxima = given.maxima, .total = given.total};
  parts.cells = CellList(cells);
  parts.costs = CostTable(std::vector<std::int64_t>(cells.size()));
  if (given.capacities) {
    std::vector<Limit> capacities;
    for (const Cell& cell : cells) capacities.push_back(problem.capacity(cell));
    parts.capacities = CostTable(capacities);
  }
  return Problem::from_parts(std::move(parts));
}

}  // namespace

/// The state of Vertices.
class VertexList {
 public:
  VertexList(const Problem& problem, const VertexOptions& options)
      : options_(options),
        axes_(problem.shape().size()),
        cells_(cells_of_polytope(problem)),
        problem_(without_costs(problem, cells_)) {
    if (problem.parts().integer) {
      throw InputError("vertices are those of the plans in fractions, and this problem is in whole numbers");
    }
    if ((options.edges || options.up_to_symmetry) && !problem_.is_plain()) {
      throw InputError("edges and symmetry are found only without limits other than exact marginals");
    }
    if (options.up_to_symmetry && cells_.size() != cell_count(problem.shape())) {
      throw InputError("symmetry is found only where no cell is forbidden");
    }
    if (options.up_to_symmetry) symmetry_.emplace(problem.marginals());
  }

  std::optional<ListedVertex> next(const AnalysisOptions& options) {
    analysis::Inquiry inquiry(options, "vertices");
    if (!has_begun_) begin(inquiry);
    std::optional<ListedVertex> vertex;
    if (!plain_list_) {
      vertex = next_in_graph(inquiry);
    } else if (std::optional<Plan> plan = plain_list_->next(options)) {
      for (PlanEntry& entry : *plan) entry.cell.resize(axes_);
      vertex = {std::move(*plan)};
    }
    if (vertex) count(*vertex);
    return vertex;
  }

  [[nodiscard]] const VertexCensus& census() const { return census_; }

 private:
  struct PlanOrder {
    bool operator()(const Plan& first, const Plan& second) const {
      return std::ranges::lexicographical_compare(first, second, [](const PlanEntry& left, const PlanEntry& right) {
        return left.cell != right.cell ? left.cell < right.cell : left.amount < right.amount;
      });
    }
  };

  void begin(analysis::Inquiry& inquiry) {
    const Solution solution = inquiry.solve(problem_, {});
    if (const auto* answer = std::get_if<Optimal>(&solution.certificate)) {
      if (options_.edges || options_.up_to_symmetry) {
        Plan first = answer->plan;
        sort_by_cells(first);
        place_of_vertex(std::move(first), inquiry);
      } else {
        plain_list_ = Analysis(problem_, *answer).optimal_plans();
      }
    }
    has_begun_ = true;
  }

  /// A vertex that is new joins the end of the list.
  std::size_t place_of_vertex(Plan plan, analysis::Inquiry& inquiry) {
    analysis::Symmetry::Class own{std::move(plan), 1};
    if (symmetry_) own = symmetry_->class_of(own.form, inquiry.run);
    if (const auto known = places_.find(own.form); known != places_.end()) return known->second;

    Potentials zeros;
    for (const std::size_t size : problem_.shape()) zeros.emplace_back(size);
    analysis::require_confirmed(checker::verify(problem_, Optimal{0, own.form, zeros, {}}, inquiry.run).accepted(),
                                "a vertex");
    constexpr std::size_t bytes_per_entry = 150;
    const std::size_t bytes = own.form.size() * (bytes_per_entry + (sizeof(std::size_t) * problem_.shape().size()));
    inquiry.keep(bytes);
    bytes_ += bytes;
    const auto entry = places_.emplace(std::move(own.form), places_.size()).first;
    waiting_.emplace_back(&entry->first, std::move(own.copies));
    return entry->second;
  }

  std::optional<ListedVertex> next_in_graph(analysis::Inquiry& inquiry) {
    if (waiting_.empty()) return std::nullopt;
    inquiry.keep(bytes_);
    ListedVertex vertex{*waiting_.front().first, waiting_.front().second};
    for (Plan& neighbour : analysis::neighbours_of(vertex.plan, cells_, problem_.shape(), inquiry)) {
      const std::size_t place = place_of_vertex(std::move(neighbour), inquiry);
      if (options_.edges) vertex.neighbours.push_back(place);
    }
    std::ranges::sort(vertex.neighbours);
    waiting_.pop_front();
    return vertex;
  }

  void count(const ListedVertex& vertex) {
    mpz_class denominator = 1;
    for (const PlanEntry& entry : vertex.plan) denominator = lcm(denominator, entry.amount.get_den());
    ++census_.listed;
    census_.vertices += vertex.copies;
    if (problem_.is_plain() && vertex.plan.size() < basis_size(problem_.shape())) census_.degenerate += vertex.copies;
    census_.degrees += vertex.copies * vertex.neighbours.size();
    census_.by_cells[vertex.plan.size()] += vertex.copies;
    census_.by_denominator[denominator] += vertex.copies;
  }

  VertexOptions options_;
  std::size_t axes_;
  std::vector<Cell> cells_;
  Problem problem_;
  std::optional<analysis::Symmetry> symmetry_;
  VertexCensus census_;
  bool has_begun_ = false;
  std::optional<OptimalPlans> plain_list_;
  // The search of the graph: all vertices that it has met, and those of them that are not listed yet, with their
  // copies.
  std::map<Plan, std::size_t, PlanOrder> places_;
  std::deque<std::pair<const Plan*, mpz_class>> waiting_;
  std::size_t bytes_ = 0;
};

Vertices::Vertices(const Problem& problem, const VertexOptions& options)
    : list_(std::make_shared<VertexList>(problem, options)) {}

Vertices::Vertices(const Marginals& marginals, const VertexOptions& options)
    : Vertices(problem_without_costs(marginals), options) {}

std::optional<ListedVertex> Vertices::next(const AnalysisOptions& options) { return list_->next(options); }

const VertexCensus& Vertices::census() const { return list_->census(); }

}  // namespace axial
