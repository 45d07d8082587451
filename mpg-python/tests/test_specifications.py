"""Specifications in HOA, their machines and their runs."""

import math
import pickle
from fractions import Fraction
from io import StringIO
from pathlib import Path

import pytest

import meanpayoff as mp


@pytest.fixture
def printer(root: Path) -> mp.Specification:
    game = mp.read(root / "examples/printer.ehoa", gain={"heat": -3, "job & !print": -0.5})
    assert isinstance(game, mp.Specification)
    return game


def test_answers_are_by_state_and_per_step(printer: mp.Specification) -> None:
    assert (printer.inputs, printer.outputs) == (("job",), ("heat", "print"))
    assert list(mp.values(printer).value.values()) == [Fraction(-7, 4)] * 3 + [-math.inf]
    assert mp.solve(printer).region("Eve") == set()
    assert mp.solve(printer.with_gain({})).region("Eve") == {0, 1, 2}
    solar = printer.with_gain({**printer.gain, "true": 2})
    assert mp.credits(solar, capacity="least").capacity == Fraction(3, 2)


def test_a_machine_reacts_and_is_checked(printer: mp.Specification, tmp_path: Path) -> None:
    machine = mp.values(printer).machine()
    outputs, state = machine.react(machine.initial, ["job"])
    assert outputs == {"heat"}
    assert machine.react(state, {"job": False}) == (frozenset(["print"]), machine.initial)
    machine.save(tmp_path / "machine.hoa.gz")
    again = mp.read_machine(tmp_path / "machine.hoa.gz", printer)
    assert mp.verify(printer, again).mean == Fraction(-7, 4)
    assert not mp.verify(printer, again, Fraction(-7, 4), strict=True)
    solar = printer.with_gain({"heat": -3, "true": 2})
    assert mp.verify(solar, again, capacity=math.inf) == mp.Verdict(None, Fraction(1), None, None)
    assert "job / heat" in machine.to_svg()


def test_a_failure_comes_with_its_signals(printer: mp.Specification) -> None:
    idle = (
        'HOA: v1 Start: 0 AP: 2 "heat" "print" Acceptance: 0 t --BODY-- State: 0 [!0&!1] 0 --END--'
    )
    trace = mp.verify(printer, mp.read_machine(StringIO(idle), printer)).trace
    assert trace is not None
    assert (trace.ending, trace.path[-1].inputs) == ("stuck", {"job": True})
    with pytest.raises(ValueError, match="Eve loses"):
        mp.solve(printer).machine()
    assert mp.solve(printer).trace().cycle[0].outputs.keys() == {"heat", "print"}


def test_all_can_be_saved_and_pickled(printer: mp.Specification, tmp_path: Path) -> None:
    values = mp.values(printer)
    values.save(tmp_path / "values.json")
    copy, machine = pickle.loads(pickle.dumps((values, values.machine())))
    saved = mp.read_answer(tmp_path / "values.json", copy.game)
    assert isinstance(saved, mp.Values)
    assert saved.value == copy.value == values.value
    assert mp.verify(copy.game, machine).mean == values.value[0]
    with pytest.raises(ValueError, match="other gains"):
        mp.read_answer(tmp_path / "values.json", printer.with_gain({}))


def test_misuse_names_the_way(printer: mp.Specification) -> None:
    values = mp.values(printer)
    with pytest.raises(ValueError, match="has job, heat, print"):
        printer.with_gain({"heta": 1})
    with pytest.raises(ValueError, match="the inputs are"):
        values.machine().react(0, ["heat"])
    with pytest.raises(ValueError, match="with_gain"):
        printer.with_weights(lambda weight: weight)
    with pytest.raises(TypeError, match=r"machine\(\)"):
        values.controller()
    with pytest.raises(TypeError, match="expected a Specification"):
        mp.values(mp.Game.from_edges([(0, 0, 1)], owner="Eve")).machine()
