"""The sections of docs/benchmarks.md on costs from points."""

import itertools
import json
import subprocess
import time
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

import instances
from instances import FOLDER, SEED
from report import BUILD, PAGE, ROOT, publish, table
from solvers import Timing, best_of_few, lead, require_same_optimum, run_axial, time_and_megabytes, timed
from workloads import Array

FIRST_RELEASE = "80b9892"
STOPPED = 4  # the exit code of a search that ends with a gap
IMAGES = list(itertools.product((64, 128), ("smooth", "noise")))


def save_points(name: str, clouds: Sequence[Array], masses: Sequence[Array] | None = None, **keys: Any) -> Path:
    for k, cloud in enumerate(clouds):
        np.save(FOLDER / f"{name}-{k}.npy", cloud)
    if masses is not None:
        keys["marginals"] = [amounts.tolist() for amounts in masses]
    file = FOLDER / f"{name}.json"
    file.write_text(json.dumps({"points": [f"{name}-{k}.npy" for k in range(len(clouds))], "normalize": True, **keys}))
    return file


def first_release() -> Path:
    folder = BUILD / "release-0.1.0"
    if not (folder / "build/axial").exists():
        folder.mkdir(exist_ok=True)
        sources = subprocess.check_output(["git", "archive", FIRST_RELEASE], cwd=ROOT)
        subprocess.run(["tar", "x"], input=sources, cwd=folder, check=True)
        for step in (["-B", "build", "-DAXIAL_PROOFS=OFF"], ["--build", "build", "--parallel", "2"]):
            subprocess.run(["cmake", *step], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return folder / "build/axial"


def as_terms(file: Path, count: int) -> Path:
    """Its first clouds, with equal weights, and the costs rounded to doubles."""
    instance = json.loads(file.read_text())
    clouds = instance["points"][:count]
    terms = [
        {
            "axes": [k, m],
            "costs": [sum((a - b) ** 2 for a, b in zip(x, y)) / count**2 for x in clouds[k] for y in clouds[m]],
        }
        for k, m in itertools.combinations(range(count), 2)
    ]
    written = FOLDER / "pairs.json"
    written.write_text(json.dumps({"marginals": instance["marginals"][:count], "normalize": True, "cost_terms": terms}))
    return written


def barycenters() -> None:
    if (folder := instances.outside_data("barycenters")) is None:
        return
    command = [first_release(), "solve", as_terms(folder / "square.json", 7), "-o", FOLDER / "certificate.json"]
    base = sorted(timed(command)[0] for _ in range(3))[1]
    rows = []
    for name, cells in {"square": "10¹⁰", "ellipses": "1.3·10²²"}.items():
        ours = run_axial(folder / f"{name}.json", repeats=3)
        checking = timed([BUILD / "axial", "check", folder / f"{name}.json", FOLDER / "certificate.json"])[0]
        rows.append(
            [name, cells, f"{float(ours.objective or 0):.12g}", ours, f"{checking:.2g}", f"{ours.seconds / base:.2g}"]
        )
    text = table(["Instance", "Cells", "Optimum", "Axial", "`check` alone", "Axial / B"], rows)
    publish(PAGE, "barycenters", f"{text}\n\nB is {base:.2g} s.")


def clouds() -> None:
    sizes = [10, 20, 40, 80]
    rows = []
    for dimension, count in [(2, 3), (2, 6), (2, 12), (2, 24), (3, 3), (3, 6), (3, 12)]:
        row: list[object] = [dimension, count]
        for size in sizes:
            points = list(np.random.RandomState(SEED).rand(count, size, dimension))
            is_small = count * size <= 1000
            row.append(run_axial(save_points("clouds", points), repeats=1) if is_small else "")
        rows.append(row)
    publish(PAGE, "clouds", table(["Dimension", "Clouds", *(f"{size} points each" for size in sizes)], rows))


def many_clouds() -> None:
    rows = []
    for count, size in (30, 30), (60, 20), (100, 10), (300, 3):
        file = save_points("clouds", list(np.random.RandomState(SEED).rand(count, size, 2)))
        seconds, megabytes = time_and_megabytes(file)
        rows.append([f"{count} of {size} points", f"{seconds:.3g}", f"{megabytes:.0f}"])
    publish(PAGE, "many_clouds", table(["Clouds in the plane", "Axial", "MB"], rows))


def groups() -> None:
    rows = []
    certificate = FOLDER / "certificate.json"
    cases = [(3, 2000, "sqeuclidean"), (3, 2000, "euclidean"), (4, 1000, "sqeuclidean"), (6, 300, "sqeuclidean")]
    for count, size, metric in [*cases, (20, 200, "sqeuclidean")]:
        random = np.random.RandomState(SEED)
        points = [random.randn(size, 5) * (1 + k / 4) + random.randn(5) / 4 for k in range(count)]
        file = save_points("groups", points, metric=metric, integer=True, normalize=False)
        start = time.perf_counter()
        command: list[str | Path] = [BUILD / "axial", "solve", file, "--time-limit", "60", "-o", certificate]
        if subprocess.run(command, capture_output=True, check=False).returncode not in (0, STOPPED):
            raise SystemExit(f"{count} groups of {size} were not matched")
        seconds = time.perf_counter() - start
        answer = json.loads(certificate.read_text())
        gap = 1 - Fraction(answer.get("bound", answer["objective"])) / Fraction(answer["objective"])
        rows.append([f"{count} of {size:,} points", f"`{metric}`", f"{seconds:.3g}", f"{100 * float(gap):.2g}%"])
    publish(PAGE, "groups", table(["Groups", "Metric", "Axial", "Gap"], rows))


def pot_on_points(points: Array, masses: Sequence[Array]) -> Timing:
    """Its table is made beforehand. Its lazy costs, which save the memory, are tried on the smaller images."""
    import ot

    first, second = (amounts / amounts.sum() for amounts in masses)
    places = points.astype(float)
    costs = ot.dist(places, places)
    dense = best_of_few(lambda: float(ot.emd2(first, second, costs, numItermax=10**10)), 1)
    if len(points) > 64**2:
        return dense
    lazy = best_of_few(
        lambda: float(ot.lp.emd2_lazy(places, places, first, second, numItermax=10**10, return_matrix=False)), 1
    )
    lazy.setting = " (lazy)"
    print(f"POT takes {dense.seconds:.3g} s with its table, and {lazy.seconds:.3g} s without.")
    return min(dense, lazy, key=lambda timing: timing.seconds)


def two_images(side: int, kind: str) -> tuple[Array, list[Array]]:
    """The places of the pixels, and the masses of each image."""
    random = np.random.RandomState(SEED)
    pixels = np.indices((side, side)).reshape(2, -1).T
    blobs = [np.exp(-40 * ((pixels[:, None] / side - random.rand(6, 2)) ** 2).sum(2)).sum(1) for _ in range(2)]
    return pixels, [(1 + 1000 * (blob if kind == "smooth" else random.rand(side**2))).astype(int) for blob in blobs]


def pairs() -> None:
    random = np.random.RandomState(SEED)
    pixels, greys = two_images(256, "smooth")
    cases: dict[str, tuple[list[Array], str]] = {
        "100,000 uniform points in the plane": ([*random.rand(2, 100_000, 2)], "sqeuclidean"),
        "250,000 uniform points in the plane": ([*random.rand(2, 250_000, 2)], "sqeuclidean"),
        "50,000 uniform points in the plane": ([*random.rand(2, 50_000, 2)], "euclidean"),
        "50,000 uniform points in space": ([*random.rand(2, 50_000, 3)], "cityblock"),
        "50,000 normal points in 10 dimensions": ([*random.randn(2, 50_000, 10)], "sqeuclidean"),
        "256×256 pixels of a smooth image": ([pixels, pixels], "sqeuclidean"),
    }
    rows = []
    for name, (points, metric) in cases.items():
        file = save_points("pairs", points, greys if points[0] is pixels else None, metric=metric)
        seconds, megabytes = time_and_megabytes(file)
        rows.append([name, f"`{metric}`", f"{seconds:.3g}", f"{megabytes:.0f}"])
    publish(PAGE, "pairs", table(["Each cloud has", "Metric", "Axial", "MB"], rows))


def images() -> None:
    rows = []
    for side, kind in IMAGES:
        pixels, masses = two_images(side, kind)
        file = save_points("images", [pixels, pixels], masses)
        ours = run_axial(file)
        theirs = require_same_optimum(ours, pot_on_points(pixels, masses), "POT")
        rows.append(
            [f"{side}×{side}, {kind}", ours, f"{time_and_megabytes(file)[1]:.0f}", theirs, lead(ours, [theirs])[1]]
        )
    publish(PAGE, "images", table(["Two images", "Axial", "MB", "POT", "POT / Axial"], rows))
