#include <future>
#include <thread>

#include "io/text/number_text.hpp"
#include "runtime/attended.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

TEST(Cases, EveryMethodGivesTheExpectedOptimum) {
  for (const auto& row : read_tsv(source_dir() / "tests/cases/expected.tsv")) {
    const Problem problem = read_problem(source_dir() / "tests/cases" / (row[0] + ".json"));
    for (const SolveOptions& options : {SolveOptions(),
                                        {.method = Method::paper},
                                        {.method = Method::guided},
                                        {.epsilon = Epsilon::none()},
                                        {.epsilon = Epsilon{parse_rational("1e-50")}},
                                        {.two_axis_route = TwoAxisRoute::decomposition}}) {
      EXPECT_EQ(optimum_text(solve(problem, options)), row[1]) << row[0];
    }
  }
}

TEST(SharedData, ReferenceCheckerAcceptsEveryCertificate) {
  const path reference = shared_dir() / "tools/refcheck.py";
  if (!exists(reference)) GTEST_SKIP() << "no ../shared";
  const Scratch scratch;
  const auto confirm = [&](const path& file, Method method) {
    const Solution solution = solve(read_problem(file), {.method = method});
    write_certificate(scratch / "proof.json", solution.certificate);
    EXPECT_EQ(scratch.succeed(python(word(reference) + " " + word(file) + " proof.json")),
              optimum_text(solution) + "\n");
  };
  for (const path& file : case_files()) {
    for (const Method method : methods_for(read_problem(file))) confirm(file, method);
  }
  for (const auto& [file, optimum] : whole_cases()) confirm(file, Method::automatic);
  confirm(shared_dir() / "data/euler-51x6.json", Method::automatic);
  for (const auto& [family, shape] :
       {std::pair("multistage", Shape(12, 60)), {"ring", Shape(9, 25)}, {"star", Shape(8, 40)}}) {
    write_problem(scratch / "terms.json", generated(family, shape));
    confirm(scratch / "terms.json", Method::automatic);
  }
}

TEST(SharedData, BalasSaltzmanOptima) {
  const path folder = data_dir() / "balas-saltzman";
  if (!exists(folder / "expected.tsv")) GTEST_SKIP() << "no " << folder / "expected.tsv";
  for (const auto& row : read_tsv(folder / "expected.tsv")) {
    const Problem problem = read_problem(folder / row[0], {.shape = io::parse_shape(row[1])});
    EXPECT_EQ(optimum_text(solve(problem, {.method = Method::guided})), row[2]) << row[0];
    EXPECT_EQ(optimum_text(solve(in_whole_numbers(problem.parts()))), row[3]) << row[0];
    if (problem.shape()[0] > 16) continue;
    EXPECT_EQ(optimum_text(solve(problem, {.method = Method::paper})), row[2]) << row[0];
  }
}

TEST(Solve, AutoTakesThePaperWhereItIsInstantOrAskedFor) {
  EXPECT_EQ(solve(generated("random", {3, 3, 3})).method, Method::paper);
  EXPECT_EQ(solve(generated("random", {8, 8, 8})).method, Method::guided);
  EXPECT_EQ(solve(generated("random", {8, 8, 8}), {.epsilon = Epsilon::symbolic()}).method, Method::paper);
  EXPECT_THAT(refusal([] {
                solve(generated("random", {2, 2}), {.method = Method::guided, .epsilon = Epsilon::none()});
              }),
              HasSubstr("paper's method"));
}

TEST(Solve, CallbackAndTimeLimitStopIt) {
  const Problem problem = generated("random", {30, 30, 30});
  Progress last;
  const auto until_it_has_bounds = [&](const Progress& progress) { return !(last = progress).upper_bound; };
  EXPECT_THROW(solve(problem, {.method = Method::paper, .on_progress = until_it_has_bounds}), Stopped);
  const double optimum = std::get<Optimal>(solve(problem).certificate).objective.get_d();
  EXPECT_LT(last.lower_bound.value(), optimum);
  EXPECT_GT(last.upper_bound.value(), optimum);
  EXPECT_THROW(solve(problem, {.time_limit = 0}), Stopped);
}

// Under AddressSanitizer this also shows that ended threads leak nothing.
TEST(Solve, ThreadsMaySolveAtOnce) {
  const Problem problem = generated("long-numbers", {5, 5, 5});
  auto by_paper = std::async(std::launch::async, [&] { return solve(problem, {.method = Method::paper}); });
  auto guided = std::async(std::launch::async, [&] { return solve(problem, {.method = Method::guided}); });
  EXPECT_EQ(optimum_text(by_paper.get()), optimum_text(guided.get()));
}

TEST(Problem, RefusesPartsThatDoNotFit) {
  EXPECT_THAT(refusal([] { Problem({{1, 1}, {2}}, {1, 2, 3}); }), HasSubstr("2x1 needs 2 costs, not 3"));
  EXPECT_THAT(refusal([] { Problem({{1, -1}, {0}}, {1, 2}); }), HasSubstr("marginals[0][1] is negative"));
  EXPECT_THAT(refusal([] { Problem::from_terms({{1}, {1}}, {{{0, 0}, {1}}}); }), HasSubstr("distinct axes"));
  EXPECT_THAT(refusal([] { CostTable(std::vector{1.0, 0.0 / 0.0}); }), HasSubstr("entry 1"));
  EXPECT_EQ(Problem({{Rational(2, 4)}, {Rational(1, 2)}}, {Rational(6, 3)}).marginals()[0][0].get_den(), 2);
}

TEST(StopPromptly, KeepsTheAnswerTheErrorsAndTheCallingThread) {
  const Problem problem = generated("random", {3, 3, 3});
  std::array<std::vector<std::string>, 2> traces;
  const auto caller = std::this_thread::get_id();
  const auto solved = [&](bool promptly) {
    const auto keep = [&](std::string_view line) {
      EXPECT_EQ(std::this_thread::get_id(), caller);
      traces[promptly].emplace_back(line);
    };
    return solve(problem, {.trace = keep, .stop_promptly = promptly}).certificate;
  };
  EXPECT_TRUE(solved(true) == solved(false));
  EXPECT_EQ(traces[0], traces[1]);
  EXPECT_THROW(solve(problem, {.epsilon = Epsilon{-1}, .stop_promptly = true}), InputError);
}

TEST(StopPromptly, LeavesAStepWithNoHeartbeatBehind) {
  std::promise<void> release;
  const auto job = [released = release.get_future().share()](const SolveOptions&) { released.wait(); };
  EXPECT_THROW(attend({.time_limit = 0.05}, job), Stopped);
  release.set_value();
}

}  // namespace
}  // namespace axial::test
