
#include <sstream>

#include "io/write/plan_csv.hpp"
#include "io/write/solvers/linear_program.hpp"
#include "io/write/solvers/lp_writer.hpp"
#include "io/write/solvers/mps_writer.hpp"
#include "io/write/solvers/vipr_writer.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

/// The word after `mark`, or empty.
std::string word_after(const std::string& text, const std::string& mark) {
  std::string found;
  if (const auto at = text.find(mark); at != std::string::npos) {
    std::istringstream(text.substr(at + mark.size())) >> found;
  }
  return found;
}

/// Exports each case, and hands `confirm` its optimum as the format states it.
template <class Confirm>
void for_each_export(const Scratch& scratch, Confirm confirm) {
  for (const path& file : case_files()) {
    const Problem problem = read_problem(file);
    const Solution solution = solve(problem);
    const auto* answer = std::get_if<Optimal>(&solution.certificate);
    for (const std::string format : {"lp", "mps"}) {
      SCOPED_TRACE(file.stem().string() + "." + format);
      io::Output out(scratch / ("model." + format));
      (format == "lp" ? io::write_lp : io::write_mps)(out, problem);
      out.commit();
      const int sign = format == "mps" && problem.sense() == Sense::maximize ? -1 : 1;
      confirm(file.stem().string(), format, answer != nullptr ? Cost(answer->objective * sign) : std::nullopt);
    }
  }
}

bool suits_doubles(const std::string& name) {
  return name != "beyond-double-range" && name != "huge-beside-small" && name != "long-integers" &&
         name != "unequal-totals" && name != "rounded-weights";
}

void expect_near(const std::string& printed, const Rational& optimum) {
  ASSERT_NE(printed, "");
  EXPECT_NEAR(std::stod(printed), optimum.get_d(), 1e-6 * (1 + std::abs(optimum.get_d())));
}

TEST(Export, QsoptExConfirmsEveryCaseExactly) {
  if (!is_installed("esolver")) GTEST_SKIP() << "no QSopt_ex";
  const Scratch scratch;
  for_each_export(scratch, [&](const std::string&, const std::string& format, const Cost& optimum) {
    const std::string report = scratch
                                   .run("rm -f answer; esolver " + std::string(format == "lp" ? "-L" : "") +
                                        " -O answer model." + format + " >&2; cat answer")
                                   .out;
    EXPECT_THAT(report, HasSubstr(optimum ? "status OPTIMAL" : "INFEASIBLE"));
    EXPECT_EQ(word_after(report, "Value ="), optimum ? optimum->get_str() : "");
  });
}

TEST(Export, GlpkReadsEveryCase) {
  if (!is_installed("glpsol")) GTEST_SKIP() << "no GLPK";
  const Scratch scratch;
  for_each_export(scratch, [&](const std::string& name, const std::string& format, const Cost& optimum) {
    const std::string report = scratch.succeed("glpsol " + std::string(format == "lp" ? "--lp" : "--freemps") +
                                               " model." + format + " -o answer && cat answer");
    if (!suits_doubles(name)) return;
    if (optimum) return expect_near(word_after(report, "cost ="), *optimum);
    EXPECT_THAT(report, HasSubstr("NO PRIMAL FEASIBLE"));
  });
}

TEST(Export, ClpReadsEveryCaseThatSuitsDoubles) {
  if (!is_installed("clp")) GTEST_SKIP() << "no Clp";
  const Scratch scratch;
  for_each_export(scratch, [&](const std::string& name, const std::string& format, const Cost& optimum) {
    if (!suits_doubles(name)) return;
    const std::string report = scratch.succeed("clp model." + format + " -dualS");
    if (optimum) return expect_near(word_after(report, "Optimal objective"), *optimum);
    EXPECT_THAT(report, HasSubstr("nfeasible"));
  });
}

TEST(Export, ViprchkAcceptsEveryCase) {
  if (!is_installed("viprchk")) GTEST_SKIP() << "no viprchk";
  const Scratch scratch;
  for (const path& file : case_files()) {
    const std::string report =
        scratch.succeed("axial solve " + word(file) + " -o proof.json >/dev/null; axial export " + word(file) +
                        " proof.json --to vipr -o proof.vipr && viprchk proof.vipr");
    EXPECT_THAT(report, HasSubstr("Successfully verified")) << file;
  }
}

TEST(Export, ViprHoldsTheReducedCostsAndPotentials) {
  io::Output out;
  io::write_vipr(out, {{{1}, {1, 0, 0}}, {2, std::nullopt, 5}}, Optimal{2, {{{0, 0}, 1}}, {{0}, {2, 0, 1}}});
  EXPECT_EQ(
      out.text(),
      "VER 1.0\nVAR 2\nx_0_0\nx_0_2\nINT 0\nOBJ min\n2  0 2  1 5\nCON 6 2\nb0 G 0  1  0 1\nb1 G 0  1  1 1\n"
      "a_0_0 E 1  2  0 1  1 1\na_1_0 E 1  1  0 1\na_1_1 E 0  0\na_1_2 E 0  1  1 1\nRTP range 2 2\nSOL 1\nplan 1  0 1\n"
      "DER 1\nbound G 2 OBJ { lin 3  1 4  3 2  5 1 } -1\n");
}

TEST(Export, EntriesStayInTheRangeOfFloatingPointSolvers) {
  const Rational fine = parse_rational("1/30000000000000001");
  const Problem problem({{fine, 1 - fine}, {1}}, {1 + fine, Rational(1, 7)});
  io::Output out;
  EXPECT_EQ(io::write_lp(out, problem), "");
  EXPECT_THAT(out.text(), HasSubstr("+ 2.10000000000000014 x_0_0"));
  EXPECT_THAT(out.text(), HasSubstr("+ 3.0000000000000001 x_0_0\n  = 1e-16"));
  EXPECT_EQ(io::write_mps(out, {{{1, 1}, {2}}, {parse_rational("1e40"), Rational(1, 3)}}), "the cost of x_0_0");
  const Ran ran = Scratch().run("axial export --to lp " + word(source_dir() / "tests/cases/huge-beside-small.json"));
  EXPECT_THAT(ran.err, HasSubstr("out of the range of floating-point solvers"));
}

TEST(Export, DecimalsAreExactOrRefused) {
  for (const char* text : {"-0.25", "12.5", "1e32", "0.0001", "64e-340"}) {
    EXPECT_EQ(io::exact_decimal(parse_rational(text)), text);
  }
  EXPECT_THAT(refusal([] { io::exact_decimal(Rational(1e-300)); }), HasSubstr("characters"));
}

Problem with_hostile_labels() {
  return {{{1, 1}, {1, 1}},
          {0, 1, 1, 0},
          Sense::minimize,
          {{"@who", {"=SUM(A1)", "a,\"b\""}}, {"<to>", {"-3", "R&D\1</text>"}}}};
}

TEST(PlanCsv, LabelsStayText) {
  const Problem problem = with_hostile_labels();
  io::Output out;
  io::write_plan_csv(out, problem, std::get<Optimal>(solve(problem).certificate).plan);
  EXPECT_EQ(out.text(), "'@who,<to>,amount,decimal\n'=SUM(A1),-3,1,1\n\"a,\"\"b\"\"\",R&D\1</text>,1,1\n");
}

TEST(Plot, IsWellFormedWhateverTheLabels) {
  if (!is_installed("xmllint")) GTEST_SKIP() << "no xmllint";
  const Scratch scratch;
  write_problem(scratch / "labels.json", with_hostile_labels());
  write_problem(scratch / "long.json", generated("random", {500, 3}));
  write_problem(scratch / "partial.json", generated("partial", {4, 5, 3}));
  write_problem(scratch / "sparse.json", generated("sparse", Shape(8, 300)));
  write_problem(scratch / "empty.json", {{{0}, {0, 0}}, {1, 2}});
  for (const std::string name : {"long", "partial", "sparse", "empty", "labels"}) {
    for (const std::string style : {"heat", "flows"}) {
      scratch.succeed("axial solve " + name + ".json -o proof.json && axial plot " + name +
                      ".json proof.json --style " + style + " -o plan.svg && xmllint --noout plan.svg");
      EXPECT_THAT(file_text(scratch / "plan.svg"), Not(HasSubstr("nan")));
    }
  }
  EXPECT_THAT(file_text(scratch / "plan.svg"), HasSubstr("R&amp;D?&lt;/text&gt;"));
}

TEST(Output, AppearsOnlyAtCommit) {
  const Scratch scratch;
  scratch.write("file", "old");
  std::filesystem::create_symlink(scratch / "file", scratch / "link");
  {
    io::Output out(scratch / "link");
    out.print("abandoned");
    out.flush();
  }
  EXPECT_EQ(file_text(scratch / "file"), "old");
  io::Output out(scratch / "link");
  out.print("new");
  out.commit();
  EXPECT_EQ(file_text(scratch / "file"), "new");
  EXPECT_THAT(scratch.succeed("ls -A"), Not(HasSubstr("tmp")));
}

TEST(Formats, Version1IsWrittenWhereItSuffices) {
  const Scratch scratch;
  const auto version = [&](const std::string& rest) {
    scratch.write("in.json", R"({"marginals": )" + rest + "}");
    return word_after(scratch.succeed("axial solve in.json --json"), "\"version\":");
  };
  EXPECT_EQ(version(R"([[1], [1, 0]], "cells": [[0, 0]], "costs": [4])"), "1,");
  EXPECT_EQ(version(R"([{"min": [1], "max": [1]}, [1]], "total": 1, "costs": [4], "capacities": [null])"), "1,");
  EXPECT_EQ(version(R"([{"max": [2]}, [1]], "costs": [4])"), "2,");
}

}  // namespace
}  // namespace axial::test
