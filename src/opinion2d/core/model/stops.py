"""The moments at which an engine can stop a run."""

from enum import Enum

import numpy as np

from opinion2d.core.arrays import Flags, States
from opinion2d.core.model.process import Process
from opinion2d.core.model.topologies import Complete


class Stop(Enum):
    """A run in which nothing can change meets every stop."""

    END = "nothing can change: in most models, every node holds the same extreme opinion"
    ONE_SIGN = "one sign has died out"
    BREAKING = "some row holds a single extreme opinion"

    def level(self, process: Process) -> int:
        """The stop is met when, in a group of nodes, all opinions are >= this or all <= -this."""
        return 1 if self is Stop.ONE_SIGN else process.model.extreme

    def group_size(self, process: Process) -> int:
        return process.lattice.columns if self is Stop.BREAKING else process.nodes

    def is_met(self, states: States, process: Process) -> Flags:
        """Whether each run of `states` satisfies the condition now."""
        met = np.zeros(len(states), bool)
        if process.model.may_freeze or isinstance(process.topology, Complete):
            met[:] = [is_frozen(state, process) for state in states]
        if not (process.model.names or isinstance(process.topology, Complete)):
            size, level = self.group_size(process), self.level(process)
            groups = states.reshape(len(states), process.nodes // size, size)
            met |= ((groups.min(axis=2) >= level) | (groups.max(axis=2) <= -level)).any(axis=1)
        return met


def is_frozen(state: States, process: Process) -> bool:
    """Whether no step can change this one run."""
    model = process.model
    if isinstance(process.topology, Complete):
        if not model.has_pair_rule:
            return bool(state.max() == process.nodes)
        pairs = np.outer(state > 0, state > 0) & ~np.diag(state == 1)
        return not model.rule.thresholds[pairs, -1].any()
    if model.has_pair_rule:
        return not process.chances(state, process.bonds).any()
    neighbours, starts = state[process.network.arcs[:, 1]], process.network.starts[:-1]
    return bool((state * np.add.reduceat(neighbours, starts, dtype=np.int64) > 0).all())
