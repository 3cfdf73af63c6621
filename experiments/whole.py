"""The sections of docs/benchmarks.md on whole numbers."""

import itertools
import shutil
import statistics
import timeit
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

import axial
import instances
import whole_workloads
import wider_workloads
from instances import FOLDER
from report import PAGE, publish, table
from solvers import PEER_LIMIT, Timing, lead, require_same_optimum, run_axial, summary
from whole_solvers import apart, cbc, cp_sat, exact_scip, highs
from wider_workloads import Instance

MINUTE = 60


def checking_share(file: Path) -> float:
    """Of the time of a solve, without reading and writing."""
    problem = axial.read_problem(file)
    answer = axial.solve(problem)
    jobs: list[Callable[[], object]] = [lambda: axial.check(problem, answer), lambda: axial.solve(problem)]
    checking, solving = (statistics.median(timeit.repeat(job, number=1, repeat=5)) for job in jobs)
    return checking / solving


def whole() -> None:
    problems = {name: whole_workloads.make(name) for name in whole_workloads.INTEGER} | whole_workloads.balas_saltzman()
    rows, ratios = [], []
    for name, instance in problems.items():
        file = wider_workloads.save(instance)
        ours = run_axial(file, repeats=9)
        kilobytes = (FOLDER / "certificate.json").stat().st_size / 1000
        mps = instances.as_mps(file)
        theirs = [require_same_optimum(ours, cbc(mps, PEER_LIMIT), "CBC")]
        theirs.append(require_same_optimum(ours, apart(highs, mps, theirs[0].seconds), "HiGHS"))
        theirs.append(require_same_optimum(ours, apart(cp_sat, instance, min(t.seconds for t in theirs)), "CP-SAT"))
        exact = require_same_optimum(ours, exact_scip(mps, PEER_LIMIT), "SCIP") if shutil.which("scip") else ""
        ratio, text = lead(ours, theirs)
        ratios.append(ratio)
        rows.append([name, ours, f"{kilobytes:.0f}", f"{checking_share(file):.0%}", *theirs, text, exact])
    header = ["Instance", "Axial", "Proof, kB", "Checking", "CBC", "HiGHS", "CP-SAT", "Peer / Axial", "SCIP, exact"]
    publish(PAGE, "whole", table(header, rows) + summary(ratios))


def ours_within_a_minute(file: Path, _: Instance) -> Timing:
    problem = axial.read_problem(file)
    try:
        return Timing(timeit.timeit(lambda: axial.solve(problem, time_limit=MINUTE), number=1), Fraction())
    except axial.StoppedError:
        return Timing(MINUTE)


def cubes() -> None:
    solvers: dict[str, Callable[[Path, Instance], Timing]] = {
        "Axial": ours_within_a_minute,
        "CBC": lambda file, _: cbc(instances.as_mps(file), MINUTE),
        "HiGHS": lambda file, _: apart(highs, instances.as_mps(file), MINUTE),
        "CP-SAT": lambda _, instance: apart(cp_sat, instance, MINUTE),
    }
    rows = []
    for name, solve in solvers.items():
        last: list[object] = ["", ""]
        for size in itertools.count(20, 4):
            instance = whole_workloads.make(f"wide-{size}x{size}x{size}")
            timing = solve(wider_workloads.save(instance), instance)
            if timing.objective is None:
                break
            last = [f"{size}³", timing]
        rows.append([name, *last])
    publish(PAGE, "cubes", table(["Solver", "Largest cube", "Its time"], rows))
