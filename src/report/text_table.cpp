#include "report/text_table.hpp"

#include <algorithm>

#include "io/text/letters.hpp"
#include "io/text/number_text.hpp"
#include "io/text/source.hpp"
#include "model/storage/rationals.hpp"

namespace axial::report {

// Control characters are replaced, so that a label cannot steer the terminal.
void print_table(io::Output& out, Table rows, std::size_t count, std::string_view hint) {
  std::vector<std::size_t> widths(rows[0].size());
  for (auto& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      row[k] = io::printable(row[k]);
      widths[k] = std::max(widths[k], io::letters_in(row[k]));
    }
  }
  for (const auto& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      out.print("  {}{}", row[k], k + 1 < row.size() ? std::string(widths[k] - io::letters_in(row[k]), ' ') : "\n");
    }
  }
  if (count >= rows.size()) out.print("  ... and {} more{}\n", count + 1 - rows.size(), hint);
}

std::string amount_text(const Rational& amount) {
  return amount.get_str().size() <= 40 ? amount.get_str() : fmt::format("~{}", decimal_text(amount));
}

std::string price_text(const Rational& price) {
  constexpr int exact_digits = 12;
  constexpr std::size_t longest_fraction = 8;
  constexpr int rounded_digits = 6;
  if (io::is_short_decimal(price, exact_digits)) return decimal_text(price, exact_digits);
  std::string fraction = price.get_str();
  return fraction.size() <= longest_fraction ? fraction : '~' + decimal_text(price, rounded_digits);
}

}  // namespace axial::report
