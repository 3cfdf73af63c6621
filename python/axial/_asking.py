"""What the questions after the optimum share: their options, and the ways to name a cell or a limit."""

import operator
from collections.abc import Callable, Hashable, Iterable, Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple, TypedDict, TypeVar

from . import _core
from ._errors import InputError
from ._options import FileName, seconds, thread_count, whole
from ._problem import Problem
from ._progress import ProgressOption, Reporter
from ._tables import as_array, table

MEMORY_LIMIT = 2000  # in MB
Answer = TypeVar("Answer")
Place = tuple[str, int, int, list[int], int | None]
"""A limit as the compiled module has it: its kind, its axis and index or else its cell, and for a lane its term."""


class Options(TypedDict, total=False):
    """The first four are as for `solve`. `proofs` names a new folder, which gets the certificates behind the answer."""

    threads: int | None
    time_limit: float | None
    memory_limit: int
    progress: ProgressOption
    proofs: FileName | None


class Interval(NamedTuple):
    """The numbers from `low` to `high`, both included. None means that there is no end on that side."""

    low: Fraction | None
    high: Fraction | None


def ask(question: Callable[..., Answer], *arguments: Any, options: Options) -> Answer:
    """Calls a function of the compiled module, whose last argument has the options."""
    if unknown := options.keys() - Options.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    threads, limit = thread_count(options.get("threads")), seconds(options.get("time_limit"), "time_limit")
    memory = whole(options.get("memory_limit", MEMORY_LIMIT), "memory_limit", least=1, bits=32) * 10**6
    proofs = options.get("proofs")
    with Reporter(options.get("progress")) as report:
        return question(*arguments, (threads, limit, memory, report, None if proofs is None else Path(proofs)))


class Finder:
    """Finds the axes, indices and cells of a problem. A whole number is always an index, and anything else a label."""

    def __init__(self, problem: Problem) -> None:
        self._names, self._labels = problem.names, problem.labels
        self._core = problem._core
        self._places: dict[int, dict[Hashable, int]] = {}

    def axis(self, given: Any) -> int:
        if not hasattr(given, "__index__") and given in self._names:
            return self._names.index(given)
        if hasattr(given, "__index__") and 0 <= operator.index(given) < len(self._names):
            return operator.index(given)
        raise InputError(f"there is no axis {given!r}; the axes are 0 to {len(self._names) - 1}, or {self._names}")

    def labelled(self, axis: int, label: Any) -> int:
        if axis not in self._places:
            self._places[axis] = {own: index for index, own in enumerate(self._labels[axis])}
        if not isinstance(label, Hashable) or label not in self._places[axis]:
            raise InputError(f"{self._names[axis]} has no label {label!r}")
        return self._places[axis][label]

    def index(self, axis: int, given: Any) -> int:
        if not hasattr(given, "__index__"):
            return self.labelled(axis, given)
        if not 0 <= operator.index(given) < len(self._labels[axis]):
            raise InputError(f"{self._names[axis]} has the indices 0 to {len(self._labels[axis]) - 1}, not {given}")
        return operator.index(given)

    def cell(self, given: Any) -> list[int]:
        entries = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else []
        if len(entries) != len(self._names):
            raise InputError(
                f"a cell has an index or a label for each of the {len(self._names)} axes, unlike {given!r}"
            )
        return [self.index(axis, entry) for axis, entry in enumerate(entries)]

    def lane(self, term: int, given: tuple[Any, ...]) -> list[int]:
        terms = self._core.terms()
        if not 0 <= term < len(terms) or len(terms[term][0]) != 2 or len(given) != 2:
            raise InputError(f"a lane is the number of a term on two axes and a pair of places, unlike {term}, {given}")
        return [self.index(axis, entry) for axis, entry in zip(terms[term][0], given)]

    def limit(self, key: Any) -> Place:
        match key:
            case "total":
                return "total", 0, 0, [], None
            case ("capacity" | "floor" as kind, tuple() as cell):
                return kind, 0, 0, self.cell(cell), None
            case ("capacity" | "floor" as kind, int() as term, tuple() as entry):
                return kind, 0, 0, self.lane(term, entry), term
            case (axis, index):
                return "amount", self.axis(axis), self.index(self.axis(axis), index), [], None
            case (axis, index, "min" | "max" as kind):
                return kind, self.axis(axis), self.index(self.axis(axis), index), [], None
        raise InputError(
            f'{key!r} names no limit; write (axis, index), (axis, index, "min"), (axis, index, "max"), '
            '("capacity", cell), ("floor", cell), ("capacity", term, entry), ("floor", term, entry) or "total"'
        )


def key_of(place: Place) -> Hashable:
    """The inverse of `Finder.limit`. A fault of a cell, such as "negative", is written as a capacity is."""
    kind, axis, index, cell, term = place
    if cell:
        return (kind, tuple(cell)) if term is None else (kind, term, tuple(cell))
    return "total" if kind == "total" else (axis, index) if kind == "amount" else (axis, index, kind)


def numbers_table(numbers: Iterable[Any], name: str) -> _core.Table:
    with _core.StandardFloats():
        array = as_array(list(numbers), name)
        if array.ndim != 1:
            raise InputError(f"each of {name} must be one number")
        return table(array, name)


def changes_of(problem: Problem, changes: Mapping[Any, Any]) -> tuple[list[Place], _core.Table]:
    if not isinstance(changes, Mapping):
        raise InputError(f"changes must be a dict such as {{(0, 2): 1, (1, 0): 1}}, but is a {type(changes).__name__}")
    return list(map(Finder(problem).limit, changes)), numbers_table(changes.values(), "the changes")


def required_problem(given: Any, name: str) -> Problem:
    if not isinstance(given, Problem):
        raise InputError(f"{name} must be an axial.Problem, but is a {type(given).__name__}")
    return given
