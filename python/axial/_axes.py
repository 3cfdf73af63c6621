"""The sizes, names and labels of a problem's axes, as its arguments reveal them. pandas objects align by label."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from ._errors import InputError
from ._labels import (
    Order,
    find_labels,
    is_labelled,
    order_by_label,
    places_of,
    refuse_similar_labels,
    reordered,
    values_of,
    with_levels_as,
)
from ._tables import Array, as_array, as_vector


def holds_labelled(values: Any) -> bool:
    """Whether this is a list of pandas objects, such as a Series for each row."""
    return isinstance(values, list | tuple) and len(values) > 0 and is_labelled(values[0])


class Axes:
    """The first argument that labels an axis sets its order."""

    def __init__(self, count: int, given: Sequence[Any] | None) -> None:
        self.sizes: list[int | None] = [None] * count
        self.names: list[Hashable] = [None] * count
        self.labels: list[tuple[Hashable, ...] | None] = [None] * count
        self._sources = [""] * count
        self._level_names: list[Sequence[Hashable]] = [()] * count  # where the labels come from a MultiIndex
        if given is not None and (isinstance(given, str | Mapping) or len(given) != count):
            raise InputError(f"axes must be a list with an entry for each of the {count} axes")
        for axis, entry in enumerate(() if given is None else given):
            self._take_entry(axis, entry)

    def _take_entry(self, axis: int, entry: Any) -> None:
        if entry is None or isinstance(entry, str):
            entry = {"name": entry}
        if not isinstance(entry, Mapping) or not set(entry) <= {"name", "labels"}:
            raise InputError(f'axes[{axis}] must be a name, or a dict of "name" and "labels"')
        self.names[axis] = entry.get("name")
        if (labels := entry.get("labels")) is not None:
            self._set_labels(axis, labels.tolist() if hasattr(labels, "tolist") else list(labels), f"axes[{axis}]")

    def _set_labels(self, axis: int, labels: Sequence[Hashable], name: str) -> None:
        self.require_size(axis, len(labels), name)
        self.labels[axis] = tuple(places_of(labels, name))
        self._sources[axis] = name

    def _take_name(self, axis: int, own_name: Hashable, name: str) -> None:
        if own_name is not None and self.names[axis] not in (None, own_name) and own_name in self.names:
            raise InputError(f"{name} has {own_name!r} in the place of axis {axis}, which is {self.names[axis]!r}")
        if self.names[axis] is None:
            self.names[axis] = own_name

    def require_names_in_place(self, axes: Sequence[int], own_names: Sequence[Hashable], name: str) -> None:
        """Refuses a table that has one of these axes' names in the place of another."""
        for axis, own_name in zip(axes, own_names):
            others = [other for other in axes if self.names[other] == own_name]
            if own_name is not None and list(own_names).count(own_name) == 1 and others and axis not in others:
                raise InputError(f"{name} has {own_name!r} in the place of axis {axis}, but that is axis {others[0]}")

    def require_size(self, axis: int, size: int, name: str) -> None:
        if self.sizes[axis] is None:
            self.sizes[axis] = size
            self._sources[axis] = name
        elif self.sizes[axis] != size:
            raise InputError(
                f"axis {axis} has {size} indices in {name}, but {self.sizes[axis]} in {self._sources[axis]}"
            )

    def order_of(self, axis: int, index: Any, name: str) -> Order:
        """Where a pandas index has each label of the axis."""
        self._take_name(axis, index.name, name)
        if (labels := self.labels[axis]) is None:
            self._set_labels(axis, index.tolist(), name)
            self._level_names[axis] = list(index.names)
            return None
        index = with_levels_as(index, name, self._level_names[axis], self._sources[axis])
        return order_by_label(index.tolist(), name, labels, self._sources[axis])

    def indices_of(self, axis: int, level: Any, name: str) -> Array:
        """Of the labels in one level of a long table."""
        self._take_name(axis, level.name, name)
        if self.labels[axis] is None and self.sizes[axis] is not None:
            if level.dtype.kind in "iu":
                return np.asarray(level)
            raise InputError(f"{name} has labels on axis {axis}, so marginals[{axis}] needs them too: give a Series")
        codes, labels = level.factorize()
        if (codes < 0).any():
            raise InputError(f"{name} has a row with no label on axis {axis}")
        if self.labels[axis] is None:
            refuse_similar_labels(labels.tolist(), name)
            self._set_labels(axis, labels.tolist(), name)
        places = find_labels(labels.tolist(), name, self.labels[axis] or (), self._sources[axis])
        return np.asarray(np.array(places, dtype=np.int64)[codes])

    def aligned(self, values: Any, axes: Sequence[int], name: str) -> tuple[Array, list[Order]]:
        """A table on these axes, and the order in which the entries of each were taken. A flat one is folded."""
        orders: list[Order] = []
        if holds_labelled(values) and len(axes) > 1:
            slices = [self.aligned(each, axes[1:], f"{name}[{k}]") for k, each in enumerate(values)]
            values, orders = [array for array, _ in slices], [None, *slices[0][1]]
        elif is_labelled(values):
            if values.ndim != len(axes):
                raise InputError(f"{name} is a {type(values).__name__}, but is for {len(axes)} axes")
            own_names = [index.name for index in values.axes]
            self.require_names_in_place(axes, own_names, name)
            orders = [self.order_of(axis, index, name) for axis, index in zip(axes, values.axes)]
            return reordered(values_of(values, name), orders), orders
        array = as_vector(values, name) if len(axes) == 1 else as_array(values, name)
        sizes = [self.sizes[axis] or 0 for axis in axes]
        if array.ndim == 1 and len(axes) > 1 and 0 < array.size == np.prod(sizes, dtype=object):
            array = array.reshape(sizes)
        if array.ndim != len(axes):
            if array.dtype == object and any(isinstance(row, list | tuple | np.ndarray) for row in array.flat):
                raise InputError(f"the rows of {name} differ in length")
            needed = f"the shape {tuple(sizes)}" if all(sizes) else f"{len(axes)} dimension{'s' * (len(axes) > 1)}"
            raise InputError(f"{name} needs {needed}, but has the shape {array.shape}")
        for axis, size in zip(axes, array.shape):
            self.require_size(axis, size, name)
        return array, orders
