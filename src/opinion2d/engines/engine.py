"""Advance many runs to their stop, each by the method that is the fastest for it.

Runs advance in epochs. Before each, the unfinished ones are grouped anew, so that the words of
multispin coding stay full. The process is Markov, so a choice of method that is made from the
present states leaves the distribution of a run alone.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from opinion2d.core import dynamics
from opinion2d.core.arrays import Ints, States
from opinion2d.core.process import NO_LIMIT, Process
from opinion2d.core.stops import Stop
from opinion2d.engines import choice, counts
from opinion2d.engines.multispin import epoch, sharing
from opinion2d.engines.multispin.epoch import Group
from opinion2d.engines.rejection_free import active_bonds, rate_classes


@dataclass
class Engine:
    """A process, with the random numbers that drive its runs."""

    process: Process
    rng: np.random.Generator
    name: str = "auto"  # or "reference", "events" or "sliced", to force one method
    most_replicas: int = sharing.WIDEST_WORD  # that may share their random draws
    report: Callable[[], None] = lambda: None  # is called often, and may raise to end the work

    def __post_init__(self) -> None:
        self.most_replicas = min(self.most_replicas, sharing.most_replicas(self.process))

    def advance(self, states: States, stop: Stop = Stop.END, limit: int | Ints = NO_LIMIT) -> Ints:
        """Advance each row of `states` in place, and return the steps that each made.

        A run is left exactly as it was at the step that met `stop`, or after `limit` steps.
        """
        steps = np.zeros(len(states), np.int64)
        for _ in self.epochs(states, steps, stop, limit):
            pass
        return steps

    def epochs(self, states: States, steps: Ints, stop: Stop, limit: int | Ints) -> Iterator[int]:
        """Do the same, adding to `steps`, and before each epoch yield how many runs are left.

        At those moments `states`, `steps` and `rng` fix all that follows, so they can be saved.
        """
        is_going = ~stop.is_met(states, self.process) & (steps < limit)
        while is_going.any():
            runs = np.flatnonzero(is_going)
            yield len(runs)
            allowed = limit - steps
            age = float(steps[runs].mean())
            activity = choice.activity(self.process, states, runs)
            for group in self._groups(states, runs, stop, allowed, activity):
                own = states[group.runs]
                if group.is_batch:
                    length = choice.batch_epoch(self.process, len(group.runs), len(runs), age)
                    limits = choice.epoch_limits(allowed[group.runs], length)
                    made = epoch.advance(
                        own, self.process, group, stop, limits, self.rng, self.report
                    )
                else:
                    work = choice.single_epoch(self.process, len(runs))
                    made = self._one_by_one(own, stop, allowed[group.runs], work, activity)
                states[group.runs] = own
                steps[group.runs] += made
                is_going[group.runs] = ~stop.is_met(own, self.process) & (
                    made < allowed[group.runs]
                )

    def _groups(
        self, states: States, runs: Ints, stop: Stop, allowed: Ints, activity: float
    ) -> list[Group]:
        """Divide runs into batches of replicas, and groups that go one by one."""
        process = self.process
        if not choice.may_batch(self.name, process, stop, self.most_replicas, len(runs)):
            return [Group(own, is_batch=False) for own in epoch.in_parts(runs, sharing.WIDEST_WORD)]
        steps = int(allowed[runs].max())
        groups = epoch.batches(states, runs, process, stop, self.most_replicas, steps)
        if self.name == "sliced":
            return groups
        return [
            group._replace(
                is_batch=choice.batch_pays(process, len(group.runs), group.columns, activity, steps)
            )
            for group in groups
        ]

    def _one_by_one(
        self, states: States, stop: Stop, limits: Ints, work: int, activity: float
    ) -> Ints:
        """Give each run at most `work` plain steps, or as many changes without idle steps."""
        process, rng = self.process, self.rng
        skips = choice.skips_idle_steps(self.name, process, activity, int(limits.max()))
        method = active_bonds if choice.suits_active_bonds(process.model) else rate_classes
        made = np.zeros(len(states), np.int64)
        for run, limit in enumerate(limits.tolist()):
            if process.on_counts:
                made[run] = counts.advance(states[run], process.model, rng, limit)
            elif skips:
                made[run] = method.advance(states[run], process, rng, stop, limit, work)
            else:
                made[run] = dynamics.advance(states[run], process, rng, stop, min(limit, work))
            self.report()
        return made
