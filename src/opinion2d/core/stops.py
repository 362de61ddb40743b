"""The moments at which an engine can stop a run."""

from enum import Enum

import numpy as np

from opinion2d.core.arrays import Flags, Floats, Ints, States
from opinion2d.core.jit import kernel
from opinion2d.core.process import Process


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
        if process.model.may_freeze or process.on_counts:
            met = are_frozen(states, np.arange(len(states)), process)
        if process.model.ends_by_sign and not process.on_counts:
            size, level = self.group_size(process), self.level(process)
            groups = states.reshape(len(states), process.nodes // size, size)
            met |= ((groups.min(axis=2) >= level) | (groups.max(axis=2) <= -level)).any(axis=1)
        return met


def are_frozen(states: States, runs: Ints, process: Process) -> Flags:
    """Whether no step can change each of these runs."""
    model, rule = process.model, process.model.rule
    if process.on_counts:
        return np.array([_counts_are_frozen(states[run], process) for run in runs], bool)
    if model.has_pair_rule:
        frozen = _no_bond_can_change(states, runs, process.bonds, rule.thresholds, rule.offset)
    else:
        network, majority = process.network, model.update == "majority"
        frozen = _nobody_is_outvoted(states, runs, network.arcs, network.starts, majority)
    if model.lone_moves:
        for n in np.flatnonzero(frozen):
            frozen[n] = not model.lone_odds[np.unique(states[runs[n]]) + model.offset].any()
    return frozen


def _counts_are_frozen(counts: States, process: Process) -> bool:
    model = process.model
    if model.lone_odds[counts > 0].any():
        return False
    if model.has_pair_rule:
        pairs = np.outer(counts > 0, counts > 0) & ~np.diag(counts == 1)
        return not model.rule.thresholds[pairs, -1].any()
    sides = np.array([counts[: model.offset].sum(), counts[model.offset :].sum()])
    can_win = sides >= (2 if model.update == "majority" else sides[::-1] - 1)
    return not (can_win & (counts[[model.offset + 1, model.offset - 1]] > 0)).any()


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
def _nobody_is_outvoted(
    states: States, runs: Ints, arcs: Ints, starts: Ints, majority: bool
) -> Flags:
    """For majority rule or the Ising model, in which only the states -1 and 1 can flip."""
    frozen = np.ones(len(runs), np.bool_)
    for n, run in enumerate(runs):
        for node in range(states.shape[1]):
            sign, allies, rivals, has_free_rival = np.sign(states[run, node]), 0, 0, False
            for arc in range(starts[node], starts[node + 1]):
                other = sign * states[run, arcs[arc, 1]]
                allies, rivals = allies + (other > 0), rivals + (other < 0)
                has_free_rival |= other == -1
            gives_way = states[run, node] == sign and rivals >= (2 if majority else allies)
            if gives_way or (majority and allies and has_free_rival):
                frozen[n] = False
                break
    return frozen
