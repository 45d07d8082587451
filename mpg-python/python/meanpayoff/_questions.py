"""What can be asked of a game."""

import inspect
import math
from decimal import Decimal
from fractions import Fraction
from types import EllipsisType
from typing import Any, Literal, SupportsFloat

from . import _matrices, _native, _notes, _pace
from ._answers import Credits, Cycle, Solution, Values, cycle_of
from ._functions import Function, is_function
from ._game import Game
from ._player import ADAM
from ._tables import Options


def solve(
    game: Game,
    threshold: int | Fraction | Decimal | SupportsFloat = 0,
    *,
    strict: bool = False,
    algorithm: str = "auto",
    graph: str | None = None,
    timeout: float | None = None,
    threads: int | None = None,
    max_memory: float | None = None,
) -> Solution:
    """Who wins each node, and how.

    Eve wins a parity game if the highest priority that is seen infinitely often is even. In a
    game with a goal, she must meet that too, here and in `values` and `credits`.

    Args:
        game: A game of any kind.
        threshold: Eve wins if the long-run average is at least this.
        strict: She must exceed it.
        algorithm: One of those that `help(solve)` lists below.
        graph: Likewise, the universal graph for `product` or `lifting`. On its own it chooses
            `lifting`.
        timeout: Raise `TimeoutError` after so many seconds.
        threads: Use at most so many. The default is one for each core.
        max_memory: Raise `MemoryError` before a step that expects to need more bytes.

    >>> game = Game.from_edges([("a", "b", 2), ("b", "a", 1), ("a", "a", 1)], owner="Eve")
    >>> solve(game, Fraction(3, 2)).move
    {'a': 'b', 'b': 'a'}
    >>> solve(game, Fraction(3, 2), strict=True)
    <Solution: Eve wins 0, Adam wins 2 at > 3/2>
    """
    limits = _native.Limits(timeout, threads, max_memory)
    checked = _native.solve(owned(game), threshold, strict, algorithm, graph, limits)
    return Solution(game, checked)


def _listing(title: str, choices: list[tuple[str, str]]) -> str:
    return "".join([f"\n{title}:\n", *(f"    {name}: {summary}.\n" for name, summary in choices)])


solve.__doc__ = (
    f"{inspect.getdoc(solve)}\n"
    + _listing("Algorithms", _native.algorithms())
    + _listing("Graphs", _native.graphs())
)


def values(
    game: Game,
    *,
    bias: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    max_memory: float | None = None,
) -> Values:
    """The long-run average that both players can guarantee from each node.

    With `bias`, the answer has `Values.bias` too. The limits are those of `solve`.

    >>> values(Game.from_edges([(0, 0, 0.5), (1, 2, 7)], owner=["Eve", "Eve", "Adam"])).value
    {0: Fraction(1, 2), 1: inf, 2: inf}
    """
    limits = _native.Limits(timeout, threads, max_memory)
    return Values(game, _native.values(owned(game), bool(bias), limits))


def credits(
    game: Game,
    *,
    capacity: int | Fraction | Decimal | SupportsFloat | Literal["least"] | None = None,
    timeout: float | None = None,
    threads: int | None = None,
    max_memory: float | None = None,
) -> Credits:
    """The least energy at each node with which Eve never drops below zero.

    Each edge adds its weight to the energy, which is then cut at the `capacity` if there is one.
    With `"least"`, that is the least with which she wins from the initial node, or else the first,
    starting full. The limits are those of `solve`.

    >>> credits(Game.from_edges([("a", "b", -3), ("b", "a", 4)], owner="Adam")).credit
    {'a': Fraction(3, 1), 'b': Fraction(0, 1)}
    >>> trip = Game.from_edges([("a", "a", 1), ("a", "b", -3), ("b", "a", -2)], owner="Eve")
    >>> credits(trip.with_goal(visit=[["b"]]), capacity="least").capacity
    Fraction(5, 1)
    """
    limits = _native.Limits(timeout, threads, max_memory)
    if indexed(game).kind() == "ratio":
        raise ValueError(
            "credits have no form with times: only weights change the energy "
            "(see time=None in Game.with_weights)"
        )
    if isinstance(capacity, str):
        if capacity != "least":
            raise ValueError(f'the capacity is a number or "least", and not {capacity!r}')
        if not game.nodes:
            raise ValueError("a game without nodes has no least capacity")
        return Credits(game, _native.credits(owned(game), None, game._labels.initial or 0, limits))
    limit = None if capacity == math.inf else capacity
    return Credits(game, _native.credits(owned(game), limit, None, limits))


def min_cycle(
    graph: Any,
    weight: str | Function = "weight",
    time: str | Function | EllipsisType | None = ...,
    *,
    critical: bool = False,
    allow_zero_time: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    max_memory: float | None = None,
) -> Cycle | None:
    """A cycle of the least mean weight, or None if there is no such cycle. Owners play no part.

    Args:
        graph: A networkx graph, a data frame with `source` and `target`, a list of edges as for
            `Game.from_edges`, a matrix as for `Game.from_matrix`, or a `Game`. A square array of 3
            or 4 rows is taken for edges if it can be, with a warning.
        weight: The attribute or column with the weights, or a function as for `Game`. Where the
            edges have neither, its data are their number.
        time: The same for times. With those, or with a game or edges that have their own, a cycle
            counts by its total weight over its total time.
        critical: Also find every edge that lies on some best cycle.
        allow_zero_time: Accept cycles that take no time. Their ratio is infinite, with the sign of
            their weight. Those that have no weight either are passed over.
        timeout: As in `solve`.
        threads: As in `solve`.
        max_memory: As in `solve`.

    >>> cycle = min_cycle([("a", "b", 6, 3), ("b", "a", 2, 2), ("b", "b", 7, 4)])
    >>> cycle.value, sorted(cycle.edges)
    (Fraction(8, 5), [('a', 'b', 0), ('b', 'a', 1)])
    """
    with _pace.under(timeout, threads, max_memory) as limits:
        game = _as_game(graph, Options(allow_zero_time, weight, time))
    return cycle_of(game, _native.best_cycle(game._indexed, False, critical, limits))


def max_cycle(
    graph: Any,
    weight: str | Function = "weight",
    time: str | Function | EllipsisType | None = ...,
    *,
    critical: bool = False,
    allow_zero_time: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    max_memory: float | None = None,
) -> Cycle | None:
    """Like `min_cycle`, for the greatest mean or ratio.

    >>> max_cycle([("a", "b", 6), ("b", "a", 2), ("b", "b", 3)])
    <Cycle: greatest mean 4, 2 edges>
    >>> max_cycle([("a", "b", 6)]) is None
    True
    """
    with _pace.under(timeout, threads, max_memory) as limits:
        game = _as_game(graph, Options(allow_zero_time, weight, time))
    return cycle_of(game, _native.best_cycle(game._indexed, True, critical, limits))


def indexed(game: Game) -> _native.Indexed:
    """The compiled part of what a caller gave as a game."""
    if not isinstance(game, Game):
        raise TypeError(
            f"expected a Game, not {type(game).__name__}; see read, Game.explore, "
            "Game.from_networkx and the other from_ methods"
        )
    return game._indexed


def owned(game: Game) -> _native.Indexed:
    """The same, for a question in which owners play a part."""
    compiled = indexed(game)
    if game._labels.lacks_owners:
        _notes.remark("the game has no owners, so all is Adam's (see owner= in Game.explore)")
    return compiled


def _as_game(graph: Any, options: Options) -> Game:
    allow_zero_time, weight, time = options
    if hasattr(graph, "is_directed"):
        return Game.from_networkx(
            graph, ADAM, weight, time, priority=None, allow_zero_time=allow_zero_time
        )
    is_frame = hasattr(graph, "columns")
    names_no_time = is_function(time) or time is None or time is ...
    is_plain = names_no_time and (is_function(weight) or weight == "weight")
    if is_frame and is_plain and _matrices.is_matrix(graph):
        return Game._of(*_matrices.from_matrix(graph, ADAM, None, options))
    if is_frame:
        return Game.from_frame(
            graph,
            weight=weight,
            owner=ADAM,
            time=time,
            priority=None,
            allow_zero_time=allow_zero_time,
        )
    if not is_plain:
        raise ValueError(
            "weight= and time= are for graphs and data frames, unless they are functions; "
            "other edges have theirs"
        )
    if not isinstance(graph, Game):
        return Game._of(*_matrices.from_matrix_or_edges(graph, options))
    if is_function(weight) or is_function(time):
        changes = weight if is_function(weight) else None
        return graph.with_weights(changes, time or ..., allow_zero_time=allow_zero_time)
    return graph
