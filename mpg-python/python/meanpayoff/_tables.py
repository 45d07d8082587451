"""Games from edges in columns: arrays, lists of edges and data frames."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from . import _columns, _native
from ._columns import Column, column
from ._labels import Labels, Node
from ._player import PLAYERS, code_of

Built: TypeAlias = tuple[_native.Indexed, Labels]


class Table:
    """The edges of a game, with their ends still as labels."""

    def __init__(self, source: Any, target: Any, weight: Any, time: Any) -> None:
        given = {"source": source, "target": target, "weight": weight, "time": time}
        self.columns = {
            name: column(items, name)
            for name, items in given.items()
            if items is not None or name in ("source", "target")
        }
        self.size = len(self.columns["source"])
        for name, items in self.columns.items():
            if len(items) != self.size:
                raise ValueError(f"{name} has {len(items)} items, but source has {self.size}")

    def describe(self, index: int) -> str:
        """What errors call an edge."""
        ends = (self.columns[name][index : index + 1] for name in ("source", "target"))
        return repr((*(_columns.as_list(end)[0] for end in ends), index))

    def indices(self) -> list[bytes]:
        """The ends, if the labels are indices."""
        return [_columns.indices(self.columns[end], self.describe) for end in ("source", "target")]

    def number_nodes(self) -> tuple[list[Node], list[bytes]]:
        """The distinct labels, and the ends as indices into them."""
        return _columns.number_nodes(self.columns["source"], self.columns["target"], self.describe)

    def build(
        self, nodes: Sequence[Node], ends: list[bytes], owners: bytes, priorities: list[int] | None
    ) -> Built:
        """The game on these edges."""
        weights, times = (
            _columns.numbers(self.columns[name]) if name in self.columns else None
            for name in ("weight", "time")
        )
        if priorities is None and weights is None:
            raise TypeError("a game needs weights, or else priorities")
        if priorities is not None and (weights, times) != (None, None):
            raise ValueError("a parity game has priorities, and no weights or times")
        game = _native.build(owners, ends, weights, times, priorities, self.describe)
        return game, Labels(nodes, range(self.size))


def from_table(table: Table, owner: Any, priority: Any) -> Built:
    """See `Game.from_arrays`."""
    nodes: Sequence[Node]
    if is_per_node(owner) and not hasattr(owner, "items"):
        codes = _columns.owner_codes(column(owner, "owner"), "the node {}".format)
        nodes, ends = range(len(codes)), table.indices()
    else:
        labels, ends = table.number_nodes()
        nodes = _with_isolated(labels, owner)
        codes = owners_of(nodes, owner)
    priorities = None if priority is None else priorities_of(nodes, priority)
    return table.build(nodes, ends, codes, priorities)


def _refuse_misleading_views(edges: Any) -> None:
    """Refuses those of networkx's views that pass for a list of edges, and mean something else."""
    view = type(edges).__name__
    if not (type(edges).__module__.startswith("networkx.") and "Edge" in view):
        return
    if not view.startswith(("In", "Out")):
        raise ValueError("these are the edges of an undirected graph")
    if "Multi" in view and ("Data" not in view or edges.keys):
        raise TypeError("these edges have keys where weights belong; give the graph itself")


def from_edges(edges: Any, owner: Any, priority: Any) -> Built:
    """See `Game.from_edges`."""
    _refuse_misleading_views(edges)
    widths = (3, 4) if priority is None else (2,)
    form = "(source, target, weight[, time])" if priority is None else "(source, target)"
    if hasattr(edges, "is_directed") or hasattr(edges, "columns"):
        raise TypeError("for a graph use Game.from_networkx, and for a data frame Game.from_frame")
    if isinstance(edges, str) or not isinstance(edges, Iterable):
        raise TypeError(f"expected edges, not {type(edges).__name__}; for a file use read")
    columns: list[Any] = []
    matrix: Any = edges
    if getattr(matrix, "ndim", None) == 2 and matrix.shape[1] in widths:
        columns, edges = list(matrix.T), ()
    for index, edge in enumerate(edges):
        if not isinstance(edge, tuple | list) and getattr(edge, "ndim", None) != 1:
            raise TypeError(f"the edge at {index} must be a tuple {form}, not {edge!r}")
        if len(edge) not in widths:
            raise ValueError(f"the edge at {index} must be {form}, not {edge!r}")
        columns = columns or [[] for _ in edge]
        if len(edge) != len(columns):
            raise ValueError(f"give every edge a time or none; the one at {index} is {edge!r}")
        for items, item in zip(columns, edge, strict=False):
            items.append(item)
    columns = columns or [[] for _ in range(widths[0])]
    return from_table(Table(*[*columns, None, None][:4]), owner, priority)


def from_frame(
    frame: Any, source: Any, target: Any, weight: Any, time: Any, owner: Any, priority: Any
) -> Built:
    """See `Game.from_frame`."""
    if not hasattr(frame, "columns"):
        raise TypeError(f"expected a data frame, not {type(frame).__name__}")

    def pick(name: Any) -> Any:
        if name not in list(frame.columns):
            raise ValueError(f"there is no column {name!r} among {list(frame.columns)}")
        return frame[name]

    def describe(index: int) -> str:
        return f"the source of the edge {table.describe(index)}"

    weights = pick(weight) if priority is None else None
    table = Table(pick(source), pick(target), weights, None if time is None else pick(time))
    labels, ends = table.number_nodes()
    nodes = _with_isolated(labels, owner)
    if is_name(owner):
        by_edge = _columns.owner_codes(column(pick(owner), "owner"), describe)
        codes = bytes(_by_source(nodes, ends[0], memoryview(by_edge), "owner"))
    else:
        codes = owners_of(nodes, owner)
    priorities = None
    if priority is not None and is_name(priority):
        ranks = _columns.priorities(column(pick(priority), "priority"), describe)
        priorities = _by_source(nodes, ends[0], ranks, "priority")
    elif priority is not None:
        priorities = priorities_of(nodes, priority)
    return table.build(nodes, ends, codes, priorities)


def is_per_node(given: Any) -> bool:
    """Whether `given` is a mapping or a sequence, and not one value."""
    return isinstance(given, Iterable) and not isinstance(given, str)


def is_name(given: Any) -> bool:
    """Whether `given` names a column or an attribute. `"Eve"` is equal to `EVE`, so it does not."""
    return not is_per_node(given) and given not in PLAYERS


def owners_of(nodes: Sequence[Node], owner: Any) -> bytes:
    """The code for each of `nodes`, from one player or from one for each node."""
    if not is_per_node(owner):
        return bytes([code_of(owner)]) * len(nodes)
    return _columns.owner_codes(_look_up(nodes, owner, "owner"), lambda i: f"the node {nodes[i]!r}")


def priorities_of(nodes: Sequence[Node], priority: Any) -> list[int]:
    """The priority of each of `nodes`."""
    items = _look_up(nodes, priority, "priority")
    return _columns.priorities(items, lambda i: f"the node {nodes[i]!r}")


def _look_up(nodes: Sequence[Node], given: Any, what: str) -> Column:
    if hasattr(given, "items"):
        by_node = given if isinstance(given, Mapping) else dict(given.items())
    else:
        by_node = dict(enumerate(_columns.as_list(column(given, what))))
    items = []
    for node in nodes:
        try:
            items.append(by_node[node])
        except KeyError:
            raise ValueError(f"the node {node!r} has no {what}") from None
    return items


def _with_isolated(labels: list[Node], owner: Any) -> tuple[Node, ...]:
    """`labels`, and then the nodes that only a mapping of owners has."""
    if not hasattr(owner, "items"):
        return tuple(labels)
    known = set(labels)
    return (*labels, *(node for node, _ in owner.items() if node not in known))


def _by_source(nodes: Sequence[Node], sources: bytes, items: Sequence[int], what: str) -> list[int]:
    """For each node, the item that all the edges from it have."""
    by_node = [-1] * len(nodes)
    for source, item in zip(memoryview(sources).cast("q"), items, strict=True):
        if by_node[source] != item:
            if by_node[source] >= 0:
                raise ValueError(f"the rows from the node {nodes[source]!r} differ in its {what}")
            by_node[source] = item
    if -1 in by_node:
        node = nodes[by_node.index(-1)]
        raise ValueError(f"the node {node!r} starts no row, so it has no {what}; give a mapping")
    return by_node
