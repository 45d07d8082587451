"""Games from networkx's graphs. Their methods are all that is used, so it is not imported."""

from array import array
from typing import Any

from . import _native
from ._labels import Labels, Node
from ._nodes import is_name, is_per_node, owners_of, priorities_of
from ._pace import limits, paced
from ._tables import Built


def from_networkx(graph: Any, owner: Any, weight: Any, time: Any, priority: Any) -> Built:
    """See `Game.from_networkx`."""
    if not hasattr(graph, "is_directed") or not hasattr(graph, "is_multigraph"):
        raise TypeError(f"expected a networkx graph, not {type(graph).__name__}")
    if not graph.is_directed():
        raise ValueError(
            "the graph is undirected, and a game needs directed edges; "
            "G.to_directed() gives an edge each way"
        )
    if priority is not None and time is not None:
        raise ValueError("a parity game has priorities, and no weights or times")

    index = {node: number for number, node in enumerate(paced(graph))}
    nodes = tuple(index)
    is_attribute = is_name(owner, lambda: any(owner in data for _, data in graph.nodes(data=True)))
    owners = owners_of(nodes, _attribute(graph, owner) if is_attribute else owner)
    priorities = None
    if priority is not None:
        given = priority if is_per_node(priority) else _attribute(graph, priority)
        priorities = priorities_of(nodes, given)

    sources, targets = array("q"), array("q")
    keys: list[Any] | None = [] if graph.is_multigraph() else None
    weights: list[Any] | None = [] if priority is None else None
    times: list[Any] | None = None if time is None else []
    wanted = [pair for pair in ((weight, weights), (time, times)) if pair[1] is not None]
    for edge in paced(
        graph.edges(data=True) if keys is None else graph.edges(data=True, keys=True)
    ):
        sources.append(index[edge[0]])
        targets.append(index[edge[1]])
        if keys is not None:
            keys.append(edge[2])
        for name, items in wanted:
            if name not in edge[-1]:
                raise ValueError(f"the edge {edge[:-1]!r} has no attribute {name!r}")
            items.append(edge[-1][name])  # type: ignore[union-attr]

    named = graph.nodes(data="name")
    names = [(index[node], name) for node, name in named if isinstance(name, str)]
    initial = graph.graph.get("initial")
    labels = Labels(nodes, keys, names, index[initial] if initial in graph else None)

    def describe(edge: int) -> str:
        return repr(labels.edge(edge, sources[edge], targets[edge]))

    ends = [sources.tobytes(), targets.tobytes()]
    return _native.build(owners, ends, weights, times, priorities, describe, limits()), labels


def _attribute(graph: Any, name: Any) -> dict[Node, Any]:
    by_node = {}
    for node, attributes in paced(graph.nodes(data=True)):
        if name not in attributes:
            raise ValueError(f"the node {node!r} has no attribute {name!r}")
        by_node[node] = attributes[name]
    return by_node
