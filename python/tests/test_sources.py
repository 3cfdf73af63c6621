"""Arrays from other libraries, and files that change after they were read."""

import ctypes

import numpy as np
import pytest
import scipy.io
import scipy.sparse

import axial

COSTS = np.array([[4.0, 1.0, 3.0], [2.0, 0.0, 5.0]])


def test_a_dia_matrix_keeps_its_stored_zeros():
    band = scipy.sparse.dia_array(([[0, 0, 7, 99], [99, 5, 5, 99], [5, 5, 99, 99]], [0, 1, -1]), shape=(3, 3))
    with pytest.warns(axial.Notice, match="stores 2 zeros"):
        problem = axial.Problem(None, band)
    assert [problem.cost((0, column)) for column in range(3)] == [0, 5, None]
    assert axial.solve(problem).objective == 7


def test_arrays_from_loadmat(tmp_path):
    scipy.io.savemat(tmp_path / "in.mat", {"C": COSTS, "a": [1, 2], "b": [1.0, 1.0, 1.0], "mass": 2})
    saved = scipy.io.loadmat(tmp_path / "in.mat")
    assert axial.solve([saved["a"], saved["b"]], saved["C"]).objective == 5
    assert axial.solve([saved["a"], saved["b"]], saved["C"], partial=saved["mass"]).objective == 2


@pytest.mark.parametrize("kind", ["double", "float", "long", "int", "uint", "short", "ubyte", "ulong"])
def test_arrays_from_ctypes(kind):
    costs = (getattr(ctypes, f"c_{kind}") * 2 * 2)((4, 1), (2, 7))
    assert axial.solve(None, costs).objective == axial.solve(None, np.ctypeslib.as_array(costs)).objective == 3


def test_lists_of_numpy_booleans():
    assert axial.solve(None, [list(row) for row in np.eye(2) > 0], maximize=True).objective == 2


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_a_sparse_emd_leaves_rounding_errors_unmoved(dtype):
    a, b = np.array([0.1, 0.2, 0.7], dtype), np.array([0.3, 0.7], dtype)
    costs = scipy.sparse.coo_array(([1.0, 2.0, 3.0], ([0, 1, 2], [0, 0, 1])))
    plan, log = axial.ot.emd(a, b, costs, log=True)
    assert plan.toarray() == pytest.approx(np.array([[0.1, 0], [0.2, 0], [0, 0.7]]))
    assert log["cost"] == pytest.approx(2.6)
    assert log["u"][[0, 1, 2]] + log["v"][[0, 0, 1]] == pytest.approx([1, 2, 3])
    with pytest.raises(axial.InfeasibleError):
        axial.ot.emd(a, b + np.array([1e-5, -1e-5], dtype), costs)


@pytest.mark.parametrize("name", ["costs.npy", "instance.json"])
def test_a_problem_owns_what_it_has_read(name, in_scratch):
    np.save("costs.npy", np.full((100, 100), 2.0))
    with open("instance.json", "w") as out:
        out.write(f'{{"marginals": {[[1] * 100] * 2}, "costs": "costs.npy"}}')
    owned, mapped = axial.read_problem(name), axial.read_problem(name, memory_map=True)
    np.load("costs.npy", mmap_mode="r+")[0, 0] = 1
    assert (owned.cost((0, 0)), mapped.cost((0, 0))) == (2, 1)
    np.save("costs.npy", np.zeros((1, 1)))
    assert axial.solve(owned).objective == 200


def test_a_file_is_saved_as_its_name_says(in_scratch):
    answer = axial.solve([[1, 2], [1, 1, 1]], COSTS)
    answer.problem.save("model.lp")
    answer.save("proof.vipr")
    with open("model.lp") as model, open("proof.vipr") as proof:
        assert "Minimize" in model.read() and "VER 1.0" in proof.read()
    for save, name in (answer.plan.save, "x.ods"), (answer.plot().save, "x.png"), (answer.problem.save, "x.npy"):
        with pytest.raises(axial.InputError, match="name the file x."):
            save(name)


def test_a_verdict_says_when_it_is_only_a_bound():
    costs = np.random.default_rng(0).integers(0, 10**6, (40, 40, 40))
    with pytest.raises(axial.StoppedSearchError) as stop:
        axial.solve(None, costs, integer=True, memory_limit=1)
    problem, certificate = stop.value.problem, stop.value.certificate
    assert str(axial.check(problem, certificate)).startswith("accepted as a bound only")
    assert not axial.check(problem, certificate, require_optimal=True)
