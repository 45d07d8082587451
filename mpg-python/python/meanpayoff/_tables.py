"""Games from edges in columns: arrays, lists of edges and data frames."""

from collections.abc import Container, Hashable, Iterable, Mapping, Sequence
from itertools import pairwise
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias

from . import _columns, _native, _notes
from ._columns import column, is_series
from ._functions import Row, by_edge, is_function
from ._labels import Keyed, Labels, Node
from ._nodes import (
    Evidence,
    by_row_evidence,
    by_source,
    is_name,
    is_per_node,
    owners_of,
    priorities_of,
    with_isolated,
)
from ._pace import chunks, limits

Built: TypeAlias = tuple[_native.Indexed, Labels]

UNUSED_PRIORITIES = (
    'the nodes have priorities, which play no part (give priority="priority" for a parity game, '
    "or priority=None; for weights too, see parity=True or Game.with_goal)"
)
PRIORITIES_ALONE = "a parity game has priorities, and no weights or times (see Game.with_goal)"


class Options(NamedTuple):
    """What a caller says of the edges, besides their columns."""

    allow_zero_time: bool = False
    weight: Any = None
    """If it is a function, it makes the weights."""
    time: Any = None
    """Likewise."""

    def of_functions(self) -> "Options":
        """These options, where nothing but a function has a meaning."""
        if not all(given is None or is_function(given) for given in (self.weight, self.time)):
            raise TypeError(
                "here weight= and time= take only functions, as the edges have no names"
            )
        return self


def chosen_time(time: Any, allow_zero_time: bool, names: Container[Any]) -> Any:
    """The times that count for a graph or a frame, whose edges have data with these `names`."""
    if time is not ...:
        return time
    if allow_zero_time:
        return "time"
    if "time" in names:
        _notes.remark('the edges have times, which play no part (give time="time", or time=None)')
    return None


class Table:
    """The edges of a game, with their ends still as labels."""

    def __init__(self, source: Any, target: Any, weight: Any, time: Any, options: Options) -> None:
        given = {"source": source, "target": target, "weight": weight, "time": time}
        self.columns = {
            name: column(items, name)
            for name, items in given.items()
            if name in ("source", "target") or (items is not None and not is_function(items))
        }
        self.options = options
        self.rows: Any = source.index if hasattr(source, "items") else ()
        self.ends = (source.name, target.name) if is_series(source) and is_series(target) else ()
        self.size = len(self.columns["source"])
        for name, items in self.columns.items():
            if len(items) != self.size:
                raise ValueError(f"{name} has {len(items)} items, but source has {self.size}")
        _doubt_order({name: given[name] for name in self.columns})

    def parts(self) -> list[Iterable[Any]]:
        """What a function may be told of each edge: its ends, and then its data."""
        source, target, *data = self.columns.values()
        return [_columns.as_list(source), _columns.as_list(target), *map(_columns.as_data, data)]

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

    def doubt_rows(self, given: Any, what: str, *, in_frame: bool) -> None:
        """Refuses an item for each edge where one for each node is due, or warns of it.

        Beside bare edges, a plain sequence defines the nodes, and may well add some.
        """
        ends = self.columns["source"], self.columns["target"]
        evidence, has_index = by_row_evidence(given, *ends, self.rows), hasattr(given, "items")
        doubt = f"{what} goes by node, but this seems to have an item for each edge"
        if evidence is Evidence.SURPLUS and (in_frame or has_index):
            raise ValueError(f"{doubt}; give a mapping from nodes, or a frame's column by name")
        is_beside_rows = in_frame or (has_index and len(self.rows) > 0)
        if evidence is Evidence.SURPLUS or (evidence is Evidence.FITS and is_beside_rows):
            _notes.remark(f"{doubt}; a mapping from nodes leaves no doubt")

    def build(
        self, nodes: Sequence[Node], ends: list[bytes], owners: bytes, priorities: list[int] | None
    ) -> Built:
        """The game on these edges."""
        weights, times = self._numbers("weight"), self._numbers("time")
        if priorities is None and weights is None:
            raise TypeError("a game needs weights, or else priorities")
        if priorities is not None and (weights, times) != (None, None):
            raise ValueError(PRIORITIES_ALONE)
        timing = times, self.options.allow_zero_time
        game = _native.build(owners, ends, weights, timing, priorities, self.describe, limits())
        rows = self.rows.tolist() if self.ends and not _columns.is_numbering(self.rows) else ()
        return game, Labels(
            nodes,
            range(self.size),
            allows_zero_time=self.options.allow_zero_time,
            rows=rows,
            ends=self.ends,
        )

    def _numbers(self, name: str) -> Any:
        if is_function(function := getattr(self.options, name)):
            return _columns.numbers(by_edge(function, self.parts(), name, self.describe))
        return _columns.numbers(self.columns[name]) if name in self.columns else None


def _doubt_order(columns: Mapping[str, Any]) -> None:
    """Warns of series that pandas would align first, or whose indices are of different kinds."""
    indices = {name: items.index for name, items in columns.items() if is_series(items)}
    for (one, index), (other, later) in pairwise(indices.items()):
        if not index.equals(later) and (index.nlevels != later.nlevels or set(index) == set(later)):
            _notes.remark(
                f"the series for {one} and {other} differ in their index, and are paired by "
                "position; align them first, or give their to_numpy()"
            )


class NumberedTable(Table):
    """Edges whose ends are indices into `nodes`."""

    def __init__(self, nodes: Sequence[Node], columns: Sequence[Any], options: Options) -> None:
        source, target, weight, time = columns
        super().__init__(source, target, weight, time, options)
        self.nodes = nodes

    def parts(self) -> list[Iterable[Any]]:
        """With labels for the ends."""
        parts = super().parts()
        return [*(map(self.nodes.__getitem__, ends) for ends in parts[:2]), *parts[2:]]

    def describe(self, index: int) -> str:
        """With labels for the ends."""
        ends = (self.nodes[self.columns[name][index]] for name in ("source", "target"))
        return repr((*ends, index))


class _FrameTable(Table):
    """Edges whose data are the rows of a frame."""

    frame: Any

    def parts(self) -> list[Iterable[Any]]:
        names = column_names(self.frame)
        cells = [_columns.as_data(_columns.with_gaps(self.frame[n], repr(n))) for n in names]
        rows = (Row(zip(names, row, strict=True)) for row in zip(*cells, strict=True))
        return [*super().parts()[:2], rows]


def from_table(table: Table, owner: Any, priority: Any) -> Built:
    """See `Game.from_arrays`."""
    table.doubt_rows(owner, "owner", in_frame=False)
    table.doubt_rows(priority, "priority", in_frame=False)
    nodes: Sequence[Node]
    if is_per_node(owner) and not hasattr(owner, "items"):
        codes = _columns.owner_codes(column(owner, "owner"), "the node {}".format)
        nodes, ends = range(len(codes)), table.indices()
    else:
        labels, ends = table.number_nodes()
        nodes = with_isolated(labels, owner)
        codes = owners_of(nodes, owner)
    priorities = None if priority is None else priorities_of(nodes, priority)
    return table.build(nodes, ends, codes, priorities)


def _refuse_misleading(edges: Any) -> None:
    """Refuses what passes for a list of edges, and means something else."""
    if hasattr(edges, "is_directed") or hasattr(edges, "columns"):
        raise TypeError("for a graph use Game.from_networkx, and for a data frame Game.from_frame")
    if is_sparse(edges):
        raise TypeError("a sparse array is a matrix, and no list of edges; use Game.from_matrix")
    if isinstance(edges, str) or not isinstance(edges, Iterable):
        raise TypeError(f"expected edges, not {type(edges).__name__}; for a file use read")
    view = type(edges).__name__
    if type(edges).__module__.startswith("networkx.") and "Edge" in view:
        if not view.startswith(("In", "Out")):
            raise ValueError("these are the edges of an undirected graph")
        if "Multi" in view and ("Data" not in view or getattr(edges, "keys", False)):
            raise TypeError("these edges have keys where weights belong; give the graph itself")
    elif isinstance(edges, Keyed) and edges and len(edges[0]) == 3:
        raise TypeError("a game's edges have keys where weights belong; give the game itself")
    elif isinstance(edges, Mapping) and not _columns.has_only_keys(edges):
        raise TypeError(
            "a mapping would give only its keys; give (source, target, weight) for each edge"
        )


def _refuse_misnamed(fields: Sequence[str]) -> None:
    """Refuses named tuples whose names tell of another order than that of an edge."""
    order = ("source", "target", "weight", "time")
    if fields[0] in ("Index", "index") and "target" not in fields[1:2]:
        raise TypeError("these rows start with a frame's index; give the frame, or index=False")
    if any(name in order[:3] and name != due for name, due in zip(fields, order, strict=False)):
        raise TypeError(f"the fields of an edge are {order}, in that order, and not {fields}")


def _refuse_lengths(
    edges: Iterable[tuple[int, tuple[Any, ...]]], width: int, widths: Sequence[int], form: str
) -> None:
    """Refuses the first of `edges` that has none of the `widths`, or another than the first had."""
    for index, edge in edges:
        if len(edge) not in widths:
            raise ValueError(f"the edge at {index} must be {form}, not {edge!r}")
        if len(edge) != width:
            raise ValueError(f"give every edge a time or none; the one at {index} is {edge!r}")


def edge_form(priority: Any, options: Options) -> tuple[Sequence[int], str]:
    """How many items an edge of a list may have, and how errors show that."""
    if priority is not None:
        return (2,), "(source, target)"
    if is_function(options.weight):
        return (2, 3, 4), "(source, target[, data[, time]])"
    return (3, 4), "(source, target, weight[, time])"


def from_edges(edges: Any, owner: Any, priority: Any, options: Options) -> Built:
    """See `Game.from_edges`."""
    _refuse_misleading(edges)
    widths, form = edge_form(priority, options)
    columns: list[Any] = []
    if getattr(edges, "ndim", None) == 2 and edges.shape[1] in widths:
        # A row of a `numpy.matrix` has two dimensions.
        columns, edges = list(getattr(edges, "A", edges).T), ()

    def as_tuple(index: int, edge: Any) -> tuple[Any, ...]:
        """A copy, since an iterator may fill the same row again."""
        if not isinstance(edge, tuple | list) and getattr(edge, "ndim", None) != 1:
            raise TypeError(f"the edge at {index} must be a tuple {form}, not {edge!r}")
        if index == 0 and len(edge) in widths:
            _refuse_misnamed(getattr(edge, "_fields", ("source",)))
        return tuple(edge)

    rows = (edge if type(edge) is tuple else as_tuple(i, edge) for i, edge in enumerate(edges))
    for chunk in chunks(rows):
        done = len(columns[0]) if columns else 0
        width = len(columns or chunk[0])
        if set(map(len, chunk)) != {width} or width not in widths:
            _refuse_lengths(enumerate(chunk, done), width, widths, form)
        columns = columns or [[] for _ in range(width)]
        for place, items in enumerate(columns):
            items.extend(map(itemgetter(place), chunk))
    columns = columns or [[] for _ in range(widths[0])]
    source, target, weight, time = [*columns, None, None][:4]
    return from_table(Table(source, target, weight, time, options), owner, priority)


def from_frame(
    frame: Any,
    source: Any,
    target: Any,
    weight: Any,
    time: Any,
    owner: Any,
    priority: Any,
    allow_zero_time: bool,
) -> Built:
    """See `Game.from_frame`."""
    names = column_names(frame)
    for name in (source, target, weight, time):
        if not isinstance(name, Hashable) and not is_function(name):
            kind = type(name).__name__
            raise TypeError(f"expected the name of a column, not {kind}; see Game.from_arrays")
    if priority is ...:
        priority = None
        picked = [name for name in (source, target, weight, time, owner) if isinstance(name, str)]
        if "priority" in names and "priority" not in picked:
            _notes.remark(UNUSED_PRIORITIES)
    is_spare = priority is None and "time" not in (source, target, weight)
    time = chosen_time(time, allow_zero_time, names if is_spare else ())

    def pick(name: Any, hint: str = "") -> Any:
        if is_function(name):
            return name
        if name not in names:
            raise ValueError(f"there is no column {name!r} among {names}{hint}")
        return frame[name]

    def describe(index: int) -> str:
        return f"the source of the edge {table.describe(index)}"

    def own_column(given: Any) -> Any:
        """`given`, if it is one of the further columns, which speak of each source."""
        name = getattr(given, "name", None)
        is_own = is_per_node(given) and name in names and name not in (source, target, weight, time)
        return given if is_own and given.equals(frame[name]) else None

    weights = pick(weight) if priority is None else None
    hint = " (see source= and target= in Game.from_frame)"
    columns = pick(source, hint), pick(target, hint), weights, None if time is None else pick(time)
    table = _FrameTable(
        *columns, Options(allow_zero_time, weight if priority is None else None, time)
    )
    table.frame = frame
    labels, ends = table.number_nodes()
    hint = " (see owner=, which may be EVE or ADAM for all)"
    by_row = pick(owner, hint) if is_name(owner, lambda: owner in names) else own_column(owner)
    if by_row is None:
        table.doubt_rows(owner, "owner", in_frame=True)
        nodes = with_isolated(labels, owner)
        codes = owners_of(nodes, owner)
    else:
        nodes, by_edge = tuple(labels), _columns.owner_codes(column(by_row, "owner"), describe)
        codes = bytes(by_source(nodes, ends[0], memoryview(by_edge), "owner"))
    priorities = None
    if priority is not None:
        by_row = (
            own_column(priority)
            if is_per_node(priority) or is_function(priority)
            else pick(priority)
        )
        if by_row is None:
            table.doubt_rows(priority, "priority", in_frame=True)
            priorities = priorities_of(nodes, priority)
        else:
            ranks = _columns.priorities(column(by_row, "priority"), describe)
            priorities = by_source(nodes, ends[0], ranks, "priority")
    return table.build(nodes, ends, codes, priorities)


def column_names(frame: Any) -> list[Any]:
    """Those of a frame. Arrow's `columns` are the arrays themselves."""
    if not hasattr(frame, "columns"):
        raise TypeError(f"expected a data frame, not {type(frame).__name__}")
    return list(frame.column_names if hasattr(type(frame), "column_names") else frame.columns)


def is_sparse(given: Any) -> bool:
    """Whether `given` is of one of scipy's sparse types."""
    return hasattr(given, "tocoo")
