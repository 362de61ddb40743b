"""The moments at which an engine can stop a run."""

from enum import Enum

import numpy as np

from opinion2d.core.arrays import Flags, Floats, Ints, States
from opinion2d.core.jit import kernel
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
            met = are_frozen(states, np.arange(len(states)), process)
        if not (process.model.names or isinstance(process.topology, Complete)):
            size, level = self.group_size(process), self.level(process)
            groups = states.reshape(len(states), process.nodes // size, size)
            met |= ((groups.min(axis=2) >= level) | (groups.max(axis=2) <= -level)).any(axis=1)
        return met


def are_frozen(states: States, runs: Ints, process: Process) -> Flags:
    """Whether no step can change each of these runs."""
    model, rule = process.model, process.model.rule
    if isinstance(process.topology, Complete):
        return np.array([_counts_are_frozen(states[run], process) for run in runs], bool)
    if model.has_pair_rule:
        return _no_bond_can_change(states, runs, process.bonds, rule.thresholds, rule.offset)
    return _all_follow_their_neighbours(states, runs, process.network.arcs, process.network.starts)


def _counts_are_frozen(counts: States, process: Process) -> bool:
    if not process.model.has_pair_rule:
        return bool(counts.max() == process.nodes)
    pairs = np.outer(counts > 0, counts > 0) & ~np.diag(counts == 1)
    return not process.model.rule.thresholds[pairs, -1].any()


@kernel
def _no_bond_can_change(
    states: States, runs: Ints, bonds: Ints, odds: Floats, offset: int
) -> Flags:
    frozen = np.ones(len(runs), np.bool_)
    for n, run in enumerate(runs):
        for i, j in bonds:
            if odds[states[run, i] + offset, states[run, j] + offset, -1] > 0:
                frozen[n] = False
                break
    return frozen


@kernel
def _all_follow_their_neighbours(states: States, runs: Ints, arcs: Ints, starts: Ints) -> Flags:
    frozen = np.ones(len(runs), np.bool_)
    for n, run in enumerate(runs):
        for node in range(states.shape[1]):
            field = 0
            for arc in range(starts[node], starts[node + 1]):
                field += states[run, arcs[arc, 1]]
            if field * states[run, node] <= 0:
                frozen[n] = False
                break
    return frozen
