"""No container is taken for what it is not."""

import copy
import errno
import io
import itertools
import math
import pickle
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

import networkx as nx
import pandas as pd
import pyarrow as pa
import pytest

import meanpayoff as mp
from meanpayoff import universal

EDGES = [(1, 0, 3), (1, 1, -1), (0, 1, 2)]
FRAME = pd.DataFrame(EDGES, columns=["source", "target", "weight"]).assign(
    who=["min", "min", "max"]
)
GAPPED = pa.table(
    {"source": [0, 1], "target": pa.array([1, None]).dictionary_encode(), "weight": [1, 2]}
)
OWNER = {0: mp.EVE, 1: mp.ADAM}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: mp.min_cycle({(0, 0, 1): 9}), "only its keys"),
        (lambda: mp.min_cycle(FRAME.iloc[:, :3].itertuples()), "frame's index"),
        (lambda: mp.min_cycle(FRAME.iloc[:, [1, 0, 2]].itertuples(False)), "in that order"),
        (lambda: mp.min_cycle(mp.Game.from_edges(EDGES, 0).edges), "keys where weights belong"),
        (lambda: mp.min_cycle(GAPPED), "lacks a node"),
        (lambda: universal.bounds(2, {1: 5}), "give its values"),
        (lambda: universal.counterexample({0: 5}, 2, [1]), "give its values"),
        (lambda: mp.Game.from_edges(EDGES, FRAME["who"]), "an item for each edge"),
        (lambda: mp.Game.from_frame(FRAME, owner=[1, 1, 0]), "an item for each edge"),
        (lambda: mp.Game.from_edges(EDGES, FRAME), "not a whole frame"),
        (lambda: mp.Game.from_edges(EDGES, pd.Series([0, 1, 1, 1], [0, 1, 0, 1])), "has both"),
    ],
)
def test_a_container_that_would_mislead_is_refused(
    call: Callable[[], object], message: str
) -> None:
    with pytest.raises((ValueError, TypeError), match=message):
        call()


def test_a_frames_own_column_speaks_of_each_source() -> None:
    for frame in (FRAME, FRAME[1:].reset_index(drop=True)):
        assert mp.Game.from_frame(frame, owner=frame["who"]).owner == OWNER
    assert mp.Game.from_frame(pa.Table.from_pandas(FRAME), owner="who").owner == OWNER


def test_what_fits_both_the_rows_and_the_nodes_goes_by_node_under_a_warning() -> None:
    frame = FRAME[1:].reset_index(drop=True)
    ends = frame["source"], frame["target"], frame["weight"]
    with pytest.warns(UserWarning, match="an item for each edge"):
        assert mp.Game.from_frame(frame, owner=["min", "max"]).owner[0] == mp.ADAM
    with pytest.warns(UserWarning, match="an item for each edge"):
        assert mp.Game.from_arrays(*ends, owner=frame["who"]).owner[0] == mp.ADAM


def test_containers_that_do_hold_edges_or_nodes_are_still_read() -> None:
    indexed = FRAME.iloc[:, :3].set_index("source")
    for edges in (dict.fromkeys(EDGES), Counter(EDGES), indexed.itertuples()):
        assert mp.Game.from_edges(edges, OWNER).weight[1, 1, 1] == -1
    named = [("b", "a", 1), ("a", "b", 1), ("a", "a", 1)]
    assert len(mp.Game.from_edges(named, pd.Series({"a": 0, "b": 1, "c": 1})).nodes) == 3


def test_a_list_that_may_be_either_goes_by_node_under_a_warning() -> None:
    with pytest.warns(UserWarning, match="an item for each edge"):
        assert mp.Game.from_edges(EDGES, [1, 1, 0]).owner[0] == mp.ADAM


def test_a_series_may_repeat_what_it_says_of_a_node() -> None:
    game = mp.Game.from_edges(EDGES, pd.Series(["Eve", 1, "min", "Adam"], [0, 1, 7, 7]))
    assert game.nodes == (1, 0, 7)


def test_a_word_for_a_player_names_a_column_only_if_there_is_one() -> None:
    assert set(mp.Game.from_frame(FRAME, owner="max").owner.values()) == {mp.EVE}
    assert mp.Game.from_frame(FRAME.rename(columns={"who": "max"}), owner="max").owner == OWNER
    assert mp.Game.from_networkx(nx.DiGraph([(0, 0, {"weight": 1})]), "adam").owner == {0: mp.ADAM}


@pytest.mark.parametrize("name", ["owner", "weight", "time", "priority", "name"])
def test_a_games_dictionaries_cannot_be_changed_but_their_copies_can(name: str) -> None:
    game = mp.Game.from_edges(EDGES, OWNER)
    own: Any = getattr(game, name)
    for method in ("__setitem__", "__delitem__", "__ior__", "clear", "pop", "setdefault", "update"):
        with pytest.raises(TypeError, match="never changes"):
            getattr(own, method)(0)
    with pytest.raises(AttributeError, match="never changes"):
        setattr(game, name, {})
    for other in (own.copy(), copy.deepcopy(own), pickle.loads(pickle.dumps(own)), own | {}):
        assert (type(other), other) == (dict, own)


def test_a_timeout_ends_input_that_never_does() -> None:
    with pytest.raises(TimeoutError):
        mp.max_cycle(itertools.repeat((0, 0, 1)), timeout=0.01)
    with pytest.raises(TimeoutError):
        universal.Graph(2, itertools.count(), timeout=0.01)
    assert mp.Game.from_edges(EDGES, OWNER).owner == OWNER


def test_networkx_writes_floats() -> None:
    game = mp.Game.from_edges([((0, 0), (0, 0), 0.1, 3), ((0, 0), "x", -(10**400), 1)], mp.EVE)
    file = io.BytesIO()
    nx.write_graphml(mp.values(game).to_networkx(floats=True), file)
    graph = nx.parse_graphml(file.getvalue())
    assert [weight for *_, weight in graph.edges(data="weight")] == [0.1, -math.inf]
    assert dict(graph.nodes(data="value")) == {"(0, 0)": 1 / 30, "x": -math.inf}


def test_networkx_reads_an_edge_list_or_a_warning_says_that_it_will_not(tmp_path: Path) -> None:
    file = tmp_path / "game.edges"
    mp.Game.from_edges([("db:1", "a/b", 2), ("a/b", "db:1", 0.5)], mp.ADAM).save(file)
    graph = nx.read_weighted_edgelist(file, create_using=nx.DiGraph)
    assert list(graph.edges(data="weight")) == [("db:1", "a/b", 2), ("a/b", "db:1", 0.5)]
    for edge in (("a", "dead end", 1), ("a", "b", 1), ("=a", "=a", 1)):
        with pytest.warns(mp.FileWarning, match="networkx"):
            mp.Game.from_edges([edge], mp.ADAM).save(file)


@pytest.mark.filterwarnings("ignore::meanpayoff.FileWarning")
@pytest.mark.parametrize("ending", ["mpg", "csv", "d", "mtx", "matrix", "json"])
@pytest.mark.parametrize("labels", [("b", "a"), (1, 0), (2, 1)])
def test_an_answer_fits_the_saved_game_even_after_pandas(
    tmp_path: Path, ending: str, labels: tuple[Any, Any]
) -> None:
    one, other = labels
    game = mp.Game.from_edges([(one, other, 4), (other, one, -1), (one, one, 2)], mp.ADAM)
    game.save(tmp_path / f"game.{ending}")
    saved, file = mp.read(tmp_path / f"game.{ending}"), tmp_path / "answer.csv"
    for answer in (
        mp.solve(game, 1.5, strict=True),
        mp.values(game),
        mp.min_cycle(game, critical=True),
    ):
        assert answer is not None
        answer.save(file)
        pd.read_csv(file).to_csv(file)
        assert repr(mp.read_answer(file, saved)) == repr(answer)


def test_errors_are_as_python_gives_them(tmp_path: Path) -> None:
    for path, number in ((tmp_path / "none", errno.ENOENT), (tmp_path, errno.EISDIR)):
        with pytest.raises(OSError, match="Errno") as raised:
            mp.read(path)
        assert (raised.value.errno, raised.value.filename) == (number, str(path))
    with pytest.raises(ValueError, match="label 'caf"):
        mp.Game.from_edges([("caf\udce9", 0, 1)], mp.EVE).save(tmp_path / "game.json")
    assert mp.values(mp.Game.from_edges(EDGES, OWNER), max_memory=1e9).value[0] == -1
