#include "support.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "model/base/shape.hpp"

namespace axial::test {

path source_dir() { return AXIAL_SOURCE_DIR; }
path binary_dir() { return AXIAL_BINARY_DIR; }
path shared_dir() { return source_dir().parent_path() / "shared"; }

path data_dir() {
  const char* named = std::getenv("AXIAL_DATA");
  return named != nullptr ? path(named) : shared_dir() / "data";
}

std::string file_text(const path& file) {
  std::ostringstream text;
  text << std::ifstream(file, std::ios::binary).rdbuf();
  return text.str();
}

std::vector<std::vector<std::string>> read_tsv(const path& file) {
  std::vector<std::vector<std::string>> rows;
  std::ifstream lines(file);
  std::string line;
  std::getline(lines, line);
  while (std::getline(lines, line)) {
    std::istringstream fields(line);
    auto& row = rows.emplace_back();
    for (std::string field; std::getline(fields, field, '\t');) row.push_back(field);
  }
  EXPECT_FALSE(rows.empty()) << file;
  return rows;
}

std::vector<path> case_files() {
  std::vector<path> files;
  for (const path& folder : {source_dir() / "tests/cases", source_dir() / "tests/wider-cases"}) {
    for (const auto& row : read_tsv(folder / "expected.tsv")) files.push_back(folder / (row[0] + ".json"));
  }
  return files;
}

std::vector<std::pair<path, std::string>> whole_cases() {
  const path folder = source_dir() / "tests/whole-cases";
  std::vector<std::pair<path, std::string>> cases;
  for (const auto& row : read_tsv(folder / "expected.tsv")) cases.emplace_back(folder / (row[0] + ".json"), row[1]);
  return cases;
}

Problem in_whole_numbers(ProblemParts parts) {
  parts.integer = true;
  return Problem::from_parts(std::move(parts));
}

ProblemParts tracking_model(std::size_t scans, std::size_t size, std::uint64_t seed) {
  ProblemParts parts{.marginals = Marginals(scans, std::vector<Rational>(size + 1, 1)),
                     .maxima = std::vector(scans, std::vector<Limit>(size + 1, 1))};
  for (std::size_t axis = 0; axis < scans; ++axis) {
    parts.marginals[axis][0] = 0;
    parts.maxima[axis][0].reset();
  }
  Random random(seed);
  std::vector<std::int64_t> costs(cell_count(Shape(scans, size + 1)));
  for (std::size_t k = 1; k < costs.size(); ++k) costs[k] = random.between(-30, 999);
  parts.costs = CostTable(std::move(costs));
  return parts;
}

Problem wide_assignment(const Shape& shape, std::uint64_t seed) {
  Random random(seed);
  std::vector<std::int64_t> costs(cell_count(shape));
  for (std::int64_t& cost : costs) cost = random.between(0, 999'999);
  return in_whole_numbers({.marginals = lab::even_marginals(shape), .costs = CostTable(costs)});
}

std::vector<Method> methods_for(const Problem& problem) {
  return problem.parts().capacities ? std::vector{Method::guided} : std::vector{Method::paper, Method::guided};
}

void expect_exit(const Ran& ran, int exit, const std::string& message) {
  EXPECT_EQ(ran.exit, exit) << ran.err;
  EXPECT_THAT(ran.out + ran.err, HasSubstr(message));
}

std::string word(const path& file) { return "'" + file.string() + "'"; }

bool is_installed(const std::string& program) { return Scratch().run("command -v " + program).exit == 0; }

std::string python(const std::string& arguments) { return word(AXIAL_TEST_PYTHON) + " " + arguments; }

bool python_has(const std::string& modules) { return Scratch().run(python("-c 'import " + modules + "'")).exit == 0; }

std::string optimum_text(const Solution& solution) {
  const auto* answer = std::get_if<Optimal>(&solution.certificate);
  return answer != nullptr ? answer->objective.get_str() : "infeasible";
}

Problem generated(std::string_view family, const Shape& shape, std::uint64_t seed) {
  return lab::generate(family, shape, seed).problem;
}

Scratch::Scratch() {
  std::filesystem::copy(source_dir() / "examples", *this / "examples", std::filesystem::copy_options::recursive);
  std::filesystem::create_directory_symlink(binary_dir(), *this / "build");
}

void Scratch::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(*this / name, std::ios::binary) << bytes;
}

Ran Scratch::run(const std::string& command) const {
  const int status = std::system(("cd " + word(folder_.path()) + " && PATH=" + word(binary_dir()) + ":$PATH && (" +
                                  command + "\n) </dev/null >.out 2>.err")
                                     .c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, file_text(*this / ".out"), file_text(*this / ".err")};
}

std::string Scratch::succeed(const std::string& command) const {
  const Ran ran = run(command);
  EXPECT_EQ(ran.exit, 0) << command << '\n' << ran.out << ran.err;
  return ran.out;
}

Problem electrons(std::size_t count, std::size_t sites) {
  std::vector<Rational> density;
  std::vector<Cost> repulsion;
  for (std::size_t site = 0; site < sites; ++site) {
    density.emplace_back(static_cast<long>(count * (3 + site * site % 4)));
    for (std::size_t other = 0; other < sites; ++other) {
      const auto distance = static_cast<long>(std::max(site, other) - std::min(site, other));
      repulsion.push_back(distance > 0 ? Cost(Rational(1, distance)) : std::nullopt);
    }
  }
  std::vector<CostTerm> terms;
  for (std::size_t later = 0; later < count; ++later) {
    for (std::size_t earlier = 0; earlier < later; ++earlier) terms.push_back({{earlier, later}, CostTable(repulsion)});
  }
  return Problem::from_terms(Marginals(count, density), std::move(terms));
}

void expect_shared_cases_to_pass(const std::vector<std::string>& starts) {
  const path folder = shared_dir() / "newer-cases";
  if (!exists(folder)) GTEST_SKIP() << "no " << folder;
  const Scratch scratch;
  const char* proved = exists(binary_dir() / "axial-verified") ? "--proved" : "";
  for (const auto& row : read_tsv(folder / "expected.tsv")) {
    if (std::ranges::none_of(starts, [&](const std::string& start) { return row[0].starts_with(start); })) continue;
    EXPECT_THAT(scratch.succeed(fmt::format("axial solve {0} -o proof.json; axial check {0} proof.json {1}",
                                            word(folder / row[0]), proved)),
                HasSubstr(row[1] == "infeasible" ? "accepted: the problem is infeasible"
                                                 : "accepted: the optimum is " + row[1] + '\n'));
  }
}

}  // namespace axial::test
