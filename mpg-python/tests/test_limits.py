"""Runs can be ended, and leave the interpreter free."""

import itertools
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from pathlib import Path

import pytest

import meanpayoff as mp


def solve_for_ages(timeout: float | None = 60) -> None:
    """Lifting climbs an interval of 10^18 states one by one."""
    game = mp.Game.from_edges([(0, 1, -1), (1, 0, 0), (2, 2, 10**18)], mp.EVE)
    mp.solve(game, graph="interval", timeout=timeout)


def convert_for_ages() -> None:
    """The compiled module spends nearly all the time, on reading each of these numbers."""
    weights = [Decimal("1." + "0" * 5000)] * 500_000
    mp.Game.from_arrays([0] * len(weights), [0] * len(weights), weights, owner=mp.EVE)


def explore_for_ages() -> None:
    mp.Game.explore(0, lambda number: [(number + 1, 0)], max_states=10**12)


@pytest.mark.parametrize("timeout", [0, 0.1])
def test_a_timeout_raises(timeout: float) -> None:
    with pytest.raises(TimeoutError):
        solve_for_ages(timeout)


def test_exploring_has_a_time_limit_even_within_one_state() -> None:
    with pytest.raises(TimeoutError):
        mp.Game.explore(0, lambda number: [(number + 1, 0)], max_states=10**12, timeout=0.05)
    with pytest.raises(TimeoutError):
        mp.Game.explore(0, lambda _: itertools.repeat((0, 0)), timeout=0.05)


@pytest.mark.skipif(sys.platform != "linux", reason="looks at the threads in /proc")
def test_no_thread_outlives_its_call() -> None:
    def threads() -> set[str]:
        """Those that have not begun to exit: the kernel lists one for a moment after its join."""
        running = set()
        for task in Path("/proc/self/task").iterdir():
            with suppress(OSError):
                flags = int((task / "stat").read_text().rpartition(")")[2].split()[6])
                running |= set() if flags & 4 else {task.name}
        return running

    before = threads()
    game = mp.Game.from_edges([(i, (i + 1) % 5000, 1) for i in range(5000)], mp.EVE)
    for _ in range(20):
        mp.solve(game, threads=8)
        assert threads() <= before


def test_an_endless_timeout_is_none(ferry: mp.Game) -> None:
    assert mp.solve(ferry, timeout=float("inf"), threads=1).winner["dock"] == mp.EVE


def test_another_thread_runs_and_can_interrupt() -> None:
    # A shell starts a background job with SIGINT ignored, and Python then installs no handler.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            solve_for_ages()
    finally:
        signal.signal(signal.SIGINT, handler)


@pytest.mark.skipif(sys.platform != "linux", reason="counts the threads in /proc")
@pytest.mark.parametrize("work", [solve_for_ages, convert_for_ages, explore_for_ages])
def test_a_signal_ends_the_work_and_its_threads(work: Callable[[], None]) -> None:
    def threads() -> set[str]:
        return set(os.listdir("/proc/self/task"))  # noqa: PTH208

    before, handler = threads(), signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.3)
    try:
        with pytest.raises(KeyboardInterrupt):
            work()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
    patience = time.monotonic() + 30
    while threads() - before and time.monotonic() < patience:
        time.sleep(0.01)
    assert not threads() - before


def test_a_step_past_the_memory_budget_raises() -> None:
    game = mp.Game.from_edges([(0, 1, -1), (1, 0, 10**6)], mp.EVE)
    with pytest.raises(MemoryError, match="budget"):
        mp.solve(game, algorithm="product", graph="interval", max_memory=1000)


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
def test_a_forked_child_solves_on_several_threads() -> None:
    program = """
import os, meanpayoff as mp
size = 5000
edges = [(i, i * step % size, step - 4) for i in range(size) for step in (3, 7)]
game = mp.Game.from_edges(edges, mp.EVE)
winner = mp.solve(game, threads=2).winner
if os.fork() == 0:
    os._exit(mp.solve(game, threads=2, timeout=60).winner != winner)
assert os.wait()[1] == 0
"""
    subprocess.run([sys.executable, "-c", program], check=True)
