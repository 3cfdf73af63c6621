// The commands for the questions after the optimum: explain, sweep, certify, and solve --best.
#include "report/analysis.hpp"

#include "cli/question.hpp"
#include "io/text/destination.hpp"
#include "io/write/analysis_json.hpp"
#include "io/write/pictures/sweep_picture.hpp"
#include "io/write/plan_csv.hpp"

namespace axial::cli {

Exit run(const Explain& command, Watchdog& watchdog) {
  Question question(command.limits, command.proofs, "", watchdog);
  const Problem problem = command.instance.read();
  const bool is_given = !command.certificate.empty();
  const std::optional<io::Claim> claim = is_given ? read_accepted_claim(command.certificate, problem) : std::nullopt;
  if (is_given && !claim) return Exit::refuted;
  if (claim && std::holds_alternative<Unfinished>(*claim)) {
    throw InputError(command.certificate + ": it is from a search that was stopped, so it proves no plan optimal");
  }
  const Solution solution = claim ? Solution{std::get<Certificate>(*claim)} : question.solved(problem);
  const auto* answer = std::get_if<Optimal>(&solution.certificate);
  if (answer == nullptr) return question.tell_infeasible(problem, solution);
  if (question.options.on_proof) {
    question.options.on_proof({"the plan is optimal", std::make_shared<const Problem>(problem), solution.certificate});
  }
  const Explanation explanation = Analysis(problem, *answer).explain(command.used_only, question.options);
  return question.answer(nullptr, [&] {
    if (command.json) return io::write_explanation(question.out, problem, explanation);
    report::print_explanation(question.out, problem, explanation);
    question.out.write(checked_line);
  });
}

Exit rank_plans(const Solve& command, Watchdog& watchdog) {
  command.instance.require_usable(command.plan, io::Format::csv);
  Question question(command.options, command.proofs, command.plan, watchdog);
  Instance whole = command.instance;
  whole.options.integer = true;
  const Problem problem = whole.read();
  const std::vector<RankedPlan> plans = best_plans(problem, command.best, question.options);
  if (plans.empty()) return question.tell_infeasible(problem, question.solved(problem));
  return question.answer([&](io::Output& file) { io::write_ranking_csv(file, problem, plans); },
                         [&] {
                           if (command.json) return io::write_ranking(question.out, problem, plans);
                           report::print_ranking(question.out, problem, plans, command.best);
                           question.out.write(checked_line);
                         });
}

Exit run(const SweepCommand& command, Watchdog& watchdog) {
  Instance last_instance = command.instance;
  if (!command.last_file.empty()) last_instance.file = command.last_file;
  if (!command.last_marginals.empty()) last_instance.marginal_files = command.last_marginals;
  if (command.last_partial) last_instance.options.partial = command.last_partial;
  if (command.last_file.empty() && command.last_marginals.empty() && !command.last_partial) {
    throw InputError("a sweep needs a last problem: give a second instance, --last-marginals or --last-partial");
  }
  if (command.instance.file == "-" && last_instance.file == "-") {
    throw InputError("only one of the two problems can come from standard input");
  }
  command.instance.require_usable(command.picture, io::Format::svg);
  last_instance.require_usable(command.picture, io::Format::svg);
  Question question(command.limits, command.proofs, command.picture, watchdog);
  Instance first_instance = command.instance;
  if (command.last_partial && !first_instance.options.partial) first_instance.options.partial = 0;
  const Problem first = first_instance.read();
  const Problem last = last_instance.read();
  const std::optional<Sweep> swept = sweep(first, last, question.options);
  if (!swept) {
    const Solution solution = question.solved(first);
    return std::holds_alternative<Infeasible>(solution.certificate)
               ? question.tell_infeasible(first, solution, "the first problem: ")
               : question.tell_infeasible(last, question.solved(last), "the last problem: ");
  }
  const auto draw = [&](io::Output& file) { io::write_sweep_svg(file, swept->breakpoints(), swept->moves_costs()); };
  return question.answer(draw, [&] {
    const auto plan_at = [&](const Rational& t) { return swept->plan_at(t); };
    if (command.json) return io::write_sweep(question.out, first, swept->breakpoints(), swept->moves_costs(), plan_at);
    report::print_sweep(question.out, first, *swept);
    question.out.write(checked_line);
  });
}

Exit run(const Certify& command, Watchdog& watchdog) {
  if (command.instance.file == "-" && command.plan == "-") {
    throw InputError("only one file can come from standard input");
  }
  command.instance.require_usable(command.repaired, io::Format::csv, command.plan);
  Question question(command.limits, command.proofs, command.repaired, watchdog);
  const Problem problem = command.instance.read();
  ReadOptions reading = command.reading;
  reading.encoding = command.instance.options.encoding;
  reading.decimal_mark = command.instance.options.decimal_mark;
  reading.on_notice = [](std::string_view notice) { tell("note: " + std::string(notice)); };
  std::string layout;
  reading.on_layout = [&](std::string_view text) { layout = text; };
  const Plan plan = read_plan(command.plan, problem, reading);
  const Certification result = [&] {
    try {
      return certify(problem, plan, question.options);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{} with {}: {}", command.instance.file, command.plan, error.what()));
    }
  }();
  std::function<void(io::Output&)> write_repaired;
  if (result.repaired || result.is_feasible()) {
    write_repaired = [&](io::Output& file) {
      io::write_plan_csv(file, problem, result.repaired ? result.repaired->plan : plan);
    };
  } else if (question.other) {
    tell("no exact plan uses only these cells, so " + command.repaired + " is not written");
  }
  const auto report = [&] {
    if (command.json) return io::write_certification(question.out, problem, result);
    if (!layout.empty()) question.out.print("read       the plan as {}\n", layout);
    report::print_certification(question.out, problem, result);
    question.out.write(checked_line);
  };
  return question.answer(write_repaired, report,
                         result.is_optimal() ? Exit::success
                         : result.optimum    ? Exit::refuted
                                             : Exit::infeasible);
}

}  // namespace axial::cli
