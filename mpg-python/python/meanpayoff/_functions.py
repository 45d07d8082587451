"""Weights, times and owners that the caller gives as functions."""

import inspect
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

from ._pace import paced

Function: TypeAlias = Callable[..., Any]

_FORMS = {
    2: {2: "(source, target)"},
    3: {1: "(data)", 2: "(source, target)", 3: "(source, target, data)"},
    # Two parameters could be meant for the ends, or for the weight and the time.
    4: {1: "(number)", 3: "(source, target, number)", 4: "(source, target, weight, time)"},
}
"""By how many parts an edge has, what a function gets for each number of parameters."""


class Row(dict[Any, Any]):
    """A row of a data frame, whose columns are attributes too."""

    def __getattribute__(self, name: str) -> Any:
        # A column may well be called `items` or `values`.
        return self[name] if name in self else super().__getattribute__(name)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"there is no column {name!r} among {list(self)}")


def is_function(given: Any) -> bool:
    """Whether `given` is one. Views of networkx's can be called, but hold their items."""
    return callable(given) and not isinstance(given, Iterable)


def by_node(function: Function, nodes: Sequence[Any], what: str) -> list[Any]:
    """What `function` makes of each node."""
    return _apply(function, zip(nodes), lambda index: f"the {what} of the node {nodes[index]!r}")


def by_edge(
    function: Function, parts: Sequence[Iterable[Any]], what: str, describe: Callable[[int], str]
) -> list[Any]:
    """What `function` makes of each edge.

    `parts` are the sources and the targets, and then any data, or the weights and the times.
    """
    count, forms = parameter_count(function, len(parts)), _FORMS[len(parts)]
    if count not in forms:
        raise TypeError(f"the function for the {what} must take {' or '.join(forms.values())}")
    if count < len(parts) == 4 and what == "time":
        parts = [*parts[:2], parts[3]]
    given = parts[2:3] if count == 1 else parts[:count]
    rows = zip(*given, strict=True)
    return _apply(function, rows, lambda index: f"the {what} of the edge {describe(index)}")


def parameter_count(function: Function, most: int) -> int:
    """How many arguments it needs. One that does not tell, such as `math.log`, takes one."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        return 1
    kinds = [p.kind for p in parameters if p.default is p.empty]
    count = sum(kind <= inspect.Parameter.POSITIONAL_OR_KEYWORD for kind in kinds)
    if inspect.Parameter.VAR_POSITIONAL in kinds and inspect.isfunction(function):
        return max(count, min(most, 3))
    return count or 1


def _apply(
    function: Function, rows: Iterable[tuple[Any, ...]], describe: Callable[[int], str]
) -> list[Any]:
    results: list[Any] = []
    for row in paced(rows):
        try:
            results.append(function(*row))
        except Exception as error:
            error.add_note(f"This was in the function for {describe(len(results))}.")
            raise
    return results
