"""Times a game of a million edges from numpy arrays against the command on the same game.

Usage: python benchmark.py PATH_TO_MPG

Both sides start from their input, and solve and check. Python also makes the dictionary of
winners, and the command prints only its summary.
"""

import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

import numpy as np

import meanpayoff as mp

NODES, DEGREE, ROUNDS = 250_000, 4, 7


def cpu_seconds() -> float:
    """Those of this process and of its children."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def measure(run: Callable[[], object]) -> tuple[float, float]:
    """The seconds that `run` takes on the clock, and on the CPU."""
    wall, cpu = time.perf_counter(), cpu_seconds()
    run()
    return time.perf_counter() - wall, cpu_seconds() - cpu


def main(command: str, path: Path) -> None:
    """Prints the medians of runs that take turns."""
    random = np.random.default_rng(1)
    source = np.arange(NODES).repeat(DEGREE)
    target = random.integers(0, NODES, source.size)
    weight = random.integers(-1000, 1001, source.size)
    owner = random.integers(0, 2, NODES)
    mp.Game.from_arrays(source, target, weight, owner=owner).save(path)

    def in_python() -> object:
        return mp.solve(mp.Game.from_arrays(source, target, weight, owner=owner)).winner

    def by_command() -> object:
        arguments = [command, "solve", str(path), "--format", "summary"]
        return subprocess.run(arguments, check=True, capture_output=True)

    rounds = [(measure(in_python), measure(by_command)) for _ in range(ROUNDS)]
    for index, clock in enumerate(["wall", "CPU"]):
        python, mpg = (median(both[side][index] for both in rounds) for side in (0, 1))
        print(f"{clock}: Python {python:.3f} s, command {mpg:.3f} s, ratio {python / mpg:.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch, "game.mpg"))
