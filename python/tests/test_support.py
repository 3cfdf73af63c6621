import pickle

import numpy as np
import ot
import pandas as pd
import pytest

import axial


def test_a_grid_agrees_with_pot():
    images = np.random.default_rng(1).integers(0, 4, (4, 7, 8))
    images[:, 0] = images[:, :, -1] = 0
    weights = np.array([1, 2, 3, 4])
    middle = axial.barycenter(images=images, weights=weights, support="grid")
    histograms = images.reshape(4, -1) / images.sum((1, 2))[:, None]
    costs = ot.dist(np.indices((7, 8)).reshape(2, -1).T.astype(float))
    best = ot.lp.barycenter(histograms.T, costs, weights / 10).clip(0)
    assert middle.masses_on_support.shape == (7, 8)
    for masses in middle.masses_on_support.ravel(), best / best.sum():
        cost = sum(weight / 10 * ot.emd2(masses, own, costs) for weight, own in zip(weights, histograms))
        assert cost == pytest.approx(float(middle.cost), rel=1e-6)


def test_the_masses_follow_the_support_and_the_points_are_sorted():
    support = np.array([9.0, 100, 1.5])
    middle = axial.barycenter([[0, 8, 8], [2, 10, 10]], support=support)
    support[:] = 0
    for copy in middle, pickle.loads(pickle.dumps(middle)):
        assert copy.masses_on_support.tolist() == pytest.approx([2 / 3, 0, 1 / 3])
        assert copy.points.tolist() == [[1.5], [9]]
        assert "barycenter: 2 points" in copy.plot().svg


def test_the_columns_of_a_support_are_matched_by_name():
    cloud = pd.DataFrame({"x": [1], "y": [5]})
    assert axial.barycenter([cloud, cloud], support=pd.DataFrame({"y": [5, 1], "x": [1, 7]})).cost == 0


@pytest.mark.parametrize(
    ("support", "message"),
    [
        ("grid", 'for images "grid"'),
        ([[1, 2]], "support has the dimension 2, but each cloud has 1"),
        ([], "support needs a row for each point"),
        ([1, np.inf], "point 1 of the support"),
        ([np.nan], "support"),
    ],
)
def test_a_bad_support_is_refused(support, message):
    with pytest.raises(axial.InputError, match=message):
        axial.barycenter([[0], [1]], support=support)


def test_a_free_barycenter_has_no_masses_on_a_support():
    with pytest.raises(axial.InputError, match="free of any support"):
        _ = axial.barycenter([[0], [1]]).masses_on_support
