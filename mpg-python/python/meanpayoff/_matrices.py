"""Games from matrices. The entry in row `i` and column `j` is an edge from `i` to `j`."""

import math
import sys
from array import array
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Number, Rational
from typing import Any, NamedTuple

from . import _columns, _notes
from ._columns import Column, column
from ._labels import Node
from ._nodes import is_per_node, owners_of
from ._pace import paced
from ._player import ADAM
from ._tables import Built, Table, column_names, is_sparse

EDGE_WIDTHS = (3, 4)
"""The sizes at which a square array can be rows of edges too."""


class _Entries(NamedTuple):
    """Those that a matrix stores, with their places as indices into `nodes`."""

    nodes: Sequence[Node]
    rows: Column
    columns: Column
    numbers: Column


def from_matrix(matrix: Any, owner: Any, no_edge: Any) -> Built:
    """See `Game.from_matrix`."""
    if no_edge is not None and (isinstance(no_edge, bool) or not isinstance(no_edge, Number)):
        raise TypeError(f"no_edge must be a number, not {type(no_edge).__name__}")
    nodes, *entries = _sparse(matrix) if is_sparse(matrix) else _dense(matrix)
    kept = _edges(entries[2], no_edge)
    rows, columns, weights = (
        [items[at] for at in paced(kept)] if isinstance(items, list) else items[kept]
        for items in entries
    )
    is_full = len(weights) == len(nodes) ** 2 and not is_sparse(matrix)
    if no_edge is None and is_full and 0 in weights:
        _notes.remark(
            "every entry of the matrix is an edge, zeros too (see no_edge= in Game.from_matrix)"
        )
    if owner is None:
        _notes.remark("the matrix has no owners, so all is Adam's (see owner= in Game.from_matrix)")
    if is_per_node(owner) and not hasattr(owner, "items"):
        owner = _columns.as_list(column(owner, "owner"))
        if len(owner) != len(nodes):
            raise ValueError(f"owner has {len(owner)} items, but the matrix has {len(nodes)} rows")
        owner = dict(zip(nodes, owner, strict=True))
    table = _Places(nodes, rows, columns, weights)
    return table.build(
        nodes, table.indices(), owners_of(nodes, ADAM if owner is None else owner), None
    )


def is_square(given: Any) -> bool:
    """Whether `given` is a square array of numbers, or a list of as many lists of them."""
    if getattr(given, "ndim", None) == 2 and hasattr(given, "dtype") and not is_sparse(given):
        size, kind = len(given), given.dtype.kind
        if given.shape != (size, size) or kind != "O":
            return bool(given.shape == (size, size) and kind in "iuf")
    elif not isinstance(given, list) or not all(
        isinstance(row, list) and len(row) == len(given) for row in given
    ):
        return False
    return len(given) > 0 and all(isinstance(item, Number | None) for row in given for item in row)


def has_gaps(square: Any) -> bool:
    """Whether some entry marks a missing edge."""
    numbers = _dense(square).numbers
    return len(_edges(numbers, None)) < len(numbers)


def is_labelled(frame: Any) -> bool:
    """Whether `frame` has the same labels for its rows and its columns."""
    names, index = column_names(frame), getattr(frame, "index", ())
    return len(index) == len(names) > 0 and set(names) == set(index)


class _Places(Table):
    """Edges whose ends are indices, and which errors call by their labels."""

    def __init__(
        self, nodes: Sequence[Node], rows: Column, columns: Column, weights: Column
    ) -> None:
        super().__init__(rows, columns, weights, None)
        self.nodes = nodes

    def describe(self, index: int) -> str:
        ends = (self.nodes[self.columns[name][index]] for name in ("source", "target"))
        return repr((*ends, index))


def _sparse(matrix: Any) -> _Entries:
    size = _size(matrix.shape)
    stored = matrix.tocoo()
    return _Entries(range(size), stored.row, stored.col, column(stored.data, "matrix"))


def _dense(matrix: Any) -> _Entries:
    if hasattr(matrix, "columns"):
        return _framed(matrix)
    if hasattr(matrix, "is_directed"):
        raise TypeError("for a graph use Game.from_networkx")
    if isinstance(matrix, str | Mapping) or not isinstance(matrix, Iterable):
        raise TypeError(f"expected a matrix, not {type(matrix).__name__}")
    numpy = sys.modules.get("numpy")
    if numpy and hasattr(matrix, "__array__"):
        size = _size(numpy.shape(matrix))
        rows, columns = numpy.divmod(numpy.arange(size * size), max(size, 1))
        numbers = column(numpy.asarray(matrix).ravel(), "matrix")
        if numpy.ma.is_masked(matrix):
            mask = numpy.ma.getmaskarray(matrix).ravel()
            numbers = [
                None if hidden else x for x, hidden in paced(zip(numbers, mask, strict=True))
            ]
        return _Entries(range(size), rows, columns, numbers)
    lines = [column(row, "a row of the matrix") for row in paced(matrix)]
    for line in lines:
        _size((len(lines), len(line)))
    return _by_lines(range(len(lines)), lines)


def _framed(frame: Any) -> _Entries:
    """Labels name the nodes. Those of one side may be the numbering that pandas starts with."""
    names = column_names(frame)
    numbering = list(range(_size((len(frame), len(names)))))
    index = list(getattr(frame, "index", numbering))
    for labels in (names, index):
        if len(set(labels)) < len(labels):
            raise ValueError(f"the labels of a matrix must differ, and these are {labels}")
    if set(index) == set(names):
        nodes, order = index, index
    elif numbering in (index, names) and not all(isinstance(x, Number) for x in index + names):
        nodes, order = names if index == numbering else index, names
    else:
        lone = next(label for label in index if label not in set(names))
        raise ValueError(f"the label {lone!r} needs both a row and a column")
    columns = [_items(frame[name]) for name in paced(order)]
    # One array for columns of several types would turn large integers into floats.
    if len({str(getattr(items, "dtype", "")) for items in columns}) == 1 and not isinstance(
        columns[0], list
    ):
        return _dense(sys.modules["numpy"].column_stack(columns))._replace(nodes=tuple(nodes))
    return _by_lines(tuple(nodes), list(zip(*columns, strict=True)))


def _items(series: Any) -> Column:
    """A frame's column. numpy would make floats of integers that have a gap."""
    if hasattr(series, "to_pylist") and "int" in str(series.type):
        return series.to_pylist()
    is_nullable = str(getattr(series, "dtype", "")).startswith(("Int", "UInt"))
    return list(series) if is_nullable else column(series, "matrix")


def _by_lines(nodes: Sequence[Node], lines: Sequence[Iterable[Any]]) -> _Entries:
    places = range(len(nodes))
    rows = [row for row in paced(places) for _ in places]
    return _Entries(nodes, rows, [*places] * len(nodes), [x for line in paced(lines) for x in line])


def _size(shape: Sequence[int]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"a matrix is square, and this has the shape {tuple(shape)}")
    return shape[0]


def _edges(numbers: Column, no_edge: Any) -> Any:
    """The positions of the entries that are edges."""
    gap = None if no_edge is None or _is_gap(no_edge) else _exact(no_edge)
    if isinstance(numbers, list):
        signs = {x > 0 for x in paced(numbers) if _is_infinite(x)}
        edges = (at for at, x in enumerate(paced(numbers)) if not _is_gap(x))
        kept: Any = array("q", (at for at in edges if gap is None or _exact(numbers[at]) != gap))
    else:
        numpy = sys.modules["numpy"]
        signs = set(numpy.unique(numbers[numpy.isinf(numbers)]))
        is_edge = numpy.isfinite(numbers)
        if gap is not None and (same := _in_type(gap, numbers.dtype)) is not None:
            is_edge &= numbers != same
        kept = numpy.flatnonzero(is_edge)
    if len(signs) > 1:
        raise ValueError(
            "the matrix has both inf and -inf; one marks a missing edge, and the other cannot be a "
            "weight"
        )
    return kept


def _is_infinite(entry: Any) -> bool:
    is_inexact = isinstance(entry, Number) and not isinstance(entry, Rational)
    return is_inexact and entry in (math.inf, -math.inf)


def _is_gap(entry: Any) -> bool:
    return (isinstance(entry, Number) or not isinstance(entry, Iterable)) and (
        _columns.is_missing(entry) or _is_infinite(entry)
    )


def _exact(entry: Any) -> Any:
    """What `entry` means as a weight: a float is the shortest decimal that prints it."""
    if isinstance(entry, Rational | Decimal | complex) or not isinstance(entry, Number):
        return entry
    return Fraction(str(entry))


def _in_type(number: Any, dtype: Any) -> Any:
    """The item of `dtype` that means `number`, if there is one."""
    try:
        with sys.modules["numpy"].errstate(all="ignore"):
            item = dtype.type(float(number) if dtype.kind == "f" else int(number))
    except OverflowError:
        return None
    meaning = None if _is_gap(item) else _exact(item) if dtype.kind == "f" else int(item)
    return item if meaning == number else None
