"""The `pycon` blocks of the manual and its recipes are run, and must print what they show."""

import doctest
import re
import runpy
import shutil
import textwrap
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    "page",
    [
        "docs/python.md",
        "docs/goals.md",
        "docs/specifications.md",
        "mpg-python/README.md",
    ],
)
def test_the_manual_shows_what_python_prints(
    page: str, root: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    shutil.copytree(root / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall("```pycon\n(.*?)```", (root / page).read_text("utf-8"), re.DOTALL)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted > 0
    assert failed == 0


@pytest.mark.parametrize(
    "name", ["servers", "timetable", "dataflow", "domination", "arbitrage", "robot"]
)
def test_a_recipe_shows_its_program_with_its_output_and_its_pictures(
    name: str,
    root: Path,
    tmp_path: Path,
    monkeypatch: pytest.MonkeyPatch,
    capsys: pytest.CaptureFixture[str],
) -> None:
    sections = (root / "docs/recipes.md").read_text("utf-8").split("\n## ")
    [section] = [section for section in sections if f"examples/{name}.py" in section]
    shown = dict(re.findall(r"```(\w+)\n(.*?)```", section, re.DOTALL))
    program = root / f"examples/{name}.py"
    excerpts = (textwrap.indent(shown["python"], indent) for indent in ("", "    "))
    assert any(excerpt in program.read_text("utf-8") for excerpt in excerpts)

    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(program))
    assert capsys.readouterr().out == shown["text"]
    for picture in re.findall(r"\((\w+\.svg)\)", section):
        assert Path(picture).read_text("utf-8") == (root / "docs" / picture).read_text("utf-8")
