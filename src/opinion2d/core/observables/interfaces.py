"""Positions and roughness of the two interfaces of a vertical stripe.

In the main definition an interface lies, in each row, where it would if the sites about it were
sorted by sign. Bubbles and overhangs then count by their area. `outer_edges` and `unsettled_gap`
take the outermost sites of each row instead.
"""

import numpy as np

from opinion2d.core.arrays import Flags, Floats, States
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


def _unwrapped_columns(inside: Flags) -> Floats:
    """Return the position of each column, with the torus cut open opposite the sites `inside`."""
    columns = inside.shape[1]
    x = np.arange(columns)
    phase = np.angle(inside.sum(axis=0) @ np.exp(2j * np.pi * x / columns))  # the circular mean
    origin = (phase / (2 * np.pi) % 1 - 0.5) * columns
    return np.asarray(origin + (x - origin) % columns)


def stripe_edges(grid: States, sign: int) -> Floats:
    """Return both edges of the stripe of one sign, shape (2, rows). Site x spans x ± 1/2.

    A row's edges lie half its share of the stripe to either side of that share's centre.
    """
    rows = len(grid)
    inside = grid * sign > 0
    widths = inside.sum(axis=1)
    filled = np.flatnonzero(widths)
    if not len(filled):
        return np.zeros((2, rows))

    centres = (inside * _unwrapped_columns(inside)).sum(axis=1)[filled] / widths[filled]
    everywhere = np.interp(np.arange(rows), filled, centres, period=rows)
    return np.stack([everywhere - widths / 2, everywhere + widths / 2])


def _first_and_last(inside: Flags) -> Floats:
    """Return the first and the last site `inside`, for each row that has one: shape (2, rows)."""
    x = np.where(inside, _unwrapped_columns(inside), np.nan)[inside.any(axis=1)]
    return np.stack([np.nanmin(x, axis=1), np.nanmax(x, axis=1)])


def outer_edges(grid: States, sign: int) -> Floats:
    """Return the outer edges of one sign, in the rows that hold that sign: shape (2, rows).

    Site x spans x ± 1/2. A sign that has died out gets one row, with both edges at 0.
    """
    first, last = _first_and_last(grid * sign > 0)
    return np.stack([first - 0.5, last + 0.5]) if len(first) else np.zeros((2, 1))


def unsettled_gap(grid: States, winner: int) -> float:
    """Return the mean distance in a row from the first site that is not `winner` to the last.

    A row that holds only the opinion `winner` counts as zero.
    """
    first, last = _first_and_last(grid != winner)
    return float((last - first).sum() / len(grid))


def width(positions: Floats) -> Floats:
    """Return W, the standard deviation along the last axis."""
    return np.asarray(positions.std(axis=-1))


def reaches(positions: Floats) -> Floats:
    """Return the largest deviations from the mean, left and right, on a last axis of two."""
    mean = positions.mean(axis=-1)
    return np.stack([mean - positions.min(axis=-1), positions.max(axis=-1) - mean], axis=-1)
