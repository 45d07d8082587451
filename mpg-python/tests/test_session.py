"""Sessions, against fresh solves."""

import pickle
import random
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from typing import Any

import networkx as nx
import pytest

import meanpayoff as mp


def pair(*times: int) -> mp.Session:
    edges = [("a", "b", -1, *times[:1]), ("b", "a", 1, *times[1:])]
    return mp.Session(mp.Game.from_edges(edges, owner="Eve"))


@pytest.mark.parametrize("seed", range(6))
def test_random_edits_agree_with_fresh_solves(seed: int) -> None:
    rng, level, strict = random.Random(seed), Fraction(seed % 3 - 1, 2), seed % 2 == 1
    owners: dict[Any, str] = {"start": "Eve"}
    weights: dict[Any, Any] = {("start", "start", 0): 0}
    session = mp.Session(mp.Game.from_edges([("start", "start", 0)], owners), level, strict=strict)
    told: dict[Any, mp.Player] = {}
    for step in range(200):
        source, target = rng.choices(list(owners), k=2)
        kind, weight = rng.randrange(10), rng.choice([-2, -1, 0, 1, 2, Fraction(1, 3), 2**70])
        if kind == 0:
            owners["node", step] = rng.choice(["Eve", "Adam"])
            session.add_node(("node", step), owners["node", step])
        elif kind == 1:
            owners[source] = rng.choice(["Eve", "Adam"])
            session.set_owner(source, owners[source])
        elif kind < 6 or not weights:
            weights[session.add_edge(source, target, weight)] = weight
        elif kind < 8:
            session.remove_edge(edge := rng.choice(list(weights)))
            del weights[edge]
        else:
            session.set_weight(edge := rng.choice(list(weights)), weight)
            weights[edge] = weight
        game = mp.Game.from_edges([(*edge[:2], weights[edge]) for edge in weights], owners)
        fresh = mp.solve(game, level, strict=strict).winner
        assert session.winner(source) == fresh[source]
        if rng.random() < 0.5:
            assert session.solve() == {n: won for n, won in fresh.items() if told.get(n) != won}
            told = fresh
    assert (session.game.weight, session.game.owner) == (weights, owners)
    solution = pickle.loads(pickle.dumps(session.solution()))
    assert solution.edge == {node: session.edge(node) for node in owners}
    assert solution.move == {node: session.move(node) for node in owners}
    assert session.values().value == mp.values(game).value
    assert session.credits().credit == mp.credits(game).credit


def test_a_bad_edit_names_its_cause_and_changes_nothing() -> None:
    session = pair(0, 1)
    session.add_edge("a", "b", -5, 2)
    before = session.game.weight, session.game.time, session.solve()
    edits: dict[str, Callable[[], object]] = {
        "has no node 'c'": lambda: session.add_edge("a", "c", 1),
        r"has no edge \('a', 'a'\)": lambda: session.remove_edge(("a", "a")),
        r"give a key, as in \('a', 'b', 0\)": lambda: session.set_weight(("a", "b"), 1),
        r"at the edge \('b', 'a'\): the weight is": lambda: session.set_weight(
            ("b", "a"), float("nan")
        ),
        "allow_zero_time=True": lambda: session.add_edge("b", "a", 1, 0),
        "cannot be negative": lambda: session.set_time(("b", "a"), -1),
        "is no player": lambda: session.add_node("c", "Bob"),
        "has the node 'a' already": lambda: session.add_node("a", "Eve"),
    }
    for cause, edit in edits.items():
        with pytest.raises(ValueError, match=cause):
            edit()
    assert session.solve() == {}
    session.set_weight(("b", "a"), session.weight(("b", "a")))
    assert (session.game.weight, session.game.time, session.solution().winner) == before


def test_it_goes_on_after_a_timeout() -> None:
    session = pair()
    for weight, winner in [(-2, mp.ADAM), (0, mp.EVE)]:
        session.set_weight(("a", "b"), weight)
        with pytest.raises(TimeoutError):
            session.solve(timeout=0)
        assert session.solve() == {"a": winner, "b": winner}


def test_changes_outlast_an_interrupted_solve() -> None:
    class Node:
        is_armed = False

        def __hash__(self) -> int:
            if self.is_armed:
                self.is_armed = False
                raise KeyboardInterrupt
            return 0

    node = Node()
    session = mp.Session(mp.Game.from_edges([(node, node, -1)], owner="Eve"))
    node.is_armed = True
    with pytest.raises(KeyboardInterrupt):
        session.solve()
    assert session.solve() == {node: mp.ADAM}


def test_threads_take_turns() -> None:
    ring = [(node, (node + 1) % 3000, 0) for node in range(3000)]
    session = mp.Session(mp.Game.from_edges(ring, owner="Eve"))

    def edit_and_ask(weight: int) -> bool:
        session.set_weight((0, 1), weight)
        solution = session.solution()
        return (solution.winner[0] == mp.EVE) == (solution.game.weight[0, 1, 0] >= 0)

    with ThreadPoolExecutor(3) as pool:
        assert all(pool.map(edit_and_ask, [-1, 0] * 10))


def test_edges_keep_the_form_of_their_graph() -> None:
    graph = nx.MultiDiGraph()
    graph.add_edge("a", "a", key=1, weight=-1)
    session = mp.Session(mp.Game.from_networkx(graph, mp.EVE))
    assert session.add_edge("a", "a", 0) == session.edge("a") == ("a", "a", 2)

    session = mp.Session(mp.Game.from_networkx(nx.DiGraph(graph), mp.EVE))
    with pytest.raises(ValueError, match="already; see set_weight"):
        session.add_edge("a", "a", 0)
    session.remove_edge(("a", "a"))
    assert session.add_edge("a", "a", 0) == session.edge("a") == ("a", "a")


def test_a_game_with_a_goal_is_refused() -> None:
    with pytest.raises(ValueError, match="takes only weights and times"):
        mp.Session(pair().game.with_goal(visit=[["a"]]))
