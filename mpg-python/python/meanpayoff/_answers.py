"""What the questions return."""

import math
from fractions import Fraction
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any, Self

from . import _frames, _native, _notes
from ._game import Game, as_floats, count, nearest_float
from ._labels import Edge, Node
from ._player import PLAYERS, Player

_SHOWN_BITS = 100


class Answer:
    """What all answers share. The checker has accepted the proof of each."""

    def __init__(self, game: Game, checked: _native.Checked) -> None:
        self._game, self._checked = game, checked
        self._floats, self._biased = False, checked.has_biases()

    @property
    def game(self) -> Game:
        """The game that this is about."""
        return self._game

    def to_floats(self) -> Self:
        """The same answer, with each value, bias or credit as the nearest float. Files stay exact.

        >>> from meanpayoff import min_cycle
        >>> min_cycle([("a", "b", 1), ("b", "a", 2)]).to_floats().value
        1.5
        """
        rounded = type(self)(self._game, self._checked)
        rounded._floats, rounded._biased = True, self._biased
        return rounded

    def to_frame(self, *, floats: bool = False) -> Any:
        """A data frame of pandas. With `floats`, all numbers are rounded to those.

        A row is a node, with its `owner`, `winner`, `move` and any `value`, `bias` or `credit`.
        For a `Cycle` it is an edge, in the order of travel, with its `source`, `target`, `weight`
        and any `time`. Other critical edges follow, and then `chosen` tells the two apart.

        >>> from meanpayoff import values
        >>> game = Game.from_edges([("a", "b", 1), ("b", "a", 4)], owner="Eve")
        >>> values(game, bias=True).to_frame(floats=True).loc["b"].to_dict()
        {'owner': 'Eve', 'winner': 'Eve', 'value': 2.5, 'bias': 1.5, 'move': 'a'}
        """
        return _frames.frame(*self._table(), floats=floats or self._floats)

    def save(
        self, path: str | PathLike[str], format: str | None = None, *, certificate: bool = False
    ) -> None:
        """Writes the answer for `read_answer` and `mpg verify`, or a picture of it.

        Args:
            path: The file. It is packed if its name ends in `.gz` or `.bz2`.
            format: `json`, `csv`, `pgsolver`, `table`, `summary`, `svg` or `dot`. By default, the
                one that the ending of `path` suggests.
            certificate: Also write the proof, with which a check takes linear time.
        """
        name = _native.name_inside(path)
        kind = (format or name.suffix.removeprefix(".")).lower()
        game, answer = self._game._labelled, self._checked
        if kind in ("svg", "dot", "gv"):
            content = _native.write_picture(game, answer, kind != "svg", None)
        else:
            content = _native.write_answer(game, answer, name, format, certificate, True)
        Path(path).write_bytes(_native.packed(path, content))
        if certificate and answer.lacks_certificate():
            _notes.warn(
                path, ["this algorithm gives no potentials here; a check needs only the moves"]
            )
        if content.startswith(b"paritysol") and isinstance(self, Solution):
            losses = {
                "the threshold is lost": self.threshold != 0 or self.strict,
                "it does not say that it is about ratios": self._game.kind == "ratio",
            }
            _notes.warn(path, (f"{loss}; use json or csv" for loss in losses if losses[loss]))

    def to_svg(self, around: Node | None = None, depth: int = 2) -> str:
        """A picture of up to 150 nodes and 400 edges: all, or those within `depth` of `around`.

        >>> from meanpayoff import solve
        >>> "<svg" in solve(Game.from_edges([(0, 0, 5)], owner="Eve")).to_svg()
        True
        """
        part = None
        if around is not None:
            if around not in self._game.nodes:
                raise ValueError(f"the game has no node {around!r}")
            if depth < 0:
                raise ValueError("depth is a number of edges, zero or more")
            part = (self._game.nodes.index(around), min(depth, len(self._game.nodes)))
        return _native.write_picture(self._game._labelled, self._checked, False, part).decode()

    def to_networkx(self, *, floats: bool = False) -> Any:
        """The graph of `Game.to_networkx`, with the answer in more attributes.

        Nodes get their `winner`, and any `value`, `bias` or `credit`. On edges, `chosen` tells
        whether a strategy or the cycle takes them, and `critical` is there if it was asked for.
        With `floats`, all numbers are rounded to those.
        """
        import networkx as nx

        floats = floats or self._floats
        graph = self._game.to_networkx(floats=floats)
        for name, by_node in self._node_attributes().items():
            given = {node: item for node, item in by_node.items() if item is not None}
            is_rounded = floats and name in _frames.NUMBERS
            nx.set_node_attributes(graph, as_floats(given) if is_rounded else given, name)
        for name, marked in self._edge_marks().items():
            nx.set_edge_attributes(graph, False, name)
            nx.set_edge_attributes(graph, dict.fromkeys(marked, True), name)
        return graph

    def _node_attributes(self) -> dict[str, dict[Node, Any]]:
        return {}

    def _edge_marks(self) -> dict[str, list[Edge]]:
        return {}

    def _table(self) -> tuple[list[Node] | None, dict[str, list[Any]]]:
        """The labels of the rows, if they have any, and the columns."""
        return None, {}

    def _by_node(self, numbers: list[Any]) -> dict[Node, Any]:
        exact = self._game._by_node(numbers)
        return as_floats(exact) if self._floats else exact

    def _repr_svg_(self) -> str | None:
        try:
            return self.to_svg() if self._game._may_fit_a_picture() else None
        except ValueError:
            return None

    def __reduce__(self) -> tuple[Any, ...]:
        saved = _native.write_answer(self._game._numbered(), self._checked, "", "json", True, False)
        return _unpickle, (self._game, saved), {"_floats": self._floats, "_biased": self._biased}


class Strategies(Answer):
    """An answer with a winner for each node, and moves for both players."""

    @cached_property
    def winner(self) -> dict[Node, Player]:
        """Who wins from each node. With values and credits, that is at the threshold zero."""
        return self._game._by_node(PLAYERS[code] for code in self._checked.winners())

    @cached_property
    def move(self) -> dict[Node, Node | None]:
        """Where the owner of each node moves.

        It is None at a dead end, and where the owner loses. With values even a loser has a move.
        """
        nodes, ends = self._game.nodes, self._game._indexed.ends
        moves = self._checked.moves()
        return self._game._by_node(None if e is None else nodes[ends(e)[1]] for e in moves)

    @cached_property
    def edge(self) -> dict[Node, Edge | None]:
        """The edge of each move, which tells parallel ones apart."""
        moves = self._checked.moves()
        return self._game._by_node(None if e is None else self._game._edge(e) for e in moves)

    def region(self, player: str | int) -> set[Node]:
        """The nodes that `player` wins."""
        wanted = Player(player)  # type: ignore[arg-type]
        return {node for node, winner in self.winner.items() if winner is wanted}

    def play(self, start: Node) -> tuple[list[Edge], list[Edge]]:
        """The edges of these moves from `start`: a path, and then the cycle that it ends in.

        The cycle is empty if a node has no `move`. Only `values` gives both players theirs.

        >>> from meanpayoff import values
        >>> values(Game.from_edges([("a", "b", 1), ("b", "b", 2)], owner="Eve")).play("a")
        ([('a', 'b', 0)], [('b', 'b', 1)])
        """
        if start not in self.edge:
            raise ValueError(f"the game has no node {start!r}")
        taken: dict[Node, Edge] = {}
        node = start
        while node not in taken and (edge := self.edge[node]) is not None:
            taken[node], node = edge, edge[1]
        edges, entry = list(taken.values()), [*taken, node].index(node)
        return edges[:entry], edges[entry:]

    def _node_attributes(self) -> dict[str, dict[Node, Any]]:
        return {"winner": {node: winner.value for node, winner in self.winner.items()}}

    def _edge_marks(self) -> dict[str, list[Edge]]:
        return {"chosen": [edge for edge in self.edge.values() if edge is not None]}

    def _table(self) -> tuple[list[Node] | None, dict[str, list[Any]]]:
        owners = {node: owner.value for node, owner in self._game.owner.items()}
        columns = {"owner": owners, **self._node_attributes(), "move": self.move}
        return list(self._game.nodes), {name: list(by.values()) for name, by in columns.items()}

    def _score(self) -> str:
        winners = self._checked.winners()
        return f"Eve wins {winners.count(0)}, Adam wins {winners.count(1)}"


class Solution(Strategies):
    """What `solve` returns: who wins each node, and how."""

    @property
    def threshold(self) -> Fraction:
        """What Eve must make of the long-run average."""
        return self._checked.threshold()[0]

    @property
    def strict(self) -> bool:
        """Whether she must exceed it."""
        return self._checked.threshold()[1]

    def __repr__(self) -> str:
        line = f" at {'>' if self.strict else '>='} {_brief(self.threshold)}"
        return f"<Solution: {self._score()}{'' if self._game.kind == 'parity' else line}>"


class Values(Strategies):
    """What `values` returns: the value of each node, and moves that attain them all."""

    @cached_property
    def value(self) -> dict[Node, Fraction | float]:
        """A `Fraction`, or `math.inf` or its negative where a player can force a dead end.

        So can a cycle that takes no time, if the game allows them.
        """
        return self._by_node(self._checked.numbers())

    @cached_property
    def bias(self) -> dict[Node, Any]:
        """With `values(game, bias=True)`: a `Fraction`, or None where the value is infinite.

        It equals the owner's best `weight - value * time + bias[target]` over the edges that keep
        the value. Within each value, the least is 0.
        """
        biases = self._checked.biases()
        if biases is None and any(abs(value) != math.inf for value in self._checked.numbers()):
            raise AttributeError("this answer has no biases; ask for values(game, bias=True)")
        return self._by_node(biases or [None] * len(self._game.nodes))

    def _node_attributes(self) -> dict[str, dict[Node, Any]]:
        attributes = {**super()._node_attributes(), "value": self.value}
        return attributes | ({"bias": self.bias} if self._biased else {})

    def __repr__(self) -> str:
        values = self.value.values()
        span = f" from {_brief(min(values))} to {_brief(max(values))}" if values else ""
        return f"<Values: {count(len(values), 'node')}{span}>"


class Credits(Strategies):
    """What `credits` returns: the least energy that Eve needs, and moves that need no more."""

    @cached_property
    def credit(self) -> dict[Node, Fraction | float]:
        """A `Fraction`, or `math.inf` where no amount is enough."""
        return self._by_node(self._checked.numbers())

    def _node_attributes(self) -> dict[str, dict[Node, Any]]:
        return {**super()._node_attributes(), "credit": self.credit}

    def __repr__(self) -> str:
        return f"<Credits: {self._score()}>"


class Cycle(Answer):
    """What `min_cycle` and `max_cycle` return: a simple cycle that no other beats."""

    @property
    def value(self) -> Fraction | float:
        """Its mean weight, or with times its total weight over its total time.

        That is `math.inf` or its negative if it takes no time.
        """
        value = self._checked.cycle_value()
        return nearest_float(value) if self._floats else value

    @cached_property
    def edges(self) -> list[Edge]:
        """Its edges, in the order of travel."""
        return [self._game._edge(edge) for edge in self._checked.cycle_edges()]

    @cached_property
    def nodes(self) -> list[Node]:
        """The source of each of its edges."""
        return [edge[0] for edge in self.edges]

    @cached_property
    def critical(self) -> list[Edge] | None:
        """Every edge that lies on some best cycle, if they were asked for.

        So do cycles of no weight and no time that touch one. An infinite value has none.
        """
        edges = self._checked.critical_edges()
        return None if edges is None else [self._game._edge(edge) for edge in edges]

    def _edge_marks(self) -> dict[str, list[Edge]]:
        return {"chosen": self.edges} | ({"critical": self.critical} if self.critical else {})

    def _table(self) -> tuple[list[Node] | None, dict[str, list[Any]]]:
        game, cycle, critical = (
            self._game,
            self._checked.cycle_edges(),
            self._checked.critical_edges(),
        )
        indices = list(dict.fromkeys(cycle + (critical or [])))
        rows = [(*game._edge(index)[:2], *game._indexed.numbers(index)) for index in indices]
        names = ["source", "target", "weight", "time"][: 4 if game.kind == "ratio" else 3]
        columns = {name: [row[place] for row in rows] for place, name in enumerate(names)}
        if critical is not None:
            columns["chosen"] = [place < len(cycle) for place in range(len(rows))]
        return None, columns

    def __repr__(self) -> str:
        end = "least" if self._checked.question() == "min_cycle" else "greatest"
        payoff = "ratio" if self._game.kind == "ratio" else "mean"
        return f"<Cycle: {end} {payoff} {_brief(self.value)}, {count(len(self.edges), 'edge')}>"


def answer_of(game: Game, checked: _native.Checked) -> Solution | Values | Credits | Cycle | None:
    """`checked` as the type for its question."""
    match checked.question():
        case "winners":
            return Solution(game, checked)
        case "values":
            return Values(game, checked)
        case "credits":
            return Credits(game, checked)
    return cycle_of(game, checked)


def cycle_of(game: Game, checked: _native.Checked) -> Cycle | None:
    """The best cycle, if the game has any."""
    return Cycle(game, checked) if checked.cycle_edges() else None


def _unpickle(game: Game, saved: bytes) -> Answer | None:
    limits = _native.Limits(None, None, None)
    return answer_of(game, _native.read_answer(("pickle", saved), game._numbered(), limits))


def _brief(number: Fraction | float) -> str:
    if isinstance(number, Fraction):
        bits = max(number.numerator.bit_length(), number.denominator.bit_length())
        if bits > _SHOWN_BITS:
            return f"({bits} bits)"
    return str(number)
