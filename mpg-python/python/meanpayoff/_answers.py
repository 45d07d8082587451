"""What the questions return."""

import math
from fractions import Fraction
from functools import cached_property
from typing import Any

from . import _native
from ._answer import Answer
from ._explanation import Explanation
from ._game import Game, count, nearest_float
from ._labels import Edge, Node
from ._machine import Machine, Trace
from ._memory import Controller, Run
from ._player import PLAYERS, Player
from ._specification import specification

_SHOWN_BITS = 100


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
        With a capacity only Eve has moves, and with a goal she needs a `controller` instead.
        """
        nodes, ends, moves = self._game.nodes, self._game._indexed.ends, self._moves()
        return self._game._by_node(None if e is None else nodes[ends(e)[1]] for e in moves)

    @cached_property
    def edge(self) -> dict[Node, Edge | None]:
        """The edge of each move, which tells parallel ones apart."""
        moves = self._moves()
        return self._game._by_node(None if e is None else self._game._edge(e) for e in moves)

    def controller(
        self,
        tolerance: Any = None,
        *,
        timeout: float | None = None,
        max_memory: float | None = None,
    ) -> Controller:
        """Eve's strategy with finite memory, for the nodes that she wins or that have a value.

        With a goal, it may secure up to `tolerance` less than the threshold or the values, since
        she may have to pay for the goal ever more rarely. The default is a hundredth of the largest
        weight. The limits are those of `solve`.

        >>> from meanpayoff import credits
        >>> trip = Game.from_edges([("a", "a", 1), ("a", "b", -3), ("b", "a", 0)], owner="Eve")
        >>> robot = credits(trip.with_goal(visit=[["b"]])).controller()
        >>> robot.start("a", 2).move, robot.start("a", 3).move
        ('a', 'b')
        """
        game, limits = self._plain_game(), _native.Limits(timeout, None, max_memory)
        return Controller(game, _native.controller(game._indexed, self._checked, tolerance, limits))

    def run(self, start: Node, tolerance: Any = None, *, timeout: float | None = None) -> Run:
        """A play from `start`, with the level at each step.

        Where Eve wins, her `controller` plays. Where she loses, it shows how.

        >>> from meanpayoff import credits
        >>> run = credits(Game.from_edges([("a", "a", -2)], owner="Eve"), capacity=3).run("a")
        >>> [int(level) for level in run.levels], run.ending
        ([3, 1, -1], 'flat')
        """
        game, limits = self._plain_game(), _native.Limits(timeout, None, None)
        path, cycle, levels, ending, starved = _native.play(
            game._indexed, self._checked, game._index(start), tolerance, limits
        )
        edges = [[game._edge(edge) for edge in part] for part in (path, cycle)]
        nodes = [start, *(edge[1] for part in edges for edge in part)]
        return Run(edges[0], edges[1], nodes, levels, ending, starved)

    def machine(
        self,
        tolerance: Any = None,
        *,
        timeout: float | None = None,
        max_memory: float | None = None,
    ) -> Machine:
        """The controller of a `Specification`: a checked Mealy machine for its initial state.

        It may secure a hundredth of the largest weight less than the threshold or the value, if
        finite memory can do no better. With a `tolerance` it may lose that much, also to be
        smaller. `verify` tells what it secures. The limits are those of `solve`.

        Raises:
            ValueError: If Eve loses the initial state.
        """
        game, limits = specification(self._game), _native.Limits(timeout, None, max_memory)
        mealy = _native.machine(game._indexed, self._checked, tolerance, limits)
        if mealy is None:
            raise ValueError("Eve loses the initial state, so there is no machine; see trace()")
        return Machine(game, mealy)

    def trace(
        self, start: int | None = None, tolerance: Any = None, *, timeout: float | None = None
    ) -> Trace:
        """A run of a `Specification` by its signals, from `start` or else its initial state.

        Where Eve loses, it has the inputs that defeat her.
        """
        game, limits = specification(self._game), _native.Limits(timeout, None, None)
        index = game._index(game.initial if start is None else start)
        return Trace._of(
            game, _native.trace(game._indexed, self._checked, index, tolerance, limits)
        )

    def region(self, player: str | int) -> set[Node]:
        """The nodes that `player` wins."""
        wanted = Player(player)  # type: ignore[arg-type]
        return {node for node, winner in self.winner.items() if winner is wanted}

    def play(self, start: Node) -> tuple[list[Edge], list[Edge]]:
        """The edges of these moves from `start`: a path, and then the cycle that it ends in.

        The loser puts up the best defence, and the cycle is empty if they cannot move. With a goal
        or a capacity, these are the edges of `run`.

        >>> from meanpayoff import solve
        >>> solve(Game.from_edges([("a", "b", 1), ("b", "b", -2)], owner="Eve")).play("a")
        ([('a', 'b', 0)], [('b', 'b', 1)])
        """
        if self._checked.needs_memory():
            run = self.run(start)
            return run.path, run.cycle
        game = self._game
        taken: dict[int, int] = {}
        index = game._index(start)
        while index not in taken and (edge := self._moves_of_both[index]) is not None:
            taken[index], index = edge, game._indexed.ends(edge)[1]
        edges, entry = [game._edge(edge) for edge in taken.values()], [*taken, index].index(index)
        return edges[:entry], edges[entry:]

    def explain(self, start: Node | None = None, *, timeout: float | None = None) -> Explanation:
        """Why `start`, or else the initial node, has its winner, its value or its credit.

        With a goal or a capacity, see `run`, and for a specification `trace`.

        >>> from meanpayoff import solve
        >>> edges = [("a", "a", -1), ("a", "b", -4), ("b", "a", 9), ("b", "a", 3)]
        >>> solve(Game.from_edges(edges, owner={"a": "Eve", "b": "Adam"})).explain("a")
        Adam wins from 'a'. Against Eve's best defence, play repeats for ever:
          'a' -> 'b', weight -4
          'b' -> 'a', weight 3
        The mean is -1/2, and each lap falls 1 short of the threshold 0.
        The verdict hangs on 3 edges.
        """
        game, limits = self._plain_game(), _native.Limits(timeout, None, None)
        if self._checked.needs_memory():
            raise TypeError("with a goal or a capacity, a play needs memory; see run()")
        if start is None and game.initial is None:
            raise ValueError("the game has no initial node; give one")
        index = game._index(game.initial if start is None else start)
        explained = _native.explain(game._indexed, self._checked, index, limits)
        return Explanation._of(game, index, explained)

    @cached_property
    def _moves_of_both(self) -> list[int | None]:
        if self._checked.question() == "values":
            return self._checked.moves()
        return _native.defended_moves(self._game._indexed, self._checked)

    def _plain_game(self) -> Game:
        if self._game.kind == "specification":
            raise TypeError("a specification is played on its signals; see machine() and trace()")
        return self._game

    def _node_attributes(self) -> dict[str, dict[Node, Any]]:
        return {"winner": {node: winner.value for node, winner in self.winner.items()}}

    def _edge_marks(self) -> dict[str, list[Edge]]:
        if not self._has_moves():
            return {}
        return {"chosen": [edge for edge in self.edge.values() if edge is not None]}

    def _has_moves(self) -> bool:
        is_battery = self._checked.question() == "credits" and self._game.kind == "mean-payoff"
        return is_battery or not self._checked.needs_memory()

    def _moves(self) -> list[int | None]:
        if not self._has_moves():
            method = "machine" if self._game.kind == "specification" else "controller"
            raise AttributeError(
                f"Eve needs memory here, so one move is not enough; see {method}()"
            )
        return self._checked.moves()

    def _table(self) -> tuple[list[Node] | None, dict[str, list[Any]]]:
        owners = {node: owner.value for node, owner in self._game.owner.items()}
        columns = {"owner": owners, **self._node_attributes()}
        columns |= {"move": self.move} if self._has_moves() else {}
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

    @property
    def capacity(self) -> Fraction | float:
        """It is `math.inf` if there is no limit, or if the least was asked and none will do."""
        return self._capacity()

    def _node_attributes(self) -> dict[str, dict[Node, Any]]:
        return {**super()._node_attributes(), "credit": self.credit}

    def __repr__(self) -> str:
        limit = "" if self.capacity == math.inf else f" at capacity {_brief(self.capacity)}"
        return f"<Credits: {self._score()}{limit}>"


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


def answer_of(
    game: Game, checked: _native.Checked
) -> Solution | Values | Credits | Cycle | Controller | None:
    """`checked` as the type for its question."""
    match checked.question():
        case "winners":
            return Solution(game, checked)
        case "values":
            return Values(game, checked)
        case "credits":
            return Credits(game, checked)
        case "controller":
            return Controller(game, checked)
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
