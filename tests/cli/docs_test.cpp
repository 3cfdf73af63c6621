#include "support.hpp"

namespace axial::test {
namespace {

TEST(Docs, HelpExamplesRun) {
  const Scratch scratch;
  EXPECT_EQ(scratch.succeed("axial --version"), "axial " + std::string(version()) + "\n");
  for (const std::string command : {"solve", "explain", "sweep", "certify", "distance", "barycenter", "check",
                                    "theorems", "vertices", "fuzz", "generate", "export", "plot"}) {
    const std::string help = scratch.succeed("axial " + command + " --help");
    ASSERT_THAT(help, HasSubstr("Examples:\n"));
    scratch.succeed("set -e\n" + help.substr(help.find("Examples:\n") + 10));
  }
}

TEST(Docs, BashCompletesFromTheHelp) {
  const Scratch scratch;
  scratch.write("complete", "source '" + (source_dir() / "completion/axial").string() + R"('
    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    _axial axial "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}")");
  EXPECT_EQ(scratch.succeed("bash ./complete axial ex"), "explain export\n");
  EXPECT_EQ(scratch.succeed("bash ./complete axial solve --out"), "--output\n");
  EXPECT_EQ(scratch.succeed("bash ./complete axial solve --method ''"), "auto paper guided\n");
  EXPECT_EQ(scratch.succeed("bash ./complete axial solve --plan ''"), "\n");
}

// The package tests build and run those files.
TEST(Docs, ShowTheLibraryExampleAsItIs) {
  for (const std::string page : {"README.md", "docs/library.md"}) {
    EXPECT_THAT(file_text(source_dir() / page), HasSubstr(file_text(source_dir() / "examples/library/main.cpp")));
  }
  const std::string laboratory = file_text(source_dir() / "docs/laboratory.md");
  EXPECT_THAT(laboratory, HasSubstr(file_text(source_dir() / "examples/library/conjecture.cpp")));
}

}  // namespace
}  // namespace axial::test
