"""Weights together with priorities or sets to visit, capacities, controllers and runs."""

import math
import pickle
import random
from collections.abc import Callable, Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

import pytest

import meanpayoff as mp

EDGES = [
    ("dock", "dock", 1),
    ("dock", "field", -3),
    ("field", "dock", -1),
    ("field", "dock", -4),
    ("dock", "shed", -2),
    ("shed", "dock", -2),
]
PLAIN = mp.Game.from_edges(EDGES, {"dock": mp.EVE, "field": mp.ADAM, "shed": mp.EVE})
ERRANDS = PLAIN.with_goal(visit={"field": ["field"], "shed": [("dock", "shed")]})
RANKED = PLAIN.with_goal({"dock": 1, "field": 1, "shed": 2})


def least(game: mp.Game) -> Fraction | float:
    return mp.credits(game, capacity="least").capacity


def test_each_goal_has_its_own_least_capacity() -> None:
    assert [least(game) for game in (PLAIN, RANKED, ERRANDS)] == [0, 4, 7]
    assert least(ERRANDS.with_weights(lambda weight: weight / 3)) == Fraction(7, 3)
    assert least(PLAIN.with_goal(visit=[[]])) == math.inf
    assert mp.credits(ERRANDS, capacity=6.5).credit["dock"] == math.inf
    assert mp.credits(ERRANDS, capacity=math.inf).credit == {"dock": 0, "field": 4, "shed": 2}


def test_a_set_may_be_nodes_edges_or_a_function_of_either() -> None:
    ways: list[Any] = [
        ["shed"],
        [("dock", "shed", 4)],
        lambda node: node == "shed",
        lambda source, target: (source, target) == ("shed", "dock"),
    ]
    assert [least(PLAIN.with_goal(visit=[way])) for way in ways] == [4] * 4
    assert ERRANDS.visit == {"field": {"field"}, "shed": {("dock", "shed", 4)}}
    assert ERRANDS.with_goal().kind == "mean-payoff"


def test_explore_takes_priorities_and_sets() -> None:
    def moves(at: int) -> Iterator[tuple[int, int]]:
        yield from [(0, 1), (1, -1)] if at == 0 else [((at + 1) % 5, -1)]

    ranked = mp.Game.explore(0, moves, mp.EVE, priority=lambda at: 1 + (at == 3))
    visiting = mp.Game.explore(0, moves, mp.EVE, visit={"far": lambda at: at == 3})
    assert [least(ranked), least(visiting)] == [5, 5]
    assert mp.values(ranked).value[0] == 1
    assert mp.solve(visiting, 1, strict=True).winner[0] is mp.ADAM


@pytest.mark.parametrize("ending", ["dot", "json", "graphml"])
def test_goals_survive_files_graphs_and_pickles(ending: str, tmp_path: Path) -> None:
    path = tmp_path / f"game.{ending}"
    asks: list[dict[str, Any]] = [{"parity": True}, {"visit": ["field", "shed"]}]
    for game, ask in zip((RANKED, ERRANDS), asks, strict=True):
        with pytest.warns(mp.FileWarning, match=next(iter(ask))):
            game.save(path)
        graph = game.to_networkx()
        copies = (
            mp.read(path, **ask),
            mp.Game.from_networkx(graph, **ask),
            pickle.loads(pickle.dumps(game)),
        )
        for copy in copies:
            assert (copy.kind, copy.priority, copy.visit) == (game.kind, game.priority, game.visit)


def test_a_controller_survives_any_opponent_and_does_its_job() -> None:
    dice, controller = random.Random(1), mp.credits(ERRANDS, capacity=7).controller()
    state, level, seen = controller.start("dock"), Fraction(0), []
    for _ in range(400):
        edge = state.edge or dice.choice(ERRANDS.out_edges(state.node))
        state, level = state.after(edge), min(Fraction(7), level + ERRANDS.weight[edge])
        assert level >= state.level >= 0
        seen.append(state.node)
    assert min(seen.count("field"), seen.count("shed")) > 20


def test_a_mean_costs_a_controller_no_more_than_the_tolerance() -> None:
    values = mp.values(RANKED)
    assert values.controller().mean["dock"] == Fraction(96, 100)
    assert values.controller(0.5).reachable_from("dock").mean.keys() == {"dock", "shed"}
    assert mp.values(PLAIN).controller(0).mean["dock"] == 1
    with pytest.raises(ValueError, match="tolerance"):
        values.controller(0)
    with pytest.raises(AttributeError, match="controller"):
        _ = values.move
    assert list(values.to_frame().columns) == ["owner", "winner", "value"]


def test_a_run_shows_how_eve_loses() -> None:
    run = mp.credits(ERRANDS, capacity=6).run("dock")
    assert (run.ending, run.starved, run.nodes[-1]) == ("starves", "field", "dock")
    run = mp.credits(PLAIN, capacity=3).run("field")
    assert (run.ending, run.levels, run.path) == (
        "flat",
        list(map(Fraction, [3, -1])),
        [("field", "dock", 3)],
    )
    assert mp.credits(PLAIN, capacity=3).move["dock"] == "dock"


@pytest.mark.parametrize("certificate", [False, True])
def test_answers_and_controllers_are_saved_and_judged(certificate: bool, tmp_path: Path) -> None:
    path, answer = tmp_path / "answer.json", mp.credits(ERRANDS, capacity="least")
    for saved in (answer, answer.controller()):
        saved.save(path, certificate=certificate)
        for again in (mp.read_answer(path, ERRANDS), pickle.loads(pickle.dumps(saved))):
            assert type(again) is type(saved)
            assert again.to_frame().equals(saved.to_frame())
        assert "<svg" in saved.to_svg()
        path.write_text(path.read_text().replace('"capacity":"7"', '"capacity":"6"'))
        with pytest.raises(ValueError, match=r"answer\.json"):
            mp.read_answer(path, ERRANDS)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: mp.credits(PLAIN, capacity=-1), "capacity is negative"),
        (lambda: mp.credits(PLAIN, capacity="most"), "least"),  # type: ignore[arg-type]
        (lambda: PLAIN.with_goal({"dock": 1}), "'field' has no priority"),
        (lambda: PLAIN.with_goal(visit=[["barn"]]), "'barn', which is no node"),
        (lambda: PLAIN.with_goal(visit=["shed"]), "must be a function, or a list"),
        (lambda: PLAIN.with_goal([1, 1, 1], [["shed"]]), "one or the other"),
        (lambda: RANKED.with_weights(time=[1] * 6), "times do not go with"),
        (lambda: mp.Game.from_networkx(PLAIN.to_networkx(), visit="barn"), "attribute 'barn'"),
        (lambda: mp.Game.from_networkx(PLAIN.to_networkx(), parity=True), "no priority"),
        (lambda: mp.min_cycle(RANKED), "a goal has no best cycle"),
        (lambda: mp.values(RANKED, bias=True), "biases"),
        (lambda: mp.credits(ERRANDS).controller().start("field", 3), "cannot start"),
        (lambda: mp.credits(ERRANDS).controller().start("field").after("dock"), "several edges"),
        (lambda: mp.credits(ERRANDS).controller().start("dock").after("field"), "no rule"),
    ],
)
def test_bad_input_names_its_cause(call: Callable[[], object], message: str) -> None:
    with pytest.raises((ValueError, TypeError), match=message):
        call()
