"""The examples in the docstrings, the docs and examples/python run."""

import doctest
import inspect
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from run_examples import ROOT, pages, run_page

import axial


def assert_examples_hold(tests):
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    for test in tests:
        runner.run(test)
    assert runner.failures == 0 and runner.tries > 0


def test_docstrings(in_scratch):
    modules = [module for name, module in sys.modules.items() if name.partition(".")[0] == "axial"]
    finder = doctest.DocTestFinder()
    assert_examples_hold(test for module in modules for test in finder.find(module, globs={"axial": axial, "np": np}))


def public_members():
    for module in (axial, axial.ot, axial.batch, axial.bounds, axial.lab):
        for name in module.__all__:
            member = getattr(module, name)
            yield name, member
            if inspect.isclass(member):
                yield from ((f"{name}.{key}", getattr(member, key)) for key in vars(member) if not key.startswith("_"))


def test_the_reference_has_an_example_for_each_function():
    functions = {
        name: member for name, member in public_members() if inspect.isfunction(member) or inspect.ismethod(member)
    }
    assert {"solve", "Plan.flows", "Certificate.from_json"} <= functions.keys()
    assert [name for name, function in functions.items() if ">>>" not in (function.__doc__ or "")] == []


@pytest.mark.parametrize("page", pages(), ids=lambda page: str(page.relative_to(ROOT)))
def test_pages(in_scratch, tmp_path, page):
    (tmp_path / "build").symlink_to(Path(shutil.which("axial")).parent)
    run_page(page)


@pytest.mark.parametrize(
    "text",
    [
        "```console\n$ echo a; echo b\nb\na\n```",
        "```console\n$ false\n```",
        "```pycon\n>>> 1 + 1\n3\n```",
        "```python\nprint(2)\n```\n\n```text\n3\n```",
    ],
)
def test_a_page_with_a_wrong_example_fails(in_scratch, tmp_path, text):
    (tmp_path / "page.md").write_text(text)
    with pytest.raises(AssertionError):
        run_page(tmp_path / "page.md")


@pytest.mark.parametrize(
    ("example", "expected"),
    [
        ("against_pot_and_scipy.py", "POT, stopped after 3 steps: fails on"),
        ("conjecture.py", "the counterexample is 2x2x2"),
        ("distances_on_dask.py", "[0.0, 1.0, 4.0, 9.0]"),
        ("fuzz_on_dask.py", "200 problems passed"),
        ("tracker.py", "1800 right pairs, 0 wrong"),
    ],
)
def test_examples(root, in_scratch, example, expected):
    command = [sys.executable, root / "examples/python" / example]
    assert expected in subprocess.run(command, check=True, capture_output=True, text=True, timeout=200).stdout
