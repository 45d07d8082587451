"""The least battery with which a robot can patrol in gusty weather, and its controller at work."""

import random
from collections.abc import Iterator
from pathlib import Path

import meanpayoff as mp

WIDTH, HEIGHT, DOCK = 9, 5, (3, 1)
POSTS = {"gate": (0, 4), "pond": (8, 3)}
STEPS = [(1, 0), (-1, 0), (0, 1), (0, -1)]

Cell = tuple[int, int]
# Where it is, for how many steps there can be no gust, and where it tries to go, if it has chosen.
State = tuple[Cell, int, Cell | None]


def moves(state: State) -> Iterator[tuple[State, int]]:
    """The robot picks a cell, or charges. The wind may hold it back, every third step at most."""
    (x, y), calm, aim = state
    if aim is None:
        cells = [(x + i, y + j) for i, j in STEPS if 0 <= x + i < WIDTH and 0 <= y + j < HEIGHT]
        yield from ((((x, y), calm, cell), 0) for cell in cells)
        if (x, y) == DOCK:
            yield state, 5
    else:
        yield (aim, max(calm - 1, 0), None), -1
        if calm == 0:
            yield ((x, y), 2, None), -3


game = mp.Game.explore(
    (DOCK, 0, None),
    moves,
    owner=lambda state: mp.EVE if state[2] is None else mp.ADAM,
    visit={name: lambda state, post=post: state[0] == post for name, post in POSTS.items()},
)
answer = mp.credits(game, capacity="least")
controller = answer.controller().reachable_from(game.initial)

print(f"the least battery holds {answer.capacity}")
short = mp.credits(game, capacity=answer.capacity - 1).run(game.initial)
print(f"with one less, it {short.ending} the {short.starved}")

# Play against a random wind, and keep the cell and the level after each step.
wind, state, trace = random.Random(3), controller.start(), [(DOCK, 0)]
while len(trace) < 70:
    edge = state.edge or wind.choice(game.out_edges(state.node))
    state = state.after(edge)
    if state.node[2] is None:
        trace.append((state.node[0], int(state.level)))
for name, post in POSTS.items():
    print(f"it is at the {name} at the steps", [t for t, (at, _) in enumerate(trace) if at == post])

# Draw the route on the left, and the level over time on the right.
full, places = int(answer.capacity), {"dock": DOCK, **POSTS}
colours = dict(zip(places.values(), ["#009e73", "#d55e00", "#cc79a7"], strict=True))
grid = [f"M{10 + 30 * x} 30v{30 * HEIGHT}" for x in range(WIDTH + 1)]
grid += [f"M10 {30 + 30 * y}h{30 * WIDTH}" for y in range(HEIGHT + 1)]
route = [(25 + 30 * x, 45 + 30 * y) for (x, y), _ in trace]
chart = [(330 + 5 * t, 180 - 150 * level // full) for t, (_, level) in enumerate(trace)]
shapes = [f'<path d="{"".join(grid)}M330 30h350M330 180h350" stroke="#bbb"/>']
for line in (route, chart):
    points = " ".join(f"{x},{y}" for x, y in line)
    shapes.append(f'<polyline points="{points}" fill="none" stroke="#0072b2" stroke-width="2"/>')
    for (x, y), (cell, _) in zip(line, trace, strict=True):
        if cell in colours:
            shapes.append(f'<circle cx="{x}" cy="{y}" r="4" fill="{colours[cell]}"/>')
texts = [(25 + 30 * x, 35 + 30 * y, name) for name, (x, y) in places.items()]
texts += [(145, 18, "the route"), (505, 18, "the battery, step by step")]
texts += [(315, 34, str(full)), (315, 184, "0")]
shapes += [f'<text x="{x}" y="{y}">{text}</text>' for x, y, text in texts]
Path("robot.svg").write_text(
    '<svg xmlns="http://www.w3.org/2000/svg" width="690" height="195" font-family="sans-serif" '
    f'font-size="12" text-anchor="middle"><rect width="690" height="195" fill="white"/>'
    f"{''.join(shapes)}</svg>\n"
)
