"""Deciding on the fly, and explanations."""

import itertools
import math
import random
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import pytest

import meanpayoff as mp


def test_a_ring_is_found_among_endless_trees() -> None:
    def moves(state: tuple[int, int]) -> list[tuple[Any, int]]:
        place, branch = state
        if branch == 0:
            return [((place, 1), -1), (((place + 1) % 200, 0), 0)]
        return [((place, 2 * branch + turn), -1) for turn in (0, 1)]

    decision = mp.decide((0, 0), moves, "Eve")
    assert (decision.winner, decision.limit) == (mp.EVE, None)
    assert len(decision.game.nodes) < 20_000
    assert mp.solve(decision.game).winner[0, 0] == mp.EVE
    assert len(decision.explain().cycle) == 200


@pytest.mark.parametrize("seed", range(20))
def test_finite_models_have_the_winner_of_the_whole_game(seed: int) -> None:
    rng, strict = random.Random(seed), seed % 2 == 0
    times = [[rng.randint(1, 3)] if seed % 3 == 0 else [] for _ in range(60)]
    moves = [[(rng.randrange(60), rng.randint(-9, 9) / 10, *t) for _ in "ab"] for t in times]
    owner = {state: rng.choice(["Eve", "Adam"]) for state in range(60)}
    whole = mp.solve(mp.Game.explore(0, moves.__getitem__, owner), 0.1, strict=strict)
    assert mp.decide(0, moves.__getitem__, owner, 0.1, strict=strict).winner == whole.winner[0]


def test_a_limit_leaves_the_explored_game() -> None:
    decision = mp.decide(0, lambda n: [(n + 1, 1), (n + 2, 1)], "Adam", max_states=50)
    assert (decision.winner, decision.solution, decision.limit) == (None, None, "max_states")
    game = decision.game
    assert 48 <= len(game.nodes) <= 50
    assert [node for node in game.nodes if not game.out_edges(node)] == decision.unexplored
    with pytest.raises(ValueError, match="raise max_states="):
        decision.explain()

    endless = mp.decide(0, lambda _: itertools.repeat((0, 1)), "Eve", timeout=0.01)
    assert (endless.limit, endless.game.nodes, endless.unexplored) == ("timeout", (0,), [0])


def test_errors_of_the_model_pass_through_and_name_the_state() -> None:
    def moves(state: int) -> Iterator[tuple[int, int]]:
        if state == 3:
            raise TimeoutError("the simulator is down")
        yield state + 1, 0

    with pytest.raises(TimeoutError, match="simulator") as caught:
        mp.decide(0, moves, "Eve", timeout=60)
    assert caught.value.__notes__ == ["This was in the moves of the state 3."]
    faults = {
        r"the cycle \('x', 'x'\) has the total time zero": ("x", 1, 0),
        r"the time of the edge \('x', 'y'\) is negative": ("y", 1, -1),
        r"the weight of the edge \('x', 'y'\) is": ("y", math.nan),
        "the node 'y' has no owner": ("y", 1),
    }
    for cause, move in faults.items():
        with pytest.raises(ValueError, match=cause):
            mp.decide("x", {"x": [move], "y": []}.__getitem__, {"x": "Eve"})


def test_a_losing_start_has_a_play_and_a_deficit() -> None:
    edges = [("a", "a", -1), ("a", "b", -4), ("b", "a", 9), ("b", "a", 3), ("c", "a", 0)]
    game = mp.Game.from_edges(edges, owner={"a": "Eve", "b": "Adam", "c": "Eve"})
    cycle = [("a", "b", 1), ("b", "a", 3)]
    for answer in (mp.solve(game), mp.values(game), mp.credits(game)):
        why = answer.explain("c")
        assert answer.play("c") == (why.path, why.cycle) == ([("c", "a", 4)], cycle)
        assert (why.winner, why.mean, why.deficit) == (mp.ADAM, Fraction(-1, 2), Fraction(1))
    assert mp.solve(game).explain("a").support == [("a", "a", 0), *cycle]


def test_parity_games_are_explained_and_goals_are_run() -> None:
    game = mp.Game.from_edges([("a", "a")], owner="Eve", priority={"a": 3})
    assert mp.solve(game).play("a") == ([], [("a", "a", 0)])
    assert "The highest priority on the cycle is 3." in str(mp.solve(game).explain("a"))
    with pytest.raises(TypeError, match=r"see run\(\)"):
        mp.credits(mp.Game.from_edges([("a", "a", 1)], "Eve"), capacity=3).explain("a")
