#include "io/write/pictures/svg.hpp"

#include <algorithm>

#include "io/text/letters.hpp"
#include "io/text/number_text.hpp"
#include "io/text/source.hpp"
#include "model/storage/rationals.hpp"

namespace axial::io {

std::string escaped(std::string_view label, std::size_t most) {
  const std::string text = printable(label);
  std::string result;
  std::size_t letters = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const auto byte = static_cast<unsigned char>(text[k]);
    if (starts_a_letter(text[k]) && ++letters > most) return result + "…";
    const bool is_no_character = text.compare(k, 3, "\xef\xbf\xbe") == 0 || text.compare(k, 3, "\xef\xbf\xbf") == 0;
    if (is_no_character) k += 2;
    if (is_no_character) {
      result += ' ';
    } else {
      result += byte == '<'   ? "&lt;"
                : byte == '>' ? "&gt;"
                : byte == '&' ? "&amp;"
                : byte == '"' ? "&quot;"
                              : std::string(1, text[k]);
    }
  }
  return result;
}

std::string short_number(const Rational& value) {
  constexpr std::size_t longest_fraction = 7;  // Past this, an exact decimal is easier to read.
  constexpr int decimal_digits = 11;
  const bool is_long = value.get_str().size() > longest_fraction && value.get_str().size() <= 24;
  if (is_long && value.get_den() != 1 && is_short_decimal(value, decimal_digits)) {
    return decimal_text(value, decimal_digits);
  }
  return value.get_str().size() <= 12 ? value.get_str() : "≈" + decimal_text(value, 6);
}

void begin_svg(Output& out, double width, double height, const std::string& title) {
  out.print(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" font-family="sans-serif" font-size="12">
<rect x="0.00" y="0.00" width="{0:.2f}" height="{1:.2f}" fill="white"/>
<text x="16.0" y="26.0" font-size="16">{2}</text>
)",
      std::max(width, 460.0), height, title);
}

void write_box(Output& out, double x, double y, double width, double height, std::string_view colour) {
  out.print(R"(<rect x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}" fill="{}"/>)"
            "\n",
            x, y, width, height, colour);
}

void write_text(Output& out, double x, double y, std::string_view content, std::string_view attributes) {
  out.print("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", x, y, attributes, content);
}

std::string flow_tooltip(std::string_view from, std::string_view to, const Rational& amount) {
  return fmt::format("<title>{} → {}: {}</title>", escaped(from), escaped(to), short_number(amount));
}

}  // namespace axial::io
