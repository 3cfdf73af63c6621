"""Problems from files."""

import os
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal

from . import _core
from ._asking import required_problem
from ._errors import InputError, Notice
from ._options import FileName, choice, wholes
from ._plan import Plan
from ._problem import Problem
from ._tables import number


def read_problem(
    file: FileName,
    *,
    marginals: FileName | Sequence[FileName] | None = None,
    shape: Sequence[int] = (),
    layout: str = "auto",
    columns: Sequence[str | int] = (),
    sheet: str = "",
    range: str = "",
    marginals_sheet: str | Sequence[str] = "",
    encoding: str = "",
    decimal: Literal["auto", "point", "comma"] = "auto",
    normalize: bool = False,
    maximize: bool = False,
    allow_surplus: bool = False,
    partial: Any = None,
    integer: bool = False,
    memory_map: bool = False,
    legs: Sequence[FileName] = (),
) -> Problem:
    """Reads JSON, CSV, .xlsx, NumPy, Matrix Market or DIMACS, exactly.

    The keywords are the options of ``axial solve``, which docs/formats.md describes; so `columns` counts from 1. What
    the reader assumed or skipped comes as a warning of the class `Notice`. `marginals` and `marginals_sheet` may be
    lists, with a file or a sheet for each axis. `legs` names the legs of a chain in order: the sheets of the workbook,
    or the files that follow `file`.

    The problem owns what was read. With `memory_map`, it maps .npy files instead, which must then stay unchanged while
    it lives.

    Examples
    --------
    >>> axial.solve(axial.read_problem("examples/unbalanced.csv", allow_surplus=True)).objective
    Fraction(885, 1)
    """
    if partial is not None and allow_surplus:
        raise InputError("give either partial or allow_surplus")
    options = _core.ReadOptions()
    files = [] if marginals is None else [marginals] if isinstance(marginals, str | os.PathLike) else marginals
    sheets = [marginals_sheet] if isinstance(marginals_sheet, str) else list(marginals_sheet)
    options.set_marginal_files(list(map(Path, files)), sheets)
    if partial is not None:
        options.move_only(number(partial, "partial"))
    options.shape = wholes(shape, "shape")
    options.layout = choice(_core.Layout, layout, "layout")
    options.columns = columns.split(",") if isinstance(columns, str) else list(map(str, columns))
    options.sheet = sheet
    options.range = range
    options.legs = legs.split(",") if isinstance(legs, str) else [os.fspath(leg) for leg in legs]
    options.memory_map = bool(memory_map)
    options.encoding = encoding
    options.decimal = choice(_core.DecimalMark, decimal, "decimal")
    options.normalize = bool(normalize)
    options.maximize = bool(maximize)
    options.allow_surplus = bool(allow_surplus)
    options.integer = bool(integer)
    core, notices = _core.read_problem(file, options)
    for notice in notices:
        warnings.warn(notice, Notice, stacklevel=2)
    return Problem._of(core)


def read_plan(
    file: FileName,
    problem: Problem,
    *,
    layout: Literal["auto", "matrix", "long"] = "auto",
    sheet: str = "",
    range: str = "",
    encoding: str = "",
    decimal: Literal["auto", "point", "comma"] = "auto",
) -> Plan:
    """Reads a plan for `certify`, and does not check it. docs/analysis.md lists the forms that it may have.

    Examples
    --------
    >>> problem = axial.Problem([[40, 35, 25], [20, 30, 25, 25]], np.ones((3, 4)))
    >>> axial.read_plan("examples/last-year.csv", problem)
    <Plan 3x4: 7 positive cells>
    """
    options = _core.ReadOptions()
    options.layout = choice(_core.Layout, layout, "layout")
    options.sheet = sheet
    options.range = range
    options.encoding = encoding
    options.decimal = choice(_core.DecimalMark, decimal, "decimal")
    core, notices = _core.read_plan(file, required_problem(problem, "problem")._core, options)
    for notice in notices:
        warnings.warn(notice, Notice, stacklevel=2)
    return Plan(problem, core)
