"""SciPy's linear_sum_assignment, exactly."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._core import StandardFloats
from ._errors import InputError
from ._lists import is_sparse
from ._outcomes import InfeasibleError
from ._solve import solve
from ._tables import as_array


def linear_sum_assignment(cost_matrix: Any, maximize: bool = False) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Solves the assignment problem as ``scipy.optimize.linear_sum_assignment`` does, but exactly and with a check.

    The matrix may be rectangular. inf closes a cell; or as in SciPy, -inf when maximizing. The rows come back sorted.

    >>> rows, columns = axial.linear_sum_assignment([[4, 1, 3], [2, 0, 5]])
    >>> rows.tolist(), columns.tolist()
    ([0, 1], [1, 0])
    """
    if is_sparse(cost_matrix):
        raise InputError("expected a matrix that is dense; axial.solve takes a sparse one")
    with StandardFloats():
        costs = as_array(cost_matrix, "cost_matrix")
    if costs.ndim != 2:
        raise InputError(f"expected a matrix (2-D array), got a {costs.ndim} array")
    if costs.size == 0:
        return np.empty(0, np.intp), np.empty(0, np.intp)
    if maximize and costs.dtype.kind in "fO":
        costs = _with_closed_cells_at_inf(costs)
    try:
        cells = solve(None, costs, maximize=maximize, allow_surplus=True, method="guided").plan.cells
    except InfeasibleError as error:
        error.args = (f"cost matrix is infeasible: {error}",)
        raise
    except InputError as error:
        if str(error).startswith("costs["):
            raise InputError(f"matrix contains invalid numeric entries: {str(error).partition(';')[0]}") from None
        raise
    return cells[:, 0].astype(np.intp), cells[:, 1].astype(np.intp)


def _with_closed_cells_at_inf(profits: NDArray[Any]) -> NDArray[Any]:
    if (unbounded := np.argwhere(profits == np.inf)).size > 0:
        raise InputError(
            f"matrix contains invalid numeric entries: {unbounded[0].tolist()} is inf, and maximize is set"
        )
    closed = profits == -np.inf
    return np.where(closed, np.inf, profits) if closed.any() else profits
