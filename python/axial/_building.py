"""From the keys of an instance to the solver's problem."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from . import _core
from ._axes import Axes, holds_labelled
from ._errors import InputError
from ._labels import Order, is_labelled, is_pandas, reordered, values_along
from ._lists import (
    cell_array,
    is_long_table,
    is_sparse,
    limits_of_cells,
    long_entries,
    plain_cell_array,
    stored_entries,
)
from ._options import choice, wholes
from ._outcome_costs import add_outcome, outcome_values
from ._points import by_cloud, cloud_arrays, listed, vector
from ._tables import Array, as_array, table, term

_MOST_INDICES = 2**32 - 1  # what a listed cell can hold; the solver states its own, lower limit
_Term = tuple[list[int], Any]
_LIMITS = ("capacities", "floors")


def _terms(cost_terms: Any) -> list[_Term]:
    terms = []
    for number, entry in enumerate(cost_terms.items() if isinstance(cost_terms, Mapping) else cost_terms):
        if isinstance(entry, Mapping) and set(entry) - {"comment", *_LIMITS} == {"axes", "costs"}:
            entry = entry["axes"], {key: value for key, value in entry.items() if key != "axes"}
        if not isinstance(entry, list | tuple) or len(entry) != 2:
            raise InputError(f'cost_terms[{number}] must be a pair of axes and costs, or a dict of "axes" and "costs"')
        terms.append((wholes(entry[0], f"the axes of cost_terms[{number}]"), entry[1]))
    return terms


class Parts:
    """Takes the marginals first, as they set the order of the labels."""

    def __init__(
        self,
        marginals: Any,
        costs: Any,
        cells: Any,
        cost_terms: Any,
        points: Any,
        outcome: Any,
        axes: Sequence[Any] | None,
    ) -> None:
        if isinstance(marginals, str | os.PathLike):
            raise InputError("the first argument is the marginals; axial.read_problem reads a file")
        if sum(given is not None for given in (costs, cost_terms, points, outcome)) != 1:
            raise InputError(
                "give either costs, cost_terms, points or an outcome; the marginals come first, and may be None"
            )
        if cells is not None and (costs is None or is_sparse(costs) or is_long_table(costs)):
            raise InputError("cells needs costs that are a plain list, with one for each cell")
        is_list = isinstance(marginals, Iterable) and not isinstance(marginals, Mapping)
        if marginals is not None and (not is_list or is_labelled(marginals)):
            raise InputError("marginals must be a list with an entry for each axis")
        if isinstance(costs, list | tuple) and not holds_labelled(costs):
            costs = as_array(costs, "costs")
        terms = [] if cost_terms is None else _terms(cost_terms)
        points = None if points is None else listed(points, "points", "an array of points for each axis")
        self._clouds = None if points is None else cloud_arrays(points, "points")
        self._values = None if outcome is None else outcome_values(outcome)
        if marginals is None:
            by_axis = self._values if self._clouds is None else self._clouds
            marginals = [None] * (self._axis_count(costs, cells, terms) if by_axis is None else len(by_axis))
        given = list(marginals)
        if len(given) < 2:
            raise InputError(f"a problem needs at least 2 axes, not {len(given)}")
        self.axes = Axes(len(given), axes)
        self.builder = _core.Builder()
        self._cells: Array | None = None
        self._costs = costs
        # The pandas object whose index names the listed cells one by one, if there is one.
        self._rows = None if cells is None else cells if is_pandas(cells, "DataFrame") else costs
        self._orders: list[Order] = []
        ranges = [self._range(axis, entry) for axis, entry in enumerate(given)]
        self._add_costs(cells, terms)
        if self._clouds is not None:
            self._align_clouds(self._clouds, points)
        if self._values is not None:
            add_outcome(self.builder, outcome, self._values, self.axes)
        for axis, (minima, maxima) in enumerate(ranges):
            self._add_axis(axis, minima, maxima)

    @staticmethod
    def _axis_count(costs: Any, cells: Any, terms: list[_Term]) -> int:
        if cells is not None:
            if is_pandas(cells, "MultiIndex"):
                return int(cells.nlevels)
            return int((cells if is_pandas(cells, "DataFrame") else plain_cell_array(cells, None)).shape[1])
        if costs is None:
            return len({axis for axes, _ in terms for axis in axes})
        return int(costs.index.nlevels if is_long_table(costs) else np.ndim(costs))

    def _range(self, axis: int, entry: Any) -> tuple[Array | None, Array | None]:
        """Neither for 1 each, and no maxima for an exact axis."""
        name = f"marginals[{axis}]"
        if is_pandas(entry, "DataFrame"):  # an empty field is no limit, as in a file
            entry = {
                key: ends.astype(object).where(ends.notna(), 0 if key == "min" else None) for key, ends in entry.items()
            }
        if not isinstance(entry, Mapping):
            return None if entry is None else self.axes.aligned(entry, [axis], name)[0], None
        ends = {key: values for key, values in entry.items() if values is not None}
        if not ends or not set(entry) <= {"min", "max"}:
            raise InputError(f'{name} must have "min", "max" or both; for amounts by label, give a pandas Series')
        arrays = {key: self.axes.aligned(values, [axis], f'{name}["{key}"]')[0] for key, values in ends.items()}
        size = self.axes.sizes[axis] or 0
        return arrays.get("min", np.zeros(size)), arrays.get("max", np.full(size, np.inf))

    def _add_axis(self, axis: int, minima: Array | None, maxima: Array | None) -> None:
        if (size := self.axes.sizes[axis]) is None:
            raise InputError(f"nothing tells the size of axis {axis}; give its marginal")
        if size > _core.most_indices:
            raise InputError(f"axis {axis} has {size} indices, which is past the limit of {_core.most_indices}")
        name = f"marginals[{axis}]"
        self.builder.add_axis(
            table(np.ones(size, np.int8) if minima is None else minima, name),
            None if maxima is None else table(maxima, name + '["max"]'),
        )

    def _add_costs(self, cells: Any, terms: list[_Term]) -> None:
        costs = self._costs
        count = len(self.axes.sizes)
        if cells is not None:
            self._list(cell_array(cells, self.axes), values_along(costs, "costs", cells, "cells"))
        elif is_sparse(costs) or is_long_table(costs):
            if (own_count := self._axis_count(costs, None, [])) != count:
                raise InputError(f"costs has {own_count} axes, but there are {count} marginals")
            self._list(*(self._sparse_entries() if is_sparse(costs) else long_entries(costs, self.axes, "costs")))
        elif costs is not None:
            self._add_table(costs, range(count))
        for number, (axes, values) in enumerate(terms):
            name = f"cost_terms[{number}]"
            if not axes or max(axes) >= count or len(set(axes)) < len(axes):
                raise InputError(f"{name} needs distinct axes below {count}, not {axes}")
            leg = values if isinstance(values, Mapping) else {"costs": values}
            if "costs" not in leg or not set(leg) <= {"costs", "comment", *_LIMITS}:
                raise InputError(f'{name} needs "costs", and may have "capacities" and "floors", not {list(leg)}')
            if is_sparse(leg["costs"]):
                raise InputError(f"{name} is sparse, but a term needs a full table, with inf for a closed route")
            array, orders = self.axes.aligned(leg["costs"], axes, name)
            if all(leg.get(key) is None for key in _LIMITS):
                self.builder.add_term(*term(array, axes, name + " costs"))
                continue
            # A certificate names the entries of a leg in the order of its axes, so that order must stay.
            self.builder.add_term(axes, table(array, name + " costs"))
            limits = [
                None if leg.get(key) is None else self._table_of_limits(leg[key], axes, orders, f"{name} {key}")
                for key in _LIMITS
            ]
            self.builder.limit_leg(*limits)

    def _table_of_limits(self, limits: Any, axes: Sequence[int], cost_orders: list[Order], name: str) -> _core.Table:
        """For a table of costs on these axes. Limits without labels go with the costs as those were given."""
        if is_sparse(limits):
            raise InputError(f"{name} may be sparse only if the costs are")
        if not (is_labelled(limits) or holds_labelled(limits)):
            limits = as_array(limits, name)
        if np.ndim(limits) == 0:
            return table(np.broadcast_to(limits, [self.axes.sizes[axis] or 0 for axis in axes]), name)
        array, orders = self.axes.aligned(limits, axes, name)
        return table(array if orders else reordered(array, cost_orders), name)

    def _add_table(self, costs: Any, axes: range) -> None:
        try:
            array, self._orders = self.axes.aligned(costs, axes, "costs")
            self.builder.add_term(*term(array, axes, "costs"))
        except InputError as error:
            if is_pandas(costs, "DataFrame") and any(dtype.kind == "O" for dtype in costs.dtypes):
                error.args = (f"{error}; if each row is a route, pass table.set_index([its axes])[its cost]",)
            raise

    def _sparse_entries(self) -> tuple[Array, Array]:
        for axis, size in enumerate(self._costs.shape):
            self.axes.require_size(axis, size, "costs")
        cells, values = stored_entries(self._costs)
        return cells, as_array(values, "costs")

    def _list(self, cells: Array, costs: Array) -> None:
        if costs.ndim != 1:
            raise InputError(f"with cells, costs needs one entry for each, but has the shape {costs.shape}")
        if cells.size > 0 and (cells.min() < 0 or cells.max() > _MOST_INDICES):
            row = np.argwhere((cells < 0) | (cells > _MOST_INDICES))[0, 0]
            raise InputError(f"cells[{row}] is {tuple(cells[row].tolist())}, which is out of range")
        for axis, size in enumerate(self.axes.sizes):
            if size is None and cells.size > 0:
                self.axes.require_size(axis, int(cells[:, axis].max()) + 1, "cells")
        self._cells = cells
        self.builder.list_cells(np.ascontiguousarray(cells, dtype=np.uint32), table(costs, "costs"))

    def _align_clouds(self, clouds: list[Array], points: Any) -> None:
        if len(clouds) != len(self.axes.sizes):
            raise InputError(f"there are {len(clouds)} lists of points for {len(self.axes.sizes)} marginals")
        for axis, given in enumerate(points):
            if is_labelled(given):
                clouds[axis] = reordered(clouds[axis], [self.axes.order_of(axis, given.index, f"points[{axis}]")])
            self.axes.require_size(axis, len(clouds[axis]), f"points[{axis}]")

    def add_points(self, metric: str | None, weights: Any, resolution: _core.Table | None) -> None:
        if self._clouds is not None:
            tables = [table(cloud, f"points[{axis}]") for axis, cloud in enumerate(self._clouds)]
            chosen = choice(_core.Metric, "sqeuclidean" if metric is None else metric, "metric")
            factors = vector(by_cloud(weights, "weights", self.axes.names, "the list of axes"), "weights")
            self.builder.set_points(self._clouds[0].shape[1], tables, chosen, factors, resolution)
        elif metric is not None or weights is not None:
            raise InputError("metric and weights need points")
        elif resolution is not None:
            raise InputError('resolution needs points, with metric="euclidean"')

    def limits_of_cells(self, limits: Any, name: str) -> _core.Table:
        """Capacities or floors, laid out as the costs are, or one for all cells."""
        if self._clouds is not None:
            raise InputError(f"points cannot have {name}")
        if self._values is not None:
            raise InputError(f"an outcome cannot have {name}")
        if self._costs is None:
            raise InputError(f'cost terms cannot have {name} for cells; a leg has its own: {{"costs": C, "{name}": U}}')
        if self._cells is None:
            return self._table_of_limits(limits, range(len(self.axes.sizes)), self._orders, name)
        return table(self._listed_limits(limits, self._cells, name), name)

    def _listed_limits(self, limits: Any, cells: Array, name: str) -> Array:
        shape = tuple(size or 0 for size in self.axes.sizes)
        if is_sparse(limits) or is_long_table(limits):
            return limits_of_cells(limits, cells, self.axes, name)
        if not (is_labelled(limits) or holds_labelled(limits)):
            limits = as_array(limits, name)
        if np.ndim(limits) == 0:
            return np.broadcast_to(limits, len(cells))
        if is_sparse(self._costs):
            if not isinstance(limits, np.ndarray) or limits.shape != shape:
                raise InputError(f"{name} must be a number, or an array of the costs' shape {shape}")
            return as_array(limits[tuple(cells.T)], name)
        if np.ndim(limits) != 1:
            raise InputError(f"{name} needs one entry for each cell, but has the shape {np.shape(limits)}")
        if is_labelled(limits) and is_long_table(self._costs) and not limits.index.is_monotonic_increasing:
            raise InputError(f"the index of {name} is out of order, and names no cells; give it that of the costs")
        return values_along(limits, name, self._rows, "the list of cells")
