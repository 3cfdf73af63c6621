"""Switches each step of the plan, and each path that a threshold picks, off in turn, to see what it gains.

The arguments are instance files. Without any, it takes the benchmark's instances and some ordinary problems. For each
switch it prints the greatest gain that it finds, and stops looking once one is beyond doubt. Code that gains less than
1.5 times everywhere should go.
"""
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

BUILD = Path(__file__).resolve().parent.parent / "build"
LIMIT = 5.0  # in seconds, for a solve with no switch
BEYOND_DOUBT = 2.0
ORDINARY_SEEDS = range(1, 61)

STEPS = ["blocks", "chain", "table", "zero amounts", "default cost", "shortest paths", "sparse simplex",
         "capacitated simplex",
         "dense simplex", "sorting", "corner rule", "network simplex", "geometry", "elimination", "auction start",
         "coarse start", "interior start", "central start",
         "dense entropic start", "entropic start",
         "equal values", "rearrangement", "multisets", "primal simplex", "outcome", "annealed start"]
# Each switch matters only on a route that has the step beside it.
THRESHOLDS = {"segment_length=1e9": "scan", "row_length=1": "scan",
              "smoothed_steps=0": "plain start", "smoothed_indices=0": "plain start", "crowded_mass=0": "plain start",
              "ramp_cells=1e18": "capacity ramp", "flow_passes=1e18": "shortest paths (gave up)",
              "sparse_work_per_row=1e9": "sparse simplex (gave up)",
              "candidates_per_node=1e9": "network simplex",
              "dense_rows=0": "dual simplex", "core_density=2": "dual simplex", "thin_ratio=1e9": "dual simplex",
              "refine_from=1": "refinement", "cost_refinements=0": "refinement", "whole_refinements=0": "refinement",
              "cold_tie_share=2": "refinement", "mass_refinements=0": "refinement",
              "float_rows=0": "branch and bound", "inverse_bytes=0": "branch and bound",
              "cluster_rows=1e9": "branch and bound", "nodes_per_row_for_worker=1e9": "branch and bound"}


@dataclass
class Solved:
    seconds: float
    route: str


def solved(file: Path, limit: float, *switches: str) -> Solved:
    """A solve that is cut off, or that is refused without a step, counts as the limit."""
    command = [str(BUILD / "axial_switches"), str(file), str(limit), *switches]
    ran = subprocess.run(command, capture_output=True, text=True)
    fields = ran.stdout.rstrip("\n").split("\t")
    return Solved(float(fields[0] or limit), fields[-1])


def usual_instances() -> Iterator[Path]:
    import instances
    import many_marginals
    import ordinary
    import whole_workloads
    import wider_workloads
    import workloads

    instances.FOLDER.mkdir(exist_ok=True)
    for name in [*workloads.TWO_AXES, *workloads.MANY_AXES, "weighted-300x300"]:
        yield workloads.write(name)
    for name in wider_workloads.TWINS:
        for kind, twin in wider_workloads.twins(wider_workloads.plain(name)):
            yield wider_workloads.save(twin, f"{kind}-twin-{name}")
    for name in whole_workloads.INTEGER:
        yield wider_workloads.save(whole_workloads.make(name), name)
    for name, keys in many_marginals.small_problems():
        yield wider_workloads.save(keys, name)
    for seed in ORDINARY_SEEDS:
        yield wider_workloads.save(ordinary.draw(seed).keywords(), f"ordinary-{seed}")


def main() -> None:
    files = [Path(name) for name in sys.argv[1:]] or list(usual_instances())
    usual = sorted(((solved(file, LIMIT), file) for file in files), key=lambda pair: pair[0].seconds)
    for switch, step in ({step: step for step in STEPS} | THRESHOLDS).items():
        best = (0.0, "it never ran")
        for before, file in usual:
            if step not in before.route or best[0] >= BEYOND_DOUBT:
                continue
            without = solved(file, 4 * before.seconds + 0.01, switch).seconds
            if without > max(best[0], 1.3) * before.seconds:  # The machine may have changed its pace since then.
                without /= solved(file, LIMIT).seconds / before.seconds
            best = max(best, (without / before.seconds, file.stem))
        print(f"{switch:28} {best[0]:5.2f}x  {best[1]}", flush=True)


if __name__ == "__main__":
    main()
