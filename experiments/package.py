"""The sections of docs/benchmarks.md that call the Python package: beside POT, and with a warm start."""

import statistics
import time
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np
import ot

import axial
import instances
import workloads
from report import PAGE, publish, table
from solvers import summary
from workloads import Array

Transport = tuple[Array, Array, Array]
RELATED = [
    "weighted-2000x2000",
    "uniform-2000x2000",
    "weighted-5000x200",
    "weighted-100x100x100",
    "uniform-100x100x100",
]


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


def solve_time(keywords: dict[str, Any]) -> tuple[float, Fraction]:
    """The median time of 7 solves, and their optimum."""
    times = []
    for _ in range(7):
        start = time.perf_counter()
        optimum = axial.solve(**keywords).objective
        times.append(time.perf_counter() - start)
    return statistics.median(times), optimum


def warm() -> None:
    rows = []
    for name in RELATED:
        kind, text = name.split("-")
        marginals, costs = workloads.KINDS[kind](workloads.Random(instances.SEED), list(map(int, text.split("x"))))
        problem: dict[str, Any] = {"marginals": marginals, "costs": costs, "normalize": True}
        earlier = axial.solve(**problem)
        dearer = costs.copy()
        dearer[tuple(earlier.plan.cells[np.linspace(0, len(earlier.plan) - 1, 5).astype(int)].T)] = costs.max()
        heavier = marginals[0].copy()
        heavier[0] *= 2
        noise = np.random.default_rng(instances.SEED).uniform(0.99, 1.01, costs.shape)
        other_costs = workloads.KINDS[kind](workloads.Random(instances.SEED + 1), list(costs.shape))[1]
        changes: list[dict[str, Any]] = [
            {"costs": dearer},
            {"marginals": [heavier, *marginals[1:]]},
            {"costs": costs * noise},
            {"costs": other_costs},
        ]
        gains = []
        for change in changes:
            cold, optimum = solve_time(problem | change)
            seconds, same = solve_time(problem | change | {"start": earlier})
            if same != optimum:
                raise SystemExit(f"a start has changed the optimum of {name}")
            gains.append(f"{cold / seconds:.1f}×")
        rows.append([name, f"{solve_time(problem)[0]:.3g}", *gains])
    header = ["Instance", "From cold", "Five costs", "One amount", "All costs", "Other costs"]
    publish(PAGE, "warm", table(header, rows))
