// What all pictures share.
#pragma once

#include <array>
#include <string>

#include "axial/problem.hpp"
#include "io/text/output.hpp"

namespace axial::io {

inline constexpr std::array palette{"#4477aa", "#ee6677", "#228833", "#ccbb44",
                                    "#66ccee", "#aa3377", "#ee8866", "#888888"};

inline constexpr double picture_top = 76;  // below the title and the axes' names
inline constexpr double line_height = 14;
inline constexpr double letter_width = 7;

/// The label cut to `most` letters, and escaped for XML.
std::string escaped(std::string_view label, std::size_t most = 200);
std::string short_number(const Rational& value);
/// A white page with its title. The caller closes it.
void begin_svg(Output& out, double width, double height, const std::string& title);
void write_box(Output& out, double x, double y, double width, double height, std::string_view colour);
/// The content must be escaped.
void write_text(Output& out, double x, double y, std::string_view content, std::string_view attributes);
std::string flow_tooltip(std::string_view from, std::string_view to, const Rational& amount);

}  // namespace axial::io
