// The options of the subcommands that solve a problem, or work on its answer.
#include "cli/options/describe.hpp"

namespace axial::cli {
namespace {

CLI::Option* add_proofs(CLI::App& app, std::string& folder) {
  return add_file(app, "--proofs", folder, "Write the certificates behind the answer into this new folder")
      ->type_name("FOLDER");
}

void add_asking(CLI::App& app, Asking& asking) {
  add_instance(app, asking.instance);
  app.add_flag("--json", asking.json, "Print exact JSON in place of the report");
  add_proofs(app, asking.proofs);
  add_limits(app, asking.limits);
}

}  // namespace

void describe(CLI::App& app, Solve& solve) {
  SolveOptions& options = solve.options;
  add_instance(app, solve.instance);
  add_file(app, "-o,--output", solve.certificate, "Write the certificate");
  add_file(app, "--plan", solve.plan, "Write the plan as labelled CSV, or for .xlsx as a workbook of results");
  app.add_flag("--json", solve.json, "Print the certificate in place of the summary");
  add_file(app, "--start", solve.start, "Start from the certificate of an earlier problem of the same shape");
  add_choice<Method>(app, "--method", options.method, "auto takes the paper's for a tiny tensor",
                     {{"auto", Method::automatic}, {"paper", Method::paper}, {"guided", Method::guided}});
  add_limits(app, options);
  const std::string group = "The paper's method";
  add(app, "--epsilon", "symbolic|none|safe|generic|P/Q",
      "Of (19), and symbolic by default; generic leaves no degeneracy",
      [&](const std::string& text) {
        options.epsilon = text == "symbolic"  ? Epsilon::symbolic()
                          : text == "safe"    ? Epsilon::safe()
                          : text == "generic" ? Epsilon::generic()
                          : text == "none"    ? Epsilon::none()
                                              : Epsilon{parse_rational(text)};
      })
      ->group(group);
  app.add_flag("--trace", solve.trace, "Print each iteration; with --json, to standard error")->group(group);
  add_file(app, "--trace-to", solve.trace_file,
           "Write each iteration: as JSON or LaTeX for .json or .tex, else as text")
      ->group(group);
  app.add_flag("--count-from-1", solve.count_from_1, "In a trace, count the indices as the paper does")->group(group);
  add_choice<TwoAxisRoute>(app, "--two-axes", options.two_axis_route, "How the recursion ends; auto goes by shape",
                           {{"auto", TwoAxisRoute::by_shape},
                            {"transport", TwoAxisRoute::transport},
                            {"decomposition", TwoAxisRoute::decomposition}})
      ->group(group);
  add(app, "--best", "K", "Rank the K best plans of whole numbers", count_into(solve.best, 1))
      ->excludes("--output", "--start", "--method", "--epsilon", "--trace", "--trace-to", "--two-axes");
  add_proofs(app, solve.proofs)->needs("--best");
  app.footer(
      "Examples:\n  axial solve examples/supply-chain.json -o proof.json --plan plan.csv\n  axial solve "
      "examples/small.json --trace\n"
      "  axial solve examples/tableau.csv\n  axial solve examples/routes.csv --marginals examples/amounts.csv\n"
      "  axial solve examples/crews.csv --best 5");
}

void describe(CLI::App& app, Explain& explain) {
  add_asking(app, explain);
  add_file(app, "CERTIFICATE", explain.certificate, "Explain its plan; the default is the one that solve finds");
  app.add_flag("--used-only", explain.used_only, "Leave out the cells that no optimal plan uses");
  app.footer(
      "Examples:\n  axial explain examples/tableau.csv\n"
      "  axial explain examples/lanes.csv --marginals examples/limits.csv --proofs lane-proofs");
}

void describe(CLI::App& app, SweepCommand& sweep) {
  add_asking(app, sweep);
  add_file(app, "LAST", sweep.last_file,
           "The instance at t = 1, which is read with the same options; the default is the first");
  app.add_option("--last-marginals", sweep.last_marginals, "In place of --marginals, for the last problem")
      ->type_name("FILE")
      ->allow_extra_args(false);
  add(app, "--last-partial", "AMOUNT", "In place of --partial, which is then 0 unless it is given",
      amount_into(sweep.last_partial))
      ->excludes("--allow-surplus");
  add_file(app, "--plot", sweep.picture, "Draw the optimum as SVG");
  app.footer(
      "Examples:\n  axial sweep examples/tableau.csv examples/emissions.csv --plot trade-off.svg\n"
      "  axial sweep examples/unbalanced.csv --last-partial 75");
}

void describe(CLI::App& app, Certify& certify) {
  add_asking(app, certify);
  add_file(app, "PLAN", certify.plan, "CSV, .xlsx, .npy, a certificate, or a solver's lines of x_0_1 and a value")
      ->required();
  add_file(app, "--repaired", certify.repaired,
           "Write the best exact plan on its cells as CSV; a feasible plan as it is");
  const std::string group = "Reading the plan";
  add_choice<Layout>(app, "--plan-layout", certify.reading.layout, "Where its table could be read in two ways",
                     {{"matrix", Layout::matrix}, {"long", Layout::long_table}})
      ->group(group);
  app.add_option("--plan-sheet", certify.reading.sheet, "Its sheet of an .xlsx")->type_name("NAME")->group(group);
  app.add_option("--plan-range", certify.reading.range, "Its part of a sheet or a text table")
      ->type_name("B3:G9")
      ->group(group);
  app.footer(
      "Exits with 0 only if the plan is optimal.\n\nExamples:\n  axial certify examples/supply-chain.json proof.json");
}

namespace {

/// The limits of a run on clouds, and how its files are read.
void add_cloud_options(CLI::App& app, OnClouds& request) {
  using io::CloudLayout;
  add(app, "--threads", "N", "The default is every core that it may use", count_into(request.options.threads));
  add(app, "--time-limit", "SECONDS", "Stop with exit code 4", seconds_into(request.options.time_limit));
  const std::string group = "Reading the clouds";
  add_choice<CloudLayout>(app, "--as", request.layout,
                          "weighted has the mass in the last column, and colours takes those of a picture as points",
                          {{"points", CloudLayout::points},
                           {"weighted", CloudLayout::weighted},
                           {"image", CloudLayout::image},
                           {"colours", CloudLayout::colours}})
      ->group(group);
  add_text_options(app, request.reading, group);
}

}  // namespace

void describe(CLI::App& app, Distance& request) {
  app.add_option("CLOUD", request.files, "Two files of points or images: CSV, .npy, XYZ, PLY, OBJ, PNG or PGM")
      ->type_name("")
      ->required();
  add_choice<int>(app, "-p,--power", request.kind.power, "W_1 is the earth mover's distance; the default is W_2",
                  {{"1", 1}, {"2", 2}});
  add(app, "--resolution", "STEP", "For -p 1, round each distance to a multiple of this",
      [&](const std::string& text) { request.kind.resolution = parse_rational(text); });
  app.add_flag("--json", request.json, "Print the certificate, whose objective is W_p to the power p");
  add_file(app, "--plan", request.table, "Write the plan as CSV");
  add_file(app, "--instance", request.instance, "Write the instance, for check");
  add_file(app, "--certificate", request.certificate, "Write the certificate");
  add_file(app, "--plot", request.picture, "Draw the matching as SVG");
  add_cloud_options(app, request);
  app.footer(
      "Examples:\n  axial distance examples/clouds/ring.csv examples/clouds/star.csv\n"
      "  axial distance examples/clouds/ring.csv examples/clouds/star.csv -p 1 --plan pairs.csv --plot matching.svg");
}

void describe(CLI::App& app, Barycenter& request) {
  app.add_option("CLOUD", request.files, "Two or more files of points or images: CSV, .npy, XYZ, PLY, OBJ, PNG or PGM")
      ->type_name("")
      ->required();
  add(app, "--weights", "1,2,1", "Of the clouds; the default is equal ones", [&](const std::string& text) {
    for (const std::string& part : CLI::detail::split(text, ',')) request.weights.push_back(parse_rational(part));
  });
  add_file(app, "--support", request.support,
           "Keep the barycenter on the points of this file; the word grid stands for all pixels");
  add_file(app, "-o,--output", request.table, "Write the barycenter's points and masses as CSV");
  add_file(app, "--instance", request.instance, "Write the instance, for check");
  add_file(app, "--certificate", request.certificate, "Write the certificate, which has the exact masses");
  add_file(app, "--plot", request.picture, "Draw the clouds and their barycenter as SVG");
  add_cloud_options(app, request);
  app.footer(
      "Examples:\n  axial barycenter examples/clouds/ring.csv examples/clouds/star.csv --weights 1,3 -o middle.csv\n"
      "  axial barycenter examples/clouds/*.csv --instance clouds.json --certificate clouds-proof.json --plot "
      "clouds.svg");
}

void describe(CLI::App& app, Bounds& request) {
  using enum RiskMeasure::Kind;
  add_file(app, "RISKS", request.instance.file, "A table with a column of samples for each risk: CSV, .xlsx or .npy")
      ->required();
  const std::string group = "The measure of the sum S";
  const auto with_level = [&](const std::string& name, const std::string& help, RiskMeasure::Kind kind) {
    const auto set = [&request, kind](const std::string& text) {
      request.measures.push_back({kind, parse_rational(text)});
    };
    add(app, name, "T", help, set)->group(group);
  };
  const auto without_level = [&](const std::string& name, const std::string& help, RiskMeasure::Kind kind) {
    app.add_flag_callback(
           name, [&request, kind] { request.measures.push_back({kind}); }, help)
        ->group(group);
  };
  with_level("--tail-probability", "The probability that S is above T", tail_probability);
  with_level("--value-at-risk", "The quantile of S at the level T, such as 0.99", value_at_risk);
  with_level("--stop-loss", "The mean of what S has beyond T", stop_loss);
  without_level("--variance", "The variance of S", variance);
  without_level("--expected-maximum", "The mean of the largest loss", expected_maximum);
  add_choice<std::optional<Sense>>(app, "--only", request.sense, "Find just one bound; the default is both",
                                   {{"least", Sense::minimize}, {"greatest", Sense::maximize}});
  add(app, "--parts", "N", "Cut each risk into so many stretches; more narrow the interval, and take longer",
      count_into(request.parts, 1));
  add_file(app, "--dependence", request.dependence, "Write the scenarios that attain the bounds as CSV");
  add_file(app, "--plot", request.picture, "Draw those scenarios as SVG");
  app.add_flag("--json", request.json, "Print exact JSON in place of the report");
  add_proofs(app, request.proofs);
  add_limits(app, request.limits);
  const std::string reading = "Reading the table";
  app.add_flag("--quantiles", request.has_quantiles,
               "The rows are quantiles, with their levels in the first column or in \"level\"")
      ->group(reading);
  app.add_option("--sheet", request.instance.options.sheet, "The sheet of an .xlsx")->type_name("NAME")->group(reading);
  app.add_option("--range", request.instance.options.range, "Read only this part of it")
      ->type_name("B3:G9")
      ->group(reading);
  add_text_options(app, request.instance.options, reading);
  app.footer(
      "Examples:\n  axial bounds examples/risks/losses.csv --value-at-risk 0.9 --plot worst.svg\n"
      "  axial bounds examples/risks/quantiles.csv --quantiles --tail-probability 150");
}

void describe(CLI::App& app, Check& check) {
  add_instance(app, check.instance);
  add_file(app, "CERTIFICATE", check.certificate, "As written by solve -o")->required();
  add(app, "--threads", "N", "The default is every core that it may use", count_into(check.threads));
  app.add_flag("--require-optimal", check.require_optimal,
               "Exit with 1 unless it proves a plan optimal, and not just a bound or infeasibility");
  app.add_flag("--proved", check.proved, "Also ask axial-verified, the checker that is proved in Coq");
  app.parse_complete_callback([&] { check.has_reading_options = used_reading_options(app) > 0; });
  app.footer("Examples:\n  axial check examples/supply-chain.json proof.json");
}

void describe(CLI::App& app, Export& request) {
  add_instance(app, request.instance);
  add_file(app, "CERTIFICATE", request.certificate, "For vipr, coq and latex");
  add_choice<io::Format>(app, "--to", request.format,
                         "json, lp and mps state the problem; vipr, coq and latex also prove its answer",
                         {{"json", io::Format::json},
                          {"lp", io::Format::lp},
                          {"mps", io::Format::mps},
                          {"vipr", io::Format::vipr},
                          {"coq", io::Format::coq},
                          {"latex", io::Format::latex}})
      ->required();
  add_file(app, "-o,--output", request.output, "The default is standard output");
  app.footer(
      "Examples:\n  axial export examples/supply-chain.json --to mps -o model.mps\n  axial export "
      "examples/supply-chain.json proof.json --to vipr -o proof.vipr\n  axial export examples/supply-chain.json "
      "proof.json --to coq -o optimum.v");
}

void describe(CLI::App& app, Plot& plot) {
  using Style = io::PlotOptions::Style;
  add_instance(app, plot.instance);
  add_file(app, "CERTIFICATE", plot.certificate, "As written by solve -o")->required();
  add_file(app, "-o,--output", plot.output, "The default is standard output");
  add_choice<Style>(app, "--style", plot.options.style,
                    "auto draws a matching or clouds for points, and flows up to 30 indices an axis",
                    {{"auto", Style::automatic},
                     {"flows", Style::flows},
                     {"heat", Style::heat},
                     {"map", Style::map},
                     {"clouds", Style::clouds},
                     {"matching", Style::matching}});
  add(app, "--axes", "0,2", "The axes to draw, in order; the default is all", [&](const std::string& text) {
    for (const std::string& part : CLI::detail::split(text, ',')) count_into(plot.options.axes.emplace_back())(part);
  });
  app.footer("Examples:\n  axial plot examples/supply-chain.json proof.json -o plan.svg");
}

}  // namespace axial::cli
