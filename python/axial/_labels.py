"""Matches the labels of pandas objects, so that no table is taken in the wrong order."""

import sys
import warnings
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from . import _core
from ._errors import InputError, Notice
from ._tables import Array, as_array

Order = list[int] | None
"""For each place, where an object has the label that belongs there; None if it has them all in their places."""


def is_pandas(value: Any, *kinds: str) -> bool:
    pandas = sys.modules.get("pandas")  # nobody who has not imported it holds one
    return pandas is not None and any(isinstance(value, getattr(pandas, kind)) for kind in kinds)


def is_labelled(value: Any) -> bool:
    return is_pandas(value, "Series", "DataFrame")


def values_of(labelled: Any, name: str) -> Array:
    """A common type would round long integers."""
    types = set(labelled.dtypes) if labelled.ndim == 2 else {labelled.dtype}
    is_plain = len(types) == 1 and isinstance(types.pop(), np.dtype)
    return as_array(labelled.to_numpy() if is_plain else labelled.astype(object).to_numpy(), name)


def reordered(array: Array, orders: Sequence[Order]) -> Array:
    for dimension, order in enumerate(orders):
        if order is not None:
            array = array.take(order, axis=dimension)
    return array


def label_text(label: Hashable) -> str:
    return str(label).encode(errors="backslashreplace").decode()  # a lone surrogate has no UTF-8


def _texts(labels: Iterable[Hashable]) -> list[str]:
    return [label_text(label) for label in labels if isinstance(label, str)]


def places_of(labels: Sequence[Hashable], name: str) -> dict[Hashable, int]:
    places: dict[Hashable, int] = {}
    for place, label in enumerate(labels):
        if places.setdefault(label, place) != place:
            raise InputError(f"{name} has the label {label!r} twice")
    return places


def find_labels(wanted: Sequence[Hashable], source: str, labels: Sequence[Hashable], name: str) -> list[int]:
    """The place among the labels of `name` of each label that `source` has."""
    places = places_of(labels, name)
    try:
        return [places[label] for label in wanted]
    except KeyError as error:
        hint = _core.hint_at_similar(label_text(error.args[0]), _texts(labels))
        raise InputError(f"{name} lacks the label {error.args[0]!r}, which {source} has{hint}") from None


def order_by_label(own: Sequence[Hashable], name: str, wanted: Sequence[Hashable], source: str) -> Order:
    """Both must have the same labels."""
    if tuple(own) == tuple(wanted):
        return None
    find_labels(own, name, wanted, source)
    return find_labels(wanted, source, own, name)


def order_by_shared_labels(own: Sequence[Hashable], name: str, wanted: Sequence[Hashable], source: str) -> Order:
    """For labels that may be unrelated, such as the columns x, y and lon, lat. Those go by position.

    So do labels that differ in part, if each label that both have stands in the same place.
    """
    places = {label_text(label).casefold(): place for place, label in enumerate(wanted)}
    if all(places.get(label_text(label).casefold(), place) == place for place, label in enumerate(own)):
        return None
    return order_by_label(own, name, wanted, source)


def with_levels_as(index: Any, name: str, level_names: Sequence[Hashable], source: str) -> Any:
    """A pandas index with its levels in the order in which another has their names."""
    own = list(index.names)
    if len(own) == 1 or len(own) != len(level_names):
        return index
    if None not in own and len(set(own)) == len(own) and set(own) == set(level_names):
        return index.reorder_levels([own.index(level) for level in level_names])
    for level, wanted in zip(own, level_names):
        if level is not None and level != wanted and level in level_names:
            raise InputError(f"{name} has the levels {own}, but {source} has {list(level_names)}; name them alike")
    return index


def order_by_index(own: Any, name: str, wanted: Any, source: str) -> Order:
    """For two pandas indices, which must have the same labels."""
    return order_by_label(with_levels_as(own, name, wanted.names, source).tolist(), name, wanted.tolist(), source)


def values_along(values: Any, name: str, partner: Any, source: str) -> Array:
    """The entries of a vector in the order of the partner's rows: by label if both are pandas objects."""
    if not is_labelled(values):
        return as_array(values, name)
    order = order_by_index(values.index, name, partner.index, source) if is_labelled(partner) else None
    return reordered(values_of(values, name), [order])


def refuse_similar_labels(labels: Sequence[Hashable], name: str) -> None:
    """In a long table, one place under two spellings would become two indices."""
    if pair := _core.similar_pair(_texts(labels)):
        description, look_the_same = pair
        if look_the_same:
            raise InputError(f"in {name}, the labels {description}; write each label in one way")
        warnings.warn(f"in {name}, the labels {description}, and count as two", Notice, stacklevel=2)
