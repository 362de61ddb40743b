"""Interfaces that are too far apart to meet."""

import numpy as np

from opinion2d.core.arrays import Arrays, States
from opinion2d.core.observables import interfaces
from opinion2d.core.process import Process
from opinion2d.core.starts import Stripes
from opinion2d.core.topologies import Lattice
from opinion2d.shards import series
from opinion2d.shards.ensembles import Experiment
from opinion2d.shards.job import Job

_SPAN = 2  # interfaces are followed to this many times L^2


_FEWEST_COLUMNS = 48


class FreeInterfaces(Experiment):
    """How the interfaces of two stripes move and roughen, where they are too far apart to meet."""

    kind = "interfaces"

    def simulate(self, job: Job) -> Arrays:
        process, lattice = job.shard.process, job.shard.process.lattice

        def measure(states: States) -> Arrays:
            positions = interfaces.free_interfaces(states, lattice)
            reaches = interfaces.reaches(positions)
            return {
                # The mean displacement is zero by symmetry, so this is the variance.
                "variance": positions.mean(axis=-1) ** 2,
                "width": interfaces.width(positions),
                "mean_reach": reaches,
                "larger_reach": reaches.max(axis=-1),
            }

        quarter = lattice.rows**2 / 4
        late = quarter * np.arange(2, 4 * _SPAN + 1, dtype=np.float64)
        times = np.append(series.logarithmic_times(quarter), late)
        states = Stripes().draw(process, job.shard.runs, job.rng)
        return series.averages(job.engine(), states, times, measure)

    def shape(self, lattice: Lattice) -> str:
        """Leave the columns out where they follow from the rows."""
        usual = lattice == wide_lattice(lattice.rows)
        return f"L{lattice.rows}" if usual else f"L{lattice.rows}x{lattice.columns}"

    def last_time(self, process: Process) -> float:
        return _SPAN * process.lattice.rows**2


def wide_lattice(side: int) -> Lattice:
    """Return a lattice of `side` rows, on which two interfaces never meet."""
    return Lattice(side, max(2 * side, _FEWEST_COLUMNS))
