"""The update loop, one step at a time, as in the paper. Faster engines are tested against it."""

from typing import Any

import numpy as np

from opinion2d.core.arrays import Floats, Ints, States
from opinion2d.core.group_rules import NOBODY, flipped_by_ising, flipped_by_majority
from opinion2d.core.moves import RuleTable
from opinion2d.core.process import NO_LIMIT, Process
from opinion2d.core.stops import Stop
from opinion2d.core.tally import Tally, assign_pair, new_tally
from opinion2d.jit import inlined, kernel

_STEPS_PER_CALL = 2**23  # so that Ctrl-C is noticed
FIRST_CHECK = 64  # steps for each node, before a run is first checked for being frozen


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
    states, made = state[np.newaxis], 0
    while made < limit and not stop.is_met(states, process)[0]:
        steps = min(limit - made, _STEPS_PER_CALL)
        if process.model.may_freeze:  # a frozen run wastes the rest of its call
            steps = min(steps, made + FIRST_CHECK * process.nodes)
        made += int(make_steps(states, process, rng, stop, np.array([steps]))[0])
    return made


def make_steps(
    states: States, process: Process, rng: np.random.Generator, stop: Stop, steps: Ints
) -> Ints:
    """Give each row of `states` in turn its number of `steps`, and return the steps that each made.

    No run may meet `stop` yet. A run that comes to meet it has ended at its last change.
    """
    model, network = process.model, process.network
    spontaneous = model.spontaneous_table, float(model.spontaneous_share)
    tally = new_tally(states, stop, process)
    if model.has_pair_rule:
        starts = None if process.draws_bonds_evenly else network.starts
        rule = process.bonds, starts, model.rule
        last_change = _try_bonds(states, *rule, *spontaneous, tally, rng, steps)
    else:
        group_rule = network.arcs, network.starts, model.update == "ising"
        last_change = _try_nodes(states, *group_rule, *spontaneous, tally, rng, steps)
    return np.where(stop.is_met(states, process), last_change, steps)


@kernel
def _try_bonds(
    states: States,
    bonds: Ints,
    starts: Ints | None,
    rule: RuleTable,
    spontaneous: Floats,
    spontaneous_share: float,
    tallies: Tally,
    rng: np.random.Generator,
    steps: Ints,
) -> Ints:
    """In each step, draw a bond, and give its two nodes one of their moves or none.

    Return the step of each run's last change.
    """
    last_change = np.zeros_like(steps)
    for run in range(len(states)):
        state = states[run]
        tally = Tally(tallies.level, tallies.group_size, tallies.inverse_size, tallies.sums[run])
        for step in range(1, steps[run] + 1):
            if spontaneous_share and rng.random() < spontaneous_share:
                if _try_spontaneous(state, spontaneous, spontaneous_share, rng):
                    last_change[run] = step
                continue
            bond = _draw_bond(bonds, starts, rng)
            if bond == NOBODY:
                continue
            i, j = bonds[bond, 0], bonds[bond, 1]
            a, b = state[i] + rule.offset, state[j] + rule.offset
            uniform = rng.random()
            if uniform < rule.thresholds[a, b, -1]:
                last_change[run] = step
                move = which_move(rule, a, b, uniform)
                if assign_pair(state, tally, i, j, rule.outcomes[a, b, move]):
                    break
    return last_change


@inlined
def which_move(rule: RuleTable, a: Any, b: Any, uniform: float) -> int:
    """Return the move of the pair (a, b), for a `uniform` below its probability of changing."""
    move = 0
    while move < rule.thresholds.shape[2] - 1 and uniform >= rule.thresholds[a, b, move]:
        move += 1
    return move


@inlined
def _draw_bond(bonds: Ints, starts: Ints | None, rng: np.random.Generator) -> int:
    """Draw a bond uniformly. With `starts`, draw a node first, and then one of its bonds."""
    if starts is None:
        return int(rng.random() * len(bonds))
    node = int(rng.random() * (len(starts) - 1))
    degree = starts[node + 1] - starts[node]
    if degree == 0:
        return NOBODY  # a node without edges hears nobody
    return int(starts[node] + int(rng.random() * degree))


@kernel
def _try_nodes(
    states: States,
    arcs: Ints,
    starts: Ints,
    is_ising: bool,
    spontaneous: Floats,
    spontaneous_share: float,
    tallies: Tally,
    rng: np.random.Generator,
    steps: Ints,
) -> Ints:
    """In each step, draw a node, and apply majority rule or the Ising rule around it.

    Return the step of each run's last change.
    """
    flipped = np.empty(2, np.int8)
    last_change = np.zeros_like(steps)
    for run in range(len(states)):
        state = states[run]
        tally = Tally(tallies.level, tallies.group_size, tallies.inverse_size, tallies.sums[run])
        for step in range(1, steps[run] + 1):
            if spontaneous_share and rng.random() < spontaneous_share:
                if _try_spontaneous(state, spontaneous, spontaneous_share, rng):
                    last_change[run] = step
                continue
            centre = int(rng.random() * len(state))
            neighbours = arcs[starts[centre] : starts[centre + 1], 1]
            if len(neighbours) == 0:
                continue
            if is_ising:
                node = flipped_by_ising(state, centre, neighbours, rng)
            else:
                node = flipped_by_majority(state, centre, neighbours, rng)
            if node != NOBODY and abs(state[node]) == 1:  # a zealot's state lies beyond ±1
                last_change[run] = step
                flipped[0] = flipped[1] = -state[node]
                if assign_pair(state, tally, node, node, flipped):
                    break
    return last_change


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
