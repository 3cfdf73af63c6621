"""Problems that list their open routes: SciPy's sparse arrays, pandas' long tables, and `cells`."""

import sys
import warnings
from typing import Any

import numpy as np

from ._axes import Axes
from ._errors import InputError, Notice
from ._labels import is_pandas, order_by_shared_labels, values_of, with_levels_as
from ._tables import Array, as_array


def is_sparse(value: Any) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(value))


def is_long_table(value: Any) -> bool:
    return is_pandas(value, "Series") and value.index.nlevels > 1


def _diagonal_entries(matrix: Any) -> tuple[Array, Array]:
    """SciPy drops the zeros of a DIA matrix when it converts one. ``data[k, j]`` stands in row ``j - offsets[k]``."""
    columns = np.broadcast_to(np.arange(matrix.data.shape[1]), matrix.data.shape)
    rows = columns - matrix.offsets[:, None]
    inside = (rows >= 0) & (rows < matrix.shape[0]) & (columns < matrix.shape[1])
    values = matrix.data[inside]
    if zeros := np.count_nonzero(values == 0):
        message = f"the DIA matrix stores {zeros} zeros on its diagonals, which count as entries; tocsr() drops them"
        warnings.warn(message, Notice, stacklevel=2)
    return np.column_stack((rows[inside], columns[inside])), values


def stored_entries(matrix: Any) -> tuple[Array, Array]:
    """The cells and values of a SciPy sparse array. Those stored twice are summed, as SciPy does."""
    if matrix.format == "dia":
        return _diagonal_entries(matrix)
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    return np.column_stack(getattr(entries, "coords", None) or (entries.row, entries.col)), entries.data


def long_entries(series: Any, axes: Axes, name: str) -> tuple[Array, Array]:
    """The cells and values of a Series with a level for each axis."""
    index = series.index
    if index.has_duplicates:
        raise InputError(f"{name} has the cell {index[index.duplicated()][0]!r} twice")
    axes.require_names_in_place(range(index.nlevels), index.names, name)
    levels = [axes.indices_of(axis, index.get_level_values(axis), name) for axis in range(index.nlevels)]
    return np.column_stack(levels), values_of(series, name)


def _indices_in_frame(frame: Any, axes: Axes) -> Array:
    """The columns go by the names of the axes. Each holds labels; or indices, if its axis has no numbers as labels."""
    if frame.shape[1] != len(axes.sizes):
        raise InputError(f"cells has {frame.shape[1]} columns, but there are {len(axes.sizes)} axes")
    names = [axis if name is None else name for axis, name in enumerate(axes.names)]
    order = order_by_shared_labels(frame.columns.tolist(), "cells", names, "the list of axes")
    columns = []
    for axis, place in enumerate(order or range(len(names))):
        column = frame.iloc[:, place].rename(None)
        has_numbers_as_labels = any(isinstance(label, int | float) for label in axes.labels[axis] or ())
        holds_indices = column.dtype.kind in "iu" and not has_numbers_as_labels
        columns.append(column.to_numpy(np.int64) if holds_indices else axes.indices_of(axis, column, "cells"))
    return np.column_stack(columns)


def cell_array(cells: Any, axes: Axes) -> Array:
    """A row of indices for each cell."""
    if is_pandas(cells, "MultiIndex", "DataFrame"):
        return _indices_in_frame(cells if is_pandas(cells, "DataFrame") else cells.to_frame(), axes)
    return plain_cell_array(cells, len(axes.sizes))


def plain_cell_array(cells: Any, count: int | None) -> Array:
    try:
        array = np.asarray(cells)
    except ValueError:
        raise InputError("the rows of cells differ in length") from None
    if array.size == 0 and count is not None:
        return np.zeros((0, count), dtype=np.int64)
    if array.ndim != 2 or array.dtype.kind not in "iu" or count not in (None, array.shape[1]):
        raise InputError("cells needs a row of whole numbers for each cell, with one for each axis")
    return array


def limits_of_cells(limits: Any, cells: Array, axes: Axes, name: str) -> Array:
    """Capacities or floors from a sparse array or a long table, which must list just these cells, in any order."""
    if is_sparse(limits):
        own_cells, values = stored_entries(limits)
        rule = f"sparse {name} must store the same cells as the costs"
    elif limits.index.nlevels == len(axes.sizes):
        index = with_levels_as(limits.index, name, axes.names, "the problem")
        own_cells, values = long_entries(limits.set_axis(index), axes, name)
        rule = f"{name} must have the same cells as the costs"
    else:
        raise InputError(f"{name} has {limits.index.nlevels} levels, but there are {len(axes.sizes)} axes")
    own_order, order = np.lexsort(own_cells.T), np.lexsort(cells.T)
    if not np.array_equal(own_cells[own_order], cells[order]):
        raise InputError(f"{rule}; inf is no limit")
    return as_array(values[own_order][np.argsort(order)], name)
