"""pandas objects go by name and label, in whatever order they come."""

import numpy as np
import pandas as pd
import pytest

import axial

CITIES = ["Oslo", "Bern", "Riga"]
COSTS = pd.DataFrame([[9, 1, 5], [4, 9, 2], [3, 6, 9]], CITIES, CITIES).rename_axis(index="src", columns="dst")
LIMITS = pd.DataFrame([[9, 1, 9], [9, 9, 2], [3, 9, 9]], COSTS.index, COSTS.columns)
AMOUNTS = [pd.Series([4, 5, 6], CITIES), pd.Series([6, 5, 4], CITIES)]
OPTIMUM = axial.solve([[4, 5, 6], [6, 5, 4]], COSTS.to_numpy(), capacities=LIMITS.to_numpy()).objective
FIRST = pd.DataFrame({"x": [0, 1, 7], "y": [5, 9, 2]}, ["p", "q", "r"])
SECOND = pd.DataFrame({"x": [1, 3, 8], "y": [0, 20, 4]}, ["u", "v", "w"])


def test_the_levels_of_capacities_go_by_name():
    swapped = LIMITS.stack().swaplevel().sort_index()
    assert axial.solve(AMOUNTS, COSTS.stack(), capacities=swapped).objective == OPTIMUM
    with pytest.raises(axial.InputError, match="name them alike"):
        axial.solve(AMOUNTS, COSTS.stack(), capacities=swapped.rename_axis(["dst", "origin"]))
    with pytest.raises(axial.InputError, match="names no cells"):
        axial.solve(AMOUNTS, COSTS.stack(), capacities=LIMITS.stack().reset_index(drop=True).sort_values())
    with pytest.raises(axial.InputError, match="in the place of axis 0"):
        axial.solve(AMOUNTS, COSTS.rename_axis(index=None), capacities=LIMITS.T.rename_axis(columns=None))


def test_cells_go_by_name_and_label():
    lanes = pd.DataFrame({"cost": COSTS.stack(), "limit": LIMITS.stack()}).reset_index()
    keys = {"capacities": lanes["limit"].iloc[::-1], "axes": ["src", "dst"]}
    costs = lanes["cost"].sort_values()
    assert axial.solve(AMOUNTS, costs, cells=lanes[["dst", "src"]], **keys).objective == OPTIMUM

    numbers = {"Oslo": 2, "Bern": 0, "Riga": 1}
    numbered = [amounts.rename(numbers) for amounts in AMOUNTS]
    cells = lanes[["src", "dst"]].map(numbers.get)
    assert axial.solve(numbered, costs, cells=cells, **keys).objective == OPTIMUM

    indices = np.argwhere(COSTS.to_numpy())
    assert axial.solve(AMOUNTS, lanes["cost"], cells=indices, **keys).objective == OPTIMUM
    by_label = LIMITS.stack().iloc[::-1]
    assert axial.solve(AMOUNTS, lanes["cost"].to_numpy(), cells=indices, capacities=by_label).objective == OPTIMUM


def test_a_list_of_rows_goes_by_label():
    def rows(frame):
        return [row.sort_values(ascending=False) for _, row in frame.iterrows()]

    assert axial.solve(AMOUNTS, rows(COSTS), capacities=rows(LIMITS)).objective == OPTIMUM


def test_the_levels_of_one_axis_go_by_name():
    index = pd.MultiIndex.from_product([[0, 1], [0, 1]], names=["day", "shift"])
    supply, costs = pd.Series([0, 1, 0, 0], index), pd.DataFrame({"job": [1, 2, 3, 4]}, index)
    assert axial.solve([supply, [1]], costs.swaplevel()).objective == 2


def test_coordinates_go_by_name():
    plain = [FIRST.to_numpy(), SECOND.to_numpy()]
    assert axial.solve(points=[FIRST, SECOND[["y", "x"]]]).objective == axial.solve(points=plain).objective
    assert axial.barycenter([FIRST, SECOND[["y", "x"]]]).cost == axial.barycenter(plain).cost
    assert axial.barycenter([FIRST, SECOND.set_axis(["east", "north"], axis=1)]).cost == axial.barycenter(plain).cost
    with pytest.raises(axial.InputError, match="differ only in letter case"):
        axial.barycenter([FIRST, SECOND.set_axis(["Y", "X"], axis=1)])


def test_masses_and_weights_go_by_label():
    masses = pd.Series([1, 2, 9], FIRST.index)
    expected = axial.barycenter([FIRST.to_numpy(), SECOND.to_numpy()], [[1, 2, 9], None], [1, 3]).exact_points
    weights = pd.Series({1: 3, 0: 1})
    assert axial.barycenter([FIRST, SECOND], [masses.iloc[::-1], None], weights).exact_points == expected
    with pytest.raises(axial.InputError, match="lacks the label"):
        axial.barycenter([FIRST, SECOND], [None, masses])

    keys = {"points": [FIRST, SECOND, FIRST + 3], "axes": ["a", "b", "c"]}
    by_name = pd.Series({"c": 5, "a": 1, "b": 2})
    assert axial.solve(**keys, weights=by_name).objective == axial.solve(**keys, weights=[1, 2, 5]).objective


def test_images_go_by_label():
    assert axial.barycenter(images=[COSTS, COSTS.iloc[::-1, [1, 2, 0]]]).cost == 0


def test_histograms_go_by_label():
    a, b = (amounts.astype(float) for amounts in AMOUNTS)
    assert axial.ot.emd2(a.iloc[::-1], b.iloc[[1, 0, 2]], COSTS) == axial.solve(AMOUNTS, COSTS).objective


def test_labels_that_almost_match_are_named():
    with pytest.raises(axial.InputError, match="differ only in letter case"):
        axial.solve([AMOUNTS[0].rename(str.upper), AMOUNTS[1]], COSTS)
    with pytest.raises(axial.InputError, match="Unicode normal form"):
        axial.solve(None, pd.Series({("K\u00f6ln", "x"): 1, ("Ko\u0308ln", "y"): 2}))
