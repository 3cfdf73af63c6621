"""Gathers the site's pages for MkDocs.

The pages keep the places that they have in the checkout, so that one link works both there and on the site. Each source
file or folder that a page links to gets a page that shows it. The reference is made from the sources and from `--help`.
"""

import re
import subprocess
from pathlib import Path
from typing import Any

import cpp_reference
from mkdocs.structure.files import File, InclusionLevel

ROOT = Path(__file__).resolve().parent.parent
KATEX = Path("/usr/share/javascript/katex")
LINK = re.compile(r"(?<=\]\()(?!\w+:)[^)#\s]+")
SHOWN_AS_THEY_ARE = (".md", ".svg", ".png", ".xlsx")
LANGUAGES = {".v": "coq", ".hpp": "cpp", ".cff": "yaml", ".csv": "text", ".txt": "text"}


def fenced(text: str, language: str) -> str:
    return f"````{language}\n{text.rstrip()}\n````\n"


def listing(source: Path) -> str:
    if source.is_dir():
        return "\n".join(f"## {file.name}\n\n{listing(file)}" for file in sorted(source.iterdir()))
    return fenced(source.read_text(), LANGUAGES.get(source.suffix, source.suffix[1:] or "text"))


def python_reference() -> str:
    modules = ["axial", "axial.ot", "axial.batch", "axial.bounds", "axial.lab"]
    opening = "# Python reference\n\nThe examples assume `import axial` and `import numpy as np`.\n"
    return opening + "".join(f"\n::: {module}\n" for module in modules)


def command_reference() -> str:
    def help_of(*words: str) -> str:
        return subprocess.check_output(["axial", *words, "--help"], text=True)

    names = re.findall(r"^  ([a-z]+) ", help_of().partition("Subcommands:")[2], re.MULTILINE)
    if not names:
        raise RuntimeError("axial --help lists no subcommands")
    sections = (f"\n## {name}\n\n{fenced(help_of(name), 'text')}" for name in names)
    return "# The command\n\n" + fenced(help_of(), "text") + "".join(sections)


def is_source(target: Path) -> bool:
    return target.exists() and target.suffix not in SHOWN_AS_THEY_ARE


def on_files(files: Any, config: Any) -> None:
    def add(name: str | Path, **keys: Any) -> None:
        files.append(File.generated(config, str(name), **keys))

    pages = [*ROOT.glob("docs/**/*.md"), *(ROOT / name for name in ("README.md", "CHANGELOG.md", "CONTRIBUTING.md"))]
    pages.append(ROOT / "proofs/README.md")
    for file in [*pages, *ROOT.glob("docs/images/*"), *ROOT.glob("examples/*.xlsx")]:
        add(file.relative_to(ROOT), abs_src_path=str(file))
    targets = {(page.parent / link).resolve() for page in pages for link in LINK.findall(page.read_text())}
    for source in filter(is_source, targets - set(cpp_reference.HEADERS)):
        name = source.relative_to(ROOT)
        add(f"{name}.md", content=f"# {name}\n\n{listing(source)}", inclusion=InclusionLevel.NOT_IN_NAV)
    add("reference/python.md", content=python_reference())
    add("reference/command.md", content=command_reference())
    for header, content in cpp_reference.pages().items():
        add(f"reference/cpp/{header}.md", content=content)
    for file in [KATEX / "katex.min.js", KATEX / "katex.min.css", *KATEX.glob("fonts/*.woff2")]:
        add("katex" / file.relative_to(KATEX), abs_src_path=str(file))


def on_page_markdown(markdown: str, page: Any, **_: Any) -> str:
    """Turns each link to a source into one to the page that shows it, which for a public header is its reference."""
    if page.file.abs_src_path is None:
        return markdown
    folder = Path(page.file.abs_src_path).parent

    def on_site(link: str) -> str:
        if (folder / link).resolve() in cpp_reference.HEADERS:
            return link.replace("include/axial", "reference/cpp").removesuffix(".hpp") + ".md"
        return link + ".md" if is_source(folder / link) else link

    return LINK.sub(lambda link: on_site(link[0]), markdown)
