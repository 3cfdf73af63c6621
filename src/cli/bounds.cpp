#include "axial/bounds.hpp"

#include "cli/question.hpp"
#include "io/read/risk_table.hpp"
#include "io/write/pictures/risk_picture.hpp"
#include "io/write/plan_csv.hpp"

namespace axial::cli {
namespace {

void print_bounds(io::Output& out, const io::RiskAnswers& answers) {
  constexpr std::size_t most_named = 8;
  const RiskBound& first = answers.bounds[0].second;
  out.print("risks      {}", first.risks.size());
  for (std::size_t k = 0; k < first.risks.size() && k < most_named && !first.risks[0].name.empty(); ++k) {
    out.print("{}{}", k == 0 ? ": " : ", ", io::printable(first.risks[k].name));
  }
  out.print("{}\nmeasure    {}\n", first.risks.size() > most_named && !first.risks[0].name.empty() ? ", ..." : "",
            io::measure_text(answers.measure));
  for (const auto& [sense, bound] : answers.bounds) {
    out.print("{:<11}{}\n", io::bound_word(sense), io::interval_text(bound.value));
  }
  out.write(checked_line);
}

}  // namespace

Exit run(const Bounds& command, Watchdog& watchdog) {
  if (command.measures.size() != 1) {
    throw InputError("give one of --tail-probability, --value-at-risk, --stop-loss, --variance and --expected-maximum");
  }
  command.instance.require_usable(command.picture, io::Format::svg);
  command.instance.require_usable(command.dependence, io::Format::csv);
  Question question(command.limits, command.proofs, command.picture, watchdog);
  std::optional<io::Output> table;
  if (!command.dependence.empty()) {
    for (const std::string& other : {std::string("-"), command.picture}) {
      if (!other.empty() && io::Destination::of(command.dependence).clashes_with(io::Destination::of(other))) {
        throw InputError("--dependence needs a file of its own");
      }
    }
    table.emplace(command.dependence);
  }
  ReadOptions reading = command.instance.options;
  reading.on_notice = [](std::string_view notice) { tell("note: " + std::string(notice)); };
  const std::vector<Risk> risks =
      io::read_risks(io::open_source(command.instance.file), command.has_quantiles, reading);

  io::RiskAnswers answers{command.measures[0], {}};
  for (const Sense sense : {Sense::minimize, Sense::maximize}) {
    if (command.sense.value_or(sense) != sense) continue;
    answers.bounds.emplace_back(sense, risk_bound(risks, answers.measure, sense, command.parts, question.options));
  }
  if (table) {
    io::write_dependence_csv(*table, answers);
    table->flush();
  }
  return question.answer([&](io::Output& file) { io::write_risk_svg(file, answers); },
                         [&] {
                           if (table) table->commit();
                           command.json ? io::write_risk_json(question.out, answers)
                                        : print_bounds(question.out, answers);
                         });
}

}  // namespace axial::cli
