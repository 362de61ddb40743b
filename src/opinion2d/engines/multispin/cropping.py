"""The cropped lattice, which leaves out the columns in which nothing can happen.

A column is pure if it holds one extreme opinion. Between the interfaces of stripes, most columns
are pure like both their neighbours, and every step there is idle. Such columns are hidden, for each
run on its own, and the rest are joined at the cuts into a narrower torus.
"""

import math

import numpy as np

from opinion2d.core.arrays import Flags, Ints, States
from opinion2d.core.process import Process
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice
from opinion2d.jit import kernel

MOST_REPLICAS = 256  # twice as many overflow the cache, and cost twice as much
# The need for columns swells and shrinks. A tight crop is redone so often that it is slower.
_SWELLING, _SPARE_COLUMNS = 1.45, 9
_ROUGH_COLUMNS = 2.4  # times sqrt(rows): what two flat interfaces will soon need
_SAFE_COLUMNS = 7  # by which the gap between interfaces drifts in an epoch
_WIDEST = 0.8  # of the columns; a wider crop saves less than its cuts cost
_FEWEST_STEPS_PER_NODE, _FEWEST_COLUMNS = 400, 32  # for cropping to be worth a try


def may_crop(process: Process, stop: Stop, steps: float) -> bool:
    """Return whether runs with so many steps to go can be cropped, and might gain by it."""
    lattice = process.topology
    if not (isinstance(lattice, Lattice) and process.model.ends_by_sign):
        return False
    if stop.level(process) < process.model.extreme:  # it needs a replay, which a crop forbids
        return False
    return lattice.columns >= _FEWEST_COLUMNS and steps > _FEWEST_STEPS_PER_NODE * process.nodes


def columns_for(process: Process, usual: float, most: float) -> int:
    """Return the columns to show if runs need `usual`, and `most` at worst; 0 for no cropping."""
    usual = max(usual, _ROUGH_COLUMNS * math.sqrt(process.lattice.rows))
    columns = int(max(_SWELLING * usual, most)) + _SPARE_COLUMNS
    return columns if columns <= _WIDEST * process.lattice.columns else 0


def are_safe(pure: States, spare: Ints) -> Flags:
    """Return which runs should keep a cut of each sign for an epoch, given `spare` columns."""
    fewest = np.minimum((pure > 0).sum(axis=1), (pure < 0).sum(axis=1))
    return np.asarray(fewest >= spare / 2 + _SAFE_COLUMNS)


@kernel
def _pure_lines(grids: States, runs: Ints, extreme: int) -> tuple[States, States]:
    """Return the opinion of each pure column of these runs, or else 0; and the same for rows."""
    _, rows, columns = grids.shape
    by_column = np.empty((len(runs), columns), np.int8)
    by_row = np.empty((len(runs), rows), np.int8)
    for n, run in enumerate(runs):
        so_far = by_column[n]
        for x in range(columns):
            so_far[x] = grids[run, 0, x] if abs(grids[run, 0, x]) == extreme else 0
        for y in range(rows):
            row = grids[run, y]
            first, unlike = row[0], np.int8(0)
            for x in range(columns):
                so_far[x] = so_far[x] if row[x] == so_far[x] else np.int8(0)
                unlike = np.int8(unlike | row[x] ^ first)
            by_row[n, y] = first if abs(first) == extreme and not unlike else 0
    return by_column, by_row


def needed(pure: States) -> Flags:
    """Return which columns must be shown: all but the pure ones between two like themselves."""
    return np.asarray((pure == 0) | (pure != np.roll(pure, 1, 1)) | (pure != np.roll(pure, -1, 1)))


def pure_columns(states: States, runs: Ints, process: Process, stop: Stop) -> tuple[States, Flags]:
    """Return the opinion of each pure column or else 0, shape (runs, columns).

    Also return which runs are turned on their side, because they then need fewer columns.
    """
    lattice = process.lattice
    columns, rows = _pure_lines(lattice.grid(states), runs, process.model.extreme)
    if lattice.rows != lattice.columns or stop is Stop.BREAKING:
        return columns, np.zeros(len(runs), bool)
    turned = needed(rows).sum(axis=1) < needed(columns).sum(axis=1)
    return np.where(turned[:, np.newaxis], rows, columns), turned


def columns_to_show(pure: States, count: int, rng: np.random.Generator) -> Ints:
    """Return the `count` columns nearest to the needed ones, shape (runs, count).

    Each run's list begins at a random one, so that replicas have their interfaces apart.
    """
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
def crop(grids: States, turned: Flags, shown: Ints) -> States:
    """Return the shown columns of each run, shape (runs, rows, shown columns)."""
    cropped = np.empty((len(grids), grids.shape[1], shown.shape[1]), np.int8)
    for run, places in enumerate(shown):
        for y in range(grids.shape[1]):
            row = grids[run, :, y] if turned[run] else grids[run, y]
            narrow = cropped[run, y]
            for k, x in enumerate(places):
                narrow[k] = row[np.uint64(x)]
    return cropped


@kernel
def restore(grids: States, turned: Flags, shown: Ints, cropped: States) -> None:
    """Write cropped runs back into their whole lattices.

    Hidden columns are like the border columns of their cut, though the last step may have hit one.
    """
    count, columns = shown.shape[1], grids.shape[2]
    sources = np.empty(columns, np.uint64)
    for run, places in enumerate(shown):
        for k, x in enumerate(places):
            sources[x] = k
            following = (k + 1) % count
            hidden = (places[following] - x - 1) % columns
            if hidden:
                is_pure = True
                for opinion in cropped[run, :, k]:
                    is_pure &= opinion == cropped[run, 0, k]
                for n in range(x + 1, x + 1 + hidden):
                    sources[n % columns] = k if is_pure else following
        for y in range(grids.shape[1]):
            row = grids[run, :, y] if turned[run] else grids[run, y]
            narrow = cropped[run, y]
            for x, source in enumerate(sources):
                row[x] = narrow[source]
