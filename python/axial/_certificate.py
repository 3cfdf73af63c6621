"""Certificates, and the checker."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from . import _core
from ._errors import InputError
from ._options import FileName, thread_count
from ._problem import Problem

if TYPE_CHECKING:
    from ._solution import Solution


class Certificate:
    """A claim that a plan is optimal, that there is none, or that none beats a bound; and what should prove it.

    It comes from a `Solution`, an `InfeasibleError`, a `StoppedSearchError`, `read_certificate` or `from_json`.
    `check` decides it.
    """

    def __init__(self, core: _core.Certificate) -> None:
        self._core = core

    @classmethod
    def from_json(cls, text: str) -> Certificate:
        """From the format of docs/formats.md."""
        return cls(_core.parse_certificate(text))

    @property
    def status(self) -> Literal["optimal", "infeasible", "stopped"]:
        return "optimal" if self._core.is_optimal() else "stopped" if self._core.stop() else "infeasible"

    @property
    def steps(self) -> int:
        """The size of its tree, which only whole numbers may need."""
        return self._core.steps()

    @cached_property
    def potentials(self) -> tuple[tuple[Fraction, ...], ...]:
        """By axis and index."""
        return tuple(map(tuple, self._core.potentials()))

    @property
    def total_potential(self) -> Fraction:
        """That of the problem's total; 0 if it has none."""
        return self._core.total_potential()

    def to_json(self) -> str:
        return _core.write_certificate(None, self._core)

    def save(self, file: FileName) -> None:
        """Writes the file that ``axial check`` reads, whole or not at all."""
        _core.write_certificate(file, self._core)

    def __reduce__(self) -> tuple[Any, ...]:
        return Certificate.from_json, (self.to_json(),)

    def __repr__(self) -> str:
        objective = f", objective {self._core.objective_text()}" if self._core.is_optimal() else ""
        return f"<Certificate: {self.status}{objective}>"


class Condition(NamedTuple):
    name: str
    holds: bool
    failure: str
    """Where it fails, and by exactly how much."""


@dataclass(frozen=True)
class Verdict:
    """What the checker found. It is true if the certificate is accepted."""

    conditions: tuple[Condition, ...]
    is_bound_only: bool = False
    """The certificate is from a search that was stopped, so even if it is accepted it proves no plan optimal."""

    @property
    def accepted(self) -> bool:
        return bool(self.conditions) and all(condition.holds for condition in self.conditions)

    def __bool__(self) -> bool:
        return self.accepted

    def __str__(self) -> str:
        failures = [f"{name}: {failure}" for name, holds, failure in self.conditions if not holds]
        if not self.accepted:
            return "rejected: " + "; ".join(failures)
        return "accepted as a bound only, as the search was stopped" if self.is_bound_only else "accepted"

    def __repr__(self) -> str:
        return f"<Verdict: {self}>"


def read_certificate(file: FileName) -> Certificate:
    """Reads a certificate, and does not check it."""
    return Certificate(_core.read_certificate(file))


def check(
    problem: Problem, certificate: Certificate | Solution, *, threads: int | None = None, require_optimal: bool = False
) -> Verdict:
    """Verifies a certificate with none of the solvers' code. `solve` has done so for its own.

    A true proof of infeasibility is accepted too, and so is the bound of a stopped search, unless `require_optimal`.

    >>> answer = axial.solve([[1, 1], [1, 1]], [[1, 2], [3, 5]])
    >>> axial.check(answer.problem, answer)
    <Verdict: accepted>
    >>> axial.check(axial.Problem([[1, 1], [1, 1]], [[1, 2], [3, 3]]), answer).accepted
    False
    """
    claim = getattr(certificate, "certificate", certificate)
    if not isinstance(problem, Problem) or not isinstance(claim, Certificate):
        raise InputError("check needs a Problem and a Certificate; read_problem and read_certificate read files")
    conditions = [Condition(*found) for found in _core.check(problem._core, claim._core, thread_count(threads))]
    if require_optimal and claim.status != "optimal":
        conditions.append(Condition("it claims an optimum", False, f"its status is {claim.status!r}"))
    return Verdict(tuple(conditions), claim.status == "stopped")
