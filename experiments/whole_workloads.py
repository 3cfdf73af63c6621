"""Problems in whole numbers. A name is a kind and a shape, such as wide-30x30x30."""
import itertools
import re

import numpy as np

import wider_workloads
import workloads
from instances import SEED, outside_data
from wider_workloads import Instance
from workloads import Array, Random

INTEGER = ["wide-26x26x26", "wide-30x30x30", "triangle-33x33x33", "pairs-25x25x25", "wide-12x12x12x12",
           "pairs-7x7x7x7x7", "freight-20x20x20", "gated-1000x1000x1000x1000"]


def wide(random: Random, shape: list[int]) -> Instance:
    """Independent costs that seldom tie."""
    return {"marginals": workloads.even(shape), "costs": random.randint(0, 10**6, shape)}


def triangle(random: Random, shape: list[int]) -> Instance:
    """The rounded distances between points in a square."""
    points = [random.randint(0, 100, (size, 2)) for size in shape]
    costs = workloads.on_pairs(points, lambda way: np.round(workloads.squared(way)**0.5).astype(np.int64))
    return {"marginals": workloads.even(shape), "costs": costs}


def pairs(random: Random, shape: list[int]) -> Instance:
    """An independent cost for each pair of indices."""
    costs: Array = np.zeros(shape, np.int64)
    for pair in itertools.combinations(range(len(shape)), 2):
        costs += random.randint(0, 100, [size if axis in pair else 1 for axis, size in enumerate(shape)])
    return {"marginals": workloads.even(shape), "costs": costs}


def freight(random: Random, shape: list[int]) -> Instance:
    """Uneven loads, of about 100 for each index."""
    loads = [1 + random.multinomial(100 * max(shape) - size, random.dirichlet([1] * size)) for size in shape]
    return {"marginals": loads, "costs": random.randint(1, 1000, shape)}


KINDS = {kind.__name__: kind for kind in (wide, triangle, pairs, freight)}


def make(name: str) -> Instance:
    kind, shape = name.split("-")
    if kind not in KINDS:
        return {**wider_workloads.plain(name), "integer": True}
    return {**KINDS[kind](Random(SEED), [int(size) for size in shape.split("x")]), "integer": True}


def balas_saltzman() -> dict[str, Instance]:
    """Those of 20 indices an axis or more."""
    folder = outside_data("balas-saltzman")
    found = {}
    for file in sorted(folder.glob("balas-n*.txt")) if folder else []:
        size = int(re.findall(r"\d+", file.name)[0])
        if size >= 20:
            costs = np.loadtxt(file, np.int64).reshape(size, size, size)
            found[file.stem] = {"marginals": workloads.even([size] * 3), "costs": costs, "integer": True}
    return found
