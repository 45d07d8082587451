"""What the command prints as notes."""

import sys
import warnings
from collections.abc import Iterable
from types import FrameType


class FileWarning(UserWarning):
    """Something to know about a file: what was assumed in reading it, or lost in writing it."""


def warn(file: object, notes: Iterable[str]) -> None:
    """Warns of each note on a file."""
    for note in notes:
        remark(f"{file}: {note}", FileWarning)


def remark(text: str, category: type[Warning] = UserWarning) -> None:
    """Warns at the line that called the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, category, stacklevel=level)
