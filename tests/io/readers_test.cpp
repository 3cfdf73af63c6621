#include <fmt/format.h>

#include "io/reading.hpp"

namespace axial::test {
namespace {

using namespace std::string_literals;

std::string utf16(const std::string& ascii, bool little) {
  std::string wide;
  for (const char letter : ascii) wide += little ? std::string{letter, 0} : std::string{0, letter};
  return wide;
}

std::string npy(const std::string& type, const std::string& shape, const std::string& data) {
  return "\x93NUMPY\1\0\x76\0"s +
         fmt::format("{:<117}\n",
                     fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({}), }}", type, shape)) +
         data;
}

constexpr const char* square = "2x2: 1 3/2 inf 4 | 1 1 | 1 1";

TEST(Numbers, AreReadExactly) {
  for (const auto& [text, value] : {std::pair("0.1", "1/10"),
                                    {"-1.50e2", "-150"},
                                    {"+.5", "1/2"},
                                    {"010", "10"},
                                    {"-6/4", "-3/2"},
                                    {"1E-3", "1/1000"},
                                    {"9223372036854775808", "9223372036854775808"},
                                    {"1/99999999999", "1/99999999999"},
                                    {"1.000000000000000000e+00", "1"}}) {
    EXPECT_EQ(parse_rational(text).get_str(), value);
  }
  for (const char* bad : {"", "-", ".", "1e", "1/", "1/-2", "1.5/2", "0x10", "nan", "1 2", "--1"}) {
    EXPECT_THAT(refusal([&] { parse_rational(bad); }), HasSubstr("not a number"));
  }
  EXPECT_THAT(refusal([] { parse_rational("1/0"); }), HasSubstr("divides by zero"));
}

TEST(Json, FormsAsPeopleSaveThem) {
  const std::string clean = R"({"marginals": [[1, 1], [1, 1]], "costs": [[1, 1.5], [null, 4]]})";
  for (
      const std::string& text :
      {clean, "\xef\xbb\xbf" + clean + "\r\n", "\xff\xfe" + utf16(clean, true), "\xfe\xff" + utf16(clean, false),
       utf16(clean, true),
       R"({" Costs": [1.0, "3/2", Infinity, 4e0], "MARGINALS": [["1", 1.0], [1, 1]], "Sense": "Min"})"s,
       R"({"marginals": [[1, 1], [1, 1]], "costs": [" 1 ", "1,5", "inf", 4]})"s, "[[1, 1.5], [Infinity, 4]]"s,
       R"({"marginals": [[1, 1], [1, 1]], "cost_terms": [{"axes": [1, 0], "costs": [[0, null], [0.5, 3]]}, {"axes": [0], "costs": [1, 1]}]})"s}) {
    EXPECT_EQ(content(read_text(text)), square) << text;
  }
  EXPECT_EQ(read_text(R"({"marginals": [[1], [1]], "costs": [1e400]})").cost({0, 0}), parse_rational("1e400"));
}

TEST(Json, ErrorsNameThePlaceAndTheCause) {
  const std::string start = "{\"marginals\": [[1, 1], [1, 1]],\n";
  for (const auto& [rest, message] : std::vector<std::pair<std::string, std::string>>{
           {R"("cost": []})", "in: line 2, column 1: unknown key \"cost\""},
           {R"("costs": [1, 2, 3]})", "line 2, column 10: the shape 2x2 needs 4 costs, not 3"},
           {R"("costs": [[1, 2], [3]]})", "column 21: this array has 1 entries, but those before it have 2"},
           {R"("costs": [[1, 2, 3, 4]]})", "the costs have the shape 1x4, not 2x2"},
           {R"("costs": [1, [2], 3, 4]})", "column 14: expected a cost"},
           {R"("costs": [1, NaN, 3, 4]})", "column 14: \"NaN\" is not a number"},
           {R"("costs": [1, true, 3, 4]})", "\"true\" is not a number"},
           {R"("costs": [1, -Infinity, 3, 4]})", "only inf forbids"},
           {R"("costs": [1, "1,234", 3, 4]})", "ambiguous"},
           {R"("costs": [1e999999999, 2, 3, 4]})", "past the limit of 10000 digits"},
           {R"("costs": [1, 2, 3, 4], "Costs": [1]})", "appears twice"},
           {R"("costs": [1, 2, 3, 4], "sense": "most"})", "must be \"min\" or \"max\""},
           {R"("costs": [1, 2, 3, 4], "version": 4})", "reads versions 1 to 3"},
           {R"("costs": [1, 2, 3, 4]} 1)", "bad JSON"},
           {R"("costs": [1, 2)", "ends too early"},
           {R"("costs": "absent.npy"})", "absent.npy: No such file"},
           {R"("cost_terms": [{"axes": [0, 2], "costs": [1]}]})", "there is no axis 2"},
           {"\"costs\": " + std::string(100'000, '['), "nesting is past the limit"}}) {
    EXPECT_THAT(refusal([&, &rest = rest] { read_text(start + rest); }), HasSubstr(message));
  }
}

TEST(BareText, FormsAsPeopleSaveThem) {
  for (const char* text :
       {"1 1.5\ninf 4\n", "2 2\r\n1\r\n1.5\r\ninf\r\n4", "1,1.5\ninf,4", "1;1,5\n\n;\nInf;4\n", "1\t1,5\rinf\t4\r",
        "Costs for 2024\n1 1.5\ninf 4",
        "# made by savetxt\n1.000000000000000000e+00 1.500000000000000000e+00\ninf 4.000000000000000000e+00\n",
        "\"1\",\"1,5\"\n inf , 4 \n"}) {
    EXPECT_EQ(content(read_text(text)), square) << text;
  }
  for (const char* text : {"1\n1,5\ninf\n4\n", "1,0\n1,5\ninf\n4,0\n", "1,0 1,5 inf 4,0", "1 1.5 inf\n4"}) {
    EXPECT_EQ(content(read_text(text, "", {.shape = {2, 2}})), square) << text;
  }
  EXPECT_EQ(content(read_text("1\n2\n3\n4\n5\n6", "1 2\n1 1 1\n")), "2x3: 1 2 3 4 5 6 | 1 2 | 1 1 1");
  EXPECT_EQ(content(read_text("1 2\n3 4", "[[1, 3], [2, 2]]", {.normalize = true})),
            "2x2: 1 2 3 4 | 1/4 3/4 | 1/2 1/2");
}

TEST(BareText, NeverGuesses) {
  EXPECT_THAT(refusal([] { read_text("1\n2\n3\n4\n"); }), HasSubstr("need a shape"));
  EXPECT_THAT(refusal([] {
                read_text("1\n1,234\n3\n4\n", "", {.shape = {2, 2}});
              }),
              HasSubstr("line 2: \"1,234\" is ambiguous"));
  EXPECT_THAT(refusal([] { read_text("1;1.234\n3;4,5\n"); }), HasSubstr("line 1: \"1.234\" is ambiguous"));
  EXPECT_THAT(refusal([] { read_text("1 2\n3\n4 5\n"); }), HasSubstr("line 2: this row has 1 fields"));
  EXPECT_THAT(refusal([] { read_text("l 2 3\n4 5 6\n7 8 9\n"); }), HasSubstr("line 1: \"l\" is not a number"));
  EXPECT_THAT(refusal([] { read_text("l 2\n4 5\n7 8\n"); }), HasSubstr("line 1: \"l\" is not a number"));
  EXPECT_THAT(refusal([] { read_text("1,n/a,2\n3,4,5\n"); }), HasSubstr("to forbid the cell, write inf"));
  EXPECT_THAT(refusal([] { read_text("3 2\n1\n2\n3\n"); }), HasSubstr("3 axes of size 2"));
  EXPECT_EQ(read_text("1;1,234\n3;4", "", {.decimal_mark = DecimalMark::point}).cost({0, 1}), Rational(1234));
  EXPECT_EQ(read_text("1;1,234\n3;4,5").cost({0, 1}), Rational(617, 500));
}

constexpr const char* amounts = "axis,label,amount\nfrom,a,1\nfrom,b,2\nto,x,1\nto,y,2\n";

TEST(Csv, FormsAsPeopleSaveThem) {
  for (const char* text : {"from,to,cost\na,x,1\na,y,1.5\nb,y,4\n",
                           "Routes 2024;;\r\n;;\r\n FROM ;To;Cost\r\nb;y;4\r\n\r\n a ;\"x\";1\r\na;y;1,5\r\n",
                           "a\tx\t1\na\ty\t1.5\nb\ty\t4\nb\tx\tinf\n", "sep=;\nfrom;to;km\na;x;1\na;y;1,5\nb;y;4",
                           "# from,to,cost\na,x,1\na,y,\"1,5\"\nb,y,4\n", ",x,y\na,1,1.5\nb,,4\n",
                           "Title\nfrom,y,x\nb,4,inf\na,1.5,1\n"}) {
    for (const char* sheet : {amounts, "Stock\nAmount;Axis;Label\n1,0;From;a\n1;to;x\n2;from;b\n2;to;y",
                              "from,a,1\nfrom,b,2\nto,x,1\nto,y,2"}) {
      EXPECT_EQ(content(read_text(text, sheet)), "2x2: 1 3/2 inf 4 | 1 2 | 1 2") << text << sheet;
    }
  }
  EXPECT_EQ(content(read_text("i,j,cost\n0,0,1\n0,1,1.5\n1,1,4\n")), square);
  EXPECT_EQ(content(read_text("who,x,y\na,1,1.5\nb,inf,4\n")), square);
}

TEST(Csv, NeverTakesOneLayoutForAnother) {
  EXPECT_EQ(content(read_text("cost,i,j\n1,0,0\n1.5,0,1\n4,1,1\n")), square);
  EXPECT_EQ(content(read_text("cost,x,y\na,1,1.5\nb,inf,4\n")), square);
  EXPECT_THAT(refusal([] { read_text("who,x,y\na,n/a,2\nb,3,4\nc,5,6\n"); }),
              HasSubstr("line 2: \"n/a\" is not a number"));
  EXPECT_THAT(refusal([] { read_text("who,x,y\na,1,2\na,3,4\n"); }), HasSubstr("a row label twice"));
  EXPECT_THAT(refusal([] { read_text("i,j,km\n0,0,1\n0,1,2\n1,2,2\n0,2,5\n"); }), HasSubstr("in two ways"));
  EXPECT_THAT(refusal([] { read_text("a,b,cost\nK\xf6ln,Łódź,1\n"); }),
              HasSubstr("line 2, column 2: this is not UTF-8"));
}

TEST(Csv, DecodesCodePagesAndSaysSo) {
  std::string notices;
  const auto note = [&](std::string_view notice) { notices += notice; };
  EXPECT_EQ(read_text("a,b,cost\nK\xf6ln,x,1\nBonn,y,2\n", "", {.on_notice = note}).axes()[0].labels[0], "Köln");
  EXPECT_THAT(notices, HasSubstr("read as Windows-1252"));
  EXPECT_THAT(notices, HasSubstr("2 of 4 cells are not listed"));
  EXPECT_EQ(read_text("a,b,cost\n\xd2\xf3\xeb\xe0,x,1\n", "", {.encoding = "CP1251"}).axes()[0].labels[0], "Тула");
}

TEST(Csv, ErrorsNameTheLineAndTheCause) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"from,to,cost\na,x,1\nb,y,2\na,x,3\n",
            "in: line 4: the cell (\"a\", \"x\") appears twice: it has a cost in line 2"},
           {"from,to,cost\na,x,1\nc,y,2\n", "in: line 3: amounts has no amount for the label \"c\""},
           {"from,to,cost\na,x,1\na,y,2\n", "amounts: line 3: in has no cost for the label \"b\""},
           {"form,to,cost\na,x,1\nb,y,2\n", "line 1: amounts has no axis \"form\""},
           {"from,to,cost\na,x,1\nb,y,1,234\na,y,2\n", "line 3: this row has 4 fields"},
           {"from,to,cost\na,x,1\nb,y,\"1,234\"\n", "line 3: \"1,234\" is ambiguous"},
           {"from,to,cost\na,x,1\nb,y\na,y,2\n", "line 3: this row has 2 fields"},
           {"from,to,cost\na,x,1\n\"b,y,2\n", "line 3: a quote is never closed"}}) {
    EXPECT_THAT(refusal([&text = text] { read_text(text, amounts); }), HasSubstr(message));
  }
}

TEST(Npy, ReadsEveryTypeAndOrderThatNumpyWrites) {
  const Scratch scratch;
  if (!python_has("numpy")) GTEST_SKIP() << "no NumPy";
  scratch.succeed("mkdir arrays && " + python("-c") + R"( '
import numpy as np
for t in "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8".split():
  for e in "<>":
    for o in "CF":
      np.save(f"arrays/{t}{ord(e)}{o}.npy", np.array([[0, 1, 2], [3, 100, 7 if t[0] == "u" else -7]], dtype=e + t, order=o))')");
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(scratch / "arrays")) {
    const path& file = entry.path();
    EXPECT_EQ(content(read_problem(file)),
              fmt::format("2x3: 0 1 2 3 100 {} | 1 1 | 1 1 1", file.filename().string()[0] == 'u' ? 7 : -7))
        << file;
    ++count;
  }
  EXPECT_EQ(count, 44U);
  EXPECT_EQ(read_text(npy("<u8", "1, 1", std::string(8, '\xff'))).cost({0, 0}), parse_rational("18446744073709551615"));
}

TEST(Npy, KnowsEachSpellingOfAType) {
  for (const char* type : {"f8", "<d", "d", "=f8", "float64"}) {
    EXPECT_EQ(read_text(npy(type, "1, 1", "\0\0\0\0\0\0\xf8\x3f"s)).cost({0, 0}), Rational(3, 2)) << type;
  }
  EXPECT_EQ(read_text(npy(">h", "1, 1", "\1\2")).cost({0, 0}), Rational(258));
  EXPECT_EQ(read_text(npy("b", "1, 1", "\xff")).cost({0, 0}), Rational(-1));
  EXPECT_EQ(read_text(npy("B", "1, 1", "\xff")).cost({0, 0}), Rational(255));
}

TEST(Encodings, Utf32NeedsNoMark) {
  for (const bool little : {true, false}) {
    EXPECT_EQ(content(read_text(utf16(utf16("1 1.5\ninf 4", little), little))), square);
  }
}

TEST(Encodings, TheLastLetterIsKept) {
  EXPECT_EQ(read_text("cost,a,b\n1,x,\xe0\xe1", "", {.encoding = "CP1255"}).axes()[1].labels[0], "\u05d0\u05d1");
  EXPECT_EQ(read_text("cost,a,b\n1,x,Hue", "", {.encoding = "CP1258"}).axes()[1].labels[0], "Hue");
}

TEST(Npy, RefusesWhatTheHeaderCannotBack) {
  EXPECT_THAT(refusal([] { read_text(npy("<i4", "100000, 100000", "abcd")); }),
              HasSubstr("promises 40000000000 bytes"));
  EXPECT_THAT(refusal([] { read_text(npy("<i8", "4294967296, 4294967296", "")); }),
              HasSubstr("promises 147573952589676412928 bytes"));
  EXPECT_THAT(refusal([] { read_text(npy("<c8", "1, 1", "abcdefgh")); }), HasSubstr("not supported"));
  EXPECT_THAT(refusal([] { read_text(npy("<f4", "1, 1", "\xff\xff\xff\x7f")); }), HasSubstr("entry 0 is nan"));
  EXPECT_THAT(refusal([] { read_text(npy("<i4", "1, 1", "").substr(0, 40)); }), HasSubstr("ends inside"));
}

}  // namespace
}  // namespace axial::test
