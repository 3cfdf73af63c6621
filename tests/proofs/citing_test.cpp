// The exports that a paper can cite: to Coq and to LaTeX.
#include <fmt/format.h>

#include "fuzz/campaign.hpp"
#include "fuzz/problems/further_limits.hpp"
#include "io/write/latex/latex_writer.hpp"
#include "model/base/shape.hpp"
#include "model/tree.hpp"
#include "proofs/verified.hpp"
#include "proved/coq_writer.hpp"

namespace axial::test {
namespace {

/// Labels that would be code, if they were not kept as text.
Problem with_odd_labels() {
  return {{{1, 1, 1}, {1, 2}},
          {1, 2, 3, 5, 8, 13},
          Sense::minimize,
          {{"*) Axiom wrong : False. (*", {"\"", "\" *) Abort.", "Київ 東京 é"}},
           {"\\input{absent} % ^^5c", {"$x_1$ & #1 ~ {", "[a--b] <<`'>>\n\\\\"}}}};
}

class CoqExport : public WithCoq {
 protected:
  [[nodiscard]] Ran prove(const std::string& file) const {
    return scratch.run(
        fmt::format("AXIAL_BUILD={} {} {}", word(binary_dir()), word(source_dir() / "scripts/prove"), file));
  }

  /// Starting Coq takes seconds, so many files go into one, each as a module.
  void add(const Problem& problem, const io::Claim& claim) {
    io::Output out;
    proved::write_coq(out, problem, claim);
    std::string text = out.text();
    text.erase(text.find(import_line), import_line.size());
    modules += fmt::format("Module Case{0}.\n{1}End Case{0}.\n", ++count, text);
  }

  static constexpr std::string_view import_line = "From Axial Require Import Exported.\n";
  std::string modules{import_line};
  std::size_t count = 0;
};

TEST_F(CoqExport, CoqProvesEachKindOfClaim) {
  for (std::uint64_t number = 0; number < 45; ++number) {
    const Problem problem = fuzz::campaign_problem({{.seed = 80}}, number);
    // Coq takes long over many cells, and over numbers of hundreds of digits.
    const bool is_small = cell_count(problem.shape()) <= 200 && fuzz::instance_text(problem).size() <= 2000;
    if (is_small) add(problem, solve(problem).certificate);
  }
  const Problem whole = wide_assignment({7, 7, 7});
  const Optimal answer = std::get<Optimal>(solve(whole).certificate);
  ASSERT_GT(answer.tree.steps(), 0U);
  add(whole, Certificate(answer));
  const Problem tiny = in_whole_numbers(with_odd_labels().parts());
  Optimal best = std::get<Optimal>(solve(tiny).certificate);
  add(tiny, Unfinished{best.objective - 1, best.objective, best.plan, best.potentials});
  add(tiny, Unfinished{-1, {}, {}, best.potentials});
  // The potentials suffice, so any tree will do.
  const RowPotentials none{std::make_shared<Rational>(1), std::vector<std::int32_t>(5)};
  best.tree = TreeStorage::tree({PartsStep{none, {{{0, 4}, Rational(-1, 2)}}}, BoundStep{none}});
  add(tiny, Certificate(best));
  add(with_odd_labels(), solve(with_odd_labels()).certificate);
  const Problem rounded =
      Problem::from_parts({.marginals = {{1, 1}, {1, 1}},
                           .points = Points{2, {CostTable{0, 0, 1, 5}, CostTable{3, 4, 2, 2}}, Metric::euclidean}});
  add(rounded, solve(rounded).certificate);
  const Problem dice = Problem::from_parts(
      {.marginals = Marginals(3, {1, 1, 1}),
       .outcome = OutcomeCosts{OutcomeCosts::Of::sum, {3, {0, 1, 1'000'000'000}}, {3, {}, 1, 0, 2}}});
  for (const Problem& problem : {dice, electrons(4, 7)}) {
    add(problem, solve(problem, {.method = Method::guided}).certificate);
  }
  Random random(2);
  for (int count = 0; count < 8; ++count) {
    const Problem plain = count < 4 ? with_odd_labels() : tiny;
    const Problem limited = (count % 2 == 0 ? fuzz::with_drawn_floors : fuzz::with_drawn_legs)(plain, 3, random);
    add(limited, solve(limited).certificate);
  }
  for (const char* kind : {"no_plan_by", "WithLimits", "InWholeNumbers", "ByPoints", "ByOutcome", "ByTerms", "Listed",
                           "between", "further_optimum", "leg_on"}) {
    EXPECT_THAT(modules, HasSubstr(kind));
  }
  scratch.succeed("axial solve examples/supply-chain.json -o proof.json");
  scratch.write("all cases.v",
                modules + scratch.succeed("axial export examples/supply-chain.json proof.json --to coq"));
  expect_exit(prove("'all cases.v'"), 0, "value F 1485");
}

TEST_F(CoqExport, NeitherAFalseTheoremNorAnAdmittedOnePasses) {
  scratch.succeed(
      "axial solve examples/supply-chain.json -o proof.json; "
      "axial export examples/supply-chain.json proof.json --to coq | sed s/1485/1484/ >false.v; "
      "sed '/^by vm_cast/d; s/^Qed/Admitted/' false.v >admitted.v");
  expect_exit(prove("false.v"), 1, "Coq does not accept it");
  expect_exit(prove("admitted.v"), 1, "its theorem is not proved");
}

TEST(Citing, WhatCannotBeWrittenIsRefused) {
  const Scratch scratch;
  write_problem(scratch / "large.json", generated("random", {60, 60, 60}));
  write_problem(scratch / "whole.json", wide_assignment({7, 7, 7}));
  scratch.succeed("axial solve large.json -o large-proof.json; axial solve whole.json -o whole-proof.json");
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"large.json --to coq", "--to coq needs a CERTIFICATE"},
           {"large.json large-proof.json --to coq", "limited to 200000 numbers"},
           {"large.json large-proof.json --to latex", "limited to 10000"},
           {"whole.json whole-proof.json --to latex", "no proof to check by hand"}}) {
    expect_exit(scratch.run("axial export -o out " + arguments), 2, message);
    EXPECT_FALSE(exists(scratch / "out"));
  }
}

std::string latex_of(const Problem& problem) {
  io::Output out;
  io::write_latex(out, problem, solve(problem).certificate);
  return out.text();
}

TEST(Citing, LatexStatesTheProblemThePlanAndThePotentials) {
  const Problem problem({{1, 2}, {2, 1}}, {1, Rational(5, 2), 3, 1});
  io::Output out;
  io::write_latex(out, problem, Optimal{5, {{{0, 0}, 1}, {{1, 0}, 1}, {{1, 1}, 1}}, {{-2, 0}, {3, 1}}, {}});
  for (const char* part : {"The minimum of $\\sum_c p_c x_c$ over all plans is $5$", "0 & 0 & $1$ & $-2$ & $-2$ \\\\",
                           "1)$ & $5/2$ & $7/2$ &  \\\\", "So $\\sum_c p_c x_c \\ge 5$ for every plan."}) {
    EXPECT_THAT(out.text(), HasSubstr(part));
  }
  EXPECT_THAT(latex_of({{{1, 2}, {2, 2}}, {1, 2, 3, 1}}), HasSubstr("There is no plan."));
  EXPECT_THAT(latex_of(with_odd_labels()), testing::AllOf(Not(HasSubstr("\\input")), Not(HasSubstr("^^"))));
}

// The writer adds up the bound by itself, and throws unless that proves the claim.
TEST(Citing, LatexProvesEveryClaimInFractions) {
  std::size_t written = 0;
  for (std::uint64_t number = 0; number < 200; ++number) {
    const Problem problem = fuzz::campaign_problem({{.seed = 81}}, number);
    if (problem.parts().integer || cell_count(problem.shape()) > 2000) continue;
    EXPECT_THAT(latex_of(problem), HasSubstr("\\end{proof}"));
    ++written;
  }
  EXPECT_GE(written, 120U);
}

TEST(Citing, LatexCompiles) {
  if (!is_installed("pdflatex")) GTEST_SKIP() << "there is no pdflatex";
  const Scratch scratch;
  for (const Problem& problem :
       {with_odd_labels(), generated("capacities", {3, 4}), generated("long-numbers", {3, 3})}) {
    scratch.write("proof.tex", latex_of(problem));
    scratch.succeed("pdflatex -halt-on-error proof.tex");
  }
}

}  // namespace
}  // namespace axial::test
