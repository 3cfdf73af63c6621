"""The section of docs/benchmarks.md on the questions after the optimum, from Python."""

import heapq
import itertools
import statistics
import time
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

import axial
import instances
from report import PAGE, publish, table
from workloads import Array

random = np.random.default_rng(instances.SEED)
Row = tuple[str, float, str, float | None]  # the question, Axial's time, and any peer with its time
SAMPLED_BREAKPOINTS = 40


def median_time(call: Callable[[], Any], turns: int = 3) -> tuple[float, Any]:
    times = []
    for _ in range(turns):
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
    return statistics.median(times), result


def whole_costs(*shape: int) -> Array:
    return random.integers(10**6, size=shape)


def distances(rows: int, columns: int) -> Array:
    return np.asarray(cdist(random.random((rows, 2)), random.random((columns, 2))))


def amounts(rows: int, columns: int) -> list[Array]:
    """Whole amounts with equal totals."""
    return [random.multinomial(500 * columns, random.dirichlet(np.full(size, 4.0))) for size in (rows, columns)]


def murty(costs: Array, count: int) -> list[float]:
    """The least costs of assignments, in order. A subproblem keeps only the rows and columns that are not yet fixed."""
    numbers = itertools.count()  # break the ties of the heap
    waiting: list[tuple[float, int, float, Array, Array]] = []

    def add(fixed_cost: float, matrix: Array) -> None:
        try:
            rows, columns = linear_sum_assignment(matrix)
        except ValueError:  # It has no assignment.
            return
        heapq.heappush(waiting, (fixed_cost + matrix[rows, columns].sum(), next(numbers), fixed_cost, matrix, columns))

    add(0, costs.astype(float))
    found: list[float] = []
    while len(found) < count:
        cost, _, fixed_cost, matrix, columns = heapq.heappop(waiting)
        found.append(cost)
        ordered = matrix[:, columns]  # Its pairs are on the diagonal.
        for row in range(len(columns) - 1):
            rest = ordered[row:, row:].copy()
            rest[0, 0] = np.inf
            add(fixed_cost, rest)
            fixed_cost += ordered[row, row]
    return found


def reports() -> Iterator[Row]:
    problems = {
        "whole costs": axial.Problem(amounts(50, 200), whole_costs(50, 200)),
        "distances, float weights": axial.Problem(
            [random.random(50), random.random(200)], distances(50, 200), normalize=True
        ),
        "degenerate": axial.Problem([[4] * 50, [1] * 200], whole_costs(50, 200)),
        "costs below 20": axial.Problem(amounts(50, 200), whole_costs(50, 200) % 20),
    }
    for name, problem in problems.items():
        seconds, _ = median_time(lambda: str(axial.solve(problem).explain()))  # noqa: B023
        yield f"The report of a 50×200, {name}", seconds, "", None


def ranking(name: str, costs: Array, count: int) -> Row:
    seconds, plans = median_time(lambda: axial.best_plans(axial.Problem(None, costs), count))
    question = f"The {count:,} best of a {'×'.join(map(str, costs.shape))}, {name}"
    if costs.ndim > 2:
        return question, seconds, "", None
    theirs, found = median_time(lambda: murty(costs, count))
    if not np.allclose([float(each.objective) for each in plans], found, rtol=1e-12, atol=0):
        raise SystemExit(f"Murty's method has other costs for: {question}")
    return question, seconds, "Murty's method on SciPy", theirs


def swept(name: str, first: tuple[list[Array], Array], last: tuple[list[Array], Array]) -> Row:
    """At t = p / q, the cold solve gets q times the problem, which is whole. Its time is that of a sample."""
    seconds, points = median_time(lambda: axial.sweep(axial.Problem(*first), axial.Problem(*last)).breakpoints)
    cold = []
    for t, optimum in points[:: 1 + len(points) // SAMPLED_BREAKPOINTS]:
        p, q = t.numerator, t.denominator
        marginals, costs = first
        if first[1] is last[1]:
            marginals = [(q - p) * before + p * after for before, after in zip(first[0], last[0])]
        else:
            costs = (q - p) * costs + p * last[1]
        one, answer = median_time(lambda: axial.solve(marginals, costs))  # noqa: B023
        if answer.objective != q * optimum:
            raise SystemExit(f"a cold solve has another optimum in the sweep of {name}")
        cold.append(one)
    question = f"A sweep of a 200×200, {name}: {len(points):,} breakpoints"
    return question, seconds, "A cold solve at each", statistics.mean(cold) * len(points)


def questions() -> Iterator[Row]:
    yield from reports()
    yield ranking("uniform costs", random.random((100, 100)), 1000)
    yield ranking("distances", distances(100, 100), 1000)
    yield ranking("whole costs", whole_costs(15, 15, 15), 100)
    fixed, costs, ones = amounts(200, 200), whole_costs(200, 200), [np.ones(200, int)] * 2
    yield swept("other costs", (fixed, costs), (fixed, whole_costs(200, 200)))
    yield swept("other amounts", (fixed, costs), (amounts(200, 200), costs))
    yield swept("other costs of an assignment", (ones, costs), (ones, whole_costs(200, 200)))


def analysis() -> None:
    rows = [
        [question, f"{ours:.3g}", peer, "" if theirs is None else f"{theirs / ours:.1f}×"]
        for question, ours, peer, theirs in questions()
    ]
    publish(PAGE, "analysis", table(["Question", "Axial", "Peer", "Peer / Axial"], rows))
