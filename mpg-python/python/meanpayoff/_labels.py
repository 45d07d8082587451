"""The caller's names for nodes and edges, which the compiled module knows by their indices."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Self, TypeAlias

from . import _native

Node: TypeAlias = Any
Edge: TypeAlias = tuple[Any, ...]

ENDS = (("source", "target"), ("from", "to"))
"""The names by which an index of pandas shows which end of an edge it holds."""

_INTEGER = re.compile("0|-?[1-9][0-9]{0,19}")


class Keyed(tuple[Edge, ...]):
    """A game's edges, in which a key stands where a list of edges has the weight."""


@dataclass(frozen=True)
class Labels:
    """By index. Without keys, an edge is known by its ends alone."""

    nodes: Sequence[Node]
    keys: Sequence[Any] | None
    names: list[tuple[int, str]] = field(default_factory=list)
    initial: int | None = None
    lacks_owners: bool = False
    """Whether all is Adam's only because the caller named nobody."""
    allows_zero_time: bool = False
    rows: Sequence[Any] = ()
    """The index of the frame that the edges came from, unless it only numbers them in order."""
    ends: tuple[Any, ...] = ()
    """What that frame calls the sources and the targets."""

    @classmethod
    def of(cls, game: _native.Indexed) -> Self:
        """Those that `game` has itself. Its ids become integers if they all spell one."""
        ids = game.ids()
        nodes: Sequence[Node] = range(game.node_count())
        if ids is not None:
            are_integers = all(_INTEGER.fullmatch(text) for text in ids)
            nodes = tuple(int(text) for text in ids) if are_integers else tuple(ids)
        return cls(nodes, range(game.edge_count()), game.names(), game.initial())

    def edge(self, index: int, source: int, target: int) -> Edge:
        """The edge as networkx would give it."""
        ends = (self.nodes[source], self.nodes[target])
        return ends if self.keys is None else (*ends, self.keys[index])

    def ids(self) -> list[str]:
        """A text for each node, no two alike: its `str` if those differ, or else its `repr`."""
        for spell in (str, repr):
            ids = [spell(node) for node in self.nodes]
            if len(set(ids)) == len(ids):
                return ids
        return [f"{index}: {node}" for index, node in enumerate(self.nodes)]

    def attach(self, game: _native.Indexed) -> _native.Indexed:
        """`game` with these as text."""
        try:
            return game.labelled(self.ids(), self.names, self.initial)
        except UnicodeEncodeError as error:
            cause = f"the label {error.object!r} has a lone surrogate, which no file can hold"
            raise UnicodeEncodeError(
                error.encoding, error.object, error.start, error.end, cause
            ) from None
