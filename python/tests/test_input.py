"""Numbers, arrays and sparse arrays reach the solver exactly."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from scipy import sparse

import axial

TYPES = ["?", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8", "g", ">i4", ">f8", ">u8", "U5", "O"]
LAYOUTS = {
    "C": lambda array: array,
    "Fortran": np.asfortranarray,
    "rolled": lambda array: array.transpose(1, 2, 0).copy().transpose(2, 0, 1),
    "strided": lambda array: array.repeat(2, axis=1)[:, ::2],
    "reversed": lambda array: array[::-1].copy()[::-1],
}


def all_costs(problem):
    return [problem.cost(cell) for cell in np.ndindex(problem.shape)]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("dtype", TYPES)
def test_every_type_and_layout_gives_the_same_problem(dtype, layout):
    values = np.random.default_rng(1).integers(0, 2 if dtype == "?" else 100, (2, 3, 4))
    marginals = [np.full(size, 12 // size) for size in values.shape]
    problem = axial.Problem(marginals, LAYOUTS[layout](values.astype(dtype)))
    assert all_costs(problem) == values.ravel().tolist()
    assert axial.solve(problem, method="guided").objective == axial.solve(marginals, values.tolist()).objective


@pytest.mark.parametrize("layout", ["C", "Fortran", "rolled"])
@pytest.mark.parametrize("dtype", ["i1", "u8", "f2", "f8"])
def test_contiguous_arrays_are_not_copied(dtype, layout):
    costs = LAYOUTS[layout](np.arange(24).reshape(2, 3, 4).astype(dtype))
    held = axial.Problem(None, costs).to_dict()["costs"]
    assert np.shares_memory(held, costs) and not held.flags.writeable
    assert np.array_equal(held, costs)


def test_unaligned_and_broadcast_arrays():
    unaligned = np.zeros(33, np.uint8)[1:].view(np.float64).reshape(2, 2)
    unaligned[:] = [[1, 2], [3, 0.5]]
    assert all_costs(axial.Problem(None, unaligned)) == [1, 2, 3, 0.5]
    assert all_costs(axial.Problem(None, np.broadcast_to([1, 2], (2, 2)))) == [1, 2, 1, 2]


def test_no_number_is_rounded():
    third = np.longdouble(1) / 3
    given = [2**70 + 1, 0.1, "0.1", Decimal("1e-30"), Fraction(-2, 3), np.uint64(2**64 - 1), third, np.float32(0.1)]
    exact = [2**70 + 1, Fraction(0.1), Fraction(1, 10), Fraction(1, 10**30), Fraction(-2, 3), 2**64 - 1]
    exact += [Fraction(*third.as_integer_ratio()), Fraction(13421773, 2**27)]
    assert all_costs(axial.Problem(None, [given])) == exact
    assert all_costs(axial.Problem(None, [[2**53 + 1, 0.5]])) == [2**53 + 1, 0.5]
    assert all_costs(axial.Problem(None, [np.array([2**53 + 1]), np.array([0.5])])) == [2**53 + 1, 0.5]
    assert all_costs(axial.Problem(None, np.array([[2**64 - 1]], np.uint64))) == [2**64 - 1]
    assert axial.solve([[10**5000]] * 2, [[-3]]).objective == -3 * 10**5000


@pytest.mark.parametrize("closed", [None, np.inf, "inf", Decimal("Infinity"), np.float32("inf"), np.longdouble("inf")])
def test_ways_to_close_a_route(closed):
    assert all_costs(axial.Problem(None, [[1, closed]])) == [1, None]


@pytest.mark.parametrize("values", [[1, 2], [2**60 + 1, 2], [1.5, np.nan], ["1/3", "x"], np.array([7, 2], np.int8)])
def test_a_mask_closes_a_route(values):
    row = np.ma.array(values, mask=[False, True])
    expected = [Fraction(row.data.tolist()[0]), None]
    assert all_costs(axial.Problem(None, row[None])) == expected
    assert all_costs(axial.Problem(None, [[row]])) == expected
    assert row.data.tolist()[1] != np.inf


@pytest.mark.parametrize("kind", [sparse.coo_array, sparse.csr_array, sparse.csc_matrix])
def test_a_sparse_array_lists_its_stored_entries(kind):
    costs = kind(([0, 2, 3, 4], ([0, 1, 1, 0], [0, 1, 1, 1])), shape=(2, 2))
    assert all_costs(axial.Problem(None, costs)) == [0, 4, None, 5]
    capacities = kind(([1, 9, 9], ([0, 0, 1], [0, 1, 1])), shape=(2, 2))
    for limits in (capacities, capacities.toarray()):
        assert axial.solve([[3, 1], {"max": [9, 9]}], costs, capacities=limits).objective == 13


def test_sparse_capacities_match_cells_in_any_order():
    capacities = sparse.csc_array(np.array([[1, 2], [3, 0]]))
    problem = axial.Problem(None, [7, 7, 7], cells=[[1, 0], [0, 0], [0, 1]], capacities=capacities)
    assert problem.to_dict()["capacities"].tolist() == [3, 1, 2]


def test_a_huge_sparse_array_stays_a_list():
    size = 20_000
    costs = sparse.coo_array((np.ones(size), [np.arange(size)] * 3), shape=(size,) * 3)
    answer = axial.solve(None, costs)
    assert answer.objective == size
    assert answer.plan.to_sparse().nnz == size


def test_terms_in_each_form_and_order():
    first, second = np.array([[1, 4, 2], [3, 0, 5]]), np.array([[2, 7], [1, 1], [6, 0]])
    marginals = [[3, 3], [2, 2, 2], [1, 5]]
    expected = axial.solve(marginals, first[:, :, None] + second[None]).objective
    for terms in (
        {(0, 1): first, (2, 1): second.T},
        [((0, 1), first.ravel()), ((1, 2), second.tolist())],
        [{"axes": [0, 1], "costs": first}, {"axes": [1, 2], "costs": second}],
    ):
        assert axial.solve(marginals, cost_terms=terms).objective == expected


ONES = [[1, 1], [1, 1]]
BAD = [
    ({"costs": [[1, 2], [3, np.nan]]}, "costs[1, 1]: nan is not a number; only inf or None closes"),
    ({"costs": np.array([[1, 2], [-np.inf, 3]]).T}, "costs[0, 1]: -inf is not allowed"),
    ({"costs": [[1, "2,5"], [3, 4]]}, 'costs[0, 1]: "2,5" is not a number'),
    ({"costs": [[1, 2j], [3, 4]]}, 'costs[0, 1]: "2j" is not a real number'),
    ({"costs": [[1, Decimal("1e999999999")], [3, 4]]}, "costs[0, 1]"),
    ({"costs": np.ones((2, 2), complex)}, "costs has the type complex128"),
    ({"costs": [[1, 2], [3]]}, "the rows of costs differ in length"),
    ({"costs": [np.ones(2), np.ones(3)]}, "the rows of costs differ in length"),
    ({"costs": np.ones((2, 3))}, "axis 1 has 3 indices in costs, but 2 in marginals[1]"),
    ({"costs": [1, 2, 3]}, "costs needs the shape (2, 2), but has the shape (3,)"),
    ({"costs": None}, "give either costs, cost_terms, points or an outcome"),
    ({"marginals": [[1, 1]]}, "at least 2 axes"),
    ({"marginals": [1, 1]}, "marginals[0] needs 1 dimension"),
    ({"marginals": "table.csv"}, "axial.read_problem reads a file"),
    ({"costs": [[1, "\ud800"], [3, 4]]}, "costs[0, 1]"),
    ({"format": "axial-certificate"}, "expected the format"),
    ({"marginals": 5}, "marginals must be a list"),
    ({"marginals": [[1, -1], [1, 1]]}, "marginals[0][1] is negative"),
    ({"marginals": [[1, None], [1, 1]]}, "marginals[0][1] is missing or infinite"),
    ({"marginals": [[], []], "costs": np.ones((0, 0))}, "axis 0"),
    ({"marginals": [{"a": 1, "b": 1}, [1, 1]]}, "give a pandas Series"),
    ({"marginals": [{"min": [2, 0], "max": [1, 1]}, [1, 1]]}, "the min 2, which is above its max 1"),
    ({"marginals": [{"min": [1, 1]}] * 2, "maximize": True}, "the problem is unbounded"),
    ({"cells": [[0, 0], [0, 0]], "costs": [1, 2]}, "cells[1] is (0, 0), as cells[0] is"),
    ({"cells": [[0, 0], [0, -1]], "costs": [1, 2]}, "cells[1] is (0, -1), which is out of range"),
    ({"cells": [[0, 2**32]], "costs": [1]}, "out of range"),
    ({"cells": [[0, 0.5]], "costs": [1]}, "whole numbers"),
    ({"cells": [[0, 10**9]], "costs": [1], "marginals": None}, "out of range"),
    ({"costs": None, "cost_terms": {(0, 2): ONES}}, "cost_terms[0] needs distinct axes below 2"),
    ({"capacities": [[1, 1], [1, -1]]}, "is negative"),
    ({"total": np.inf}, "total must be finite"),
    ({"partial": 1, "total": 1}, "stand alone"),
    ({"sense": "most"}, "sense must be"),
    ({"axes": ["one"]}, "an entry for each of the 2 axes"),
    ({"axes": [{"labels": "aa"}, None]}, "the label 'a' twice"),
    ({"method": "fast"}, "method must be one of 'auto', 'paper', 'guided'"),
    ({"threads": -1}, "threads must be a whole number"),
    ({"time_limit": np.nan}, "time_limit must be"),
    ({"method": "paper", "capacities": 0.5}, 'use method="guided"'),
]


@pytest.mark.parametrize(("keys", "message"), BAD)
def test_bad_input_is_named(keys, message):
    with pytest.raises(axial.InputError) as caught:
        axial.solve(**{"marginals": ONES, "costs": ONES, **keys})
    assert message in str(caught.value)
    assert isinstance(caught.value, ValueError)


def test_weights_that_do_not_sum_alike():
    weights = [[0.1, 0.2], [0.3]]
    with pytest.raises(axial.InfeasibleError, match="by ~2.78e-17.*normalize=True"):
        axial.solve(weights, [[1], [1]])
    assert axial.solve(weights, [[1], [1]], normalize=True).objective == 1
