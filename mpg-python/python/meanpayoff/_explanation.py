"""Why an answer holds."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Self

from . import _native
from ._game import Game
from ._labels import Edge, Node
from ._player import PLAYERS, Player


@dataclass(frozen=True, repr=False)
class Explanation:
    """What `explain` returns: a play that bears the answer out. It prints in words."""

    start: Node
    winner: Player
    """Who wins there. With values and credits, that is at the threshold zero."""
    path: list[Edge]
    """The edges that play takes first."""
    cycle: list[Edge]
    """Those that it then repeats for ever. There are none if the loser cannot move."""
    support: list[Edge]
    """The edges that the verdict hangs on: the winner's moves, and all that they leave the loser.
    No other edge can turn it by changing its weight or by going. For a value they are those of
    both players, and for a finite credit they show that it is enough."""
    mean: Fraction | float
    """The mean or the ratio of the cycle. It is infinite if the loser cannot move."""
    deficit: Fraction
    """By how much the weight of each lap falls short of the threshold, or else zero."""
    credit: Fraction | float
    """The most that Eve is ever behind the threshold in this play, or `math.inf`."""
    _text: str = field(compare=False)

    @classmethod
    def _of(cls, game: Game, start: int, explained: _native.Explained) -> Self:
        indices = explained.edges()
        stops = {start, *(game._indexed.ends(edge)[1] for edge in indices[0] + indices[1])}
        names = {index: f" ({name})" for index, name in game._labels.names if index in stops}
        states = {stop: repr(game.nodes[stop]) + names.get(stop, "") for stop in stops}
        path, cycle, support = ([game._edge(edge) for edge in part] for part in indices)
        # A key that is a number only counts, and any other is the caller's name for the move.
        keys = zip(indices[0] + indices[1], (edge[2:] for edge in path + cycle), strict=True)
        actions = {edge: repr(key[0]) for edge, key in keys if key and type(key[0]) is not int}
        mean, deficit, credit = explained.numbers()
        text = explained.describe(game._indexed, states, actions)
        winner = PLAYERS[explained.winner()]
        return cls(game.nodes[start], winner, path, cycle, support, mean, deficit, credit, text)

    def __repr__(self) -> str:
        return self._text
