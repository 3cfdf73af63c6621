#include "report/workbook.hpp"

#include <algorithm>
#include <cmath>

#include "io/text/letters.hpp"
#include "io/text/number_text.hpp"
#include "io/text/range.hpp"
#include "io/text/source.hpp"
#include "io/write/zip_writer.hpp"
#include "model/base/limits.hpp"
#include "model/storage/rationals.hpp"

namespace axial::report {
namespace {

constexpr std::string_view xml_declaration = R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)";
// These are the names of namespaces and of kinds of parts. Nothing is fetched from them.
constexpr std::string_view spreadsheet_names = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
constexpr std::string_view package_names = "http://schemas.openxmlformats.org/package/2006";
constexpr std::string_view relationship_names = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
constexpr std::string_view content_type = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/// The formats of cells, in the order of `styles_xml`. In the header each is followed by its bold, shaded form.
constexpr int left_style = 1;
constexpr int right_style = 3;

std::string styles_xml() {
  std::string formats = R"(<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>)";
  for (const char* side : {"left", "right"}) {
    for (const int is_header : {0, 1}) {
      formats +=
          fmt::format(R"(<xf numFmtId="0" fontId="{0}" fillId="{1}" borderId="0" xfId="0" applyFont="1" applyFill="1" )"
                      R"(applyAlignment="1"><alignment horizontal="{2}"/></xf>)",
                      is_header, 2 * is_header, side);
    }
  }
  // Excel reserves the first two fills.
  return fmt::format(
      R"({0}<styleSheet xmlns="{1}"><fonts count="2"><font>{2}</font><font><b/>{2}</font></fonts><fills count="3">)"
      R"(<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>)"
      R"(<fill><patternFill patternType="solid"><fgColor rgb="FFDDE6F0"/></patternFill></fill></fills>)"
      R"(<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>)"
      R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)"
      R"(<cellXfs count="5">{3}</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/>)"
      R"(</cellStyles></styleSheet>)",
      xml_declaration, spreadsheet_names, R"(<sz val="11"/><name val="Calibri"/>)", formats);
}

std::string first_letters(const std::string& text, std::size_t count) {
  std::size_t end = 0;
  while (end < text.size() && (!io::starts_a_letter(text[end]) || count-- > 0)) ++end;
  return text.substr(0, end);
}

/// In a workbook, "_x0041_" stands for the letter with that code. So the "_" of any "_x" is itself written in that way,
/// and so are the signs that XML cannot hold.
std::string escaped_for_workbook(const std::string& text) {
  std::string result;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const auto byte = static_cast<unsigned char>(text[k]);
    if (text.compare(k, 3, "\xef\xbf\xbe") == 0 || text.compare(k, 3, "\xef\xbf\xbf") == 0) {
      k += 2;
      result += text[k] == '\xbe' ? "_xFFFE_" : "_xFFFF_";
    } else if ((byte < ' ' && byte != '\n' && byte != '\t') || text.compare(k, 2, "_x") == 0) {
      result += fmt::format("_x{:04X}_", byte);
    } else if (std::string_view("<>&\"").find(text[k]) != std::string_view::npos) {
      result += fmt::format("&#{};", byte);
    } else {
      result += text[k];
    }
  }
  return result;
}

/// Appends a cell, and returns how many letters it shows. A number that no double comes near is written as text.
std::size_t append_cell(std::string& xml, std::size_t row, std::size_t column, int style,
                        const Workbook::Value& value) {
  constexpr int digits_of_a_double = 17;
  constexpr std::size_t shown_digits = 12;
  constexpr std::size_t most_letters = 16'000;  // Excel takes 32,767 halves of UTF-16, and a letter may need two.
  if (std::holds_alternative<std::monostate>(value)) return 0;
  const auto* number = std::get_if<Rational>(&value);
  const std::string text = number != nullptr ? decimal_text(*number, digits_of_a_double)
                                             : first_letters(std::get<std::string>(value), most_letters);
  if (text.empty()) return 0;
  const std::optional<double> nearest = number != nullptr ? io::nearest_double_to(text) : std::nullopt;
  xml += fmt::format(R"(<c r="{}{}" s="{}")", io::column_name(column + 1), row, style);
  if (nearest && (std::isnormal(*nearest) || *number == 0)) {
    xml += fmt::format("><v>{}</v></c>", *nearest);
    return std::min(text.size(), shown_digits);
  }
  xml += fmt::format(R"( t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>)", escaped_for_workbook(text));
  return io::letters_in(text);
}

}  // namespace

std::string Workbook::unused_name() const {
  constexpr std::size_t most_letters = 15;  // Excel takes 31 halves of UTF-16.
  std::string name = io::printable(wanted_name_);
  std::ranges::replace_if(
      name, [](char letter) { return std::string_view("[]:*?/\\'").find(letter) != std::string_view::npos; }, '_');
  if (name.empty() || io::folded(name) == "history") name += '_';  // Excel keeps "History" for itself.
  const std::size_t room = io::letters_in(name) == name.size() ? 2 * most_letters : most_letters;
  for (std::size_t copy = 1;; ++copy) {
    const std::string number = copy == 1 ? "" : fmt::format(" ({})", copy);
    std::string candidate = first_letters(name, room - number.size()) + number;
    const auto has_that_name = [&](const Sheet& sheet) { return io::folded(sheet.name) == io::folded(candidate); };
    if (std::ranges::none_of(sheets_, has_that_name)) return candidate;
  }
}

void Workbook::add_sheet(std::string name, std::vector<std::string> header) {
  wanted_name_ = std::move(name);
  std::vector<std::size_t> widths;
  std::ranges::transform(header, std::back_inserter(widths), io::letters_in);
  const std::size_t columns = header.size();
  sheets_.push_back({unused_name(), std::move(header), std::move(widths), columns});
}

void Workbook::add_row(const Row& row) {
  if (sheets_.back().rows == limits::sheet_rows) add_sheet(wanted_name_, sheets_.back().header);
  Sheet& sheet = sheets_.back();
  if (sheet.rows == 1) {
    const auto is_text = [](const Value& value) { return std::holds_alternative<std::string>(value); };
    sheet.label_columns = static_cast<std::size_t>(std::ranges::find_if_not(row, is_text) - row.begin());
  }
  sheet.xml += fmt::format(R"(<row r="{}">)", ++sheet.rows);
  for (std::size_t column = 0; column < row.size(); ++column) {
    const int style = column < sheet.label_columns ? left_style : right_style;
    sheet.widths.at(column) =
        std::max(sheet.widths.at(column), append_cell(sheet.xml, sheet.rows, column, style, row[column]));
  }
  sheet.xml += "</row>";
}

// The header stays in view, and a printed page holds all columns.
std::string Workbook::Sheet::whole_xml() const {
  constexpr std::size_t narrowest = 8;
  constexpr std::size_t widest = 70;
  std::string columns;
  std::string top;
  for (std::size_t column = 0; column < header.size(); ++column) {
    columns += fmt::format(R"(<col min="{0}" max="{0}" width="{1}" customWidth="1"/>)", column + 1,
                           std::clamp(widths[column], narrowest, widest) + 3);
    append_cell(top, 1, column, (column < label_columns ? left_style : right_style) + 1, header[column]);
  }
  return fmt::format(
      R"({}<worksheet xmlns="{}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView workbookViewId="0">)"
      R"(<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>)"
      R"(<cols>{}</cols><sheetData><row r="1">{}</row>{}</sheetData><pageSetup fitToHeight="0" orientation="landscape"/>)"
      R"(</worksheet>)",
      xml_declaration, spreadsheet_names, columns, top, xml);
}

void Workbook::write(io::Output& out) const {
  const auto link = [](std::string_view id, std::string_view kind, std::string_view target) {
    return fmt::format(R"(<Relationship Id="{}" Type="{}/{}" Target="{}"/>)", id, relationship_names, kind, target);
  };
  const auto links_xml = [](const std::string& links) {
    return fmt::format(R"({}<Relationships xmlns="{}/relationships">{}</Relationships>)", xml_declaration,
                       package_names, links);
  };
  const auto type_of = [](std::string_view part, std::string_view kind) {
    return fmt::format(R"(<Override PartName="/xl/{}" ContentType="{}.{}+xml"/>)", part, content_type, kind);
  };
  std::string types = type_of("workbook.xml", "sheet.main") + type_of("styles.xml", "styles");
  std::string links = link("styles", "styles", "styles.xml");
  std::string tabs;
  std::vector<io::ZipEntry> parts;
  for (std::size_t number = 1; number <= sheets_.size(); ++number) {
    const std::string part = fmt::format("worksheets/sheet{}.xml", number);
    types += type_of(part, "worksheet");
    links += link(fmt::format("rId{}", number), "worksheet", part);
    tabs += fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="rId{1}"/>)",
                        escaped_for_workbook(sheets_[number - 1].name), number);
    parts.push_back({"xl/" + part, sheets_[number - 1].whole_xml()});
  }
  parts.insert(
      parts.begin(),
      {{"[Content_Types].xml", fmt::format(R"({}<Types xmlns="{}/content-types"><Default Extension="rels" )"
                                           R"(ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
                                           R"(<Default Extension="xml" ContentType="application/xml"/>{}</Types>)",
                                           xml_declaration, package_names, types)},
       {"_rels/.rels", links_xml(link("rId1", "officeDocument", "xl/workbook.xml"))},
       {"xl/_rels/workbook.xml.rels", links_xml(links)},
       {"xl/workbook.xml",
        fmt::format(
            R"({}<workbook xmlns="{}" xmlns:r="{}"><bookViews><workbookView/></bookViews><sheets>{}</sheets></workbook>)",
            xml_declaration, spreadsheet_names, relationship_names, tabs)},
       {"xl/styles.xml", styles_xml()}});
  io::write_zip(out, parts);
}

}  // namespace axial::report
