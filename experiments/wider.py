"""The sections of docs/benchmarks.md on listed cells, ranges and capacities."""

import statistics
from fractions import Fraction

from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

import instances
import wider_workloads
import workloads
from report import PAGE, publish, table
from solvers import (
    Timing,
    against_lp_solvers,
    best_of_few,
    lead,
    require_same_optimum,
    run_axial,
    summary,
    time_and_megabytes,
)
from workloads import Array


def matching(cells: Array, costs: Array) -> Timing:
    matrix = csr_array((costs.astype(float), tuple(cells.T)))
    ends: list[Array] = []

    def solve() -> float:
        ends[:] = min_weight_full_bipartite_matching(matrix)
        return 0

    return Timing(best_of_few(solve, 1).seconds, Fraction(matrix[tuple(ends)].sum()))


def assignment(costs: Array) -> Timing:
    return best_of_few(lambda: float(costs[linear_sum_assignment(costs)].sum()), 1)


def sparse() -> None:
    rows, ratios = [], []
    for name in wider_workloads.SPARSE:
        instance = wider_workloads.plain(name)
        file = wider_workloads.save(instance)
        ours = run_axial(file, repeats=9)
        is_matching = len(instance["marginals"]) == 2
        theirs = (
            [require_same_optimum(ours, matching(instance["cells"], instance["costs"]), "SciPy")]
            if is_matching
            else against_lp_solvers(ours, instances.as_mps(file))
        )
        ratio, text = lead(ours, theirs)
        ratios.append(ratio)
        rows.append(
            [
                name,
                f"{len(instance['cells']):,}",
                ours,
                f"{time_and_megabytes(file)[1]:.0f}",
                *([*theirs, "", ""] if is_matching else ["", *theirs]),
                text,
            ]
        )
    header = ["Instance", "Cells", "Axial", "MB", "SciPy", "Clp", "HiGHS", "Peer / Axial"]
    publish(PAGE, "sparse", table(header, rows) + summary(ratios))


def rectangular() -> None:
    rows = []
    for kind in ("uniform", "gauss"):
        ones, costs = workloads.KINDS[kind](workloads.Random(instances.SEED), [2000, 20000])
        ours = run_axial(wider_workloads.save({"marginals": ones, "costs": costs}), "--allow-surplus")
        theirs = assignment(costs)
        rows.append([f"{kind}-2000x20000", ours, theirs, lead(ours, [require_same_optimum(ours, theirs, "SciPy")])[1]])
    publish(PAGE, "rectangular", table(["Instance", "Axial", "SciPy", "Peer / Axial"], rows))


def twins() -> None:
    kinds = ["surplus", "ranges", "partial", "capacities"]
    rows, ratios = [], []
    for name in wider_workloads.TWINS:
        times = {
            kind: run_axial(wider_workloads.save(instance), repeats=3).seconds
            for kind, instance in wider_workloads.twins(wider_workloads.plain(name))
        }
        plain = times.pop("plain")
        ratios += [seconds / plain for seconds in times.values()]
        rows.append([name, f"{plain:.3g}", *(f"{times[kind] / plain:.1f}×" if kind in times else "" for kind in kinds)])
    publish(
        PAGE,
        "twins",
        table(["Instance", "Plain", *map(str.capitalize, kinds)], rows)
        + f"\n\nThe geometric mean of these ratios is {statistics.geometric_mean(ratios):.2g}.",
    )
