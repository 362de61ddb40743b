"""One epoch of multispin coding: which runs go together, and how their clocks are kept.

A batch keeps only the steps that fall on the cropped lattice, and that some pair can use. Each step
is kept with the same probability, whatever the state. So the steps left out can be counted
afterwards, and the clock stays exact.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.core.process import Process
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice
from opinion2d.engines.multispin import cropping, sharing
from opinion2d.engines.multispin.batch import Batch
from opinion2d.engines.multispin.cuts import new_crop
from opinion2d.engines.multispin.packing import shift_at_random

# All replicas make the same number of useful steps, and in a shorter epoch the scatter of that
# number would correlate them.
_SHORTEST_THINNED = 32  # steps for each node


class Group(NamedTuple):
    """Runs that go through an epoch together."""

    runs: Ints
    is_batch: bool = True
    columns: int = 0  # of their cropped lattice, or 0 for the whole
    is_safe: bool = False  # all have both signs, with room to spare


def in_parts(runs: Ints, most: int) -> list[Ints]:
    """Split the runs, in order, into parts of at most `most`."""
    return [runs[start : start + most] for start in range(0, len(runs), most)]


def batches(
    states: States, runs: Ints, process: Process, stop: Stop, most: int, steps: int
) -> list[Group]:
    """Divide runs that have up to `steps` steps to go into batches of at most `most`."""
    if not cropping.may_crop(process, stop, steps):
        return [Group(part) for part in in_parts(runs, most)]
    pure, _ = cropping.pure_columns(states, runs, process, stop)
    need = cropping.needed(pure).sum(axis=1)
    usual_need = float(np.median(need))
    usual_columns = cropping.columns_for(process, usual_need, usual_need)
    is_safe = cropping.are_safe(pure, spare=usual_columns - need)
    if usual_columns:
        most = min(most, cropping.MOST_REPLICAS)
    # Similar runs go together, so that a run which is wide or near its stop slows few others.
    groups = []
    for part in in_parts(np.lexsort((need, ~is_safe)), most):
        columns = cropping.columns_for(process, usual_need, need[part].max())
        groups.append(Group(runs[part], columns=columns, is_safe=bool(is_safe[part].all())))
    return groups


def advance(
    states: States,
    process: Process,
    group: Group,
    stop: Stop,
    limits: Ints,
    rng: np.random.Generator,
    report: Callable[[], None],
) -> Ints:
    """Advance the states of one batch in place, each to `stop` or its limit. Return their steps.

    A run that outgrows the cropped lattice stops early, and goes on in the next epoch.
    """
    is_long = limits.max() >= _SHORTEST_THINNED * process.nodes
    share = sharing.useful_share(process) if is_long else Fraction(1)
    if group.columns:
        lattice = process.lattice
        pure, turned = cropping.pure_columns(states, np.arange(len(states)), process, stop)
        shown = cropping.columns_to_show(pure, group.columns, rng)
        cropped = cropping.crop(lattice.grid(states), turned, shown)
        crop = new_crop(pure, shown, sharing.word_width(len(states)), group.is_safe)
        narrow = Process(process.model, Lattice(lattice.rows, group.columns))

        batch = Batch(cropped.reshape(len(states), -1), narrow, stop, rng, share, crop)
        kept = kept_steps(limits, share * group.columns / lattice.columns, rng)
        left = batch.advance(kept, report)
        cropping.restore(lattice.grid(states), turned, crop.shown, cropped)
    else:
        shift_back = shift_at_random(states, process, rng)
        batch = Batch(states, process, stop, rng, share)
        kept = kept_steps(limits, share, rng)
        left = batch.advance(kept, report)
        shift_back()
    steps = limits.copy()
    steps[left] = place_among_all(batch.steps[left], kept[left], limits[left], rng)
    return steps


def kept_steps(steps: Ints, share: Fraction, rng: np.random.Generator) -> Ints:
    """Draw how many of these steps a batch makes. Runs with equal limits get equal numbers."""
    distinct, which = np.unique(steps, return_inverse=True)
    return rng.binomial(distinct, float(share))[which]


def place_among_all(made: Ints, kept: Ints, steps: Ints, rng: np.random.Generator) -> Ints:
    """Draw where kept step number `made` lies among all `steps`, in which the `kept` lie at random.

    The steps left out before it have a beta-binomial distribution.
    """
    return made + rng.binomial(steps - kept, rng.beta(made, kept - made + 1))
