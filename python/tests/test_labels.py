"""pandas objects are matched by label, and their labels come back."""

import pickle
from fractions import Fraction

import pandas as pd
import pytest

import axial

SUPPLY = pd.Series([4, 1], pd.Index(["Riga", "Kyiv"], name="plant"))
DEMAND = pd.Series([2, 3], pd.Index([2030, 2020], name="year"))
COSTS = pd.DataFrame([[1, 9], [5, 2]], index=["Kyiv", "Riga"], columns=[2020, 2030])
PLAN = [["Riga", 2030, 2], ["Riga", 2020, 2], ["Kyiv", 2020, 1]]


@pytest.mark.parametrize("costs", [COSTS, COSTS.stack(), COSTS.astype("Int64"), COSTS.astype({2020: float})])
def test_labels_are_matched_and_come_back(costs):
    answer = axial.solve([SUPPLY, DEMAND], costs)
    for solution in (answer, pickle.loads(pickle.dumps(answer))):
        frame = solution.plan.to_frame()
        assert list(frame.columns) == ["plant", "year", "amount"]
        assert frame.to_numpy().tolist() == PLAN
    assert answer.objective == 15
    assert type(answer.plan.to_frame(exact=True)["amount"][0]) is Fraction
    assert answer.plan.flows(1, 0)[2020, "Kyiv"] == 1


def test_terms_are_matched_by_label():
    assert axial.solve([SUPPLY, DEMAND], cost_terms={(1, 0): COSTS.T, (0,): SUPPLY[::-1]}).objective == 15 + 17


def test_capacities_follow_the_costs():
    limits = pd.DataFrame([[0.5, 9], [9, 9]], COSTS.index, COSTS.columns)
    for costs, capacities in [
        (COSTS, limits[::-1]),
        (COSTS, limits.to_numpy()),
        (COSTS.stack(), limits.stack()[::-1]),
        (COSTS.stack(), limits.to_numpy().ravel()),
    ]:
        assert axial.solve([SUPPLY, DEMAND], costs, capacities=capacities).objective == Fraction(41, 2)


def test_an_empty_field_of_a_range_is_no_limit():
    ranges = pd.DataFrame({"min": [None, 4], "max": [1, None]}, index=["Riga", "Kyiv"])
    assert axial.Problem([ranges, DEMAND], COSTS).to_dict()["marginals"][0] == {"min": [0, 4], "max": [1, None]}


def test_mixed_columns_keep_long_integers():
    assert axial.Problem(None, pd.DataFrame({"a": [2**60 + 1], "b": [0.5]})).cost((0, 0)) == 2**60 + 1


def test_whole_levels_are_positions_beside_plain_marginals():
    costs = pd.Series({(1, 0): 5, (0, 1): 7})
    assert axial.solve([[1, 2], [2, 1]], costs).objective == 17


def test_a_shortage_has_the_label():
    with pytest.raises(axial.InfeasibleError) as caught:
        axial.solve([SUPPLY, DEMAND], COSTS.stack().drop(("Riga", 2020)))
    assert axial.Shortage(1, 2020, 2) in caught.value.shortages


@pytest.mark.parametrize(
    ("marginals", "costs", "message"),
    [
        ([SUPPLY, DEMAND], COSTS.rename({"Kyiv": "Kiev"}), "lacks the label 'Kiev', which costs has"),
        ([SUPPLY, DEMAND], COSTS[:1], "costs lacks the label 'Riga'"),
        ([SUPPLY, DEMAND], pd.concat([COSTS, COSTS]), "costs has the label 'Kyiv' twice"),
        ([SUPPLY, DEMAND], pd.concat([COSTS.stack()] * 2), "costs has the cell"),
        ([SUPPLY, DEMAND], COSTS.where(COSTS < 9), "nan is not a number"),
        ([SUPPLY, DEMAND], COSTS.rename_axis(index="year"), "costs has 'year' in the place of axis 0"),
        (None, COSTS.stack().reset_index(), "if each row is a route"),
        ([[4, 1], DEMAND], COSTS.stack(), "give a Series"),
    ],
)
def test_labels_that_do_not_match_are_named(marginals, costs, message):
    with pytest.raises(axial.InputError, match=message):
        axial.solve(marginals, costs)
