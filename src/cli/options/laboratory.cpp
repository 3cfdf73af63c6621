// The options of the subcommands for experiments.
#include "cli/options/describe.hpp"
#include "lab/families.hpp"

namespace axial::cli {

void describe(CLI::App& app, Theorems& theorems) {
  add_instance(app, theorems.instance, false);
  app.add_flag("--json", theorems.json, "Print the findings as JSON");
  add(app, "--seed", "N", "Of the random problems (1)", count_into(theorems.seed))->excludes("INSTANCE");
  add(app, "--count", "N", "How many random problems (40)", count_into(theorems.count))->excludes("INSTANCE");
  app.footer("Examples:\n  axial theorems\n  axial theorems examples/small.json --json");
}

void describe(CLI::App& app, Fuzz& request) {
  fuzz::Campaign& campaign = request.campaign;
  add(app, "--seed", "N", "Names the campaign (1)", count_into(campaign.search.seed));
  add(app, "--count", "N", "Problems over all shards (1000; unlimited with --seconds)",
      count_into(campaign.search.count, 1));
  add(app, "--seconds", "N", "End after this time", [&](const std::string& text) {
    seconds_into(request.seconds)(text);
    if (app.count("--count") == 0) campaign.search.count = std::numeric_limits<std::int64_t>::max();
  });
  add(app, "--shard", "I/N", "Run part I of N; count I from 0 or from 1", [&](const std::string& text) {
    const std::size_t slash = text.find('/');
    if (slash == std::string::npos) throw InputError("expected I/N, such as 2/8");
    count_into(campaign.search.shard)(text.substr(0, slash));
    count_into(campaign.search.shards, std::max<std::size_t>(1, campaign.search.shard))(text.substr(slash + 1));
  });
  app.add_flag("--integer", campaign.only.integer, "Only problems in whole numbers");
  app.add_flag("--points", campaign.only.points, "Only problems on points");
  app.add_flag("--small", request.small, "Only the small path, on matrices of doubles")
      ->excludes("--integer", "--points");
  add_file(app, "--replay", request.replay, "Test the properties on this one small instance");
  app.add_option("--save-to", request.folder, "Where a failing instance is saved (.)")
      ->type_name("FOLDER")
      ->check(CLI::ExistingDirectory.description(""));
  const std::string group = "Testing another solver";
  CLI::Option* against = add(app, "--against", "COMMAND",
                             "A shell command that reads an instance from standard input, or from the file {}, and "
                             "prints a plan as certify reads it",
                             [&](const std::string& text) {
                               if (io::trimmed(text).empty()) throw InputError("the command is empty");
                               request.against = text;
                             });
  against->group(group)->excludes("--small", "--points", "--replay");
  app.add_option("--family", request.families, "Some of plain, degenerate, tied, limits, terms and points (plain)")
      ->type_name("A,B")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->needs(against)
      ->group(group);
  add(app, "--axes", "N[-M]", "The number of axes (2-4)",
      [&](const std::string& text) {
        const std::size_t dash = text.find('-');
        count_into(request.least_axes, 2)(text.substr(0, dash));
        count_into(request.most_axes, request.least_axes)(text.substr(dash + 1));
      })
      ->needs(against)
      ->group(group);
  add(app, "--tolerance", "T",
      "By how much of their scale the amounts and the cost may be off (1e-9); 0 asks for exact plans",
      amount_into(request.tolerance))
      ->needs(against)
      ->group(group);
  app.footer(
      "Examples:\n  axial fuzz --count 200\n  axial fuzz --seed 7 --count 400 --shard 1/4\n"
      "  axial fuzz --against 'axial solve {} --json' --count 20 --family limits,points --tolerance 0");
}

void describe(CLI::App& app, VerticesCommand& request) {
  add_instance(app, request.instance, false);
  app.add_flag("--up-to-symmetry", request.options.up_to_symmetry,
               "List one vertex of each class, under exchanges of indices and of axes with equal amounts");
  app.add_flag("--edges", request.options.edges, "Also list the vertices at the other ends of each vertex's edges");
  app.add_flag("--count", request.count_only, "Print only the counts");
  add(app, "--limit", "N", "End the list after so many", count_into(request.most, 1));
  app.add_flag("--json", request.json, "Print exact JSON in place of the report");
  add_limits(app, request.limits);
  app.parse_complete_callback([&] { request.has_reading_options = used_reading_options(app) > app.count("--shape"); });
  app.footer(
      "Without an INSTANCE, --shape gives equal amounts on each axis. Costs matter only where they forbid a cell.\n\n"
      "Examples:\n  axial vertices --shape 3x3x3 --up-to-symmetry\n  axial vertices examples/tableau.csv --edges "
      "--count");
}

void describe(CLI::App& app, Generate& generate) {
  app.add_option("FAMILY", generate.family, "One of those below")->type_name("")->required();
  add(app, "--shape", "4x5x6", "The size of each axis", [&](const std::string& text) {
    generate.shape = io::parse_shape(text);
  })->required();
  add(app, "--seed", "N", "The same seed gives the same instance everywhere (1)", count_into(generate.seed));
  add_file(app, "-o,--output", generate.output, "The default is standard output");
  std::string footer = "Families:\n";
  for (const lab::Family& family : lab::families()) {
    footer += fmt::format("  {:<16}{}\n", family.name, family.description);
  }
  app.footer(footer + "\nExamples:\n  axial generate barycenter --shape 20x20x20 --seed 3 -o instance.json");
}

}  // namespace axial::cli
