#include "io/text/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "model/limits.hpp"

namespace axial::io {
namespace {

constexpr std::string_view delimiters = "\t;,|";

/// Excel's first line "sep=;".
bool declares_delimiter(std::string_view text) {
  return text.size() > 5 && folded(text.substr(0, 4)) == "sep=" && (text[5] == '\r' || text[5] == '\n');
}

}  // namespace

std::size_t Row::width() const {
  std::size_t width = fields.size();
  while (width > 0 && fields[width - 1].empty()) --width;
  return width;
}

char detect_delimiter(const Source& text) {
  if (declares_delimiter(text.bytes)) return text.bytes[4];
  // Count the lines that hold each candidate between two fields, outside quotes.
  std::array<std::size_t, delimiters.size()> lines_with{};
  std::size_t lines = 0;
  std::size_t spaced_numbers = 0;  // lines such as "1,5 2,5"
  for (std::string_view rest = text.bytes; !rest.empty() && lines < 200;) {
    const std::size_t end = std::min(rest.find_first_of("\r\n"), rest.size() - 1);
    const std::string_view line = trimmed(std::exchange(rest, rest.substr(end + 1)).substr(0, end + 1));
    if (line.empty() || line[0] == '#') continue;
    ++lines;
    std::array<bool, delimiters.size()> found{};
    bool quoted = false;
    bool spaced = false;
    for (std::size_t k = 0; k < line.size(); ++k) {
      quoted ^= line[k] == '"';
      if (const auto which = delimiters.find(line[k]); !quoted && which != std::string_view::npos) found[which] = true;
      spaced |=
          line[k] == ' ' && line[k - 1] >= '0' && line[k - 1] <= '9' && trimmed(line.substr(k, 40)).find(',') != 0;
    }
    for (std::size_t which = 0; which < found.size(); ++which) lines_with[which] += found[which];
    spaced_numbers += spaced && line.find_first_not_of("0123456789+-.,eE infIty") == std::string_view::npos;
  }
  // A comma may be a decimal mark, so the others win even if a title lacks them.
  for (const std::size_t which : {1U, 0U, 3U}) {
    if (2 * lines_with[which] > lines) return delimiters[which];
  }
  return lines_with[2] > 0 && 2 * lines_with[2] >= lines && 2 * spaced_numbers < lines ? ',' : ' ';
}

RowReader::RowReader(const Source& text, char delimiter) : text_(text), rest_(text.bytes), delimiter_(delimiter) {
  if (declares_delimiter(rest_)) rest_.remove_prefix(5);
}

bool RowReader::next(Row& row) {
  while (!rest_.empty()) {
    row.line = line_;
    row.fields.clear();
    for (bool more = true; more;) {
      if (row.fields.size() == limits::json_values) {
        text_.fail_in_line(line_, fmt::format("past the limit of {} fields in a line", limits::json_values));
      }
      row.fields.push_back(field());
      more = !at_line_end();
      if (more && delimiter_ != ' ') rest_.remove_prefix(1);
    }
    skip_line_end();
    if (row.width() > 0) return true;
  }
  return false;
}

void RowReader::skip_blanks() {
  while (!rest_.empty() && (rest_[0] == ' ' || (rest_[0] == '\t' && delimiter_ != '\t'))) rest_.remove_prefix(1);
}

void RowReader::skip_line_end() {
  // Python's csv module, given a file in text mode on Windows, ends its lines with "\r\r\n".
  const std::size_t length = rest_.starts_with("\r\r\n") ? 3 : rest_.starts_with("\r\n") ? 2 : 1;
  rest_.remove_prefix(std::min(length, rest_.size()));
  ++line_;
}

std::string RowReader::field() {
  skip_blanks();
  if (rest_.starts_with('"')) return quoted_field();
  const auto ends_field = [&](char letter) {
    return letter == delimiter_ || letter == '\n' || letter == '\r' || (letter == '\t' && delimiter_ == ' ');
  };
  const auto length = static_cast<std::size_t>(std::ranges::find_if(rest_, ends_field) - rest_.begin());
  std::string field(trimmed(std::exchange(rest_, rest_.substr(length)).substr(0, length)));
  skip_blanks();
  return field;
}

std::string RowReader::quoted_field() {
  std::string field;
  while (rest_.starts_with('"')) {  // a doubled quote stands for one
    const std::size_t close = rest_.find('"', 1);
    if (close == std::string_view::npos) text_.fail_in_line(line_, "a quote is never closed");
    field += rest_.substr(1, close - 1);
    rest_.remove_prefix(close + 1);
    if (rest_.starts_with('"')) field += '"';
  }
  line_ += static_cast<std::size_t>(std::ranges::count(field, '\n'));
  skip_blanks();
  if (delimiter_ != ' ' && !at_line_end() && rest_[0] != delimiter_) {
    text_.fail_in_line(line_, "text follows the closing quote of " + excerpt(field));
  }
  return std::string(trimmed(field));
}

bool names_a_cost(std::string_view header) {
  const std::string word = folded(header);
  return std::ranges::any_of(std::array{"cost", "price", "profit", "value", "distance"},
                             [&](const char* name) { return word.find(name) != std::string::npos; });
}

std::string_view without_comment_mark(std::string_view header) {
  return header.starts_with("# ") ? trimmed(header.substr(2)) : header;
}

bool has_axis_header(const Source& text, const std::vector<Axis>& axes) {
  RowReader reader(text, detect_delimiter(text));
  Row row;
  for (int tried = 0; tried < 10 && reader.next(row); ++tried) {
    const std::string first = folded(without_comment_mark(row.fields[0]));
    if (first.find_first_not_of("0123456789") == std::string::npos) continue;
    if (std::ranges::any_of(axes, [&](const Axis& axis) { return folded(axis.name) == first; })) return true;
  }
  return false;
}

}  // namespace axial::io
