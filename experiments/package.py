"""The section of docs/performance.md on the Python package: each call beside POT's, in one process."""
import statistics
import time
from collections.abc import Callable

import numpy as np
import ot

import axial
import instances
import workloads
from report import PAGE, publish, table
from solvers import summary
from workloads import Array

Transport = tuple[Array, Array, Array]
SMALL = [(kind, size) for size in (10, 100) for kind in ("gauss", "weighted", "uniform")]


def transport(kind: str, shape: list[int], seed: int) -> Transport:
    (a, b), costs = workloads.KINDS[kind](workloads.Random(seed), shape)
    return a / a.sum(), b / b.sum(), np.ascontiguousarray(costs, dtype=float)


def per_call(solver: Callable[..., float], problems: list[Transport]) -> tuple[float, list[float]]:
    start = time.perf_counter()
    costs = [solver(*problem, numItermax=2**31 - 1) for problem in problems]
    return (time.perf_counter() - start) / len(problems), costs


def side_by_side(problems: list[Transport], repeats: int) -> tuple[float, float]:
    """The medians of our time and POT's, in turns. POT gets fewer turns if it is slow."""
    ours, theirs = [], [per_call(ot.emd2, problems)]
    for _ in range(repeats):
        ours.append(per_call(axial.ot.emd2, problems))
        if theirs[0][0] < 1:
            theirs.append(per_call(ot.emd2, problems))
    if not np.allclose(ours[0][1], theirs[0][1], rtol=1e-7, atol=0):
        raise SystemExit("POT has another optimum")
    return statistics.median(seconds for seconds, _ in ours), statistics.median(seconds for seconds, _ in theirs)


def python() -> None:
    rows, ratios = [], []
    for name in workloads.TWO_AXES:
        kind, text = name.split("-")
        ours, theirs = side_by_side([transport(kind, [int(size) for size in text.split("x")], instances.SEED)], 3)
        ratios.append(theirs / ours)
        rows.append([name, f"{ours:.3g}", f"{theirs:.3g}", f"{theirs / ours:.2g}×"])
    publish(PAGE, "emd2", table(["Instance", "Axial", "POT", "POT / Axial"], rows) + summary(ratios))
    rows = []
    for kind, size in SMALL:
        ours, theirs = side_by_side([transport(kind, [size, size], instances.SEED + k) for k in range(200)], 9)
        rows.append([f"{kind}-{size}x{size}", f"{ours * 1e6:.0f}", f"{theirs * 1e6:.0f}", f"{ours / theirs:.2f}×"])
    publish(PAGE, "calls", table(["Instance", "Axial, µs", "POT, µs", "Axial / POT"], rows))
