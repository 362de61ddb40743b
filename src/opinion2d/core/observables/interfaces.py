"""Positions and roughness of the two interfaces of a vertical stripe.

An interface lies, in each row, where it would if the sites about it were sorted by sign. Bubbles
and overhangs then count by their area.
"""

import numpy as np

from opinion2d.core.arrays import Floats, States
from opinion2d.core.topologies import Lattice


def free_interfaces(states: States, lattice: Lattice) -> Floats:
    """Return how far both interfaces are from the stripe start, shape (runs, 2, rows).

    Each interface must have stayed within a quarter of the columns of where it began.
    """
    half, quarter = lattice.columns // 2, lattice.columns // 4
    positive = lattice.grid(states) > 0

    def count(columns: slice) -> Floats:
        return np.asarray(positive[:, :, columns].sum(axis=2, dtype=np.int16), float)

    left = quarter - count(slice(quarter)) - count(slice(half + quarter, None))
    right = count(slice(quarter, half + quarter)) - (half - quarter)
    return np.stack([left, right], axis=1)


def cut_sign(grid: States) -> int:
    """Return the sign of the stripe that a completed row has just cut."""
    sums = grid.sum(axis=1)
    return -int(np.sign(sums[np.abs(sums).argmax()]))


def gap(grid: States, sign: int) -> float:
    """Return the area of the stripe of one sign over its length. An opinion 0 counts half."""
    excess = np.count_nonzero(grid > 0) - np.count_nonzero(grid < 0)
    return float((grid.size + sign * excess) / (2 * len(grid)))


def stripe_edges(grid: States, sign: int) -> Floats:
    """Return both edges of the stripe of one sign, shape (2, rows). Site x spans x ± 1/2.

    A row's edges lie half its share of the stripe to either side of that share's centre.
    """
    rows, columns = grid.shape
    inside = grid * sign > 0
    widths = inside.sum(axis=1)
    filled = np.flatnonzero(widths)
    if not len(filled):
        return np.zeros((2, rows))

    # Measure from the stripe's circular mean, so that the torus is cut open outside it.
    x = np.arange(columns)
    phase = np.angle(inside.sum(axis=0) @ np.exp(2j * np.pi * x / columns))
    origin = (phase / (2 * np.pi) % 1 - 0.5) * columns
    centres = (inside * (origin + (x - origin) % columns)).sum(axis=1)[filled] / widths[filled]
    everywhere = np.interp(np.arange(rows), filled, centres, period=rows)
    return np.stack([everywhere - widths / 2, everywhere + widths / 2])


def width(positions: Floats) -> Floats:
    """Return W, the standard deviation along the last axis."""
    return np.asarray(positions.std(axis=-1))


def reaches(positions: Floats) -> Floats:
    """Return the largest deviations from the mean, left and right, on a last axis of two."""
    mean = positions.mean(axis=-1)
    return np.stack([mean - positions.min(axis=-1), positions.max(axis=-1) - mean], axis=-1)
