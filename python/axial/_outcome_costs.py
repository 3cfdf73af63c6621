"""The key `outcome`: costs from the sum, or the largest, of one whole value for each index."""

from collections.abc import Mapping
from typing import Any

from . import _core
from ._axes import Axes
from ._errors import InputError
from ._labels import is_pandas
from ._options import choice
from ._points import listed, vector
from ._tables import table


def outcome_values(outcome: Any) -> list[Any]:
    """The values of each axis, as they were given."""
    if not isinstance(outcome, Mapping) or set(outcome) - {"comment"} != {"of", "values", "costs"}:
        raise InputError('outcome must be a dict of "of", "values" and "costs"')
    return listed(outcome["values"], 'outcome["values"]', "the values of each axis")


def add_outcome(builder: _core.Builder, outcome: Mapping[str, Any], values: list[Any], axes: Axes) -> None:
    if len(values) != len(axes.sizes):
        raise InputError(f"the outcome has values for {len(values)} axes, but there are {len(axes.sizes)} marginals")
    names = [f'outcome["values"][{axis}]' for axis in range(len(values))]
    tables = [table(axes.aligned(own, [axis], names[axis])[0], names[axis]) for axis, own in enumerate(values)]
    costs = outcome["costs"]
    if is_pandas(costs, "Series") and list(costs.index) != [*range(len(costs))]:
        raise InputError('the index of outcome["costs"] must count the outcomes 0, 1, 2, ...')
    if (cost_table := vector(costs, 'outcome["costs"]')) is None:
        raise InputError('outcome["costs"] must be a list of numbers')
    builder.set_outcome(choice(_core.OutcomeOf, outcome["of"], 'outcome["of"]'), tables, cost_table)
