"""The sizes, names and labels of a problem's axes, as its arguments reveal them. pandas objects align by label."""

import sys
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from ._errors import InputError
from ._tables import Array, as_array


def is_pandas(value: Any, *kinds: str) -> bool:
    pandas = sys.modules.get("pandas")  # nobody who has not imported it holds one
    return pandas is not None and any(isinstance(value, getattr(pandas, kind)) for kind in kinds)


def values_of(labelled: Any, name: str) -> Array:
    """A common type would round long integers."""
    types = set(labelled.dtypes) if labelled.ndim == 2 else {labelled.dtype}
    is_plain = len(types) == 1 and isinstance(types.pop(), np.dtype)
    return as_array(labelled.to_numpy() if is_plain else labelled.astype(object).to_numpy(), name)


def reordered(array: Array, orders: Sequence[list[int] | None]) -> Array:
    for dimension, order in enumerate(orders):
        if order is not None:
            array = array.take(order, axis=dimension)
    return array


def _places(labels: Sequence[Hashable], name: str) -> dict[Hashable, int]:
    places: dict[Hashable, int] = {}
    for place, label in enumerate(labels):
        if places.setdefault(label, place) != place:
            raise InputError(f"{name} has the label {label!r} twice")
    return places


class Axes:
    """The first argument that labels an axis sets its order."""

    def __init__(self, count: int, given: Sequence[Any] | None) -> None:
        self.sizes: list[int | None] = [None] * count
        self.names: list[Hashable] = [None] * count
        self.labels: list[tuple[Hashable, ...] | None] = [None] * count
        self._sources = [""] * count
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
        self.labels[axis] = tuple(_places(labels, name))
        self._sources[axis] = name

    def _take_name(self, axis: int, own_name: Hashable, name: str) -> None:
        if own_name is not None and self.names[axis] not in (None, own_name) and own_name in self.names:
            raise InputError(f"{name} has {own_name!r} in the place of axis {axis}, which is {self.names[axis]!r}")
        if self.names[axis] is None:
            self.names[axis] = own_name

    def require_size(self, axis: int, size: int, name: str) -> None:
        if self.sizes[axis] is None:
            self.sizes[axis] = size
            self._sources[axis] = name
        elif self.sizes[axis] != size:
            raise InputError(
                f"axis {axis} has {size} indices in {name}, but {self.sizes[axis]} in {self._sources[axis]}"
            )

    def order_of(self, axis: int, index: Any, name: str) -> list[int] | None:
        """Where a pandas index has each label of the axis; None if it has them in order."""
        self._take_name(axis, index.name, name)
        own = tuple(index.tolist())
        if (labels := self.labels[axis]) is None:
            self._set_labels(axis, own, name)
        if labels is None or labels == own:
            return None
        places = _places(own, name)
        self._places_among_labels(axis, own, name)
        for label in labels:
            if label not in places:
                raise InputError(f"{name} lacks the label {label!r}, which {self._sources[axis]} has")
        return [places[label] for label in labels]

    def _places_among_labels(self, axis: int, wanted: Sequence[Hashable], name: str) -> list[int]:
        places = _places(self.labels[axis] or (), name)
        try:
            return [places[label] for label in wanted]
        except KeyError as error:
            raise InputError(f"{self._sources[axis]} lacks the label {error.args[0]!r}, which {name} has") from None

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
            self._set_labels(axis, labels.tolist(), name)
        places = np.array(self._places_among_labels(axis, labels.tolist(), name), dtype=np.int64)
        return np.asarray(places[codes])

    def aligned(self, values: Any, axes: Sequence[int], name: str) -> tuple[Array, list[list[int] | None]]:
        """A table on these axes, and the order in which the entries of each were taken. A flat one is folded."""
        orders: list[list[int] | None] = []
        if is_pandas(values, "Series", "DataFrame"):
            if values.ndim != len(axes):
                raise InputError(f"{name} is a {type(values).__name__}, but is for {len(axes)} axes")
            orders = [self.order_of(axis, index, name) for axis, index in zip(axes, values.axes)]
            return reordered(values_of(values, name), orders), orders
        array = as_array(values, name)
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
