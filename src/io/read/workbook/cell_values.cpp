#include "io/read/workbook/cell_values.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>
#include <optional>

#include "io/text/number_text.hpp"
#include "io/text/source.hpp"

namespace axial::io {
namespace {

constexpr std::size_t escape_length = 7;  // of "_x000D_"

/// The UTF-16 code unit of the escape that starts the text.
std::optional<std::int32_t> escaped_unit(std::string_view text) {
  if (text.size() < escape_length || !text.starts_with("_x") || text[escape_length - 1] != '_') return std::nullopt;
  std::uint16_t unit = 0;
  const char* const end = text.data() + escape_length - 1;
  return std::from_chars(text.data() + 2, end, unit, 16).ptr == end ? std::optional<std::int32_t>(unit) : std::nullopt;
}

/// A format code in lower case, without its literal text, colours and conditions. Of "[h]" only the brackets stay.
std::string symbols_of(std::string_view code) {
  std::string symbols;
  for (std::size_t k = 0; k < code.size(); ++k) {
    if (code[k] == '\\' || code[k] == '_' || code[k] == '*') {
      ++k;
    } else if (code[k] == '"' || code[k] == '[') {
      const std::size_t end = std::min(code.find(code[k] == '"' ? '"' : ']', k + 1), code.size());
      const bool is_elapsed_time = code[k] == '[' && end > k + 1 && code.find_first_not_of("hHmMsS", k + 1) == end;
      if (is_elapsed_time) symbols += "[]";
      k = end;
    } else {
      symbols += code[k];
    }
  }
  return folded(symbols);
}

/// Serial 1 is 1 January 1900. That calendar has a 29 February 1900, serial 60, which never was.
std::string day_text(int serial, bool counts_from_1904) {
  using namespace std::chrono;
  constexpr int false_leap_day = 60;
  if (!counts_from_1904 && serial == false_leap_day) return "1900-02-29";
  const sys_days epoch = counts_from_1904 ? year(1904) / 1 / 1 : year(1899) / 12 / (serial < false_leap_day ? 31 : 30);
  const year_month_day date(epoch + days(serial));
  return fmt::format("{}-{:02}-{:02}", int{date.year()}, unsigned{date.month()}, unsigned{date.day()});
}

std::string clock_text(long milliseconds) {
  const long seconds = milliseconds / 1000;
  const std::string text = fmt::format("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
  return milliseconds % 1000 == 0 ? text : fmt::format("{}.{:03}", text, milliseconds % 1000);
}

/// All character data of an element, which a comment or a CDATA section may interrupt.
std::string character_data(pugi::xml_node element) {
  std::string text;
  for (const pugi::xml_node part : element.children()) text += part.value();
  return text;
}

}  // namespace

// The formats 27 to 36 and 50 to 58 are those of Chinese, Japanese and Korean, and 71 to 81 those of Thai. Some show a
// date in one language and a time in another; `date_text` gives a time for a number below 1, so either comes out right.
Shown shown_by_built_in(int format) {
  const auto is_within = [&](int first, int last) { return first <= format && format <= last; };
  if (is_within(18, 21) || is_within(32, 33) || is_within(75, 76)) return Shown::time_of_day;
  const bool is_date = is_within(14, 22) || is_within(27, 36) || is_within(50, 58) || is_within(71, 77) || format == 81;
  return is_date ? Shown::date : Shown::number;
}

Shown shown_by_code(std::string_view code) {
  const std::string symbols = symbols_of(code);
  const auto has_any = [&](const char* letters) { return symbols.find_first_of(letters) != std::string::npos; };
  // The only digits that a date or a time may show are the fractions of a second.
  const bool shows_digits = has_any("#?") || (has_any("0") && symbols.find("s.0") == std::string::npos);
  if (shows_digits || has_any("[")) return Shown::number;
  if (has_any("dy") || symbols.find("aaa") != std::string::npos) return Shown::date;  // "aaa" is a Japanese weekday
  if (has_any("h")) return Shown::time_of_day;
  return has_any("m") && !has_any("s") ? Shown::date : Shown::number;  // "m" is the month, unless seconds follow
}

std::string date_text(double serial, Shown shown, bool counts_from_1904) {
  constexpr double past_year_9999 = 2'958'466;
  constexpr long day = 24 * 60 * 60 * 1000;
  if (shown == Shown::number || !(serial >= 0 && serial < past_year_9999)) return "";
  const long milliseconds = std::lround(serial * day);
  if (milliseconds < day && (shown == Shown::time_of_day || !counts_from_1904)) return clock_text(milliseconds);
  const std::string date = day_text(static_cast<int>(milliseconds / day), counts_from_1904);
  return milliseconds % day == 0 ? date : date + ' ' + clock_text(milliseconds % day);
}

std::string number_text(const std::string& stored, bool is_result) {
  constexpr std::size_t shown_digits = 15;
  if (whole_number(stored) && (!is_result || stored.size() <= shown_digits)) return stored;
  const std::optional<double> value = nearest_double_to(stored);
  if (!value || !std::isfinite(*value)) return stored;
  return is_result ? fmt::format("{:.{}g}", *value, shown_digits) : fmt::format("{}", *value);
}

std::string unescaped(std::string_view text) {
  constexpr std::int32_t high_surrogates = 0xd800;
  constexpr std::int32_t low_surrogates = 0xdc00;
  const auto is_among = [](std::optional<std::int32_t> unit, std::int32_t first) {
    return unit && (*unit & ~0x3ff) == first;
  };
  std::string result;
  while (!text.empty()) {
    std::int32_t point = escaped_unit(text).value_or(-1);
    std::size_t length = escape_length;
    if (is_among(point, high_surrogates) && is_among(escaped_unit(text.substr(length)), low_surrogates)) {
      point =
          0x10000 + ((point - high_surrogates) << 10) + (escaped_unit(text.substr(length)).value() - low_surrogates);
      length *= 2;
    }
    if (utf8proc_codepoint_valid(point)) {
      std::array<utf8proc_uint8_t, 4> bytes{};
      result.append(bytes.data(), bytes.data() + utf8proc_encode_char(point, bytes.data()));
    } else {
      result += text[0];
      length = 1;
    }
    text.remove_prefix(length);
  }
  return result;
}

std::string string_item_text(pugi::xml_node item) {
  std::string text = unescaped(character_data(child(item, "t")));
  for (const pugi::xml_node run : children(item, "r")) text += unescaped(character_data(child(run, "t")));
  return text;
}

}  // namespace axial::io
