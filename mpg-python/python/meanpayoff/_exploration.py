"""Games from a successor function."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from typing import Any

from ._columns import is_missing
from ._labels import Node
from ._nodes import owners_of
from ._pace import paced
from ._player import ADAM
from ._tables import Built, NumberedTable, Options

_FORM = "(next state, weight) or (next state, weight, time)"


def explore(
    start: Node, moves: Callable[[Any], Any], owner: Any, max_states: float, allow_zero_time: bool
) -> Built:
    """See `Game.explore`."""
    check_limit(max_states)
    states, checked = States(max_states), Moves(moves)
    states.add(start, None)
    sources: list[int] = []
    targets: list[int] = []
    weights: list[Any] = []
    times: list[Any] = []
    for source, state in enumerate(paced(states.in_order)):
        for move in paced(checked.of(state)):
            weights.append(move[1])
            times += move[2:]
            try:
                target = states.numbers[move[0]]
            except (KeyError, TypeError):
                target = states.add(move[0], state)
            sources.append(source)
            targets.append(target)
    nodes = tuple(states.in_order)
    table = NumberedTable(
        nodes, (sources, targets, weights, times or None), Options(allow_zero_time)
    )
    owners = owners_of(nodes, ADAM if owner is None else owner)
    game, labels = table.build(nodes, table.indices(), owners, None)
    return game, replace(labels, initial=0, lacks_owners=owner is None)


def check_limit(max_states: object) -> None:
    """Refuses what is no number."""
    if not isinstance(max_states, Real):
        raise TypeError(
            f"max_states must be a number, or math.inf for no limit, not {max_states!r}"
        )


class States:
    """Those met so far."""

    def __init__(self, limit: float) -> None:
        self.limit = limit
        self.in_order: list[Node] = []
        self.numbers: dict[Node, int] = {}

    def add(self, state: Node, source: Node | None) -> int:
        """The number of a new `state`, which is the start or is reached from `source`."""

        def found() -> str:
            origin = "the start is" if source is None else f"the state {source!r} leads to"
            return f"{origin} {state!r}"

        try:
            self.numbers[state] = len(self.in_order)
        except TypeError:
            raise TypeError(
                f"{found()}, which is not hashable; use a tuple, or a dataclass with frozen=True"
            ) from None
        if is_missing(state):
            raise ValueError(f"{found()}, which cannot be a node")
        if len(self.in_order) >= self.limit:
            raise ValueError(
                f"there are more than {len(self.in_order)} states, as {found()}; "
                "bound what grows without end, or raise max_states="
            )
        self.in_order.append(state)
        return len(self.in_order) - 1


class Moves:
    """The caller's successor function, held to one form of move."""

    def __init__(self, moves: Callable[[Any], Any]) -> None:
        self._moves, self._length = moves, -1

    def of(self, state: Node) -> Iterator[Sequence[Any]]:
        """The moves from `state`. An error in the caller's function is told where it happened."""
        try:
            given = self._moves(state)
            if isinstance(given, Mapping | str) or not isinstance(given, Iterable):
                kind = type(given).__name__
                raise TypeError(f"moves must give a list of {_FORM}, or yield them, and not {kind}")
            for move in given:
                if not isinstance(move, tuple | list) or len(move) != self._length:
                    if self._length >= 0 or not _is_move(move):
                        break
                    self._length = len(move)
                yield move
            else:
                return
        except Exception as error:
            error.add_note(f"This was in the moves of the state {state!r}.")
            raise
        place = f"the state {state!r} has {move!r}"
        if _is_move(move):
            raise ValueError(f"give every move a time or none; {place}")
        refusal = ValueError if isinstance(move, tuple | list) else TypeError
        raise refusal(f"a move must be {_FORM}; {place}")


def _is_move(move: object) -> bool:
    return isinstance(move, tuple | list) and len(move) in (2, 3)
