"""Exact, certified optimal transport with two or more marginals.

Examples
--------
>>> import axial
>>> answer = axial.solve([[1, 1], [1, 1], [1, 1]], [[[1, 5], [5, 2]], [[5, 3], [3, 5]]])
>>> answer.objective
Fraction(9, 2)
"""

from . import _core, batch, bounds, lab, ot
from ._asking import Interval
from ._assignment import linear_sum_assignment
from ._barycenter import Barycenter, barycenter
from ._certificate import Certificate, read_certificate
from ._certify import Certification, Violation, certify
from ._checking import Condition, Verdict, check
from ._errors import (
    EpsilonTooLargeError,
    Error,
    InputError,
    InternalError,
    Notice,
    StoppedError,
    WriteError,
)
from ._explanation import ExplainedCell, ExplainedLimit, Explanation, Rate
from ._outcomes import InfeasibleError, Shortage, StoppedSearchError
from ._plan import NetworkFlow, Plan
from ._problem import Problem
from ._progress import Progress
from ._ranking import RankedPlan, best_plans
from ._reading import read_plan, read_problem
from ._solution import Picture, Solution, Statistics
from ._solve import solve
from ._sweep import Piece, Sweep, sweep
from ._wasserstein import wasserstein

__version__ = _core.version
__all__ = [
    "Barycenter",
    "Certificate",
    "Certification",
    "Condition",
    "EpsilonTooLargeError",
    "Error",
    "ExplainedCell",
    "ExplainedLimit",
    "Explanation",
    "InfeasibleError",
    "InputError",
    "InternalError",
    "Interval",
    "NetworkFlow",
    "Notice",
    "Picture",
    "Piece",
    "Plan",
    "Problem",
    "Progress",
    "RankedPlan",
    "Rate",
    "Shortage",
    "Solution",
    "Statistics",
    "StoppedError",
    "StoppedSearchError",
    "Sweep",
    "Verdict",
    "Violation",
    "WriteError",
    "barycenter",
    "batch",
    "best_plans",
    "bounds",
    "certify",
    "check",
    "lab",
    "linear_sum_assignment",
    "ot",
    "read_certificate",
    "read_plan",
    "read_problem",
    "solve",
    "sweep",
    "wasserstein",
]
