// The writers, one file for each format. They throw InputError for what a format cannot hold exactly.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "axial/solve.hpp"
#include "io/text/output.hpp"
#include "io/text/source.hpp"

namespace axial::io {

void write_instance(Output& out, const Problem& problem);
/// `solution`, if given, adds the method and its counts as information.
void write_certificate(Output& out, const Certificate& certificate, const Solution* solution = nullptr);
Certificate read_certificate(const Source& source);

void write_plan_csv(Output& out, const Problem& problem, const Plan& plan);
void write_lp(Output& out, const Problem& problem);
/// Always minimises, so the costs are negated for `max`.
void write_mps(Output& out, const Problem& problem);
void write_vipr(Output& out, const Problem& problem, const Certificate& certificate);

struct PlotOptions {
  enum class Style { automatic, flows, heat };
  Style style = Style::automatic;
  std::vector<std::size_t> axes;  // all, in order, if empty
};
void write_svg(Output& out, const Problem& problem, const Optimal& answer, const PlotOptions& options);

/// The same problem with one table in the order of the axes.
Problem flattened(const Problem& problem);

std::string method_name(Method method);
/// The user's word, or else a number.
std::string axis_name(const Problem& problem, std::size_t axis);
std::string label_of(const Problem& problem, std::size_t axis, std::size_t index);

}  // namespace axial::io
