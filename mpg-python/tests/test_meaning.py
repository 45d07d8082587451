"""Containers mean here what they mean to their own libraries, or there is a warning."""

import bz2
import gzip
import json
import math
import random
import struct
from fractions import Fraction
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import scipy.sparse

import meanpayoff as mp

ROWS = [("sea", "dock", 7), ("sea", "sea", 2), ("dock", "sea", 30)]


def weights(game: mp.Game) -> list[Any]:
    return list(game.weight.values())


def test_a_series_goes_by_its_index_of_edges() -> None:
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(ROWS)
    for game in (mp.Game.from_networkx(graph, mp.EVE), mp.Game.from_edges(ROWS, mp.EVE)):
        series = pd.Series(game.weight)
        for ordered in (series, series.sort_index(), series.sort_values()):
            assert weights(game.with_weights(2 * ordered)) == [14, 4, 60]
            assert list(game.with_weights(time=ordered).time.values()) == [7, 2, 30]
        assert weights(game.with_weights(-series.iloc[2:])) == [7, 2, -30]
        by_ends = pd.Series({row[:2]: np.float32(row[2] / 10) for row in sorted(ROWS)})
        assert weights(game.with_weights(by_ends)) == [Fraction(7, 10), Fraction(1, 5), 3]
        with pytest.raises(ValueError, match="no edge"):
            game.with_weights(pd.Series({("sea", "sea"): 1, ("dock", "dock"): 1}))


def test_an_index_is_read_by_the_names_of_its_levels_or_not_in_silence() -> None:
    frame = pd.DataFrame(ROWS, columns=["source", "target", "weight"])
    game = mp.Game.from_frame(frame, owner=mp.EVE)
    swapped = frame.groupby(["target", "source"]).weight.sum()
    assert weights(game.with_weights(swapped)) == [7, 2, 30]
    for index in (["a", "b", "c"], pd.Index([1, 2, 3], name="source"), [(0, 1), (0, 2), (1, 0)]):
        with pytest.warns(UserWarning, match="by position"):
            game.with_weights(pd.Series([1, 2, 3], pd.Index(index)))


def test_a_series_is_not_paired_in_silence_with_edges_that_have_left_its_order() -> None:
    frame = pd.DataFrame([ROWS[0], ROWS[2], ROWS[1]], columns=["source", "target", "weight"])
    ordered = frame.sort_values("weight")
    game = mp.Game.from_frame(ordered, owner=mp.EVE)
    assert weights(game.with_weights(-ordered.weight)) == [-2, -7, -30]
    graph = nx.from_pandas_edgelist(frame, edge_attr=True, create_using=nx.DiGraph)
    for other in (game, mp.Game.from_networkx(graph, mp.EVE)):
        with pytest.warns(UserWarning, match="by position"):
            other.with_weights(frame.weight)
    game = mp.Game.from_frame(frame, owner=mp.EVE)
    assert weights(game.with_weights(-frame.weight)) == [-7, -30, -2]


def test_the_names_of_the_ends_are_the_frame_s_own() -> None:
    frame = pd.DataFrame(ROWS, columns=["u", "v", "weight"])
    game = mp.Game.from_frame(frame, "u", "v", owner=mp.EVE)
    assert weights(game.with_weights(frame.groupby(["v", "u"]).weight.sum())) == [7, 2, 30]
    with pytest.raises(TypeError, match="name of a column"):
        mp.Game.from_frame(frame, "u", "v", frame.weight, owner=mp.EVE)
    matrix = frame.pivot(index="v", columns="u", values="weight")
    with pytest.warns(UserWarning, match="rows are read as sources"):
        mp.Game.from_matrix(matrix.rename_axis(index="target", columns="source"), mp.EVE)


def test_ends_do_not_tell_parallel_edges_apart(ferry: mp.Game) -> None:
    by_ends = pd.Series(range(5), pd.MultiIndex.from_tuples([edge[:2] for edge in ferry.edges]))
    assert weights(ferry.with_weights(by_ends)) == [0, 1, 2, 3, 4]
    with pytest.raises(ValueError, match="apart"):
        ferry.with_weights(by_ends.sort_index())


def test_series_in_different_orders_are_not_paired_in_silence() -> None:
    frame = pd.DataFrame(ROWS)
    with pytest.warns(UserWarning, match="target and weight"):
        mp.Game.from_arrays(frame[0], frame[1], frame[2].sort_values(), owner=mp.EVE)


def test_a_float_is_the_decimal_that_is_printed_in_ties_too() -> None:
    rng = random.Random(5)
    ties = [rng.getrandbits(b) / 2 ** rng.randrange(1, 26) for b in range(1, 54) for _ in range(60)]
    anything = (struct.unpack("d", rng.randbytes(8))[0] for _ in range(300))
    powers = (2.0**power for power in range(-80, 80))
    doubles = [1 + 2**-17, -0.0, *ties, *powers, *filter(math.isfinite, anything)]
    singles = np.array(ties, np.float32)
    for floats in (doubles, np.array(doubles), [0, *doubles], singles, list(singles)):
        ends = [0] * len(floats)
        game = mp.Game.from_arrays(ends, ends, floats, owner=mp.EVE)
        assert weights(game) == [Fraction(str(number)) for number in floats]


def test_a_function_gets_the_numbers_of_a_frame_as_they_print() -> None:
    large = 2**60 + 1
    columns = {"source": [0, 1], "target": [1, 0]}
    frames = [
        pd.DataFrame({**columns, "x": pd.array([0.1, None], narrow), "n": whole})
        for narrow in ("float16", "float32", "Float32", "float[pyarrow]")
        for whole in (
            pd.array([large, None], "Int64"),
            pd.array([large, None], "int64[pyarrow]"),
            pd.Categorical.from_codes([0, -1], [large]),
        )
    ]
    arrow = pa.table({**columns, "x": pa.array([0.1, None], pa.float32()), "n": [large, None]})
    for frame in [*frames, arrow]:
        for name, expected in (("x", Fraction(1, 10)), ("n", large)):

            def given(row: Any, *, name: str = name) -> Any:
                return 0 if pd.isna(row[name]) else row[name]

            assert weights(mp.Game.from_frame(frame, weight=given, owner=mp.EVE)) == [expected, 0]


def test_so_does_a_function_of_entries() -> None:
    matrix = np.array([[0.1]], np.float32)
    tenth = mp.Game.from_matrix(matrix, mp.EVE, weight=lambda entry: entry)
    timed = mp.Game.from_arrays([0], [0], matrix[0], owner=mp.EVE, time=lambda weight: weight)
    coded = pa.array([0.1], pa.float32()).dictionary_encode()
    assert weights(mp.Game.from_arrays([0], [0], coded, owner=mp.EVE)) == [Fraction(1, 10)]
    masked = np.ma.masked_equal(np.array([[5, 0], [0, 1]], np.uint32), 0)
    assert weights(mp.Game.from_matrix(masked, mp.EVE, weight=lambda entry: -entry)) == [-5, -1]
    assert weights(tenth) == list(timed.time.values()) == [Fraction(1, 10)]


def test_a_square_that_could_be_either_gets_a_warning() -> None:
    with pytest.warns(UserWarning, match="square frame"):
        mp.min_cycle(pd.DataFrame([(4, 5, 1), (5, 6, 1), (6, 4, 1)]))
    assert mp.min_cycle(pd.DataFrame([(math.inf, 5, 1), (5, 6, 1), (6, 4, 1)])) is not None
    pairs = np.array([[0, 1], [1, 0]])
    with pytest.warns(UserWarning, match="square array"):
        mp.Game.from_edges(pairs, mp.EVE, priority=[1, 2])
    with pytest.warns(UserWarning, match="square array"):
        mp.Game.from_edges(pairs, mp.EVE, weight=lambda source, target: source - target)


def test_repeated_entries_of_a_sparse_array_get_a_warning() -> None:
    twice = scipy.sparse.coo_array(([3, 4], ([0, 0], [0, 0])))
    for matrix in (twice, scipy.sparse.csr_array(([3, 4], [0, 0], [0, 2]), shape=(1, 1))):
        with pytest.warns(UserWarning, match="adds them up"):
            assert weights(mp.Game.from_matrix(matrix, mp.EVE)) == [3, 4]
    twice.sum_duplicates()
    assert weights(mp.Game.from_matrix(twice, mp.EVE)) == [7]


def test_priorities_that_play_no_part_get_a_warning() -> None:
    graph = nx.DiGraph([(0, 0, {"weight": 1})])
    graph.add_node(0, owner="Eve", priority=3)
    frame = pd.DataFrame([{"source": 0, "target": 0, "weight": 1, **graph.nodes[0]}])
    for make, data in ((mp.Game.from_networkx, graph), (mp.Game.from_frame, frame)):
        with pytest.warns(UserWarning, match="priorities"):
            make(data)
        assert make(data, priority=None).kind == "mean-payoff"
        assert mp.min_cycle(data) is not None


def test_a_file_is_packed_as_its_name_says(ferry: mp.Game, tmp_path: Path) -> None:
    ferry.save(tmp_path / "game.json.gz")
    mp.solve(ferry).save(tmp_path / "answer.json.bz2")
    assert "nodes" in json.loads(gzip.decompress((tmp_path / "game.json.gz").read_bytes()))
    assert "vertices" in json.loads(bz2.decompress((tmp_path / "answer.json.bz2").read_bytes()))
    with pytest.raises(ValueError, match=r"\.xz"):
        ferry.save(tmp_path / "game.json.xz", "json")
