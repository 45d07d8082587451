"""Bad input raises an ordinary error that names the place."""

import math
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import meanpayoff as mp

edges, arrays = mp.Game.from_edges, mp.Game.from_arrays


def frame(*rows: tuple[Any, ...]) -> mp.Game:
    return mp.Game.from_frame(pd.DataFrame(rows, columns=["source", "target", "weight", "owner"]))


def loop(**attributes: Any) -> Any:
    return nx.MultiDiGraph([("a", "a", "k", attributes)])


def parity() -> mp.Game:
    return edges([(0, 0)], 0, priority=[2])


WRONG_VALUES: list[tuple[Callable[[], object], str]] = [
    (lambda: edges([("a", "b", math.nan)], 0), "weight of the edge ('a', 'b', 0) is not a finite"),
    (lambda: edges([("a", "b", Decimal("inf"))], 0), "('a', 'b', 0) is not a finite"),
    (lambda: edges([("a", "b", Decimal("1e999999"))], 0), "('a', 'b', 0) is past the limit"),
    (lambda: arrays([4, 5], [5, 4], np.array([1, np.inf]), owner=0), "(5, 4, 1) is not a finite"),
    (lambda: edges([("a", "b", 1, -1)], 0), "time of the edge ('a', 'b', 0) is negative"),
    (lambda: edges([("a", "a", 1, 0)], 0), "cycle ('a', 'a', 0) has the total time zero"),
    (lambda: edges([(0, 0, 1, 1), (0, 0, 1)], 0), "the one at 1 is (0, 0, 1)"),
    (lambda: edges([(0, 0)], 0), "the edge at 0 must be (source, target, weight"),
    (lambda: edges([("a", None, 1)], 0), "('a', None, 0) lacks a node"),
    (lambda: edges([("a", "b", 1)], {"a": 0}), "the node 'b' has no owner"),
    (lambda: edges([("a", "a", 1)], {"a": "Bob"}), "owner of the node 'a': 'Bob' is no player"),
    (lambda: edges([(0, 2, 1)], [0, 1]), "target of the edge (0, 2, 0) is no node"),
    (lambda: edges([(2**70, 0, 1)], [0]), f"source of the edge ({2**70}, 0, 0) is no node"),
    (lambda: edges(np.array([[-1, 0, 1]]), [0]), "source of the edge (-1, 0, 0) is no node"),
    (lambda: edges([(0, 0, 1)], np.array([0, 2])), "owner of the node 1: 2 is no player"),
    (lambda: edges([(0, 0)], 0, priority=[-1]), "priority of the node 0 must be"),
    (lambda: edges([(0, 1)], 0, priority=[1]), "the node 1 has no priority"),
    (lambda: arrays([0], [0], [1], owner=0, priority=[1]), "priorities, and no weights"),
    (lambda: arrays([0], [0], [1, 2], owner=0), "weight has 2 items, but source has 1"),
    (lambda: arrays([0], [0], np.ones((1, 1)), owner=0), "weight must have one dimension"),
    (lambda: frame((0, 0, 1, "Eve"), (0, 0, 1, "Adam")), "from the node 0 differ in its owner"),
    (lambda: frame((0, 7, 1, "Eve")), "the node 7 starts no row"),
    (lambda: frame((0, 0, 1, 0), (0, None, 1, 0)), "nan, 1) lacks a node"),
    (lambda: mp.Game.from_frame(pd.DataFrame({"x": []})), "no column 'weight' among ['x']"),
    (lambda: mp.Game.from_networkx(nx.path_graph(2)), "undirected"),
    (lambda: mp.min_cycle(nx.MultiGraph()), "undirected"),
    (lambda: mp.Game.from_networkx(loop(weight=1)), "the node 'a' has no attribute 'owner'"),
    (lambda: mp.min_cycle(loop()), "the edge ('a', 'a', 'k') has no attribute 'weight'"),
    (lambda: mp.min_cycle(loop(weight=1, t=-1), time="t"), "('a', 'a', 'k') is negative"),
    (lambda: mp.min_cycle([(0, 0, 1)], time="t"), "time= are for graphs"),
    (lambda: mp.solve(parity(), 1), "a parity game has no threshold"),
    (lambda: mp.values(parity()), "a parity game has no values"),
    (lambda: mp.solve(parity(), math.nan), "the threshold is not a finite"),
    (lambda: mp.solve(parity(), algorithm="fast"), "choose from auto, potential"),
    (lambda: mp.solve(parity(), algorithm="gkk", graph="tree"), "for product and lifting"),
    (lambda: mp.solve(edges([(0, 0, 1)], 0), graph="tree"), "for parity games only"),
    (lambda: mp.solve(parity(), timeout=-1), "timeout is"),
    (lambda: mp.solve(parity(), threads=0), "threads is"),
    (lambda: mp.solve(parity(), max_memory=-1), "max_memory is"),
    (lambda: mp.solve(parity()).to_svg(around=5), "no node 5"),
]

WRONG_TYPES: list[tuple[Callable[[], object], str]] = [
    (lambda: edges([("a", "b", "3")], 0), "weight of the edge ('a', 'b', 0) must be an int"),
    (lambda: edges([("a", "b", None)], 0), "not NoneType"),
    (lambda: edges([("a", "b", True)], 0), "not bool"),
    (lambda: edges([("a", "b", 1j)], 0), "not complex"),
    (lambda: arrays([0], [0], np.array([1], "m8[ns]"), owner=0), "(0, 0, 0) must be an int"),
    (lambda: arrays([0], [0], np.ma.array([1], mask=[True]), owner=0), "(0, 0, 0) must be an int"),
    (lambda: arrays([0], [0], owner=0), "needs weights"),
    (lambda: edges([("a", [], 1)], 0), "('a', [], 0) has a node that is not hashable"),
    (lambda: edges(["abc"], 0), "the edge at 0 must be a tuple"),
    (lambda: edges([("a", "a", 1)], ["Eve"]), "has the node 'a'"),
    (lambda: edges([(0, 1, 1)], [1, True]), "owner of the node 1: True is no player"),
    (lambda: edges([(0, 0)], 0, priority=[0.5]), "priority of the node 0 must be"),
    (lambda: edges(loop(), 0), "use Game.from_networkx"),
    (lambda: mp.Game.from_networkx([]), "expected a networkx graph, not list"),
    (lambda: mp.min_cycle("rover.mpg"), "for a file use read"),
    (lambda: mp.Game(loop()), "Game.from_networkx"),
    (lambda: mp.solve(loop()), "expected a Game, not MultiDiGraph"),
]


@pytest.mark.parametrize(("call", "message"), WRONG_VALUES)
def test_a_wrong_value_is_named(call: Callable[[], object], message: str) -> None:
    with pytest.raises(ValueError) as raised:  # noqa: PT011
        call()
    assert message in str(raised.value)


@pytest.mark.parametrize(("call", "message"), WRONG_TYPES)
def test_a_wrong_type_is_named(call: Callable[[], object], message: str) -> None:
    with pytest.raises(TypeError) as raised:
        call()
    assert message in str(raised.value)


def test_views_of_edges_are_read_only_if_they_hold_directed_weights() -> None:
    graph = nx.MultiDiGraph([(0, 1, {"weight": 5}), (1, 0, {"weight": 7})])
    for keyed in (graph.edges, graph.in_edges, graph.edges(keys=True, data="weight")):
        with pytest.raises(TypeError, match="keys where weights belong"):
            mp.min_cycle(keyed)
    with pytest.raises(ValueError, match="undirected"):
        mp.min_cycle(nx.Graph(graph).edges(data="weight"))
    cycle = mp.min_cycle(graph.edges(data="weight"))
    assert cycle is not None
    assert cycle.value == 6
