// The exports of problems with floors, limits on legs, or labels, and the pictures of long axes.
#include "fuzz/problems/further_limits.hpp"
#include "io/write/solvers/lp_writer.hpp"
#include "io/write/solvers/mps_writer.hpp"
#include "proved/proof_writer.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

/// Its costs are short, so that a solver in floating point can take it.
Problem drawn_with_limits(std::uint64_t number, Random& random) {
  const Shape shape = number % 3 == 0 ? Shape{3, 3, 3} : Shape{2, 3, 2, 2};
  ProblemParts parts =
      number % 3 == 0 ? wide_assignment(shape, number).parts() : generated("random", shape, number).parts();
  parts.integer = number % 3 == 0;
  if (number % 5 > 1) parts = with_partial_mass(std::move(parts), 2);
  parts = (number % 2 == 0 ? fuzz::with_drawn_floors : fuzz::with_drawn_legs)(Problem::from_parts(std::move(parts)), 3,
                                                                              random)
              .parts();
  parts.axes[1] = {"depot", {"Zürich Nord", "Z rich Nord", "1e5\n+ x >= 3"}};
  return Problem::from_parts(std::move(parts));
}

TEST(LimitExports, GlpkFindsTheSameOptimum) {
  if (!is_installed("glpsol")) GTEST_SKIP() << "no GLPK";
  const Scratch scratch;
  Random random(6);
  std::size_t optima = 0;
  for (std::uint64_t number = 0; number < 60; ++number) {
    const Problem problem = drawn_with_limits(number, random);
    const Solution solution = solve(problem);
    const auto* answer = std::get_if<Optimal>(&solution.certificate);
    optima += answer != nullptr;
    for (const bool is_lp : {true, false}) {
      io::Output out;
      (is_lp ? io::write_lp : io::write_mps)(out, problem);
      EXPECT_THAT(out.text(), HasSubstr(".Z_rich_Nord, is Zürich Nord\n"));
      scratch.write("model", out.text());
      const std::string report =
          scratch.succeed(fmt::format("glpsol {} model -o answer >&2 && cat answer", is_lp ? "--lp" : "--freemps"));
      ASSERT_EQ(report.find("OPTIMAL\n") != std::string::npos, answer != nullptr) << number << report;
      if (answer == nullptr) continue;
      const double expected = answer->objective.get_d();
      EXPECT_NEAR(std::stod(report.substr(report.find("cost = ") + 7)), expected, 1e-7 * (1 + std::abs(expected)))
          << number;
    }
  }
  EXPECT_GT(optima, 25U);
}

// These writers throw if the potentials or the tree do not prove the claim. So this tests something without viprchk
// too.
TEST(LimitExports, ProofsAreWritten) {
  const bool can_confirm = is_installed("viprchk");
  const Scratch scratch;
  Random random(7);
  for (std::uint64_t number = 0; number < 90; ++number) {
    const Problem problem = drawn_with_limits(number, random);
    const Certificate certificate = solve(problem).certificate;
    io::Output vipr;
    proved::write_proof(vipr, io::Format::vipr, problem, certificate);
    scratch.write("proof.vipr", vipr.text());
    if (can_confirm) {
      ASSERT_THAT(scratch.run("viprchk proof.vipr").out, testing::ContainsRegex("Successfully verified (opt|inf)"))
          << number;
    }
    if (problem.parts().integer) continue;
    io::Output latex;
    proved::write_proof(latex, io::Format::latex, problem, certificate);
    EXPECT_THAT(latex.text(), HasSubstr("\\end{proof}"));
  }
  if (!can_confirm) GTEST_SKIP() << "no viprchk, so the files were only written";
}

TEST(LimitExports, ASearchAboveFloorsIsStatedForWhatLiesBeyondThem) {
  ProblemParts parts = wide_assignment({8, 8, 8}).parts();
  std::vector<Limit> floors(parts.terms[0].costs.size());
  floors[0] = Rational(1, 2);
  parts.floors = CostTable(floors);
  const Problem problem = Problem::from_parts(std::move(parts));
  const Optimal answer = std::get<Optimal>(solve(problem).certificate);
  ASSERT_GT(answer.tree.steps(), 0U);
  io::Output out;
  proved::write_proof(out, io::Format::vipr, problem, Certificate(answer));
  const Rational fixed = problem.cost({0, 0, 0}).value();
  EXPECT_THAT(out.text(), HasSubstr("The floors add " + fixed.get_str() + " to the objective"));
  EXPECT_THAT(out.text(), HasSubstr("RTP range " + Rational(answer.objective - fixed).get_str()));
  if (!is_installed("viprchk")) GTEST_SKIP() << "no viprchk, so the file was only written";
  const Scratch scratch;
  scratch.write("proof.vipr", out.text());
  EXPECT_THAT(scratch.succeed("viprchk proof.vipr"), HasSubstr("Successfully verified optimal"));
}

TEST(Pictures, ManyCustomersAreGroupedOrMapped) {
  const Scratch scratch;
  std::string lanes = "depot,customer,cost\n";
  std::string amounts = "axis,label,amount,x,y\ndepot,West,700,0,0\ndepot,East,100,200,0\ncustomer,Big,600,1,1\n";
  lanes += "West,Big,1\n";
  for (int customer = 0; customer < 200; ++customer) {
    lanes += fmt::format("West,C{0},{0}\nEast,C{0},{1}\n", customer, 200 - customer);
    amounts += fmt::format("customer,C{0},1,{0},{1}\n", customer, customer % 7);
  }
  scratch.write("lanes.csv", lanes);
  scratch.write("amounts.csv", amounts);
  scratch.succeed("axial solve lanes.csv --marginals amounts.csv -o proof.json");
  const std::string plot = "axial plot lanes.csv proof.json --marginals amounts.csv ";
  EXPECT_EQ(scratch.succeed(plot + "| grep -c '<circle'"), "203\n");
  const std::string bands = scratch.succeed(plot + "--style flows");
  for (const char* label : {">Big (600)<", ">100 served by West (100)<", ">100 served by East (100)<"}) {
    EXPECT_THAT(bands, HasSubstr(label));
  }
  scratch.succeed("axial solve examples/tableau.csv -o proof.json");
  expect_exit(scratch.run("axial plot examples/tableau.csv proof.json --style map"), 2,
              "a map needs the position of \"Kyiv\"");
}

}  // namespace
}  // namespace axial::test
