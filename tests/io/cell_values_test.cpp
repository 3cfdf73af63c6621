// What single cells of a workbook stand for, by ECMA-376.
#include "io/read/workbook/cell_values.hpp"

#include "support.hpp"

namespace axial::test {
namespace {

using io::Shown;

TEST(CellValues, FormatsShowNumbersDatesOrTimes) {
  for (const char* code :
       {"General", "0.00E+00", "#,##0 \"days\"", "0\\ \\d", "[Red]0.0", "[h]:mm", "mm:ss.0", "# ?/?", "@"}) {
    EXPECT_EQ(io::shown_by_code(code), Shown::number) << code;
  }
  for (const char* code : {"d-mmm", "mmmm", "[$-411]ge.m.d", "yyyy-mm-dd hh:mm:ss.000"}) {
    EXPECT_EQ(io::shown_by_code(code), Shown::date) << code;
  }
  for (const char* code : {"h:mm", "[$-F400]h:mm:ss\\ AM/PM"}) {
    EXPECT_EQ(io::shown_by_code(code), Shown::time_of_day) << code;
  }
  for (const int format : {14, 22, 27, 31, 36, 50, 58, 71, 81}) {
    EXPECT_EQ(io::shown_by_built_in(format), Shown::date) << format;
  }
  for (const int format : {0, 10, 37, 46, 49, 59}) EXPECT_EQ(io::shown_by_built_in(format), Shown::number) << format;
}

TEST(CellValues, DatesKeepTheirTime) {
  EXPECT_EQ(io::date_text(46083.33333333334, Shown::date, false), "2026-03-02 08:00:00");
  EXPECT_EQ(io::date_text(46083.99999999999, Shown::date, false), "2026-03-03");
  EXPECT_EQ(io::date_text(0.25, Shown::time_of_day, true), "06:00:00");
  EXPECT_EQ(io::date_text(0, Shown::date, true), "1904-01-01");
  EXPECT_EQ(io::date_text(1, Shown::date, false), "1900-01-01");
  EXPECT_EQ(io::date_text(60, Shown::date, false), "1900-02-29");
  EXPECT_EQ(io::date_text(61, Shown::date, false), "1900-03-01");
  EXPECT_EQ(io::date_text(-1, Shown::date, false), "");
}

TEST(CellValues, OnlyResultsAreCutTo15Digits) {
  EXPECT_EQ(io::number_text("110.00000000000001", true), "110");
  EXPECT_EQ(io::number_text("110.00000000000001", false), "110.00000000000001");
  EXPECT_EQ(io::number_text("2.2999999999999998", false), "2.3");
  EXPECT_EQ(io::number_text("0.33333333333333331", true), "0.333333333333333");
}

TEST(CellValues, EscapesAreDecodedOnce) {
  EXPECT_EQ(io::unescaped("a_x000D__x000a_b"), "a\r\nb");
  EXPECT_EQ(io::unescaped("_x005F_x000D_"), "_x000D_");
  EXPECT_EQ(io::unescaped("_xD83D__xDE9A_ _x00E9_"), "🚚 é");
  EXPECT_EQ(io::unescaped("_xD83D_ _x00G9_ _x00"), "_xD83D_ _x00G9_ _x00");
}

}  // namespace
}  // namespace axial::test
