"""A matrix of certified distances on Dask. Give a scheduler's address, or it starts two workers on this machine."""

import itertools
import sys

import numpy as np
from distributed import Client

import axial


def main() -> None:
    # One cloud, moved by 0, 1, 2 and 3, so the squared distances from the first are 0, 1, 4 and 9.
    cloud = np.random.default_rng(1).integers(0, 100, (200, 2))
    clouds = [cloud + np.array([shift, 0]) for shift in range(4)]
    pairs = list(itertools.combinations(range(len(clouds)), 2))
    problems = [
        axial.Problem(None, ((clouds[i][:, None] - clouds[j]) ** 2).sum(axis=2), normalize=True) for i, j in pairs
    ]

    local = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with Client(sys.argv[1]) if len(sys.argv) > 1 else Client(**local) as client:
        answers = client.gather(client.map(axial.solve, problems, threads=1))

    distances = np.zeros((len(clouds), len(clouds)))
    for (i, j), problem, answer in zip(pairs, problems, answers):
        if not axial.check(problem, answer):  # no worker needs to be trusted
            raise SystemExit(f"the answer for the clouds {i} and {j} is wrong")
        distances[i, j] = distances[j, i] = answer.objective
    print(*distances.tolist(), sep="\n")


if __name__ == "__main__":
    main()
