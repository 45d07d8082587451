"""What Eve must do beside minding the weights: priorities, or sets to visit."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from . import _native
from ._columns import is_missing
from ._functions import by_edge, by_node, is_function, parameter_count
from ._labels import Edge, Labels
from ._nodes import is_per_node, priorities_of
from ._pace import paced


@dataclass(frozen=True)
class Members:
    """A set by the indices of its nodes and its edges."""

    nodes: list[int]
    edges: list[int]


def with_goal(game: _native.Indexed, labels: Labels, priority: Any, visit: Any) -> _native.Indexed:
    """See `Game.with_goal`."""
    if game.kind() == "parity":
        raise ValueError("a parity game has no weights for a goal to go with")
    if visit is None:
        priorities = None if priority is None else priorities_of(labels.nodes, priority)
        return game.with_goal(priorities, None)
    if priority is not None:
        raise ValueError("sets to visit take the place of priorities; give one or the other")
    if not is_per_node(visit):
        raise TypeError(f"visit must be a mapping from names to sets, or a list of sets: {visit!r}")
    named = visit.items() if isinstance(visit, Mapping) else enumerate(visit)
    sets = [(str(name), _members(game, labels, str(name), given)) for name, given in named]
    return game.with_goal(None, [(name, members.nodes, members.edges) for name, members in sets])


def _members(game: _native.Indexed, labels: Labels, name: str, given: Any) -> Members:
    what = f"set {name!r}"
    if isinstance(given, Members):
        return given
    if is_function(given) and parameter_count(given, 1) == 1:
        return Members(_true(by_node(given, labels.nodes, what)), [])
    sources, targets = (memoryview(end).cast("q") for end in game.all_ends())
    edges = list(paced(map(labels.edge, range(len(sources)), sources, targets)))
    if is_function(given):
        ends = [[edge[end] for edge in edges] for end in (0, 1)]
        return Members([], _true(by_edge(given, ends, what, lambda index: repr(edges[index]))))
    if not is_per_node(given) or hasattr(given, "items"):
        raise TypeError(
            f"the {what} must be a function, or a list or set of nodes and edges, not {given!r}"
        )
    wanted = set(given)
    nodes = _true(node in wanted for node in labels.nodes)
    # A pair that is no node stands for all edges with those ends.
    wanted.difference_update(labels.nodes)
    for unknown in wanted.difference(edges, (edge[:2] for edge in edges)):
        raise ValueError(f"the {what} has {unknown!r}, which is no node or edge of the game")
    return Members(nodes, _true(edge in wanted or edge[:2] in wanted for edge in edges))


def _true(flags: Iterable[Any]) -> list[int]:
    return [index for index, flag in enumerate(flags) if flag]


def names(visit: str | Iterable[str]) -> list[str]:
    """The names of attributes, where one may stand alone."""
    listed = [visit] if isinstance(visit, str) else list(visit)
    if isinstance(visit, Mapping) or not all(isinstance(name, str) for name in listed):
        raise TypeError("here visit takes names of attributes; for sets, see Game.with_goal")
    return listed


def marked(graph: Any, edges: Sequence[Edge], name: str) -> Any:
    """The nodes and `edges` of a networkx graph whose attribute `name` is true."""
    marks = [
        [data.get(name) for _, data in graph.nodes(data=True)],
        [graph.edges[edge].get(name) for edge in edges],
    ]
    marks = [[None if is_missing(mark) else mark for mark in part] for part in marks]
    given = [mark for part in marks for mark in part if mark is not None]
    if not given:
        raise ValueError(f"no node or edge has the attribute {name!r}")
    for mark in given:
        if mark not in (True, False):
            raise ValueError(f"the attribute {name!r} must be true or false, and not {mark!r}")
    return Members(*map(_true, marks))


def ranked(graph: Any, priority: Any) -> Any:
    """The priorities of a networkx graph, where `priority` may name their attribute."""
    if is_per_node(priority) or is_function(priority):
        return priority
    name = "priority" if priority in (None, ...) else priority
    return {node: data[name] for node, data in graph.nodes(data=True) if name in data}
