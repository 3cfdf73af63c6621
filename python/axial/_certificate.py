"""Certificates."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

from . import _core
from ._options import FileName


class Certificate:
    """A claim that a plan is optimal, that there is none, or that none beats a bound; and what should prove it.

    It comes from a `Solution`, an `InfeasibleError`, a `StoppedSearchError`, `read_certificate` or `from_json`.
    `check` decides it.
    """

    def __init__(self, core: _core.Certificate) -> None:
        self._core = core

    @classmethod
    def from_json(cls, text: str) -> Certificate:
        """Reads a certificate from the text that `to_json` gives, and does not check it.

        Examples
        --------
        >>> answer = axial.solve([[2, 1], [1, 2]], [[1, 2], [4, 3]])
        >>> axial.Certificate.from_json(answer.certificate.to_json()).status
        'optimal'
        """
        return cls(_core.parse_certificate(text))

    @property
    def status(self) -> Literal["optimal", "infeasible", "stopped"]:
        """What the certificate claims: "optimal", "infeasible", or "stopped" for a bound only."""
        return "optimal" if self._core.is_optimal() else "stopped" if self._core.stop() else "infeasible"

    @property
    def steps(self) -> int:
        """The number of steps in its tree. Only a problem in whole numbers may need a tree."""
        return self._core.steps()

    @cached_property
    def potentials(self) -> tuple[tuple[Fraction, ...], ...]:
        """The potential of each index, for each axis."""
        return tuple(map(tuple, self._core.potentials()))

    @property
    def total_potential(self) -> Fraction:
        """The potential of the problem's total. It is 0 if the problem states no total."""
        return self._core.total_potential()

    @cached_property
    def leg_potentials(self) -> dict[tuple[int, tuple[int, ...]], Fraction]:
        """The potentials of the lanes that have one, by the number of the term and the indices of the entry."""
        return {(term, tuple(entry)): potential for term, entry, potential in self._core.leg_potentials()}

    def to_json(self) -> str:
        """Gives the text that `save` writes.

        Examples
        --------
        >>> import json
        >>> answer = axial.solve([[2, 1], [1, 2]], [[1, 2], [4, 3]])
        >>> json.loads(answer.certificate.to_json())["objective"]
        '6'
        """
        return _core.write_certificate(None, self._core)

    def save(self, file: FileName) -> None:
        """Writes the file that ``axial check`` reads, whole or not at all.

        Examples
        --------
        >>> answer = axial.solve([[2, 1], [1, 2]], [[1, 2], [4, 3]])
        >>> answer.certificate.save("proof.json")
        """
        _core.write_certificate(file, self._core)

    def __reduce__(self) -> tuple[Any, ...]:
        return Certificate.from_json, (self.to_json(),)

    def __repr__(self) -> str:
        objective = f", objective {self._core.objective_text()}" if self._core.is_optimal() else ""
        return f"<Certificate: {self.status}{objective}>"


def read_certificate(file: FileName) -> Certificate:
    """Reads a certificate, and does not check it.

    Examples
    --------
    >>> answer = axial.solve([[2, 1], [1, 2]], [[1, 2], [4, 3]])
    >>> answer.save("proof.json")
    >>> axial.read_certificate("proof.json").status
    'optimal'
    """
    return Certificate(_core.read_certificate(file))
