"""What the package raises."""

from __future__ import annotations

from collections.abc import Hashable
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from ._certificate import Certificate
    from ._problem import Problem


class Error(Exception):
    """The base of Axial's own exceptions."""


class InputError(Error, ValueError):
    """Malformed input, an unusable option, or input past a stated limit."""


class EpsilonTooLargeError(InputError):
    """The basis that is optimal for the given ε is not feasible at ε = 0."""


class StoppedError(Error):
    """The time limit or the progress callback ended a run. The message says how far it got."""


class StoppedSearchError(StoppedError):
    """A search for whole numbers was stopped, perhaps by its limit on memory. The checker has accepted all this.

    No plan is better than `bound`. `plan` is the best so far, and is not known to be optimal; it and its `objective`
    are None if there is none yet. After Ctrl-C, this is the `__cause__` of the KeyboardInterrupt.
    """

    def __init__(self, message: str, problem: Problem, certificate: Certificate) -> None:
        from ._plan import Plan  # which needs this module

        super().__init__(message)
        self.problem = problem
        self.certificate = certificate
        stop = certificate._core.stop()
        if stop is None:
            raise InputError("the certificate is not from a search that was stopped")
        self.bound, self.objective = stop
        self.plan = None if self.objective is None else Plan(problem, certificate._core)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.problem, self.certificate)


class WriteError(Error, OSError):
    """A file could not be written. No part of it is left."""


class InternalError(Error, RuntimeError):
    """A fault in Axial, such as an answer that its checker refused; or an array changed during a solve."""


class Notice(UserWarning):
    """What a reader assumed or skipped, or what another program may misread in an export."""


class Shortage(NamedTuple):
    """What an index lacks in a plan that serves its axis as fully as any can."""

    axis: int
    label: Hashable
    lacking: Fraction


class InfeasibleError(Error, ValueError):
    """The problem has no plan. `certificate` proves that, and `shortages` tells who cannot be served.

    >>> try:
    ...     axial.solve([[1, 1], [1, 1]], [[3, None], [4, None]])
    ... except axial.InfeasibleError as error:
    ...     print(error.shortages[0], axial.check(error.problem, error.certificate).accepted)
    Shortage(axis=1, label=1, lacking=Fraction(1, 1)) True
    """

    def __init__(self, message: str, problem: Problem, certificate: Certificate, shortages: list[Shortage]) -> None:
        super().__init__(message)
        self.problem = problem
        self.certificate = certificate
        self.shortages = shortages

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.problem, self.certificate, self.shortages)
