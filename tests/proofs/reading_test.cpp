// axial-verified has a reader of its own, which must read what Axial's reader does.
#include "io/text/source.hpp"
#include "model/base/random.hpp"
#include "proofs/verified.hpp"

namespace axial::test {
namespace {

using VerifiedReader = WithCoq;

TEST_F(VerifiedReader, ReadsEveryFormOfAnInstance) {
  const std::vector<std::pair<std::string, std::string>> instances{
      {R"({"marginals": [[1, 1], [1, 1]], "costs": [[Infinity, 2], [3, 1]]})", "5"},
      {R"({"marginals": [[1, 1], [1, 1]], "costs": [["inf", 2], [3, "1/2"]]})", "5"},
      {R"({"marginals": [[1, 1], [1, 1]], "costs": [1, 2, 3, 1], "sense": "maximize"})", "5"},
      {R"([[1, 2], [3, 1]])", "2"},
      {R"({"points": [[[0, 0], [1, 1]], [[0, 1], [3, 1]]]})", "5"},
      {R"({"points": [[0, 1], [0.5, 3]], "metric": "cityblock"})", "5/2"},
      {R"({"points": [[[0, 0]], [[3, 4]]], "metric": "euclidean", "resolution": 2, "version": 3})", "6"},
      {R"({"points": [[[0, 0]], [[1, 1]]], "metric": "Euclidean"})", "388736063997/274877906944"},
      {R"({"points": [[0], ["1/3"]], "metric": "euclidean"})", "733007751851/2199023255552"},
      {R"({"marginals": [[1, 3], [2, 2]], "normalize": true,
           "cost_terms": [{"axes": [1, 0], "costs": [[1, 2], [3, 1]], "comment": "by road"}]})",
       "5/4"},
      {R"({"Marginals": [{"max": [2, null]}, [1, 2],], "COSTS": [[1, 2], [3, 4e0]], "total": null,})", "7"}};
  for (const auto& [instance, optimum] : instances) {
    scratch.write("given.json", instance);
    EXPECT_EQ(scratch.succeed("axial solve given.json -o proof.json >&2; axial-verified given.json proof.json"),
              "accepted: the optimum is " + optimum + "\n");
  }
}

TEST_F(VerifiedReader, ReadsEveryJsonCase) {
  for (const path& file : case_files()) {
    if (file.extension() != ".json") continue;
    write_certificate(scratch / "proof.json", solve(read_problem(file)).certificate);
    scratch.succeed("axial-verified " + word(file) + " proof.json");
  }
}

/// A text with one of these put in, or put in place of a few bytes.
std::string mutated(std::string text, Random& random) {
  static const std::vector<std::string> pieces{"",
                                               " ",
                                               "\n",
                                               ",",
                                               ":",
                                               "\"",
                                               "[",
                                               "]",
                                               "{",
                                               "}",
                                               "0",
                                               "1",
                                               ".0",
                                               ".",
                                               "-",
                                               "+",
                                               "e0",
                                               "E+1",
                                               "/1",
                                               "/0",
                                               "00",
                                               "O",
                                               "\\",
                                               "\\u0030",
                                               "\\u006f",
                                               "\\u0020",
                                               "\\u00a0",
                                               "\\u0000",
                                               "\\ud800",
                                               "\\udc00",
                                               "\\/",
                                               "\\t",
                                               "\\x",
                                               "\t",
                                               "\f",
                                               "\u00a0",
                                               "\ufeff",
                                               "/**/",
                                               "//\n",
                                               "null",
                                               "true",
                                               "NaN",
                                               "Infinity",
                                               "(1)",
                                               "<\"a\">",
                                               "a:1,",
                                               "1:1,",
                                               "_",
                                               "0x",
                                               R"("\u006fbjective": "0",)",
                                               R"("OBJECTIVE ": 0,)",
                                               R"("amount": 1,)",
                                               R"("x": [1e999, {},],)",
                                               R"("total_potential": 0,)",
                                               R"("total_potential": "1/2",)",
                                               R"("total_potential": null,)",
                                               R"("perturbed_plan": null,)"};
  std::size_t at = random.below(text.size());
  if (random.below(4) == 0) at = std::min(text.find_first_of("0123456789", at), text.size() - 1);
  if (random.below(2) == 0) at = std::min(text.find_first_of("{[,]}\"", at) + random.below(2), text.size());
  return text.replace(at, random.below(3) == 0 ? random.below(3) : 0, pieces[random.below(pieces.size())]);
}

TEST_F(VerifiedReader, AgreesOnMutatedText) {
  Random random(9);
  const Problem problem({{1, 2}, {2, 1}}, {1, Rational(5, 2), 3, 1});
  write_problem(scratch / "plain.json", problem);
  const std::string truth = scratch.succeed("axial solve plain.json --json");
  const auto edited = [&](const std::string& from, const std::string& to) {
    return std::string(truth).replace(truth.find(from), from.size(), to);
  };
  std::vector<std::string> texts{edited("{", R"({"\u006fbjective": "0", )"), edited("[0, 0]", "[0.0, 0]"),
                                 edited("objective", R"(\u006fbjective)")};
  while (texts.size() < 4000) texts.push_back(mutated(random.below(3) == 0 ? mutated(truth, random) : truth, random));
  for (std::size_t k = 0; k < texts.size(); ++k) scratch.write(std::to_string(k), texts[k]);
  const std::string exits =
      scratch.run("for k in $(seq 0 3999); do axial-verified plain.json $k >&2; printf $?; done").out;
  ASSERT_EQ(exits.size(), texts.size());
  EXPECT_EQ(exits.substr(0, 3), "200");
  for (std::size_t k = 0; k < texts.size(); ++k) {
    if (io::valid_utf8_length(texts[k]) < texts[k].size()) continue;
    bool accepted = false;
    refusal([&] { accepted = check(problem, read_certificate(scratch / std::to_string(k)), 1).accepted(); });
    EXPECT_EQ(exits[k] == '0', accepted) << texts[k];
  }
  for (const char exit : {'0', '1', '2'}) EXPECT_GE(std::ranges::count(exits, exit), 30) << exit;
}

TEST_F(VerifiedReader, RefusesBadLimitsAndLists) {
  scratch.succeed("axial solve examples/small.json -o proof.json");
  for (const std::string rest :
       {R"([{"min": [2], "max": [1]}, [1]], "costs": [1])", R"([{"min": [0, 0], "max": [1]}, [1]], "costs": [1])",
        R"([{"mix": [1]}, [1]], "costs": [1])", R"([[1], [1]], "costs": [1], "capacities": [-1])",
        R"([[1], [1]], "costs": [1], "total": -1)", R"([[1], [1]], "costs": [1, 2], "cells": [[0, 0], [0, 0]])",
        R"([[1], [1]], "costs": [1], "cells": [[0, 1]])", R"([[1], [1]], "costs": [1, 2], "cells": [[0, 0]])",
        R"([[1], [1]], "costs": [[1, 2]])", R"([[1], [1]], "cost_terms": [{"axes": [2], "costs": [1]}])",
        R"([[1], [1]], "cost_terms": [{"axes": [0, 0], "costs": [1]}])",
        R"([[1], [1]], "cost_terms": [{"axes": [0], "costs": [1, 2]}])",
        R"([[1], [1]], "cost_terms": [], "costs": [1])"}) {
    scratch.write("bad.json", R"({"marginals": )" + rest + "}");
    EXPECT_EQ(scratch.run("axial-verified bad.json proof.json").exit, 2) << rest;
  }
}

TEST_F(VerifiedReader, RefusesWhatItCannotRead) {
  scratch.succeed(
      "axial solve examples/supply-chain.json -o proof.json; axial export examples/supply-chain.json --to json -o "
      "plain.json");
  scratch.write("weights.json", R"({"marginals": [[2], [0]], "costs": [1], "normalize": true})");
  for (const std::string files :
       {"weights.json proof.json", "plain.json plain.json", "plain.json absent", "plain.json"}) {
    EXPECT_EQ(scratch.run("axial-verified " + files).exit, 2) << files;
  }
}

}  // namespace
}  // namespace axial::test
