"""The engine that makes one run and skips its idle steps, on any list of bonds.

Where rates differ widely, bonds are kept in classes by their probability of changing when tried.
The steps up to the next change are geometric, so the clock is that of the step-by-step process,
exactly. Other rules run faster on a `shortlist`.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from opinion2d.core.arrays import Floats, States
from opinion2d.core.jit import inlined, kernel
from opinion2d.core.rule import RuleTable
from opinion2d.core.stops import Stop
from opinion2d.engines import cost
from opinion2d.engines.base import OneByOne
from opinion2d.engines.incidence import Incidence, incidence_of
from opinion2d.engines.jumps import idle_steps, which_outcome
from opinion2d.engines.multispin.xoshiro import new_generator
from opinion2d.engines.shortlist import try_listed
from opinion2d.engines.tally import Tally, assign_pair, new_tally

_EVENTS_PER_CALL = 2**23


class _Classes(NamedTuple):
    rates: Floats  # by class, rising; class 0 cannot change
    of_pair: NDArray[np.uint8]  # indexed like the rule table
    sizes: NDArray[np.uint32]
    members: NDArray[np.uint32]  # (classes, bonds)
    of_bond: NDArray[np.uint8]
    slot: NDArray[np.uint32]  # of each bond among the members of its class


@inlined
def _class_of(bond: int, state: States, graph: Incidence, classes: _Classes, offset: int) -> int:
    a, b = state[graph.ends[bond, 0]] + offset, state[graph.ends[bond, 1]] + offset
    return int(classes.of_pair[np.uint64(a), np.uint64(b)])


@inlined
def _join(classes: _Classes, bond: int, group: int) -> None:
    size = classes.sizes[group]
    classes.members[group, size] = bond
    classes.of_bond[bond], classes.slot[bond] = group, size
    classes.sizes[group] = size + 1


@inlined
def _leave(classes: _Classes, bond: int) -> None:
    group, slot = classes.of_bond[bond], classes.slot[bond]
    classes.sizes[group] -= 1
    last = classes.members[group, classes.sizes[group]]
    classes.members[group, slot] = last
    classes.slot[last] = slot


@inlined
def _total_rate(classes: _Classes) -> float:
    total = 0.0
    for group in range(1, len(classes.rates)):
        total += classes.rates[group] * classes.sizes[group]
    return total


@inlined
def _pick(classes: _Classes, weight: float) -> int:
    """The bond found `weight` along the line of all rates."""
    chosen, within = 0, weight
    for group in range(1, len(classes.rates)):
        if weight >= 0 and classes.sizes[group] > 0:
            chosen, within = group, weight
        weight -= classes.rates[group] * classes.sizes[group]
    # Rounding may carry the weight just past the end of the line.
    slot = min(int(within / classes.rates[chosen]), classes.sizes[chosen] - 1)
    return int(classes.members[chosen, slot])


@kernel
def _classify(state: States, graph: Incidence, classes: _Classes, offset: int) -> None:
    classes.sizes[:] = 0
    for bond in range(len(graph.ends)):
        _join(classes, bond, _class_of(bond, state, graph, classes, offset))


@kernel
def _jump(
    state: States,
    graph: Incidence,
    classes: _Classes,
    rule: RuleTable,
    tally: Tally,
    rng: np.random.Generator,
    limit: int,
    events: int,
) -> tuple[int, int]:
    """Make up to `limit` steps and so many changes. Returns how many of each."""
    steps = 0
    for event in range(events):
        total = _total_rate(classes)
        if total == 0:
            return steps, event
        idle = idle_steps(total / len(graph.ends), rng.standard_exponential())
        if not idle < limit - steps:  # the wait has no memory, so cutting it short is exact
            return limit, event
        steps += int(idle) + 1

        bond = _pick(classes, rng.random() * total)
        i, j = graph.ends[bond, 0], graph.ends[bond, 1]
        a, b = state[i] + rule.offset, state[j] + rule.offset
        outcome = which_outcome(rule, a, b, rng.random() * rule.thresholds[a, b, -1])
        if assign_pair(state, tally, i, j, rule.outcomes[a, b, outcome]):
            return steps, event + 1

        for site in (i, j):
            for entry in range(graph.starts[site], graph.starts[site + 1]):
                touched = graph.incident[entry]
                group = _class_of(touched, state, graph, classes, rule.offset)
                if group != classes.of_bond[touched]:
                    _leave(classes, touched)
                    _join(classes, touched, group)
    return steps, events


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


class EventsEngine(OneByOne):
    def walk(
        self, state: States, stop: Stop, limit: int, seconds: float, rng: np.random.Generator
    ) -> int:
        process, model, event = self.process, self.process.model, cost.event(self.process.model)
        assert process.can_skip_idle_steps
        graph, rule = incidence_of(process), model.rule
        most = min(math.ceil(seconds / event), _EVENTS_PER_CALL)
        rest = rule, new_tally(state, stop, process), rng, limit, most
        if cost.suits_a_shortlist(model):
            steps, events = try_listed(state, graph, *rest, new_generator(rng))
        else:
            _classify(state, graph, classes := _empty_classes(rule, len(graph.ends)), rule.offset)
            steps, events = _jump(state, graph, classes, *rest)
        self.report(events * event)
        return steps
