"""The engines by name, and the one that combines them."""

from functools import cached_property

import numpy as np

from opinion2d.arrays import Ints, States
from opinion2d.engines import cost, tuning
from opinion2d.engines.base import Engine, Task
from opinion2d.engines.events import EventsEngine
from opinion2d.engines.reference import ReferenceEngine
from opinion2d.engines.sliced import SlicedEngine
from opinion2d.model.lattice import Lattice
from opinion2d.model.rule import RuleTable, rule_table
from opinion2d.model.stops import Stop

_SAMPLED_RUNS, _SAMPLED_SITES = 8, 4096
_LONGEST_LEG = 64  # times the shortest
_ROUGHENING = 2  # flat interfaces soon become at least this much more active


class AutoEngine(SlicedEngine):
    """Sliced while enough runs remain, and then whichever engine suits the states of the rest.

    The process is Markov, so a choice made from the present states leaves the law of a run alone.
    """

    @cached_property
    def _engines(self) -> dict[str, Engine]:
        arguments = self.lattice, self.r, self.rng, self.report
        return {name: kind(*arguments) for name, kind in ENGINES.items() if name != "auto"}

    @cached_property
    def _rule(self) -> RuleTable:
        return rule_table(self.r)

    def finish(self, task: Task, runs: Ints) -> None:
        sites, r = self.lattice.sites, float(self.r)
        if tuning.repays_a_word(sites, r, len(runs)):
            runs = self.finish_all_but(tuning.one_by_one(sites, r), task, runs)
        if not tuning.runs_outlast_legs(sites, r):
            self._engines[tuning.one_run_engine(sites, r)].finish(task, runs)
            return
        length = 1
        while len(runs):
            runs = self._leg(task, runs, length * tuning.leg_seconds(sites))
            length = min(2 * length, _LONGEST_LEG)

    def _leg(self, task: Task, runs: Ints, seconds: float) -> Ints:
        """Give each run about this long on the fastest engine. Returns those unfinished."""
        sites, watch_rows = self.lattice.sites, task.stop is Stop.BREAKING
        lanes = min(len(runs), tuning.most_lanes(sites, float(self.r)))
        allowed = task.limit - int(task.steps[runs].max())
        activity = _activity(task.states[runs[:_SAMPLED_RUNS]], self.lattice, self._rule)
        if not task.steps[runs].any():
            activity *= _ROUGHENING
        per_step = {
            "sliced": cost.word_step(sites, cost.word_width(lanes), watch_rows) / lanes,
            "events": cost.EVENT * activity + cost.EVENTS_SETUP * sites / max(1, allowed),
            "reference": cost.REFERENCE_STEP,
        }
        fastest = min(per_step, key=per_step.__getitem__)
        if per_step[fastest] * allowed > seconds:
            allowed = int(seconds / per_step[fastest])

        leg = Task(task.states, task.stop, allowed, np.zeros_like(task.steps))
        self._engines[fastest].finish(leg, runs)
        task.steps += leg.steps
        runs = runs[task.steps[runs] < task.limit]
        return runs[~task.stop.is_met(task.states[runs], self.lattice)]


def _activity(states: States, lattice: Lattice, rule: RuleTable) -> float:
    """The share of steps that change something, judged from a few rows."""
    rows = np.arange(0, lattice.rows, max(1, lattice.sites // _SAMPLED_SITES))
    grids = lattice.grid(states)
    here, change = grids[:, rows] + rule.offset, rule.thresholds[:, :, -1]
    right, below = np.roll(here, -1, axis=2), grids[:, (rows + 1) % lattice.rows] + rule.offset
    return float(change[here, right].mean() + change[here, below].mean()) / 2


ENGINES: dict[str, type[Engine]] = {
    "auto": AutoEngine,
    "reference": ReferenceEngine,
    "sliced": SlicedEngine,
    "events": EventsEngine,
}
