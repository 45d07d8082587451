from pathlib import Path

import pytest

import meanpayoff as mp


@pytest.fixture
def root() -> Path:
    """The repository, which the source distribution does not have."""
    root = Path(__file__).parents[2]
    if not (root / "examples").is_dir():
        pytest.skip("needs the repository")
    return root


@pytest.fixture
def ferry() -> mp.Game:
    """Eve gains 1/2 a step between the dock and the sea, and is lost on the reef."""
    edges = [
        ("dock", "sea", -2),
        ("sea", "dock", 5),
        ("sea", "dock", 3),
        ("dock", "reef", 9),
        ("reef", "reef", -1),
    ]
    return mp.Game.from_edges(edges, owner={"dock": mp.EVE, "sea": mp.ADAM, "reef": mp.EVE})
