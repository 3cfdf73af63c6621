// Workbooks and NumPy's archives, as their own libraries write them.
#include "io/reading.hpp"

namespace axial::test {
namespace {

class Archives : public testing::Test {
 protected:
  void SetUp() override {
    if (!python_has("numpy, xlsxwriter")) GTEST_SKIP() << "no NumPy or XlsxWriter";
  }

  void write_with_python(const std::string& script) const {
    scratch.write("make.py", "import datetime, numpy as np, xlsxwriter, zipfile\n" + script);
    scratch.succeed(python("make.py"));
  }

  /// The content, or the refusal.
  [[nodiscard]] std::string outcome(const std::string& name, const ReadOptions& options = {}) const {
    std::string result;
    const std::string refused = refusal([&] { result = content(read_problem(scratch / name, options)); });
    return result.empty() ? refused : result;
  }

  Scratch scratch;
};

TEST_F(Archives, Workbooks) {
  write_with_python(R"(
book = xlsxwriter.Workbook("book.xlsx")
plan, amounts, dated, broken = (book.add_worksheet(name) for name in ["Plan", "Amounts", "Dated", "Broken"])
plan.write("A1", "Freight in May")
for row, values in enumerate([[None, 'x "1"', "y\nz", "Supply"], ["a", 2.3, "-", 0.7], ["b", 1.234, 0, 2.3], ["Demand", 1, 2]]):
    plan.write_row(row + 2, 1, values)
plan.write_formula("D5", "=2+3", None, 5)
amounts.write_row(0, 0, [5, 6])
amounts.write_row(1, 0, [7, 4])
for sheet in dated, broken:
    sheet.write_row(2, 0, [1, 2])
    sheet.write_row(3, 0, [3, 4])
dated.write_datetime("B4", datetime.date(2026, 1, 2), book.add_format({"num_format": "d-mmm"}))
broken.write_formula("B4", "=1/0", None, "#DIV/0!")
book.close()

def edited(name, change):
    with zipfile.ZipFile("book.xlsx") as old, zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as new:
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if "sheet1" in member else old.read(member))
edited("excel.xlsx", lambda xml: xml.replace(b">2.3<", b">2.2999999999999998<"))
edited("unsaved.xlsx", lambda xml: xml.replace(b"</f><v>5</v>", b"</f>"))
edited("cut.xlsx", lambda xml: xml[:-30])
edited("swollen.xlsx", lambda xml: xml + b" " * 250_000_000)
open("short.xlsx", "wb").write(open("book.xlsx", "rb").read()[:3000])
)");
  const std::string right = "2x2: 23/10 inf 617/500 5 | 7/10 23/10 | 1 2";
  EXPECT_EQ(outcome("book.xlsx"), right);
  EXPECT_EQ(outcome("excel.xlsx"), right);
  EXPECT_EQ(read_problem(scratch / "book.xlsx").axes()[1].labels, (std::vector<std::string>{"x \"1\"", "y z"}));
  EXPECT_EQ(outcome("book.xlsx", {.sheet = "2"}), "2x2: 5 6 7 4 | 1 1 | 1 1");
  EXPECT_THAT(outcome("book.xlsx", {.marginals = scratch / "book.xlsx", .marginals_sheet = "amounts"}),
              HasSubstr("5 | 5 6 | 7 4"));
  EXPECT_THAT(outcome("book.xlsx", {.sheet = "Dated"}),
              HasSubstr("sheet \"Dated\": row 4: \"2026-01-02\" is not a number"));
  EXPECT_THAT(outcome("book.xlsx", {.sheet = "Broken"}), HasSubstr("#DIV/0!\" is not a number"));
  EXPECT_THAT(outcome("book.xlsx", {.sheet = "Other"}), HasSubstr("its sheets are \"Plan\", \"Amounts\""));
  EXPECT_THAT(outcome("unsaved.xlsx"), HasSubstr("row 5: the formula in D5 has not been calculated"));
  EXPECT_THAT(outcome("cut.xlsx"), HasSubstr("bad XML"));
  EXPECT_THAT(outcome("swollen.xlsx"), HasSubstr("past the limit of 250000000"));
  EXPECT_THAT(outcome("short.xlsx"), HasSubstr("damaged or cut short"));
}

TEST_F(Archives, SheetsAreReadAsTheyAreShown) {
  write_with_python(R"(
book = xlsxwriter.Workbook("book.xlsx")
chart_sheet = book.add_chartsheet("Chart")
book.add_worksheet("Empty")
names = ["Hidden", "Array", "Shared", "Times", "Hours", "Typed", "Supply", "Demand"]
hidden, array, shared, times, hours, typed, supply, demand = (book.add_worksheet(name) for name in names)
chart = book.add_chart({"type": "bar"})
chart.add_series({"values": "=Hidden!$A$1:$A$2"})
chart_sheet.set_chart(chart)
for sheet in hidden, array, times, hours, typed:
    sheet.write_row(0, 0, [5, 6])
    sheet.write_row(1, 0, [7, 8])
hidden.set_row(1, options={"hidden": True})
hidden.set_column(0, 0, options={"hidden": True})
array.write_array_formula("A2:B2", "{=A1:B1+2}", None, 7)
array.write("B2", 0)
for row, values in enumerate([[None, "x", "y", "Supply"], ["a", 5, 6], ["b", 7, 8], ["Demand", 1, 1]]):
    shared.write_row(row, 0, values)
shared.merge_range("D2:D3", 2)
times.write("B2", 0.5, book.add_format({"num_format": "h:mm"}))
hours.write("B2", 0.5, book.add_format({"num_format": "[h]:mm"}))
typed.write_row(1, 0, [7.125, "8,125"])
supply.write_column(0, 0, [1, 3])
demand.write_column(0, 0, [2, 2])
book.close()
)");
  std::string notices;
  EXPECT_EQ(outcome("book.xlsx", {.on_notice = [&](std::string_view notice) { notices += notice; }}),
            "2x2: 5 6 7 8 | 1 1 | 1 1");
  EXPECT_THAT(notices, HasSubstr("hidden rows are read like all others: 2"));
  EXPECT_THAT(notices, HasSubstr("hidden columns are read like all others: A"));
  EXPECT_THAT(outcome("book.xlsx", {.sheet = "Chart"}), HasSubstr("is a chart"));
  EXPECT_THAT(outcome("book.xlsx", {.sheet = "Empty"}), HasSubstr("is empty"));
  EXPECT_THAT(outcome("book.xlsx", {.sheet = "Array"}), HasSubstr("the formula in B2 has not been calculated"));
  EXPECT_THAT(outcome("book.xlsx", {.sheet = "Shared"}), HasSubstr("may each have it or share it"));
  EXPECT_THAT(outcome("book.xlsx", {.sheet = "Times"}), HasSubstr("a duration as [h]:mm (cell B2)"));
  EXPECT_THAT(outcome("book.xlsx", {.sheet = "Hours"}), HasSubstr("5 6 7 1/2"));
  EXPECT_THAT(outcome("book.xlsx", {.decimal_mark = DecimalMark::comma, .sheet = "Typed"}), HasSubstr("5 6 57/8 65/8"));
  EXPECT_THAT(
      scratch.succeed("axial solve --marginals book.xlsx book.xlsx --marginals-sheet Supply --marginals-sheet Demand"),
      HasSubstr("objective  28\n"));
}

TEST_F(Archives, NumpyArchives) {
  write_with_python(R"(
costs, a, b = np.array([[5, 6], [7, 8]]), np.array([1, 3]), np.array([2, 2])
np.savez_compressed("alone.npz", costs)
np.savez("named.npz", demand=b, M=costs, supply=a)
np.savez("by_length.npz", one=[1, 1, 2], other=[4], table=[[5, 6, 7]])
np.savez("unclear.npz", one=a, other=b, table=costs)
np.savez("two.npz", old=costs, new=costs + 1)
np.savez("objects.npz", np.array([[None]]))
stored = open("named.npz", "rb").read()
open("flipped.npz", "wb").write(stored.replace(costs.tobytes(), (costs + 1).tobytes()))
)");
  EXPECT_EQ(outcome("alone.npz"), "2x2: 5 6 7 8 | 1 1 | 1 1");
  EXPECT_EQ(outcome("named.npz"), "2x2: 5 6 7 8 | 1 3 | 2 2");
  EXPECT_EQ(outcome("alone.npz", {.marginals = scratch / "named.npz"}), "2x2: 5 6 7 8 | 1 3 | 2 2");
  EXPECT_EQ(outcome("by_length.npz"), "1x3: 5 6 7 | 4 | 1 1 2");
  EXPECT_EQ(outcome("two.npz", {.sheet = "new"}), "2x2: 6 7 8 9 | 1 1 | 1 1");
  EXPECT_THAT(outcome("two.npz"), HasSubstr("choose the costs with ReadOptions::sheet"));
  EXPECT_THAT(outcome("unclear.npz"), HasSubstr("not clear which"));
  EXPECT_THAT(outcome("objects.npz"), HasSubstr("not supported"));
  EXPECT_THAT(outcome("flipped.npz"), HasSubstr("damaged"));
}

}  // namespace
}  // namespace axial::test
