// The subcommands. Each has its options, and a `run` in a file of its own.
#pragma once

#include <optional>
#include <string>
#include <variant>

#include "axial/bounds.hpp"
#include "axial/check.hpp"
#include "axial/io.hpp"
#include "axial/solve.hpp"
#include "axial/vertices.hpp"
#include "cli/watchdog.hpp"
#include "fuzz/campaign.hpp"
#include "io/read/certificate_json.hpp"
#include "io/read/cloud.hpp"
#include "io/text/file_names.hpp"
#include "io/write/pictures/svg_writer.hpp"
#include "model/builders/distance.hpp"

namespace axial::cli {

struct Instance {
  std::string file;
  ReadOptions options;  // but for the marginals
  std::vector<std::string> marginal_files = {};
  std::vector<std::string> marginal_sheets = {};

  /// The reader's notices go to standard error. `reading` gets how a table was read.
  [[nodiscard]] Problem read(std::string* reading = nullptr) const;
  /// Throws InputError if writing `output` would replace one of the input files.
  void require_no_input(const std::string& output, const std::string& other_input) const;
  /// The same, and also if its name promises another format.
  void require_usable(const std::string& output, io::Format format, const std::string& other_input = "") const;
};

struct Solve {
  Instance instance;
  SolveOptions options;
  std::string certificate;
  std::string plan;
  std::string start;
  bool json = false;
  bool trace = false;
  std::string trace_file;
  bool count_from_1 = false;
  std::size_t best = 0;  // If this is not 0, so many plans are ranked.
  std::string proofs;
};

/// What the commands for the questions after the optimum share.
struct Asking {
  Instance instance;
  SolveOptions limits;
  std::string proofs;
  bool json = false;
};

struct Explain : Asking {
  std::string certificate;
  bool used_only = false;
};

struct SweepCommand : Asking {
  std::string last_file;
  std::vector<std::string> last_marginals;
  std::optional<Rational> last_partial;
  std::string picture;
};

struct Certify : Asking {
  std::string plan;
  ReadOptions reading;  // of the plan
  std::string repaired;
};

struct Bounds : Asking {
  bool has_quantiles = false;
  std::vector<RiskMeasure> measures;  // the user must give just one
  std::optional<Sense> sense;         // empty for both
  std::size_t parts = 0;
  std::string dependence;
  std::string picture;
};

/// What the commands on files of clouds share.
struct OnClouds {
  std::vector<std::string> files;
  io::CloudLayout layout = io::CloudLayout::detect;
  ReadOptions reading;
  SolveOptions options;
  std::string table;  // the CSV file that is written
  std::string instance;
  std::string certificate;
  std::string picture;
};

struct Barycenter : OnClouds {
  std::vector<Rational> weights;
  std::string support;  // a file, or "grid"; empty for a barycenter that is free of any support
};

struct Distance : OnClouds {
  DistanceKind kind;
  bool json = false;
};

struct Check {
  Instance instance;
  std::string certificate;
  unsigned threads = 0;
  bool require_optimal = false;
  bool proved = false;
  bool has_reading_options = false;
};

struct Theorems {
  Instance instance;  // no file: the built-in and random problems
  bool json = false;
  std::uint64_t seed = 1;
  std::size_t count = 40;
};

struct Fuzz {
  fuzz::Campaign campaign;
  std::optional<double> seconds;
  bool small = false;
  std::string replay;
  std::string folder = ".";
  // For another solver:
  std::string against;
  std::vector<std::string> families;
  std::size_t least_axes = 2;
  std::size_t most_axes = 4;
  Limit tolerance = Rational(1, 1'000'000'000);
};

struct VerticesCommand {
  Instance instance;                 // Without a file, the shape among its options stands for equal amounts.
  bool has_reading_options = false;  // other than the shape
  VertexOptions options;
  SolveOptions limits;
  std::size_t most = 0;  // 0 is no limit
  bool count_only = false;
  bool json = false;
};

struct Generate {
  std::string family;
  Shape shape;
  std::uint64_t seed = 1;
  std::string output = "-";
};

struct Export {
  Instance instance;
  std::string certificate;
  io::Format format = io::Format::json;
  std::string output = "-";
};

struct Plot {
  Instance instance;
  std::string certificate;
  std::string output = "-";
  io::PlotOptions options;
};

using Command = std::variant<Solve, Explain, SweepCommand, Certify, Distance, Barycenter, Bounds, Check, Theorems,
                             VerticesCommand, Fuzz, Generate, Export, Plot>;

/// Returns an Exit if there is nothing to run: after help, the version, or bad usage.
std::variant<Command, Exit> parse_command_line(int argc, const char* const* argv);

Exit run(const Solve& command, Watchdog& watchdog);
/// `solve --best`.
Exit rank_plans(const Solve& command, Watchdog& watchdog);
Exit run(const Explain& command, Watchdog& watchdog);
Exit run(const SweepCommand& command, Watchdog& watchdog);
Exit run(const Certify& command, Watchdog& watchdog);
Exit run(const Distance& command, Watchdog& watchdog);
Exit run(const Barycenter& command, Watchdog& watchdog);
Exit run(const Bounds& command, Watchdog& watchdog);
Exit run(const Check& command, Watchdog& watchdog);
Exit run(const Theorems& command, Watchdog& watchdog);
Exit run(const VerticesCommand& command, Watchdog& watchdog);
Exit run(const Fuzz& command, Watchdog& watchdog);
/// `fuzz --against`.
Exit fuzz_against(const Fuzz& command, Watchdog& watchdog);
Exit run(const Generate& command, Watchdog& watchdog);
Exit run(const Export& command, Watchdog& watchdog);
Exit run(const Plot& command, Watchdog& watchdog);

/// Saves the problem of this number in a campaign, and returns the name of its file.
std::string save_failure(const Fuzz& command, std::uint64_t number, const Problem& problem);
/// Reports the number of problems so far, and returns whether the campaign may go on.
bool goes_on(const Fuzz& command, Watchdog& watchdog, std::uint64_t problems);
Exit exit_of_campaign(bool has_fault, Watchdog& watchdog);

Verdict verdict_on(const Problem& problem, const io::Claim& claim, unsigned threads = 0);
/// Reads a certificate and checks it. If the checker rejects it, prints the reasons on standard error and returns
/// nothing.
std::optional<io::Claim> read_accepted_claim(const std::string& file, const Problem& problem);

/// Prints one line on standard error.
void tell(std::string_view message);

}  // namespace axial::cli
