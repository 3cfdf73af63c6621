"""The sections of docs/benchmarks.md on outcomes, on the value at risk, and on electrons."""

import itertools
import math
import subprocess
import time
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, TypeVar

import numpy as np
from scipy import sparse, stats
from scipy.optimize import linprog

import axial
import instances
from report import BUILD, PAGE, publish, table
from workloads import Array

Result = TypeVar("Result")
PEER_SECONDS = 60
PROVED_SECONDS = 20
LEVEL = 0.99


def clocked(work: Callable[..., Result], *arguments: Any, **keywords: Any) -> tuple[float, Result]:
    start = time.perf_counter()
    result = work(*arguments, **keywords)
    return time.perf_counter() - start, result


def small_problems() -> Iterator[tuple[str, dict[str, Any]]]:
    """For experiments/ablation.py: one problem for each engine, oracle and start that takes many axes."""
    values = np.random.default_rng(instances.SEED).gamma(2, 8, (6, 50)).round().astype(int).tolist()
    tail = {"of": "sum", "values": values, "costs": [0] * 140 + [-1]}
    yield "tail", {"marginals": [[1] * 50] * 6, "outcome": tail}
    yield "tail-with-ranges", {"marginals": [{"max": [1] * 50}] * 6, "total": 45, "outcome": tail}
    maximum = {"of": "max", "values": values * 3, "costs": -np.arange(100)}
    yield "maximum", {"marginals": [[1] * 50] * 18, "outcome": maximum}
    repulsion = 1 / np.hypot(np.arange(25)[:, None] - np.arange(25), 0.5)
    terms = [{"axes": pair, "costs": repulsion} for pair in itertools.combinations(range(5), 2)]
    yield "electrons", {"marginals": [[1] * 25] * 5, "cost_terms": terms}


def flow_by_highs(values: Array, costs: Array, join: np.ufunc) -> tuple[float, float | None]:
    """The least mean cost, as a flow of 1 through the nodes (axis, outcome so far). It is None at the time limit."""
    axes, size = values.shape
    reached, first_node, entries, arcs = np.zeros(1, int), axes * size, [], 0
    for axis, own in enumerate(values):
        ends = np.minimum(join(reached[:, None], own), len(costs) - 1).ravel()
        numbers = arcs + np.arange(len(ends))
        next_reached, places = np.unique(ends, return_inverse=True)
        entries.append((axis * size + (numbers - arcs) % size, numbers, 1))
        entries.append((first_node + (numbers - arcs) // size, numbers, 1))
        first_node, arcs, reached = first_node + len(reached), arcs + len(ends), next_reached
        if axis + 1 < axes:
            entries.append((first_node + places, numbers, -1))
    rows, columns = (np.concatenate([entry[side] for entry in entries]) for side in (0, 1))
    signs = np.concatenate([np.full(len(own), sign) for own, _, sign in entries])
    sums = np.concatenate([np.full(axes * size, 1 / size), [1], np.zeros(first_node - axes * size - 1)])
    objective = np.concatenate([np.zeros(arcs - len(ends)), costs[ends]])
    matrix = sparse.csc_array((signs, (rows, columns)))
    seconds, result = clocked(
        linprog, objective, A_eq=matrix, b_eq=sums, method="highs-ipm", options={"time_limit": PEER_SECONDS}
    )
    return seconds, result.fun if result.success else None


def outcomes() -> None:
    random = np.random.default_rng(instances.SEED)
    rows = []
    for name, axes, size in [
        ("The greatest tail probability", 10, 50),
        ("The greatest tail probability", 20, 50),
        ("The least variance", 10, 50),
        ("The greatest expected maximum", 40, 100),
        ("Random costs", 8, 30),
    ]:
        values = random.gamma(2, 8, (axes, size)).round().astype(int)
        sums = np.arange(values.max(axis=1).sum() + 1)
        of, costs = {
            "The greatest tail probability": ("sum", -1 * (sums[: 24 * axes + 1] == 24 * axes)),
            "The least variance": ("sum", sums**2),
            "The greatest expected maximum": ("max", -sums[: values.max() + 1]),
            "Random costs": ("sum", random.integers(0, 100, len(sums))),
        }[name]
        ours, answer = clocked(axial.solve, outcome={"of": of, "values": values, "costs": costs}, normalize=True)
        theirs, optimum = flow_by_highs(values, costs, np.add if of == "sum" else np.maximum)
        if optimum is not None and not math.isclose(optimum, answer.objective, rel_tol=1e-6, abs_tol=1e-7):
            raise SystemExit(f"the optima differ for {name}")
        cut = "> " if optimum is None else ""
        rows.append([name, f"{axes} of {size}", f"{ours:.2g}", f"{cut}{theirs:.3g}", f"{cut}{theirs / ours:.0f}×"])
    publish(PAGE, "outcomes", table(["Costs", "Axes", "Axial", "HiGHS", "HiGHS / Axial"], rows))


def rearranged_floor(columns: Array) -> float:
    """The rearrangement algorithm in floating point: the least row sum, once a sweep no longer raises it."""
    matrix = np.random.default_rng(instances.SEED).permuted(columns, axis=1)
    floor = -math.inf
    while (sums := matrix.sum(axis=0)).min() > floor + 1e-9:
        floor = sums.min()
        for column, rising in zip(matrix, columns):
            sums -= column
            column[np.argsort(-sums)] = rising
            sums += column
    return float(floor)


def rearrangement_range(risks: list[Any], rows: int = 2**14) -> tuple[float, float]:
    """From the quantiles at the lower and at the upper ends of the rows. The last row takes its middle."""
    steps = np.arange(rows), np.minimum(np.arange(rows) + 1, rows - 0.5)
    low, high = (rearranged_floor(np.array([r.isf((1 - LEVEL) * (1 - own / rows)) for r in risks])) for own in steps)
    return low, high


def value_at_risk() -> None:
    different = [
        *(stats.lomax(2 + k / 5) for k in range(7)),
        *(stats.lognorm(0.4 + k / 10, scale=3) for k in range(7)),
        *(stats.gamma(1 + k / 2, scale=2) for k in range(6)),
    ]
    cases = [(f"{d} Pareto", [stats.lomax(2)] * d, 2 * math.sqrt(d * (d - 1) / (1 - LEVEL)) - d) for d in (8, 56)]
    rows = []
    for name, risks, known in [*cases, ("20 different", different, None)]:
        ours, bound = clocked(axial.bounds.value_at_risk, risks, LEVEL)
        low, high = float(bound.low or 0), float(bound.high or math.inf)
        if known is not None and not low <= known <= high:
            raise SystemExit(f"the interval for {name} misses the known value")
        theirs, (their_low, their_high) = clocked(rearrangement_range, risks)
        interval = f"{math.floor(100 * low) / 100:.2f} to {math.ceil(100 * high) / 100:.2f}"
        ours_cells = [interval, f"{high / low - 1:.2%}", f"{ours:.2g}"]
        their_cells = [f"{their_low:.2f} to {their_high:.2f}", f"{theirs:.2g}"]
        rows.append([name, f"{known:.2f}" if known else "", *ours_cells, *their_cells])
    header = ["Risks", "Known value", "Axial's proved interval", "Width", "Time", "Rearrangement", "Its time"]
    publish(PAGE, "value_at_risk", table(header, rows))


def seidl_cost(problem: axial.Problem) -> Fraction:
    """Seidl's plan puts the electrons at the quantiles u, u + 1/N, u + 2/N and so on, for a uniform u below 1/N."""
    count = len(problem.shape)
    ends = list(itertools.accumulate(problem.marginals[0]))
    breaks = sorted({Fraction(0), Fraction(1, count), *(end % Fraction(1, count) for end in ends)})
    cost = Fraction(0)
    for start, stop in itertools.pairwise(breaks):
        cell = [sum(end <= start + Fraction(k, count) for end in ends) for k in range(count)]
        cost += count * (stop - start) * (problem.cost(cell) or 0)
    return cost


def proved_time(answer: axial.Solution) -> str:
    """How long the proved checker takes to accept the answer."""
    files = instances.FOLDER / "electrons.json", instances.FOLDER / "electrons-certificate.json"
    answer.problem.save(files[0])
    answer.save(files[1])
    command = [BUILD / "axial-verified", *files]
    try:
        seconds, _ = clocked(subprocess.run, command, check=True, capture_output=True, timeout=PROVED_SECONDS)
    except subprocess.TimeoutExpired:
        return f"> {PROVED_SECONDS}"
    return f"{seconds:.2g}"


def electrons() -> None:
    places = np.arange(40)
    density = np.exp(-(((places - 19.5) / 16) ** 2))
    rows = []
    for count, softening in [(6, 0.5), (8, 0.5), (10, 0.5), (12, 0.5), (14, 0.5), (8, 3), (10, 3), (8, 10)]:
        repulsion = 1 / np.hypot(places[:, None] - places, softening)
        terms = dict.fromkeys(itertools.combinations(range(count), 2), repulsion)
        problem = axial.Problem([density] * count, cost_terms=terms, normalize=True)
        ours, answer = clocked(axial.solve, problem)
        excess = seidl_cost(problem) / answer.objective - 1
        seidl = "Optimal" if excess == 0 else f"{float(excess):.2%} above"
        rows.append([count, softening, f"{float(answer.objective):.6f}", f"{ours:.2g}", proved_time(answer), seidl])
    header = ["Electrons", "Softening", "Optimum", "Axial", "The proved checker", "Seidl's plan"]
    publish(PAGE, "electrons", table(header, rows))
