"""How many runs may share a word, measured on trial runs that are then thrown away.

Each lane has the exact law, but lanes try the same nodes at the same steps, and so are correlated.
With a correlation c, the mean of n lanes has 1 + n c times the variance that its error bar claims.
A pilot bounds c. Its seed is fixed, so its answer depends on the physics alone.
"""

import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Floats, Ints, States
from opinion2d.core.model import M_MODEL
from opinion2d.core.observables import densities
from opinion2d.core.process import NO_LIMIT, Process
from opinion2d.core.rule import EXTREME
from opinion2d.core.starts import Given, RandomStart, Start, Stripes
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice
from opinion2d.engines import cost, durations, tuning
from opinion2d.shards import estimates
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.runs import Runs

Report = Callable[[float], None]

_EXCESS_VARIANCE = 0.07  # at the upper bound of c
_WORDS = 16
_UPPER_BOUND = 1.7  # of a variance from so many words, over its estimate, at 88% confidence
_ENDED = 0.75  # the share of trial runs that is waited for; the rest are long, and add little to c
_LEG_GROWTH = 1.3
_STATE_BYTES = 2**26
_FEW_GIVEN = 0.1  # the share of nodes up to which a start still counts as random
_SHARED_VARIANCE = 2  # over that of the clocks alone: benchmarks/results/errors.csv
_SETUP_SECONDS = 0.02
_PATIENCE_SECONDS = 30  # for which a user may wait for a forecast


class Findings(NamedTuple):
    lanes: int
    steps: float  # of a run, on average


_known: dict["Pilot", Findings] = {}
_one_at_a_time = threading.Lock()


@dataclass(frozen=True)
class Pilot:
    process: Process
    start: Start
    stop: Stop
    last: int  # the step of the time limit

    def lanes(self, ensemble: Ensemble, report: Report) -> int:
        if self._is_the_papers:
            return tuning.AS_MANY_AS_FIT  # `tuning.most_lanes` knows its limit
        return self._findings(report).lanes if self.own_seconds(ensemble) else 1

    def own_seconds(self, ensemble: Ensemble) -> float:
        """The expected CPU time, or 0 where no pilot is flown."""
        process, engine = self.process, ensemble.engine
        lanes = min(tuning.most_lanes(process), self._width)
        if self._is_the_papers or not (lanes and self.last) or engine not in ("auto", "sliced"):
            return 0
        steps = self.last if self.may_reach_limit else min(self.last, durations.run_steps(process))
        words = 1 if self._is_scattered else _WORDS
        seconds = _SETUP_SECONDS + words * steps * cost.word_step(process, cost.word_width(lanes))
        repaid = 2 * seconds < estimates.in_lockstep(ensemble, steps, lanes=1)
        return seconds if repaid or engine == "sliced" else 0

    def forecast(self, ensemble: Ensemble) -> float | None:
        """The ensemble's CPU time. `durations` does better for built-in models on the lattice."""
        is_known = isinstance(self.process.topology, Lattice) and self.process.model.ends_by_sign
        if is_known or not self.own_seconds(ensemble):
            return None
        spent = 0.0

        def count(seconds: float) -> None:
            nonlocal spent
            if (spent := spent + seconds) > _PATIENCE_SECONDS:
                raise TimeoutError

        with suppress(TimeoutError):
            lanes, steps = self._findings(count)
            limited = estimates.in_lockstep(ensemble, self.last, lanes)
            return min(limited, estimates.with_tail(ensemble, steps, lanes=lanes).total)
        return None

    @property
    def may_reach_limit(self) -> bool:
        """Whether the time limit is the only thing known of a run's length."""
        return not self.process.model.ends_by_sign and self.last < NO_LIMIT

    @property
    def _is_random(self) -> bool:
        if isinstance(self.start, Given):  # such as a few zealots
            return len(self.start.nodes) < _FEW_GIVEN * self.process.nodes
        return isinstance(self.start, RandomStart)

    @property
    def _is_scattered(self) -> bool:
        """Whether runs are active in different places, which leaves them little to share."""
        plain = self._is_random or isinstance(self.start, Stripes)
        return plain and isinstance(self.process.topology, Lattice)

    @property
    def _is_the_papers(self) -> bool:
        model = self.process.model
        is_usual = (
            self._is_scattered
            and type(self.start) is not Given
            and model.ends_by_sign
            and not model.odds
        )
        is_square = is_usual and self.process.lattice.rows == self.process.lattice.columns
        return is_square and (model.name, model.extreme) == (M_MODEL, EXTREME)

    @property
    def _width(self) -> int:
        width = cost.WIDTHS[0 if self._is_scattered else -1]
        return max(2, min(width, _STATE_BYTES // self.process.nodes))

    def _findings(self, report: Report) -> Findings:
        with _one_at_a_time:
            if self not in _known:
                if len(_known) > 8:  # each keeps its graph alive
                    _known.clear()
                _known[self] = self._fly(report)
            return _known[self]

    def _fly(self, report: Report) -> Findings:
        from opinion2d.engines.multispin.engine import SlicedEngine  # it loads numba

        engine = SlicedEngine(self.process, np.random.default_rng(0), report)
        starts = self.start.draw(self.process, min(self._width, engine.lanes), engine.rng)
        first = Runs(engine, starts.copy, self.last)
        cutoff, ended, steps = self._until_most_have_ended(first)
        correlation = self._through_clocks(first, ended)
        if not self._is_scattered:
            words = [self._read(first.states, first.steps)]
            for _ in range(_WORDS - 1):
                (runs := Runs(engine, starts.copy, cutoff)).advance(self.stop, cutoff)
                words.append(self._read(runs.states, runs.steps))
            unseen = correlation if self._is_random else 1
            correlation = max(correlation_bound(one, unseen) for one in np.swapaxes(words, 0, 1))
        lanes = _EXCESS_VARIANCE / max(correlation, _EXCESS_VARIANCE / tuning.AS_MANY_AS_FIT)
        return Findings(max(1, round(lanes)), steps)

    def _until_most_have_ended(self, runs: Runs) -> tuple[int, float, float]:
        """Returns that step, the share that has ended, and the mean steps of whole runs."""
        cutoff, going = 0, np.ones(len(runs.states), bool)
        while going.mean() > 1 - _ENDED and cutoff < self.last:
            before, made = going.sum(), runs.steps.sum()
            cutoff = min(self.last, int(_LEG_GROWTH * cutoff) + self.process.nodes)
            runs.advance(self.stop, cutoff)
            going = ~runs.ended() & ~self.stop.is_met(runs.states, self.process)
        # The rest are taken to end at the rate of the last leg.
        further = (runs.steps.sum() - made) / max(1, before - going.sum())
        steps = runs.steps.mean() + going.mean() * min(further, self.last - cutoff)
        return cutoff, 1 - going.mean(), max(1, steps)

    def _through_clocks(self, runs: Runs, ended: float) -> float:
        """c from the randomness of when nodes are tried, which is all that lanes share.

        Sites tried at a total rate k blur a time T by a variance T/k, and the wait for the last
        ones adds 2 more. At least an interface is active on the lattice, and elsewhere one node.
        """
        network, times = self.process.network, self.process.time(runs.steps)
        rate = 1.0
        if isinstance(network, Lattice):
            rate = min(network.rows, network.columns)
        elif self.process.model.update == "edge":
            rate = np.diff(network.starts).min() / network.mean_degree
        shared = _SHARED_VARIANCE * (times.mean() / rate + 2 / min(1, rate) ** 2)
        # A run that is cut off shares nothing, since its time is fixed.
        return float(ended**2 * shared / times.var()) if times.var() else float(ended > 0)

    def _read(self, states: States, steps: Ints) -> Floats:
        """Each run's time, and whether it has ended with each opinion."""
        agreed = densities.opinion_densities(states, self.process) == 1
        return np.vstack([steps, agreed.T])


def correlation_bound(values: Floats, unseen: float = 1) -> float:
    """From a two-way analysis of variance. Rows are words, and a column's runs share a start.

    Where the words differ no more than by chance, another bound `unseen` may be the lower.
    """
    words, lanes = values.shape
    if not values.var():
        return 0
    by_word = values.mean(axis=1, keepdims=True)
    residuals = values - by_word - values.mean(axis=0) + values.mean()
    within = (residuals**2).sum() / ((words - 1) * max(1, lanes - 1))
    between = max(within, lanes * by_word.var(ddof=1))
    bound = float((_UPPER_BOUND * between - within) / (lanes * values.var()))
    return min(bound, unseen) if between < _UPPER_BOUND * within else bound
