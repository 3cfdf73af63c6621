"""Listed cells, and problems with ranges, a total or capacities beside the plain problems that they are made from."""
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from scipy.spatial import KDTree

import instances
import workloads
from instances import FOLDER, SEED
from workloads import Array, Random

SPARSE = ["band-30000x30000", "band-200000x200000", "gated-20000x20000x20000", "gated-5000x5000x5000x5000"]
TWINS = ["uniform-2000x2000", "weighted-2000x2000", "weighted-20000x200", "uniform-100x100x100", "weighted-100x100x100",
         "weighted-2000x25x20", "uniform-30x30x30x30", "band-30000x30000", "gated-20000x20000x20000",
         "multistage-300x300x300x300", "ring-30x30x30x30x30x30"]
Instance = dict[str, Any]  # the keys of the JSON format, with arrays for lists


def band(random: Random, shape: list[int]) -> tuple[Array, Array]:
    """Row i reaches the columns i - 10 to i + 10, round a circle."""
    row, step = np.divmod(np.arange(21 * shape[0]), 21)
    return np.column_stack([row, (row + step - 10) % shape[1]]), random.randint(1, 10**6, row.size)


def gated(random: Random, shape: list[int]) -> tuple[Array, Array]:
    """Each axis sees the same points with noise. One of the first joins its own, or its three nearest on each other."""
    size = shape[0]
    truth = random.uniform(0, 100 * np.sqrt(size), (size, 2))
    seen = [np.round(random.normal(truth, 30)).astype(np.int64) for _ in shape]
    cells = np.arange(size)[:, None]
    for points in seen[1:]:
        nearest = KDTree(points).query(seen[0], k=3)[1]
        cells = np.column_stack([np.repeat(cells, 3, axis=0), nearest[cells[:, 0]].ravel()])
    cells = np.unique(np.vstack([cells, np.indices((size, len(shape)))[0]]), axis=0)
    places = [points[cells[:, axis]] for axis, points in enumerate(seen)]
    return cells, sum(workloads.squared(one - other) for k, one in enumerate(places) for other in places[:k])


LISTS = {"band": band, "gated": gated}


def plain(name: str) -> Instance:
    """With whole marginals: 1 each for a list, else about 100 each on the longest axis."""
    kind, text = name.split("-")
    shape = [int(size) for size in text.split("x")]
    random = Random(SEED)
    if kind in LISTS:
        cells, costs = LISTS[kind](random, shape)
        return {"marginals": workloads.even(shape), "cells": cells, "costs": costs}
    marginals = [1 + random.multinomial(100 * max(shape) - size, random.dirichlet([4] * size)) for size in shape]
    if kind in workloads.KINDS:
        return {"marginals": marginals, "costs": workloads.KINDS[kind](random, shape)[1]}
    return {**json.loads(instances.as_json(kind, text).read_text()), "marginals": marginals}


def twins(instance: Instance) -> Iterator[tuple[str, Instance]]:
    """A list's amounts are scaled first, so that a range has room for whole numbers."""
    marginals = [amounts * (100 if "cells" in instance else 1) for amounts in instance["marginals"]]
    base = {**instance, "marginals": marginals}
    yield "plain", base
    yield "surplus", {**base, "marginals": [{"max": marginals[0] * 5 // 4}, *marginals[1:]]}
    yield "ranges", {**base, "marginals": [{"min": a * 3 // 4, "max": a * 5 // 4} for a in marginals]}
    yield "partial", {**base, "marginals": [{"max": a} for a in marginals], "total": int(marginals[0].sum() * 7 // 10)}
    if "costs" not in instance:
        return
    indices = instance["cells"].T if "cells" in instance else np.indices(instance["costs"].shape, sparse=True)
    least: Array = np.iinfo(np.int64).max
    for amounts, index in zip(marginals, indices):
        least = np.minimum(least, amounts[index])
    capacities = (least + 1) // 2
    if "cells" in instance:  # the diagonal keeps it feasible
        capacities = np.where((indices == indices[0]).all(axis=0), least, capacities)
    yield "capacities", {**base, "capacities": capacities}


def save(instance: Instance, name: str = "wider") -> Path:
    """Each array goes to a file beside the instance."""
    files = iter(range(1000))

    def stored(array: Array) -> str:
        np.save(file := FOLDER / f"{name}-{next(files)}.npy", array)
        return file.name

    file = FOLDER / f"{name}.json"
    file.write_text(json.dumps(instance, default=stored))
    return file
