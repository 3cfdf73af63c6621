// The files in the folders version-1, version-2 and so on stand for the released formats, and must never change.
#include "support.hpp"

namespace axial::test {
namespace {

struct ReleasedSample {
  Problem problem;
  Optimal answer;
};

/// Reads the instance and the certificate whose paths start with `prefix`, and expects them to prove this optimum.
ReleasedSample released_sample(const std::string& prefix, const Rational& optimum) {
  SCOPED_TRACE(prefix);
  Problem problem = read_problem(source_dir() / "tests/io" / (prefix + "instance.json"));
  Certificate certificate = read_certificate(source_dir() / "tests/io" / (prefix + "certificate.json"));
  EXPECT_TRUE(check(problem, certificate).accepted());
  EXPECT_EQ(std::get<Optimal>(certificate).objective, optimum);
  return {std::move(problem), std::get<Optimal>(std::move(certificate))};
}

TEST(Formats, Version1StillOpens) {
  const auto [problem, answer] = released_sample("version-1/", 1485);
  EXPECT_TRUE(answer.perturbed_plan);
  EXPECT_EQ(problem.axes()[2].labels[3], "Berlin");
}

TEST(Formats, Version2StillOpens) {
  EXPECT_EQ(released_sample("version-2/", Rational(109, 2)).problem.capacity({1, 0}), Rational(3, 2));
  EXPECT_TRUE(released_sample("version-2/points-", Rational(66475, 1152)).problem.parts().points);
  EXPECT_GT(released_sample("version-2/whole-", 84).answer.tree.steps(), 0U);
}

TEST(Formats, Version3StillOpens) {
  EXPECT_EQ(released_sample("version-3/floors-", 31).problem.floor({0, 1}), Rational(3, 2));
  EXPECT_EQ(released_sample("version-3/legs-", 39).answer.leg_potentials.size(), 2U);
  // The distance from (0, 0) to (5, 1) is 5.0990..., and the resolution is 1/1000.
  EXPECT_EQ(released_sample("version-3/euclidean-", Rational(1309, 250)).problem.cost({0, 1}), Rational(5099, 1000));
  const Problem outcome = released_sample("version-3/outcome-", 9).problem;
  EXPECT_EQ(outcome.cost({1, 0, 0, 1}), Rational(1, 2));
  EXPECT_FALSE(outcome.cost({1, 1, 0, 1}));
}

}  // namespace
}  // namespace axial::test
