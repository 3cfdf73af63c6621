"""The section of docs/benchmarks.md on chains whose lanes have capacities, beside OR-Tools' minimum-cost flow."""

import statistics
import time
from collections.abc import Callable
from itertools import pairwise

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

import axial
import instances
from report import PAGE, publish, table
from workloads import Array

SHAPES = [(20, 30, 500), (100, 200, 5000), (50, 100, 300, 3000), (300,) * 8, (100,) * 16]
Leg = dict[str, Array]


def chain(shape: tuple[int, ...]) -> tuple[list[Array], list[Leg]]:
    """The maxima of all stages but the last, then its demands; and the legs between places in a square."""
    random = np.random.default_rng(instances.SEED)
    demands = random.integers(10, 100, shape[-1])
    maxima = [np.ceil(random.uniform(1, 2, size) * demands.sum() / size).astype(int) for size in shape[:-1]]
    legs = []
    for start, end in pairwise(random.uniform(0, 1000, (size, 2)) for size in shape):
        costs = np.linalg.norm(start[:, None] - end, axis=2).round().astype(int)
        half_a_place = demands.sum() // (2 * max(costs.shape))
        legs.append({"costs": costs, "capacities": random.integers(1, half_a_place + 2, costs.shape)})
    return [*maxima, demands], legs


def by_axial(amounts: list[Array], legs: list[Leg]) -> int:
    marginals = [*({"max": most} for most in amounts[:-1]), amounts[-1]]
    return int(axial.solve(marginals, cost_terms={(k, k + 1): leg for k, leg in enumerate(legs)}).objective)


def by_ortools(amounts: list[Array], legs: list[Leg]) -> int:
    """The node 0 is the source. Goods arrive at a place's odd node, and leave from the even one after it."""
    flow = SimpleMinCostFlow()
    starts = np.cumsum([0, *map(len, amounts)])
    arrivals = [1 + 2 * np.arange(first, last) for first, last in pairwise(starts)]
    for stage, leg in enumerate(legs):
        nodes, most = arrivals[stage], amounts[stage]
        flow.add_arcs_with_capacity_and_unit_cost(nodes * (stage > 0), nodes + 1, most, np.zeros_like(most))
        tails, heads = np.meshgrid(nodes + 1, arrivals[stage + 1], indexing="ij")
        flow.add_arcs_with_capacity_and_unit_cost(*(a.ravel() for a in (tails, heads, leg["capacities"], leg["costs"])))
    flow.set_nodes_supplies(np.append(arrivals[-1], 0), np.append(-amounts[-1], amounts[-1].sum()))
    if flow.solve() != flow.OPTIMAL:
        raise SystemExit("OR-Tools finds no flow")
    return int(flow.optimal_cost())


def median_time(solve: Callable[..., int], shape: tuple[int, ...]) -> tuple[float, int]:
    problem = chain(shape)
    times = []
    for _ in range(5):
        start = time.perf_counter()
        optimum = solve(*problem)
        times.append(time.perf_counter() - start)
    return statistics.median(times), optimum


def stages() -> None:
    rows = []
    for shape in SHAPES:
        (ours, optimum), (theirs, same) = median_time(by_axial, shape), median_time(by_ortools, shape)
        if same != optimum:
            raise SystemExit(f"the optima of {shape} differ")
        name = f"{len(shape)} stages of {shape[0]}" if len(set(shape)) == 1 else "x".join(map(str, shape))
        rows.append([name, f"{ours:.2g}", f"{theirs:.2g}", f"{theirs / ours:.1f}×"])
    publish(PAGE, "stages", table(["Places", "Axial", "OR-Tools", "OR-Tools / Axial"], rows))
