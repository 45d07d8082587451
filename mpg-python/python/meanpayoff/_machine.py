"""Mealy machines, their check, and runs by the names of the signals."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any, Literal, NamedTuple, Self

from . import _native
from ._game import NOTEBOOK_EDGES, Game, count
from ._specification import Specification, specification


class Step(NamedTuple):
    """One step of a `Trace`."""

    state: int
    """The state of the specification before it."""
    inputs: dict[str, bool]
    outputs: dict[str, bool]
    """Empty in a last step to which Eve has no answer."""
    next: int | None
    """The state after it, unless Eve is stuck."""
    level: Fraction
    """The charge of the battery after it, or for a mean the total weight so far."""


@dataclass(frozen=True)
class Trace:
    """A run of a specification as a path, and perhaps a cycle that then repeats for ever."""

    level: Fraction
    """The level at the start."""
    path: list[Step]
    cycle: list[Step]
    ending: Literal["flat", "stuck", "drains", "starves", "repeats", "unfinished"]
    """As in `Run`. Eve is stuck as soon as the specification is violated for good, and a cycle
    starves it if it is not accepted."""

    @classmethod
    def _of(cls, game: Specification, parts: tuple[Any, ...]) -> Self:
        def step(state: int, values: list[bool | None], target: int | None, level: Any) -> Step:
            sides: tuple[dict[str, bool], dict[str, bool]] = ({}, {})
            for (name, is_output), value in zip(game._signals, values, strict=True):
                if value is not None:
                    sides[is_output][name] = value
            return Step(state, *sides, target, level)

        level, path, cycle, ending = parts
        return cls(level, [step(*row) for row in path], [step(*row) for row in cycle], ending)


@dataclass(frozen=True)
class Verdict:
    """What `verify` finds. It is true if the machine passes."""

    mean: Fraction | float | None
    """The least mean of any run, unless the machine fails or a battery was asked about."""
    credit: Fraction | None
    """For a battery, the least level from which it never runs flat."""
    capacity: Fraction | None
    """The capacity at which that is so, if there is a limit."""
    trace: Trace | None
    """A run in which the machine fails."""

    def __bool__(self) -> bool:
        return self.trace is None


class Machine:
    """A Mealy machine, from an answer's `machine` or from `read_machine`. States count from 0."""

    def __init__(self, game: Specification, mealy: _native.Mealy) -> None:
        self._game, self._mealy = game, mealy

    @property
    def initial(self) -> int:
        """The state in which it starts."""
        return self._mealy.shape()[0]

    @property
    def states(self) -> range:
        """All its states."""
        return range(self._mealy.shape()[1])

    def react(
        self, state: int, inputs: Iterable[str] | Mapping[str, Any]
    ) -> tuple[frozenset[str], int]:
        """The outputs that it sets to true in `state`, and its next state.

        Args:
            state: One of its `states`.
            inputs: The names of those that are true, or a mapping from names to their values.

        Raises:
            ValueError: If there is no such state or input, or no transition for them.
        """
        names = [inputs] if isinstance(inputs, str) else list(inputs)
        known = self._game.inputs
        if unknown := [name for name in names if name not in known]:
            raise ValueError(f"there is no input {unknown[0]!r}; the inputs are {list(known)}")
        if state not in self.states:
            raise ValueError(f"the machine has no state {state!r}")
        true = [name for name in names if not isinstance(inputs, Mapping) or inputs[name]]
        reaction = self._mealy.react(state, true)
        if reaction is None:
            raise ValueError(f"in state {state}, the machine has no transition for {true}")
        return frozenset(reaction[0]), reaction[1]

    def to_hoa(self) -> str:
        """Its text, as Spot writes a machine."""
        return self._mealy.to_hoa()

    def to_svg(self) -> str:
        """A picture of up to 150 states and 400 transitions."""
        return self._picture(dot=False).decode()

    def save(self, path: str | PathLike[str]) -> None:
        """Writes it as HOA, or as a picture if `path` ends in `.svg`, `.dot` or `.gv`.

        A further ending `.gz` or `.bz2` packs the file.
        """
        ending = _native.name_inside(path).suffix.lower()
        is_picture = ending in (".svg", ".dot", ".gv")
        content = self._picture(dot=ending != ".svg") if is_picture else self.to_hoa().encode()
        Path(path).write_bytes(_native.packed(path, content))

    def _picture(self, *, dot: bool) -> bytes:
        limits = _native.Limits(None, None, None)
        automaton = _native.read_specification(self.to_hoa(), [], limits)
        winners = _native.solve(automaton, 0, False, "auto", None, limits)
        return _native.write_picture(automaton, winners, dot, None)

    def _repr_svg_(self) -> str | None:
        try:
            return self.to_svg() if max(self._mealy.shape()) <= NOTEBOOK_EDGES else None
        except ValueError:
            return None

    def __repr__(self) -> str:
        _, states, transitions = self._mealy.shape()
        return f"<Machine: {count(states, 'state')}, {count(transitions, 'transition')}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self._game, self.to_hoa().encode())


def _unpickle(game: Specification, text: bytes) -> Machine:
    limits = _native.Limits(None, None, None)
    return Machine(game, _native.read_machine(("pickle", text), game._indexed, limits))


def verify(
    game: Game,
    machine: Machine,
    threshold: Any = None,
    *,
    strict: bool = False,
    capacity: Any = None,
    timeout: float | None = None,
    max_memory: float | None = None,
) -> Verdict:
    """Whether `machine` meets a specification in every run that its labels allow.

    Args:
        game: The specification. It may have other gains than the one that the machine is from.
        machine: Anyone's, as `read_machine` gives it.
        threshold: Its mean must also be at least this.
        strict: It must exceed that, or else zero.
        capacity: Or else it must never run flat with a battery of this capacity. That may be
            `math.inf`, or `"least"` to find it.
        timeout: As in `solve`.
        max_memory: As in `solve`.
    """
    game, limits = specification(game), _native.Limits(timeout, None, max_memory)
    if not isinstance(machine, Machine):
        raise TypeError(f"expected a Machine, not {type(machine).__name__}; see read_machine")
    level = 0 if strict and threshold is None else threshold
    if capacity is None:
        numbers, run = machine._mealy.check_mean(game._indexed, level, bool(strict), limits)
    elif level is not None:
        raise ValueError("give a threshold or a capacity, and not both")
    else:
        least = isinstance(capacity, str) and capacity == "least"
        limit = None if least or capacity == math.inf else capacity
        numbers, run = machine._mealy.check_battery(game._indexed, limit, least, limits)
    mean, credit, found = numbers
    return Verdict(mean, credit, found, None if run is None else Trace._of(game, run))
