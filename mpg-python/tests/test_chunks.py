"""Inputs that are longer than the chunks in which they are converted."""

import random
from collections.abc import Callable, Hashable, Iterator
from fractions import Fraction
from typing import Any

import networkx as nx
import pytest

import meanpayoff as mp

NODES = 5000
LABELS: list[Callable[[int], Hashable]] = [int, lambda n: -(n**5), str, lambda n: (n, "x")]


def rows(label: Callable[[int], Hashable] = int) -> list[tuple[Any, Any, Any]]:
    """Two edges for each node, of which some are parallel."""
    dice = random.Random(1)
    sources = dice.sample(range(NODES), NODES) * 2
    return [(label(s), label(dice.randrange(9)), dice.randrange(-99, 99)) for s in sources]


def listed(game: mp.Game) -> list[tuple[Any, ...]]:
    return [(*edge[:2], game.weight[edge]) for edge in game.edges]


@pytest.mark.parametrize("label", LABELS)
def test_tuples_keep_their_order(label: Callable[[int], Hashable]) -> None:
    assert listed(mp.Game.from_edges(rows(label), mp.EVE)) == rows(label)


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("label", LABELS)
def test_graphs_keep_their_order(label: Callable[[int], Hashable], kind: Any) -> None:
    graph = kind()
    graph.add_weighted_edges_from(rows(label))
    game = mp.Game.from_networkx(graph, mp.EVE)
    assert list(game.nodes) == list(graph)
    assert list(game.edges) == list(graph.edges)
    assert listed(game) == list(graph.edges(data="weight"))


def test_an_iterator_may_fill_the_same_row_again() -> None:
    def refilled() -> Iterator[list[Any]]:
        row: list[Any] = []
        for row[:] in rows():
            yield row

    assert listed(mp.Game.from_edges(refilled(), mp.EVE)) == rows()


@pytest.mark.parametrize(
    ("last", "exact"), [(0.1, Fraction(1, 10)), (2**63, 2**63), (Fraction(1, 4), 0.25)]
)
def test_the_last_weight_may_be_of_another_kind(last: Any, exact: Any) -> None:
    game = mp.Game.from_edges([*rows(), (0, 0, last)], mp.EVE)
    assert listed(game) == [*rows(), (0, 0, exact)]


@pytest.mark.parametrize(
    ("last", "message"),
    [
        ((0, 0), "the edge at 10000 must be"),
        ((0, 0, 1, 1), "the one at 10000"),
        ((0, None, 1), r"\(0, None, 10000\) lacks a node"),
        ((0, [], 1), r"\(0, \[\], 10000\) has a node that is not hashable"),
    ],
)
def test_a_late_fault_is_named(last: tuple[Any, ...], message: str) -> None:
    with pytest.raises((TypeError, ValueError), match=message):
        mp.Game.from_edges([*rows(), last], mp.EVE)


def test_a_late_edge_without_a_weight_is_named() -> None:
    graph: nx.MultiDiGraph[int] = nx.MultiDiGraph()
    graph.add_weighted_edges_from(rows())
    graph.add_edge(NODES, 0)
    with pytest.raises(ValueError, match=r"\(5000, 0, 0\) has no attribute 'weight'"):
        mp.Game.from_networkx(graph, mp.EVE)
