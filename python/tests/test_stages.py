"""Floors, limits on legs, networks, and the workbook of results."""

import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import axial

LEGS = {"legs": ["Inbound", "Trunk", "Delivery"], "marginals_sheet": "Places", "allow_surplus": True}


def test_floors():
    answer = axial.solve([[2, 2], [2, 2]], [[1, 5], [5, 1]], floors=[[0, "1/2"], [0, 0]])
    assert answer.objective == 8 and answer.plan[0, 1] == Fraction(1, 2)
    assert answer.rate({("floor", (0, 1)): 1}) == 8
    assert axial.solve([[2, 2], [2, 2]], [[1, 5], [5, 1]], floors=[[0, 0.5], [0, 0]], integer=True).objective == 12
    with pytest.raises(axial.InfeasibleError, match=r"4 is needed, by floor \(0, 0\), floor \(0, 1\)"):
        axial.solve([[3, 3], [3, 3]], [[1, 5], [5, 1]], floors=[[2, 2], [0, 0]])


def test_a_leg_has_capacities_and_floors():
    inbound = {"costs": [[1, 4]], "capacities": [[3, np.inf]]}
    outbound = {"costs": [[1], [1]], "floors": [[0], [1]]}
    problem = axial.Problem([[5], {"max": [9, 9]}, [5]], cost_terms={(0, 1): inbound, (1, 2): outbound})
    answer = axial.solve(pickle.loads(pickle.dumps(problem)))
    assert answer.objective == 16 and answer.plan.flows(0, 1) == {(0, 0): 3, (0, 1): 2}
    assert answer.rate_and_reach({("capacity", 0, (0, 0)): 1}) == (-3, 1)
    assert axial.check(problem, pickle.loads(pickle.dumps(answer.certificate))).accepted
    assert answer.explain().to_frame()["amount"].tolist() == [3, 2, 3, 2]
    with pytest.raises(axial.InputError, match="may have"):
        axial.Problem([[5], [5]], cost_terms={(0, 1): {"costs": [[1]], "capacity": [[3]]}})


def test_the_limits_of_a_leg_go_by_label():
    costs = pd.DataFrame([[1, 4]], index=["Lyon"], columns=["Basel", "Mainz"])
    capacities = pd.DataFrame([[9, 3]], index=["Lyon"], columns=["Mainz", "Basel"])
    marginals = [[5], {"max": [9, 9]}]
    assert axial.solve(marginals, cost_terms={(0, 1): {"costs": costs, "capacities": capacities}}).objective == 11


def test_the_flows_of_a_network(root):
    network = axial.read_problem(root / "examples/network.csv", marginals=root / "examples/places.csv")
    assert axial.solve(network).plan.network_flows()[0] == axial.NetworkFlow(0, "Lyon", "Basel", "rail", 25)
    with pytest.raises(axial.InputError, match="not read from a network"):
        axial.solve([[1], [1]], [[1]]).plan.network_flows()


def sheets_in(file):
    openpyxl = pytest.importorskip("openpyxl")
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(file)}


@pytest.mark.filterwarnings("ignore::axial.Notice")
def test_a_workbook_has_each_leg_in_its_own_layout(root, tmp_path):
    axial.solve(axial.read_problem(root / "examples/three-legs.xlsx", **LEGS)).plan.save(tmp_path / "results.xlsx")
    sheets = sheets_in(tmp_path / "results.xlsx")
    assert list(sheets) == ["Plan", "Inbound", "Trunk", "Delivery", "Limits", "Cost ranges", "Rates", "Summary"]
    assert sheets["Inbound"][0] == ("plant", "Basel", "Mainz", "Total") and sheets["Inbound"][-1] == (
        "Total",
        50,
        50,
        100,
    )
    assert sheets["Trunk"][-1] == ("Mainz", "Milan", 10, 9, 90, 10, None)
    assert ("floor", "Mainz, Milan", 10, 10, 0, "yes", 6) in sheets["Limits"]
    assert ("objective", 1315) in sheets["Summary"]


@pytest.mark.filterwarnings("ignore::axial.Notice")
def test_labels_stay_text_and_numbers_are_numbers(tmp_path):
    labels = ["=1+1", "007", "_x0041_", "1/2", "Київ <&>", "a\x01b"]
    problem = axial.Problem(
        [pd.Series(Fraction(1, 3), labels), pd.Series([Fraction(1, 10), Fraction(19, 10)], ["1e3", "@x"])],
        np.ones((6, 2)),
    )
    answer = axial.solve(problem)
    answer.plan.save(tmp_path / "results.xlsx")
    sheets = sheets_in(tmp_path / "results.xlsx")
    assert sheets["Plan"][0][1:] == ("1e3", "@x", "Total") and sheets["Plan"][-1] == ("Total", 0.1, 1.9, 2)
    assert [sheets["Plan"][row][0] for row in (1, 2, 4, 5)] == ["=1+1", "007", "1/2", "Київ <&>"]
    assert "1/3" in [row[-1] for row in sheets["Plan, exact"]]
    # Reading it back matches each label with the problem's, so those that need an escape have survived too.
    assert np.allclose(axial.read_plan(tmp_path / "results.xlsx", problem).to_dense(), answer.plan.to_dense())
