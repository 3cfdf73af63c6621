// The list of vertices, beside a trial of all sets of cells and beside known counts.
#include "axial/vertices.hpp"

#include <set>

#include "lab/brute_force.hpp"
#include "lab/families.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

using Amounts = std::map<Cell, Rational>;

Amounts amounts_of(const Plan& plan) {
  Amounts amounts;
  for (const auto& [cell, amount] : plan) {
    if (amount != 0) amounts[cell] = amount;
  }
  return amounts;
}

std::vector<ListedVertex> all_of(Vertices vertices) {
  std::vector<ListedVertex> listed;
  while (auto vertex = vertices.next({.threads = 1})) listed.push_back(std::move(*vertex));
  return listed;
}

VertexCensus census_of(const Marginals& marginals, const VertexOptions& options) {
  const Vertices vertices(marginals, options);
  all_of(vertices);  // Copies share the list.
  return vertices.census();
}

/// Small amounts, so that most vertices are degenerate, and many indices alike or empty.
Marginals small_marginals(std::uint64_t seed) {
  const std::array<Shape, 7> shapes{{{3, 4}, {2, 2, 2}, {2, 3, 2}, {1, 3, 3}, {2, 5}, {3, 3}, {2, 2, 1, 2}}};
  Random random(seed);
  return lab::random_marginals(shapes.at(seed % shapes.size()), random.between(5, 8), random.between(0, 1), random);
}

TEST(Vertices, AgreeWithATrialOfAllSetsOfCells) {
  for (std::uint64_t seed = 0; seed < 70; ++seed) {
    const Marginals marginals = small_marginals(seed);
    const std::vector<Plan> tried = lab::all_vertices(lab::all_cells(shape_of(marginals)), marginals, 1e6).value();
    std::multiset<Amounts> expected;
    for (const Plan& plan : tried) expected.insert(amounts_of(plan));
    for (const bool edges : {false, true}) {
      std::multiset<Amounts> found;
      for (const ListedVertex& vertex : all_of(Vertices(marginals, {.edges = edges}))) {
        found.insert(amounts_of(vertex.plan));
      }
      ASSERT_EQ(found, expected) << seed;
    }
  }
}

// Two vertices share an edge just if the face on their cells has one dimension.
TEST(Vertices, EdgesAreTheFacesOfOneDimension) {
  for (std::uint64_t seed = 100; seed < 121; ++seed) {
    const Marginals marginals = small_marginals(seed);
    const std::vector<ListedVertex> listed = all_of(Vertices(marginals, {.edges = true}));
    for (const ListedVertex& vertex : listed) {
      std::vector<std::size_t> expected;
      for (std::size_t other = 0; other < listed.size(); ++other) {
        std::set<Cell> cells;
        for (const Plan* plan : {&vertex.plan, &listed[other].plan}) {
          for (const PlanEntry& entry : *plan) cells.insert(entry.cell);
        }
        if (lab::rank_of({cells.begin(), cells.end()}, shape_of(marginals)) + 1 == cells.size()) {
          expected.push_back(other);
        }
      }
      ASSERT_EQ(vertex.neighbours, expected) << seed;
    }
  }
}

/// The plans that exchanges of two indices, or of two axes, lead to.
std::set<Amounts> class_of(const Amounts& first, const Marginals& marginals) {
  std::set<Amounts> reached{first};
  std::vector<Amounts> waiting{first};
  while (!waiting.empty()) {
    const Amounts plan = waiting.back();
    waiting.pop_back();
    const auto add = [&](const auto& change) {
      Amounts changed;
      for (const auto& [cell, amount] : plan) changed[change(cell)] = amount;
      if (reached.insert(changed).second) waiting.push_back(changed);
    };
    for (std::size_t axis = 0; axis < marginals.size(); ++axis) {
      const std::vector<Rational>& amounts = marginals[axis];
      for (std::size_t high = 0; high < amounts.size(); ++high) {
        for (std::size_t low = 0; low < high; ++low) {
          if (amounts[low] != amounts[high]) continue;
          add([&](Cell cell) {
            if (cell[axis] == low || cell[axis] == high) cell[axis] = low + high - cell[axis];
            return cell;
          });
        }
      }
      for (std::size_t other = 0; other < axis; ++other) {
        if (marginals[other] != amounts) continue;
        add([&](Cell cell) {
          std::swap(cell[axis], cell[other]);
          return cell;
        });
      }
    }
  }
  return reached;
}

TEST(Vertices, ClassesAreThoseOfAllExchanges) {
  std::vector<Marginals> cases{
      lab::even_marginals({3, 3, 3}), lab::even_marginals({2, 2, 2, 2}), {{1, 2}, {1, 2}, {1, 1, 1}}};
  for (std::uint64_t seed = 200; seed < 240; ++seed) cases.push_back(small_marginals(seed));
  for (Marginals& marginals : cases) {
    const mpz_class unsorted = census_of(marginals, {.up_to_symmetry = true}).vertices;
    for (auto& amounts : marginals) std::ranges::sort(amounts);
    std::set<Amounts> reached;
    for (const ListedVertex& vertex : all_of(Vertices(marginals, {.up_to_symmetry = true}))) {
      const std::set<Amounts> own = class_of(amounts_of(vertex.plan), marginals);
      ASSERT_EQ(vertex.copies, own.size());
      for (const Amounts& plan : own) ASSERT_TRUE(reached.insert(plan).second);
    }
    EXPECT_EQ(reached.size(), census_of(marginals, {}).vertices);
    EXPECT_EQ(reached.size(), unsorted);
  }
}

TEST(Vertices, HaveTheKnownCounts) {
  EXPECT_EQ(census_of(lab::even_marginals({3, 3, 3}), {}).vertices, 1386);
  // A permutation of n has an edge for each cycle: the sum of (k - 1)! times n choose k, for k from 2 to n.
  const std::array degrees{0, 0, 1, 5, 20, 84, 409};
  for (std::size_t size = 1; size < degrees.size(); ++size) {
    const Marginals marginals = lab::even_marginals({size, size});
    const mpz_class permutations = mpz_class::factorial(size);
    EXPECT_EQ(census_of(marginals, {}).vertices, permutations);
    const VertexCensus classes = census_of(marginals, {.up_to_symmetry = true, .edges = true});
    EXPECT_EQ(classes.listed, 1U);
    EXPECT_EQ(classes.degrees, permutations * degrees.at(size));
  }
}

TEST(Vertices, AreLazyAndGoOnAfterAStop) {
  EXPECT_TRUE(Vertices(lab::even_marginals({30, 30})).next());
  Vertices vertices(lab::even_marginals({5, 5}), {.edges = true});
  EXPECT_THROW(vertices.next({.memory_limit = 50'000}), Stopped);
  EXPECT_EQ(all_of(vertices).size(), 120U);
}

TEST(Vertices, KeepToLimitsAndForbiddenCells) {
  const Problem derangements(lab::even_marginals({3, 3}), {Cost(), 0, 0, 0, Cost(), 0, 0, 0, Cost()});
  EXPECT_EQ(all_of(Vertices(derangements, {.edges = true})).size(), 2U);
  EXPECT_THAT(refusal([&] { Vertices(derangements, {.up_to_symmetry = true}); }), HasSubstr("no cell is forbidden"));
  // Two cells of at most 1 each, which hold at most 3/2 together, form a pentagon.
  const Problem pentagon = Problem::from_parts(
      {.marginals = {{0}, {0, 0}}, .maxima = {{Rational(3, 2)}, {1, 1}}, .costs = CostTable{5, -7}});
  EXPECT_EQ(all_of(Vertices(pentagon)).size(), 5U);
  EXPECT_THAT(refusal([&] { Vertices(pentagon, {.edges = true}); }), HasSubstr("without limits"));
  EXPECT_TRUE(all_of(Vertices(Marginals{{1}, {2}}, {.edges = true})).empty());
  EXPECT_EQ(all_of(Vertices(Marginals{{0, 0}, {0}}, {.up_to_symmetry = true})).size(), 1U);
  EXPECT_THAT(refusal([] { Vertices(lab::even_marginals({101, 100})); }), HasSubstr("at most 10000 cells"));
}

TEST(Vertices, LetTheAuditTestTheorem4OnTheCube) {
  const std::vector<Finding> findings = audit_theorems(problem_without_costs(lab::even_marginals({3, 3, 3})));
  EXPECT_THAT(std::ranges::find(findings, "theorem-4", &Finding::id)->witness,
              HasSubstr("all 1386 basic plans has 7 cells"));
}

}  // namespace
}  // namespace axial::test
