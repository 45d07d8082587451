"""Files, pickles, pictures and the way back to networkx."""

import gzip
import io
import pickle
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import networkx as nx
import pytest

import meanpayoff as mp

QUESTIONS = [mp.solve, mp.values, mp.credits, mp.min_cycle, mp.max_cycle]


def contents(graph: Any) -> object:
    return type(graph), graph.graph, dict(graph.nodes), {node: graph.adj[node] for node in graph}


@pytest.mark.parametrize("ending", ["json", "dot", "csv", "graphml"])
def test_a_saved_game_reads_back(ferry: mp.Game, tmp_path: Path, ending: str) -> None:
    ferry.save(tmp_path / f"ferry.{ending}")
    again = mp.read(tmp_path / f"ferry.{ending}")
    assert (again.owner, mp.values(again).value) == (ferry.owner, mp.values(ferry).value)


def test_a_packed_file_keeps_ids_names_and_the_start() -> None:
    game = mp.read(io.BytesIO(gzip.compress(b'arena; start 9; 4 MAX 9:1/3 "x"; 9 MIN 4:1;')))
    assert (game.nodes, game.name, game.initial) == ((4, 9), {4: "x"}, 9)
    assert game.weight == {(4, 9, 0): Fraction(1, 3), (9, 4, 1): 1}


def test_ids_stay_text_unless_all_are_plain_integers() -> None:
    assert mp.read(io.StringIO("7 07 1\n07 7 1\n"), owner=mp.EVE).nodes == ("7", "07")


def test_the_reader_takes_its_settings() -> None:
    text = "from,to,toll,hours\na,a,3,2\na,b,1,1\n"
    with pytest.warns(mp.FileWarning, match="where Eve loses"):
        game = mp.read(
            io.StringIO(text), "csv", owner=1, weight="toll", time="hours", dead_ends="eve-loses"
        )
    assert (game.owner, game.time["a", "a", 0]) == ({"a": mp.ADAM, "b": mp.EVE}, 2)
    assert mp.read(io.StringIO("0 MAX 0:3:2;"), ratio=True).kind == "ratio"


def test_notes_are_warnings_in_the_words_of_python(ferry: mp.Game, tmp_path: Path) -> None:
    with pytest.warns(mp.FileWarning, match='no owners.*owner="Eve"') as warned:
        mp.read(io.StringIO("a a 1"))
    assert warned[0].filename == __file__
    with pytest.warns(mp.FileWarning, match="ids"):
        ferry.save(tmp_path / "ferry.mpg")


def test_files_fail_in_the_usual_ways(ferry: mp.Game, tmp_path: Path) -> None:
    with pytest.raises(FileNotFoundError, match=r"absent\.mpg"):
        mp.read(tmp_path / "absent.mpg")
    with pytest.raises(ValueError, match="<file>:2:"):
        mp.read(io.StringIO("arena 0;\n0 MAX 0:x;"))
    with pytest.raises(ValueError, match="<file>"):
        mp.read(io.BytesIO(gzip.compress(b"0 MAX 0:1;")[:-9]))
    with pytest.raises(ValueError, match="tells no format"):
        ferry.save(tmp_path / "ferry.xyz")
    with pytest.raises(ValueError, match="cannot hold"):
        ferry.save(tmp_path / "ferry.dimacs")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("ask", QUESTIONS)
def test_answers_survive_saving_and_pickling(
    ferry: mp.Game, tmp_path: Path, ask: Callable[[mp.Game], Any]
) -> None:
    answer = ask(ferry)
    answer.save(tmp_path / "answer.json", certificate=True)
    read = mp.read_answer(tmp_path / "answer.json", ferry)
    for again in (read, pickle.loads(pickle.dumps(answer))):
        assert again is not None
        assert repr(again) == repr(answer)
        assert contents(again.to_networkx()) == contents(answer.to_networkx())


def test_a_wrong_saved_answer_is_refused() -> None:
    game = mp.Game.from_edges([(0, 0, -1)], mp.EVE)
    with pytest.raises(ValueError, match="cycle 0 -> 0"):
        mp.read_answer(io.StringIO("paritysol 0;\n0 0 0;"), game)


@pytest.mark.parametrize(
    "text",
    ['arena; start 9; 4 MAX 9:1/3:2 "x"; 9 MIN 4:1:1/2,4:0:1;', "parity 1; 0 3 0 1; 1 4 1 0;"],
)
def test_pickles_and_networkx_keep_the_whole_game(text: str) -> None:
    game = mp.read(io.StringIO(text), ratio=text.startswith("arena"))
    graph = game.to_networkx()
    time, priority = "time" if game.time else None, "priority" if game.priority else None
    for again in [
        pickle.loads(pickle.dumps(mp.solve(game))).game,
        mp.Game.from_networkx(graph, time=time, priority=priority),
    ]:
        for part in ["kind", "owner", "weight", "time", "priority", "name", "initial"]:
            assert getattr(again, part) == getattr(game, part)


def test_labels_that_print_alike_are_saved_and_pickled(tmp_path: Path) -> None:
    other = object()
    game = mp.Game.from_edges([(1, "1", 1), ("1", other, 1), (other, 1, 1)], mp.EVE)
    game.save(tmp_path / "game.json")
    assert mp.read(tmp_path / "game.json").nodes[:2] == ("1", "'1'")
    assert pickle.loads(pickle.dumps(mp.solve(game))).move[1] == "1"


def test_an_answer_adds_its_attributes_to_the_graph() -> None:
    graph = nx.DiGraph([(0, 0, {"weight": -1}), (0, 1, {"weight": 1}), (1, 0, {"weight": 2})])
    back = mp.values(mp.Game.from_networkx(graph, mp.EVE)).to_networkx()
    assert not back.is_multigraph()
    assert back.nodes[0] == {"owner": "Eve", "winner": "Eve", "value": Fraction(3, 2)}
    assert list(back.edges(data="chosen")) == [(0, 0, False), (0, 1, True), (1, 0, True)]


@pytest.mark.parametrize("ask", [lambda game: game, *QUESTIONS])
def test_a_notebook_shows_labels_as_text(ask: Callable[[mp.Game], Any]) -> None:
    picture = ask(mp.Game.from_edges([("<b>&", "<b>&", 1)], mp.EVE))._repr_svg_()
    assert "<b>&" in "".join(ElementTree.fromstring(picture).itertext())


@pytest.mark.parametrize("size", [200, 2000])
def test_a_large_game_is_drawn_only_in_part(size: int, tmp_path: Path) -> None:
    game = mp.Game.from_edges([(f"n{i}", f"n{(i + 1) % size}", 1) for i in range(size)], mp.EVE)
    answer = mp.solve(game)
    assert game._repr_svg_() is answer._repr_svg_() is None
    part = answer.to_svg(around="n50", depth=1)
    assert ("n51" in part, "n52" in part) == (True, False)
    answer.save(tmp_path / "all.dot")
    assert "n199" in (tmp_path / "all.dot").read_text()


def test_a_repr_is_short_at_any_size_of_number() -> None:
    game = mp.Game.from_edges([(0, 0, 2**50_000)], mp.EVE)
    assert repr(mp.min_cycle(game)) == "<Cycle: least mean (50001 bits), 1 edge>"
    assert repr(mp.values(game)) == "<Values: 1 node from (50001 bits) to (50001 bits)>"


def test_a_solution_in_pgsolvers_format_warns_that_it_loses_its_threshold(tmp_path: Path) -> None:
    with pytest.warns(mp.FileWarning, match="threshold is lost"):
        mp.solve(mp.Game.from_edges([(0, 0, 1)], mp.EVE), 2).save(tmp_path / "answer.sol")
