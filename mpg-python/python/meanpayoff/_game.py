"""The game."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from os import PathLike
from pathlib import Path
from types import EllipsisType
from typing import Any, Literal, Self, TypeAlias, TypeVar

from . import _exploration, _goals, _graphs, _matrices, _native, _notes, _pace, _reweighing, _tables
from ._frozen import Frozen
from ._functions import Function
from ._labels import Edge, Keyed, Labels, Node
from ._player import PLAYERS, Player

T = TypeVar("T")

PerNode: TypeAlias = Mapping[Any, Any] | Iterable[Any] | Function
Sets: TypeAlias = Mapping[str, Function | Iterable[Any]] | Sequence[Function | Iterable[Any]]

NOTEBOOK_EDGES = 1000
"""No larger game is even tried as a picture."""
_NOTEBOOK_SECONDS = 2


class Game:
    """A directed graph with an owner on each node and an exact weight on each edge.

    In a ratio game the edges also have times, and the payoff is the total weight over the total
    time. A parity game has a priority on each node in place of weights. For weights together
    with priorities, or with sets to visit, see `with_goal`. A player who cannot move loses.

    Make one with `read`, `explore` or a `from_` method. It copies its input, and never changes.

    Nodes are any hashable but None. Weights and times are `int` of any size, `Fraction`,
    `Decimal`, `float` or numpy's, and a float means the shortest decimal that prints it. Owners
    are spelt as `Player` takes them. Bad input raises a `ValueError` or a `TypeError`.

    An `owner` or a `priority` may be a function of the node. A `weight` or a `time` may be a
    function of the edge, which takes `(source, target, data)`, `(source, target)` or `(data)`.

    A cycle that takes no time is refused, unless `allow_zero_time` is set. It is then worth `inf`
    if its weight is zero or more, and `-inf` otherwise. For a graph or a frame, that argument
    implies `time="time"`. `time=None` says that no times are wanted, and `priority=None` the same
    of priorities; otherwise those that go unused get a warning.

    An edge of a `DiGraph` is `(source, target)`, and any other is `(source, target, key)`. The key
    is a `MultiDiGraph`'s own, or else the position of the edge in the input.
    """

    _indexed: _native.Indexed
    _labels: Labels

    def __init__(self, *_: object, **__: object) -> None:
        raise TypeError(
            "use read, Game.explore, or Game.from_networkx, from_edges or another from_ method"
        )

    def __setattr__(self, name: str, value: object) -> None:
        if isinstance(getattr(Game, name, None), cached_property) and not name.startswith("_"):
            raise AttributeError(f"a game never changes, and nor does its {name}")
        super().__setattr__(name, value)

    @classmethod
    def _of(cls, indexed: _native.Indexed, labels: Labels) -> Self:
        game = cls.__new__(cls)
        game._indexed, game._labels = indexed, labels
        return game

    @classmethod
    def explore(
        cls,
        start: Node,
        moves: Callable[[Any], Iterable[Sequence[Any]]],
        owner: str | int | PerNode | None = None,
        *,
        priority: PerNode | None = None,
        visit: Sets | None = None,
        max_states: float = 1_000_000,
        allow_zero_time: bool = False,
        timeout: float | None = None,
    ) -> Self:
        """The game on all states that can be reached from `start`, which is its `initial` node.

        Args:
            start: Like every state, any hashable but None.
            moves: Returns or yields the moves of a state: all `(next state, weight)`, or all
                `(next state, weight, time)`. It is called once for each state, breadth first.
            owner: A function of the state, a mapping, or one player for all. Best cycles need none.
            priority: A function of the state, for a goal beside the weights, as in `with_goal`.
            visit: Or else the sets to visit again and again, as there.
            max_states: Raise a `ValueError` if there are more.
            allow_zero_time: Accept cycles that take no time.
            timeout: Raise `TimeoutError` at the first move after so many seconds.

        >>> def moves(level):
        ...     yield min(level + 1, 3), -2  # fill the tank
        ...     yield 0, level * level  # or sell it all
        >>> Game.explore(0, moves, owner="Eve")
        <Game: mean-payoff, 4 nodes, 8 edges>
        """
        with _pace.under(timeout, None, None):
            game = cls._of(*_exploration.explore(start, moves, owner, max_states, allow_zero_time))
            has_goal = priority is not None or visit is not None
            return game.with_goal(priority, visit) if has_goal else game

    @classmethod
    def from_networkx(
        cls,
        graph: Any,
        owner: str | PerNode = "owner",
        weight: str | Function = "weight",
        time: str | Function | EllipsisType | None = ...,
        *,
        priority: str | PerNode | EllipsisType | None = ...,
        allow_zero_time: bool = False,
        parity: bool = False,
        visit: str | Iterable[str] = (),
    ) -> Self:
        """The game on a `DiGraph` or a `MultiDiGraph`.

        Args:
            graph: Its attribute `initial` and its nodes' `name` are kept for files and pictures.
            owner: An attribute of every node, a mapping from nodes, or `EVE` or `ADAM` for all.
            weight: An attribute of every edge, or a function whose data are those attributes.
            time: The same for the times, which makes this a ratio game.
            priority: An attribute of every node or a mapping, which makes this a parity game.
            allow_zero_time: Accept cycles that take no time.
            parity: Keep the weights beside the priorities, which are by default the attribute
                `priority`. Eve must then win both.
            visit: Attributes of nodes or edges. Eve must visit, again and again, one where each is
                true.

        >>> import networkx as nx
        >>> graph = nx.DiGraph()
        >>> graph.add_node("idle", owner="Eve")
        >>> graph.add_edge("idle", "idle", weight=0.1)
        >>> Game.from_networkx(graph).weight
        {('idle', 'idle'): Fraction(1, 10)}
        """
        names = _goals.names(visit)
        alone = None if parity else priority
        game = cls._of(*_graphs.from_networkx(graph, owner, weight, time, alone, allow_zero_time))
        if not parity and not names:
            return game
        sets = {name: _goals.marked(graph, game.edges, name) for name in names}
        return game.with_goal(_goals.ranked(graph, priority) if parity else None, sets or None)

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[Any],
        owner: str | int | PerNode,
        *,
        weight: Function | None = None,
        time: Function | None = None,
        priority: PerNode | None = None,
        allow_zero_time: bool = False,
    ) -> Self:
        """The game on a list of edges.

        Args:
            edges: All `(source, target, weight)`, or all `(source, target, weight, time)`. For a
                parity game, `(source, target)`.
            owner: One player for all, or a mapping from nodes, which may add nodes without edges.
                Or a sequence, and then the nodes are its indices.
            weight: A function that makes the weights. Its data are the third items, if any.
            time: The same for the times.
            priority: A mapping or a sequence, which makes this a parity game.
            allow_zero_time: Accept cycles that take no time.

        >>> Game.from_edges([("a", "b", 2), ("b", "a", -1)], owner={"a": "max", "b": "min"})
        <Game: mean-payoff, 2 nodes, 2 edges>
        """
        options = _tables.Options(allow_zero_time, weight, time).of_functions()
        _matrices.warn_if_square(edges, _tables.edge_form(priority, options)[0])
        return cls._of(*_tables.from_edges(edges, owner, priority, options))

    @classmethod
    def from_arrays(
        cls,
        source: Iterable[Any],
        target: Iterable[Any],
        weight: Iterable[Any] | Function | None = None,
        *,
        owner: str | int | PerNode,
        time: Iterable[Any] | Function | None = None,
        priority: PerNode | None = None,
        allow_zero_time: bool = False,
    ) -> Self:
        """The game on arrays or sequences with an item for each edge. This is the fastest way in.

        `owner` and `priority` go by node, as in `from_edges`.

        >>> import numpy as np
        >>> source, target, weight = np.array([[0, 1], [1, 0], [2, -1]])
        >>> Game.from_arrays(source, target, weight, owner=np.array([0, 1])).owner
        {0: EVE, 1: ADAM}
        """
        table = _tables.Table(
            source, target, weight, time, _tables.Options(allow_zero_time, weight, time)
        )
        return cls._of(*_tables.from_table(table, owner, priority))

    @classmethod
    def from_frame(
        cls,
        frame: Any,
        source: str = "source",
        target: str = "target",
        weight: str | Function = "weight",
        *,
        owner: str | PerNode = "owner",
        time: str | Function | EllipsisType | None = ...,
        priority: str | PerNode | EllipsisType | None = ...,
        allow_zero_time: bool = False,
    ) -> Self:
        """The game on a data frame with a row for each edge. The arguments name its columns.

        A column of owners or priorities speaks of the source of each row, as in a CSV file. Either
        may also be a mapping from nodes, and `owner` may be `EVE` or `ADAM` for all. The data for a
        function of the edge are its row, with each column as an item and as an attribute.

        >>> import pandas as pd
        >>> rows = [("a", "b", 2, "Eve"), ("b", "a", -1, "Adam")]
        >>> frame = pd.DataFrame(rows, columns=["source", "target", "gain", "owner"])
        >>> Game.from_frame(frame, weight="gain").edges
        (('a', 'b', 0), ('b', 'a', 1))
        """
        return cls._of(
            *_tables.from_frame(
                frame, source, target, weight, time, owner, priority, allow_zero_time
            )
        )

    @classmethod
    def from_matrix(
        cls,
        matrix: Any,
        owner: str | int | PerNode | None = None,
        no_edge: Any = None,
        *,
        weight: Function | None = None,
    ) -> Self:
        """The game on a square matrix, whose entry in row `i` and column `j` leads from `i` to `j`.

        An entry is no edge if it is infinite, NaN, None or masked. Zero is an edge.

        Args:
            matrix: An array, a list of rows, one of scipy's sparse types, whose stored entries are
                the edges, or a data frame, whose labels are the nodes. Otherwise they count from 0.
            owner: One player for all, a mapping from nodes, or a sequence with an item for each
                row. By default it is Adam, with a warning.
            no_edge: A number that is no edge either.
            weight: A function that makes the weights. Its data are the entries that are edges.

        >>> from math import inf
        >>> Game.from_matrix([[-inf, 0], [5, -inf]], owner="Eve").weight
        {(0, 1, 0): 0, (1, 0, 1): 5}
        """
        options = _tables.Options(weight=weight).of_functions()
        return cls._of(*_matrices.from_matrix(matrix, owner, no_edge, options))

    def with_weights(
        self,
        weight: Iterable[Any] | Mapping[Any, Any] | Function | None = None,
        time: Iterable[Any] | Mapping[Any, Any] | Function | EllipsisType | None = ...,
        *,
        allow_zero_time: bool = False,
    ) -> Self:
        """The same game with other weights. Its nodes and edges are not converted again.

        Args:
            weight: An item for each of `edges`, a mapping from those that change, or a function.
                That takes `(number)`, `(source, target, number)` or, with times, `(source, target,
                weight, time)`. The number is the one that it replaces, as a `Fraction`. A series
                is a mapping if its index holds edges, or their ends.
            time: The same for the times, or None for none. What is not given stays as it is.
            allow_zero_time: Accept cycles that take no time, even if this game does not.

        >>> game = Game.from_edges([("a", "b", 2), ("b", "a", -1)], owner="Eve")
        >>> game.with_weights(lambda weight: 10 * weight).weight
        {('a', 'b', 0): 20, ('b', 'a', 1): -10}
        """
        labels = replace(self._labels, allows_zero_time=True) if allow_zero_time else self._labels
        return self._of(_reweighing.with_weights(self._indexed, labels, weight, time), labels)

    def with_goal(self, priority: PerNode | None = None, visit: Sets | None = None) -> Self:
        """The same game, in which Eve must also meet a goal for ever. With neither, it has none.

        Args:
            priority: A mapping, a sequence or a function of the node. The highest that she sees
                infinitely often must be even.
            visit: Or else the sets that she must each visit again and again, by name or in a list.
                A set is a collection of nodes and edges, a function of the node, or a function of
                an edge's `(source, target)`.

        >>> game = Game.from_edges([("a", "a", 1), ("a", "b", -3), ("b", "a", 0)], owner="Eve")
        >>> game.with_goal(visit={"away": ["b"]})
        <Game: mean-payoff visit, 2 nodes, 3 edges>
        """
        return self._of(
            _goals.with_goal(self._indexed, self._labels, priority, visit), self._labels
        )

    @property
    def kind(
        self,
    ) -> Literal[
        "mean-payoff", "ratio", "parity", "mean-payoff parity", "mean-payoff visit", "specification"
    ]:
        """Whether it has weights, weights and times, priorities, weights and a goal, or signals."""
        return self._indexed.kind()

    @property
    def nodes(self) -> Sequence[Node]:
        """The nodes, in the order of every dictionary of the game and of its answers."""
        return self._labels.nodes

    @cached_property
    def edges(self) -> Sequence[Edge]:
        """The edges, in the order of the input."""
        return Keyed(self._edge(index) for index in range(self._indexed.edge_count()))

    def out_edges(self, node: Node) -> Sequence[Edge]:
        """The edges that leave `node`, in the order of the input."""
        if node not in self._out_edges:
            raise ValueError(f"the game has no node {node!r}")
        return tuple(self._out_edges[node])

    @cached_property
    def _out_edges(self) -> dict[Node, list[Edge]]:
        leaving: dict[Node, list[Edge]] = {node: [] for node in self.nodes}
        for edge in self.edges:
            leaving[edge[0]].append(edge)
        return leaving

    @cached_property
    def owner(self) -> dict[Node, Player]:
        """Who moves at each node."""
        return Frozen(self._by_node(PLAYERS[code] for code in self._indexed.owners()))

    @cached_property
    def weight(self) -> dict[Edge, int | Fraction]:
        """The weight of each edge. Empty for a parity game."""
        return Frozen(self._by_edge(self._indexed.weights()))

    @cached_property
    def time(self) -> dict[Edge, int | Fraction]:
        """The time of each edge. Empty unless this is a ratio game."""
        return Frozen(self._by_edge(self._indexed.times()))

    @cached_property
    def priority(self) -> dict[Node, int]:
        """The priority of each node. Empty if there are none."""
        return Frozen(self._by_node(self._indexed.priorities() or ()))

    @cached_property
    def visit(self) -> dict[str, frozenset[Node | Edge]]:
        """The nodes and edges of each set that Eve must visit again and again, by name."""
        return Frozen(
            {
                name: frozenset([*(self.nodes[node] for node in nodes), *map(self._edge, edges)])
                for name, nodes, edges in self._indexed.sets() or ()
            }
        )

    @cached_property
    def name(self) -> dict[Node, str]:
        """The free description of each node that has one."""
        return Frozen({self.nodes[index]: name for index, name in self._labels.names})

    @property
    def initial(self) -> Node | None:
        """Where play starts, if the game says."""
        return None if self._labels.initial is None else self.nodes[self._labels.initial]

    def to_networkx(self, *, floats: bool = False) -> Any:
        """A `MultiDiGraph`, or a `DiGraph` if it came from one.

        The attributes are called as here: `owner`, `name`, `priority`, `weight`, `time`, `initial`.
        A set to visit is an attribute that is true of its members.
        With `floats`, weights and times are rounded to those, so that networkx can write the graph.

        >>> graph = Game.from_edges([(0, 0, 5)], owner="Eve").to_networkx()
        >>> graph.nodes[0], graph.edges[0, 0, 0]
        ({'owner': 'Eve'}, {'weight': 5})
        """
        import networkx as nx

        graph = nx.DiGraph() if self._labels.keys is None else nx.MultiDiGraph()
        graph.add_nodes_from((node, {"owner": owner.value}) for node, owner in self.owner.items())
        graph.add_edges_from((*edge, {}) for edge in self.edges)
        nx.set_node_attributes(graph, self.name, "name")
        nx.set_node_attributes(graph, self.priority, "priority")
        nx.set_edge_attributes(graph, as_floats(self.weight) if floats else self.weight, "weight")
        nx.set_edge_attributes(graph, as_floats(self.time) if floats else self.time, "time")
        for name, nodes, edges in self._indexed.sets() or ():
            nx.set_node_attributes(graph, False, name)
            nx.set_node_attributes(graph, {self.nodes[node]: True for node in nodes}, name)
            nx.set_edge_attributes(graph, dict.fromkeys(map(self._edge, edges), True), name)
        if self.initial is not None:
            is_plain = not floats or isinstance(self.initial, str | int | float)
            graph.graph["initial"] = self.initial if is_plain else str(self.initial)
        return graph

    def save(self, path: str | PathLike[str], format: str | None = None) -> None:
        """Writes the game in `format`, by default the one that the ending of `path` suggests.

        Nodes are written as text. What the format cannot hold gives a `FileWarning`, or a
        `ValueError` and no file if it is the owners or the weights. A further ending `.gz` or
        `.bz2` packs the file.
        """
        name = _native.name_inside(path)
        if (format or name.suffix.removeprefix(".")).lower() == "svg":
            raise ValueError("a picture is saved from an answer, as in solve(game).save(path)")
        content, notes = _native.write(self._labelled, name, format)
        Path(path).write_bytes(_native.packed(path, content))
        _notes.warn(path, notes)

    def __repr__(self) -> str:
        nodes, edges = count(len(self.nodes), "node"), count(self._indexed.edge_count(), "edge")
        return f"<Game: {self.kind}, {nodes}, {edges}>"

    def _repr_svg_(self) -> str | None:
        """The picture that `mpg draw` gives, with the winners at the threshold zero."""
        if not self._may_fit_a_picture():
            return None
        try:
            limits = _native.Limits(_NOTEBOOK_SECONDS, None, None)
            winners = _native.solve(self._indexed, 0, False, "auto", None, limits)
            return _native.write_picture(self._labelled, winners, False, None).decode()
        except (TimeoutError, ValueError):
            return None

    def __getstate__(self) -> tuple[Any, ...]:
        game = self._indexed
        columns = game.owners(), game.all_ends(), game.weights(), game.times(), game.priorities()
        return self._labels, *columns, game.sets()

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._labels, owners, ends, weights, times, priorities, *rest = state
        sets = rest[0] if rest else None
        alone = priorities if weights is None else None
        game = _native.build(owners, ends, weights, (times, True), alone, str, _pace.limits())
        has_goal = weights is not None and (priorities, sets) != (None, None)
        self._indexed = game.with_goal(priorities, sets) if has_goal else game

    @cached_property
    def _labelled(self) -> _native.Indexed:
        """The game with its labels as text. Solving needs none, so they are made on demand."""
        return self._labels.attach(self._indexed)

    def _numbered(self) -> _native.Indexed:
        """The game with indices for ids, which unlike the text of labels survive pickling."""
        ids = [str(index) for index in range(len(self.nodes))]
        return self._indexed.labelled(ids, [], self._labels.initial)

    def _may_fit_a_picture(self) -> bool:
        return max(len(self.nodes), self._indexed.edge_count()) <= NOTEBOOK_EDGES

    def _index(self, node: Node) -> int:
        if node not in self._indices:
            raise ValueError(f"the game has no node {node!r}")
        return self._indices[node]

    @cached_property
    def _indices(self) -> dict[Node, int]:
        return self._by_node(range(len(self.nodes)))

    @cached_property
    def _edge_indices(self) -> dict[Edge, int]:
        return self._by_edge(list(range(len(self.edges))))

    def _edge(self, index: int) -> Edge:
        return self._labels.edge(index, *self._indexed.ends(index))

    # A signal can end a comprehension, but not `dict(zip(...))`.
    def _by_node(self, items: Iterable[T]) -> dict[Node, T]:
        return {node: item for node, item in zip(self.nodes, items, strict=False)}  # noqa: C416

    def _by_edge(self, items: list[T] | None) -> dict[Edge, T]:
        return {self.edges[index]: item for index, item in enumerate(items or ())}


def as_floats(numbers: Mapping[T, Any]) -> dict[T, Any]:
    """The `nearest_float` to each number. None stays so."""
    return {
        key: None if number is None else nearest_float(number) for key, number in numbers.items()
    }


def nearest_float(number: Any) -> float:
    """It is infinite past the largest."""
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def count(number: int, noun: str) -> str:
    """`1 node` or `2 nodes`."""
    return f"{number} {noun}{'' if number == 1 else 's'}"
