"""The limits of the call under way, which hold while its input is converted too."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice
from typing import TypeVar

from . import _native

T = TypeVar("T")

_CHUNK = 1 << 12
_NONE = _native.Limits(None, None, None)
_current: ContextVar[_native.Limits] = ContextVar("limits", default=_NONE)


@contextmanager
def under(
    timeout: float | None, threads: int | None, max_memory: float | None
) -> Iterator[_native.Limits]:
    """Holds the body to these limits."""
    token = _current.set(_native.Limits(timeout, threads, max_memory))
    try:
        yield _current.get()
    finally:
        _current.reset(token)


def limits() -> _native.Limits:
    """Those that hold now."""
    return _current.get()


def paced(items: Iterable[T]) -> Iterable[T]:
    """`items`, which raise `TimeoutError` once the time is up."""
    return _checked(items, limits()) if limits().is_timed() else items


def chunks(items: Iterable[T]) -> Iterator[list[T]]:
    """`items`, so few at a time that they stay in the cache and hold up no signal."""
    rest = iter(items)
    while chunk := list(islice(rest, _CHUNK)):
        limits().check()
        yield chunk


def _checked(items: Iterable[T], limits: _native.Limits) -> Iterator[T]:
    for item in items:
        limits.check()
        yield item
