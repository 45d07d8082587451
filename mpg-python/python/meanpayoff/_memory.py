"""Strategies with memory, and their plays."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, NamedTuple

from . import _native
from ._answer import Answer
from ._game import Game, as_floats, count
from ._labels import Edge, Node


class Rule(NamedTuple):
    """What a controller does at a node, from some level upwards."""

    node: Node
    phase: int
    """How many of the sets to visit have been seen, in their order, in the current lap."""
    level: Fraction
    edge: Edge | None
    """None at a node of Adam's, where the rule only says that this level is enough."""


class State:
    """Where a play is, and all that its controller remembers. It never changes."""

    def __init__(self, game: Game, position: _native.Position) -> None:
        self._game, self._position = game, position

    @property
    def node(self) -> Node:
        """Where the play is."""
        return self._game.nodes[self._position.vertex()]

    @property
    def phase(self) -> int:
        """How many of the sets to visit have been seen in the current lap."""
        return self._position.phase()

    @property
    def level(self) -> Fraction:
        """The level, which the controller counts only up to the highest in any rule."""
        return self._position.level()

    @property
    def edge(self) -> Edge | None:
        """The edge that Eve takes, or None if it is Adam's turn."""
        edge = self._position.choice()
        return None if edge is None else self._game._edge(edge)

    @property
    def move(self) -> Node | None:
        """Where that edge leads."""
        return None if self.edge is None else self.edge[1]

    def after(self, move: Edge | Node) -> "State":
        """The state after a move of either player: an edge, or the node that just one leads to.

        Raises:
            ValueError: If there is no such move, or if Eve can no longer be shown to win after it.
        """
        leaving = self._game.out_edges(self.node)
        edges = [edge for edge in leaving if edge == move]
        edges = edges or [edge for edge in leaving if edge[1] == move]
        if self.edge in edges:
            edges = [edge for edge in edges if edge == self.edge]
        if len(edges) != 1:
            cause = "several edges lead to" if edges else "there is no move"
            raise ValueError(f"from {self.node!r}, {cause} {move!r}; the edges are {leaving}")
        position = self._position.after(self._game._edge_indices[edges[0]])
        if position is None:
            raise ValueError(f"the controller has no rule for after the edge {edges[0]!r}")
        return State(self._game, position)

    def _key(self) -> tuple[Any, ...]:
        return self.node, self.phase, self.level

    def __eq__(self, other: object) -> bool:
        return isinstance(other, State) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return f"<State: at {self.node!r} in phase {self.phase} with level {self.level}>"


@dataclass(frozen=True)
class Run:
    """A play as a path, and perhaps a cycle that then repeats for ever."""

    path: list[Edge]
    cycle: list[Edge]
    nodes: list[Node]
    """The start, and the node after each edge of the path and of one lap."""
    levels: list[Fraction]
    """The level of the battery at each of those. For a mean, it is the total weight so far."""
    ending: Literal["flat", "stuck", "drains", "starves", "repeats", "unfinished"]
    """The battery goes flat, a player cannot move, each lap costs energy, the cycle neglects the
    goal, the cycle meets it, or the run is cut short."""
    starved: str | None
    """The name of a set that the cycle never visits."""


class Controller(Answer):
    """A strategy of Eve's that counts a level, and plays the highest rule that the level reaches.

    The checker has accepted that it meets the goal, and never runs flat or secures its `mean`.
    """

    @cached_property
    def rules(self) -> Sequence[Rule]:
        """Its rules, by node, by phase and by level."""
        game = self._game
        return tuple(
            Rule(game.nodes[node], phase, level, None if edge is None else game._edge(edge))
            for node, phase, level, edge, _ in _native.rules(self._checked)
        )

    @cached_property
    def mean(self) -> dict[Node, Fraction | float]:
        """What it secures from each node that it covers. Empty if it is for a battery."""
        nodes, rules = self._game.nodes, _native.rules(self._checked)
        means = {nodes[node]: mean for node, *_, mean in rules if mean is not None}
        return as_floats(means) if self._floats else means

    @property
    def capacity(self) -> Fraction | float:
        """The capacity that it is for, or `math.inf`."""
        return self._capacity()

    def start(self, node: Node | None = None, level: Any = None) -> State:
        """The state at `node` with `level`. The defaults are the initial node and the least level.

        Raises:
            ValueError: If it cannot start so.
        """
        game, node = self._game, self._game.initial if node is None else node
        if node is None:
            raise ValueError("the game has no initial node; give one")
        position = _native.start(game._indexed, self._checked, game._index(node), level)
        if position is None:
            detail = "" if level is None else f" with the level {level}"
            raise ValueError(f"the controller cannot start at {node!r}{detail}")
        return State(game, position)

    def reachable_from(self, *nodes: Node) -> "Controller":
        """The same controller with only the rules that plays from `nodes` may need."""
        game = self._game
        starts = [game._index(node) for node in nodes]
        return Controller(game, _native.reachable(game._indexed, self._checked, starts))

    def _edge_marks(self) -> dict[str, list[Edge]]:
        return {"chosen": [rule.edge for rule in self.rules if rule.edge is not None]}

    def _table(self) -> tuple[list[Node] | None, dict[str, list[Any]]]:
        columns = enumerate(Rule._fields)
        return None, {name: [rule[place] for rule in self.rules] for place, name in columns}

    def __repr__(self) -> str:
        nodes = count(len({rule.node for rule in self.rules}), "node")
        return f"<Controller: {count(len(self.rules), 'rule')} for {nodes}>"
