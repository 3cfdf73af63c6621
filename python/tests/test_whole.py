"""Plans in whole numbers."""

import pickle
import signal

import numpy as np
import pytest
from scipy.optimize import LinearConstraint, milp

import axial


def cube(size, seed=0):
    return np.random.default_rng(seed).integers(0, 10**6, (size,) * 3)


@pytest.mark.parametrize("seed", range(6))
def test_the_optimum_is_that_of_highs(seed):
    costs, load = cube(7, seed), 1 + seed % 2 * np.arange(7)
    answer = axial.solve([load] * 3, costs, integer=True, maximize=seed > 3)
    rows = (np.indices(costs.shape).reshape(3, 1, -1) == np.arange(7)[:, None]).reshape(21, -1)
    sign, wanted = -1 if seed > 3 else 1, np.tile(load, 3)
    sums = LinearConstraint(rows, wanted, wanted)
    peer = milp(sign * costs.ravel(), constraints=sums, integrality=1, options={"mip_rel_gap": 0})
    assert answer.objective == sign * round(peer.fun)
    assert all(amount.denominator == 1 for amount in answer.plan.amounts)


def test_a_tree_survives_files_and_pickles(root, tmp_path):
    answer = axial.solve(axial.read_problem(root / "examples/crews.csv", integer=True))
    assert answer.statistics.nodes > 0
    answer.problem.save(tmp_path / "in.json")
    answer.save(tmp_path / "proof.json")
    read = axial.Solution(axial.read_problem(tmp_path / "in.json"), axial.read_certificate(tmp_path / "proof.json"))
    for copy in (read, pickle.loads(pickle.dumps(answer))):
        assert (copy.objective, copy.certificate.steps) == (84, answer.certificate.steps)
        assert axial.check(copy.problem, copy)


def test_no_whole_plan():
    with pytest.raises(axial.InfeasibleError, match="none in whole numbers") as caught:
        axial.solve(None, [[[0, None], [None, 0]], [[None, 0], [0, None]]], integer=True)
    assert axial.check(caught.value.problem, caught.value.certificate)


@pytest.mark.parametrize(
    "keys", [{"progress": lambda state: state.upper_bound is None or not state.nodes}, {"memory_limit": 8}]
)
def test_a_stopped_search_has_a_plan_and_a_bound(keys):
    costs = cube(60)
    with pytest.raises(axial.StoppedSearchError, match="not proved optimal") as caught:
        axial.solve(None, costs, integer=True, **keys)
    stop = pickle.loads(pickle.dumps(caught.value))
    assert stop.bound < stop.objective == (stop.plan.to_dense() * costs).sum()
    assert stop.certificate.status == "stopped"
    assert axial.check(stop.problem, stop.certificate)
    with pytest.raises(axial.InputError, match="stopped"):
        axial.Solution(stop.problem, stop.certificate)


def test_ctrl_c_keeps_the_best_plan():
    def press_once_there_is_a_plan(state):
        if state.nodes and state.upper_bound is not None:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt) as caught:
        axial.solve(None, cube(60), integer=True, progress=press_once_there_is_a_plan)
    assert len(caught.value.__cause__.plan) == 60
