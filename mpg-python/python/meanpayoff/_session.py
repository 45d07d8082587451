"""A game that is edited, and solved again."""

import itertools
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import wraps
from threading import RLock
from typing import Any, Concatenate, ParamSpec, SupportsFloat, TypeVar

from . import _native
from ._answers import Credits, Solution, Values
from ._columns import is_missing
from ._game import Game, count
from ._labels import Edge, Node
from ._player import PLAYERS, Player, code_of
from ._questions import owned

P = ParamSpec("P")
T = TypeVar("T")

_NO_LIMITS = _native.Limits(None, None, None)


def _locked(
    method: Callable[Concatenate["Session", P], T],
) -> Callable[Concatenate["Session", P], T]:
    """`method`, for one thread at a time."""

    @wraps(method)
    def locked(self: "Session", /, *args: P.args, **kwargs: P.kwargs) -> T:
        with self._lock:
            return method(self, *args, **kwargs)

    return locked


class Session:
    """A copy of a game that can be edited, and is solved again at the cost of what changed.

    It is for games with weights, and perhaps times. An edge is given as the game has it, or as
    `(source, target)` if only one has those ends; finding it takes a look at each edge of its
    source. Nodes and edges keep their labels. An edit that raises an exception changes nothing,
    and after a `TimeoutError` the session can go on. Threads that share it take turns.

    Args:
        game: It stays as it is.
        threshold: As in `solve`.
        strict: As in `solve`.
        allow_zero_time: Accept cycles that take no time, even if the game does not.

    >>> session = Session(Game.from_edges([("a", "b", -3), ("b", "a", 2)], owner="Eve"))
    >>> session.solve()
    {'a': ADAM, 'b': ADAM}
    >>> session.add_edge("b", "b", 0)
    ('b', 'b', 2)
    >>> session.solve(), session.move("b")
    ({'a': EVE, 'b': EVE}, 'b')
    >>> session.set_weight(("a", "b"), -5)
    >>> session.solve()
    {}
    """

    def __init__(
        self,
        game: Game,
        threshold: int | Fraction | Decimal | SupportsFloat = 0,
        *,
        strict: bool = False,
        allow_zero_time: bool = False,
    ) -> None:
        indexed = owned(game)
        stands_still = allow_zero_time or game._labels.allows_zero_time
        self._editing = _native.Editing(indexed, threshold, strict, stands_still)
        self._labels = replace(
            game._labels, allows_zero_time=stands_still, lacks_owners=False, rows=(), ends=()
        )
        self._nodes, self._indices = list(game.nodes), dict(game._indices)
        self._added: dict[int, int] = {}
        """The key of each added edge, by its id. That of any other is its first index."""
        self._new_keys = itertools.count(indexed.edge_count())
        self._game: Game | None = None
        self._news: dict[int, int] = {}
        """The changes that `solve` has yet to return."""
        self._lock = RLock()

    @_locked
    def solve(
        self,
        *,
        timeout: float | None = None,
        threads: int | None = None,
        max_memory: float | None = None,
    ) -> dict[Node, Player]:
        """Brings the winners up to date and checks them. The limits are those of `solve`.

        Returns:
            The nodes whose winner is another than after the last call, or that had none, each with
            its new winner.
        """
        self._editing.solve(self._news, _native.Limits(timeout, threads, max_memory))
        changed = {self._nodes[index]: PLAYERS[code] for index, code in self._news.items()}
        self._news = {}
        return changed

    @_locked
    def winner(self, node: Node) -> Player:
        """Who wins from `node`. Like `move` and `edge`, it solves first if there were edits."""
        return PLAYERS[self._entry(node)[0]]

    @_locked
    def move(self, node: Node) -> Node | None:
        """Where the owner of `node` moves to win. None if they lose."""
        choice = self._entry(node)[1]
        return None if choice is None else self._nodes[choice[1]]

    @_locked
    def edge(self, node: Node) -> Edge | None:
        """The edge of that move."""
        choice = self._entry(node)[1]
        return None if choice is None else self._edge(node, self._nodes[choice[1]], choice[0])

    @property
    @_locked
    def game(self) -> Game:
        """The game as it is now. Later edits do not change it."""
        if self._game is None:
            indexed, ids = self._editing.game()
            keys = None if self._labels.keys is None else [self._key(edge) for edge in ids]
            labels = replace(self._labels, nodes=tuple(self._nodes), keys=keys)
            self._game = Game._of(indexed, labels)
        return self._game

    @_locked
    def solution(
        self,
        *,
        timeout: float | None = None,
        threads: int | None = None,
        max_memory: float | None = None,
    ) -> Solution:
        """The whole answer for the `game` as it is now, with its certificate."""
        limits = _native.Limits(timeout, threads, max_memory)
        return Solution(self.game, self._editing.ask("winners", self.game._indexed, limits))

    @_locked
    def values(
        self,
        *,
        timeout: float | None = None,
        threads: int | None = None,
        max_memory: float | None = None,
    ) -> Values:
        """Its values. The search starts from the last ones."""
        limits = _native.Limits(timeout, threads, max_memory)
        return Values(self.game, self._editing.ask("values", self.game._indexed, limits))

    @_locked
    def credits(
        self,
        *,
        timeout: float | None = None,
        threads: int | None = None,
        max_memory: float | None = None,
    ) -> Credits:
        """Its credits. The search starts from the last ones."""
        limits = _native.Limits(timeout, threads, max_memory)
        return Credits(self.game, self._editing.ask("credits", self.game._indexed, limits))

    @_locked
    def weight(self, edge: Edge) -> int | Fraction:
        """The weight that `edge` has now."""
        return self._editing.weight(self._id(edge))

    @_locked
    def set_weight(self, edge: Edge, weight: Any) -> None:
        """Gives `edge` another weight."""
        self._edit(edge, self._editing.set_weight, self._id(edge), weight)

    @_locked
    def set_time(self, edge: Edge, time: Any) -> None:
        """Gives `edge` another time, in a ratio game."""
        self._edit(edge, self._editing.set_time, self._id(edge), time)

    @_locked
    def set_owner(self, node: Node, owner: str | int) -> None:
        """Hands `node` to `owner`."""
        self._editing.set_owner(self._index(node), code_of(owner))
        self._game = None

    @_locked
    def add_node(self, node: Node, owner: str | int) -> None:
        """Adds a node, at which `owner` loses until it has an edge."""
        if node in self._indices:
            raise ValueError(f"the game has the node {node!r} already")
        if is_missing(node):
            raise ValueError(f"{node!r} cannot be a node")
        self._indices[node] = self._editing.add_node(code_of(owner))
        self._nodes.append(node)
        self._game = None

    @_locked
    def add_edge(self, source: Node, target: Node, weight: Any, time: Any = None) -> Edge:
        """Adds an edge between two nodes, and returns it. In a ratio game, the default time is 1.

        A game from a `DiGraph` has no keys, and so no parallel edges.
        """
        ends = self._index(source), self._index(target)
        taken = [self._key(edge) for edge in self._editing.between(*ends)]
        if taken and self._labels.keys is None:
            raise ValueError(f"the game has the edge {(source, target)!r} already; see set_weight")
        edge = self._edit((source, target), self._editing.add_edge, *ends, weight, time)
        self._added[edge] = next(key for key in self._new_keys if key not in taken)
        return self._edge(source, target, edge)

    @_locked
    def remove_edge(self, edge: Edge) -> None:
        """Removes `edge`."""
        found = self._id(edge)
        self._editing.remove_edge(found)
        self._added.pop(found, None)
        self._game = None

    def __repr__(self) -> str:
        return f"<Session: {count(len(self._nodes), 'node')}>"

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError("a session cannot be pickled or copied, but its game and its answers can")

    def _edit(self, edge: Edge, edit: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """Makes an `edit`, whose errors then name the `edge`."""
        self._game = None
        try:
            return edit(*args, **kwargs)
        except (TypeError, ValueError) as error:
            error.args = (f"at the edge {edge!r}: {error}",)
            raise

    def _entry(self, node: Node) -> tuple[int, tuple[int, int] | None]:
        index = self._index(node)
        while (entry := self._editing.entry(index)) is None:
            self._editing.catch_up(_NO_LIMITS)
        return entry

    def _index(self, node: Node) -> int:
        if node not in self._indices:
            raise ValueError(f"the game has no node {node!r}")
        return self._indices[node]

    def _id(self, edge: Edge) -> int:
        if not isinstance(edge, tuple | list) or len(edge) not in (2, 3):
            raise TypeError(f"an edge is (source, target) or (source, target, key), not {edge!r}")
        found = self._editing.between(self._index(edge[0]), self._index(edge[1]))
        if len(edge) == 3:
            found = [each for each in found if self._key(each) == edge[2]]
        if not found:
            raise ValueError(f"the game has no edge {edge!r}")
        if len(found) > 1:
            example = self._edge(edge[0], edge[1], min(found))
            raise ValueError(f"{len(found)} edges are {edge!r}; give a key, as in {example!r}")
        return found[0]

    def _key(self, edge: int) -> Any:
        if self._labels.keys is None:
            return None
        return self._added[edge] if edge in self._added else self._labels.keys[edge]

    def _edge(self, source: Node, target: Node, edge: int) -> Edge:
        return (source, target) if self._labels.keys is None else (source, target, self._key(edge))
