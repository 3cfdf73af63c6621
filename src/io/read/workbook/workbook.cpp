// Finds the parts of a workbook, and the sheet to read.
#include "io/read/workbook/workbook.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "io/read/workbook/worksheet.hpp"
#include "io/text/number_text.hpp"

namespace axial::io {
namespace {

/// A sheet, as the workbook lists it.
struct Tab {
  std::string name;
  std::string path;  // in the archive; empty for a chart or another sheet without cells
  bool is_visible;
};

class Workbook {
 public:
  explicit Workbook(Archive& archive) : archive_(archive), place_(archive.source()) {
    place_.line_word = "row";
    std::map<std::string, std::string> worksheets;  // by the id of their relationship
    std::string strings_path;
    std::string styles_path;
    for (const pugi::xml_node link : children(load("xl/_rels/workbook.xml.rels"), "Relationship")) {
      const std::filesystem::path target = link.attribute("Target").value();
      const std::string path = ("/xl" / target).lexically_normal().relative_path().string();
      const std::string_view type = link.attribute("Type").value();
      if (type.ends_with("/worksheet")) worksheets[link.attribute("Id").value()] = path;
      if (type.ends_with("/sharedStrings")) strings_path = path;
      if (type.ends_with("/styles")) styles_path = path;
    }
    read_book(worksheets);
    if (archive_.has(styles_path)) read_styles(load(styles_path));
    if (!archive_.has(strings_path)) return;
    for (const pugi::xml_node item : children(load(strings_path), "si")) {
      parts_.strings.push_back(string_item_text(item));
    }
  }

  Grid read(const SheetChoice& choice, const ReadOptions& options) {
    if (!choice.sheet.empty()) {
      const Tab& tab = tab_named(choice.sheet);
      if (tab.path.empty()) place_of(tab).fail("the sheet is a chart, and has no cells");
      std::optional<Grid> grid = read_worksheet(load(tab.path), parts_, place_of(tab), choice.range, options);
      if (!grid) place_of(tab).fail("the sheet is empty");
      return std::move(*grid);
    }
    for (const Tab& tab : tabs_) {
      if (!tab.is_visible || tab.path.empty()) continue;
      std::optional<Grid> grid = read_worksheet(load(tab.path), parts_, place_of(tab), choice.range, options);
      if (!grid) continue;
      if (tabs_.size() > 1) {
        notify(options, place_,
               fmt::format("of its {} sheets, {} is read; {} chooses another", tabs_.size(), excerpt(tab.name),
                           spelled(choice.option)));
      }
      return std::move(*grid);
    }
    place_.fail("every visible sheet is empty; its sheets are " + tab_names());
  }

 private:
  /// The root of a part. It lasts until the next call.
  pugi::xml_node load(const std::string& path) {
    bytes_ = archive_.unpack(path, limits::unpacked_xml_bytes);
    const auto result =
        document_.load_buffer_inplace(bytes_.data(), bytes_.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) {
      place_.fail(fmt::format("{}: byte {}: bad XML: {}", excerpt(path), result.offset, result.description()));
    }
    return document_.document_element();
  }

  void read_book(std::map<std::string, std::string>& worksheets) {
    const pugi::xml_node book = load("xl/workbook.xml");
    parts_.counts_from_1904 = child(book, "workbookPr").attribute("date1904").as_bool();
    parts_.calculates_on_load = child(book, "calcPr").attribute("fullCalcOnLoad").as_bool();
    parts_.is_half_calculated = !child(book, "calcPr").attribute("calcCompleted").as_bool(true);
    for (const pugi::xml_node sheet : children(child(book, "sheets"), "sheet")) {
      const auto id = sheet.find_attribute([](pugi::xml_attribute each) { return local_name(each.name()) == "id"; });
      tabs_.push_back({unescaped(sheet.attribute("name").value()), worksheets[id.value()],
                       std::string_view(sheet.attribute("state").as_string("visible")) == "visible"});
    }
  }

  void read_styles(pugi::xml_node styles) {
    std::map<int, Shown> custom;
    for (const pugi::xml_node format : children(child(styles, "numFmts"), "numFmt")) {
      custom[format.attribute("numFmtId").as_int()] = shown_by_code(format.attribute("formatCode").value());
    }
    for (const pugi::xml_node style : children(child(styles, "cellXfs"), "xf")) {
      const int format = style.attribute("numFmtId").as_int();
      parts_.styles.push_back(custom.contains(format) ? custom[format] : shown_by_built_in(format));
    }
  }

  [[nodiscard]] std::string tab_names() const {
    std::vector<std::string> names;
    for (const Tab& tab : tabs_) names.push_back(excerpt(tab.name));
    return fmt::format("{}", fmt::join(names, ", "));
  }

  [[nodiscard]] const Tab& tab_named(const std::string& wanted) const {
    const auto named = std::ranges::find(tabs_, folded(wanted), [](const Tab& tab) { return folded(tab.name); });
    if (named != tabs_.end()) return *named;
    if (const std::size_t place = whole_number(wanted).value_or(0) - 1; place < tabs_.size()) return tabs_[place];
    place_.fail(fmt::format("there is no sheet {}; its sheets are {}", excerpt(wanted), tab_names()));
  }

  /// Names the file, and the sheet if there are several.
  [[nodiscard]] Source place_of(const Tab& tab) const {
    return {.name = tabs_.size() > 1 ? place_.name + ", sheet " + excerpt(tab.name) : place_.name,
            .line_word = place_.line_word};
  }

  Archive& archive_;
  Source place_;
  std::string bytes_;
  pugi::xml_document document_;
  std::vector<Tab> tabs_;
  BookParts parts_;
};

}  // namespace

bool is_workbook(const Archive& archive) { return archive.has("xl/workbook.xml"); }

Grid read_workbook(Archive& archive, const SheetChoice& choice, const ReadOptions& options) {
  return Workbook(archive).read(choice, options);
}

}  // namespace axial::io
