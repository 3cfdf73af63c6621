"""The section of docs/benchmarks.md on the proved checker. It runs on every instance behind the README's figures."""

import json
import math
import statistics
from collections.abc import Iterator
from pathlib import Path

import instances
import points
import whole_workloads
import wider_workloads
import workloads
from instances import FOLDER
from report import BUILD, PAGE, ROOT, publish, table
from solvers import run_axial, timed

Named = Iterator[tuple[str, Path]]


def tables() -> Named:
    for name in [*workloads.TWO_AXES, *workloads.MANY_AXES]:
        yield name, workloads.write(name)
    for family, shape in instances.MAIN_SET:
        yield f"{family}-{shape}", instances.as_npy(family, shape)
    if file := instances.dotmark():
        yield "DOTmark 32×32", file


def lists() -> Named:
    for name in wider_workloads.SPARSE:
        yield name, wider_workloads.save(wider_workloads.plain(name))


def trees() -> Named:
    made = {name: whole_workloads.make(name) for name in [*whole_workloads.INTEGER, "wide-40x40x40"]}
    for name, instance in (made | whole_workloads.balas_saltzman()).items():
        yield name, wider_workloads.save(instance)


def terms() -> Named:
    yield "multistage, 12 axes of 60", instances.as_json("multistage", "x".join(["60"] * 12))
    yield "Euler flow, 6 axes of 51", instances.as_json("euler-flow", "x".join(["51"] * 6))


def images() -> Named:
    for side, kind in points.IMAGES:
        pixels, masses = points.two_images(side, kind)
        yield f"{side}×{side}, {kind}", points.save_points("images", [pixels, pixels], masses)


def barycenters() -> Named:
    clouds = FOLDER / "four-clouds.json"
    instances.axial("barycenter", *sorted(ROOT.glob("examples/clouds/*.csv")), "--instance", clouds)
    yield "the four clouds", clouds
    if folder := instances.outside_data("barycenters"):
        yield "square", folder / "square.json"
        yield "ellipses", folder / "ellipses.json"


def time_of_both(name: str, file: Path) -> tuple[float, float]:
    """The seconds of axial-verified and of axial check. Either raises an error unless it accepts."""
    run_axial(file, repeats=1)
    certificate = FOLDER / "certificate.json"
    programs: list[list[object]] = [[BUILD / "axial-verified"], [BUILD / "axial", "check"]]
    proved, ordinary = (
        statistics.median(timed([*program, file, certificate])[0] for _ in range(3)) for program in programs
    )
    cells = math.prod(map(len, json.loads(certificate.read_text())["potentials"]))
    print(f"{name}: {proved:.3g} s against {ordinary:.3g} s, on {cells:.3g} cells", flush=True)
    return proved, ordinary


def verified() -> None:
    kinds = {
        "Tables in `.npy` files": tables,
        "Sparse lists": lists,
        "Whole numbers": trees,
        "Terms": terms,
        "Pairs of images": images,
        "Barycenters": barycenters,
    }
    rows = []
    for kind, named_files in kinds.items():
        times = {name: time_of_both(name, file) for name, file in named_files()}
        slowest = max(times, key=times.__getitem__)
        rows.append(
            [
                kind,
                len(times),
                f"{min(times.values())[0]:.2g}",
                slowest,
                *(f"{seconds:.3g}" for seconds in times[slowest]),
            ]
        )
    header = ["Kind", "Instances", "Least time", "Slowest instance", "Its time", "`axial check` on it"]
    publish(PAGE, "verified", table(header, rows))
