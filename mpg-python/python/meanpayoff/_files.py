"""Reading games and answers."""

import os
import stat
from collections.abc import Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import IO, Any, SupportsFloat, TypeAlias

from . import _goals, _native, _notes
from ._answers import Credits, Cycle, Solution, Values, answer_of
from ._functions import is_function
from ._game import Game
from ._labels import Labels
from ._machine import Machine
from ._memory import Controller
from ._player import code_of
from ._questions import indexed
from ._specification import Specification, gains, specification

File: TypeAlias = str | os.PathLike[str] | IO[Any]
Number: TypeAlias = int | Fraction | Decimal | SupportsFloat


def read(
    file: File,
    format: str | None = None,
    *,
    owner: str | int | None = None,
    weight: str | None = None,
    time: str | None = None,
    ratio: bool = False,
    default_time: Number | None = None,
    allow_zero_time: bool = False,
    no_edge: Number | None = None,
    dead_ends: str = "owner-loses",
    parity: bool = False,
    visit: str | Iterable[str] = (),
    gain: Mapping[str, Number] | None = None,
    timeout: float | None = None,
    threads: int | None = None,
    max_memory: float | None = None,
) -> Game:
    """The game in a file of any format that the command reads, plain or packed.

    The nodes are the file's ids: integers if they all are, and else strings. What the command
    prints as a note is a `FileWarning`. A file in HOA gives a `Specification`.

    Args:
        file: A path, or an open file.
        format: Its name as in the manual. By default the content tells it.
        owner: Who owns all of a file that names no owners. By default it is Adam.
        weight: The column or attribute with the weights.
        time: The one with the times, which makes this a ratio game.
        ratio: Read times from their usual place.
        default_time: The time of an edge that is given none, in place of 1. It implies `ratio`.
        allow_zero_time: Accept cycles that take no time, as `Game` explains. It implies `ratio`.
        no_edge: The entry of a matrix that is no edge. It implies the format `matrix`.
        dead_ends: What a node without edges means: `owner-loses`, `eve-loses` or `error`.
        parity: Read each node's attribute `priority` beside the weights. Eve must then win both.
        visit: Attributes of nodes or edges. Eve must visit, again and again, one where each is
            true.
        gain: For a specification, what a step earns for each signal that is true in it, or for
            each formula such as `"a & !b"`.
        timeout: As in `solve`.
        threads: As in `solve`.
        max_memory: As in `solve`.

    Raises:
        ValueError: If the file is malformed. It gives the line and the column.
        OSError: If it cannot be opened.

    >>> from io import StringIO
    >>> game = read(StringIO('0 MAX 1:-2 "base"; 1 MIN 0:7,0:3;'))
    >>> game.owner, game.name
    ({0: EVE, 1: ADAM}, {0: 'base'})
    """
    if any(map(is_function, (owner, weight, time))):
        raise TypeError("read takes names and a player; for functions see Game.with_weights")
    limits = _native.Limits(timeout, threads, max_memory)
    source = _source(file)
    content, notes = _native.read(
        source,
        {
            "format": format,
            "owner": None if owner is None else code_of(owner),
            "weight": weight,
            "time": time,
            "ratio": ratio,
            "default_time": default_time,
            "allow_zero_time": bool(allow_zero_time),
            "no_edge": no_edge,
            "dead_ends": dead_ends,
            "parity": bool(parity),
            "visit": _goals.names(visit),
            "gain": gains(gain),
        },
        limits,
    )
    _notes.warn(source[0] if isinstance(source, tuple) else source, notes)
    kind = Specification if content.kind() == "specification" else Game
    game = kind._of(content, replace(Labels.of(content), allows_zero_time=allow_zero_time))
    game._labelled = content
    return game


def read_answer(
    file: File,
    game: Game,
    *,
    timeout: float | None = None,
    threads: int | None = None,
    max_memory: float | None = None,
) -> Solution | Values | Credits | Cycle | Controller | None:
    r"""A saved answer or controller for `game`, once the checker has accepted it.

    None says that the game has no cycle.

    Raises:
        ValueError: If the answer is malformed or wrong.

    >>> from io import StringIO
    >>> game = Game.from_edges([(0, 0, -1)], owner="Adam")
    >>> read_answer(StringIO("paritysol 0;\n0 1 0;"), game)
    <Solution: Eve wins 0, Adam wins 1 at >= 0>
    """
    limits = _native.Limits(timeout, threads, max_memory)
    indexed(game)
    return answer_of(game, _native.read_answer(_source(file), game._labelled, limits))


def read_machine(
    file: File, game: Game, *, timeout: float | None = None, max_memory: float | None = None
) -> Machine:
    """Anyone's Mealy machine in HOA, on the signals of a specification. `verify` checks it.

    Raises:
        ValueError: If the file is malformed, or has other signals.
    """
    game, limits = specification(game), _native.Limits(timeout, None, max_memory)
    return Machine(game, _native.read_machine(_source(file), game._indexed, limits))


def _source(file: File) -> str | tuple[str, bytes]:
    if isinstance(file, str | os.PathLike):
        path = os.fsdecode(file)
        # Python's own errors have their `errno` and `filename`. A pipe must be opened only once.
        if not stat.S_ISFIFO(os.stat(path).st_mode):  # noqa: PTH116
            open(path, "rb").close()  # noqa: PTH123
        return path
    if not hasattr(file, "read"):
        raise TypeError(f"expected a path or an open file, not {type(file).__name__}")
    content = file.read()
    name = str(getattr(file, "name", "<file>"))
    return name, content.encode() if isinstance(content, str) else bytes(content)
