"""Mean-payoff, energy and parity games, and best cycles: fast, exact and checked.

Two players push a token round a weighted graph. Eve wants the long-run average to stay at or
above a threshold, and Adam wants it below. Start from `Game.explore`, a `from_` method or `read`,
then ask `solve`, `values`, `credits`, `min_cycle` or `max_cycle`. A `Session` solves again
after edits, and `decide` explores a model only as far as it must.

>>> import meanpayoff as mp
>>> edges = [("dock", "sea", -2), ("sea", "dock", 5), ("sea", "dock", 3)]
>>> game = mp.Game.from_edges(edges, owner={"dock": mp.EVE, "sea": mp.ADAM})
>>> mp.solve(game).winner
{'dock': EVE, 'sea': EVE}
>>> mp.values(game).value["dock"]
Fraction(1, 2)
"""

from . import universal
from ._answer import Answer
from ._answers import Credits, Cycle, Solution, Strategies, Values
from ._decision import Decision, decide
from ._explanation import Explanation
from ._files import read, read_answer, read_machine
from ._game import Game
from ._machine import Machine, Step, Trace, Verdict, verify
from ._memory import Controller, Rule, Run, State
from ._native import VERSION as _VERSION
from ._notes import FileWarning
from ._player import ADAM, EVE, Player
from ._questions import credits, max_cycle, min_cycle, solve, values
from ._session import Session
from ._specification import Specification

__version__: str = _VERSION

__all__ = [
    "ADAM",
    "EVE",
    "Answer",
    "Controller",
    "Credits",
    "Cycle",
    "Decision",
    "Explanation",
    "FileWarning",
    "Game",
    "Machine",
    "Player",
    "Rule",
    "Run",
    "Session",
    "Solution",
    "Specification",
    "State",
    "Step",
    "Strategies",
    "Trace",
    "Values",
    "Verdict",
    "credits",
    "decide",
    "max_cycle",
    "min_cycle",
    "read",
    "read_answer",
    "read_machine",
    "solve",
    "universal",
    "values",
    "verify",
]
