#include "report/workbook.hpp"

#include <xlsxwriter.h>

#include <algorithm>
#include <clocale>
#include <cmath>
#include <utility>

#include "axial/error.hpp"
#include "io/text/number_text.hpp"
#include "io/text/source.hpp"
#include "model/base/limits.hpp"
#include "model/storage/rationals.hpp"

namespace axial::report {
namespace {

constexpr const char* file_name = "results.xlsx";

/// libxlsxwriter prints numbers with printf, whose decimal mark follows the locale of the calling thread.
class PlainLocale {
 public:
  PlainLocale() : plain_(newlocale(LC_ALL_MASK, "C", nullptr)), before_(uselocale(plain_)) {}
  PlainLocale(const PlainLocale&) = delete;
  PlainLocale& operator=(const PlainLocale&) = delete;
  ~PlainLocale() {
    uselocale(before_);
    if (plain_ != nullptr) freelocale(plain_);
  }

 private:
  locale_t plain_;
  locale_t before_;
};

void require_success(lxw_error error) {
  if (error != LXW_NO_ERROR) throw Error(fmt::format("cannot make the workbook: {}", lxw_strerror(error)));
}

bool starts_a_letter(char byte) { return (static_cast<unsigned char>(byte) & 0xc0) != 0x80; }

std::string first_letters(const std::string& text, std::size_t count) {
  std::size_t end = 0;
  while (end < text.size() && (!starts_a_letter(text[end]) || count-- > 0)) ++end;
  return text.substr(0, end);
}

/// In a cell, "_x0041_" stands for the letter with that code. So the "_" of any "_x" is itself written in that way, and
/// so are the signs that XML cannot hold.
std::string escaped_for_cell(const std::string& text) {
  constexpr std::size_t most_letters = 4000;  // Even if all are escaped, they are within Excel's limit of 32,767.
  const std::string kept = first_letters(text, most_letters);
  std::string result;
  for (std::size_t k = 0; k < kept.size(); ++k) {
    const auto byte = static_cast<unsigned char>(kept[k]);
    if (kept.compare(k, 3, "\xef\xbf\xbe") == 0 || kept.compare(k, 3, "\xef\xbf\xbf") == 0) {
      k += 2;
      result += kept[k] == '\xbe' ? "_xFFFE_" : "_xFFFF_";
    } else if ((byte < ' ' && byte != '\n' && byte != '\t') || kept.compare(k, 2, "_x") == 0) {
      result += fmt::format("_x{:04X}_", byte);
    } else {
      result += kept[k];
    }
  }
  return result;
}

std::string sheet_name(const std::string& wanted, std::size_t copy) {
  constexpr std::size_t most_letters = 15;  // twice as many halves of UTF-16 would still be within the limit of 31
  const bool is_ascii = std::ranges::all_of(wanted, [](unsigned char byte) { return byte < 128; });
  const std::string number = copy == 1 ? "" : fmt::format(" ({})", copy);
  std::string name = first_letters(io::printable(wanted), (is_ascii ? 2 * most_letters : most_letters) - number.size());
  std::ranges::replace_if(
      name, [](char letter) { return std::string_view("[]:*?/\\'").find(letter) != std::string_view::npos; }, '_');
  return (name.empty() || io::folded(name) == "history" ? name + '_' : name) +
         number;  // Excel keeps "History" for itself.
}

}  // namespace

Workbook::Workbook() {
  std::string folder = folder_.path().string();
  lxw_workbook_options options{};
  options.constant_memory = LXW_TRUE;
  options.tmpdir = folder.data();
  book_ = workbook_new_opt((folder_.path() / file_name).c_str(), &options);
  if (book_ == nullptr) throw std::bad_alloc();
  constexpr lxw_color_t pale_blue = 0xDDE6F0;
  for (const bool is_header : {false, true}) {
    for (const bool is_label : {false, true}) {
      lxw_format* format = formats_[is_header][is_label] = workbook_add_format(book_);
      format_set_align(format, is_label ? LXW_ALIGN_LEFT : LXW_ALIGN_RIGHT);
      if (!is_header) continue;
      format_set_bold(format);
      format_set_bg_color(format, pale_blue);
      format_set_bottom(format, LXW_BORDER_THIN);
    }
  }
}

Workbook::~Workbook() {
  if (book_ != nullptr) workbook_close(book_);  // Only this closes the sheets' temporary files.
}

void Workbook::add_sheet(std::string name, std::vector<std::string> header) {
  end_sheet();
  name_ = std::move(name);
  header_ = std::move(header);
  start_sheet();
}

void Workbook::start_sheet() {
  std::size_t copy = 1;
  while (workbook_validate_sheet_name(book_, sheet_name(name_, copy).c_str()) == LXW_ERROR_SHEETNAME_ALREADY_USED) {
    ++copy;
  }
  sheet_ = workbook_add_worksheet(book_, sheet_name(name_, copy).c_str());
  if (sheet_ == nullptr) throw Error("cannot make the workbook's sheet " + io::excerpt(name_));
  rows_ = 0;
  widths_.assign(header_.size(), 0);
  worksheet_freeze_panes(sheet_, 1, 0);
  worksheet_set_landscape(sheet_);
  worksheet_fit_to_pages(sheet_, 1, 0);
}

void Workbook::write_header(std::size_t label_columns) {
  label_columns_ = label_columns;
  for (std::size_t column = 0; column < header_.size(); ++column) write_cell(column, header_[column]);
  ++rows_;
}

void Workbook::end_sheet() {
  if (sheet_ != nullptr && rows_ == 0) write_header(header_.size());
  constexpr std::size_t narrowest = 8;
  constexpr std::size_t widest = 70;
  for (std::size_t column = 0; column < widths_.size(); ++column) {
    const auto at = static_cast<lxw_col_t>(column);
    require_success(worksheet_set_column(
        sheet_, at, at, static_cast<double>(std::clamp(widths_[column], narrowest, widest) + 2), nullptr));
  }
}

void Workbook::add_row(const Row& row) {
  const PlainLocale plain;
  if (rows_ == limits::sheet_rows) {
    end_sheet();
    start_sheet();
  }
  if (rows_ == 0) {
    const auto is_text = [](const Value& value) { return std::holds_alternative<std::string>(value); };
    write_header(static_cast<std::size_t>(std::ranges::find_if_not(row, is_text) - row.begin()));
  }
  for (std::size_t column = 0; column < row.size(); ++column) write_cell(column, row[column]);
  ++rows_;
}

// A number that no double comes near is written as text.
void Workbook::write_cell(std::size_t column, const Value& value) {
  if (std::holds_alternative<std::monostate>(value)) return;
  constexpr int digits_of_a_double = 17;
  constexpr std::size_t shown_digits = 12;
  const auto* number = std::get_if<Rational>(&value);
  const std::string text = number != nullptr ? decimal_text(*number, digits_of_a_double) : std::get<std::string>(value);
  const std::optional<double> nearest = number != nullptr ? io::nearest_double_to(text) : std::nullopt;
  const auto row = static_cast<lxw_row_t>(rows_);
  const auto at = static_cast<lxw_col_t>(column);
  lxw_format* format = formats_[rows_ == 0][column < label_columns_];
  auto letters = static_cast<std::size_t>(std::ranges::count_if(text, starts_a_letter));
  if (nearest && (std::isnormal(*nearest) || *number == 0)) {
    require_success(worksheet_write_number(sheet_, row, at, *nearest, format));
    letters = std::min(letters, shown_digits);
  } else {
    require_success(worksheet_write_string(sheet_, row, at, escaped_for_cell(text).c_str(), format));
  }
  widths_.at(column) = std::max(widths_.at(column), letters);
}

void Workbook::write(io::Output& out) {
  const PlainLocale plain;
  end_sheet();
  require_success(workbook_close(std::exchange(book_, nullptr)));
  out.write(io::open_source(folder_.path() / file_name).bytes);
}

}  // namespace axial::report
