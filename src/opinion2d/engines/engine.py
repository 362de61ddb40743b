"""Advance many runs to their stop, each by the method that is the fastest for it.

Runs advance in epochs. Before each, the unfinished ones are grouped anew, so that the words of
multispin coding stay full. The process is Markov, so a choice of method that is made from the
present states leaves the distribution of a run alone.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from opinion2d import jit
from opinion2d.core import dynamics
from opinion2d.core.arrays import Ints, States
from opinion2d.core.process import NO_LIMIT, Process
from opinion2d.core.stops import Stop
from opinion2d.engines import choice, counts
from opinion2d.engines.multispin import epoch, sharing
from opinion2d.engines.multispin.epoch import Group
from opinion2d.engines.rejection_free import active_bonds, rate_classes
from opinion2d.errors import InputError


@dataclass
class Engine:
    """A process, with the random numbers that drive its runs."""

    process: Process
    rng: np.random.Generator
    name: str = "auto"  # or "reference", "events" or "sliced", to force one method
    most_replicas: int = sharing.WIDEST_WORD  # that may share their random draws
    report: Callable[[], None] = lambda: None  # is called often, and may raise to end the work
    narrow_masks: bool = False  # whether PackedRuns draws no random bits for unused replicas

    def __post_init__(self) -> None:
        if jit.is_disabled() and self.name != "reference":
            raise InputError("with NUMBA_DISABLE_JIT=1, only the engine 'reference' can run")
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
        """Work like `advance`, adding to `steps`. Before each epoch, yield how many runs are left.

        At each yield, `states`, `steps` and `rng` fix all that follows, so they can be saved.
        """
        process, rng = self.process, self.rng
        is_going = ~stop.is_met(states, process) & (steps < limit)
        while is_going.any():
            runs = np.flatnonzero(is_going)
            yield len(runs)
            allowed = limit - steps
            age = float(steps[runs].mean())
            activity = choice.activity(process, states, runs)
            for group in self._groups(states, runs, stop, allowed, activity):
                members, limits = states[group.runs], allowed[group.runs]
                if group.is_batch:
                    length = choice.batch_epoch(process, len(members), len(runs), age)
                    in_epoch = choice.epoch_limits(limits, length)
                    made = epoch.advance(members, process, group, stop, in_epoch, rng, self.report)
                else:
                    work = choice.single_epoch(process, len(runs))
                    made = self._one_by_one(members, stop, limits, work, activity)
                states[group.runs] = members
                steps[group.runs] += made
                is_going[group.runs] = made < limits
                if is_going[group.runs].any():
                    is_going[group.runs] &= ~stop.is_met(members, process)

    def _groups(
        self, states: States, runs: Ints, stop: Stop, allowed: Ints, activity: float
    ) -> list[Group]:
        """Divide runs into batches of replicas, and groups that go one by one."""
        process = self.process
        if not choice.may_batch(self.name, process, stop, self.most_replicas, len(runs)):
            parts = epoch.in_parts(runs, sharing.WIDEST_WORD)
            return [Group(part, is_batch=False) for part in parts]
        steps = int(allowed[runs].max())
        groups = epoch.batches(states, runs, process, stop, self.most_replicas, steps)
        if self.name == "sliced":
            return groups
        for n, group in enumerate(groups):
            if not choice.prefers_batch(process, len(group.runs), group.columns, activity, steps):
                groups[n] = group._replace(is_batch=False)
        return groups

    def _one_by_one(
        self, states: States, stop: Stop, limits: Ints, work: int, activity: float
    ) -> Ints:
        """Give each run at most `work` plain steps, or as many changes without idle steps."""
        process, rng = self.process, self.rng
        skips = choice.skips_idle_steps(self.name, process, activity, int(limits.max()))
        is_brief = limits.max() <= min(dynamics.FIRST_CHECK * process.nodes, work // len(states))
        if is_brief and not (skips or process.on_counts):  # a call for each run would cost more
            self.report()
            return dynamics.make_steps(states, process, rng, stop, limits)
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
