"""The conditions at which a run can be stopped."""

from enum import Enum

import numpy as np

from opinion2d.core.arrays import Flags, Floats, Ints, States
from opinion2d.core.process import Process
from opinion2d.jit import kernel


class Stop(Enum):
    """A condition that ends a run. A run in which nothing can change meets every stop."""

    END = "nothing can change: in most models, every node holds the same extreme opinion"
    ONE_SIGN = "one sign has died out"
    BREAKING = "some row holds a single extreme opinion"

    def level(self, process: Process) -> int:
        """Return the k for which a group meets the stop with all opinions >= k, or all <= -k."""
        return 1 if self is Stop.ONE_SIGN else process.model.extreme

    def group_size(self, process: Process) -> int:
        """Return how many nodes must agree, as a group: a row for BREAKING, and otherwise all."""
        return process.lattice.columns if self is Stop.BREAKING else process.nodes

    def is_met(self, states: States, process: Process) -> Flags:
        """Return whether each run of `states` satisfies the condition now."""
        met = np.zeros(len(states), bool)
        if process.model.may_freeze or process.on_counts:
            met = are_frozen(states, np.arange(len(states)), process)
        if process.model.ends_by_sign and not process.on_counts:
            size, level = self.group_size(process), self.level(process)
            groups = states.reshape(len(states), process.nodes // size, size)
            met |= ((groups.min(axis=2) >= level) | (groups.max(axis=2) <= -level)).any(axis=1)
        return met


def are_frozen(states: States, runs: Ints, process: Process) -> Flags:
    """Return, for each of these rows of `states`, whether no step can change it."""
    model, rule = process.model, process.model.rule
    if process.on_counts:
        return np.array([_counts_are_frozen(states[run], process) for run in runs], bool)
    if model.has_pair_rule:
        frozen = _no_bond_can_change(states, runs, process.bonds, rule.thresholds, rule.offset)
    else:
        network, majority = process.network, model.update == "majority"
        frozen = _nobody_is_outvoted(states, runs, network.arcs, network.starts, majority)
    if model.spontaneous:
        for n in np.flatnonzero(frozen):
            present = np.unique(states[runs[n]]) + model.offset
            frozen[n] = not model.spontaneous_table[present].any()
    return frozen


def _counts_are_frozen(counts: States, process: Process) -> bool:
    model = process.model
    if model.spontaneous_table[counts > 0].any():
        return False
    if model.has_pair_rule:
        pairs = np.outer(counts > 0, counts > 0) & ~np.diag(counts == 1)
        return not model.rule.thresholds[pairs, -1].any()
    minus, plus = counts[: model.offset].sum(), counts[model.offset :].sum()
    for allies, rivals, state in ((minus, plus, -1), (plus, minus, 1)):
        rivals_needed = 2 if model.update == "majority" else allies - 1
        if counts[model.offset + state] and rivals >= rivals_needed:
            return False
    return True


@kernel
def _no_bond_can_change(
    states: States, runs: Ints, bonds: Ints, thresholds: Floats, offset: int
) -> Flags:
    frozen = np.ones(len(runs), np.bool_)
    for n, run in enumerate(runs):
        for i, j in bonds:
            if thresholds[states[run, i] + offset, states[run, j] + offset, -1] > 0:
                frozen[n] = False
                break
    return frozen


@kernel
def _nobody_is_outvoted(
    states: States, runs: Ints, arcs: Ints, starts: Ints, majority: bool
) -> Flags:
    """Find the frozen runs of majority rule or the Ising model. Only the states ±1 can flip."""
    frozen = np.ones(len(runs), np.bool_)
    for n, run in enumerate(runs):
        for node in range(states.shape[1]):
            sign = np.sign(states[run, node])
            allies = rivals = 0
            has_free_rival = False  # one that is no zealot
            for arc in range(starts[node], starts[node + 1]):
                other = sign * states[run, arcs[arc, 1]]
                allies += other > 0
                rivals += other < 0
                has_free_rival |= other == -1
            gives_way = states[run, node] == sign and rivals >= (2 if majority else allies)
            if gives_way or (majority and allies and has_free_rival):
                frozen[n] = False
                break
    return frozen
