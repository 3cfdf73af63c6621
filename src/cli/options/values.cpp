#include "cli/options/values.hpp"

#include "io/read/table/read_table.hpp"

namespace axial::cli {

CLI::Option* add(CLI::App& app, const std::string& name, const std::string& value, const std::string& help,
                 const Setter& set) {
  const auto checked = [name, set](const std::string& text) {
    try {
      set(text);
    } catch (const InputError& error) {
      throw CLI::ValidationError(name, error.what());
    }
  };
  return app.add_option_function<std::string>(name, checked, help)->type_name(value);
}

Setter seconds_into(std::optional<double>& target) {
  return [&target](const std::string& text) {
    target = parse_rational(text).get_d();
    if (*target < 0) throw InputError("a time cannot be negative");
  };
}

Setter amount_into(std::optional<Rational>& target) {
  return [&target](const std::string& text) {
    if (target.emplace(parse_rational(text)) < 0) throw InputError("the amount cannot be negative");
  };
}

CLI::Option* add_file(CLI::App& app, const std::string& name, std::string& target, const std::string& help) {
  return add(app, name, name[0] == '-' ? "FILE" : "", help, [&target](const std::string& text) {
    if (text.empty()) throw InputError("the name is empty");
    target = text;
  });
}

void add_text_options(CLI::App& app, ReadOptions& options, const std::string& group) {
  app.add_option("--encoding", options.encoding, "The code page of text files, such as CP1251")
      ->type_name("NAME")
      ->group(group);
  add_choice<DecimalMark>(app, "--decimal", options.decimal_mark, "The decimal mark, where 1,234 is ambiguous",
                          {{"point", DecimalMark::point}, {"comma", DecimalMark::comma}})
      ->group(group);
}

constexpr const char* reading_group = "Reading the instance";

void add_instance(CLI::App& app, Instance& instance, bool required) {
  ReadOptions& options = instance.options;
  add_file(app, "INSTANCE", instance.file,
           "JSON, CSV, .xlsx, .npy, .npz, Matrix Market or DIMACS; - for standard input")
      ->required(required);
  const std::string group = reading_group;
  add(app, "--shape", "4x5x6", "The shape of bare costs", [&](const std::string& text) {
    options.shape = io::parse_shape(text);
  })->group(group);
  app.add_option("--marginals", instance.marginal_files,
                 "Rows of axis, label and amount (or min and max), or a line of amounts for each axis; or given once "
                 "for each axis, its labels and amounts; or for a network, rows of place, supply and demand")
      ->type_name("FILE")
      ->allow_extra_args(false)
      ->group(group);
  add_choice<Layout>(app, "--layout", options.layout, "How a table is laid out, where it could be read in two ways",
                     {io::layout_names.begin(), io::layout_names.end()})
      ->group(group);
  add(app, "--columns", "FROM,TO,COST", "The axes of a long table and then its cost, by name or from 1",
      [&](const std::string& text) { options.columns = CLI::detail::split(text, ','); })
      ->group(group);
  app.add_option("--range", options.range, "Read only this part of a sheet or a text table")
      ->type_name("B3:G9")
      ->group(group);
  app.add_option("--sheet", options.sheet, "The sheet of an .xlsx, or the array of an .npz")
      ->type_name("NAME")
      ->group(group);
  add(app, "--legs", "A,B,...",
      "The legs of a chain, in order: the sheets of an .xlsx, or the files that follow INSTANCE",
      [&](const std::string& text) { options.legs = CLI::detail::split(text, ','); })
      ->group(group);
  app.add_option("--marginals-sheet", instance.marginal_sheets,
                 "The sheet that holds the marginals; or given once for each axis, its sheet")
      ->type_name("NAME")
      ->allow_extra_args(false)
      ->group(group);
  app.add_flag("--normalize", options.normalize, "Divide each marginal by its total")->group(group);
  app.add_flag("--allow-surplus", options.allow_surplus, "A marginal whose total is above the least is only a maximum")
      ->group(group);
  add(app, "--partial", "AMOUNT", "Move just this much; every marginal is only a maximum", amount_into(options.partial))
      ->excludes("--allow-surplus")
      ->group(group);
  app.add_flag("--integer", options.integer, "Every amount must be a whole number")->group(group);
  app.add_flag("--maximize", options.maximize, "Maximize the objective")->group(group);
  add_text_options(app, options, group);
}

std::size_t used_reading_options(const CLI::App& app) {
  return app.get_options([](const CLI::Option* option) { return option->get_group() == reading_group && *option; })
      .size();
}

void add_limits(CLI::App& app, SolveOptions& options) {
  add(app, "--threads", "N", "The default is every core that it may use", count_into(options.threads));
  add(app, "--time-limit", "SECONDS", "Stop with exit code 4", seconds_into(options.time_limit));
  add(app, "--memory-limit", "MB", "Stop a search likewise (2000)", [&](const std::string& text) {
    std::uint32_t megabytes = 0;
    count_into(megabytes, 1)(text);
    options.memory_limit = std::size_t{megabytes} * 1'000'000;
  });
}

}  // namespace axial::cli
