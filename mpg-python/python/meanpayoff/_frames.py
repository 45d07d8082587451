"""The columns of an answer as a data frame."""

import math
from typing import Any

from ._game import nearest_float
from ._labels import Node

NUMBERS = ("value", "bias", "credit", "level", "weight", "time")
"""The columns that can be rounded."""


def frame(nodes: list[Node] | None, columns: dict[str, list[Any]], *, floats: bool) -> Any:
    """A frame of pandas, whose rows are labelled by `nodes` if there are any."""
    import pandas as pd

    rows = None
    if nodes is not None:
        rows = pd.Index(nodes, _dtype(nodes), name="node", tupleize_cols=False)
    series = {}
    for name, items in columns.items():
        if floats and name in NUMBERS:
            rounded = [math.nan if item is None else nearest_float(item) for item in items]
            series[name] = pd.Series(rounded, rows, dtype=float)
        else:
            series[name] = pd.Series(items, rows, dtype=_dtype(items))
    return pd.DataFrame(series)


def _dtype(items: list[Any]) -> type | None:
    """Left to itself, pandas would turn integers into floats beside a float or a None."""
    return object if len(set(map(type, items))) > 1 else None
