"""The plan, and its views."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import InputError
from ._options import FileName, whole, wholes
from ._problem import Problem


class NetworkFlow(NamedTuple):
    """What a plan sends along one lane of a network.

    Examples
    --------
    >>> network = axial.read_problem("examples/network.csv", marginals="examples/places.csv")
    >>> axial.solve(network).plan.network_flows()[0].start
    'Lyon'
    """

    lane: int
    """The lane's place in the file, from 0."""
    start: str
    end: str
    carrier: str
    """Empty if the network has neither carriers nor parallel lanes."""
    amount: Fraction


class Plan:
    """The cells that hold mass, in order, with their amounts. Fractions are built only when they are asked for.

    Examples
    --------
    >>> plan = axial.solve([[1, 2], ["3/2", "3/2"]], [[1, 5], [2, 3]]).plan
    >>> plan[1, 0], plan[0, 1]
    (Fraction(1, 2), Fraction(0, 1))
    >>> plan.to_dense()
    array([[1. , 0. ],
           [0.5, 1.5]])
    >>> dict(plan)
    {(0, 0): Fraction(1, 1), (1, 0): Fraction(1, 2), (1, 1): Fraction(3, 2)}
    """

    def __init__(self, problem: Problem, core: _core.Certificate) -> None:
        self._problem = problem
        self._core = core

    @property
    def shape(self) -> tuple[int, ...]:
        """The number of indices on each axis."""
        return self._problem.shape

    @cached_property
    def cells(self) -> NDArray[np.int64]:
        """The cells that hold mass, as an array with one row of indices for each."""
        cells = self._core.cells()
        cells.flags.writeable = False
        return cells

    @cached_property
    def amounts(self) -> tuple[Fraction, ...]:
        """The amount in each of `cells`, as a Fraction."""
        return tuple(self._core.amounts())

    @property
    def float_amounts(self) -> NDArray[np.float64]:
        """The amount in each of `cells`, as the nearest float."""
        return self._core.float_amounts()

    def to_dense(self) -> NDArray[np.float64]:
        """Gives the plan as a NumPy array of floats, in the problem's shape.

        Examples
        --------
        >>> answer = axial.solve([[2, 1], [1, 2]], [[1, 2], [4, 3]])
        >>> answer.plan.to_dense().tolist()
        [[1.0, 1.0], [0.0, 1.0]]
        """
        dense = np.zeros(self.shape)
        dense[tuple(self.cells.T)] = self.float_amounts
        return dense

    def to_sparse(self) -> Any:
        """Gives the plan as a SciPy ``coo_array`` of floats. More than two axes need SciPy 1.15.

        Examples
        --------
        >>> answer = axial.solve([[2, 1], [1, 2]], [[1, 2], [4, 3]])
        >>> answer.plan.to_sparse().nnz
        3
        """
        from scipy.sparse import coo_array

        return coo_array((self.float_amounts, tuple(self.cells.T.copy())), shape=self.shape)

    def to_frame(self, *, exact: bool = False) -> Any:
        """Gives a pandas DataFrame with a row for each cell: its labels, and its amount as a float or a Fraction.

        Examples
        --------
        >>> answer = axial.solve([[2, 1], [1, 2]], [[1, 2], [4, 3]])
        >>> answer.plan.to_frame()["amount"].tolist()
        [1.0, 1.0, 1.0]
        """
        import pandas as pd

        columns = [
            indices if isinstance(labels, range) else pd.Index(labels, tupleize_cols=False).take(indices)
            for labels, indices in zip(self._problem.labels, self.cells.T)
        ]
        frame = pd.DataFrame(dict(enumerate([*columns, self.amounts if exact else self.float_amounts])))
        frame.columns = [*self._problem.names, "amount"]
        return frame

    def flows(self, from_axis: int, to_axis: int) -> dict[tuple[Hashable, Hashable], Fraction]:
        """Gives what moves between the labels of two axes, such as on one leg of a multi-stage problem.

        Examples
        --------
        >>> answer = axial.solve([[2, 1], [3], [1, 2]], cost_terms={(0, 1): [[1], [2]], (1, 2): [[3, 4]]})
        >>> answer.plan.flows(1, 2)
        {(0, 0): Fraction(1, 1), (0, 1): Fraction(2, 1)}
        """
        labels = self._problem.labels
        if max(whole(from_axis, "from_axis"), whole(to_axis, "to_axis")) >= len(labels):
            raise InputError(f"the axes are 0 to {len(labels) - 1}")
        flows = self._core.flows(from_axis, to_axis)
        return {(labels[from_axis][start], labels[to_axis][end]): amount for start, end, amount in flows}

    def network_flows(self) -> list[NetworkFlow]:
        """Gives the lanes that the plan uses, if `read_problem` made the problem from a network.

        Examples
        --------
        >>> network = axial.read_problem("examples/network.csv", marginals="examples/places.csv")
        >>> sum(flow.amount for flow in axial.solve(network).plan.network_flows() if flow.start == "Lyon")
        Fraction(40, 1)
        """
        return [NetworkFlow(*flow) for flow in _core.network_flows(self._problem._core, self._core)]

    def save(self, file: FileName) -> None:
        """Writes labelled CSV, or for a name that ends in .xlsx a workbook of results, as ``axial solve --plan`` does.

        Examples
        --------
        >>> answer = axial.solve([[2, 1], [1, 2]], [[1, 2], [4, 3]])
        >>> answer.plan.save("plan.csv")
        """
        _core.write_plan(file, self._problem._core, self._core)

    @cached_property
    def _by_cell(self) -> dict[tuple[int, ...], Fraction]:
        return dict(self)

    def __getitem__(self, cell: Sequence[int]) -> Fraction:
        indices, shape = tuple(wholes(cell, "a cell")), self.shape
        if len(indices) != len(shape) or any(index >= size for index, size in zip(indices, shape)):
            raise IndexError(f"no cell {indices} in the shape {shape}")
        return self._by_cell.get(indices, Fraction(0))

    def __iter__(self) -> Iterator[tuple[tuple[int, ...], Fraction]]:
        return zip(map(tuple, self.cells.tolist()), self.amounts)

    def __len__(self) -> int:
        return len(self.cells)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise InputError("a plan is sparse, so an array of it is always new")
        return np.asarray(self.to_dense(), dtype=dtype)

    def __reduce__(self) -> tuple[Any, ...]:
        return _plan_of, (self._problem, _core.write_certificate(None, self._core))

    def __repr__(self) -> str:
        return f"<Plan {'x'.join(map(str, self.shape))}: {len(self)} positive cells>"


def _plan_of(problem: Problem, certificate: str) -> Plan:
    return Plan(problem, _core.parse_certificate(certificate))
