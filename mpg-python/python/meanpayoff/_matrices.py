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
from ._labels import ENDS, Keyed, Node
from ._nodes import is_per_node, owners_of
from ._pace import limits, paced
from ._player import ADAM
from ._tables import Built, NumberedTable, Options, column_names, from_edges, is_sparse

_EDGE_WIDTHS = (3, 4)
"""The sizes at which a square array can be rows of edges too."""

_EDGE_COLUMNS = {"source", "target", "weight"}


class _Entries(NamedTuple):
    """Those that a matrix stores, with their places as indices into `nodes`."""

    nodes: Sequence[Node]
    rows: Column
    columns: Column
    numbers: Column


def from_matrix(matrix: Any, owner: Any, no_edge: Any, options: Options) -> Built:
    """See `Game.from_matrix`."""
    if no_edge is not None and (isinstance(no_edge, bool) or not isinstance(no_edge, Number)):
        raise TypeError(f"no_edge must be a number, not {type(no_edge).__name__}")
    nodes, *entries = _sparse(matrix) if is_sparse(matrix) else _dense(matrix)
    limits().check()
    kept = _edges(entries[2], no_edge)
    limits().check()
    rows, columns, weights = (
        [items[at] for at in paced(kept)] if isinstance(items, list) else items[kept]
        for items in entries
    )
    # scipy fills its blocks with zeros, and stores those.
    is_filled = matrix.format == "bsr" if is_sparse(matrix) else len(weights) == len(nodes) ** 2
    if no_edge is None and is_filled and 0 in weights:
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
    table = NumberedTable(nodes, (rows, columns, weights, None), options)
    return table.build(
        nodes, table.indices(), owners_of(nodes, ADAM if owner is None else owner), None
    )


def warn_if_square(edges: Any, widths: Sequence[int] = _EDGE_WIDTHS) -> None:
    """For what is read as rows of edges. Tuples show that they are meant so."""
    if _is_square(edges) and len(edges) in widths and not isinstance(edges[0], tuple):
        _notes.remark(
            "this square array is read as rows of edges; for a matrix use Game.from_matrix"
        )


def from_matrix_or_edges(given: Any, options: Options) -> Built:
    """Adam's game on what may be either.

    A square of 3 or 4 rows is edges if its ends have no gap. If those make no game, it is a matrix
    after all, unless each target is a source: then the fault is in the edges.
    """
    if not is_sparse(given) and not _is_square(given):
        return from_edges(given, ADAM, None, options)
    if is_sparse(given) or len(given) > max(_EDGE_WIDTHS):
        return from_matrix(given, ADAM, None, options)
    rows = given.tolist() if hasattr(given, "tolist") else given
    if len(rows) not in _EDGE_WIDTHS:
        are_pairs = isinstance(rows[0], tuple)
        return (
            from_edges(given, ADAM, None, options)
            if are_pairs
            else from_matrix(given, ADAM, None, options)
        )
    if not any(_is_gap(end) for row in rows for end in row[:2]):
        try:
            built = from_edges(given, ADAM, None, options)
        except (TypeError, ValueError) as error:
            if isinstance(rows[0], tuple) or {row[1] for row in rows} <= {row[0] for row in rows}:
                error.add_note("If this is a matrix, use Game.from_matrix.")
                raise
            _notes.remark(f"this square array is read as a matrix, since as edges {error}")
        else:
            warn_if_square(given)
            return built
    elif isinstance(rows[0], tuple) and not any(_is_infinite(x) for row in rows for x in row[:2]):
        return from_edges(given, ADAM, None, options)
    return from_matrix(given, ADAM, None, options)


def is_matrix(frame: Any) -> bool:
    """Whether a frame is square, and its labels agree or it is too wide or narrow for edges."""
    names = column_names(frame)
    if not len(frame) == len(names) > 0:
        return False
    if _agree(list(getattr(frame, "index", ())), names):
        if len(names) in _EDGE_WIDTHS and _could_be_edges(frame, names):
            _notes.remark(
                "this square frame is read as a matrix; if its rows are edges, call its columns "
                "source, target and weight, and if not, use Game.from_matrix"
            )
        return True
    if _EDGE_COLUMNS & set(names) or len(names) in _EDGE_WIDTHS:
        return False
    _notes.remark(
        "the frame is read as a matrix, though its rows and columns are not labelled alike"
    )
    return True


def _could_be_edges(frame: Any, names: list[Any]) -> bool:
    """Whether the labels of a frame only count, and its first two columns have no gap."""
    is_counted = list(map(str, names)) == list(map(str, range(len(names))))
    return is_counted and not any(_is_gap(end) for name in names[:2] for end in frame[name])


def _is_square(given: Any) -> bool:
    """Whether `given` is a dense square of numbers: an array, or rows in a list or a tuple."""
    if hasattr(given, "dtype"):
        shape: Sequence[int] = getattr(given, "shape", ())
        if is_sparse(given) or len(shape) != 2 or not shape[0] == shape[1] > 0:
            return False
        if given.dtype.kind != "O":
            return given.dtype.kind in "iuf"
    elif not isinstance(given, list | tuple) or isinstance(given, Keyed) or not given:
        return False
    return all(
        (isinstance(row, list | tuple) or getattr(row, "ndim", None) == 1)
        and len(row) == len(given)
        and not hasattr(row, "_fields")
        and all(isinstance(item, Number | None) for item in row)
        for row in paced(given)
    )


def _agree(index: list[Any], names: list[Any]) -> bool:
    """Whether the labels are the same. After CSV, those of the columns are text."""
    return set(index) == set(names) or set(map(str, index)) == set(names)


def _sparse(matrix: Any) -> _Entries:
    size = _size(matrix.shape)
    stored = matrix.tocoo()
    if not getattr(matrix, "has_canonical_format", True) and stored.tocsr().nnz < stored.nnz:
        _notes.remark(
            "entries in the same place are read as parallel edges, where scipy adds them up "
            "(see the matrix's sum_duplicates())"
        )
    return _Entries(range(size), stored.row, stored.col, column(stored.data, "matrix"))


def _dense(matrix: Any) -> _Entries:
    if hasattr(matrix, "columns"):
        return _framed(matrix)
    if hasattr(matrix, "is_directed"):
        raise TypeError("for a graph use Game.from_networkx")
    if isinstance(matrix, str | Mapping | set | frozenset) or not isinstance(matrix, Iterable):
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
    if hasattr(frame, "axes") and tuple(axis.name for axis in reversed(frame.axes)) in ENDS:
        _notes.remark("the rows are read as sources, though their name says otherwise (see .T)")
    for labels in (names, index):
        if len(set(labels)) < len(labels) or any(map(_columns.is_missing, labels)):
            raise ValueError(f"a matrix needs a different label for each node, and has {labels}")
    if _agree(index, names):
        nodes, order = index, index if set(index) == set(names) else [*map(str, index)]
    elif set(names) >= _EDGE_COLUMNS:
        raise ValueError("this frame has a row for each edge; use Game.from_frame")
    elif numbering in (index, names) and not all(isinstance(x, Number) for x in index + names):
        nodes, order = names if index == numbering else index, names
    else:
        lone = next(label for label in index if label not in set(names))
        raise ValueError(f"the label {lone!r} needs both a row and a column")
    columns = [_columns.with_gaps(frame[name], "matrix") for name in paced(order)]
    # One array for columns of several types would turn large integers into floats.
    if len({str(getattr(items, "dtype", "")) for items in columns}) == 1 and not isinstance(
        columns[0], list
    ):
        return _dense(sys.modules["numpy"].column_stack(columns))._replace(nodes=tuple(nodes))
    return _by_lines(tuple(nodes), list(zip(*columns, strict=True)))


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
    """The item of `dtype` that `number` becomes when it is put in such an array, if it can be."""
    try:
        with sys.modules["numpy"].errstate(all="ignore"):
            item = dtype.type(float(number) if dtype.kind == "f" else int(number))
    except OverflowError:
        return None
    return item if dtype.kind == "f" or int(item) == number else None
