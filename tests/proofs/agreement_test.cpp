#include "fuzz/campaign.hpp"
#include "fuzz/forgery.hpp"
#include "io/write/instance_writer.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

class Verified : public testing::Test {
 protected:
  void SetUp() override {
    if (!exists(binary_dir() / "axial-verified")) GTEST_SKIP() << "built without Coq";
  }

  /// Has both checkers judge the true certificate and some forgeries.
  void compare_on(const Problem& problem, Method method, int forgeries) {
    write_problem(scratch / "plain.json", io::flattened(problem));
    const Certificate truth = solve(problem, {.method = method}).certificate;
    std::string command;
    std::string expected;
    for (int k = 0; k <= forgeries; ++k) {
      const Certificate certificate = k == 0 ? truth : fuzz::forged(truth, problem, random);
      write_certificate(scratch / std::to_string(k), certificate);
      command += "axial-verified plain.json " + std::to_string(k) + " >&2; printf $?; ";
      expected += check(problem, certificate, 1).accepted() ? "0" : "1";
    }
    ASSERT_EQ(scratch.run(command).out, expected) << file_text(scratch / "plain.json");
    verdicts += expected;
  }

  Scratch scratch;
  Random random{9};
  std::string verdicts;
};

TEST_F(Verified, AgreesOnEveryCase) {
  for (const path& file : case_files()) {
    for (const Method method : {Method::paper, Method::guided}) compare_on(read_problem(file), method, 3);
  }
}

TEST_F(Verified, AgreesOnThousandsOfFuzzedCertificates) {
  for (std::uint64_t number = 0; number < 1000 && !HasFatalFailure(); ++number) {
    compare_on(fuzz::campaign_problem(77, number), number % 3 == 0 ? Method::guided : Method::paper, 3);
  }
  EXPECT_GE(std::ranges::count(verdicts, '0'), 1000);
  EXPECT_GE(std::ranges::count(verdicts, '1'), 2000);
}

TEST_F(Verified, ChecksAMillionCellsOnASmallStack) {
  const Problem problem = generated("random", {100, 100, 100});
  write_problem(scratch / "plain.json", problem);
  const Solution solution = solve(problem);
  write_certificate(scratch / "proof.json", solution.certificate);
  EXPECT_EQ(scratch.succeed("ulimit -s 1024; axial-verified plain.json proof.json"),
            "accepted: the optimum is " + optimum_text(solution) + "\n");
}

TEST_F(Verified, RefusesWhatIsNotThePlainForm) {
  scratch.succeed(
      "axial solve examples/supply-chain.json -o proof.json; axial export examples/supply-chain.json --to json -o "
      "plain.json");
  scratch.write("weights.json", R"({"marginals": [[2], [1]], "costs": [1], "normalize": true})");
  for (const std::string files : {"examples/supply-chain.json proof.json", "weights.json proof.json",
                                  "plain.json plain.json", "plain.json absent", "plain.json"}) {
    EXPECT_EQ(scratch.run("axial-verified " + files).exit, 2) << files;
  }
}

}  // namespace
}  // namespace axial::test
