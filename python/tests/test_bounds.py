"""Outcomes, and the bounds for risks."""

import math
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import axial
from axial import bounds


def test_an_outcome_matches_its_labels_and_survives_a_file(tmp_path):
    amounts = [pd.Series({"dry": 3, "wet": 1}), pd.Series({"calm": 2, "gale": 2})]
    values = [pd.Series({"wet": 5, "dry": 0}), np.array([1.0, 4.0])]
    problem = axial.Problem(amounts, outcome={"of": "sum", "values": values, "costs": np.arange(10) ** 2})
    assert problem.costs.tolist() == [[1, 16], [36, 81]]
    problem.save(tmp_path / "outcome.json")
    for copy in axial.read_problem(tmp_path / "outcome.json"), pickle.loads(pickle.dumps(problem)):
        assert copy.to_dict()["outcome"]["values"] == [[0, 5], [1, 4]]
        assert axial.solve(copy).objective == 69


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"of": "mean"}, "sum"),
        ({"values": [[0, 1], [0, 1.5]]}, r"values\[1\]\[1\] is 1.5"),
        ({"values": [[0, 1], [0, None]]}, "missing"),
        ({"values": [[0, 1]]}, "values for 1 axes"),
        ({"values": [[0, 1], [0, 1, 2]]}, "3"),
        ({"costs": []}, "list of numbers"),
        ({"costs": pd.Series({1: 5, 0: 3})}, "count the outcomes"),
        ({"weights": 1}, "must be a dict"),
    ],
)
def test_bad_outcomes_are_refused(changes, message):
    with pytest.raises(axial.InputError, match=message):
        axial.Problem([[1, 1], [1, 1]], outcome={"of": "sum", "values": [[0, 1], [0, 1]], "costs": [1], **changes})


def test_the_questions_after_the_optimum_take_an_outcome():
    def problem(costs):
        return axial.Problem(outcome={"of": "sum", "values": [range(4)] * 16, "costs": costs}, normalize=True)

    first, last = problem([0] * 30 + [-1]), problem([0] * 30 + [1])
    swept = axial.sweep(first, last)
    assert [optimum for _, optimum in swept.breakpoints] == [axial.solve(first).objective, 0, 0]
    with pytest.raises(axial.InputError, match="cells"):
        axial.solve(first).explain()


@pytest.mark.parametrize(
    ("bound", "truth", "width"),
    [
        (lambda: bounds.variance([stats.norm(1, 1), stats.norm(0, 2)], parts=100), 9, 0.2),
        (lambda: bounds.variance([stats.norm(1, 1), stats.norm(0, 2)], sense="min", parts=100), 1, 0.5),
        (lambda: bounds.stop_loss([stats.expon()] * 3, 3, parts=60), 3 / math.e, 0.2),
        (lambda: bounds.stop_loss([stats.norm()] * 2, 0, parts=100), 2 / math.sqrt(2 * math.pi), 0.15),
        (lambda: bounds.expected_maximum([stats.expon()] * 4, parts=40), 1 + math.log(4), 0.15),
        (lambda: bounds.expected_maximum([stats.lomax(1.5)] * 2, sense="min", parts=100), 2, 0.4),
        (lambda: bounds.tail_probability([stats.norm()] * 2, 2), 2 * stats.norm.sf(1), 0.05),
        (lambda: bounds.value_at_risk([stats.norm()] * 2, 0.9), 2 * stats.norm.ppf(0.95), 0.005),
        (lambda: bounds.value_at_risk([stats.norm()] * 2, 0.9, sense="min"), 2 * stats.norm.ppf(0.45), 0.15),
        (lambda: bounds.tail_probability([stats.bernoulli(0.25)] * 6, 2), 0.5, 1e-9),
        (lambda: bounds.variance([stats.poisson(3)] * 2), 12, 0.05),
    ],
)
def test_distributions_have_their_known_bounds(bound, truth, width):
    found = bound()
    assert found.low <= truth <= found.high
    assert found.high - found.low < width * abs(truth)


def test_an_infinite_mean_leaves_no_upper_end():
    assert bounds.stop_loss([stats.lomax(0.9), [0, 1]], 5, parts=20).high is None
    assert bounds.variance([stats.lomax(1.9), [0, 1]], parts=20).high is None


def test_a_level_counts_as_its_decimal():
    risks = [range(1, 11), [0]]
    assert [bounds.value_at_risk(risks, 0.9, sense=sense).low for sense in ("min", "max")] == [9, 10]


def test_a_frame_names_the_risks_and_the_scenarios_attain_the_bound():
    frame = pd.DataFrame(np.random.default_rng(1).integers(0, 30, (25, 5)), columns=list("abcde"))
    bound = bounds.tail_probability(frame, 100)
    probabilities, low, high = bound.to_arrays()
    assert bound.names == tuple("abcde")
    assert bound.low == bound.high == sum(p for p, losses in bound.scenarios() if sum(x.low for x in losses) > 100)
    assert probabilities[low.sum(axis=1) > 100].sum() == pytest.approx(float(bound.low))
    assert (low <= high).all()
    assert "<title>c</title>" in bound.plot().svg


def test_quantiles_may_come_in_any_order():
    risk = {1: 4, 0: 0, "1/2": 2}
    found = bounds.expected_maximum([risk, {0: 1, 1: 3}])
    assert (found.low, found.high) == (Fraction(3, 2), Fraction(7, 2))


@pytest.mark.parametrize(
    ("risks", "message"),
    [
        (np.ones((3, 4)), "rows or its columns"),
        ([[1, 2]], "from 2 to 1000 risks"),
        ([[1, 2], []], r"risks\[1\]"),
        ({"a": [1], "b": [1, math.nan]}, r"risks\['b'\]"),
        ([[1], [1, math.inf]], r"risks\[1\]"),
        ([[1], stats.lognorm], "with its parameters"),
        ([[1], stats.gamma(-1)], "not finite"),
        ([[1], {50: 1, 99: 2}], "level 50 is not from 0 to 1"),
        ([[1], {"median": 1}], r"risks\[1\]"),
        ("losses.csv", "a list, a dict or a DataFrame"),
    ],
)
def test_bad_risks_are_refused(risks, message):
    with pytest.raises(axial.InputError, match=message):
        bounds.variance(risks)
