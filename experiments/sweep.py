"""Looks for cliffs: runs that take ten times as long as is usual for their shape. Arguments name the families to run.

All shapes have about 250,000 cells. Each kind of workloads.py gets a third of the pairs of cost type and marginals on
each shape, another third on the next. The families of `axial generate` are read as JSON.
"""
import itertools
import statistics
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

import instances
import workloads
from solvers import solve_command, timed
from workloads import Array, Random

LIMIT = 10
SHAPES = [[500, 500], [25000, 10], [10, 25000], [3, 40000], [64] * 3, [2000, 12, 10], [10, 12, 2000], [289, 289, 3],
          [22] * 4, [12] * 5, [4] * 9]
FAMILIES = ["random", "assignment", "barycenter", "euler", "coulomb", "monge", "planted", "ties", "zero-marginals",
            "long-numbers", "forbidden", "multistage", "ring", "star", "euler-flow", "surplus", "ranges", "partial",
            "capacities", "depots"]


def levels(count: int) -> Callable[[Array], Array]:
    return lambda costs: np.round(costs / np.abs(costs).max() * count).astype(np.int32)


TYPES: dict[str, Callable[[Array], Array]] = {
    "float64": lambda costs: costs.astype(np.float64), "float32": lambda costs: costs.astype(np.float32),
    "whole": levels(10**6), "coarse": levels(30)}
MARGINALS: dict[str, Callable[[Random, int], Array]] = {
    "even": lambda random, size: np.ones(size), "uneven": lambda random, size: random.rand(size),
    "steep": lambda random, size: 10**random.uniform(-40, 0, size)}


def cases(shape: list[int], turn: int) -> Iterator[tuple[str, Path]]:
    text = "x".join(map(str, shape))
    chosen = sys.argv[1:] or [*workloads.KINDS, *FAMILIES]
    for number, (kind, make) in enumerate(workloads.KINDS.items()):
        is_square = len(set(shape)) == 1
        if kind not in chosen or (kind in ("coulomb", "image") and not is_square):
            continue
        if kind == "image" and round(shape[0]**0.5)**2 != shape[0]:
            continue
        random = Random(instances.SEED)
        costs = make(random, shape)[1]
        for (row, cost_type), (column, marginal) in itertools.product(enumerate(TYPES), enumerate(MARGINALS)):
            if (row + column + number + turn) % 3 == 0:
                weights = [MARGINALS[marginal](random, size) for size in shape]
                file = workloads.save("sweep", weights, TYPES[cost_type](costs))
                yield f"{kind}-{text}, {cost_type}, {marginal}", file
    for family in FAMILIES:
        try:
            if family in chosen:
                yield f"{family}-{text}", instances.as_json(family, text)
        except subprocess.CalledProcessError:
            pass  # the family has no instance of this shape, and has said why


def seconds_for(file: Path) -> float:
    try:
        return timed(solve_command(file, []), LIMIT)[0]
    except subprocess.CalledProcessError as error:
        if error.returncode not in (2, 3):  # past a limit, or infeasible
            raise
        print(f"  {file.name}: {error.stderr.strip() or 'infeasible'}")
        return 0


def main() -> None:
    instances.FOLDER.mkdir(exist_ok=True)
    for turn, shape in enumerate(SHAPES):
        times = {name: seconds_for(file) for name, file in cases(shape, turn)}
        if not times:
            continue
        usual = statistics.median(times.values())
        print(f"{'x'.join(map(str, shape))}: {len(times)} runs, median {usual:.2f} s, most {max(times.values()):.2f} s")
        for name, seconds in times.items():
            if seconds > 10 * usual or seconds >= LIMIT:
                print(f"  {name}: {'> ' * (seconds >= LIMIT)}{seconds:.1f} s", flush=True)


if __name__ == "__main__":
    main()
