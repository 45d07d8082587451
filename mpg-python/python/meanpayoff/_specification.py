"""Automata in HOA, as games."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, NoReturn, Self

from . import _native, _pace
from ._frozen import Frozen
from ._game import Game, count
from ._labels import Labels


class Specification(Game):
    """An automaton that Eve must keep accepting. `read` gives one for a file in HOA.

    In each step Adam sets the `inputs`, and then Eve the `outputs`. The nodes are the states, by
    their numbers, and the edges are the transitions. Ask `solve`, `values` or `credits`, and then
    that answer's `machine` or `trace`.
    """

    @cached_property
    def _signals(self) -> list[tuple[str, bool]]:
        return _native.signals(self._indexed)

    @property
    def inputs(self) -> tuple[str, ...]:
        """The names of the signals that Adam sets."""
        return tuple(name for name, is_output in self._signals if not is_output)

    @property
    def outputs(self) -> tuple[str, ...]:
        """Those of the others. If the file names no controllable signals, these are all."""
        return tuple(name for name, is_output in self._signals if is_output)

    @property
    def gain(self) -> dict[str, Any]:
        """What a step earns for each signal or formula that is true in it."""
        return Frozen(dict(_native.origin(self._indexed)[1]))

    def with_gain(self, gain: Mapping[str, Any]) -> Self:
        """The same automaton with this `gain` in place of its own, as in `read`."""
        return self._parsed(_native.origin(self._indexed)[0], gains(gain))

    def with_weights(self, *_: Any, **__: Any) -> NoReturn:
        """Raises `ValueError`; see `with_gain`."""
        raise ValueError("a specification is weighed by its signals; see with_gain")

    def with_goal(self, *_: Any, **__: Any) -> NoReturn:
        """Raises `ValueError`, since its acceptance is its goal."""
        raise ValueError("the acceptance of a specification is its goal")

    @classmethod
    def _parsed(cls, text: str, gain: list[tuple[str, Any]]) -> Self:
        content = _native.read_specification(text, gain, _pace.limits())
        return cls._of(content, Labels.of(content))

    @cached_property
    def _labelled(self) -> _native.Indexed:
        return self._indexed

    def _numbered(self) -> _native.Indexed:
        return self._indexed

    def __repr__(self) -> str:
        sizes = zip(
            (self.nodes, self.inputs, self.outputs), ("state", "input", "output"), strict=True
        )
        return f"<Specification: {', '.join(count(len(all_), noun) for all_, noun in sizes)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._parsed, _native.origin(self._indexed)


def gains(gain: Mapping[str, Any] | None) -> list[tuple[str, Any]]:
    """The items of what a caller gave as gains."""
    if gain is None:
        return []
    if not hasattr(gain, "items") or not all(
        isinstance(formula, str) for formula, _ in gain.items()
    ):
        raise TypeError('gain maps signals or formulas to numbers, as in {"grant": -2}')
    return list(gain.items())


def specification(game: Game) -> Specification:
    """What a caller gave as one."""
    if not isinstance(game, Specification):
        raise TypeError(
            f"expected a Specification, as read gives for HOA, not {type(game).__name__}"
        )
    return game
