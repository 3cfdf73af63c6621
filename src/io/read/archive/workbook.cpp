#include "io/read/archive/workbook.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>
#include <pugixml.hpp>

#include "io/text/number_text.hpp"
#include "model/option_names.hpp"

namespace axial::io {
namespace {

using Node = pugi::xml_node;

constexpr std::size_t last_row = 1'048'576;  // Excel's own limits
constexpr std::size_t last_column = 16'384;

/// Writers choose their own prefixes for the namespaces.
std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

std::vector<Node> children(Node parent, std::string_view name) {
  std::vector<Node> found;
  for (const Node node : parent.children()) {
    if (local_name(node.name()) == name) found.push_back(node);
  }
  return found;
}

Node child(Node parent, std::string_view name) {
  return parent.find_child([&](Node node) { return local_name(node.name()) == name; });
}

/// Plain, or in runs of different fonts.
std::string text_of(Node item) {
  std::string text = child(item, "t").child_value();
  for (const Node run : children(item, "r")) text += child(run, "t").child_value();
  return text;
}

/// A number format shows a date or a time if it has one of their letters outside quotes and brackets.
bool shows_a_date(std::string_view format) {
  for (std::size_t k = 0; k < format.size(); ++k) {
    if (format[k] == '\\' || format[k] == '_' || format[k] == '*') {
      ++k;
    } else if (format[k] == '"' || format[k] == '[') {
      k = std::min(format.find(format[k] == '"' ? '"' : ']', k + 1), format.size());
    } else if (std::string_view("dDmMyY").find(format[k]) != std::string_view::npos) {
      return format.find(':') == std::string_view::npos || format.find_first_of("dDyY") != std::string_view::npos;
    }
  }
  return false;
}

/// On one line, and in quotes unless it is a number.
std::string as_field(const std::string& text) {
  if (is_number(text)) return text;
  std::string field = "\"";
  for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter == '\n' || letter == '\r' ? ' ' : letter);
  return field + '"';
}

class Workbook {
 public:
  explicit Workbook(Archive& archive) : archive_(archive), place_(archive.source()) {
    place_.line_word = "row";
    for (const Node link : children(load("xl/_rels/workbook.xml.rels"), "Relationship")) {
      const std::string target = link.attribute("Target").value();
      const std::string path = target.starts_with('/') ? target.substr(1) : "xl/" + target;
      const std::string_view type = link.attribute("Type").value();
      paths_[link.attribute("Id").value()] = path;
      if (type.ends_with("/sharedStrings")) strings_path_ = path;
      if (type.ends_with("/styles")) styles_path_ = path;
    }
  }

  Source sheet(const std::string& wanted, const ReadOptions& options) {
    const std::string path = choose_sheet(wanted, options);
    if (archive_.has(styles_path_)) read_styles();
    if (archive_.has(strings_path_)) {
      for (const Node item : children(load(strings_path_), "si")) strings_.push_back(text_of(item));
    }
    Source text = Source::of(place_.name, rows_as_text(child(load(path), "sheetData")));
    text.line_word = place_.line_word;
    if (trimmed(text.bytes).empty()) text.fail("the sheet is empty");
    if (valid_utf8_length(text.bytes) < text.bytes.size()) text.fail("its text is not UTF-8");
    return text;
  }

 private:
  /// The root of a part. It lasts until the next call.
  Node load(const std::string& path) {
    bytes_ = archive_.unpack(path, limits::unpacked_xml_bytes);
    const auto result =
        document_.load_buffer_inplace(bytes_.data(), bytes_.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) {
      place_.fail(fmt::format("{}: byte {}: bad XML: {}", excerpt(path), result.offset, result.description()));
    }
    return document_.document_element();
  }

  std::string choose_sheet(const std::string& wanted, const ReadOptions& options) {
    const Node book = load("xl/workbook.xml");
    counts_from_1904_ = child(book, "workbookPr").attribute("date1904").as_bool();
    const std::vector<Node> sheets = children(child(book, "sheets"), "sheet");
    auto chosen = std::ranges::find_if(sheets, [&](Node sheet) {
      return wanted.empty() ? std::string_view(sheet.attribute("state").as_string("visible")) == "visible"
                            : folded(sheet.attribute("name").value()) == folded(wanted);
    });
    if (const std::size_t place = whole_number(wanted).value_or(0) - 1;
        chosen == sheets.end() && place < sheets.size()) {
      chosen = sheets.begin() + static_cast<std::ptrdiff_t>(place);
    }
    if (chosen == sheets.end()) {
      std::vector<std::string> names;
      for (const Node sheet : sheets) names.push_back(excerpt(sheet.attribute("name").value()));
      place_.fail(fmt::format("there is no sheet {}; its sheets are {}", excerpt(wanted), fmt::join(names, ", ")));
    }
    const std::string name = excerpt(chosen->attribute("name").value());
    if (wanted.empty() && sheets.size() > 1) {
      notify(
          options, place_,
          fmt::format("of its {} sheets, {} is read; {} chooses another", sheets.size(), name, spelled(Option::sheet)));
    }
    if (sheets.size() > 1) place_.name += ", sheet " + name;
    return paths_[chosen
                      ->find_attribute(
                          [](pugi::xml_attribute attribute) { return local_name(attribute.name()) == "id"; })
                      .value()];
  }

  void read_styles() {
    const Node styles = load(styles_path_);
    std::map<int, bool> custom;
    for (const Node format : children(child(styles, "numFmts"), "numFmt")) {
      custom[format.attribute("numFmtId").as_int()] = shows_a_date(format.attribute("formatCode").value());
    }
    for (const Node style : children(child(styles, "cellXfs"), "xf")) {
      const int format = style.attribute("numFmtId").as_int();
      // ECMA-376 numbers the built-in dates 14 to 17, and 22.
      date_styles_.push_back(custom.contains(format) ? custom[format] : (format >= 14 && format <= 17) || format == 22);
    }
  }

  /// A double as the shortest decimal that gives it back, which is what was typed: Excel stores 2.3 as
  /// 2.2999999999999998. A date stays a date, as Excel makes one of a typed 1/2.
  [[nodiscard]] std::string number_text(Node cell, const std::string& stored) const {
    if (!is_number(stored)) return stored;
    const double value = nearest_double_to(stored).value_or(HUGE_VAL);
    const std::size_t style = cell.attribute("s").as_uint();
    constexpr double last_day = 3e6;
    if (style < date_styles_.size() && date_styles_[style] && value >= 0 && value < last_day) {
      using namespace std::chrono;
      const year_month_day date(sys_days(counts_from_1904_ ? year(1904) / 1 / 1 : year(1899) / 12 / 30) +
                                days(static_cast<int>(value)));
      return fmt::format("{}-{:02}-{:02}", int{date.year()}, unsigned{date.month()}, unsigned{date.day()});
    }
    return whole_number(stored) || !std::isfinite(value) ? stored : fmt::format("{}", value);
  }

  [[nodiscard]] std::string cell_text(Node cell, std::size_t row) const {
    const std::string_view type = cell.attribute("t").value();
    const std::string stored = child(cell, "v").child_value();
    const std::string name = excerpt(cell.attribute("r").value());
    if (type == "inlineStr") return text_of(child(cell, "is"));
    if (stored.empty() && type != "str" && !child(cell, "f").empty()) {
      place_.fail_in_line(
          row, "the formula in " + name + " has no stored value; open the workbook in a spreadsheet and save it");
    }
    if (type == "b") return stored == "0" ? "FALSE" : "TRUE";
    if (type == "e") return "error " + stored;
    if (type != "s") return type.empty() || type == "n" ? number_text(cell, stored) : stored;
    const std::size_t index = whole_number(stored).value_or(strings_.size());
    if (index >= strings_.size()) place_.fail_in_line(row, "the workbook lacks the text of " + name);
    return strings_[index];
  }

  /// From 1: "AB12" is in column 28. Cells need no name if they follow each other.
  [[nodiscard]] std::size_t column_of(Node cell, std::size_t previous, std::size_t row) const {
    std::size_t column = 0;
    for (const char* letter = cell.attribute("r").value(); *letter >= 'A' && *letter <= 'Z' && column <= last_column;
         ++letter) {
      column = 26 * column + static_cast<std::size_t>(*letter - 'A' + 1);
    }
    if (column == 0) column = previous + 1;
    if (column <= previous || column > last_column) place_.fail_in_line(row, "its cells are out of order");
    return column;
  }

  [[nodiscard]] std::string rows_as_text(Node data) const {
    struct Line {
      std::size_t row;
      std::size_t fields;
      std::string text;
    };
    std::vector<Line> lines;
    std::size_t row = 0;
    std::size_t widest = 0;
    std::size_t letters = 0;
    for (const Node cells : children(data, "row")) {
      const std::size_t previous = std::exchange(row, cells.attribute("r").as_ullong(row + 1));
      if (row <= previous || row > last_row) place_.fail_in_line(row, "the rows are out of order");
      Line line{row, 1};
      std::size_t column = 0;
      for (const Node cell : children(cells, "c")) {
        column = column_of(cell, column, row);
        const std::string field = cell_text(cell, row);
        if (trimmed(field).empty()) continue;
        line.text.append(column - std::exchange(line.fields, column), '\t').append(as_field(field));
        widest = std::max(widest, column);
        // One shared string may stand in many cells, and one far cell widens every row.
        letters += field.size();
        if (letters + widest * lines.size() > limits::unpacked_xml_bytes) {
          place_.fail_in_line(
              row, fmt::format("as text, the sheet is past the limit of {} bytes", limits::unpacked_xml_bytes));
        }
      }
      if (!line.text.empty()) lines.push_back(std::move(line));
    }
    std::string text;
    row = 1;
    for (const Line& line : lines) {
      text.append(line.row - std::exchange(row, line.row), '\n').append(line.text).append(widest - line.fields, '\t');
    }
    return text;
  }

  Archive& archive_;
  Source place_;  // names the file and the sheet
  std::string bytes_;
  pugi::xml_document document_;
  std::map<std::string, std::string> paths_;  // by the id of a relationship
  std::string strings_path_;
  std::string styles_path_;
  std::vector<std::string> strings_;
  std::vector<bool> date_styles_;
  bool counts_from_1904_ = false;
};

}  // namespace

bool is_workbook(const Archive& archive) { return archive.has("xl/workbook.xml"); }

Source sheet_as_text(Archive& archive, const std::string& wanted, const ReadOptions& options) {
  return Workbook(archive).sheet(wanted, options);
}

}  // namespace axial::io
