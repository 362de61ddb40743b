"""The engines by name, and the one that combines them."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.core.engines import cost, tuning
from opinion2d.core.engines.base import Engine, Task
from opinion2d.core.engines.counts import CountsEngine
from opinion2d.core.engines.events import EventsEngine
from opinion2d.core.engines.reference import ReferenceEngine
from opinion2d.core.engines.sliced.engine import SlicedEngine
from opinion2d.core.model.process import Process
from opinion2d.core.model.stops import Stop
from opinion2d.core.model.topologies import Lattice

_SAMPLED_RUNS, _SAMPLED_NODES = 8, 4096
_LONGEST_LEG = 64  # times the shortest
_ROUGHENING = 2  # flat interfaces soon become at least this much more active


class AutoEngine(SlicedEngine):
    """Sliced while enough runs remain, and then whichever engine suits the states of the rest.

    The process is Markov, so a choice made from the present states leaves the law of a run alone.
    """

    @cached_property
    def _engines(self) -> dict[str, Engine]:
        shared = self.process, self.rng, self.report, self.lanes
        return {name: kind(*shared) for name, kind in ENGINES.items()}

    def finish(self, task: Task, runs: Ints) -> None:
        process = self.process
        if tuning.repays_a_word(process, self.lanes, len(runs)):
            runs = self.finish_all_but(tuning.one_by_one(process, self.lanes), task, runs)
        if not (process.can_skip_idle_steps and tuning.runs_outlast_legs(process)):
            self._engines[tuning.one_run_engine(process)].finish(task, runs)
            return
        length = 1
        while len(runs):
            runs = self._leg(task, runs, length * tuning.leg_seconds(process.nodes))
            length = min(2 * length, _LONGEST_LEG)

    def _leg(self, task: Task, runs: Ints, seconds: float) -> Ints:
        """Give each run about this long on the fastest engine. Returns those unfinished."""
        nodes, watch_rows = self.process.nodes, task.stop is Stop.BREAKING
        lanes = min(len(runs), self.lanes)
        allowed = int(task.allowed(runs).min())
        activity = _activity(task.states[runs[:_SAMPLED_RUNS]], self.process)
        if not task.steps[runs].any():
            activity *= _ROUGHENING
        per_step = {
            "events": cost.EVENT * activity + cost.EVENTS_SETUP * nodes / max(1, allowed),
            "reference": cost.REFERENCE_STEP,
        }
        if lanes:
            width = cost.word_width(lanes)
            per_step["sliced"] = cost.word_step(self.process, width, watch_rows) / lanes
        fastest = min(per_step, key=per_step.__getitem__)
        if per_step[fastest] * allowed > seconds:
            allowed = int(seconds / per_step[fastest])

        leg = Task(task.states, task.stop, allowed, np.zeros_like(task.steps))
        self._engines[fastest].finish(leg, runs)
        task.steps += leg.steps
        runs = runs[task.allowed(runs) > 0]
        return runs[~task.stop.is_met(task.states[runs], self.process)]


def _activity(states: States, process: Process) -> float:
    """The share of steps that change something, judged from a few bonds or rows of them."""
    together = 2 * process.lattice.columns if isinstance(process.topology, Lattice) else 1
    sample = process.bonds.reshape(-1, together, 2)[:: max(1, process.nodes // _SAMPLED_NODES)]
    return float(process.chances(states, sample.reshape(-1, 2)).mean())


ENGINES: dict[str, type[Engine]] = {
    "auto": AutoEngine,
    "reference": ReferenceEngine,
    "sliced": SlicedEngine,
    "events": EventsEngine,
}


def new_engine(
    name: str,
    process: Process,
    rng: np.random.Generator,
    report: Callable[[float], None],
    lanes: int,
) -> Engine:
    kind = CountsEngine if process.on_counts else ENGINES[name]
    return kind(process, rng, report, lanes)
