"""Lists, arrays and series as the compiled module takes them.

Loops over the input are written out in Python or go by chunks, so that a signal can end them.
Machine numbers are passed as bytes.
"""

import math
import operator
import sys
from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import count, islice
from typing import Any, TypeAlias

from . import _native
from ._labels import Node
from ._pace import chunks, limits, paced
from ._player import code_of

Column: TypeAlias = Any
"""A list, or a numpy array of integers or floats with one dimension."""

Describe: TypeAlias = Callable[[int], str]
"""What an error calls the item at an index."""

_CHUNK = 1 << 18
_NARROW = ("float16", "float32")


def column(items: Any, what: str) -> Column:
    """`items` as a column, which an error calls `what`."""
    if isinstance(items, str | bytes | Mapping | set | frozenset) or not isinstance(
        items, Iterable
    ):
        raise TypeError(f"{what} must be a sequence or an array, not {type(items).__name__}")
    numpy = sys.modules.get("numpy")
    items = _decoded(items)
    # numpy would fill the gaps in Arrow's arrays, and keep its dates as Arrow's.
    if hasattr(items, "to_pylist") and (items.null_count or not is_arrow_number(items)):
        return items.to_pylist()
    if numpy and hasattr(items, "__array__") and not numpy.ma.is_masked(items):
        values = numpy.asarray(items)
        if values.ndim != 1:
            raise ValueError(f"{what} must have one dimension, not the shape {values.shape}")
        if values.dtype.kind in "iuf":
            return values
        # `tolist` would turn dates and spans of time into bare numbers.
        if values.dtype.kind not in "mM":
            return as_list(values)
    return items.copy() if type(items) is list else [item for item in paced(items)]  # noqa: C416


def with_gaps(series: Any, what: str) -> Column:
    """A frame's column, whose numbers keep their type beside a gap.

    numpy would turn integers into floats there, and Arrow would widen narrow floats. A gap stays
    what they make of it: NaN in pandas, and None in Arrow.
    """
    if hasattr(series, "to_pylist"):
        series = _decoded(series)
        items = column(series, what)
        if not series.null_count or not str(series.type).startswith(("float", "half")):
            return items
        floats = as_data(series.to_numpy(zero_copy_only=False))
        return [None if item is None else x for item, x in zip(items, floats, strict=True)]
    dtype = getattr(series, "dtype", None)
    kind = getattr(getattr(dtype, "categories", None), "dtype", dtype)
    items = column(series, what)
    if "int" not in str(kind).lower() or isinstance(items, list) or items.dtype.kind != "f":
        return items
    return [math.nan if is_missing(item) else int(item) for item in paced(series)]


def _decoded(items: Any) -> Any:
    """Arrow's categories as an array of their own type. Anything else stays as it is."""
    is_coded = hasattr(items, "to_pylist") and hasattr(items.type, "index_type")
    return items.cast(items.type.value_type) if is_coded else items


def is_series(items: Any) -> bool:
    """Whether `items` have an index of pandas."""
    return hasattr(getattr(items, "index", None), "is_monotonic_increasing")


def is_numbering(index: Any) -> bool:
    """Whether an index of pandas says no more than the order of the rows does."""
    return bool(index.name is None and index.dtype.kind in "iu" and index.is_monotonic_increasing)


def is_arrow_number(items: Any) -> bool:
    """Whether an array of Arrow's holds machine numbers."""
    return str(items.type).startswith(("int", "uint", "float", "double", "half"))


def has_only_keys(mapping: Mapping[Any, Any]) -> bool:
    """Whether `mapping` stands for the set of its keys, as `dict.fromkeys` and `Counter` can."""
    return isinstance(mapping, Counter) or all(item is None for item in paced(mapping.values()))


def as_list(items: Column) -> list[Any]:
    """The items as Python's own objects."""
    if isinstance(items, list):
        return items
    objects: list[Any] = []
    for start in paced(range(0, len(items), _CHUNK)):
        objects += items[start : start + _CHUNK].tolist()
    return objects


def as_data(items: Column) -> list[Any]:
    """The items for a caller's function. A narrow float becomes the double that prints alike."""
    numpy = sys.modules.get("numpy")
    if not numpy or (not isinstance(items, list) and items.dtype.name not in _NARROW):
        return as_list(items)

    def plain(item: Any) -> Any:
        if isinstance(item, numpy.float16 | numpy.float32):
            return float(str(item))
        # numpy's integers would wrap round in the caller's arithmetic.
        return int(item) if isinstance(item, numpy.integer) and item.dtype.kind != "m" else item

    return [plain(item) if isinstance(item, numpy.generic) else item for item in paced(items)]


def as_integers(items: Column) -> bytes | None:
    """The items as 64-bit integers, if they are all such."""
    if isinstance(items, list):
        packed = _native.pack(items)
        return packed[1] if packed and packed[0] == "int64" else None
    if items.dtype.kind == "f":
        is_small = (abs(items) <= sys.modules["numpy"].float64(2**53)).all()
        fits = is_small and (items == items.round()).all()
    else:
        fits = items.dtype.kind == "i" or int(items.max(initial=0)) < 2**63
    return bytes(items.astype("int64", copy=False).tobytes()) if fits else None


def numbers(items: Column) -> list[Any] | tuple[str, bytes]:
    """Weights or times."""
    if isinstance(items, list):
        return _native.pack(items) or items
    dtype = items.dtype.name
    if dtype in ("float32", "float64"):
        return dtype, items.astype(dtype, copy=False).tobytes()
    if items.dtype.kind != "f" and (packed := as_integers(items)) is not None:
        return "int64", packed
    return [item for item in paced(items)]  # noqa: C416


def owner_codes(owners: Column, describe: Describe) -> bytes:
    """The code of each owner."""
    if not isinstance(owners, list) and ((owners == 0) | (owners == 1)).all():
        return bytes(owners.astype("uint8").tobytes())
    codes = bytearray()
    seen: dict[tuple[type, Any], int] = {}
    for chunk in chunks(as_list(owners)):
        try:
            codes += bytes(map(seen.__getitem__, zip(map(type, chunk), chunk, strict=True)))
        except (KeyError, TypeError):
            for owner in chunk:
                try:
                    codes.append(code_of(owner))
                except (TypeError, ValueError) as error:
                    raise type(error)(f"the owner of {describe(len(codes))}: {error}") from None
                seen[type(owner), owner] = codes[-1]
    return bytes(codes)


def priorities(items: Column, describe: Describe) -> list[int]:
    """Each item as a priority."""
    checked: list[int] = []
    for item in paced(as_list(items)):
        priority = _whole(item)
        if priority is None or not 0 <= priority < 2**64:
            error = TypeError if priority is None else ValueError
            what = f"the priority of {describe(len(checked))}"
            raise error(f"{what} must be an integer from 0 to 2**64 - 1, not {item!r}")
        checked.append(priority)
    return checked


def indices(ends: Column, describe: Describe) -> bytes:
    """Ends of edges that are indices already."""
    if (packed := as_integers(ends)) is not None:
        return packed
    checked = array("q")
    for end in paced(as_list(ends)):
        index = _whole(end)
        if index is None:
            rule = "with a sequence of owners, nodes are integers; give a mapping instead"
            raise TypeError(f"the edge {describe(len(checked))} has the node {end!r}: {rule}")
        # The compiled module refuses any that is out of range.
        checked.append(index if 0 <= index < 2**63 else -1)
    return checked.tobytes()


def number_nodes(
    sources: Column, targets: Column, describe: Describe
) -> tuple[list[Node], list[bytes]]:
    """The distinct labels, sources first, and both ends of the edges as indices into them."""
    packed = [as_integers(sources), as_integers(targets)]
    if packed[0] is not None and packed[1] is not None:
        return _native.number_nodes([packed[0], packed[1]], limits())
    index: dict[Node, int] = defaultdict(count().__next__)
    ends = [array("q"), array("q")]
    for labels, numbered in zip((sources, targets), ends, strict=True):
        for chunk in chunks(as_list(labels)):
            first, known = len(numbered), len(index)
            try:
                numbered.extend(map(index.__getitem__, chunk))
            except TypeError:
                edge = describe(len(numbered))
                raise TypeError(f"the edge {edge} has a node that is not hashable") from None
            if any(map(is_missing, islice(reversed(index), len(index) - known))):
                edge = describe(first + list(map(is_missing, chunk)).index(True))
                raise ValueError(f"the edge {edge} lacks a node")
    return list(index), [numbered.tobytes() for numbered in ends]


def positions(nodes: Sequence[Node], ends: list[list[Node]]) -> list[bytes]:
    """Where each of `ends` is in `nodes`, which has all of them once."""
    listed, sources, targets = map(as_integers, [list(nodes), *ends])
    if listed is not None and sources is not None and targets is not None:
        _, packed = _native.number_nodes([listed + sources, targets], limits())
        return [packed[0][len(listed) :], packed[1]]
    index = dict(zip(nodes, count()))
    numbered = [array("q") for _ in ends]
    for labels, indices in zip(ends, numbered, strict=True):
        for chunk in chunks(labels):
            indices.extend(map(index.__getitem__, chunk))
    return [indices.tobytes() for indices in numbered]


def _whole(number: Any) -> int | None:
    if isinstance(number, float) and number.is_integer():
        return int(number)
    try:
        return None if isinstance(number, bool) else operator.index(number)
    except TypeError:
        return None


def is_missing(label: Node) -> bool:
    """Whether it is None, or like NaN and pandas's NA is not even equal to itself."""
    try:
        return label is None or bool(label != label)
    except TypeError:
        return True
