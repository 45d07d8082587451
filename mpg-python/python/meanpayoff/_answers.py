"""What the questions return."""

from fractions import Fraction
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from . import _native, _notes
from ._game import Game, as_floats, count
from ._labels import Edge, Node
from ._player import PLAYERS, Player

_SHOWN_BITS = 100


class Answer:
    """What all answers share. The checker has accepted the proof of each."""

    def __init__(self, game: Game, checked: _native.Checked) -> None:
        self._game, self._checked = game, checked

    @property
    def game(self) -> Game:
        """The game that this is about."""
        return self._game

    def save(
        self, path: str | PathLike[str], format: str | None = None, *, certificate: bool = False
    ) -> None:
        """Writes the answer for `read_answer` and `mpg verify`, or a picture of it.

        Args:
            path: The file.
            format: `json`, `csv`, `pgsolver`, `table`, `summary`, `svg` or `dot`. By default, the
                one that the ending of `path` suggests.
            certificate: Also write the proof, with which a check takes linear time.
        """
        kind = (format or Path(path).suffix.removeprefix(".")).lower()
        game, answer = self._game._labelled, self._checked
        if kind in ("svg", "dot", "gv"):
            content = _native.write_picture(game, answer, kind != "svg", None)
        else:
            content = _native.write_answer(game, answer, path, format, certificate, True)
        Path(path).write_bytes(content)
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

        Nodes get their `winner`, and their `value` or `credit`. On edges, `chosen` tells whether a
        strategy or the cycle takes them, and `critical` is there if it was asked for. With
        `floats`, all numbers are rounded to those.
        """
        import networkx as nx

        graph = self._game.to_networkx(floats=floats)
        for name, by_node in self._node_attributes().items():
            is_rounded = floats and name != "winner"
            nx.set_node_attributes(graph, as_floats(by_node) if is_rounded else by_node, name)
        for name, marked in self._edge_marks().items():
            nx.set_edge_attributes(graph, False, name)
            nx.set_edge_attributes(graph, dict.fromkeys(marked, True), name)
        return graph

    def _node_attributes(self) -> dict[str, dict[Node, Any]]:
        return {}

    def _edge_marks(self) -> dict[str, list[Edge]]:
        return {}

    def _repr_svg_(self) -> str | None:
        try:
            return self.to_svg() if self._game._may_fit_a_picture() else None
        except ValueError:
            return None

    def __reduce__(self) -> tuple[Any, ...]:
        saved = _native.write_answer(self._game._numbered(), self._checked, "", "json", True, False)
        return _unpickle, (self._game, saved)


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

    def _node_attributes(self) -> dict[str, dict[Node, Any]]:
        return {"winner": {node: winner.value for node, winner in self.winner.items()}}

    def _edge_marks(self) -> dict[str, list[Edge]]:
        return {"chosen": [edge for edge in self.edge.values() if edge is not None]}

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
        """A `Fraction`, or `math.inf` or its negative where a player can force a dead end."""
        return self._game._by_node(self._checked.numbers())

    def _node_attributes(self) -> dict[str, dict[Node, Any]]:
        return {**super()._node_attributes(), "value": self.value}

    def __repr__(self) -> str:
        values = self.value.values()
        span = f" from {_brief(min(values))} to {_brief(max(values))}" if values else ""
        return f"<Values: {count(len(values), 'node')}{span}>"


class Credits(Strategies):
    """What `credits` returns: the least energy that Eve needs, and moves that need no more."""

    @cached_property
    def credit(self) -> dict[Node, Fraction | float]:
        """A `Fraction`, or `math.inf` where no amount is enough."""
        return self._game._by_node(self._checked.numbers())

    def _node_attributes(self) -> dict[str, dict[Node, Any]]:
        return {**super()._node_attributes(), "credit": self.credit}

    def __repr__(self) -> str:
        return f"<Credits: {self._score()}>"


class Cycle(Answer):
    """What `min_cycle` and `max_cycle` return: a simple cycle that no other beats."""

    @property
    def value(self) -> Fraction:
        """Its mean weight, or with times its total weight over its total time."""
        value = self._checked.cycle_value()
        assert value is not None, "without a cycle, the answer is None"
        return value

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
        """Every edge that lies on some best cycle, if they were asked for."""
        edges = self._checked.critical_edges()
        return None if edges is None else [self._game._edge(edge) for edge in edges]

    def _edge_marks(self) -> dict[str, list[Edge]]:
        return {"chosen": self.edges} | ({"critical": self.critical} if self.critical else {})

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
    return None if checked.cycle_value() is None else Cycle(game, checked)


def _unpickle(game: Game, saved: bytes) -> Answer | None:
    limits = _native.Limits(None, None, None)
    return answer_of(game, _native.read_answer(("pickle", saved), game._numbered(), limits))


def _brief(number: Fraction | float) -> str:
    if isinstance(number, Fraction):
        bits = max(number.numerator.bit_length(), number.denominator.bit_length())
        if bits > _SHOWN_BITS:
            return f"({bits} bits)"
    return str(number)
