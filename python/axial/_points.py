"""Clouds of points, as the solver takes them."""

from collections.abc import Iterable, Mapping
from typing import Any

from . import _core
from ._axes import is_pandas
from ._errors import InputError
from ._tables import Array, as_array, table


def listed(values: Any, name: str, entry: str) -> list[Any]:
    if not isinstance(values, Iterable) or isinstance(values, str | Mapping) or is_pandas(values, "DataFrame"):
        raise InputError(f"{name} must be a list with {entry}")
    return list(values)


def cloud_arrays(clouds: Any, name: str) -> list[Array]:
    """Each with a row for each point, and all with as many columns."""
    arrays: list[Array] = []
    for number, cloud in enumerate(listed(clouds, name, "an array of points for each cloud")):
        array = as_array(cloud, f"{name}[{number}]")
        if array.ndim not in (1, 2) or array.size == 0:
            raise InputError(f"{name}[{number}] needs a row for each point, but has the shape {array.shape}")
        arrays.append(array.reshape(len(array), -1))
        if (dimension := arrays[-1].shape[1]) != arrays[0].shape[1]:
            raise InputError(f"{name}[{number}] has the dimension {dimension}, but {name}[0] has {arrays[0].shape[1]}")
    return arrays


def vector(values: Any, name: str) -> _core.Table | None:
    if values is None:
        return None
    if (array := as_array(values, name)).ndim != 1 or array.size == 0:
        raise InputError(f"{name} must be a list of numbers, but has the shape {array.shape}")
    return table(array, name)
