// The list of subcommands.
#include "cli/options/describe.hpp"

namespace axial::cli {
namespace {

/// Prints the footer as it is. Newer versions of CLI11 would break its long lines, and so the commands of the examples.
class HelpFormatter final : public CLI::Formatter {
 public:
  std::string make_footer(const CLI::App* /*app*/) const override { return ""; }
  std::string make_help(const CLI::App* app, std::string name, CLI::AppFormatMode mode) const override {
    std::string help = CLI::Formatter::make_help(app, std::move(name), mode);
    help.erase(help.find_last_not_of('\n') + 1);
    return help + "\n\n" + app->get_footer() + '\n';
  }
};

}  // namespace

std::variant<Command, Exit> parse_command_line(int argc, const char* const* argv) {
  CLI::App app("Solves the multi-index transportation problem with axial sums exactly, and proves each answer.",
               "axial");
  app.formatter(std::make_shared<HelpFormatter>());
  app.set_version_flag("--version", "axial " + std::string(version()));
  app.require_subcommand(1);
  Command chosen;
  const auto add_command = [&]<class Kind>(const std::string& name, const std::string& summary, Kind command) {
    const auto held = std::make_shared<Kind>(std::move(command));
    // The completion for Bash looks for this heading, whose default differs between versions of CLI11.
    CLI::App& subcommand = *app.add_subcommand(name, summary)->group("Subcommands");
    describe(*subcommand.callback([&chosen, held] { chosen = *held; }), *held);
  };
  add_command("solve", "Find an optimal plan and its certificate", Solve());
  add_command("explain", "Report the range of each cost, the rate of each limit, and the ties", Explain());
  add_command("sweep", "Follow the optimum from one problem to another", SweepCommand());
  add_command("certify", "Judge a plan from elsewhere", Certify());
  add_command("distance", "Find the Wasserstein distance between two clouds of points, or two images", Distance());
  add_command("barycenter", "Find the Wasserstein barycenter of clouds of points, or of images", Barycenter());
  add_command("bounds", "Bound a measure of risks whose dependence is not known", Bounds());
  add_command("check", "Verify a certificate", Check());
  add_command("theorems", "Test each claim of the paper", Theorems());
  add_command("vertices", "List the vertices of the polytope of all plans", VerticesCommand());
  add_command("fuzz", "Test the solvers and the checker, or another solver, on random problems", Fuzz());
  add_command("generate", "Write a seeded instance", Generate());
  add_command("export", "Write an instance or a certificate for other tools", Export());
  add_command("plot", "Draw a plan as SVG", Plot());
  app.footer(
      "Run axial SUBCOMMAND --help for its options and examples.\n\nExit codes: 0 success; 1 a certificate or claim "
      "failed; 2 bad usage or input; 3 infeasible; 4 stopped.");
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return static_cast<Exit>(app.exit(error));
    const bool is_unknown = app.get_subcommands().empty() && argc > 1;
    tell((is_unknown ? "unknown subcommand " + io::excerpt(argv[1]) : std::string(error.what())) + "; see --help");
    return Exit::bad_input;
  }
  return chosen;
}

}  // namespace axial::cli
