"""The section of docs/benchmarks.md on small calls and on batches, from Python."""

import itertools
import statistics
import time
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from ot.lp.emd_wrap import emd_c
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

import axial
import instances
from report import PAGE, publish, table
from workloads import Array

Transport = tuple[Array, Array, Array]
# A name, the number of problems, and the calls of Axial and of its peer. Each solves them all and gives their optima.
Race = tuple[str, int, Callable[[], Any], Callable[[], Any]]
TURNS = 9
random = np.random.default_rng(instances.SEED)


def distances(rows: int, columns: int, dimension: int) -> Array:
    return np.asarray(cdist(random.random((rows, dimension)), random.random((columns, dimension))))


def weights(size: int) -> Array:
    drawn = random.random(size) + 0.1
    return np.asarray(drawn / drawn.sum())


def transport(rows: int, columns: int, dimension: int) -> Transport:
    return weights(rows), weights(columns), distances(rows, columns, dimension)


def by_pot(problems: list[Transport]) -> list[float]:
    return [emd_c(*problem, 10**9, 1)[1] for problem in problems]


def assignments(name: str, matrices: list[Array], in_one_call: bool = False) -> Race:
    def total(pairs: list[Any]) -> Any:
        return matrices[-1][pairs[-1]].sum()

    def each(solver: Callable[[Array], Any]) -> Any:
        return total([solver(matrix) for matrix in matrices])

    def ours() -> Any:
        return total(axial.batch.linear_sum_assignment(matrices)) if in_one_call else each(axial.linear_sum_assignment)

    return name, len(matrices), ours, lambda: each(linear_sum_assignment)


def transports(name: str, problems: list[Transport], in_one_call: bool = False) -> Race:
    def ours() -> Any:
        return axial.batch.emd2(*zip(*problems)) if in_one_call else [axial.ot.emd2(*problem) for problem in problems]

    return name, len(problems), ours, lambda: by_pot(problems)


def whole_solves(size: int) -> Race:
    costs = [random.integers(1000, size=(size, size)) for _ in range(200)]
    amounts = random.integers(1, 100, size)
    as_floats = [(amounts.astype(float), amounts[::-1].astype(float), each.astype(float)) for each in costs]
    marginals = [amounts, amounts[::-1].copy()]
    return (
        f"`solve`, whole numbers, {size}×{size}",
        len(costs),
        lambda: float([axial.solve(marginals, each) for each in costs][-1].objective),
        lambda: by_pot(as_floats)[-1],
    )


def races() -> Iterator[Race]:
    for rows, columns in (5, 5), (20, 20), (100, 7), (100, 100), (300, 300):
        matrices = [distances(rows, columns, 4) for _ in range(10 + 4000 // rows)]
        yield assignments(f"`linear_sum_assignment`, {rows}×{columns}", matrices)
    tenths = [random.integers(10, size=(50, 50)) / 10 for _ in range(100)]
    yield assignments("`linear_sum_assignment`, 50×50 in tenths", tenths)
    for size in 10, 30, 100, 300:
        yield transports(f"`emd2`, {size}×{size}", [transport(size, size, 2) for _ in range(3000 // size)])
    yield whole_solves(10)
    yield assignments("`batch.linear_sum_assignment`, 100×7", [distances(100, 7, 4) for _ in range(3000)], True)
    yield transports(
        "`batch.emd2`, 10 to 50 on a side",
        [transport(rows, columns, 50) for rows, columns in random.integers(10, 51, (1000, 2))],
        True,
    )
    histograms, costs = [weights(40) for _ in range(60)], distances(40, 40, 2)
    pairs = [(a, b, costs) for a, b in itertools.product(histograms, repeat=2)]
    yield (
        "`batch.pairwise_emd2`, 40×40",
        len(pairs),
        lambda: axial.batch.pairwise_emd2(histograms, costs).ravel(),
        lambda: by_pot(pairs),
    )


def timed(call: Callable[[], Any]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def calls() -> None:
    rows = []
    for name, count, our_call, their_call in races():
        if not np.allclose(our_call(), their_call(), rtol=1e-9, atol=0):
            raise SystemExit(f"the peer has another optimum on {name}")
        turns = [(timed(our_call), timed(their_call)) for _ in range(TURNS)]
        ours, theirs = (1e6 * statistics.median(side) / count for side in zip(*turns))
        rows.append([name, f"{ours:,.1f}", f"{theirs:,.1f}", f"{theirs / ours:.2g}×"])
    publish(PAGE, "calls", table(["Call", "Axial, µs", "Peer, µs", "Peer / Axial"], rows))
