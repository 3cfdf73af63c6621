"""The Wasserstein distance between two clouds of points, or two images."""

import math
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import InputError
from ._labels import values_along
from ._options import seconds, thread_count
from ._points import arrays_like_the_first, cloud_rows, vector
from ._problem import Problem
from ._progress import ProgressOption, Reporter
from ._solution import Solution
from ._solve import solve
from ._tables import Array, number, table
from ._tensors import has_gradient, is_tensor, tensor_like, with_gradients

Floats = NDArray[np.float64]


def _root(objective: Fraction, p: int) -> float:
    """The p-th root as a float. The objective itself may lie outside the range of floats."""
    exponent = (objective.numerator.bit_length() - objective.denominator.bit_length()) // p
    rest = float(objective / Fraction(2) ** (p * exponent))
    try:
        return math.ldexp(rest if p == 1 else math.sqrt(rest), exponent)
    except OverflowError:
        return math.inf


def _point_derivatives(solution: Solution, clouds: list[Array], p: int) -> list[Floats]:
    """The derivatives of the objective in the points of both clouds, which are those of the optimal plan's cost."""
    x, y = (np.asarray(cloud, np.float64) for cloud in clouds)
    rows, columns = solution.plan.cells.T
    steps = x[rows] - y[columns]
    if p == 2:
        slopes = 2 * steps
    else:  # Where two points coincide, 0 is a subgradient of their distance.
        lengths = np.linalg.norm(steps, axis=1, keepdims=True)
        slopes = np.divide(steps, lengths, out=np.zeros_like(steps), where=lengths > 0)
    slopes *= solution.plan.float_amounts[:, None]
    in_x, in_y = np.zeros_like(x), np.zeros_like(y)
    np.add.at(in_x, rows, slopes)
    np.add.at(in_y, columns, -slopes)
    return [in_x, in_y]


def _mass_derivative(potentials: Floats, masses: Any) -> Floats:
    """The derivative of the objective in masses that are divided by their total."""
    given = masses.detach().cpu().double().numpy().ravel()
    total = float(given.sum())
    return (potentials - float(potentials @ given) / total) / total


def _as_tensor(distance: float, solution: Solution, clouds: list[Array], given: list[Any], p: int) -> Any:
    """The distance, with its gradients in those of x, y, a and b that want one."""
    tensors = [each for each in given if is_tensor(each)]
    model = next((each for each in tensors if each.is_floating_point()), None)
    value = tensor_like(distance, tensors[0].double() if model is None else model)
    derivatives = []
    if any(map(has_gradient, given[:2])):
        derivatives += list(zip(given[:2], _point_derivatives(solution, clouds, p)))
    for masses, potentials in zip(given[2:], solution.float_potentials):
        if has_gradient(masses):
            derivatives.append((masses, _mass_derivative(potentials, masses)))
    # The chain rule for the root. Between equal clouds, 0 is a subgradient of the distance.
    factor = 1.0 if p == 1 else 0.5 / distance if distance > 0 else 0.0
    return with_gradients(
        value, [(each, factor * own.reshape(tuple(each.shape))) for each, own in derivatives if has_gradient(each)]
    )


def wasserstein(
    x: Any,
    y: Any,
    a: Any = None,
    b: Any = None,
    p: int = 2,
    *,
    images: bool = False,
    resolution: Any = None,
    return_solution: bool = False,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: ProgressOption = None,
) -> Any:
    """Finds the Wasserstein distance W_p between two clouds exactly, and has the checker verify it.

    W_p to the power p is the least mean of ``|x[i] - y[j]| ** p`` over all plans that move the masses `a` to the
    masses `b`. The distance between two points is the Euclidean one.

    Parameters
    ----------
    x, y
        Each is an array with a row of coordinates for each point, or a vector of points on a line.
    a, b
        The masses of the points, or None for equal ones. They are divided by their total.
    p
        1 or 2.
    images
        If this is true, `x` and `y` are arrays of greys. Each pixel is a point at its indices, with its grey as mass.
    resolution
        For ``p=1``, each distance is rounded to a multiple of this, as in `Problem`. The result then lies within half
        of it of the unrounded one. By default, distances on a line are not rounded.
    return_solution
        Also gives the `Solution`, which has the plan, the certificate, and W_p to the power p as its exact objective.
    threads, time_limit, progress
        As for `solve`.

    Returns
    -------
    The distance as a float, or a pair of the distance and the solution. If PyTorch's tensors are given, the distance
    is a tensor, with gradients in the points and the masses. There are no gradients in images.

    Examples
    --------
    >>> axial.wasserstein([[0, 0], [0, 2]], [[3, 4], [3, 6]])
    5.0
    >>> distance, solution = axial.wasserstein([0, 1, 3], [5, 6], b=[2, 1], p=1, return_solution=True)
    >>> distance, solution.objective
    (4.0, Fraction(4, 1))
    >>> axial.wasserstein([[1, 0, 0]], [[0, 0, 7]], images=True)
    2.0
    """
    if p not in (1, 2):
        raise InputError(f"p must be 1 or 2, not {p!r}")
    p = int(p)
    names = ["x", "y"]
    with _core.StandardFloats():
        step = None if resolution is None else number(resolution, "resolution")
        clouds = arrays_like_the_first([x, y], names, dimensions=[0, 1] if images else [1])
        if images:
            if a is not None or b is not None:
                raise InputError("the greys of images are their masses, so a and b must be None")
            if has_gradient(x) or has_gradient(y):
                raise InputError(
                    "there are no gradients in images; give the pixels as points, and the greys as a and b"
                )
            greys = [(name, image.shape, table(image, name)) for name, image in zip(names, clouds)]
            core = _core.distance_of_images(greys, p, step)
        else:
            clouds = cloud_rows(clouds, names)
            given = []
            for name, cloud, points, masses_name, masses in zip(names, clouds, (x, y), "ab", (a, b)):
                matched = None if masses is None else values_along(masses, masses_name, points, name)
                given.append((cloud.shape[1], table(cloud, name), vector(matched, masses_name)))
            needs_plan = return_solution or any(map(is_tensor, (x, y, a, b)))
            if step is None and not needs_plan and all(cloud.shape[1] == 1 for cloud in clouds):
                limits = thread_count(threads), seconds(time_limit, "time_limit")
                with Reporter(progress) as report:
                    return _root(_core.distance_on_line(given, p, *limits, report), p)
            core = _core.distance_of_clouds(given, p, step)
    solution = solve(Problem._of(core), threads=threads, time_limit=time_limit, progress=progress)
    distance = _root(solution.objective, p)
    if any(map(is_tensor, (x, y, a, b))):
        distance = _as_tensor(distance, solution, clouds, [x, y, a, b], p)
    return (distance, solution) if return_solution else distance
