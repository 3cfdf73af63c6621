#include "axial/check.hpp"
#include "axial/io.hpp"
#include "axial/multistage.hpp"
#include "binding/numbers.hpp"
#include "binding/steps.hpp"
#include "binding/waiting.hpp"
#include "io/read/certificate_json.hpp"
#include "io/read/table/read_table.hpp"
#include "io/text/file_names.hpp"
#include "io/write/certificate_writer.hpp"
#include "io/write/instance_writer.hpp"
#include "io/write/pictures/svg_writer.hpp"
#include "io/write/plan_csv.hpp"
#include "io/write/solvers/lp_writer.hpp"
#include "io/write/solvers/mps_writer.hpp"
#include "io/write/trace_writer.hpp"
#include "model/plans.hpp"
#include "proved/proof_writer.hpp"
#include "report/results.hpp"
#include "runtime/run.hpp"

namespace axial::python {
namespace {

using std::filesystem::path;

void bind_read_options(nb::module_& module) {
  nb::enum_<Layout> layouts(module, "Layout");
  layouts.value("auto", Layout::detect);
  for (const auto& [name, layout] : io::layout_names) layouts.value(name.data(), layout);
  nb::enum_<DecimalMark>(module, "DecimalMark")
      .value("auto", DecimalMark::detect)
      .value("point", DecimalMark::point)
      .value("comma", DecimalMark::comma);
  nb::class_<ReadOptions>(module, "ReadOptions")
      .def(nb::init<>())
      .def_rw("shape", &ReadOptions::shape)
      .def("set_marginal_files", io::set_marginal_files)
      .def_rw("normalize", &ReadOptions::normalize)
      .def_rw("maximize", &ReadOptions::maximize)
      .def_rw("encoding", &ReadOptions::encoding)
      .def_rw("decimal", &ReadOptions::decimal_mark)
      .def_rw("layout", &ReadOptions::layout)
      .def_rw("columns", &ReadOptions::columns)
      .def_rw("legs", &ReadOptions::legs)
      .def_rw("sheet", &ReadOptions::sheet)
      .def_rw("range", &ReadOptions::range)
      .def_rw("memory_map", &ReadOptions::memory_map)
      .def_rw("allow_surplus", &ReadOptions::allow_surplus)
      .def_rw("integer", &ReadOptions::integer)
      .def("move_only", [](ReadOptions& self, const CostTable& amount) { self.partial = amount.at(0); });
}

ReadOptions noting(ReadOptions options, std::vector<std::string>& notices) {
  options.on_notice = [&notices](std::string_view notice) { notices.push_back(io::printable(notice)); };
  return options;
}

/// With the reader's notices.
std::pair<SharedProblem, std::vector<std::string>> problem_in(const path& file, const ReadOptions& options) {
  return wait_for([file, options](const SolveOptions&) {
    std::vector<std::string> notices;
    SharedProblem problem(read_problem(file, noting(options, notices)));
    return std::pair(std::move(problem), std::move(notices));
  });
}

/// The same for a plan, which comes as a certificate without potentials.
std::pair<SharedCertificate, std::vector<std::string>> plan_in(const path& file, const SharedProblem& problem,
                                                               const ReadOptions& options) {
  return wait_for([file, problem, options](const SolveOptions&) {
    std::vector<std::string> notices;
    Plan plan = read_plan(file, *problem.value, noting(options, notices));
    sort_by_cells(plan);
    return std::pair(SharedCertificate(std::move(plan), problem.value->shape().size()), std::move(notices));
  });
}

SharedCertificate claim_in(const io::Source& source) {
  io::Claim claim = io::read_claim(source);
  if (auto* best = std::get_if<Unfinished>(&claim)) return SharedCertificate(std::move(*best));
  return SharedCertificate(Solution{std::get<Certificate>(std::move(claim))});
}

SharedCertificate certificate_in(const path& file) {
  return wait_for([file](const SolveOptions&) { return claim_in(io::open_source(file)); });
}

SharedCertificate parsed_certificate(const std::string& text) {
  return wait_for([source = io::Source::of("the text", text)](const SolveOptions&) { return claim_in(source); });
}

/// Gives the text, unless there is a file for it. A job that was left behind writes none.
template <class Write>
std::string written(const std::optional<path>& file, io::Format format, Write write) {
  if (file) io::require_suitable_name(*file, format);
  return wait_for([file, write](const SolveOptions& inner) {
    std::optional<io::Output> out;
    file ? out.emplace(*file) : out.emplace();
    write(*out);
    Run(inner).heartbeat();
    if (!file) return out->text();
    out->commit();
    return std::string();
  });
}

std::string certificate_text(const std::optional<path>& file, const SharedCertificate& certificate) {
  return written(
      file, io::Format::json, [claim = certificate.value, unfinished = certificate.unfinished](io::Output& out) {
        if (unfinished) return io::write_unfinished(out, *unfinished);
        io::write_certificate(out, claim->certificate, claim->method == Method::automatic ? nullptr : claim.get());
      });
}

/// Gives the name of a number that floating-point solvers cannot take, if there is one.
std::string save_problem(const path& file, const SharedProblem& problem, const std::string& format) {
  const auto out_of_range = std::make_shared<std::string>();
  const io::Format kind = format == "lp" ? io::Format::lp : format == "mps" ? io::Format::mps : io::Format::json;
  written(file, kind, [given = problem.value, format, out_of_range](io::Output& out) {
    if (format == "json") io::write_instance(out, *given);
    if (format == "flat-json") io::write_plain_instance(out, *given);
    if (format == "lp") *out_of_range = io::write_lp(out, *given);
    if (format == "mps") *out_of_range = io::write_mps(out, *given);
  });
  return *out_of_range;
}

std::string trace_in(const std::optional<path>& file, const KeptSteps& kept, io::TraceFormat format) {
  const std::array promises{io::Format::text, io::Format::json, io::Format::latex};
  return written(file, promises.at(static_cast<std::size_t>(format)), [kept, format](io::Output& out) {
    io::write_trace(out, *kept.steps, *kept.problem, format, kept.count_from_1);
  });
}

void bind_steps(nb::module_& module) {
  using Self = const KeptSteps&;
  nb::class_<KeptSteps>(module, "Steps")
      .def_static("of",
                  [](const SharedProblem& problem, bool count_from_1) {
                    return KeptSteps{problem.value, count_from_1};
                  })
      .def("text",
           [](Self self, std::size_t place) {
             io::Output out;
             io::write_trace(out, {&self.steps->at(place), 1}, *self.problem, io::TraceFormat::text, self.count_from_1);
             return out.text();
           })
      .def("whole",
           [](Self self, bool is_latex) {
             return trace_in(std::nullopt, self, is_latex ? io::TraceFormat::latex : io::TraceFormat::json);
           })
      .def("save", [](Self self, const path& file) { trace_in(file, self, io::trace_format_of(file)); });
}

// The next three need a certificate that the checker has accepted.

void save_proof(const path& file, const SharedProblem& problem, const SharedCertificate& certificate,
                const std::string& name) {
  const io::Format format = name == "vipr" ? io::Format::vipr : name == "coq" ? io::Format::coq : io::Format::latex;
  written(file, format, [problem, certificate, format](io::Output& out) {
    proved::write_proof(out, format, *problem.value, certificate.value->certificate);
  });
}

/// A plan that was read or ranked has no potentials, and that of a stopped search has none that prove it optimal.
void save_plan(const path& file, const SharedProblem& problem, const SharedCertificate& certificate) {
  if (io::format_of_plan(file) == io::Format::csv) {
    written(file, io::Format::csv, [problem, certificate](io::Output& out) {
      io::write_plan_csv(out, *problem.value, certificate.optimal().plan);
    });
    return;
  }
  const auto results = wait_for([problem, certificate](const SolveOptions& inner) {
    const Optimal& answer = certificate.optimal();
    auto own = std::make_shared<report::Results>(report::Results{answer.plan});
    if (certificate.unfinished) {
      own->bound = certificate.unfinished->bound;
    } else if (!answer.potentials[0].empty() && check(*problem.value, certificate.value->certificate).accepted()) {
      own->optimum = &answer;
      own->explanation = report::explanation_for_workbook(*problem.value, answer, {.on_progress = inner.on_progress});
    }
    return own;
  });
  written(file, io::Format::xlsx,
          [problem, certificate, results](io::Output& out) { report::write_workbook(out, *problem.value, *results); });
}

nb::list flows_on_network(const SharedProblem& problem, const SharedCertificate& certificate) {
  nb::list list;
  for (const auto& [lane, from, to, carrier, amount] : network_flows(*problem.value, certificate.optimal().plan)) {
    list.append(nb::make_tuple(lane, from, to, carrier, fraction(amount)));
  }
  return list;
}

std::string picture(const SharedProblem& problem, const SharedCertificate& certificate, io::PlotOptions::Style style,
                    const std::vector<std::size_t>& axes, bool are_images) {
  return written(std::nullopt, io::Format::svg, [=](io::Output& out) {
    io::write_svg(out, *problem.value, certificate.optimal(), {style, axes, are_images});
  });
}

}  // namespace

void bind_files(nb::module_& module) {
  using Style = io::PlotOptions::Style;
  bind_read_options(module);
  nb::enum_<Style>(module, "Style")
      .value("auto", Style::automatic)
      .value("flows", Style::flows)
      .value("heat", Style::heat)
      .value("map", Style::map)
      .value("clouds", Style::clouds)
      .value("matching", Style::matching);
  module.def("read_problem", problem_in);
  module.def("read_plan", plan_in);
  module.def("read_certificate", certificate_in);
  module.def("parse_certificate", parsed_certificate);
  module.def("write_certificate", certificate_text, nb::arg().none(), nb::arg());
  module.def("write_problem", save_problem);
  module.def("write_proof", save_proof);
  module.def("write_plan", save_plan);
  module.def("network_flows", flows_on_network);
  bind_steps(module);
  module.def("write_picture", [](const path& file, const std::string& text) {
    written(file, io::Format::svg, [text](io::Output& out) { out.write(text); });
  });
  module.def("draw", picture);
}

}  // namespace axial::python
