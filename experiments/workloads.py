"""Problems of the kinds that users bring. A name is a kind and a shape, such as gauss-2000x2000."""
import itertools
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from instances import FOLDER, SEED

Array = Any
Random = np.random.RandomState
Made = tuple[list[Array], Array]  # weights and costs

TWO_AXES = ["gauss-2000x2000", "weighted-2000x2000", "line-2000x2000", "absolute-2000x2000", "product-1000x1000",
            "histogram-1000x1000", "uniform-4000x4000", "image-4096x4096", "weighted-20000x200", "weighted-40000x10",
            "weighted-10x40000"]
MANY_AXES = ["gauss-100x100x100", "weighted-100x100x100", "absolute-100x100x100", "product-100x100x100",
             "histogram-100x100x100", "coulomb-100x100x100", "weighted-8000x12x10", "weighted-10x12x8000"]


def even(shape: list[int]) -> list[Array]:
    return [np.ones(size, dtype=np.int64) for size in shape]


def on_pairs(points: list[Array], cost: Callable[[Array], Array]) -> Array:
    """Sums the cost of the difference between two points over all pairs of axes."""
    total: Array = 0
    for first, second in itertools.combinations(range(len(points)), 2):
        table = cost(points[first][:, None] - points[second])
        total = total + np.expand_dims(table, [k for k in range(len(points)) if k not in (first, second)])
    return total


def squared(difference: Array) -> Array:
    return (difference**2).sum(-1)


def gauss(random: Random, shape: list[int]) -> Made:
    clouds = [random.randn(size, 2) * random.uniform(0.5, 2, 2) + random.randn(2) for size in shape]
    return even(shape), on_pairs(clouds, squared)


def weighted(random: Random, shape: list[int]) -> Made:
    costs = gauss(random, shape)[1]
    return [random.rand(size) + 0.01 for size in shape], costs


def line(random: Random, shape: list[int]) -> Made:
    return even(shape), on_pairs([random.randn(size) for size in shape], np.square)


def absolute(random: Random, shape: list[int]) -> Made:
    return even(shape), on_pairs([random.randn(size) + axis for axis, size in enumerate(shape)], np.abs)


def product(random: Random, shape: list[int]) -> Made:
    costs = np.array(1)
    for size in shape:
        costs = np.multiply.outer(costs, random.permutation(size) + 1)
    return even(shape), costs


def histogram(random: Random, shape: list[int]) -> Made:
    grids = [np.linspace(0, 1, size) for size in shape]
    bells = [np.exp(-((grid - random.uniform(0.2, 0.8)) / random.uniform(0.05, 0.1))**2 / 2) for grid in grids]
    return bells, on_pairs(grids, np.square)


def uniform(random: Random, shape: list[int]) -> Made:
    return even(shape), random.rand(*shape)


def image(random: Random, shape: list[int]) -> Made:
    side = round(shape[0]**0.5)
    pixels = np.stack(np.divmod(np.arange(side * side), side), 1)
    blobs = [np.exp(-40 * squared(pixels[:, None] / side - random.rand(6, 2))).sum(1) for _ in shape]
    return [(1 + 1000 * blob).astype(np.int64) for blob in blobs], on_pairs([pixels] * len(shape), squared)


def coulomb(random: Random, shape: list[int]) -> Made:
    grid = np.linspace(-3, 3, shape[0])
    density = np.exp(-(grid / random.uniform(1, 2))**2)
    return [density] * len(shape), on_pairs([grid] * len(shape), lambda way: (way**2 + 1e-4)**-0.5)


KINDS = {kind.__name__: kind for kind in (gauss, weighted, line, absolute, product, histogram, uniform, image, coulomb)}


def write(name: str, seed: int = SEED) -> Path:
    kind, shape = name.split("-")
    return save(name, *KINDS[kind](Random(seed), [int(size) for size in shape.split("x")]))


def save(name: str, weights: list[Array], costs: Array) -> Path:
    """An instance whose weights are normalised, with its costs beside it."""
    file = FOLDER / f"{name}.json"
    np.save(file.with_suffix(".npy"), costs)
    for axis, values in enumerate(weights):
        np.save(FOLDER / f"weights-{axis}.npy", values)
    marginals = [f"weights-{axis}.npy" for axis in range(len(weights))]
    file.write_text(json.dumps({"marginals": marginals, "normalize": True, "costs": file.with_suffix(".npy").name}))
    return file
