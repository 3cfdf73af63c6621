// The two checkers give the same verdicts, on true certificates and on forged ones.
#include "fuzz/campaign.hpp"
#include "fuzz/judges/forgery.hpp"
#include "fuzz/problems/further_limits.hpp"
#include "io/write/instance_writer.hpp"
#include "lab/families.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/parts.hpp"
#include "proofs/verified.hpp"

namespace axial::test {
namespace {

class Verified : public WithCoq {
 protected:
  void compare_on(const Problem& problem, Method method, int forgeries, const std::optional<Epsilon>& epsilon = {}) {
    compare_on(problem, solve(problem, {.method = method, .epsilon = epsilon}).certificate, forgeries);
  }

  /// Has both checkers judge a certificate, some forgeries of it, and the certificate itself for a changed problem.
  void compare_on(const Problem& problem, const Certificate& truth, int forgeries) {
    if (random.below(2) == 0) {
      write_problem(scratch / "plain.json", problem);
    } else {
      io::write_instance_with_arrays(scratch / "plain.json", problem);
    }
    std::string command;
    std::string expected;
    for (int k = 0; k <= forgeries; ++k) {
      const Certificate certificate = k == 0 ? truth : fuzz::forged(truth, problem, random);
      write_certificate(scratch / std::to_string(k), certificate);
      command += "axial-verified plain.json " + std::to_string(k) + " >&2; printf $?; ";
      expected += check(problem, certificate, 1).accepted() ? "0" : "1";
    }
    const Problem other =
        has_floors_or_legs(problem) ? fuzz::with_forged_limit(problem, random) : fuzz::forged(problem, random);
    write_problem(scratch / "other.json", other);
    command += "axial-verified other.json 0 >&2; printf $?";
    expected += check(other, truth, 1).accepted() ? "0" : "1";
    ASSERT_EQ(scratch.run(command).out, expected) << file_text(scratch / "plain.json");
    verdicts += expected;
  }

  Random random{9};
  std::string verdicts;
};

TEST_F(Verified, AgreesOnEveryCase) {
  for (const path& file : case_files()) {
    const Problem problem = read_problem(file);
    for (const Method method : methods_for(problem)) compare_on(problem, method, 3);
  }
}

TEST_F(Verified, AgreesOnThousandsOfFuzzedCertificates) {
  for (std::uint64_t number = 0; number < 1000 && !HasFatalFailure(); ++number) {
    const Problem problem = fuzz::campaign_problem({{.seed = 77}}, number);
    compare_on(problem,
               number % 3 == 0 || !problem.is_plain() || problem.parts().points ? Method::guided : Method::paper, 3);
  }
  EXPECT_GE(std::ranges::count(verdicts, '0'), 1000);
  EXPECT_GE(std::ranges::count(verdicts, '1'), 2000);
}

TEST_F(Verified, AgreesOnFloorsAndLegs) {
  std::size_t trees = 0;
  for (std::uint64_t number = 0; number < 500 && !HasFatalFailure(); ++number) {
    const Problem drawn = fuzz::campaign_problem({{.seed = 78}, {.integer = number % 3 == 0}}, number);
    if (!has_stored_costs(drawn)) continue;
    const Problem problem = (number % 2 == 0 ? fuzz::with_drawn_floors : fuzz::with_drawn_legs)(drawn, 4, random);
    try {
      const Certificate truth = solve(problem, {.memory_limit = 4 << 20}).certificate;
      trees += std::visit([](const auto& claim) { return claim.tree.steps() > 0; }, truth);
      compare_on(problem, truth, 4);
    } catch (const TreeTooLarge& stop) {
      write_problem(scratch / "stopped.json", problem);
      write_unfinished(scratch / "bound.json", *stop.best);
      expect_exit(scratch.run("axial-verified stopped.json bound.json"), 0, "accepted as a bound only");
    }
  }
  EXPECT_GE(trees, 5);
  EXPECT_GE(std::ranges::count(verdicts, '0'), 500);
  EXPECT_GE(std::ranges::count(verdicts, '1'), 500);
}

TEST_F(Verified, AgreesWhereNothingBoundsTheTotal) {
  std::size_t trees = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    ProblemParts parts = tracking_model(3 + seed % 2, 4, seed);
    parts.marginals[seed % 3][0] = seed % 5;
    parts.integer = seed % 4 > 0;
    const Problem problem = Problem::from_parts(std::move(parts));
    trees += std::get<Optimal>(solve(problem).certificate).tree.steps() > 0;
    compare_on(problem, Method::guided, 6);
  }
  EXPECT_GE(trees, 10);
}

TEST_F(Verified, AgreesOnUnboundedProblems) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    ProblemParts parts = tracking_model(2 + (seed % 2), 3, seed);
    parts.integer = seed % 4 > 1;
    if (seed % 5 == 0) {  // No whole number lies in this range.
      parts.marginals[0][1] = Rational(1, 3);
      parts.maxima[0][1] = Rational(2, 3);
    }
    const Problem bounded = Problem::from_parts(parts);
    // The cell of all dummies has no limit, and now it gains.
    std::vector<Cost> gain(bounded.shape()[0], Rational(0));
    gain[0] = -Rational(1, 1 + (seed % 3));
    parts = bounded.parts();
    parts.terms.push_back({{0}, CostTable(gain)});
    compare_on(io::flattened(Problem::from_parts(parts)), solve(bounded).certificate, 4);
  }
  EXPECT_GE(std::ranges::count(verdicts, '0'), 4);  // Such a problem may still have no plan.
  EXPECT_GE(std::ranges::count(verdicts, '1'), 150);
}

/// An assignment whose cells all have whole costs, though its terms or its points hold halves.
Problem with_halves(Random& random, bool as_points) {
  constexpr std::size_t size = 5;
  const auto table = [&](std::size_t count, long most, const Rational& offset) {
    std::vector<Cost> entries;
    while (entries.size() < count) entries.emplace_back(offset + random.between(0, most));
    return CostTable(entries);
  };
  const Rational half(1, 2);
  ProblemParts parts{.marginals = lab::even_marginals(Shape(3, size))};
  if (as_points) {
    parts.points = {2, {table(2 * size, 6, half), table(2 * size, 6, half), table(2 * size, 6, half)}};
    parts.points->metric = std::array{Metric::cityblock, Metric::sqeuclidean, Metric::euclidean}[random.below(3)];
    if (parts.points->metric == Metric::euclidean) parts.points->resolution = half;
    parts.sense = random.below(2) == 0 ? Sense::minimize : Sense::maximize;
  } else {
    parts.terms = {{{0, 1, 2}, table(size * size * size, 20, half)}, {{1}, table(size, 3, half)}};
  }
  return in_whole_numbers(std::move(parts));
}

TEST_F(Verified, AgreesOnWhetherCostsAreWhole) {
  std::array<int, 2> refused{};
  for (std::size_t k = 0; k < 60; ++k) {
    const Problem problem = with_halves(random, k % 2 == 1);
    compare_on(problem, Method::guided, 1);
    // Written out, its costs are plainly whole. So there a bound that is short by 1/8 rounds to the optimum.
    const Problem written_out = io::flattened(problem);
    Optimal rounding = std::get<Optimal>(solve(written_out).certificate);
    rounding.potentials[0][0] -= Rational(sign_of(problem), 8);
    compare_on(problem, rounding, 0);
    compare_on(written_out, rounding, 0);
    if (check(written_out, rounding, 1).accepted() && !check(problem, rounding, 1).accepted()) ++refused.at(k % 2);
  }
  EXPECT_THAT(refused, testing::Each(testing::Ge(10)));
}

TEST_F(Verified, AgreesOnPoints) {
  for (std::uint64_t number = 0; number < 150 && !HasFatalFailure(); ++number) {
    compare_on(fuzz::campaign_problem({{.seed = 79}, {.points = true}}, number), Method::guided, 4);
  }
  EXPECT_GE(std::ranges::count(verdicts, '0'), 150);
  EXPECT_GE(std::ranges::count(verdicts, '1'), 300);
}

TEST_F(Verified, AgreesOnOtherPerturbations) {
  for (const path& file : case_files()) {
    if (const Problem problem = read_problem(file); problem.is_plain() && index_count(problem.shape()) < 50) {
      compare_on(problem, Method::paper, 10, Epsilon::generic());
    }
  }
}

/// Their weight stays, so only some cell can tell.
void move_potentials(std::vector<Rational>& potentials, const std::vector<Rational>& amounts, const Rational& step) {
  potentials[0] += step * amounts[1];
  potentials[1] -= step * amounts[0];
}

TEST_F(Verified, EliminatesTermsThatCannotBeExpanded) {
  for (const char* family : {"multistage", "ring", "star"}) {
    const Problem problem = generated(family, Shape(12, 10));
    write_problem(scratch / "terms.json", problem);
    const Certificate truth = solve(problem).certificate;
    for (int k = 0; k < 12; ++k) {
      Optimal certificate = std::get<Optimal>(truth);
      if (k > 0) {
        move_potentials(certificate.potentials[k], problem.marginals()[k],
                        parse_rational(k % 2 == 0 ? "1e-30" : "1e3"));
      }
      write_certificate(scratch / "proof.json", certificate);
      EXPECT_EQ(scratch.run("axial-verified terms.json proof.json").exit, k == 0 ? 0 : 1) << family << k;
    }
  }
  scratch.succeed(
      "axial solve examples/supply-chain.json -o proof.json; axial-verified examples/supply-chain.json proof.json");
}

// The same move on every axis keeps the potentials alike. Each of two sites is in a tight cell without the other.
TEST_F(Verified, SearchesMultisetsAndOutcomesThatCannotBeExpanded) {
  std::vector<std::int64_t> tail(91);
  tail.back() = -1;
  const Problem dice =
      Problem::from_parts({.marginals = lab::even_marginals(Shape(20, 6)),
                           .outcome = OutcomeCosts{OutcomeCosts::Of::sum, {20, {1, 2, 3, 4, 5, 6}}, CostTable(tail)}});
  for (const Problem& problem : {electrons(8, 24), dice}) {
    write_problem(scratch / "many.json", problem);
    const Certificate truth = solve(problem).certificate;
    for (const char* step : {"0", "1e-40", "-1e-40", "1e3"}) {
      Optimal certificate = std::get<Optimal>(truth);
      for (std::vector<Rational>& axis : certificate.potentials) {
        move_potentials(axis, problem.marginals()[0], parse_rational(step));
      }
      write_certificate(scratch / "proof.json", certificate);
      const bool is_true = check(problem, certificate).accepted();
      EXPECT_EQ(is_true, parse_rational(step) == 0) << step;
      EXPECT_EQ(scratch.run("axial-verified many.json proof.json").exit, is_true ? 0 : 1) << step;
    }
  }
}

TEST_F(Verified, SearchesCloudsThatCannotBeExpanded) {
  for (const Shape& shape : {Shape(2, 2000), Shape(4, 60), Shape(12, 10)}) {
    Points points{2, {}};
    for (const std::size_t size : shape) {
      std::vector<double> coordinates(2 * size);
      for (double& coordinate : coordinates) coordinate = random.uniform();
      points.coordinates.emplace_back(std::move(coordinates));
    }
    const Problem problem = Problem::from_parts({.marginals = lab::even_marginals(shape), .points = points});
    io::write_instance_with_arrays(scratch / "clouds.json", problem);
    const Certificate truth = solve(problem).certificate;
    for (std::size_t k = 0; k < 3; ++k) {
      Optimal certificate = std::get<Optimal>(truth);
      if (k > 0) move_potentials(certificate.potentials[k - 1], problem.marginals()[k - 1], parse_rational("1e-30"));
      write_certificate(scratch / "proof.json", certificate);
      EXPECT_EQ(scratch.run("ulimit -s 1024; axial-verified clouds.json proof.json").exit, k == 0 ? 0 : 1) << k;
    }
  }
}

TEST_F(Verified, ChecksTheEulerFlow) {
  const path file = data_dir() / "euler-51x6.json";
  if (!exists(file)) GTEST_SKIP() << "there is no " << file;
  const Solution solution = solve(read_problem(file));
  write_certificate(scratch / "proof.json", solution.certificate);
  EXPECT_EQ(scratch.succeed("axial-verified '" + file.string() + "' proof.json"),
            "accepted: the optimum is " + optimum_text(solution) + "\n");
}

TEST_F(Verified, AgreesOnForgedTrees) {
  for (const auto& [file, optimum] : whole_cases()) compare_on(read_problem(file), Method::guided, 20);
  compare_on(wide_assignment(Shape(3, 20)), Method::guided, 20);
  for (std::uint64_t number = 0; number < 400 && !HasFatalFailure(); ++number) {
    compare_on(fuzz::campaign_problem({{.seed = 78}, {.integer = true}}, number), Method::guided, 6);
  }
  EXPECT_GE(std::ranges::count(verdicts, '0'), 800);
  EXPECT_GE(std::ranges::count(verdicts, '1'), 800);
}

TEST_F(Verified, ChecksAMillionCellsOnASmallStack) {
  const Problem problem = generated("random", {100, 100, 100});
  write_problem(scratch / "plain.json", problem);
  const Solution solution = solve(problem);
  write_certificate(scratch / "proof.json", solution.certificate);
  EXPECT_EQ(scratch.succeed("ulimit -s 1024; axial-verified plain.json proof.json"),
            "accepted: the optimum is " + optimum_text(solution) + "\n");
}

TEST_F(Verified, KeepsAListSparse) {
  for (const Shape& shape : {Shape(2, 10'000), Shape(14, 25)}) {
    const Problem problem = generated("sparse", shape);
    write_problem(scratch / "plain.json", problem);
    const Solution solution = solve(problem);
    write_certificate(scratch / "proof.json", solution.certificate);
    EXPECT_EQ(scratch.succeed("ulimit -s 1024; axial-verified plain.json proof.json"),
              "accepted: the optimum is " + optimum_text(solution) + "\n");
  }
}

}  // namespace
}  // namespace axial::test
