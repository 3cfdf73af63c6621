"""Runs Axial and its peers, and reads their times and objectives."""
import json
import math
import re
import shutil
import statistics
import subprocess
import time
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Callable, Sequence

import numpy as np

from instances import FOLDER
from report import BUILD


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


def run_axial(file: Path, *options: object, repeats: int = 7) -> Timing:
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
    settings = {"dual": "-presolve off -dualS", "primal": "-presolve off -primalS", "default": "-solve"}
    for name, flags in settings.items():
        seconds, output = timed(["clp", mps, *flags.split()], limit)
        timing = reported(output, r"Optimal objective (\S+)", r"iterations time ([\d.]+)", limit, f" ({name})")
        if timing.objective is not None:
            limit = 1.2 * seconds
            best = min(best, timing, key=lambda t: t.seconds)
    return best


def highs(mps: Path, limit: float) -> Timing:
    output = timed(["highs", "--presolve", "off", mps], limit)[1]
    return reported(output, r"Objective value\s*:\s*(\S+)", r"HiGHS run time\s*:\s*(\S+)", limit)


def soplex(mps: Path, limit: float) -> Timing:
    exact = "--readmode=1 --solvemode=2 --int:syncmode=1 --int:checkmode=2 --real:feastol=0 --real:opttol=0"
    output = timed(["soplex", *exact.split(), mps], limit)[1]
    return reported(output, r"Objective value\s*:\s*(\S+)", r"Solving time \(sec\)\s*:\s*(\S+)", limit)


def qsopt_ex(mps: Path, limit: float) -> Timing:
    """It reports no time for the solve alone, so this is the whole process."""
    answer = FOLDER / "qsopt.txt"
    answer.write_text("")
    seconds, _ = timed(["esolver", "-O", answer, mps], limit)
    value = re.search(r"Value = (\S+)", answer.read_text())
    return Timing(seconds, Fraction(value[1])) if value else Timing(limit)


def pot(file: Path) -> Timing:
    import ot
    instance = json.loads(file.read_text())
    first, second = (np.array(marginal, dtype=float) for marginal in instance["marginals"])
    if instance.get("normalize"):
        first, second = first / first.sum(), second / second.sum()
    costs = np.load(file.parent / instance["costs"]).astype(float)
    times = []
    for _ in range(7):
        start = time.perf_counter()
        plan = ot.emd(first, second, costs, numItermax=10**9)
        times.append(time.perf_counter() - start)
    return Timing(statistics.median(times), Fraction(float((plan * costs).sum())))


Peers = dict[str, Callable[[Path, float], Timing]]


def installed_peers() -> tuple[Peers, Peers]:
    """The floating-point ones and the exact ones."""
    floating = [("Clp", "clp", clp), ("HiGHS", "highs", highs)]
    exact = [("QSopt_ex", "esolver", qsopt_ex), ("SoPlex", "soplex", soplex)]
    return ({name: run for name, program, run in floating if shutil.which(program)},
            {name: run for name, program, run in exact if shutil.which(program)})


def require_same_optimum(ours: Timing, theirs: Timing, who: str) -> Timing:
    assert ours.objective is not None
    if theirs.objective is not None and not math.isclose(theirs.objective, ours.objective, rel_tol=1e-7, abs_tol=1e-9):
        raise SystemExit(f"{who} gives {theirs.objective}, but Axial {ours.objective}")
    return theirs
