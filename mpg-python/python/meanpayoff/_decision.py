"""Deciding on the fly."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, SupportsFloat, TypeAlias

from . import _native
from ._answers import Solution
from ._explanation import Explanation
from ._exploration import Moves, States, check_limit
from ._game import Game, PerNode, count
from ._labels import Labels, Node
from ._nodes import owner_function
from ._player import Player

Limit: TypeAlias = Literal["max_states", "timeout", "max_memory"]


@dataclass(frozen=True, repr=False)
class Decision:
    """What `decide` returns: the explored game, and a verdict unless a limit came first."""

    game: Game
    """All the states that were met. The unexplored ones are dead ends of the winner's, or of
    Eve's if there is none."""
    unexplored: list[Node]
    """The states whose moves are not known."""
    solution: Solution | None
    """The checked proof on that game. The winner's region and moves hold in the whole game too.
    The other player's need not, since they are given all that is unexplored."""
    limit: Limit | None
    """The argument whose limit came first, if one did."""

    @property
    def winner(self) -> Player | None:
        """Who wins the whole game from the start. None if a limit came first."""
        return None if self.solution is None else self.solution.winner[self.game.initial]

    def explain(self) -> Explanation:
        """Why. See `Solution.explain`.

        Raises:
            ValueError: If there is no verdict.
        """
        if self.solution is None:
            raise ValueError(f"there is no verdict to explain; raise {self.limit}=")
        return self.solution.explain()

    def __repr__(self) -> str:
        verdict = f"none within {self.limit}" if self.limit else f"{self.winner} wins"
        return f"<Decision: {verdict}, {count(len(self.game.nodes), 'state')}>"


def decide(
    start: Node,
    moves: Callable[[Any], Iterable[Sequence[Any]]],
    owner: str | int | PerNode,
    threshold: int | Fraction | Decimal | SupportsFloat = 0,
    *,
    strict: bool = False,
    max_states: float = 1_000_000,
    allow_zero_time: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    max_memory: float | None = None,
) -> Decision:
    """Who wins from `start`, found by exploring only until one player has a proof.

    The game may be infinite. There is a proof if the winner can keep play within finitely many
    states. That may still take very many to find. At one of the three limits below nothing is
    raised: the decision has what was explored, and no winner.

    Args:
        start: As in `Game.explore`.
        moves: Likewise. It is called at most once for a state, and its exceptions pass through.
        owner: A function of the state, a mapping, or one player for all.
        threshold: As in `solve`.
        strict: As in `solve`.
        max_states: Meet no more states than this.
        allow_zero_time: Accept cycles that take no time.
        timeout: Give up after so many seconds.
        threads: As in `solve`.
        max_memory: Give up before solving would need more bytes. The states are not counted.

    >>> def moves(wear):  # a machine wears for ever, and earns less each day
    ...     yield wear + 1, 5 - wear
    ...     yield 0, -12  # a repair
    >>> decide(0, moves, "Eve").winner, decide(0, moves, "Eve", 1, max_states=100).winner
    (EVE, None)
    """
    check_limit(max_states)
    if not max_states >= 1:
        raise ValueError("max_states must be 1 or more, for the start")
    limits = _native.Limits(timeout, threads, max_memory)
    search = _native.Exploration(threshold, strict, allow_zero_time)
    walk = _Walk(search, Moves(moves), owner_function(owner), max_states, limits)
    walk.states.add(start, None)
    outcome = walk.run()
    states = walk.states.in_order
    indexed = search.game(states) if isinstance(outcome, str) else outcome[0]
    nodes, keys = tuple(states[: indexed.node_count()]), range(indexed.edge_count())
    game = Game._of(indexed, Labels(nodes, keys, initial=0, allows_zero_time=allow_zero_time))
    unexplored = [nodes[index] for index in search.unexplored()]
    if isinstance(outcome, str):
        return Decision(game, unexplored, None, outcome)
    return Decision(game, unexplored, Solution(game, outcome[1]), None)


class _Walk:
    """A search, and the states of its vertices."""

    def __init__(
        self,
        search: _native.Exploration,
        moves: Moves,
        owner: Callable[[Node], int],
        max_states: float,
        limits: _native.Limits,
    ) -> None:
        self.search, self.moves, self.owner = search, moves, owner
        self.states, self.max_states, self.limits = States(math.inf), max_states, limits

    def run(self) -> tuple[_native.Indexed, _native.Checked] | Limit:
        """A game and its proof, or the limit that came first."""
        while True:
            limit = None
            while limit is None and (vertex := self.search.wanted()) is not None:
                limit = self._expand(vertex)
            try:
                proof = self.search.verdict(self.states.in_order, self.limits)
            except MemoryError:
                return "max_memory"
            except TimeoutError:
                if self.limits.is_late():
                    return "timeout"
                raise
            if outcome := proof or limit:
                return outcome

    def _expand(self, vertex: int) -> Limit | None:
        states, is_late = self.states, self.limits.is_late
        if is_late():
            return "timeout"
        state, targets = states.in_order[vertex], []
        for move in self.moves.of(state):
            try:
                target = states.numbers[move[0]]
            except (KeyError, TypeError):
                target = states.add(move[0], state)
            if target + 1 > self.max_states:
                return "max_states"
            if is_late():
                return "timeout"
            targets.append((target, move))
        self.search.expand(vertex, self.owner(state), targets, states.in_order)
        return None
