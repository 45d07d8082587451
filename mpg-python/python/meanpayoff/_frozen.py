"""The dictionaries of a game."""

from collections.abc import Iterable
from typing import Any, NoReturn, TypeVar

K = TypeVar("K")
V = TypeVar("V")


class Frozen(dict[K, V]):
    """A `dict` that cannot be changed. Its copies are plain, and can."""

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("a game never changes; change a copy of this, and build a new game")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    @classmethod
    def fromkeys(cls, keys: Iterable[Any], value: Any = None, /) -> dict[Any, Any]:
        return dict.fromkeys(keys, value)

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)
