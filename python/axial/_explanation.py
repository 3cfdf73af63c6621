"""The report on every cell and every limit of an answer."""

from collections.abc import Hashable
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from . import _core
from ._asking import Interval, key_of
from ._plan import Plan
from ._problem import Problem


class Rate(NamedTuple):
    """After t units of a change, the optimum has moved by t times `value`, for t up to `reach`; None is no end."""

    value: Fraction
    reach: Fraction | None


class ExplainedCell(NamedTuple):
    """One cell of a report: its amount and its cost, and the range of each."""

    cell: tuple[int, ...]
    amount: Fraction
    cost: Fraction
    cost_range: Interval
    amount_range: Interval
    term: int | None = None
    """If the problem has limits on legs, `cell` is an entry of this term, and `amount` is the flow on that lane."""


class ExplainedLimit(NamedTuple):
    """One limit of a report: how much of it the plan uses, and what a change of it does to the optimum."""

    limit: Hashable
    """The name of the limit, in the form that `Solution.rate` takes."""
    value: Fraction
    used: Fraction
    partners: tuple[Hashable, ...]
    """The limits that move with it, as otherwise the totals would differ."""
    rising: Rate | None
    """The rate as the limit rises. It is None if a rise leaves no plan."""
    falling: Rate | None


class Explanation:
    """What ``axial explain`` reports. Print it, or read its parts."""

    def __init__(self, problem: Problem, core: _core.Explanation) -> None:
        self.problem = problem
        self._core = core

    @property
    def is_unique(self) -> bool:
        """Whether no other plan is optimal."""
        return self._core.is_unique()

    @cached_property
    def whole_plan(self) -> Plan | None:
        """A whole plan that is as good as the fractional one. It is None if there is none, or if the plan is whole."""
        held = self._core.whole_plan()
        return None if held is None else Plan(self.problem, held)

    @cached_property
    def cells(self) -> tuple[ExplainedCell, ...]:
        """The cells of the report, each with its ranges."""
        return tuple(
            ExplainedCell(cell, amount, cost, Interval(*costs), Interval(*amounts), term)
            for cell, amount, cost, costs, amounts, term in self._core.cells()
        )

    @cached_property
    def limits(self) -> tuple[ExplainedLimit, ...]:
        """The limits of the report: each amount, max and full capacity, each min and floor above 0, and the total."""
        return tuple(
            ExplainedLimit(
                key_of(place), value, used, tuple(map(key_of, others)), up and Rate(*up), down and Rate(*down)
            )
            for place, value, used, others, up, down in self._core.limits()
        )

    def to_frame(self) -> Any:
        """Gives the cells as a pandas DataFrame, with their labels and with Fractions.

        Examples
        --------
        >>> answer = axial.solve([[2, 1], [1, 2]], [[1, 2], [4, 3]])
        >>> len(answer.explain().to_frame())
        4
        """
        import pandas as pd

        labels, terms = self.problem.labels, self.problem._core.terms()
        has_lanes = bool(self.problem._core.legs())
        rows = []
        for cell, amount, cost, costs, amounts, term in self.cells:
            axes = range(len(cell)) if term is None else terms[term][0]
            places = [labels[axis][index] for axis, index in zip(axes, cell)]
            rows.append([*([term] if has_lanes else []), *places, amount, cost, *costs, *amounts])
        names = ["term", "from", "to"] if has_lanes else self.problem.names
        return pd.DataFrame(rows, columns=[*names, "amount", "cost", "lowest", "highest", "least", "most"])

    def to_json(self) -> str:
        """Gives the text that ``axial explain --json`` prints.

        Examples
        --------
        >>> import json
        >>> answer = axial.solve([[2, 1], [1, 2]], [[1, 2], [4, 3]])
        >>> json.loads(answer.explain().to_json())["is_unique"]
        True
        """
        return self._core.text(True)

    def __str__(self) -> str:
        return self._core.text(False).rstrip()

    def __repr__(self) -> str:
        return f"<Explanation: the optimum is {'unique' if self.is_unique else 'tied'}; print it for the report>"
