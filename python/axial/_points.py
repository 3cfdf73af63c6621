"""Clouds of points, as the solver takes them."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from . import _core
from ._errors import InputError
from ._labels import is_labelled, is_pandas, order_by_shared_labels, reordered, values_of
from ._tables import Array, as_array, as_vector, table


def listed(values: Any, name: str, entry: str) -> list[Any]:
    if not isinstance(values, Iterable) or isinstance(values, str | Mapping) or is_pandas(values, "DataFrame"):
        raise InputError(f"{name} must be a list with {entry}")
    return list(values)


def arrays_like_the_first(given: list[Any], names: Sequence[str], dimensions: Sequence[int]) -> list[Array]:
    """In these dimensions, each DataFrame takes the order of the first one's labels."""
    frames = [number for number, each in enumerate(given) if is_pandas(each, "DataFrame")]
    arrays = []
    for number, each in enumerate(given):
        own_name = names[number]
        array = values_of(each, own_name) if is_labelled(each) else as_array(each, own_name)
        for dimension in dimensions if number in frames else ():
            own, wanted = each.axes[dimension].tolist(), given[frames[0]].axes[dimension].tolist()
            order = order_by_shared_labels(own, own_name, wanted, names[frames[0]])
            array = reordered(array, [None] * dimension + [order])
        arrays.append(array)
    return arrays


def numbered(name: str, given: list[Any]) -> list[str]:
    return [f"{name}[{number}]" for number in range(len(given))]


def cloud_rows(given: list[Array], names: Sequence[str]) -> list[Array]:
    """Each with a row for each point, and all with the same columns."""
    arrays: list[Array] = []
    for name, array in zip(names, given):
        if array.ndim not in (1, 2) or array.size == 0:
            raise InputError(f"{name} needs a row for each point, but has the shape {array.shape}")
        arrays.append(array.reshape(len(array), -1))
        if (dimension := arrays[-1].shape[1]) != arrays[0].shape[1]:
            raise InputError(f"{name} has the dimension {dimension}, but {names[0]} has {arrays[0].shape[1]}")
    return arrays


def cloud_arrays(clouds: list[Any], name: str) -> list[Array]:
    """The clouds of a list with this name, as `cloud_rows` gives them."""
    names = numbered(name, clouds)
    return cloud_rows(arrays_like_the_first(clouds, names, dimensions=[1]), names)


def vector(values: Any, name: str) -> _core.Table | None:
    if values is None:
        return None
    if (array := as_vector(values, name)).ndim != 1 or array.size == 0:
        raise InputError(f"{name} must be a list of numbers, but has the shape {array.shape}")
    return table(array, name)


def by_cloud(values: Any, name: str, cloud_names: Sequence[Hashable], source: str) -> Any:
    """A Series with an entry for each cloud is matched with the clouds' names, or with their numbers."""
    if not is_pandas(values, "Series"):
        return values
    own = values.index.tolist()
    wanted = cloud_names
    if set(own).isdisjoint(cloud_names):
        wanted = sorted(own) if set(own) in (set(range(len(own))), set(range(1, len(own) + 1))) else own
    order = order_by_shared_labels(own, name, wanted, source)
    return values if order is None else values.iloc[order]
