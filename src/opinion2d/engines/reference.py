"""The paper's algorithm, step for step: the yardstick for the law of the faster engines."""

import math

import numpy as np

from opinion2d.core.arrays import Floats, Ints, States
from opinion2d.core.jit import inlined, kernel
from opinion2d.core.rule import RuleTable
from opinion2d.core.stops import Stop
from opinion2d.engines import cost
from opinion2d.engines.base import OneByOne
from opinion2d.engines.groups import try_nodes
from opinion2d.engines.lone import try_alone
from opinion2d.engines.tally import Tally, assign_pair, new_tally

_STEPS_PER_CALL = 2**23
_FIRST_LOOK = 64  # steps for each node


@inlined
def _draw_bond(bonds: Ints, starts: Ints | None, rng: np.random.Generator) -> int:
    """Uniformly; or with `starts`, a node and then one of bonds[start : next start]."""
    if starts is None:
        return int(rng.random() * len(bonds))
    site = int(rng.random() * (len(starts) - 1))
    return int(starts[site] + int(rng.random() * (starts[site + 1] - starts[site])))


@kernel
def _try_bonds(
    state: States,
    bonds: Ints,
    starts: Ints | None,
    rule: RuleTable,
    lone_odds: Floats,
    lone_share: float,
    tally: Tally,
    rng: np.random.Generator,
    steps: int,
) -> tuple[int, bool]:
    """Try up to `steps` bonds. Returns the step of the last change, and whether it met the stop."""
    changed = 0
    for step in range(steps):
        if lone_share and rng.random() < lone_share:
            changed = step + 1 if try_alone(state, lone_odds, lone_share, rng) else changed
            continue
        bond = _draw_bond(bonds, starts, rng)
        i, j = bonds[bond, 0], bonds[bond, 1]
        a, b = state[i] + rule.offset, state[j] + rule.offset
        chance = rng.random()
        for outcome in range(rule.thresholds.shape[2]):
            if chance < rule.thresholds[a, b, outcome]:
                changed = step + 1
                if assign_pair(state, tally, i, j, rule.outcomes[a, b, outcome]):
                    return changed, True
                break
    return changed, False


class ReferenceEngine(OneByOne):
    def walk(
        self, state: States, stop: Stop, limit: int, seconds: float, rng: np.random.Generator
    ) -> int:
        limit = min(limit, math.ceil(seconds / cost.REFERENCE_STEP))
        process, tally, steps = self.process, new_tally(state, stop, self.process), 0
        while steps < limit:
            allowed = min(limit - steps, _STEPS_PER_CALL)
            if process.model.may_freeze:  # look early: a frozen run wastes the rest of its call
                allowed = min(allowed, steps + _FIRST_LOOK * process.nodes)
            changed, met = self._try(state, tally, allowed, rng)
            self.report((changed if met else allowed) * cost.REFERENCE_STEP)
            if met or (process.model.may_freeze and stop.is_met(state[np.newaxis], process)[0]):
                return steps + changed
            steps += allowed
        return steps

    def _try(
        self, state: States, tally: Tally, steps: int, rng: np.random.Generator
    ) -> tuple[int, bool]:
        process, network, model = self.process, self.process.network, self.process.model
        rest = model.lone_odds, float(model.lone_share), tally, rng, steps
        if not model.has_pair_rule:
            majority = model.update == "majority"
            return try_nodes(state, network.arcs, network.starts, majority, *rest)
        starts = None if process.draws_bonds_evenly else network.starts
        return _try_bonds(state, process.bonds, starts, model.rule, *rest)
