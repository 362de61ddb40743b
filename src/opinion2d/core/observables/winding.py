"""Whether both signs wind round the torus, and which way."""

import numpy as np

from opinion2d.core.arrays import States
from opinion2d.core.model import M_MODEL, OWN_RULE
from opinion2d.core.process import Process
from opinion2d.core.topologies import Lattice
from opinion2d.jit import kernel

STRIPE_TYPES = ("none", "straight", "diagonal")
NONE, STRAIGHT, DIAGONAL = range(3)
_UNSEEN = np.iinfo(np.int32).min


def coarsening_time(process: Process) -> float:
    """Return the time at which runs are classified. Domains span the lattice in about N/q^2.

    The related models have no q, and take 1. A rule whose opposed extremists change less often
    than with probability q gets longer in proportion.
    """
    model, slowness = process.model, 1.0
    if model.name in (M_MODEL, OWN_RULE):
        top, bottom = model.offset + model.extreme, model.offset - model.extreme
        changes = model.rule.thresholds[:, :, -1]
        opposed = max(changes[top, bottom], changes[bottom, top]) or 1
        slowness = float(1 + model.r) / opposed
    return float(process.nodes * slowness / 4)


@kernel
def loop_of(grid: States, sign: int) -> tuple[int, int]:
    """Return how often a loop of nearest neighbours of one sign laps the torus, down and across.

    Each cluster is laid out on the plane. A loop shows as a site reached at two different places.
    An opinion 0 counts as positive, or else loops of both signs could cross. With no loop,
    the result is (0, 0).
    """
    rows, columns = grid.shape
    laps = np.full((rows, columns, 2), _UNSEEN, np.int32)
    stack = np.empty((grid.size, 2), np.int32)
    for top in range(rows):
        for left in range(columns):
            if (grid[top, left] < 0) != (sign < 0) or laps[top, left, 0] != _UNSEEN:
                continue
            laps[top, left, 0] = laps[top, left, 1] = 0
            stack[0, 0], stack[0, 1], size = top, left, 1
            while size:
                size -= 1
                y0, x0 = stack[size, 0], stack[size, 1]
                for dy, dx in ((0, 1), (1, 0), (0, -1), (-1, 0)):
                    lap_y = int(y0 + dy == rows) - int(y0 + dy < 0)
                    lap_x = int(x0 + dx == columns) - int(x0 + dx < 0)
                    y, x = y0 + dy - lap_y * rows, x0 + dx - lap_x * columns
                    if (grid[y, x] < 0) != (sign < 0):
                        continue
                    down, across = laps[y0, x0, 0] + lap_y, laps[y0, x0, 1] + lap_x
                    if laps[y, x, 0] == _UNSEEN:
                        laps[y, x, 0], laps[y, x, 1] = down, across
                        stack[size, 0], stack[size, 1], size = y, x, size + 1
                    elif laps[y, x, 0] != down or laps[y, x, 1] != across:
                        return abs(down - laps[y, x, 0]), abs(across - laps[y, x, 1])
    return 0, 0


def stripe_laps(states: States, lattice: Lattice) -> States:
    """Return how often each run's stripes lap the torus, down and across: shape (runs, 2)."""
    # Loops of opposite signs cannot cross, so where both wind they wind the same way.
    laps = [loop_of(grid, -1) if any(loop_of(grid, 1)) else (0, 0) for grid in lattice.grid(states)]
    return np.array(laps, np.int8).reshape(-1, 2)


def types_of(laps: States) -> States:
    """Return NONE, STRAIGHT or DIAGONAL, which count the directions in which stripes wind."""
    return np.asarray(np.count_nonzero(laps, axis=1), np.int8)


def stripe_types(states: States, lattice: Lattice) -> States:
    """Return the type of each run's stripes, as an index into STRIPE_TYPES."""
    return types_of(stripe_laps(states, lattice))
