"""The answers are right, and speak of the caller's nodes and edges."""

import itertools
import math
import random
from fractions import Fraction
from typing import Any

import networkx as nx
import pytest

import meanpayoff as mp
from meanpayoff import _native

ALGORITHMS = [name for name, _ in _native.algorithms()]


def random_graph(seed: int) -> Any:
    dice, graph = random.Random(seed), nx.DiGraph()
    for node in "abcde":
        graph.add_node(node, owner=dice.choice(["Eve", "Adam"]), priority=dice.randrange(5))
    for node in "abcde":
        for target in dice.sample("abcde", 2):
            weight = Fraction(dice.randint(-6, 6), 2)
            graph.add_edge(node, target, weight=weight, time=dice.randint(1, 3))
    return graph


def payoff(graph: Any, cycle: list[str], time: str | None) -> Fraction:
    edges = [graph.edges[ends] for ends in itertools.pairwise([*cycle, cycle[0]])]
    return Fraction(sum(edge["weight"] for edge in edges), sum(e.get(time, 1) for e in edges))


def value_by_enumeration(graph: Any, start: str, time: str | None) -> Fraction:
    def strategies(owner: str) -> list[dict[str, str]]:
        nodes = [node for node in graph if graph.nodes[node]["owner"] == owner]
        choices = itertools.product(*(graph[node] for node in nodes))
        return [dict(zip(nodes, moves, strict=True)) for moves in choices]

    def play(moves: dict[str, str]) -> Fraction:
        path = [start]
        while moves[path[-1]] not in path:
            path.append(moves[path[-1]])
        return payoff(graph, path[path.index(moves[path[-1]]) :], time)

    return max(min(play(eve | adam) for adam in strategies("Adam")) for eve in strategies("Eve"))


@pytest.mark.parametrize("time", [None, "time"])
@pytest.mark.parametrize("seed", range(10))
def test_values_and_winners_agree_with_enumeration(seed: int, time: str | None) -> None:
    graph = random_graph(seed)
    game = mp.Game.from_networkx(graph, time=time, priority=None)
    value = {node: value_by_enumeration(graph, node, time) for node in graph}
    assert mp.values(game).value == value
    level = value["a"]
    for algorithm in ALGORITHMS:
        weak = mp.solve(game, level, algorithm=algorithm)
        strict = mp.solve(game, level, strict=True, algorithm=algorithm)
        assert weak.region(mp.EVE) == {node for node in graph if value[node] >= level}
        assert strict.region(mp.EVE) == {node for node in graph if value[node] > level}
        assert (strict.threshold, strict.strict, weak.strict) == (level, True, False)


@pytest.mark.parametrize("time", [None, "time"])
@pytest.mark.parametrize("seed", range(10))
def test_best_cycles_agree_with_enumeration(seed: int, time: str | None) -> None:
    graph = random_graph(seed)
    cycles = [(payoff(graph, cycle, time), cycle) for cycle in nx.simple_cycles(graph)]
    for find, best in [(mp.min_cycle, min(cycles)[0]), (mp.max_cycle, max(cycles)[0])]:
        found = find(graph, time=time, critical=True)
        assert found is not None
        assert found.value == payoff(graph, found.nodes, time) == best
        tight = [itertools.pairwise([*c, c[0]]) for value, c in cycles if value == best]
        assert set(found.critical or ()) == set(itertools.chain(*tight)) >= set(found.edges)


@pytest.mark.parametrize("seed", range(5))
def test_all_algorithms_and_graphs_agree_on_parity_games(seed: int) -> None:
    game = mp.Game.from_networkx(random_graph(seed), priority="priority")
    winner = mp.solve(game).winner
    for algorithm in ALGORITHMS:
        assert mp.solve(game, algorithm=algorithm).winner == winner
    for graph in ["smallest", "interval", "digit-set", "weight-sum", "tree"]:
        assert mp.solve(game, graph=graph).winner == winner


def test_only_winners_have_moves(ferry: mp.Game) -> None:
    answer = mp.solve(ferry)
    assert answer.winner == {"dock": mp.EVE, "sea": mp.EVE, "reef": mp.ADAM}
    assert answer.move == {"dock": "sea", "sea": None, "reef": None}
    assert mp.values(ferry).edge["sea"] == ("sea", "dock", 2)


def test_credits_are_the_least_energy(ferry: mp.Game) -> None:
    assert mp.credits(ferry).credit == {"dock": 2, "sea": 0, "reef": math.inf}


def test_dead_ends_have_infinite_values() -> None:
    answer = mp.values(mp.Game.from_edges([], [mp.EVE, mp.ADAM]))
    assert answer.value == {0: -math.inf, 1: math.inf}
    assert answer.winner == {0: mp.ADAM, 1: mp.EVE}


def test_the_help_lists_every_algorithm_and_graph() -> None:
    assert {"auto", "gkk", "lifting"} <= set(ALGORITHMS)
    for name, summary in _native.algorithms() + _native.graphs():
        assert f"{name}: {summary}" in str(mp.solve.__doc__)
