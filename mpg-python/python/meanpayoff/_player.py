"""The two players."""

from enum import StrEnum
from numbers import Real
from typing import Final


class Player(StrEnum):
    """One of the two players. It is also its name as a string.

    Calling the class takes any spelling that files have, in any letter case.

    >>> Player("MAX"), Player("odd"), Player(0)
    (EVE, ADAM, EVE)
    """

    EVE = "Eve"
    """The maximiser; also `MAX`, `Even` or 0."""
    ADAM = "Adam"
    """The minimiser; also `MIN`, `Odd` or 1."""

    @classmethod
    def _missing_(cls, value: object) -> "Player":
        return PLAYERS[code_of(value)]

    def __repr__(self) -> str:
        return self.name


EVE: Final = Player.EVE
ADAM: Final = Player.ADAM

PLAYERS: Final = (EVE, ADAM)
"""The players by their codes, which is how the compiled module knows them."""

_CODES: Final[dict[object, int]] = {
    **dict.fromkeys(["eve", "max", "even", "0", "0.0", 0], 0),
    **dict.fromkeys(["adam", "min", "odd", "1", "1.0", 1], 1),
}


def code_of(owner: object) -> int:
    """The code of the player that `owner` spells. A truth value could mean either."""
    rule = "is no player; write Eve or Adam, MAX or MIN, 0 or 1"
    if isinstance(owner, bool) or not isinstance(owner, str | Real):
        raise TypeError(f"{owner!r} {rule}")
    code = _CODES.get(owner.strip().lower() if isinstance(owner, str) else owner)
    if code is None:
        raise ValueError(f"{owner!r} {rule}")
    return code


def is_player(owner: object) -> bool:
    """Whether `owner` spells a player."""
    try:
        code_of(owner)
    except (TypeError, ValueError):
        return False
    return True
