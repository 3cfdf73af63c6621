// The commands on files of clouds: distance and barycenter.
#include <deque>

#include "axial/error.hpp"
#include "cli/commands.hpp"
#include "io/text/destination.hpp"
#include "io/write/certificate_writer.hpp"
#include "io/write/instance_writer.hpp"
#include "io/write/pictures/cloud_picture.hpp"
#include "io/write/plan_csv.hpp"
#include "model/builders/support.hpp"
#include "report/summary.hpp"

namespace axial::cli {
namespace {

/// The files that were asked for. They are opened first, so that a bad name costs no solve.
class CloudOutputs {
 public:
  explicit CloudOutputs(const OnClouds& command) {
    const io::Destination screen = io::Destination::of("-");
    std::vector<std::string> names;
    for (const auto& [name, format] : {std::pair(command.table, io::Format::csv),
                                       {command.instance, io::Format::json},
                                       {command.certificate, io::Format::json},
                                       {command.picture, io::Format::svg}}) {
      std::optional<io::Output>& file = files_.emplace_back();
      if (name.empty()) continue;
      for (const std::string& input : command.files) Instance{input, {}}.require_usable(name, format);
      const io::Destination place = io::Destination::of(name);
      for (const std::string& other : names) {
        if (place.clashes_with(io::Destination::of(other))) {
          throw InputError(other + " and " + name + " lead to one place");
        }
      }
      names.push_back(name);
      uses_screen |= place.is_standard_output() || place.clashes_with(screen);
      file.emplace(name);
    }
  }

  /// Writes the files, in the order of the constructor's arguments. A full disk shows before any file appears.
  void write(std::initializer_list<std::function<void(io::Output&)>> writers) {
    for (std::size_t k = 0; k < files_.size(); ++k) {
      std::optional<io::Output>& file = files_[k];
      if (!file) continue;
      writers.begin()[k](*file);
      file->flush();
    }
    for (std::optional<io::Output>& file : files_) {
      if (file) file->commit();
    }
  }

  bool uses_screen = false;

 private:
  std::deque<std::optional<io::Output>> files_;
};

/// Reads all clouds, of which the last may be a support. Throws InputError unless they can be compared.
std::vector<io::ReadCloud> read_clouds(const OnClouds& command, bool ends_with_support = false) {
  ReadOptions options = command.reading;
  options.on_notice = [](std::string_view notice) { tell("note: " + std::string(notice)); };
  if (std::ranges::count(command.files, "-") > 1) throw InputError("only one file can come from standard input");
  std::vector<io::ReadCloud> clouds;
  for (const std::string& file : command.files) {
    const bool is_support = ends_with_support && clouds.size() + 1 == command.files.size();
    const bool needs_no_masses = is_support && command.layout == io::CloudLayout::weighted;
    const io::ReadCloud& last = clouds.emplace_back(
        io::read_cloud(io::open_source(file), needs_no_masses ? io::CloudLayout::detect : command.layout, options));
    const io::ReadCloud& first = clouds[0];
    const bool is_reordered = first.names != last.names && std::ranges::is_permutation(first.names, last.names);
    if (last.cloud.dimension != first.cloud.dimension || is_reordered) {
      throw InputError(fmt::format("the clouds differ in their {}: {} has {}, but {} has {}",
                                   is_reordered ? "order of columns" : "dimension", command.files[0], first.reading,
                                   file, last.reading));
    }
  }
  return clouds;
}

std::vector<Cloud> clouds_among(const std::vector<io::ReadCloud>& read) {
  std::vector<Cloud> clouds;
  clouds.reserve(read.size());
  for (const io::ReadCloud& each : read) clouds.push_back(each.cloud);
  return clouds;
}

std::string axis_name_for(const std::string& file) {
  return io::printable(std::filesystem::path(file).stem().string());
}

/// The support that the command asks for. If that is a file, it is the last of `clouds`.
std::optional<Cloud> support_for(const Barycenter& command, const Problem& problem,
                                 const std::vector<io::ReadCloud>& clouds) {
  if (command.support.empty()) return std::nullopt;
  if (clouds.size() > command.files.size()) return clouds.back().cloud;
  if (std::ranges::all_of(clouds, &io::ReadCloud::is_image)) return grid_around(problem);
  throw InputError("--support grid is for images; for other clouds, give a file with the points of the support");
}

Solution solved(const Problem& problem, const OnClouds& command, Watchdog& watchdog) {
  watchdog.show_progress();
  Solution solution = solve(problem, {.threads = command.options.threads, .on_progress = [&](const Progress& progress) {
                                        return watchdog.report(progress);
                                      }});
  watchdog.finish();
  return solution;
}

void print_readings(io::Output& out, const OnClouds& command, const std::vector<io::ReadCloud>& clouds) {
  for (std::size_t k = 0; k < clouds.size(); ++k) {
    out.print("read       {}\n", io::printable(command.files[k] + ": " + clouds[k].reading));
  }
}

}  // namespace

Exit run(const Distance& command, Watchdog& watchdog) {
  watchdog.set_time_limit(command.options.time_limit);
  if (command.files.size() != 2) {
    throw InputError(fmt::format("a distance needs 2 clouds, not {}", command.files.size()));
  }
  CloudOutputs files(command);
  if (command.json && files.uses_screen) {
    throw InputError("only one result can go to standard output, and --json is one");
  }
  const std::vector<io::ReadCloud> clouds = read_clouds(command);
  std::array names{axis_name_for(command.files[0]), axis_name_for(command.files[1])};
  if (names[0] == names[1]) names = {"from", "to"};
  const Problem problem = distance_problem(clouds_among(clouds), command.kind, names);
  const Solution solution = solved(problem, command, watchdog);
  const auto& answer = std::get<Optimal>(solution.certificate);
  const auto write_certificate = [&](io::Output& out) { io::write_certificate(out, solution.certificate, &solution); };
  files.write({[&](io::Output& out) { io::write_plan_csv(out, problem, answer.plan); },
               [&](io::Output& out) { io::write_instance(out, problem); }, write_certificate,
               [&](io::Output& out) { io::write_svg(out, problem, answer, {.are_images = clouds[0].is_image}); }});
  if (files.uses_screen) return Exit::success;
  io::Output out("-");
  if (command.json) {
    write_certificate(out);
  } else {
    print_readings(out, command, clouds);
    report::print_distance(out, problem, answer.objective);
  }
  out.commit();
  return Exit::success;
}

Exit run(const Barycenter& command, Watchdog& watchdog) {
  watchdog.set_time_limit(command.options.time_limit);
  const bool has_support_file = !command.support.empty() && command.support != "grid";
  OnClouds inputs = static_cast<const OnClouds&>(command);
  if (has_support_file) inputs.files.push_back(command.support);
  CloudOutputs files(inputs);
  const std::vector<io::ReadCloud> clouds = read_clouds(inputs, has_support_file);
  std::vector<Cloud> averaged = clouds_among(clouds);
  if (has_support_file) averaged.pop_back();
  ProblemParts parts = barycenter_problem(averaged, command.weights).parts();
  for (std::size_t axis = 0; axis < averaged.size(); ++axis) parts.axes[axis].name = axis_name_for(command.files[axis]);
  const Problem free_problem = Problem::from_parts(std::move(parts));
  const std::optional<Cloud> support = support_for(command, free_problem, clouds);
  const Problem problem = support ? problem_on_support(free_problem, *support) : free_problem;
  const Solution solution = solved(problem, command, watchdog);
  const auto& answer = std::get<Optimal>(solution.certificate);
  const Cloud barycenter = support ? barycenter_on(*support, answer.plan) : barycenter_of(problem, answer.plan);
  files.write({[&](io::Output& out) { io::write_cloud_csv(out, barycenter, clouds[0].names); },
               [&](io::Output& out) { io::write_instance(out, problem); },
               [&](io::Output& out) { io::write_certificate(out, solution.certificate, &solution); },
               [&](io::Output& out) {
                 io::write_clouds_svg(out, free_problem, barycenter, answer.objective, clouds[0].is_image);
               }});
  if (files.uses_screen) return Exit::success;
  io::Output out("-");
  print_readings(out, inputs, clouds);
  report::print_barycenter(out, answer.objective, barycenter, command.table.empty());
  out.commit();
  return Exit::success;
}

}  // namespace axial::cli
