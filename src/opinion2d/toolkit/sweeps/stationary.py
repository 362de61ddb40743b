"""Averages in the stationary state, and the check that a point has reached that state."""

from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

from opinion2d.core.arrays import Arrays, Floats, Ints, join
from opinion2d.stats.resampling import Data, Replicates
from opinion2d.toolkit.sweeps.layout import Point
from opinion2d.toolkit.sweeps.points import STATIONARY_RESULTS
from opinion2d.toolkit.sweeps.stationary_runs import BLOCKS

_TRANSIENT = BLOCKS // 5  # blocks that are dropped
_HALF = (BLOCKS - _TRANSIENT) // 2
_WATCHED = [0, 3]  # |m| and rho, among the four averages of a block
_FALSE_DRIFT = 1e-4  # the chance that a settled average seems to drift


class Averages(NamedTuple):
    """The results of a point, by name. All are NaN unless it has settled."""

    replicates: dict[str, Replicates]
    batches: int
    is_settled: bool


def averages(point: Point, parts: list[Arrays], resamples: int) -> Averages:
    """Average over time and runs, and bootstrap the batches. `parts` has each graph's arrays."""
    arrays = join(parts)
    blocks, sizes = arrays["blocks"][:, _TRANSIENT:], arrays["batch_runs"]
    if len(parts) > 1:  # the runs on one graph are one batch
        sizes = np.array([len(part["blocks"]) for part in parts])
    watched, controls = blocks[..., _WATCHED], arrays["controls"][:, -1, _WATCHED]
    if _drifts(watched, sizes) or _is_slow(watched) or _is_metastable(watched, controls):
        unknown = np.full(resamples + 1, np.nan)
        return Averages(dict.fromkeys(STATIONARY_RESULTS, unknown), len(sizes), is_settled=False)

    by_batch = {"moments": _batch_means(blocks.mean(axis=1), sizes), "batch_runs": sizes}
    size, second, fourth, rho = Data(point.ensemble, by_batch, resamples).series("moments").T
    susceptibility = point.ensemble.topology.nodes * (second - size**2)
    binder = 1 - fourth / (3 * second**2)  # Binder, Z. Phys. B 43, 119 (1981)
    replicates = dict(zip(STATIONARY_RESULTS, (size, susceptibility, binder, rho), strict=True))
    return Averages(replicates, len(sizes), is_settled=True)


def _batch_means(values: Floats, sizes: Ints) -> Floats:
    return np.array([batch.mean(axis=0) for batch in np.split(values, sizes.cumsum()[:-1])])


def _drifts(blocks: Floats, sizes: Ints) -> bool:
    """Return whether the two halves of the runs differ, by Student's t test on the batches."""
    changes = _batch_means((blocks[:, _HALF:] - blocks[:, :_HALF]).mean(axis=1), sizes)
    error = changes.std(axis=0, ddof=1) / np.sqrt(len(sizes))
    allowed = stdtrit(len(sizes) - 1, 1 - _FALSE_DRIFT / 2) * error
    return bool((abs(changes.mean(axis=0)) > allowed).any())


def _is_slow(blocks: Floats) -> bool:
    """Return whether a run keeps its memory for longer than about a block.

    Neighbouring blocks then differ much less than distant ones. The bound is a correlation of 1/2
    between neighbours, at which the transient lasts over four correlation times. Only differences
    within a run count, since runs may differ for good in their graphs or zealots.
    """
    near = ((blocks[:, 1:] - blocks[:, :-1]) ** 2).mean(axis=(0, 1))
    far = ((blocks[:, _HALF:] - blocks[:, :_HALF]) ** 2).mean(axis=(0, 1))
    return bool((near < far / 2).any())


def _is_metastable(blocks: Floats, controls: Floats) -> bool:
    """Return whether no run from a random start ends within the range of the ordered runs.

    One is enough, since the others may be caught in stripes.
    """
    is_within = (blocks.min(axis=(0, 1)) <= controls) & (controls <= blocks.max(axis=(0, 1)))
    return not is_within.all(axis=1).any()
