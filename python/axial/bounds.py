"""Proved bounds for risks whose distributions are known, but whose dependence is not.

Each function takes the risks X₁, …, X_d, whose sum is S. It gives the greatest value of a measure over all ways in
which they can depend on each other, or with ``sense="min"`` the least.

``risks`` is a list, a dict by name, or a DataFrame with a column for each risk. Each risk is one of these:

- A list of samples, which have equal probabilities.
- A dict from levels to quantiles, such as ``{0: 0, 0.5: 12, 0.99: 80, 1: 200}``. Nothing is assumed between two levels.
- A frozen distribution of SciPy, such as ``scipy.stats.lognorm(0.5)``. Its quantiles are taken as SciPy computes them.

Losses are rounded down and up on a grid, so the answer is an interval that holds the true bound. ``parts`` is the
number of stretches into which each risk is cut; more of them narrow the interval, and take longer. The other options
are those of `Solution.explain`.

Examples
--------
>>> fire, flood = [0, 0, 1, 7], [0, 2, 2, 5]
>>> axial.bounds.tail_probability([fire, flood], 4)
<Bound: greatest probability that the sum is above 4: 0.5>
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._asking import Interval, Options, ask
from ._errors import InputError
from ._labels import label_text
from ._options import whole
from ._risks import as_level, named_risks
from ._solution import Picture
from ._tables import number

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Bound", "Scenario", "expected_maximum", "stop_loss", "tail_probability", "value_at_risk", "variance"]


class Scenario(NamedTuple):
    """With this probability, each loss lies in its interval."""

    probability: Fraction
    losses: tuple[Interval, ...]


class Bound:
    """The greatest or the least value of a measure, and a dependence that attains it within the interval."""

    def __init__(self, names: list[Hashable], core: _core.RiskBound) -> None:
        self._names = names
        self._core = core

    @property
    def low(self) -> Fraction | None:
        """The bound is at least this. None means that the risks' data set no such limit."""
        return self._core.value()[0]

    @property
    def high(self) -> Fraction | None:
        """The bound is at most this, or None likewise. It equals `low` if nothing had to be rounded."""
        return self._core.value()[1]

    @property
    def names(self) -> tuple[Hashable, ...]:
        """The name of each risk. A risk that was given none is called "risk 0", and so on."""
        return tuple(f"risk {k}" if name is None else name for k, name in enumerate(self._names))

    @cached_property
    def _stretches(self) -> list[list[Interval]]:
        return [[Interval(*ends) for ends in self._core.stretches(k)] for k in range(len(self._names))]

    def scenarios(self) -> Iterator[Scenario]:
        """Gives the dependence exactly. Within a scenario, the losses may go together in any way.

        Examples
        --------
        >>> for probability, losses in axial.bounds.variance([[0, 1], [0, 1]], sense="min").scenarios():
        ...     print(probability, [int(loss.low) for loss in losses])
        1/2 [0, 1]
        1/2 [1, 0]
        """
        for cell, probability in zip(self._core.cells().tolist(), self._core.probabilities()):
            yield Scenario(probability, tuple(own[index] for own, index in zip(self._stretches, cell)))

    def to_arrays(self) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64]]:
        """Gives the scenarios in floats: their probabilities, and the lower and upper ends with a column for each risk.

        Examples
        --------
        >>> probabilities, low, high = axial.bounds.variance([[0, 1], [0, 2]]).to_arrays()
        >>> probabilities, low.sum(axis=1)
        (array([0.5, 0.5]), array([0., 3.]))
        """
        cells = self._core.cells()

        def ends(side: int, missing: float) -> NDArray[np.float64]:
            floats = [
                [missing if (end := own[side]) is None else float(end) for own in risk] for risk in self._stretches
            ]
            return np.column_stack([np.array(own)[cells[:, k]] for k, own in enumerate(floats)])

        return np.array(self._core.probabilities(), dtype=float), ends(0, -math.inf), ends(1, math.inf)

    def plot(self) -> Picture:
        """Draws the scenarios from the mildest to the worst, each as a stack of its losses.

        Examples
        --------
        >>> axial.bounds.stop_loss([[0, 1, 5], [0, 2, 3]], 4).plot().save("worst.svg")
        """
        return Picture(self._core.text("svg"))

    def to_json(self) -> str:
        """Gives the text that ``axial bounds --json`` prints.

        Examples
        --------
        >>> import json
        >>> json.loads(axial.bounds.expected_maximum([[0, 1], [0, 1]]).to_json())["greatest"]["value"]
        ['1', '1']
        """
        return self._core.text("json")

    def _repr_svg_(self) -> str:
        return self.plot().svg

    def __str__(self) -> str:
        return self._core.text("text")

    def __repr__(self) -> str:
        return f"<Bound: {self}>"


def _bound(measure: _core.Measure, risks: Any, level: Any, sense: str, parts: int | None, options: Options) -> Bound:
    if sense not in ("min", "max"):
        raise InputError(f'sense must be "min" or "max", not {sense!r}')
    count = 0 if parts is None else whole(parts, "parts", least=1, bits=32)
    with _core.StandardFloats():
        names, cores = named_risks(risks)
    texts = ["" if name is None else label_text(name) for name in names]
    arguments = cores, texts, measure, number(level, "the level"), sense == "max", count
    return Bound(names, ask(_core.risk_bound, *arguments, options=options))


def tail_probability(
    risks: Any,
    level: Any,
    *,
    sense: Literal["min", "max"] = "max",
    parts: int | None = None,
    **options: Unpack[Options],
) -> Bound:
    """Bounds P(S > level).

    Examples
    --------
    >>> dice = [range(1, 7)] * 3
    >>> [axial.bounds.tail_probability(dice, 12, sense=sense).high for sense in ("min", "max")]
    [Fraction(0, 1), Fraction(5, 7)]
    """
    return _bound(_core.Measure.tail_probability, risks, level, sense, parts, options)


def value_at_risk(
    risks: Any,
    level: Any,
    *,
    sense: Literal["min", "max"] = "max",
    parts: int | None = None,
    **options: Unpack[Options],
) -> Bound:
    """Bounds the quantile of S at a level between 0 and 1.

    If S has a gap there, the greatest value is that of the upper quantile, and the least that of the lower one. A float
    as the level counts as the decimal that it prints as.

    Examples
    --------
    >>> from scipy import stats
    >>> worst = axial.bounds.value_at_risk([stats.lomax(2)] * 3, 0.99)
    >>> bool(worst.low < 2 * np.sqrt(3 * 2 / 0.01) - 3 < worst.high < 1.01 * worst.low)
    True
    """
    return _bound(_core.Measure.value_at_risk, risks, as_level(level), sense, parts, options)


def variance(
    risks: Any, *, sense: Literal["min", "max"] = "max", parts: int | None = None, **options: Unpack[Options]
) -> Bound:
    """Bounds the variance of S.

    Examples
    --------
    >>> axial.bounds.variance([range(1, 7)] * 3, sense="min").low
    Fraction(1, 4)
    """
    return _bound(_core.Measure.variance, risks, 0, sense, parts, options)


def stop_loss(
    risks: Any,
    retention: Any,
    *,
    sense: Literal["min", "max"] = "max",
    parts: int | None = None,
    **options: Unpack[Options],
) -> Bound:
    """Bounds the stop-loss premium, which is the mean of max(S - retention, 0).

    Examples
    --------
    >>> axial.bounds.stop_loss([range(1, 7)] * 3, 12).high
    Fraction(3, 2)
    """
    return _bound(_core.Measure.stop_loss, risks, retention, sense, parts, options)


def expected_maximum(
    risks: Any, *, sense: Literal["min", "max"] = "max", parts: int | None = None, **options: Unpack[Options]
) -> Bound:
    """Bounds the mean of the largest loss.

    Examples
    --------
    >>> axial.bounds.expected_maximum([range(1, 7)] * 3).high
    Fraction(11, 2)
    """
    return _bound(_core.Measure.expected_maximum, risks, 0, sense, parts, options)
