"""Each way in gives the game that was meant."""

import io
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import meanpayoff as mp


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        (0.1, Fraction(1, 10)),
        (1e22, 10**22),
        (5e-324, Fraction(5, 10**324)),
        (Decimal("-2.50"), Fraction(-5, 2)),
        (Decimal("1E+30"), 10**30),
        (Fraction(-1, 3**50), Fraction(-1, 3**50)),
        (np.int8(-7), -7),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (np.float16(0.1), Fraction(1, 10)),
        (np.float32(0.1), Fraction(1, 10)),
        (np.float64(0.1), Fraction(1, 10)),
    ],
)
def test_a_number_means_the_same_in_a_list_and_in_an_array(given: Any, meant: Fraction) -> None:
    for weights in ([given], np.array([given])):
        assert mp.Game.from_arrays([0], [0], weights, owner=mp.EVE).weight == {(0, 0, 0): meant}


def test_integers_of_any_size_come_back_whole() -> None:
    powers = [2**bits + step for bits in (63, 64, 127, 128, 136, 257, 1000) for step in (-1, 0, 1)]
    weights = [sign * size for size in [*powers, 7**20_000] for sign in (1, -1)]
    game = mp.Game.from_edges([(0, 0, weight) for weight in weights], mp.EVE)
    assert list(game.weight.values()) == weights
    assert mp.values(game).value[0] == 7**20_000


def test_floats_add_up_as_they_print() -> None:
    game = mp.Game.from_edges([(0, 1, 0.1), (1, 2, 0.7), (2, 0, -0.8)], mp.EVE)
    assert mp.values(game).value[0] == 0


@pytest.mark.parametrize(
    "word", ["Eve", "MAX", "even", "0", "0.0", "ADAM", "min", "Odd", "1", "1.0", " eve "]
)
def test_owners_are_spelt_as_in_files(word: str) -> None:
    file = io.StringIO(f"source,target,weight,owner\n0,0,1,{word}\n")
    assert mp.Game.from_edges([(0, 0, 1)], [word]).owner == mp.read(file).owner


def test_nodes_keep_their_labels() -> None:
    labels = [1, "1", (2, "x"), frozenset({3}), object(), "", 2.5]
    graph = nx.DiGraph()
    nx.add_cycle(graph, labels, weight=1)
    from_list = mp.Game.from_edges(graph.edges(data="weight"), mp.EVE)
    for game in (mp.Game.from_networkx(graph, mp.EVE), from_list):
        assert mp.solve(game).move == dict(zip(labels, [*labels[1:], labels[0]], strict=True))


def test_a_move_in_a_multigraph_has_its_key() -> None:
    graph = nx.MultiDiGraph()
    graph.add_node("x", player="min")
    graph.add_edges_from([("x", "x", "fast", {"gain": 2}), ("x", "x", "slow", {"gain": -2})])
    answer = mp.solve(mp.Game.from_networkx(graph, "player", "gain"))
    assert answer.edge == {"x": ("x", "x", "slow")}


@pytest.mark.parametrize("spread", [1, -1, 10**15])
def test_arrays_lists_and_frames_give_one_game(spread: int) -> None:
    random = np.random.default_rng(3)
    source = random.permutation(np.arange(20).repeat(3)) * spread
    target, weight = random.permutation(source), random.integers(-9, 9, 60)
    owner = {node * spread: node % 2 for node in range(20)}
    rows = list(zip(source.tolist(), target.tolist(), weight.tolist(), strict=True))
    frame = pd.DataFrame(rows, columns=["source", "target", "weight"])
    frame["owner"] = frame["source"].map(owner)
    for game in [
        mp.Game.from_arrays(source, target, weight.astype(">f8"), owner=owner),
        mp.Game.from_edges(rows, pd.Series(owner)),
        mp.Game.from_edges(np.array(rows, dtype=float), owner),
        mp.Game.from_frame(frame.set_index(frame.index[::-1])),
    ]:
        assert game.weight == {(s, t, key): w for key, (s, t, w) in enumerate(rows)}
        assert game.owner == {node: mp.Player(code) for node, code in owner.items()}  # type: ignore[arg-type]


@pytest.mark.parametrize("owner", [mp.ADAM, "Adam"])
def test_one_player_may_own_a_whole_graph(owner: str) -> None:
    graph = nx.DiGraph([(0, 0, {"weight": 1})])
    assert mp.Game.from_networkx(graph, owner).owner == {0: mp.ADAM}


def test_owners_may_add_nodes_without_edges() -> None:
    assert mp.Game.from_edges([(0, 0, 1)], {0: "Eve", "x": "Adam"}).nodes == (0, "x")
    assert mp.Game.from_edges([(0, 0, 1)], ["Eve", "Adam"]).nodes == range(2)


def test_dates_in_a_frame_stay_dates() -> None:
    days = pd.to_datetime(["2020-01-01", "2020-01-02"])
    frame = pd.DataFrame({"source": days, "target": days[::-1], "weight": [1, 2]})
    assert mp.Game.from_frame(frame, owner=mp.EVE).nodes == tuple(days)


def test_priorities_make_a_parity_game() -> None:
    edges, priority = [("a", "b"), ("b", "a")], {"a": 2**64 - 1, "b": 2}
    graph = nx.DiGraph(edges)
    nx.set_node_attributes(graph, priority, "rank")
    frame = pd.DataFrame(edges, columns=["source", "target"]).assign(rank=priority.values())
    for game in [
        mp.Game.from_edges(edges, mp.EVE, priority=priority),
        mp.Game.from_networkx(graph, mp.EVE, priority="rank"),
        mp.Game.from_frame(frame, owner=mp.EVE, priority="rank"),
    ]:
        assert (game.kind, game.priority) == ("parity", priority)
        assert mp.solve(game).region(mp.ADAM) == {"a", "b"}


def test_the_empty_game_has_empty_answers() -> None:
    for game in [
        mp.Game.from_edges([], mp.EVE),
        mp.Game.from_networkx(nx.DiGraph()),
        mp.Game.from_arrays(np.array([]), np.array([]), np.array([]), owner=np.array([])),
    ]:
        assert mp.solve(game).winner == mp.values(game).value == mp.credits(game).credit == {}
        assert mp.min_cycle(game) is None


def test_solving_imports_no_other_package() -> None:
    program = """
import sys, meanpayoff as mp
mp.values(mp.Game.from_edges([(0, 0, 0.5)], "Eve")).value
assert not {"networkx", "numpy", "pandas"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", program], check=True)
