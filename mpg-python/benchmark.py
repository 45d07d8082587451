"""Times a game of a million edges in each form that Python users have it in, beside the command.

Usage: python benchmark.py PATH_TO_MPG

Each form is converted to a game, and then solved and checked, with its dictionary of winners. The
command reads the same game from a file, and prints only its summary.
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

import networkx as nx
import numpy as np

import meanpayoff as mp

NODES, DEGREE, ROUNDS = 250_000, 4, 7


def forms() -> dict[str, Callable[[], mp.Game]]:
    """The ways to one random game."""
    random = np.random.default_rng(1)
    source = np.arange(NODES).repeat(DEGREE)
    target = random.integers(0, NODES, source.size)
    weight = random.integers(-1000, 1001, source.size)
    doubles = weight / np.pi
    owner = random.integers(0, 2, NODES)
    edges = list(zip(source.tolist(), target.tolist(), weight.tolist(), strict=True))
    owners = dict(enumerate(owner.tolist()))
    names = [f"state {node}" for node in range(NODES)]
    named = [(names[s], names[t], w) for s, t, w in edges]
    named_owners = dict(zip(names, owner.tolist(), strict=True))
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from((node, {"owner": player}) for node, player in owners.items())
    graph.add_weighted_edges_from(edges)
    return {
        "integers in numpy": lambda: mp.Game.from_arrays(source, target, weight, owner=owner),
        "doubles in numpy": lambda: mp.Game.from_arrays(source, target, doubles, owner=owner),
        "tuples": lambda: mp.Game.from_edges(edges, owners),
        "tuples with names": lambda: mp.Game.from_edges(named, named_owners),
        "networkx": lambda: mp.Game.from_networkx(graph),
    }


def measure(convert: Callable[[], mp.Game]) -> tuple[float, float]:
    """The seconds until there is a game, and until there are its winners."""
    start = time.perf_counter()
    game = convert()
    converted = time.perf_counter()
    _ = mp.solve(game).winner
    return converted - start, time.perf_counter() - start


def main(command: str, path: Path) -> None:
    """Prints the medians of runs that take turns."""
    ways = forms()
    ways["integers in numpy"]().save(path)

    def by_command() -> float:
        start = time.perf_counter()
        arguments = [command, "solve", str(path), "--format", "summary"]
        subprocess.run(arguments, check=True, capture_output=True)
        return time.perf_counter() - start

    rounds = [([measure(way) for way in ways.values()], by_command()) for _ in range(ROUNDS)]
    print("| form | converted | solved |\n| --- | ---: | ---: |")
    for index, name in enumerate(ways):
        converted, solved = (median(times[index][step] for times, _ in rounds) for step in (0, 1))
        print(f"| {name} | {converted:.2f} s | {solved:.2f} s |")
    print(f"| the command, from a file | | {median(seconds for _, seconds in rounds):.2f} s |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch, "game.mpg"))
