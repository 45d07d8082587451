"""Matrices are read as matrices, and nothing else is."""

import io
import math
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import scipy.io
import scipy.sparse

import meanpayoff as mp

NAN = math.nan
ROWS = [[NAN, 0.1, NAN], [NAN, NAN, 0.0], [5.0, 2.0, NAN]]
ARRAY = np.array(ROWS)
WEIGHTS = {(0, 1): Fraction(1, 10), (1, 2): 0, (2, 0): 5, (2, 1): 2}
STORED = scipy.sparse.coo_array(([0.1, 0.0, 5.0, 2.0], ([0, 1, 2, 2], [1, 2, 0, 1])))


def weights(game: mp.Game) -> dict[tuple[Any, ...], Any]:
    return {edge[:2]: weight for edge, weight in game.weight.items()}


@pytest.mark.parametrize(
    "matrix",
    [
        ROWS,
        [[None, Decimal("0.1"), None], [None, None, 0], [5, Fraction(2), None]],
        ARRAY,
        ARRAY.astype("float32"),
        np.asfortranarray(np.nan_to_num(ARRAY, nan=-np.inf)),
        np.ma.array(np.nan_to_num(ARRAY, nan=7), mask=np.isnan(ARRAY)),
        pd.DataFrame(ARRAY),
        pd.DataFrame(ARRAY)[[2, 0, 1]],
        pd.DataFrame(ARRAY).convert_dtypes(),
        STORED,
        scipy.sparse.csr_matrix(STORED),
        STORED.tocsc(),
    ],
)
def test_each_kind_of_matrix_gives_its_edges(matrix: Any) -> None:
    assert weights(mp.Game.from_matrix(matrix, mp.EVE)) == WEIGHTS
    cycle = mp.max_cycle(matrix)
    assert cycle is not None
    assert cycle.value == Fraction(17, 10)


def test_labels_are_the_nodes() -> None:
    big, meant = 2**62 + 1, {("a", "b"): 2**62 + 1, ("b", "a"): Fraction(1, 2)}
    table = pa.table({"a": [None, 0.5], "b": [big, None]})
    frame = pd.DataFrame({"a": [NAN, 0.5], "b": pd.array([big, None], dtype="Int64")})
    for matrix in (table, frame, frame.set_axis(["a", "b"])):
        game = mp.Game.from_matrix(matrix, ["Eve", "Adam"])
        assert (weights(game), game.owner) == (meant, {"a": mp.EVE, "b": mp.ADAM})


@pytest.mark.parametrize("kind", [list, np.float32, np.float64, np.uint8])
def test_a_number_may_be_no_edge(kind: Any) -> None:
    rows = [[0, 4], [6, 0]]
    matrix = rows if kind is list else np.array(rows, kind)
    assert weights(mp.Game.from_matrix(matrix, mp.EVE, no_edge=0)) == {(0, 1): 4, (1, 0): 6}
    for absent in (math.inf, -1, 0.5, 10**400):
        assert len(mp.Game.from_matrix(matrix, mp.EVE, no_edge=absent).edges) == 4
    with pytest.warns(UserWarning, match="zeros too .see no_edge="):
        mp.Game.from_matrix(matrix, mp.EVE)


def test_a_float_that_is_no_edge_means_what_it_prints() -> None:
    for matrix in (ROWS, ARRAY, ARRAY.astype("float32")):
        assert len(mp.Game.from_matrix(matrix, mp.EVE, no_edge=Fraction(1, 10)).edges) == 3


def test_a_matrix_without_owners_is_adams_under_a_warning() -> None:
    with pytest.warns(UserWarning, match="no owners") as caught:
        assert set(mp.Game.from_matrix(ARRAY).owner.values()) == {mp.ADAM}
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        (np.ones((2, 3)), r"shape \(2, 3\)"),
        ([[1, 2], [3]], "square"),
        ([[math.inf, 1], [1, -math.inf]], "both inf and -inf"),
        (np.array([[np.inf, 1], [1, -np.inf]]), "both inf and -inf"),
        (pd.DataFrame([[1, 2], [3, 4]], ["a", "b"], ["a", "c"]), "'b' needs both"),
        (pd.DataFrame([[1, 2], [3, 4]], [0, 1], [1, 2]), "0 needs both"),
        (pd.DataFrame([[1, "x"], [3, 4]], ["a", "b"], ["a", "b"]), r"edge \('a', 'b', 1\)"),
        (np.eye(2, dtype=bool) | True, "not bool"),
    ],
)
def test_what_is_no_matrix_is_refused(matrix: Any, message: str) -> None:
    with pytest.raises((ValueError, TypeError), match=message):
        mp.Game.from_matrix(matrix, mp.EVE)


def test_a_square_array_that_can_be_edges_stays_so_under_a_warning() -> None:
    triangle = np.array([[0, 1, 4], [1, 2, -1], [2, 0, 2]])
    for edges in (triangle, triangle.tolist()):
        with pytest.warns(UserWarning, match="matrix"):
            assert len(mp.Game.from_edges(edges, mp.EVE).edges) == 3
        with pytest.warns(UserWarning, match="matrix"):
            assert repr(mp.min_cycle(edges)) == "<Cycle: least mean 5/3, 3 edges>"
    with pytest.warns(UserWarning, match="read as a matrix"):
        assert repr(mp.min_cycle(-np.arange(1, 17).reshape(4, 4))).endswith("-16, 1 edge>")
    with pytest.raises(ValueError, match=r"edge \(1, 2, 1\) is not a finite"):
        mp.min_cycle([[0, 1, 4], [1, 2, NAN], [2, 0, 2]])
    assert repr(mp.min_cycle(((math.inf, 2, 5), (1, 9, 3), (4, 3, 7)))).endswith("3/2, 2 edges>")
    with pytest.raises(TypeError, match="from_matrix"):
        mp.Game.from_edges(STORED.todok(), mp.EVE)


def test_files_pass_between_us_and_numpy_pandas_and_scipy(tmp_path: Path) -> None:
    file = tmp_path / "matrix.mtx"
    for save in (
        lambda: np.savetxt(file, ARRAY, fmt="%g"),
        lambda: pd.DataFrame(ARRAY).to_csv(file),
        lambda: pd.DataFrame(ARRAY).to_csv(file, index=False),
        lambda: pd.DataFrame(ARRAY).to_csv(file, sep="\t", header=False, index=False),
    ):
        save()
        assert weights(mp.read(file, owner=mp.EVE)) == WEIGHTS
    game = mp.Game.from_matrix(ARRAY, mp.ADAM)
    game.save(file, "matrix")
    np.testing.assert_array_equal(pd.read_csv(file, index_col=0), ARRAY)
    with pytest.warns(mp.FileWarning, match="may round"):
        mp.Game.from_edges([(1, 1, 10**30)], mp.ADAM).save(file)
    assert scipy.io.mmread(file, spmatrix=False).toarray()[0, 0] == 1e30


def test_reading_takes_a_default_time_and_an_entry_that_is_no_edge() -> None:
    ring = "0 MAX 1:3:2; 1 MAX 0:5;"
    with pytest.warns(mp.FileWarning, match="default_time="):
        mp.read(io.StringIO(ring), ratio=True)
    assert mp.values(mp.read(io.StringIO(ring), default_time=0)).value[0] == 4
    for no_edge, count in ((0, 2), (math.inf, 4)):
        assert len(mp.read(io.StringIO("0 4\n6 0"), owner=0, no_edge=no_edge).edges) == count


def test_the_cycle_functions_take_frames_that_cannot_be_edges() -> None:
    with pytest.warns(UserWarning, match="not labelled alike"):
        assert repr(mp.min_cycle(pa.table({"a": [None, 1], "b": [3, None]}))).endswith(
            "2, 2 edges>"
        )
    from_csv = pd.read_csv(io.StringIO(",1,2\n1,,3\n2,1,\n"), index_col=0)
    assert mp.Game.from_matrix(from_csv, mp.EVE).nodes == (1, 2)


def test_no_edge_is_found_where_numpy_would_find_it() -> None:
    for kind, absent in (("float64", sys.maxsize), ("float32", 999_999_999)):
        assert mp.Game.from_matrix(np.full((2, 2), absent, kind), mp.EVE, absent).edges == ()


def test_the_zeros_that_fill_scipys_blocks_get_a_warning() -> None:
    with pytest.warns(UserWarning, match="zeros too"):
        mp.min_cycle(STORED.tobsr(blocksize=(3, 3)))
