from dataclasses import replace

import numpy as np
import pytest
from processes import moderate_density, paper, stripe_start

from opinion2d.core.model import OWN_RULE
from opinion2d.core.observables import densities, interfaces, winding
from opinion2d.core.observables.winding import STRIPE_TYPES, stripe_types
from opinion2d.core.process import Process
from opinion2d.core.topologies import Lattice

Y, X = np.indices((12, 12))
LATTICE = Lattice.square(12)


def drawn(positive):
    return np.where(positive, 2, -2).astype(np.int8)


PATTERNS = {
    "uniform": (X >= 0, "none"),
    "droplet": ((X - 5) ** 2 + (Y - 5) ** 2 < 12, "none"),
    "cross": ((X < 3) | (Y < 3), "none"),
    "checkerboard": ((X + Y) % 2 == 0, "none"),
    "cut stripe": ((X < 4) & (Y != 6), "none"),
    "spans without winding": ((X == Y) | ((X == Y + 1) & (Y < 11)), "none"),
    "touches only at corners": (X == Y, "none"),
    "vertical": (X < 5, "straight"),
    "horizontal": (Y < 1, "straight"),
    "four stripes": (X % 6 < 3, "straight"),
    "wavy": ((X + np.minimum(Y, 12 - Y)) % 12 < 4, "straight"),
    "diagonal": ((X + Y) % 12 < 6, "diagonal"),
    "antidiagonal": ((X - Y) % 12 < 2, "diagonal"),
    "twice round": ((X + 2 * Y) % 12 < 6, "diagonal"),
}


@pytest.mark.parametrize("name", PATTERNS)
def test_winding_of_drawn_patterns_wherever_they_lie(name):
    positive, expected = PATTERNS[name]
    moved = [np.roll(drawn(positive), (n, 3 * n), (0, 1)) for n in range(12)]
    states = np.array([*moved, *(-grid.T // 2 for grid in moved)]).reshape(24, -1)
    assert {STRIPE_TYPES[kind] for kind in stripe_types(states, LATTICE)} == {expected}


def test_densities():
    states = np.repeat([-2, -1, 1, 2], [72, 36, 24, 12]).astype(np.int8)[np.newaxis]
    assert densities.opinion_densities(states, paper(12))[0] == pytest.approx(
        [1 / 2, 1 / 4, 1 / 6, 1 / 12]
    )
    assert moderate_density(states, paper(12))[0] == pytest.approx(5 / 12)


@pytest.mark.parametrize(
    ("grid", "rho"),
    [
        (drawn(X >= 0), 0),
        (drawn((X + Y) % 2 == 0), 1),
        (drawn(X < 5), 1 / 12),
        (drawn((X + Y) % 12 < 6), 1 / 6),
        (np.where(X + Y == 0, 1, 2).astype(np.int8), 4 / 288),
    ],
)
def test_interface_density(grid, rho):
    assert densities.interface_density(grid.reshape(1, -1), paper(12))[0] == pytest.approx(rho)


@pytest.mark.parametrize("shape", [(3, 3), (3, 50), (41, 4), (37, 53)])
def test_interface_density_counts_every_edge_of_a_rectangle(shape):
    process = Process(paper(3).model, Lattice(*shape))
    states = np.random.default_rng(1).choice(np.int8([-2, -1, 1, 2]), (5, process.nodes))
    ends = states[:, process.network.edges]
    unlike = (ends[..., 0] != ends[..., 1]).mean(axis=1)
    assert densities.interface_density(states, process) == pytest.approx(unlike)


def test_free_interfaces_are_displacements_by_area():
    states = stripe_start(paper(12), 1)
    grid = LATTICE.grid(states)[0]
    assert not interfaces.free_interfaces(states, LATTICE).any()
    grid[0, -2:], grid[1, 5], grid[2, 7] = 2, -1, 1  # a bulge across the seam, a dent, a bubble
    left, right = interfaces.free_interfaces(states, LATTICE)[0]
    assert (left.tolist(), right.tolist()) == ([-2] + [0] * 11, [0, -1, 1] + [0] * 9)


@pytest.mark.parametrize("shift", [0, 7, 9])
def test_edges_of_a_cut_stripe(shift):
    grid = np.roll(drawn((X < 2) | (X > 5) | (Y == 3)), shift, axis=1)
    assert interfaces.cut_sign(grid) == -1
    left, right = interfaces.stripe_edges(grid, -1)
    assert right - left == pytest.approx(np.where(np.arange(12) == 3, 0, 4))
    assert (left[0] - shift) % 12 == pytest.approx(1.5)


def test_width_and_reaches():
    positions = np.array([0.0, 0, 0, 4])
    assert interfaces.width(positions) == pytest.approx(3**0.5)
    assert interfaces.reaches(positions).tolist() == [1, 3]


def test_a_rule_that_is_ten_times_slower_is_classified_later():
    process = paper(10)
    moves = (move._replace(probability=move.probability / 10) for move in process.model.moves)
    slow = replace(process, model=replace(process.model, name=OWN_RULE, moves=tuple(moves)))
    assert winding.coarsening_time(process) == pytest.approx(100 * (4 / 3) ** 2 / 4)
    assert winding.coarsening_time(slow) == pytest.approx(10 * winding.coarsening_time(process))


# A negative stripe that the third row has cut. `+` and `-` are extremists, `p` and `m` moderates.
BROKEN_STRIPE = [
    "+++--+-+++++",
    "++p-m+++++++",
    "++++++++++++",
    "++++pp++++++",
]


@pytest.mark.parametrize("sign", [-1, 1])
@pytest.mark.parametrize("shift", range(12))
def test_three_definitions_of_the_gap_wherever_the_stripe_lies(shift, sign):
    opinions = {"+": -2 * sign, "p": -sign, "m": sign, "-": 2 * sign}
    grid = np.roll([[opinions[site] for site in row] for row in BROKEN_STRIPE], shift, axis=1)
    assert interfaces.cut_sign(grid) == sign
    assert interfaces.gap(grid, sign) == (3 + 2) / 4
    left, right = edges = interfaces.outer_edges(grid, sign)
    assert right - left == pytest.approx([4, 2])
    assert interfaces.reaches(edges) == pytest.approx(np.array([[0, 0], [1, 1]]))
    assert interfaces.unsettled_gap(grid, -2 * sign) == pytest.approx((3 + 2 + 0 + 1) / 4)


def test_a_sign_that_has_died_out_leaves_no_gap():
    grid = drawn(X >= 0)
    assert not interfaces.outer_edges(grid, -1).any()
    assert interfaces.unsettled_gap(grid, 2) == 0
