"""The problem."""

from __future__ import annotations

import math
import warnings
from collections.abc import Hashable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, TypedDict

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._building import Parts
from ._errors import InputError, Notice
from ._labels import label_text
from ._options import FileName, format_for, wholes
from ._tables import array_of, number

_MOST_WRITTEN_COSTS = 10**7
_SENSES = {"min": False, "minimize": False, "minimise": False, "max": True, "maximize": True, "maximise": True}


class ProblemKeys(TypedDict, total=False):
    """The keywords of `Problem`."""

    cells: Any
    cost_terms: Any
    points: Any
    metric: str | None
    weights: Any
    resolution: Any
    outcome: Any
    capacities: Any
    floors: Any
    total: Any
    integer: bool
    sense: str
    maximize: bool
    normalize: bool
    allow_surplus: bool
    partial: Any
    axes: Sequence[Any] | None
    comment: Any
    format: str
    version: int


class Problem:
    """An immutable problem, to solve, check, save or pickle. The keywords are the keys of an instance file.

    Numbers may be ints, floats, Fractions, Decimals or strings such as "0.1" and "2/3". A float counts at its exact
    binary value. Costs and capacities in a contiguous array are not copied, so leave it unchanged while you use the
    problem or its solution.

    Parameters
    ----------
    marginals
        For each axis its amounts, or ranges as ``{"min": ..., "max": ...}`` or a DataFrame with those columns. A
        Series gives labels. None, for one axis or all, is 1 for each index.
    costs
        An array or nested lists, where inf, None or a mask closes a route; a DataFrame; or only the open routes, as a
        SciPy sparse array or a Series with a level of its index for each axis. Labels are matched with the marginals'.
    cells
        The open routes as rows of indices, or as a DataFrame or MultiIndex of labels. `costs` has one entry for each.
    cost_terms
        In place of `costs`, tables on a few axes each, whose sum is the cost: ``{(0, 1): first, (1, 2): second}``, or
        a list of such pairs, or of dicts with "axes" and "costs". A table on two axes is a leg, and may limit the flow
        on each of its entries: ``{(0, 1): {"costs": first, "capacities": most, "floors": least}}``.
    points, metric, weights
        In place of `costs`, for each axis an array with a row of coordinates for each index. A cell costs the sum of
        ``weights[k] * weights[l] * metric(x_k, x_l)`` over the axes k < l. The metric is "sqeuclidean", which is the
        default, "euclidean" or "cityblock". The weights default to 1.
    resolution
        A Euclidean distance is rounded to the nearest multiple of this, so that the problem is rational. The default
        is about 10⁻¹² of the widest range of a coordinate.
    outcome
        In place of `costs`, ``{"of": "sum", "values": values, "costs": costs}``. `values` has a whole number from 0 up
        for each index of each axis. A cell whose values sum to k costs ``costs[k]``, or the last entry if k is past the
        end. With ``"of": "max"``, k is the largest of its values.
    capacities
        The most that each cell may hold, laid out as `costs` or as one number. None and inf are no limit.
    floors
        The least that each cell must hold, laid out likewise. None is 0.
    total
        What all amounts sum to.
    integer
        Every amount must be a whole number.
    sense, maximize
        ``sense="max"`` or ``maximize=True`` maximizes.
    normalize
        Divides each exact marginal by its own total.
    allow_surplus
        Makes each marginal whose total is above the least a maximum.
    partial
        Moves just this amount, and makes every marginal a maximum.
    axes
        For each axis a name, or a dict of "name" and "labels".
    comment, format, version
        These change nothing. They let all the keys of a file pass.

    Examples
    --------
    >>> problem = axial.Problem([{"max": [5, 6]}, [3, 4]], [[8, None], [9, "2.5"]], axes=["plant", "market"])
    >>> problem
    <Problem 2x2: plant, market>
    >>> axial.solve(problem).objective
    Fraction(34, 1)
    """

    def __init__(
        self,
        marginals: Any = None,
        costs: Any = None,
        *,
        cells: Any = None,
        cost_terms: Any = None,
        points: Any = None,
        metric: str | None = None,
        weights: Any = None,
        resolution: Any = None,
        outcome: Any = None,
        capacities: Any = None,
        floors: Any = None,
        total: Any = None,
        integer: bool = False,
        sense: str = "min",
        maximize: bool = False,
        normalize: bool = False,
        allow_surplus: bool = False,
        partial: Any = None,
        axes: Sequence[Any] | None = None,
        comment: Any = None,
        format: str = "axial-instance",
        version: int = 2,
    ) -> None:
        if format != "axial-instance" or version not in (1, 2, 3):
            raise InputError(f"expected the format 'axial-instance' in version 1 to 3, not {format!r} in {version!r}")
        if sense not in _SENSES:
            raise InputError(f'sense must be "min" or "max", not {sense!r}')
        if partial is not None and (allow_surplus or total is not None):
            raise InputError("partial sets the total and makes every marginal a maximum, so it must stand alone")
        is_plain = cells is cost_terms is points is metric is weights is capacities is total is partial is axes is None
        if (
            is_plain
            and resolution is floors is outcome is None
            and not integer
            and not allow_surplus
            and self._take_plain(marginals, costs, normalize, maximize or _SENSES[sense])
        ):
            return
        with _core.StandardFloats():
            parts = Parts(marginals, costs, cells, cost_terms, points, outcome, axes)
            builder = parts.builder
            parts.add_points(metric, weights, None if resolution is None else number(resolution, "resolution"))
            if capacities is not None:
                builder.set_capacities(parts.limits_of_cells(capacities, "capacities"))
            if floors is not None:
                builder.set_floors(parts.limits_of_cells(floors, "floors"))
        if total is not None:
            builder.set_total(number(total, "total"))
        if integer:
            builder.require_whole()
        if maximize or _SENSES[sense]:
            builder.maximize()
        if normalize:
            builder.normalize()
        if allow_surplus:
            builder.allow_surplus()
        if partial is not None:
            builder.move_only(number(partial, "partial"))
        for name, labels in zip(parts.axes.names, parts.axes.labels):
            builder.name_axis("" if name is None else label_text(name), list(map(label_text, labels or ())))
        self._core: _core.Problem = builder.finish()
        self._names = tuple(parts.axes.names)
        self._labels = tuple(parts.axes.labels)

    def _take_plain(self, marginals: Any, costs: Any, normalize: bool, maximize: bool) -> bool:
        """Reads a small problem of plain arrays or lists in one step. Gives False for all else, and for any error."""
        core = _core.plain_problem(marginals, costs, bool(normalize), bool(maximize))
        if core is not None:
            self._core = core
        return core is not None

    # A problem that was read in one step has neither names nor labels.
    @cached_property
    def _names(self) -> tuple[Hashable, ...]:
        return (None,) * self._core.axis_count()

    @cached_property
    def _labels(self) -> tuple[tuple[Hashable, ...] | None, ...]:
        return (None,) * self._core.axis_count()

    @classmethod
    def _of_plain(cls, core: _core.Problem) -> Problem:
        problem = cls.__new__(cls)
        problem._core = core
        return problem

    @classmethod
    def _of(cls, core: _core.Problem) -> Problem:
        problem = cls.__new__(cls)
        problem._core = core
        names = core.names()
        problem._names = tuple(name or None for name, _ in names)
        problem._labels = tuple(tuple(labels) or None for _, labels in names)
        return problem

    @property
    def shape(self) -> tuple[int, ...]:
        """The number of indices on each axis."""
        return tuple(self._core.shape())

    @property
    def names(self) -> tuple[Hashable, ...]:
        """The name of each axis. An axis that was given none is called "axis 0", and so on."""
        return tuple(f"axis {axis}" if name is None else name for axis, name in enumerate(self._names))

    @property
    def labels(self) -> tuple[Sequence[Hashable], ...]:
        """The labels of each axis. An axis that was given none has its indices as labels."""
        return tuple(labels or range(size) for labels, size in zip(self._labels, self.shape))

    @cached_property
    def marginals(self) -> tuple[tuple[Fraction, ...], ...]:
        """The amount of each index, for each axis. On an axis with ranges, these are their lower ends.

        Examples
        --------
        >>> axial.Problem([[1, 3], {"max": [5]}], [[1], [2]]).marginals
        ((Fraction(1, 1), Fraction(3, 1)), (Fraction(0, 1),))
        """
        return tuple(tuple(self._core.minima(axis)) for axis in range(len(self.shape)))

    @cached_property
    def maxima(self) -> tuple[tuple[Fraction | None, ...], ...]:
        """The most that each index may hold, for each axis. None is no limit. An exact axis has its amounts here."""
        return tuple(tuple(self._core.maxima(axis)) or amounts for axis, amounts in enumerate(self.marginals))

    @property
    def total(self) -> Fraction | None:
        """What all amounts must sum to, if the problem states that."""
        return self._core.total()

    @property
    def sense(self) -> Literal["min", "max"]:
        """Whether the objective is minimised, "min", or maximised, "max"."""
        return "max" if self._core.maximizes() else "min"

    @property
    def integer(self) -> bool:
        """Whether every amount of a plan must be a whole number."""
        return self._core.is_integer()

    @property
    def is_plain(self) -> bool:
        """Whether it is just the paper's (1), (2): it has no limits but its marginals, and is not `integer`."""
        return self._core.is_plain()

    @cached_property
    def costs(self) -> NDArray[np.object_]:
        """The cost of every cell as a Fraction, with infinity for a closed route. It has the problem's shape.

        This is for small problems, and writes out terms, points and outcomes. `to_dict` gives the costs as they are
        stored.

        Examples
        --------
        >>> axial.Problem(None, [[1, "1/2"], [None, 3]]).costs.astype(float)
        array([[1. , 0.5],
               [inf, 3. ]])
        """
        if math.prod(self.shape) > _MOST_WRITTEN_COSTS:
            raise InputError(f"costs writes out at most {_MOST_WRITTEN_COSTS} cells; use cost or to_dict")
        costs = np.empty(self.shape, dtype=object)
        for cell in np.ndindex(self.shape):
            costs[cell] = math.inf if (cost := self._core.cost(cell)) is None else cost
        costs.flags.writeable = False
        return costs

    def capacity(self, cell: Sequence[int]) -> Fraction | None:
        """Gives the most that the cell may hold, or None if it has no capacity.

        Examples
        --------
        >>> problem = axial.Problem([[2], [1, 1]], [[1, 2]], capacities=[[5, None]])
        >>> problem.capacity((0, 0)), problem.capacity((0, 1))
        (Fraction(5, 1), None)
        """
        return self._core.capacity(wholes(cell, "cell"))

    def floor(self, cell: Sequence[int]) -> Fraction:
        """Gives the least that the cell must hold.

        Examples
        --------
        >>> problem = axial.Problem([[2], {"max": [2, 2]}], [[1, 2]], floors=[[None, 1]])
        >>> problem.floor((0, 0)), problem.floor((0, 1))
        (Fraction(0, 1), Fraction(1, 1))
        """
        return self._core.floor(wholes(cell, "cell"))

    def cost(self, cell: Sequence[int]) -> Fraction | None:
        """Gives the cost of the cell, or None if the cell is forbidden.

        Examples
        --------
        >>> problem = axial.Problem([[2], [2, 0]], [[1, None]])
        >>> problem.cost((0, 0)), problem.cost((0, 1))
        (Fraction(1, 1), None)
        """
        return self._core.cost(wholes(cell, "cell"))

    def to_dict(self) -> dict[str, Any]:
        """Gives the keywords that make this problem again. Amounts are Fractions, and tables are arrays.

        Examples
        --------
        >>> keys = axial.Problem([[1, 3], [2, 2]], [[1, 2], [3, 4]], normalize=True).to_dict()
        >>> keys["marginals"][0]
        [Fraction(1, 4), Fraction(3, 4)]
        >>> axial.solve(**keys, maximize=True).objective
        Fraction(3, 1)
        """
        core, shape = self._core, self.shape
        ranges = [(core.minima(axis), core.maxima(axis)) for axis in range(len(shape))]
        keys = {
            "marginals": [{"min": minima, "max": maxima} if maxima else minima for minima, maxima in ranges],
            **self._cost_keys(),
            "total": core.total(),
            "integer": core.is_integer() or None,
            "sense": "max" if core.maximizes() else "min",
            "axes": [{"name": name, "labels": labels} for name, labels in zip(self._names, self._labels)],
        }
        for key, limits in ("capacities", core.capacities()), ("floors", core.floors()):
            if limits is not None:
                keys[key] = array_of(limits, [-1] if "cells" in keys else shape)
        return {key: value for key, value in keys.items() if value is not None}

    def _cost_keys(self) -> dict[str, Any]:
        core, shape = self._core, self.shape
        if (costs := core.listed_costs()) is not None:
            return {"cells": core.cells(), "costs": array_of(costs, [-1])}
        if (points := core.points()) is not None:
            clouds = [array_of(coordinates, [size, -1]) for coordinates, size in zip(points[0], shape)]
            return {"points": clouds, "metric": points[1].name, "weights": points[2], "resolution": points[3]}
        if (outcome := core.outcome()) is not None:
            return {"outcome": {"of": outcome[0].name, "values": outcome[1], "costs": array_of(outcome[2], [-1])}}
        terms = [(axes, array_of(costs, [shape[axis] for axis in axes])) for axes, costs in core.terms()]
        if len(terms) == 1 and len(terms[0][0]) == len(shape) and not core.legs():
            return {"costs": terms[0][1].transpose(np.argsort(terms[0][0]))}
        entries: list[dict[str, Any]] = [{"axes": axes, "costs": costs} for axes, costs in terms]
        for term, capacities, floors in core.legs():
            for key, limits in ("capacities", capacities), ("floors", floors):
                if limits is not None:
                    entries[term][key] = array_of(limits, terms[term][1].shape)
        return {"cost_terms": entries}

    def save(self, file: FileName, format: Literal["json", "flat-json", "lp", "mps"] | None = None) -> None:
        """Writes the instance, whole or not at all. The default format is JSON, unless the name ends in .lp or .mps.

        "flat-json" has points, an outcome or one table of costs. "mps" negates the costs of a maximum.

        Examples
        --------
        >>> problem = axial.Problem([[2, 1], [1, 2]], [[1, 2], [4, 3]])
        >>> problem.save("instance.json")
        >>> axial.read_problem("instance.json").shape
        (2, 2)
        """
        chosen = format_for(file, format, ("json", "flat-json", "lp", "mps"))
        if too_large := _core.write_problem(file, self._core, chosen):
            message = f"the file is exact, but {too_large} is out of the range of floating-point solvers"
            warnings.warn(message, Notice, stacklevel=2)

    def __getstate__(self) -> dict[str, Any]:
        return self.to_dict()

    def __setstate__(self, keys: dict[str, Any]) -> None:
        Problem.__init__(self, **keys)

    def __repr__(self) -> str:
        names = ": " + ", ".join(map(str, self.names)) if any(name is not None for name in self._names) else ""
        return f"<Problem {'x'.join(map(str, self.shape))}{names}>"
