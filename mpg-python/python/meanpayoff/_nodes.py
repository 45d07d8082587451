"""Owners and priorities, which come for all nodes at once, for each node, or for each edge."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import Enum, auto
from typing import Any

from . import _columns, _functions
from ._columns import Column, column
from ._functions import is_function
from ._labels import Node
from ._pace import chunks, paced
from ._player import PLAYERS, code_of, is_player


def is_per_node(given: Any) -> bool:
    """Whether `given` is a mapping or a sequence, and not one value."""
    return isinstance(given, Iterable) and not isinstance(given, str)


def is_name(owner: Any, exists: Callable[[], bool]) -> bool:
    """Whether `owner` names a column or an attribute.

    `"Eve"` is equal to `EVE`, so it never does. Other words for a player do if there is one.
    """
    if is_per_node(owner) or is_function(owner):
        return False
    return owner not in PLAYERS and (not is_player(owner) or exists())


def owners_of(nodes: Sequence[Node], owner: Any) -> bytes:
    """The code for each of `nodes`, from one player, one for each node, or a function."""
    if not is_per_node(owner) and not is_function(owner):
        return bytes([code_of(owner)]) * len(nodes)
    return _columns.owner_codes(_look_up(nodes, owner, "owner"), lambda i: f"the node {nodes[i]!r}")


def owner_function(owner: Any) -> Callable[[Node], int]:
    """The same for one node at a time."""
    if not is_per_node(owner) and not is_function(owner):
        code = code_of(owner)
        return lambda _: code
    look_up = owner if is_function(owner) else _by_node(owner, "owner").__getitem__

    def code_at(node: Node) -> int:
        try:
            return code_of(look_up(node))
        except Exception as error:
            if isinstance(error, KeyError) and not is_function(owner):
                raise ValueError(f"the node {node!r} has no owner") from None
            error.add_note(f"This was in the owner of the node {node!r}.")
            raise

    return code_at


def priorities_of(nodes: Sequence[Node], priority: Any) -> list[int]:
    """The priority of each of `nodes`."""
    items = _look_up(nodes, priority, "priority")
    return _columns.priorities(items, lambda i: f"the node {nodes[i]!r}")


def with_isolated(labels: list[Node], owner: Any) -> tuple[Node, ...]:
    """`labels`, and then the nodes that only a mapping of owners has."""
    if not hasattr(owner, "items"):
        return tuple(labels)
    known = set(labels)
    return (*labels, *(node for node in paced(_by_node(owner, "owner")) if node not in known))


def by_source(nodes: Sequence[Node], sources: bytes, items: Sequence[int], what: str) -> list[int]:
    """For each node, the item that all the edges from it have."""
    by_node = [-1] * len(nodes)
    for source, item in paced(zip(memoryview(sources).cast("q"), items, strict=True)):
        if by_node[source] != item:
            if by_node[source] >= 0:
                raise ValueError(f"the rows from the node {nodes[source]!r} differ in its {what}")
            by_node[source] = item
    if -1 in by_node:
        node = nodes[by_node.index(-1)]
        raise ValueError(f"the node {node!r} starts no row, so it has no {what}; give a mapping")
    return by_node


class Evidence(Enum):
    """What speaks for a sequence or a series going by edge, and not by node."""

    NONE = auto()
    """It cannot, or that would give the same game."""
    FITS = auto()
    """It has as many items, the same for each source."""
    SURPLUS = auto()
    """By node, it would also speak of nodes that no edge has."""


def by_row_evidence(given: Any, sources: Column, targets: Column, rows: Any) -> Evidence:
    """Weighs `given`. `rows` is the index of the edges, if they have one."""
    if not is_per_node(given) or isinstance(given, Mapping) or not hasattr(given, "__len__"):
        return Evidence.NONE
    if len(given) != len(sources) or hasattr(given, "columns"):
        return Evidence.NONE
    by_node = list(given.items() if hasattr(given, "items") else enumerate(given))
    by_row: dict[Node, Any] = {}
    try:
        if [node for node, _ in by_node] not in (list(range(len(sources))), list(rows)):
            return Evidence.NONE
        for source, (_, item) in paced(zip(_columns.as_list(sources), by_node, strict=True)):
            if by_row.setdefault(source, item) != item:
                return Evidence.NONE
        if all(by_row.get(node, item) == item for node, item in by_node):
            return Evidence.NONE
        nodes = {*by_row, *_columns.as_list(targets)}
        return Evidence.FITS if all(node in nodes for node, _ in by_node) else Evidence.SURPLUS
    except (TypeError, ValueError):
        # Whoever reads the nodes or the items will say what is wrong with them.
        return Evidence.NONE


def _by_node(given: Any, what: str) -> Mapping[Node, Any]:
    if isinstance(given, Mapping):
        return given
    if hasattr(given, "columns"):
        raise TypeError(f"{what} must be a mapping, a series or a sequence, and not a whole frame")
    if not hasattr(given, "items"):
        return dict(enumerate(_columns.as_list(column(given, what))))
    by_node: dict[Node, Any] = {}
    for node, item in paced(given.items()):
        earlier = by_node.setdefault(node, item)
        if earlier is not item and not _mean_the_same(earlier, item):
            raise ValueError(f"the node {node!r} has both the {what} {earlier!r} and {item!r}")
    return by_node


def _mean_the_same(one: Any, other: Any) -> bool:
    if is_player(one) and is_player(other):
        return code_of(one) == code_of(other)
    return (one == other) is True or repr(one) == repr(other)


def _look_up(nodes: Sequence[Node], given: Any, what: str) -> Column:
    if is_function(given):
        return _functions.by_node(given, nodes, what)
    by_node = _by_node(given, what)
    items: list[Any] = []
    for chunk in chunks(nodes):
        try:
            items.extend(map(by_node.__getitem__, chunk))
        except KeyError:
            raise ValueError(f"the node {nodes[len(items)]!r} has no {what}") from None
    return items
