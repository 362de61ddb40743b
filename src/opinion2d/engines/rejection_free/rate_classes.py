"""One run, with its bonds kept in classes by their probability of changing when tried.

It jumps from one change to the next. The number of steps in between is geometric, so the clock is
exactly that of the plain loop.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from opinion2d.core.arrays import Floats, States
from opinion2d.core.dynamics import which_move
from opinion2d.core.moves import RuleTable
from opinion2d.core.process import Process
from opinion2d.core.stops import Stop
from opinion2d.core.tally import Tally, assign_pair, new_tally
from opinion2d.engines.rejection_free.incidence import Incidence, incidence_of
from opinion2d.engines.rejection_free.jumps import idle_steps
from opinion2d.jit import inlined, kernel


class _Classes(NamedTuple):
    rates: Floats  # by class, rising; class 0 cannot change
    of_pair: NDArray[np.uint8]  # indexed like the rule table
    sizes: NDArray[np.uint32]
    members: NDArray[np.uint32]  # (classes, bonds)
    of_bond: NDArray[np.uint8]
    place: NDArray[np.uint32]  # of each bond among the members of its class


def advance(
    state: States, process: Process, rng: np.random.Generator, stop: Stop, limit: int, changes: int
) -> int:
    """Advance one run in place to `stop`, `limit` steps or so many changes. Return the steps."""
    graph, rule = incidence_of(process), process.model.rule
    classes = _empty_classes(rule, len(graph.ends))
    return _jump(state, graph, classes, rule, new_tally(state, stop, process), rng, limit, changes)


@inlined
def _class_of(bond: int, state: States, graph: Incidence, classes: _Classes, offset: int) -> int:
    a, b = state[graph.ends[bond, 0]] + offset, state[graph.ends[bond, 1]] + offset
    return int(classes.of_pair[np.uint64(a), np.uint64(b)])


@inlined
def _join(classes: _Classes, bond: int, group: int) -> None:
    size = classes.sizes[group]
    classes.members[group, size] = bond
    classes.of_bond[bond], classes.place[bond] = group, size
    classes.sizes[group] = size + 1


@inlined
def _leave(classes: _Classes, bond: int) -> None:
    group, place = classes.of_bond[bond], classes.place[bond]
    classes.sizes[group] -= 1
    last = classes.members[group, classes.sizes[group]]
    classes.members[group, place] = last
    classes.place[last] = place


@inlined
def _total_rate(classes: _Classes) -> float:
    total = 0.0
    for group in range(1, len(classes.rates)):
        total += classes.rates[group] * classes.sizes[group]
    return total


@inlined
def _pick(classes: _Classes, weight: float) -> int:
    """Return the bond found `weight` along the sum of all rates."""
    chosen, within = 0, weight
    for group in range(1, len(classes.rates)):
        if weight >= 0 and classes.sizes[group] > 0:
            chosen, within = group, weight
        weight -= classes.rates[group] * classes.sizes[group]
    # Rounding may carry the weight just past the end.
    place = min(int(within / classes.rates[chosen]), classes.sizes[chosen] - 1)
    return int(classes.members[chosen, place])


@kernel
def _jump(
    state: States,
    graph: Incidence,
    classes: _Classes,
    rule: RuleTable,
    tally: Tally,
    rng: np.random.Generator,
    limit: int,
    changes: int,
) -> int:
    for bond in range(len(graph.ends)):
        _join(classes, bond, _class_of(bond, state, graph, classes, rule.offset))
    steps = 0
    for _ in range(changes):
        total = _total_rate(classes)
        if total == 0:
            return steps
        idle = idle_steps(total / len(graph.ends), rng.standard_exponential())
        if not idle < limit - steps:  # the wait has no memory, so cutting it short is exact
            return limit
        steps += int(idle) + 1

        bond = _pick(classes, rng.random() * total)
        i, j = graph.ends[bond, 0], graph.ends[bond, 1]
        a, b = state[i] + rule.offset, state[j] + rule.offset
        move = which_move(rule, a, b, rng.random() * rule.thresholds[a, b, -1])
        if assign_pair(state, tally, i, j, rule.outcomes[a, b, move]):
            return steps

        for node in (i, j):
            for entry in range(graph.starts[node], graph.starts[node + 1]):
                touched = graph.incident[entry]
                group = _class_of(touched, state, graph, classes, rule.offset)
                if group != classes.of_bond[touched]:
                    _leave(classes, touched)
                    _join(classes, touched, group)
    return steps


def _empty_classes(rule: RuleTable, bonds: int) -> _Classes:
    change = rule.thresholds[:, :, -1]
    rates = np.union1d([0.0], change)
    return _Classes(
        rates,
        np.searchsorted(rates, change).astype(np.uint8),
        np.zeros(len(rates), np.uint32),
        np.zeros((len(rates), bonds), np.uint32),
        np.zeros(bonds, np.uint8),
        np.zeros(bonds, np.uint32),
    )
