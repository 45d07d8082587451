"""The same game with other numbers on its edges."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from . import _columns, _native, _notes
from ._functions import by_edge, is_function
from ._labels import ENDS, Labels
from ._pace import limits, paced


def with_weights(game: _native.Indexed, labels: Labels, weight: Any, time: Any) -> _native.Indexed:
    """See `Game.with_weights`."""
    if game.kind() == "parity":
        raise ValueError("a parity game has priorities, and no weights or times")
    ends, size = game.all_ends(), game.edge_count()
    sources, targets = (memoryview(end).cast("q") for end in ends)

    def describe(index: int) -> str:
        return repr(labels.edge(index, sources[index], targets[index]))

    def edges() -> Iterable[Any]:
        return paced(map(labels.edge, range(size), sources, targets))

    def numbers(given: Any, what: str) -> Any:
        if is_function(given):
            # Dividing an `int` would give a float, and round.
            olds = (old for old in (game.weights(), game.times()) if old is not None)
            parts: list[Iterable[Any]] = [
                *(map(labels.nodes.__getitem__, end) for end in (sources, targets)),
                *(map(Fraction, old) for old in olds),
            ]
            return _columns.numbers(by_edge(given, parts, what, describe))
        if _columns.is_series(given) and len(given):
            given = _of_series(given, labels, edges(), what)
        if isinstance(given, Mapping):
            old = game.weights() if what == "weight" else game.times()
            return _columns.numbers(_changed(edges(), old or [1] * size, given))
        return _columns.numbers(_by_position(given, what, size))

    weights = (
        _columns.numbers(game.weights() or []) if weight is None else numbers(weight, "weight")
    )
    kept = game if game.kind() == "ratio" and time is ... else None
    times = kept if time is None or time is ... else numbers(time, "time")
    timing = times, labels.allows_zero_time
    built = _native.build(game.owners(), ends, weights, timing, None, describe, limits())
    goal = game.priorities(), game.sets()
    return built if goal == (None, None) else built.with_goal(*goal)


def _of_series(series: Any, labels: Labels, edges: Iterable[Any], what: str) -> Any:
    """The items of a series: a mapping from edges, or else a column in their order."""
    index = series.index
    if labels.rows and index.tolist() == labels.rows:
        return _columns.with_gaps(series, what)
    if isinstance(index[0], tuple):
        items = _by_edge(_with_ends_first(series, labels), list(edges), what)
        if items is not None:
            return items
    if not index.is_monotonic_increasing:
        raise ValueError(
            f"the series for {what} is out of order, so its index could mean other edges than "
            "its order does; index it by the edges, or give its to_numpy() if its order is theirs"
        )
    # A graph groups its edges by source, and a frame may have been sorted.
    keeps_order = isinstance(labels.keys, range) and not labels.rows
    if not (keeps_order and _columns.is_numbering(index)):
        _notes.remark(
            f"the index of the series for {what} holds no edges, so it goes by position; "
            "give its to_numpy() if its order is that of the game's `edges`"
        )
    return _columns.with_gaps(series, what)


def _with_ends_first(series: Any, labels: Labels) -> Any:
    """The same series, in which levels that are named as ends come first."""
    levels = series.index.names
    for ends in (labels.ends, *ENDS):
        if len(set(ends).intersection(levels)) == 2:
            first = [levels.index(name) for name in ends]
            return series.reorder_levels(first + [i for i in range(len(levels)) if i not in first])
    return series


def _by_edge(series: Any, edges: list[Any], what: str) -> Any:
    """The items of a series that is indexed by edges or by their ends, or else None.

    They are a mapping from edges, unless the series has them all in order.
    """
    index = list(series.index)
    if edges and len(index[0]) != len(edges[0]):
        names, index = [edge[:2] for edge in edges], [label[:2] for label in index]
    else:
        names = edges
    items, by_name = _columns.with_gaps(series, what), dict(zip(names, edges, strict=True))
    if index == names:
        return items
    if by_name.keys().isdisjoint(index):
        return None
    if len(by_name) < len(names) or len(set(index)) < len(index):
        raise ValueError(
            f"the index of the series for {what} does not tell all edges apart; see the game's "
            "`edges` for their form"
        )
    return {by_name.get(label, label): item for label, item in zip(index, items, strict=True)}


def _by_position(given: Any, what: str, size: int) -> _columns.Column:
    if not isinstance(given, Iterable):
        kind = type(given).__name__
        raise TypeError(f"{what} must be a function, a mapping or a sequence, not {kind}")
    items = _columns.column(given, what)
    if len(items) != size:
        raise ValueError(f"{what} has {len(items)} items, but the game has {size} edges")
    return items


def _changed(edges: Iterable[Any], old: list[Any], changes: Mapping[Any, Any]) -> list[Any]:
    unused = dict(changes)
    new = [unused.pop(edge, number) for edge, number in zip(edges, old, strict=True)]
    for edge in unused:
        raise ValueError(f"the game has no edge {edge!r}; see its `edges` for their form")
    return new
