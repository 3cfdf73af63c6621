"""Wasserstein barycenters."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import InputError
from ._labels import is_pandas, values_along
from ._points import arrays_like_the_first, by_cloud, cloud_arrays, cloud_rows, listed, numbered, vector
from ._problem import Problem
from ._progress import ProgressOption
from ._solution import Picture, Solution
from ._solve import solve
from ._tables import Array, array_of, table


@dataclass(frozen=True)
class _Support:
    """The points on which a barycenter must lie."""

    clouds: Problem  # the problem of the barycenter that is free of any support
    points: Array
    image_shape: tuple[int, ...] | None  # if the points are pixels

    def coordinates(self) -> _core.Table:
        return table(self.points, "support")


class Barycenter:
    """A cloud whose weighted sum of squared Wasserstein distances to the given ones is least. See `barycenter`."""

    solution: Solution
    """The answer to the transport problem behind the barycenter, with its `problem` and its `certificate`."""
    exact_points: tuple[tuple[Fraction, ...], ...]
    """The points as Fractions. They are distinct and sorted."""
    exact_masses: tuple[Fraction, ...]
    """The mass of each point, as a Fraction. The masses sum to 1."""

    def __init__(self, solution: Solution, _are_images: bool = False, _support: _Support | None = None) -> None:
        clouds, support = (solution.problem, None) if _support is None else (_support.clouds, _support.coordinates())
        coordinates, masses = _core.barycenter(clouds._core, solution._core, support)
        dimension = len(coordinates) // max(len(masses), 1)
        self.solution = solution
        self.exact_points = tuple(tuple(coordinates[k * dimension : (k + 1) * dimension]) for k in range(len(masses)))
        self.exact_masses = tuple(masses)
        self._are_images = _are_images
        self._support = _support

    @property
    def cost(self) -> Fraction:
        """The weighted sum of the squared distances from the barycenter to the given clouds."""
        return self.solution.objective

    @property
    def points(self) -> NDArray[np.float64]:
        """The points as floats, with one row for each."""
        return np.array(self.exact_points, dtype=np.float64)

    @property
    def masses(self) -> NDArray[np.float64]:
        """The mass of each point, as a float."""
        return np.array(self.exact_masses, dtype=np.float64)

    @property
    def masses_on_support(self) -> NDArray[np.float64]:
        """The mass of each point of the `support` that was given, also if it is 0. For "grid", this is an image."""
        if self._support is None:
            raise InputError("this barycenter is free of any support; see its points and masses")
        plan = self.solution.plan
        masses = np.bincount(plan.cells[:, 0], plan.float_amounts, len(self._support.points)).astype(np.float64)
        if self._support.image_shape is None:
            return masses
        image = np.zeros(self._support.image_shape)
        image[tuple(self._support.points.T)] = masses
        return image

    def plot(self) -> Picture:
        """Draws the clouds beside their barycenter.

        Examples
        --------
        >>> middle = axial.barycenter([[[0, 0], [0, 2]], [[4, 0], [4, 2]]])
        >>> middle.plot().save("middle.svg")
        """
        solution, support = self.solution, self._support
        if support is not None:
            coordinates = support.coordinates()
            return Picture(_core.draw_on_support(support.clouds._core, solution._core, coordinates, self._are_images))
        return Picture(_core.draw(solution.problem._core, solution._core, _core.Style.clouds, (), self._are_images))

    def __repr__(self) -> str:
        return f"<Barycenter: {len(self.exact_masses)} points, cost {self.solution._core.objective_text()}>"


def _problem_of_clouds(clouds: list[Any], masses: Any, weights: _core.Table | None) -> _core.Problem:
    arrays = cloud_arrays(clouds, "clouds")
    amounts = [None] * len(arrays) if masses is None else listed(masses, "masses", "an entry for each cloud")
    if len(amounts) != len(arrays):
        raise InputError(f"there are masses for {len(amounts)} clouds, not {len(arrays)}")
    given = []
    for k, (array, own) in enumerate(zip(arrays, amounts)):
        matched = None if own is None else values_along(own, f"masses[{k}]", clouds[k], f"clouds[{k}]")
        given.append((array.shape[1], table(array, f"clouds[{k}]"), vector(matched, f"masses[{k}]")))
    return _core.problem_of_clouds(given, weights)


def _problem_of_images(images: list[Array], weights: _core.Table | None) -> _core.Problem:
    given = [(name, array.shape, table(array, name)) for name, array in zip(numbered("images", images), images)]
    return _core.problem_of_images(given, weights)


def _grid_of(images: list[Array], clouds: Problem) -> _Support:
    shape = tuple(map(max, zip(*(image.shape for image in images))))
    return _Support(clouds, array_of(_core.grid_of(clouds._core), (-1, len(shape))), shape)


def _given_support(support: Any, first_cloud: Any, clouds: Problem) -> _Support:
    """The columns of a DataFrame take the order of the first cloud's."""
    names = ["each cloud", "support"]
    points = cloud_rows(arrays_like_the_first([first_cloud, support], names, dimensions=[1]), names)[1]
    return _Support(clouds, points.copy(), None)


def barycenter(
    clouds: Any = None,
    masses: Any = None,
    weights: Any = None,
    *,
    images: Any = None,
    support: Any = None,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: ProgressOption = None,
) -> Barycenter:
    """Finds a Wasserstein barycenter exactly, and has the checker verify it.

    Parameters
    ----------
    clouds
        For each cloud an array with a row of coordinates for each point. Points may repeat.
    masses
        For each cloud those of its points, or None for equal ones. They are divided by their total.
    weights
        Of the clouds, likewise.
    images
        In place of `clouds` and `masses`, arrays of greys. A pixel's coordinates are its indices.
    support
        The points on which the barycenter must lie, with a row for each. For images, "grid" stands for all pixels. By
        default, the barycenter's points may lie anywhere.
    threads, time_limit, progress
        As for `solve`.

    Examples
    --------
    >>> middle = axial.barycenter([[[0, 0], [0, 2]], [[4, 0], [4, 6]], [[5, 3]]])
    >>> middle
    <Barycenter: 2 points, cost 64/9>
    >>> middle.points.round(2).tolist(), middle.masses.tolist()
    ([[3.0, 1.0], [3.0, 3.67]], [0.5, 0.5])
    >>> axial.barycenter(images=[np.eye(2), np.eye(2)[::-1]], weights=[3, 1]).cost
    Fraction(3, 16)
    >>> axial.barycenter(images=[[[1, 1, 0, 0]], [[0, 0, 1, 1]]], support="grid").masses_on_support
    array([[0. , 0.5, 0.5, 0. ]])
    """
    if (clouds is None) == (images is None) or (images is not None and masses is not None):
        raise InputError("give either clouds, perhaps with masses, or images")
    if isinstance(support, str) and (support != "grid" or images is None):
        raise InputError('support must be an array of points, or for images "grid"')
    given, name = (clouds, "clouds") if images is None else (images, "images")
    names = given.index.tolist() if is_pandas(given, "Series") else ()  # as groupby().apply() gives them
    with _core.StandardFloats():
        shares = vector(by_cloud(weights, "weights", names, name), "weights")
        if images is None:
            each = listed(clouds, name, "an array of points for each cloud")
            problem = Problem._of(_problem_of_clouds(each, by_cloud(masses, "masses", names, name), shares))
        else:
            each = listed(images, name, "an array of greys for each image")
            each = arrays_like_the_first(each, numbered(name, each), dimensions=[0, 1])
            problem = Problem._of(_problem_of_images(each, shares))
        allowed = None
        if isinstance(support, str):
            allowed = _grid_of(each, problem)
        elif support is not None:
            allowed = _given_support(support, each[0] if images is None else np.zeros((1, each[0].ndim)), problem)
        if allowed is not None:
            problem = Problem._of(_core.on_support(problem._core, allowed.coordinates()))
    solution = solve(problem, threads=threads, time_limit=time_limit, progress=progress)
    return Barycenter(solution, images is not None, allowed)
