"""Runs the peers on problems in whole numbers, each with a gap of 0."""
import multiprocessing
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

import numpy as np

from solvers import Timing, reported, timed
from wider_workloads import Instance


def apart(solve: Callable[..., Timing], *arguments: object) -> Timing:
    """In a process of its own, as OR-Tools and highspy each bring a HiGHS, and cannot share one."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(solve, arguments)


def cbc(mps: Path, limit: float) -> Timing:
    """The better of its default and plain branching. A setting is cut off once it has lost."""
    best = Timing(limit)
    for name, flags in {" (plain)": "-preprocess off -presolve off -cuts off -heuristics off", "": ""}.items():
        command = ["cbc", mps, "-ratioGap", 0, "-allowableGap", 0, *flags.split(), "-solve"]
        output = timed(command, best.seconds + 0.5)[1]
        patterns = r"Objective value:\s+(\S+)", r"Time \(Wallclock seconds\):\s+(\S+)"
        timing = reported(output, *patterns, best.seconds, name)
        best = min(best, timing, key=lambda each: each.seconds)
    return best


def highs(mps: Path, limit: float) -> Timing:
    """The better of its default and no presolve."""
    import highspy
    best = Timing(limit)
    for name, presolve in {" (no presolve)": "off", "": "choose"}.items():
        solver = highspy.Highs()
        for option, value in {"output_flag": False, "mip_rel_gap": 0.0, "mip_abs_gap": 0.0, "presolve": presolve,
                              "time_limit": best.seconds}.items():
            solver.setOptionValue(option, value)
        solver.readModel(str(mps))
        solver.run()
        if solver.getModelStatus() == highspy.HighsModelStatus.kOptimal and solver.getRunTime() < best.seconds:
            best = Timing(solver.getRunTime(), Fraction(solver.getObjectiveValue()), name)
    return best


def cp_sat(instance: Instance, limit: float) -> Timing:
    """With 8 workers, the fewest that its manual advises."""
    from ortools.sat.python import cp_model
    marginals = instance["marginals"]
    cells = instance["cells"].tolist() if "cells" in instance else list(np.ndindex(instance["costs"].shape))
    model = cp_model.CpModel()
    amounts = [model.new_int_var(0, int(min(a[i] for a, i in zip(marginals, cell))), "") for cell in cells]
    for axis, marginal in enumerate(marginals):
        slices: list[list[cp_model.IntVar]] = [[] for _ in marginal]
        for amount, cell in zip(amounts, cells):
            slices[cell[axis]].append(amount)
        for own, wanted in zip(slices, marginal):
            model.add(cp_model.LinearExpr.sum(own) == int(wanted))
    model.minimize(cp_model.LinearExpr.weighted_sum(amounts, instance["costs"].ravel().tolist()))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = 8
    if solver.solve(model) != cp_model.OPTIMAL:
        return Timing(limit)
    return Timing(solver.wall_time, Fraction(solver.objective_value))


def exact_scip(mps: Path, limit: float) -> Timing:
    """It writes no certificate here."""
    commands = f"set exact enable TRUE set limits time {limit} read {mps} optimize quit"
    output = timed(["scip", "-c", commands], limit + 10)[1]
    is_solved = "optimal solution found" in output
    return reported(output * is_solved, r"\nPrimal Bound\s+: (\S+)", r"Solving Time \(sec\) : (\S+)", limit)
