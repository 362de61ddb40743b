"""How many replicas may share their draws, measured on pilot runs that are then thrown away.

With a correlation c between replicas, the mean of n of them has 1 + n c times the variance that
its error bar claims. A pilot bounds c. Its seed is fixed, so c depends on physics alone.
"""

import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass

import numpy as np

from opinion2d.core.arrays import Floats
from opinion2d.core.model import EXTREME, M_MODEL
from opinion2d.core.observables import densities
from opinion2d.core.process import Process
from opinion2d.core.starts import Given, RandomStart, Start, Stripes
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice, Network
from opinion2d.engines.multispin import sharing
from opinion2d.engines.per_network import cached_per_network
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.runs import Runs

_EXCESS_VARIANCE = 0.07  # at the upper bound of c
_BATCHES = 16
_UPPER_BOUND = 1.7  # of a variance from so many batches, over its estimate, at 88% confidence
_AWAITED_SHARE = (
    0.75  # the share of pilot runs that is waited for; the rest are long, and add little to c
)
_GROWTH = 1.3  # of the time from one count of ended runs to the next
_MOST_NODES = 2**26  # in all runs of a batch
_FEW_GIVEN = 0.1  # the share of nodes up to which a start still counts as random
_SHARED_VARIANCE = 2  # over that of the clocks alone: benchmarks/results/errors.csv
# A pilot saves time if the shard has so many runs for each pilot batch, and so many steps in all.
_RUNS_PER_BATCH, _FEWEST_STEPS = 4, 4e6

_lock = threading.Lock()


@cached_per_network
def _measured_on(network: Network) -> dict[Hashable, int]:
    """Return the replicas that the pilots so far have allowed on this network."""
    return {}


@dataclass(frozen=True)
class Pilot:
    """Trial runs from `start` to `stop`, or to `last_step` if there is a time limit."""

    process: Process
    start: Start
    stop: Stop
    last_step: int

    def most_replicas(self, ensemble: Ensemble, report: Callable[[], None]) -> int:
        """Return how many of these runs may be replicas of one batch."""
        if self._is_paper_setup:
            return sharing.WIDEST_WORD  # `sharing.most_replicas` knows its limit
        if not self._is_worth_running(ensemble):
            return 1
        key = self.process.model, self.start, self.stop, self.last_step
        with _lock:
            measured = _measured_on(self.process.network)
            if key not in measured:
                measured[key] = self._measure(report)
            return measured[key]

    def _is_worth_running(self, ensemble: Ensemble) -> bool:
        """Return whether these runs can be replicas, and would save more than a pilot costs."""
        if not self.last_step or not sharing.most_replicas(self.process):
            return False
        batches = 1 if self._is_activity_local else _BATCHES
        steps = ensemble.runs * min(self.last_step, self.process.nodes**2)
        saves_time = ensemble.runs >= _RUNS_PER_BATCH * batches and steps >= _FEWEST_STEPS
        return ensemble.engine == "sliced" or (ensemble.engine == "auto" and saves_time)

    @property
    def _has_random_start(self) -> bool:
        if isinstance(self.start, Given):  # such as a few zealots
            return len(self.start.nodes) < _FEW_GIVEN * self.process.nodes
        return isinstance(self.start, RandomStart)

    @property
    def _is_activity_local(self) -> bool:
        """Whether each run changes only along its interfaces, so that runs share few draws."""
        has_usual_start = self._has_random_start or isinstance(self.start, Stripes)
        return has_usual_start and isinstance(self.process.topology, Lattice)

    @property
    def _is_paper_setup(self) -> bool:
        model, topology = self.process.model, self.process.topology
        is_square = isinstance(topology, Lattice) and topology.rows == topology.columns
        has_usual_start = isinstance(self.start, RandomStart | Stripes) and not model.odds
        has_usual_rule = model.name == M_MODEL and model.extreme == EXTREME and model.ends_by_sign
        return is_square and has_usual_start and has_usual_rule

    def _measure(self, report: Callable[[], None]) -> int:
        from opinion2d.engines.engine import Engine  # the Snakefile must not load numba

        engine = Engine(self.process, np.random.default_rng(0), "sliced", report=report)
        width = sharing.WIDTHS[0] if self._is_activity_local else sharing.WIDEST_WORD
        width = max(2, min(width, _MOST_NODES // self.process.nodes))
        starts = self.start.draw(self.process, min(width, engine.most_replicas), engine.rng)
        first = Runs(engine, starts.copy, self.last_step)
        cutoff, ended = self._advance_until_most_end(first)
        correlation = self._correlation_from_clocks(first, ended)
        if not self._is_activity_local:
            batches = [self._steps_and_winners(first)]
            for _ in range(_BATCHES - 1):
                runs = Runs(engine, starts.copy, cutoff)
                runs.advance(self.stop)
                batches.append(self._steps_and_winners(runs))
            other_bound = correlation if self._has_random_start else 1
            by_quantity = np.swapaxes(batches, 0, 1)
            correlation = max(correlation_bound(values, other_bound) for values in by_quantity)
        replicas = _EXCESS_VARIANCE / max(correlation, _EXCESS_VARIANCE / sharing.WIDEST_WORD)
        return max(1, round(replicas))

    def _advance_until_most_end(self, runs: Runs) -> tuple[int, float]:
        """Return the step by which most runs have ended, and the share of runs that have."""
        cutoff = 0
        is_going = np.ones(len(runs.states), bool)
        while is_going.mean() > 1 - _AWAITED_SHARE and cutoff < self.last_step:
            cutoff = min(self.last_step, int(_GROWTH * cutoff) + self.process.nodes)
            runs.advance(self.stop, cutoff)
            is_going = ~runs.ended() & ~self.stop.is_met(runs.states, self.process)
        return cutoff, 1 - is_going.mean()

    def _correlation_from_clocks(self, runs: Runs, ended: float) -> float:
        """Return c from the randomness of when nodes are tried, which all replicas share.

        Nodes tried at a total rate k blur a time T by a variance T/k, and the wait for the last
        ones adds 2 more. At least an interface is active on the lattice, and elsewhere one node.
        """
        network, times = self.process.network, self.process.time(runs.steps)
        if not times.var():
            return float(ended > 0)
        rate = 1.0
        if isinstance(network, Lattice):
            rate = min(network.rows, network.columns)
        elif self.process.model.update == "edge":
            rate = network.least_degree / network.mean_degree
        shared = _SHARED_VARIANCE * (times.mean() / rate + 2 / min(1, rate) ** 2)
        # A run that is cut off shares nothing, since its time is fixed.
        return float(ended**2 * shared / times.var())

    def _steps_and_winners(self, runs: Runs) -> Floats:
        """Return a row for the runs' steps, and one for each opinion that they may agree on."""
        agreed = densities.opinion_densities(runs.states, self.process) == 1
        return np.vstack([runs.steps, agreed.T])


def correlation_bound(values: Floats, other_bound: float = 1) -> float:
    """Bound c by a two-way analysis of variance. Rows are batches, and a column shares a start.

    Where the batches differ no more than by chance, `other_bound` serves if it is lower.
    """
    batches, replicas = values.shape
    if not values.var():
        return 0
    by_batch = values.mean(axis=1, keepdims=True)
    residuals = values - by_batch - values.mean(axis=0) + values.mean()
    within = (residuals**2).sum() / ((batches - 1) * max(1, replicas - 1))
    between = max(within, replicas * by_batch.var(ddof=1))
    bound = float((_UPPER_BOUND * between - within) / (replicas * values.var()))
    return min(bound, other_bound) if between < _UPPER_BOUND * within else bound
