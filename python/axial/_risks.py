"""From samples, quantiles and SciPy's distributions to the risks that the compiled module takes."""

import math
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np

from . import _core
from ._errors import InputError
from ._labels import is_pandas
from ._tables import Array, as_array, table

_NO_REACHES = [None] * 4
_MOST_DISCRETE_VALUES = 100_000
_LAST_TAIL = 2.0**-40  # the probability beyond the outermost quantiles that are asked of a distribution


def as_level(level: Any) -> Any:
    """A float counts as the decimal that it prints as. The float 0.9 is above 9/10, and would skip a sample."""
    return Fraction(str(level)) if isinstance(level, float | np.floating) and math.isfinite(level) else level


@cache
def _tail_levels() -> Array:
    """The tail probabilities p at which a distribution is asked for its quantiles, from 1/2 down to the last tail.

    Each is smaller than the one before by about 1/512 of it, and from 2^-20 on by 1/16. 1 - p is exact in floats.
    """
    levels = [0.5]
    while levels[-1] > _LAST_TAIL:
        step = 2.0 ** math.floor(math.log2(levels[-1] / (512 if levels[-1] > 2.0**-20 else 16)))
        levels.append(levels[-1] - step)
    return np.array(levels)


def _reaches(distribution: Any, quantile: Any) -> list[float | None]:
    """Upper sums for the mean distance, and the mean square distance, of the last tail from where it starts."""
    halves = 0.5 ** np.arange(1, 900)
    with np.errstate(all="ignore"):
        distances = abs(quantile(_LAST_TAIL * halves) - quantile(_LAST_TAIL))
        known = np.isfinite(distances)
        sums = [2 * float(np.sum(halves[known] * distances[known] ** power)) for power in (1, 2)]
        moments = [distribution.mean(), distribution.var()]
    return [own if known.any() and np.isfinite([own, moment]).all() else None for own, moment in zip(sums, moments)]


def _of_distribution(distribution: Any, name: str) -> _core.Risk:
    tails = _tail_levels()
    try:
        lowest, highest = map(float, distribution.support())
        levels = np.concatenate([tails[::-1], 1 - tails[1:]])
        values = np.concatenate([distribution.ppf(tails[::-1]), distribution.isf(tails[1:])]).astype(float)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be one distribution with its parameters, such as lognorm(0.5)") from error
    if not np.isfinite(values).all():
        raise InputError(f"{name} has quantiles that are not finite; check its parameters")
    values = np.maximum.accumulate(values)
    if hasattr(distribution, "pmf") and values[-1] - values[0] < _MOST_DISCRETE_VALUES:
        levels, values = _with_jumps(distribution, levels, values)
    first = [(0.0, min(lowest, values[0]))] if math.isfinite(lowest) else []
    last = [(1.0, max(highest, values[-1]))] if math.isfinite(highest) else []
    rows = np.array([*first, *zip(levels, values), *last])
    reaches = _reaches(distribution, distribution.ppf) + _reaches(distribution, distribution.isf)
    return _core.Risk.of_quantiles(table(rows[:, 0], name), table(rows[:, 1], name), _core.Table.of_numbers(reaches))


def _with_jumps(distribution: Any, levels: Array, values: Array) -> tuple[Array, Array]:
    """For a discrete distribution, quantiles just before and after each jump leave next to nothing to guess."""
    points = np.unique(values)
    jumps = distribution.cdf(points)
    near = np.concatenate([levels[[0, -1]], jumps - _LAST_TAIL / 2, jumps + _LAST_TAIL / 2])
    near = np.unique(near[(near >= levels[0]) & (near <= levels[-1])])
    return near, np.maximum.accumulate(distribution.ppf(near).astype(float))


def _of_quantiles(quantiles: Mapping[Any, Any], name: str) -> _core.Risk:
    levels = as_array([as_level(level) for level in quantiles], f"the levels of {name}")
    values = as_array(list(quantiles.values()), name)
    if levels.ndim != 1 or values.ndim != 1 or levels.size == 0:
        raise InputError(f"{name} must map each level to one number")
    table(levels, f"the levels of {name}")  # refuses what is no number
    order = np.argsort([float(Fraction(level)) for level in levels.tolist()])
    return _core.Risk.of_quantiles(
        table(levels[order], name), table(values[order], name), _core.Table.of_numbers(_NO_REACHES)
    )


def _risk(given: Any, name: str) -> _core.Risk:
    if hasattr(given, "ppf"):
        return _of_distribution(given, name)
    if isinstance(given, Mapping):
        return _of_quantiles(given, name)
    samples = as_array(given.to_numpy() if is_pandas(given, "Series") else given, name)
    if samples.ndim != 1 or samples.size == 0:
        raise InputError(f"{name} must be a list of samples, a dict of quantiles, or a frozen distribution of SciPy")
    return _core.Risk.of_samples(table(samples, name))


def named_risks(risks: Any) -> tuple[list[Hashable], list[_core.Risk]]:
    """The name of each risk, or None, and the risks."""
    if isinstance(risks, np.ndarray):
        raise InputError("an array does not say whether its rows or its columns are the risks; give list(array.T)")
    if isinstance(risks, Mapping) or is_pandas(risks, "DataFrame"):
        pairs = list(risks.items())
    elif isinstance(risks, Iterable) and not isinstance(risks, str):
        pairs = [(own.name if is_pandas(own, "Series") else None, own) for own in risks]
    else:
        raise InputError("risks must be a list, a dict or a DataFrame, with an entry for each risk")
    made: dict[int, _core.Risk] = {}
    for number, (name, given) in enumerate(pairs):
        place = f"risks[{number if name is None else name!r}]"
        try:
            if id(given) not in made:
                made[id(given)] = _risk(given, place)
        except InputError as error:
            error.args = (str(error) if place in str(error) else f"{place}: {error}",)
            raise
    return [name for name, _ in pairs], [made[id(given)] for _, given in pairs]
