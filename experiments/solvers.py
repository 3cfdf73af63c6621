"""Runs Axial and its peers, and reads their times and objectives."""
import json
import math
import multiprocessing
import os
import re
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import numpy as np

from instances import FOLDER, as_arrays
from report import BUILD

PEER_LIMIT = float(os.environ.get("AXIAL_PEER_SECONDS", 20))


@dataclass
class Timing:
    seconds: float
    objective: Fraction | None = None  # None if it did not finish: `seconds` is then a lower bound
    setting: str = ""

    def __str__(self) -> str:
        return ("" if self.objective is not None else "> ") + f"{self.seconds:.3g}" + self.setting


def timed(command: Sequence[object], limit: float | None = None) -> tuple[float, str]:
    """The wall time and the output, which is empty past the limit."""
    words = list(map(str, command))
    start = time.perf_counter()
    try:
        output = subprocess.run(words, capture_output=True, text=True, timeout=limit, check=True).stdout
    except subprocess.TimeoutExpired:
        output = ""
    return time.perf_counter() - start, output


def solve_command(file: Path, options: Sequence[object]) -> list[object]:
    return [BUILD / "axial", "solve", file, "-o", FOLDER / "certificate.json", *options]


def run_axial(file: Path, *options: object, repeats: int = 5) -> Timing:
    """The median time of the whole process: read, solve, check, write."""
    seconds = statistics.median(timed(solve_command(file, options))[0] for _ in range(repeats))
    return Timing(seconds, Fraction(json.loads((FOLDER / "certificate.json").read_text())["objective"]))


def time_and_megabytes(file: Path, *options: object) -> tuple[float, float]:
    """The peak memory includes the pages of mapped files."""
    seconds, _ = timed(["/usr/bin/time", "-f", "%M", "-o", FOLDER / "memory", *solve_command(file, options)])
    return seconds, int((FOLDER / "memory").read_text()) * 1024 / 1e6


def reported(output: str, objective: str, seconds: str, limit: float, setting: str = "") -> Timing:
    if not output:
        return Timing(limit)
    value, duration = (re.findall(pattern, output) for pattern in (objective, seconds))
    if not value or not duration:
        raise SystemExit(f"cannot read a peer's report:\n{output[-2000:]}")
    return Timing(float(duration[-1]), Fraction(value[-1]), setting)


def clp(mps: Path, limit: float) -> Timing:
    """The best of its settings. A setting is cut off once it has lost."""
    best = Timing(limit)
    reading = 1.2 * timed(["clp", mps, "-quit"])[0]
    settings = {"dual": "-presolve off -dualS", "primal": "-presolve off -primalS"}  # its default is far slower
    for name, flags in settings.items():
        seconds, output = timed(["clp", mps, *flags.split()], limit + reading)
        timing = reported(output, r"Optimal objective (\S+)", r"iterations time ([\d.]+)", limit, f" ({name})")
        if timing.objective is not None:
            limit, reading = min(limit, timing.seconds), 1.2 * (seconds - timing.seconds)
            best = min(best, timing, key=lambda t: t.seconds)
    return best


def highs(mps: Path, limit: float) -> Timing:
    """The best of its three methods, without presolve."""
    import highspy
    best = Timing(limit)
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.readModel(str(mps))
    model = solver.getLp()
    for name, method, strategy in [("dual", "simplex", 1), ("primal", "simplex", 4), ("interior", "ipm", 1)]:
        solver = highspy.Highs()
        for option, value in {"output_flag": False, "presolve": "off", "solver": method, "simplex_strategy": strategy,
                              "time_limit": best.seconds}.items():
            solver.setOptionValue(option, value)
        solver.passModel(model)
        solver.run()
        if solver.getModelStatus() == highspy.HighsModelStatus.kOptimal and solver.getRunTime() < best.seconds:
            best = Timing(solver.getRunTime(), Fraction(solver.getObjectiveValue()), f" ({name})")
    return best


def qsopt_ex(mps: Path, limit: float) -> Timing:
    """It reports no time for the solve alone, so this is the whole process."""
    answer = FOLDER / "qsopt.txt"
    answer.write_text("")
    seconds, _ = timed(["esolver", "-O", answer, mps], limit)
    value = re.search(r"Value = (\S+)", answer.read_text())
    return Timing(seconds, Fraction(value[1])) if value else Timing(limit)


def best_of_few(solve: Callable[[], float], scale: float) -> Timing:
    """The least time of up to three runs, as far as they fit into two seconds."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 2:
        start = time.perf_counter()
        value = solve()
        times.append(time.perf_counter() - start)
    return Timing(min(times), Fraction(value * scale))


def pot(file: Path) -> Timing:
    import ot
    (first, second), costs, scale = as_arrays(file)
    return best_of_few(lambda: float(ot.emd2(first, second, costs, numItermax=10**10)), scale)


def assign(file: Path) -> Timing:
    from scipy.optimize import linear_sum_assignment
    _, costs, scale = as_arrays(file)
    return best_of_few(lambda: float(costs[linear_sum_assignment(costs)].sum()), scale)


def scipy(file: Path, limit: float) -> Timing | None:
    """None unless the problem is an assignment. It runs in a process of its own, so that it can be cut off."""
    if not all(np.allclose(amounts, 1) for amounts in as_arrays(file)[0]):
        return None
    with multiprocessing.Pool(1) as pool:
        try:
            return pool.apply_async(assign, [file]).get(limit + 3)  # loading and the repeats take less than that
        except multiprocessing.TimeoutError:
            return Timing(limit)


def require_same_optimum(ours: Timing, theirs: Timing, who: str, scale: float = 1) -> Timing:
    assert ours.objective is not None
    value = float(ours.objective) if theirs.objective is None else float(theirs.objective) * scale
    if not math.isclose(value, ours.objective, rel_tol=1e-6, abs_tol=1e-9):
        raise SystemExit(f"{who} gives {value}, but Axial {float(ours.objective)}")
    return theirs


def lead(ours: Timing, peers: list[Timing]) -> tuple[float, str]:
    """How many times faster than the best peer."""
    best = min(peers, key=lambda timing: (timing.seconds, timing.objective is None))
    ratio = best.seconds / ours.seconds
    return ratio, ("" if best.objective is not None else "> ") + (f"{ratio:.0f}×" if ratio >= 10 else f"{ratio:.2g}×")


def against_lp_solvers(ours: Timing, mps: Path, scale: float = 1) -> list[Timing]:
    """Clp, and then HiGHS, which is cut off once it has lost."""
    first = require_same_optimum(ours, clp(mps, PEER_LIMIT), "Clp", scale)
    return [first, require_same_optimum(ours, highs(mps, first.seconds), "HiGHS", scale)]


def summary(ratios: list[float]) -> str:
    return (f"\n\nIn the geometric mean, Axial is {statistics.geometric_mean(ratios):.3g} times as fast as the better "
            "floating-point peer.")
