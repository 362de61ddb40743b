"""Interfaces that are too far apart to meet."""

from dataclasses import dataclass

import numpy as np

from opinion2d.core.arrays import Arrays, Floats, States
from opinion2d.core.observables import interfaces
from opinion2d.core.process import Process
from opinion2d.core.starts import Stripes
from opinion2d.core.topologies import Lattice
from opinion2d.shards import series
from opinion2d.shards.ensembles import Experiment
from opinion2d.shards.job import Job

USUAL_SPAN = 2
_FEWEST_COLUMNS = 48


def _positions(states: States, process: Process) -> Floats:
    """Return the interfaces' displacements, shape (runs, 2, rows). An opinion 0 counts half."""
    positions = interfaces.free_interfaces(states, process.lattice)
    if 0 not in process.model.opinions:
        return positions
    return (positions + interfaces.free_interfaces(states + (states == 0), process.lattice)) / 2


def _strayed(states: States, lattice: Lattice) -> Floats:
    """Return the share of sites midway between the first interfaces that have lost their sign."""
    grid, quarter = lattice.grid(states), lattice.columns // 4
    is_lost = [grid[:, :, quarter] <= 0, grid[:, :, lattice.columns // 2 + quarter] >= 0]
    return np.asarray(np.mean(is_lost, axis=(0, 2)))


@dataclass(frozen=True)
class FreeInterfaces(Experiment):
    """How the interfaces of two stripes move and roughen, where they are too far apart to meet.

    Positions are right only while the series `strayed` is about zero.
    """

    span: int = USUAL_SPAN  # interfaces are followed to this many times L^2
    kind = "interfaces"

    def simulate(self, job: Job) -> Arrays:
        process, lattice = job.shard.process, job.shard.process.lattice

        def measure(states: States) -> Arrays:
            positions = _positions(states, process)
            reaches = interfaces.reaches(positions)
            return {
                # The mean displacement is zero by symmetry, so this is the variance.
                "variance": positions.mean(axis=-1) ** 2,
                "width": interfaces.width(positions),
                "mean_reach": reaches,
                "larger_reach": reaches.max(axis=-1),
                "strayed": _strayed(states, lattice),
            }

        eighth = self.last_time(process) / 8
        times = np.append(series.logarithmic_times(eighth), eighth * np.arange(2, 9))
        states = Stripes().draw(process, job.shard.runs, job.rng)
        return series.averages(job.engine(), states, times, measure)

    def shape(self, lattice: Lattice) -> str:
        """Leave the columns out where they follow from the rows."""
        usual = lattice == wide_lattice(lattice.rows)
        return f"L{lattice.rows}" if usual else f"L{lattice.rows}x{lattice.columns}"

    def suffix(self) -> str:
        return "" if self.span == USUAL_SPAN else f"_span{self.span}"

    def last_time(self, process: Process) -> float:
        return self.span * process.lattice.rows**2


def wide_lattice(side: int, widening: int = 1) -> Lattice:
    """Return a lattice of `side` rows, on which the paper's interfaces never meet."""
    return Lattice(side, widening * max(2 * side, _FEWEST_COLUMNS))
