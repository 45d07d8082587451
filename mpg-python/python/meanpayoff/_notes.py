"""What the command prints as notes."""

import warnings
from collections.abc import Iterable


class FileWarning(UserWarning):
    """Something to know about a file: what was assumed in reading it, or lost in writing it."""


def warn(file: object, notes: Iterable[str]) -> None:
    """Warns of each note, at the line that called the caller."""
    for note in notes:
        warnings.warn(f"{file}: {note}", FileWarning, stacklevel=3)
