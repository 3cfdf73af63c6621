"""The answer to a problem that has a plan."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._asking import Finder, Interval, Options, ask, changes_of
from ._certificate import Certificate
from ._checking import check
from ._errors import InputError
from ._explanation import Explanation, Rate
from ._options import FileName, choice, format_for, wholes
from ._plan import Plan
from ._problem import Problem
from ._progress import ProgressOption

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Statistics:
    """Which method ran, and what it counted."""

    method: str
    rounds: int
    """How many subproblems the paper's top master solved, or how many pricing passes the guided method made."""
    pivots: int
    master_pivots: int
    degenerate_pivots: int
    lexicographic_ties: int
    exact_repairs: int
    nodes: int
    """How many nodes a search for whole numbers visited."""
    route: tuple[str, ...] = ()
    """The names of the reductions, engines, oracles and starts that ran. They may change in any release."""


@dataclass(frozen=True, repr=False)
class Picture:
    """A drawing in SVG. A notebook shows it."""

    svg: str

    def save(self, file: FileName) -> None:
        """Writes the drawing as an SVG file.

        Examples
        --------
        >>> answer = axial.solve([[2, 1], [1, 2]], [[1, 2], [4, 3]])
        >>> answer.plot().save("plan.svg")
        """
        _core.write_picture(file, self.svg)

    def _repr_svg_(self) -> str:
        return self.svg


class Solution:
    """An optimal plan, with the potentials that prove it. The checker has accepted it.

    `solve` gives one. ``Solution(problem, certificate)`` checks a certificate from elsewhere, and raises InputError
    unless it proves a plan optimal.

    Examples
    --------
    >>> answer = axial.solve([[3, 1], [2, 2]], [[1, 4], [2, 1]])
    >>> answer
    <Solution 2x2: objective 7, 3 positive cells>
    >>> print(answer)
    problem    2x2, 4 cells, minimize
    objective  7
    plan       3 positive cells; Theorem 4 allows 3
      axis 0  axis 1  amount
      0       0       2
      0       1       1
      1       1       1
    prices     a cell of the plan costs the sum of its prices, and no cell costs less
      axis    label  price
      axis 0  0      0
      axis 0  1      -3
      axis 1  0      1
      axis 1  1      4
    """

    def __init__(self, problem: Problem, certificate: Certificate) -> None:
        if not (verdict := check(problem, certificate)):
            raise InputError(f"the certificate is {verdict}")
        if certificate.status == "stopped":
            raise InputError("the certificate is from a search that was stopped, so it proves no plan optimal")
        if certificate.status != "optimal":
            raise InputError("the certificate proves the problem infeasible, so there is no plan")
        self.__setstate__((problem, certificate, None))

    @classmethod
    def _of(cls, problem: Problem, core: _core.Certificate) -> Solution:
        solution = cls.__new__(cls)
        solution.problem, solution._core = problem, core
        return solution

    def __getstate__(self) -> tuple[Any, ...]:
        return self.problem, self.certificate, self._record

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self.problem: Problem = state[0]
        self.certificate = state[1]
        self._record = state[2]
        self._core: _core.Certificate = self.certificate._core

    @cached_property
    def certificate(self) -> Certificate:
        """The certificate that proves the plan optimal."""
        return Certificate(self._core)

    @cached_property
    def plan(self) -> Plan:
        """The optimal plan."""
        return Plan(self.problem, self._core)

    @cached_property
    def _record(self) -> tuple[Any, ...] | None:
        """The fields of `statistics`."""
        return self._core.record()

    @cached_property
    def objective(self) -> Fraction:
        """The optimum, as an exact Fraction."""
        return self._core.objective()

    @property
    def potentials(self) -> tuple[tuple[Fraction, ...], ...]:
        """The potential of each index, for each axis.

        A limit's potential is its price. In whole numbers, the potentials are those of the problem in fractions.
        """
        return self.certificate.potentials

    @property
    def float_potentials(self) -> tuple[NDArray[np.float64], ...]:
        """The potentials as the nearest floats."""
        return tuple(self._core.float_potentials())

    @property
    def perturbed_plan(self) -> dict[tuple[int, ...], tuple[Fraction, Fraction]] | None:
        """The optimal plan of the perturbed problem, if the paper's method ran with a symbolic ε.

        Each cell has the two numbers a and b of its amount a + b·ε.
        """
        entries = self._core.perturbed_plan()
        return None if entries is None else {tuple(cell): (amount, epsilon) for cell, amount, epsilon in entries}

    @property
    def perturbation(self) -> tuple[tuple[Fraction, ...], ...] | None:
        """What each index gains in multiples of ε, for each axis. It is None if the gains are those of (19)."""
        gains = self._core.perturbation()
        return None if gains is None else tuple(map(tuple, gains))

    @property
    def statistics(self) -> Statistics | None:
        """What the solver did and counted. It is None unless this answer came from `solve`."""
        return None if self._record is None else Statistics(*self._record)

    @cached_property
    def _analysis(self) -> _core.Analysis:
        return _core.Analysis.of(self.problem._core, self._core)

    def cost_range(self, cell: Sequence[Any], **options: Unpack[Options]) -> Interval:
        """Gives the range of costs of one cell for which the plan is optimal. A cell has indices or labels.

        Examples
        --------
        >>> axial.solve([[3, 1], [2, 2]], [[1, 4], [2, 1]]).cost_range((1, 0))
        Interval(low=Fraction(-2, 1), high=None)
        """
        return Interval(*ask(self._analysis.cost_range, Finder(self.problem).cell(cell), options=options))

    def rate(self, changes: Mapping[Any, Any], **options: Unpack[Options]) -> Fraction | None:
        """Gives the optimum's one-sided derivative as these limits move together, or None if that leaves no plan.

        `changes` says by how much each limit moves for one unit of the change. A limit is ``(axis, index)``,
        ``(axis, index, "min")``, ``(axis, index, "max")``, ``("capacity", cell)``, ``("floor", cell)`` or ``"total"``.
        That of a lane is ``("capacity", term, entry)`` or ``("floor", term, entry)``. On an axis with ranges, the first
        form moves the max, and also the min unless that is 0 below a max.

        Examples
        --------
        >>> answer = axial.solve([[3, 1], [2, 2]], [[1, 4], [2, 1]])
        >>> answer.rate({(0, 1): 1, (1, 0): 1}), answer.rate({(0, 1): 1})
        (Fraction(-2, 1), None)
        """
        found = self.rate_and_reach(changes, **options)
        return None if found is None else found.value

    def rate_and_reach(self, changes: Mapping[Any, Any], **options: Unpack[Options]) -> Rate | None:
        """Gives what `rate` gives, and for how many units of the change that rate holds.

        Examples
        --------
        >>> axial.solve([[3, 1], [2, 2]], [[1, 4], [2, 1]]).rate_and_reach({(0, 1): 1, (1, 0): 1})
        Rate(value=Fraction(-2, 1), reach=Fraction(1, 1))
        """
        found = ask(self._analysis.rate, *changes_of(self.problem, changes), options=options)
        return None if found is None else Rate(*found)

    def amount_range(self, cell: Sequence[Any], **options: Unpack[Options]) -> Interval:
        """Gives the least and the most that the cell holds over all optimal plans.

        Examples
        --------
        >>> answer = axial.solve([[2, 1], [1, 2]], [[1, 2], [3, 4]])
        >>> answer.amount_range((0, 0))
        Interval(low=Fraction(0, 1), high=Fraction(1, 1))
        """
        return Interval(*ask(self._analysis.amount_range, Finder(self.problem).cell(cell), options=options))

    def is_unique(self, **options: Unpack[Options]) -> bool:
        """Says whether no other plan is optimal.

        Examples
        --------
        >>> answer = axial.solve([[2, 1], [1, 2]], [[1, 2], [3, 4]])
        >>> answer.is_unique()
        False
        """
        return ask(self._analysis.is_unique, options=options)

    def optimal_plans(
        self, *, threads: int | None = None, time_limit: float | None = None, progress: ProgressOption = None
    ) -> Iterator[Plan]:
        """Lists the optimal vertices, each once and only when it is asked for; in whole numbers, all optimal plans.

        The time limit is for each plan.

        Examples
        --------
        >>> len(list(axial.solve(None, np.ones((4, 4))).optimal_plans()))
        24
        """
        walk, options = (
            self._analysis.optimal_plans(),
            Options(threads=threads, time_limit=time_limit, progress=progress),
        )
        while (held := ask(walk.next, options=options)) is not None:
            yield Plan(self.problem, held)

    def explain(self, *, used_only: bool = False, **options: Unpack[Options]) -> Explanation:
        """Reports the ranges of all cells, the rates of all limits, and the ties, as ``axial explain`` does.

        Parameters
        ----------
        used_only
            Leaves out the cells that no optimal plan uses.
        **options
            `threads`, `time_limit`, `memory_limit` and `progress` are as for `solve`. `proofs` names a new folder,
            which gets the certificates behind the answer. The other questions take these too.

        Examples
        --------
        >>> answer = axial.solve([[2, 1], [1, 2]], [[1, 2], [4, 3]])
        >>> answer.explain().cells[0].cost_range
        Interval(low=None, high=Fraction(3, 1))
        """
        core = ask(self._analysis.explain, self.problem._core, bool(used_only), options=options)
        return Explanation(self.problem, core)

    def save(self, file: FileName, format: Literal["json", "vipr", "coq", "latex"] | None = None) -> None:
        """Writes the certificate for ``axial check``, or a proof that states the problem too.

        A name that ends in .vipr, .v or .tex picks VIPR, Coq or LaTeX, as ``axial export`` writes them.
        `problem.save` writes its instance.

        Examples
        --------
        >>> answer = axial.solve([[2, 1], [1, 2]], [[1, 2], [4, 3]])
        >>> answer.save("proof.json")
        >>> answer.save("optimum.tex")
        """
        if (chosen := format_for(file, format, ("json", "vipr", "coq", "latex"))) == "json":
            self.certificate.save(file)
        else:
            _core.write_proof(file, self.problem._core, self._core, chosen)

    def plot(
        self, style: Literal["auto", "flows", "heat", "map", "clouds", "matching"] = "auto", axes: Sequence[int] = ()
    ) -> Picture:
        """Draws flows, or past 30 indices an axis heat maps, between these axes or all.

        Two clouds of points are drawn as their matching, and more as clouds beside their barycenter.

        Examples
        --------
        >>> answer = axial.solve([[2, 1], [1, 2]], [[1, 2], [4, 3]])
        >>> answer.plot("heat").save("plan.svg")
        """
        chosen = choice(_core.Style, style, "style")
        return Picture(_core.draw(self.problem._core, self._core, chosen, wholes(axes, "axes"), False))

    def _repr_svg_(self) -> str:
        return self.plot().svg

    def __str__(self) -> str:
        return _core.summary(self.problem._core, self._core).rstrip()

    def __repr__(self) -> str:
        shape = "x".join(map(str, self.problem.shape))
        return f"<Solution {shape}: objective {self._core.objective_text()}, {len(self.plan)} positive cells>"
