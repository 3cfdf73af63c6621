"""Arrays and nested lists as the solver's tables. No number is rounded, and no array is copied without need."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._core import StandardFloats, Table
from ._errors import InputError
from ._tensors import from_any_library, is_tensor

Array = NDArray[Any]

_USED_IN_PLACE = frozenset(map(np.dtype, "? i1 u1 i2 u2 i4 u4 i8 f2 f4 f8".split()))


def as_array(values: Any, name: str) -> Array:
    """Of a type that the solver stores, or else of objects. A masked entry becomes inf or None."""
    if type(values) is not np.ndarray:
        if isinstance(values, list | tuple):
            values = _from_lists(values, name)
        elif isinstance(values, np.ma.MaskedArray):
            return _unmasked(values, name)
        elif is_tensor(values):
            values = from_any_library(values, name)
    array = np.asarray(values)
    if array.dtype in _USED_IN_PLACE:
        return array if array.flags.aligned else array.copy()
    if not array.dtype.isnative:
        return as_array(array.astype(array.dtype.newbyteorder("=")), name)
    if array.dtype == np.uint64 and array.max(initial=0) <= np.uint64(2**63 - 1):
        return array.view(np.int64) if array.flags.aligned else array.astype(np.int64)
    if array.dtype.kind not in "OUTuf":
        raise InputError(f"{name} has the type {array.dtype}, which is not that of real numbers")
    return array.astype(object, copy=False)


def as_vector(values: Any, name: str) -> Array:
    """Like `as_array`, but a matrix of one row or one column, as MATLAB's vectors are, loses its other dimension."""
    array = as_array(values, name)
    return array.reshape(-1) if array.ndim == 2 and 1 in array.shape else array


def _has_mask(values: Sequence[Any]) -> bool:
    kinds = set(map(type, values))
    return any(issubclass(kind, np.ma.MaskedArray) for kind in kinds) or (
        not kinds.isdisjoint((list, tuple)) and any(isinstance(row, list | tuple) and _has_mask(row) for row in values)
    )


def _from_lists(values: Sequence[Any], name: str) -> Array:
    """Left to itself, NumPy would round long integers beside floats, and drop masks."""
    if _has_mask(values):
        values = [as_array(row, name).tolist() for row in values]
    are_alike = all(type(row) is np.ndarray and row.dtype == values[0].dtype for row in values)
    try:
        return np.array(values, dtype=None if are_alike else object)
    except ValueError:
        raise InputError(f"the rows of {name} differ in length") from None


def _unmasked(masked: "np.ma.MaskedArray[Any, Any]", name: str) -> Array:
    array = as_array(masked.data, name)
    mask = np.ma.getmaskarray(masked)
    if not mask.any():
        return array
    if array.dtype.kind == "O" or (array.dtype.kind == "i" and max(-int(array.min()), int(array.max())) > 2**53):
        array = array.astype(object)
    else:
        array = array.astype(array.dtype if array.dtype.kind == "f" else "f4" if array.itemsize <= 2 else "f8")
    array[mask] = np.inf
    return array


def _bad_entry(array: Array, name: str, error: InputError) -> InputError:
    """Finds the place again, as the solver knows only a flat table."""
    suspects = np.ndindex(array.shape) if array.dtype == object else map(tuple, np.argwhere(~(array > -np.inf))[:1])
    for cell in suspects:
        value = array[cell]
        if isinstance(value, list | tuple | np.ndarray):
            return InputError(f"the rows of {name} differ in length")
        try:
            Table.of_numbers([value])
        except InputError as cause:
            place = f"{name}[{', '.join(map(str, cell))}]" if cell else name
            is_missing = name.endswith("costs") and str(cause).startswith(("nan", "-inf"))
            advice = "; only inf or None closes a route, also when maximizing" if is_missing else ""
            return InputError(f"{place}: {cause}{advice}")
    return InputError(f"{name}: {error}")


def table(array: Array, name: str, order: Sequence[int] | None = None) -> Table:
    """Of an array from `as_array`, with its last index fastest; or with its axes in `order`."""
    laid_out = array if order is None else array.transpose(order)
    try:
        if array.dtype == object:
            return Table.of_numbers(laid_out.ravel().tolist())
        return Table.of_array(np.ascontiguousarray(laid_out))
    except InputError as error:
        raise _bad_entry(array, name, error) from None


def term(array: Array, axes: Sequence[int], name: str) -> tuple[Sequence[int], Table]:
    """A term may have its axes in any order, so it takes that in which the array is stored."""
    if not array.flags.c_contiguous:
        order = sorted(range(array.ndim), key=lambda k: -array.strides[k])
        if array.transpose(order).flags.c_contiguous:
            return [axes[k] for k in order], table(array, name, order)
    return axes, table(array, name)


def number(value: Any, name: str) -> Table:
    """One finite number."""
    with StandardFloats():
        array = as_array(value, name)
        if array.shape not in ((), (1, 1)):  # MATLAB has no other scalars
            raise InputError(f"{name} must be one number")
        single = table(array.reshape(()).astype(object), name)
    if (stored := single.values()[0]) is None or stored == np.inf:
        raise InputError(f"{name} must be finite")
    return single


def array_of(stored: Table, shape: Sequence[int]) -> Array:
    values = stored.values()
    return np.asarray(values, dtype=object if isinstance(values, list) else None).reshape(shape)
