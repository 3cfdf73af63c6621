"""Makes the C++ reference, with one page for each public header.

Doxygen reads the declarations and their comments. The examples are the tests in examples/reference, in the file that
has the header's name. Each function links to the first of them that calls it, and it is an error if none does.
"""

import itertools
import re
import subprocess
import tempfile
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element, parse

ROOT = Path(__file__).resolve().parent.parent
HEADERS = sorted(header for header in (ROOT / "include/axial").iterdir() if header.name != "axial.hpp")
# The language calls these: for `a == b`, for structured bindings, and to make an exception that the library throws.
NOT_CALLED_BY_NAME = ("operator==", "get", "StoppedSearch")
DOXYGEN_SETTINGS = {
    "GENERATE_XML": "YES",
    "GENERATE_HTML": "NO",
    "GENERATE_LATEX": "NO",
    "EXTRACT_ALL": "YES",
    "QUIET": "YES",
    "WARN_LOGFILE": "warnings.txt",  # It warns of std::tuple_size and the like, whose headers it does not read.
    "MARKDOWN_SUPPORT": "NO",  # The comments reach MkDocs as they are, which reads their Markdown.
    "AUTOLINK_SUPPORT": "NO",
}


class Example(NamedTuple):
    title: str
    code: str


def examples_of(header: Path) -> list[Example]:
    """Each test gives its body, and the comment above it gives its title."""
    source = (ROOT / "examples/reference" / f"{header.stem}.cpp").read_text()
    tests = re.findall(r"^// ([^\n]+)\nTEST\([^\n]+?\) \{( [^\n]+ |\n.*?\n)\}$", source, re.MULTILINE | re.DOTALL)
    return [Example(title, textwrap.dedent(body).strip()) for title, body in tests]


def text_of(element: Element, tag: str) -> str:
    child = element.find(tag)
    return "" if child is None else " ".join("".join(child.itertext()).split())


def paragraphs_of(element: Element) -> list[str]:
    found = [*element.findall("briefdescription/para"), *element.findall("detaileddescription/para")]
    return [text_of(paragraph, ".").replace("*", r"\*") for paragraph in found]


def place_of(element: Element) -> tuple[str, int]:
    location = element.findall("location")[0]
    return Path(location.attrib["file"]).name, int(location.attrib["line"])


def declaration_of(member: Element) -> str:
    """The declaration as the header has it, up to its body."""
    name, line = place_of(member)
    source = "".join((ROOT / "include/axial" / name).read_text().splitlines(keepends=True)[line - 1 :])
    declaration = source.partition(";")[0]
    if member.attrib["kind"] == "function":
        declaration = re.sub(r"(\)| const) \{ ?\s.*", r"\1", declaration, flags=re.DOTALL)
    return textwrap.dedent(declaration) + ";"


def by_name(declarations: list[Element]) -> list[tuple[str, list[Element]]]:
    """Joins the overloads of a function, which follow each other."""
    groups = itertools.groupby(declarations, lambda one: text_of(one, "name") or text_of(one, "compoundname"))
    return [(name, list(overloads)) for name, overloads in groups]


def bullets(items: list[tuple[str, Element]]) -> str:
    return "\n".join(": ".join([f"- `{code}`", *paragraphs_of(element)]) for code, element in items)


class Page:
    def __init__(self, header: Path) -> None:
        self.header = header
        self.examples = examples_of(header)

    def example_link(self, function: str) -> str:
        for number, example in enumerate(self.examples, 1):
            if re.search(rf"\b{function}( \w+)?\(", re.sub("//.*", "", example.code)):
                return f"Example: [{example.title}](#example-{number})"
        raise RuntimeError(f"no example in examples/reference/{self.header.stem}.cpp calls {function}")

    def member(self, overloads: list[Element], level: str) -> Iterator[str]:
        first = overloads[0]
        yield f"{level} `{text_of(first, 'qualifiedname').removeprefix('axial::')}`"
        for member in overloads:
            if member.attrib["kind"] != "enum":
                yield f"```cpp\n{declaration_of(member)}\n```"
            yield from paragraphs_of(member)
            yield bullets([(text_of(value, "name"), value) for value in member.findall("enumvalue")])
        if first.attrib["kind"] == "function":
            yield self.example_link(text_of(first, "name"))

    def compound(self, compound: Element) -> Iterator[str]:
        name = text_of(compound, "compoundname").removeprefix("axial::")
        yield f"## `{name}`"
        yield from paragraphs_of(compound)
        for base in compound.findall("basecompoundref"):
            yield f"It derives from `{base.text}`."
        members = sorted(compound.findall("sectiondef/memberdef[@prot='public']"), key=place_of)
        fields = [member for member in members if member.attrib["kind"] == "variable"]
        yield bullets([(" ".join(declaration_of(field).split()).rstrip(";"), field) for field in fields])
        for own_name, overloads in by_name([member for member in members if member not in fields]):
            if own_name not in NOT_CALLED_BY_NAME:
                yield from self.member(overloads, "###")

    def blocks(self, declarations: list[Element]) -> Iterator[str]:
        yield f"# {self.header.name}"
        opening = self.header.read_text().partition("#pragma once")[0]
        yield re.sub(r"^// ?", "", opening.replace("//   ", "//     "), flags=re.MULTILINE)
        for _, overloads in by_name(declarations):
            yield from (
                self.compound(overloads[0]) if overloads[0].tag == "compounddef" else self.member(overloads, "##")
            )
        yield "## Examples\n\nThese run as tests, in which `EXPECT_EQ(a, b)` of GoogleTest confirms that a equals b."
        for number, example in enumerate(self.examples, 1):
            yield f"### {example.title} {{#example-{number}}}\n\n```cpp\n{example.code}\n```"


def all_declarations() -> list[Element]:
    """The classes and the members of namespaces, in the order of their files and lines."""
    with tempfile.TemporaryDirectory() as folder:
        for header in HEADERS:  # In a comment, Doxygen would take "::" for a link, and drop it.
            escaped = re.sub("///.*", lambda comment: comment[0].replace("::", r"\::"), header.read_text())
            Path(folder, header.name).write_text(escaped)
        settings = "".join(f"{key} = {value}\n" for key, value in DOXYGEN_SETTINGS.items())
        subprocess.run(["doxygen", "-"], input=settings, text=True, cwd=folder, check=True)
        compounds = [
            found for file in Path(folder).glob("xml/*axial*.xml") for found in parse(file).iter("compounddef")
        ]
    declarations: list[Element] = []
    for compound in compounds:
        if text_of(compound, "compoundname").partition("::")[0] != "axial":
            continue
        if compound.attrib["kind"] == "namespace":
            declarations += compound.findall("sectiondef/memberdef")
        else:
            declarations.append(compound)
    return sorted(declarations, key=place_of)


def pages() -> dict[str, str]:
    """The Markdown of each page, by the name of its header."""
    declarations = all_declarations()

    def page(header: Path) -> str:
        own = [declaration for declaration in declarations if place_of(declaration)[0] == header.name]
        text = "\n\n".join(filter(None, Page(header).blocks(own))) + "\n"
        return re.sub(r"docs/\w+\.md", r"[\g<0>](../../\g<0>)", text)

    return {header.stem: page(header) for header in HEADERS}
