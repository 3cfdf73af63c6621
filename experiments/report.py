"""Puts tables and plots into the docs."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import matplotlib
from cycler import cycler
from matplotlib.figure import Figure

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
PAGE = "benchmarks.md"
COLOURS = ["#4477aa", "#ee6677", "#228833", "#ccbb44", "#66ccee", "#aa3377"]


def table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    lines: list[Sequence[object]] = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def publish(page: str, name: str, text: str) -> None:
    """Replaces what stands between <!-- name --> and <!-- end --> in docs/page."""
    print(text, end="\n\n", flush=True)
    file = ROOT / "docs" / page
    block = re.compile(f"(?<=<!-- {name} -->\n).*?(?=<!-- end -->)", re.DOTALL)
    content, count = block.subn(lambda _: f"\n{text}\n\n", file.read_text(), count=1)
    if count != 1:
        raise SystemExit(f"{file} needs a block named {name}")
    file.write_text(content)


def new_figure(width: float, height: float) -> Any:
    matplotlib.rcParams.update(
        {
            "svg.fonttype": "none",
            "svg.hashsalt": "axial",
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.prop_cycle": cycler(color=COLOURS),
        }
    )
    return Figure(figsize=(width, height), layout="constrained")


def save(figure: Any, name: str) -> None:
    figure.savefig(ROOT / "docs" / "images" / name, metadata={"Date": None, "Creator": None})
