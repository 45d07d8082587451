"""What all answers share."""

import math
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any, Self

from . import _frames, _native, _notes
from ._game import Game, as_floats, nearest_float
from ._labels import Edge, Node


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
        For a `Controller` it is a rule.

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
        if certificate and self._game.kind == "specification":
            _notes.warn(path, ["a specification's certificate is left out; a check solves again"])
        if content.startswith(b"paritysol"):
            losses = {
                "the threshold is lost": any(answer.threshold()),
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

    def _capacity(self) -> Fraction | float:
        capacity = self._checked.capacity()
        if capacity is None:
            return math.inf
        return nearest_float(capacity) if self._floats else capacity

    def __reduce__(self) -> tuple[Any, ...]:
        # That module knows every type of answer, and so imports this one.
        from ._answers import _unpickle

        saved = _native.write_answer(self._game._numbered(), self._checked, "", "json", True, False)
        return _unpickle, (self._game, saved), {"_floats": self._floats, "_biased": self._biased}
