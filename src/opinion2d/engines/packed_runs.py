"""Runs that stay in their words between measurements, so that they are packed only once."""

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.core.process import NO_LIMIT
from opinion2d.core.stops import Stop
from opinion2d.engines import choice
from opinion2d.engines.engine import Engine
from opinion2d.engines.multispin.batch import Batch
from opinion2d.engines.multispin.counting import count_in_words
from opinion2d.engines.multispin.history import last_active
from opinion2d.engines.multispin.packing import shift_at_random

_ACTIVE_SHARE = 1 / 4  # of the runs; with fewer, ended runs fill most of each word


def can_stay_packed(engine: Engine, runs: int) -> bool:
    """Return whether this engine would run so many runs as one batch."""
    process, most = engine.process, engine.most_replicas
    if not (1 < runs <= most and choice.may_batch(engine.name, process, Stop.END, most, runs)):
        return False
    return choice.prefers_batch(process, runs, columns=0, activity=1, steps=NO_LIMIT)


class PackedRuns:
    """One batch that never releases a run. Nothing can change in a run that has ended."""

    def __init__(self, engine: Engine, states: States) -> None:
        self._states, self._report = states, engine.report
        self._runs = np.arange(len(states))
        self._shift_back = shift_at_random(states, engine.process, engine.rng)
        self._batch = Batch(
            states, engine.process, Stop.END, engine.rng, narrow_masks=engine.narrow_masks
        )

    def advance(self, steps: int) -> int:
        """Make so many steps, but stop once most runs have ended. Return the steps not made."""
        batch = self._batch
        while steps:
            block = min(steps, batch.block_steps())
            batch.make_steps(block)
            batch.steps += block
            steps -= block
            self._report()
            if steps and (last_active(batch.history, block, self._runs) > 0).mean() < _ACTIVE_SHARE:
                break
        return steps

    def counts(self) -> Ints:
        """Return, for each run, the nodes of each opinion and then the edges whose ends differ."""
        return count_in_words(self._batch.replicas, self._batch.process)[self._runs]

    def states(self) -> States:
        """Bring the array of states that was given up to date, and return it."""
        self._batch.replicas.write_back(self._runs)
        self._shift_back()
        return self._states
