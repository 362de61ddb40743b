"""The folded torus: leaving out the columns in which nothing can happen.

A column is pure if it holds one extreme opinion. Between the interfaces of stripes, most columns
are pure like both their neighbours, and every step about them is idle. A fold hides such columns,
chosen for each run, and joins the rest at seams into a narrower torus.

Each step of the whole torus falls on the fold with the same probability, whatever happens there.
So the hidden steps can be counted afterwards, and the clock stays exact.
"""

import numpy as np

from opinion2d.core.arrays import Flags, Ints, States
from opinion2d.core.jit import kernel
from opinion2d.core.process import Process
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice


def can_fold(process: Process, stop: Stop) -> bool:
    """Runs that stop at the loss of a sign are replayed, which a changing fold does not allow."""
    is_plain = isinstance(process.topology, Lattice) and process.model.ends_by_sign
    return is_plain and stop.level(process) == process.model.extreme


@kernel
def _pure_lines(grids: States, runs: Ints, extreme: int) -> tuple[States, States]:
    """The opinion of each pure column of these runs, or else 0; and the same for the rows."""
    _, rows, columns = grids.shape
    by_column, by_row = (
        np.empty((len(runs), columns), np.int8),
        np.empty((len(runs), rows), np.int8),
    )
    for n, run in enumerate(runs):
        so_far = by_column[n]
        for x in range(columns):
            so_far[x] = grids[run, 0, x] * (abs(grids[run, 0, x]) == extreme)
        for y in range(rows):
            row = grids[run, y]
            first, unlike = row[0], np.int8(0)
            for x in range(columns):
                so_far[x] = so_far[x] if row[x] == so_far[x] else np.int8(0)
                unlike = np.int8(unlike | row[x] ^ first)
            by_row[n, y] = first * (abs(first) == extreme and not unlike)
    return by_column, by_row


def needed(pure: States) -> Flags:
    """The columns that must be shown."""
    return np.asarray((pure == 0) | (pure != np.roll(pure, 1, 1)) | (pure != np.roll(pure, -1, 1)))


def clearance(pure: States) -> Ints:
    """The pure columns of the sign that has fewer."""
    return np.asarray(np.minimum((pure > 0).sum(axis=1), (pure < 0).sum(axis=1)))


def survey(states: States, runs: Ints, process: Process, stop: Stop) -> tuple[States, Flags]:
    """Each run's pure columns, and whether it has been turned on its side to need fewer."""
    lattice = process.lattice
    columns, rows = _pure_lines(lattice.grid(states), runs, process.model.extreme)
    if lattice.rows != lattice.columns or stop is Stop.BREAKING:
        return columns, np.zeros(len(runs), bool)
    turned = needed(rows).sum(axis=1) < needed(columns).sum(axis=1)
    return np.where(turned[:, np.newaxis], rows, columns), turned


def columns_to_show(pure: States, count: int, rng: np.random.Generator) -> Ints:
    """Those nearest to the needed ones. Each fold begins at a random one, to keep lanes apart."""
    columns, marked = pure.shape[1], needed(pure)
    twice = np.arange(2 * columns, dtype=np.int16)

    def since_last(flags: Flags) -> Ints:
        last = np.maximum.accumulate(np.tile(flags, 2) * twice, axis=1)
        return np.asarray(twice - last)[:, columns:]

    distance = np.minimum(since_last(marked), since_last(marked[:, ::-1])[:, ::-1])
    nearest = np.sort(np.argsort(distance, axis=1, kind="stable")[:, :count], axis=1)
    places = np.arange(count) + rng.integers(count, size=(len(pure), 1))
    return np.take_along_axis(nearest, places % count, axis=1)


@kernel
def fold(grids: States, turned: Flags, shown: Ints) -> States:
    folded = np.empty((len(grids), grids.shape[1], shown.shape[1]), np.int8)
    for run, places in enumerate(shown):
        for y in range(grids.shape[1]):
            row, narrow = grids[run, :, y] if turned[run] else grids[run, y], folded[run, y]
            for k, x in enumerate(places):
                narrow[k] = row[np.uint64(x)]
    return folded


@kernel
def unfold(grids: States, turned: Flags, shown: Ints, folded: States) -> None:
    """Hidden columns are like the guards of their seam, of which the last step may have hit one."""
    count, columns = shown.shape[1], grids.shape[2]
    sources = np.empty(columns, np.uint64)
    for run, places in enumerate(shown):
        for k, x in enumerate(places):
            sources[x], following = k, (k + 1) % count
            hidden = (places[following] - x - 1) % columns
            if hidden:
                is_pure = True
                for opinion in folded[run, :, k]:
                    is_pure &= opinion == folded[run, 0, k]
                for n in range(x + 1, x + 1 + hidden):
                    sources[n % columns] = k if is_pure else following
        for y in range(grids.shape[1]):
            row, narrow = grids[run, :, y] if turned[run] else grids[run, y], folded[run, y]
            for x, source in enumerate(sources):
                row[x] = narrow[source]


def shown_steps(steps: Ints, share: float, rng: np.random.Generator) -> Ints:
    """How many of these steps fall on the fold. Runs in lockstep stay so."""
    distinct, which = np.unique(steps, return_inverse=True)
    return rng.binomial(distinct, share)[which]


def whole_steps(made: Ints, shown: Ints, steps: Ints, rng: np.random.Generator) -> Ints:
    """Where shown step number `made` lies among all `steps`, in which the `shown` lie at random."""
    return made + rng.binomial(steps - shown, rng.beta(made, shown - made + 1))
