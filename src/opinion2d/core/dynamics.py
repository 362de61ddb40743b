"""The update loop, one step at a time, as in the paper. Faster engines are tested against it."""

import numpy as np

from opinion2d.core.arrays import Floats, Ints, States
from opinion2d.core.group_rules import flipped_by_ising, flipped_by_majority
from opinion2d.core.jit import inlined, kernel
from opinion2d.core.moves import RuleTable
from opinion2d.core.process import NO_LIMIT, Process
from opinion2d.core.stops import Stop
from opinion2d.core.tally import Tally, assign_pair, new_tally

_STEPS_PER_CALL = 2**23  # so that Ctrl-C is noticed
_FIRST_CHECK = 64  # steps for each node, before a run is first checked for being frozen


def advance(
    state: States,
    process: Process,
    rng: np.random.Generator,
    stop: Stop = Stop.END,
    limit: int = NO_LIMIT,
) -> int:
    """Advance one run in place until it meets `stop`, or for `limit` steps. Return the steps made.

    `state` holds the opinion of each node of a lattice or graph.
    """
    if stop.is_met(state[np.newaxis], process)[0]:
        return 0
    may_freeze = process.model.may_freeze
    tally = new_tally(state, stop, process)
    made = 0
    while made < limit:
        steps = min(limit - made, _STEPS_PER_CALL)
        if may_freeze:  # a frozen run wastes the rest of its call
            steps = min(steps, made + _FIRST_CHECK * process.nodes)
        last_change, is_met = _try(state, process, tally, rng, steps)
        if is_met or (may_freeze and stop.is_met(state[np.newaxis], process)[0]):
            return made + last_change
        made += steps
    return made


def _try(
    state: States, process: Process, tally: Tally, rng: np.random.Generator, steps: int
) -> tuple[int, bool]:
    """Make up to `steps` steps. Return that of the last change, and whether it met the stop."""
    model, network = process.model, process.network
    table, share = model.spontaneous_table, float(model.spontaneous_share)
    if model.has_pair_rule:
        starts = None if process.draws_bonds_evenly else network.starts
        return _try_bonds(state, process.bonds, starts, model.rule, table, share, tally, rng, steps)
    is_ising = model.update == "ising"
    return _try_nodes(
        state, network.arcs, network.starts, is_ising, table, share, tally, rng, steps
    )


@kernel
def _try_bonds(
    state: States,
    bonds: Ints,
    starts: Ints | None,
    rule: RuleTable,
    spontaneous: Floats,
    spontaneous_share: float,
    tally: Tally,
    rng: np.random.Generator,
    steps: int,
) -> tuple[int, bool]:
    """In each step, draw a bond, and give its two nodes one of their moves or none."""
    last_change = 0
    for step in range(1, steps + 1):
        if spontaneous_share and rng.random() < spontaneous_share:
            if _try_spontaneous(state, spontaneous, spontaneous_share, rng):
                last_change = step
            continue
        bond = _draw_bond(bonds, starts, rng)
        if bond < 0:
            continue
        i, j = bonds[bond, 0], bonds[bond, 1]
        a, b = state[i] + rule.offset, state[j] + rule.offset
        uniform = rng.random()
        for move in range(rule.thresholds.shape[2]):
            if uniform < rule.thresholds[a, b, move]:
                last_change = step
                if assign_pair(state, tally, i, j, rule.outcomes[a, b, move]):
                    return last_change, True
                break
    return last_change, False


@inlined
def _draw_bond(bonds: Ints, starts: Ints | None, rng: np.random.Generator) -> int:
    """Draw a bond uniformly. With `starts`, draw a node first, and then one of its bonds."""
    if starts is None:
        return int(rng.random() * len(bonds))
    node = int(rng.random() * (len(starts) - 1))
    degree = starts[node + 1] - starts[node]
    if degree == 0:
        return -1  # a node without edges hears nobody
    return int(starts[node] + int(rng.random() * degree))


@kernel
def _try_nodes(
    state: States,
    arcs: Ints,
    starts: Ints,
    is_ising: bool,
    spontaneous: Floats,
    spontaneous_share: float,
    tally: Tally,
    rng: np.random.Generator,
    steps: int,
) -> tuple[int, bool]:
    """In each step, draw a node, and apply majority rule or the Ising rule around it."""
    flipped = np.empty(2, np.int8)
    last_change = 0
    for step in range(1, steps + 1):
        if spontaneous_share and rng.random() < spontaneous_share:
            if _try_spontaneous(state, spontaneous, spontaneous_share, rng):
                last_change = step
            continue
        centre = int(rng.random() * len(state))
        neighbours = arcs[starts[centre] : starts[centre + 1], 1]
        if len(neighbours) == 0:
            continue
        if is_ising:
            node = flipped_by_ising(state, centre, neighbours, rng)
        else:
            node = flipped_by_majority(state, centre, neighbours, rng)
        if node >= 0 and abs(state[node]) == 1:  # a zealot's state lies beyond ±1
            last_change = step
            flipped[0] = flipped[1] = -state[node]
            if assign_pair(state, tally, node, node, flipped):
                return last_change, True
    return last_change, False


@inlined
def _try_spontaneous(state: States, table: Floats, share: float, rng: np.random.Generator) -> bool:
    """Try the spontaneous transitions of a random node, and return whether it changed."""
    offset = len(table) // 2
    node = int(rng.random() * len(state))
    uniform = rng.random() * share  # the table's entries include the share of such steps
    for new in range(len(table)):
        uniform -= table[state[node] + offset, new]
        if uniform < 0:
            state[node] = new - offset
            return True
    return False
