"""Games from networkx's graphs. Their methods are all that is used, so it is not imported."""

from collections.abc import Iterable
from itertools import chain, count, repeat
from operator import itemgetter, methodcaller
from typing import Any

from . import _columns, _native, _notes
from ._functions import by_edge, is_function
from ._labels import Labels, Node
from ._nodes import is_name, is_per_node, owners_of, priorities_of
from ._pace import chunks, limits, paced
from ._tables import PRIORITIES_ALONE, UNUSED_PRIORITIES, Built, chosen_time


def from_networkx(
    graph: Any, owner: Any, weight: Any, time: Any, priority: Any, allow_zero_time: bool
) -> Built:
    """See `Game.from_networkx`."""
    if not hasattr(graph, "is_directed") or not hasattr(graph, "is_multigraph"):
        raise TypeError(f"expected a networkx graph, not {type(graph).__name__}")
    if not graph.is_directed():
        raise ValueError(
            "the graph is undirected, and a game needs directed edges; "
            "G.to_directed() gives an edge each way"
        )
    nodes = tuple(paced(graph))
    attributes = list(map(itemgetter(1), paced(graph.nodes(data=True))))
    if priority is ...:
        priority = None
        if any("priority" in data for data in paced(attributes)):
            _notes.remark(UNUSED_PRIORITIES)
    if priority is not None and time not in (None, ...):
        raise ValueError(PRIORITIES_ALONE)

    def node(index: int) -> str:
        return f"the node {nodes[index]!r}"

    if is_name(owner, lambda: any(owner in data for data in attributes)):
        owners = _columns.owner_codes(_pick([], attributes, owner, node), node)
    else:
        owners = owners_of(nodes, owner)
    priorities = None
    if is_per_node(priority) or is_function(priority):
        priorities = priorities_of(nodes, priority)
    elif priority is not None:
        priorities = _columns.priorities(_pick([], attributes, priority, node), node)

    first: Any = next((data for _, _, data in graph.edges(data=True)), {})
    is_spare = priority is None and weight != "time"
    time = chosen_time(time, allow_zero_time, first if is_spare else ())
    wanted = {"weight": weight} if priority is None else {}
    edges = _Edges(graph, wanted if time is None else {**wanted, "time": time})
    packed = _columns.positions(nodes, [edges.sources, edges.targets])
    names = map(methodcaller("get", "name"), attributes)
    named = [(index, name) for index, name in enumerate(names) if isinstance(name, str)]
    initial = graph.graph.get("initial")
    start = dict(zip(nodes, count()))[initial] if initial in graph else None
    weights, times = [*map(_columns.numbers, edges.columns), None, None][:2]
    game = _native.build(
        owners, packed, weights, (times, allow_zero_time), priorities, edges.describe, limits()
    )
    return game, Labels(nodes, edges.keys, named, start, allows_zero_time=allow_zero_time)


class _Edges:
    """`graph.edges` as columns, which are made without a step in Python for each edge.

    No tuple is kept, since thousands of new ones set off the garbage collector on the whole graph.
    """

    def __init__(self, graph: Any, wanted: dict[str, Any]) -> None:
        self.sources: list[Node] = []
        self.targets: list[Node] = []
        self.keys: list[Any] | None = [] if graph.is_multigraph() else None
        self.columns: list[list[Any]] = [[] for _ in wanted]
        nodes, adjacent = (chunks(map(itemgetter(part), graph.adjacency())) for part in (0, 1))
        for chunk, neighbours in zip(nodes, adjacent, strict=True):
            starts, ends = _repeated(chunk, neighbours), chain.from_iterable(neighbours)
            data = _values(neighbours)
            if self.keys is not None:
                starts, ends = _repeated(starts, data), _repeated(ends, data)
                self.keys.extend(chain.from_iterable(data))
                data = _values(data)
            self.sources.extend(starts)
            self.targets.extend(ends)
            for name, items in zip(wanted.values(), self.columns, strict=True):
                if is_function(name):
                    items.extend(data)
                else:
                    _pick(items, data, name, lambda index: f"the edge {self.describe(index)}")
        for (what, function), items in zip(wanted.items(), self.columns, strict=True):
            if is_function(function):
                parts = self.sources, self.targets, items
                items[:] = by_edge(function, parts, what, self.describe)

    def describe(self, index: int) -> str:
        """What errors call an edge."""
        key = () if self.keys is None else (self.keys[index],)
        return repr((self.sources[index], self.targets[index], *key))


def _repeated(nodes: Iterable[Node], groups: list[Any]) -> "chain[Node]":
    """Each of `nodes` once for each member of its group."""
    return chain.from_iterable(map(repeat, nodes, map(len, groups)))


def _values(mappings: list[Any]) -> list[Any]:
    return list(chain.from_iterable(map(methodcaller("values"), mappings)))


def _pick(
    items: list[Any], attributes: list[Any], name: Any, describe: _columns.Describe
) -> list[Any]:
    """Extends `items` by the attribute `name` of further nodes or edges."""
    for chunk in chunks(attributes):
        try:
            items.extend(map(itemgetter(name), chunk))
        except KeyError:
            raise ValueError(f"{describe(len(items))} has no attribute {name!r}") from None
    return items
