import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist
from scipy.stats import wasserstein_distance

import axial


@pytest.mark.parametrize("p", [1, 2])
@pytest.mark.parametrize("dimension", [1, 2, 3, 10])
def test_agrees_with_an_assignment(p, dimension):
    x, y = np.random.default_rng(dimension).normal(size=(2, 200, dimension))
    costs = cdist(x, y) ** p
    expected = costs[linear_sum_assignment(costs)].mean() ** (1 / p)
    assert axial.wasserstein(x, y, p=p) == pytest.approx(expected, rel=1e-10)


def test_a_line_with_masses_agrees_with_scipy():
    rng = np.random.default_rng(1)
    x, a, y, b = rng.random(50), rng.random(50), rng.random(70), 3 * rng.random(70)
    assert axial.wasserstein(x, y, a, b, p=1) == pytest.approx(wasserstein_distance(x, y, a, b), rel=1e-12)


@pytest.mark.parametrize("p", [1, 2])
@pytest.mark.parametrize("kind", [np.float64, np.float32, np.int16, object])
def test_a_line_gives_the_same_distance_with_and_without_the_solution(p, kind):
    rng = np.random.default_rng(p)
    x, y, b = (100 * rng.normal(size=300)).astype(kind), (100 * rng.random(200)).astype(kind), rng.integers(0, 3, 200)
    distance, solution = axial.wasserstein(x, y, b=b, p=p, return_solution=True)
    assert solution.statistics.route == ("sorting",)
    assert axial.wasserstein(x, y, b=b, p=p) == distance


@pytest.mark.parametrize(
    "changes", [{"x": []}, {"y": [1, np.inf]}, {"a": [1]}, {"a": [1, -1]}, {"b": [0, 0]}, {"a": []}, {"threads": -1}]
)
def test_a_line_is_refused_in_the_same_words_with_and_without_the_solution(changes):
    messages = []
    for return_solution in False, True:
        with pytest.raises(axial.InputError) as refusal:
            axial.wasserstein(**{"x": [0, 1], "y": [2, 3], **changes}, return_solution=return_solution)
        messages.append(str(refusal.value))
    assert messages[0] == messages[1]


def test_the_solution_has_the_proof_and_the_matching():
    distance, solution = axial.wasserstein([[0, 0]], [[1, 1]], p=1, resolution="0.01", return_solution=True)
    assert (distance, solution.objective) == (1.41, Fraction(141, 100))
    assert axial.check(solution.problem, solution)
    assert "between 1.405 and 1.415" in str(solution)
    assert "The matching" in solution.plot().svg


def test_the_squared_distance_may_lie_outside_the_floats():
    assert axial.wasserstein([0], [3e200]) == 3e200
    assert axial.wasserstein([0], [3e-200]) == 3e-200


def test_frames_are_matched_by_their_labels():
    x = pd.DataFrame({"east": [0, 0], "north": [0, 9]}, index=["first", "second"])
    y = pd.DataFrame({"north": [4], "east": [3]})
    assert axial.wasserstein(x, y, a=pd.Series({"second": 0, "first": 1})) == 5


def test_a_problem_keeps_its_resolution():
    problem = axial.Problem(points=[[[0, 0]], [[3, 4]]], metric="euclidean", resolution=2)
    assert axial.solve(pickle.loads(pickle.dumps(problem))).objective == 6


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"p": 3}, "p must be 1 or 2"),
        ({"y": [1, 2]}, "y has the dimension 1, but x has 2"),
        ({"y": []}, "y needs a row for each point"),
        ({"y": [[0, np.nan]]}, "y"),
        ({"a": [-1]}, "entry 0 of the masses of x is negative"),
        ({"b": [1, 1]}, "the masses of y must be 1 numbers"),
        ({"resolution": 1}, "only for p = 1"),
        ({"p": 1, "resolution": -1}, "must be above 0"),
        ({"images": True}, "x: every pixel is 0"),
        ({"images": True, "a": [1]}, "a and b must be None"),
    ],
)
def test_bad_input_is_named(keys, message):
    with pytest.raises(axial.InputError, match=message):
        axial.wasserstein(**{"x": [[0, 0]], "y": [[3, 4]], **keys})
