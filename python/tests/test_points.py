import pickle
from fractions import Fraction

import numpy as np
import ot
import pandas as pd
import pytest

import axial


@pytest.mark.parametrize("metric", ["sqeuclidean", "cityblock"])
@pytest.mark.parametrize("dimension", [1, 2, 7])
def test_two_clouds_cost_what_pot_says(metric, dimension):
    random = np.random.RandomState(dimension)
    first, second = random.randn(300, dimension), random.randn(200, dimension) + 1
    answer = axial.solve(points=[first, second], metric=metric, normalize=True)
    assert float(answer.objective) == pytest.approx(ot.emd2([], [], ot.dist(first, second, metric)), rel=1e-9)


def test_a_barycenter_costs_its_distances():
    random = np.random.RandomState(1)
    clouds = [random.randn(size, 2) for size in (9, 14, 11, 8, 12)]
    masses = [random.rand(len(cloud)) for cloud in clouds]
    weights = np.arange(1, 6) / 15
    middle = axial.barycenter(clouds, masses, weights)
    distances = [ot.emd2(middle.masses, a / a.sum(), ot.dist(middle.points, x)) for x, a in zip(clouds, masses)]
    assert float(middle.cost) == pytest.approx(weights @ distances, rel=1e-9)
    assert sum(middle.exact_masses) == 1
    assert axial.check(middle.solution.problem, middle.solution)
    assert pickle.loads(pickle.dumps(middle)).exact_points == middle.exact_points
    assert "5 clouds and their barycenter" in middle.plot().svg


def test_images_are_clouds_of_their_pixels():
    first, second = np.zeros((2, 5, 7), dtype=np.uint8)
    first[0, 0], second[4, 6] = 200, 3
    middle = axial.barycenter(images=[first, np.asfortranarray(second)])
    assert (middle.exact_points, middle.cost) == (((2, 3),), 13)


def test_points_survive_files_and_pickles(tmp_path):
    problem = axial.Problem(points=[[[0.1, 1], [2, 3]], [["1/3", 0], [1, 1]]], metric="cityblock", weights=[2, "1/4"])
    problem.save(tmp_path / "in.json")
    for copy in (pickle.loads(pickle.dumps(problem)), axial.read_problem(tmp_path / "in.json")):
        assert copy.cost([0, 0]) == (Fraction(4, 3) - Fraction(0.1)) / 2


def test_labels_of_points_are_matched():
    towns = pd.DataFrame({"x": [0, 10]}, index=["Kyiv", "Tula"])
    assert axial.solve([pd.Series({"Tula": 1, "Kyiv": 0}), [1]], points=[towns, [7]]).objective == 9


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"clouds": [[[0, 1]], [[2]]]}, r"clouds\[1\] has the dimension 1, but clouds\[0\] has 2"),
        ({"clouds": [[0], np.array([1, np.nan])]}, r"clouds\[1\]\[1, 0\]"),
        ({"clouds": [[0], [np.inf]]}, "not finite"),
        ({"clouds": [[0], []]}, "needs a row for each point"),
        ({"clouds": [[0], [1, 2]], "masses": [None, [1, -1]]}, "masses of cloud 1 is negative"),
        ({"clouds": [[0], [1]], "masses": [[1]]}, "masses for 1 clouds, not 2"),
        ({"clouds": [[0], [1]], "weights": [1, -1]}, "weights is negative"),
        ({"images": [[[1]], [[0, -1]]]}, r"images\[1\]: pixel \(0, 1\) is negative"),
        ({}, "either clouds"),
    ],
)
def test_bad_clouds_are_refused(keys, message):
    with pytest.raises(axial.InputError, match=message):
        axial.barycenter(**keys)
