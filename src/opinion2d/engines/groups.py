"""Majority rule and the Ising model at zero temperature, which look at more than a pair."""

import numpy as np

from opinion2d.core.arrays import Floats, Ints, States
from opinion2d.core.jit import inlined, kernel
from opinion2d.engines.lone import try_alone
from opinion2d.engines.tally import Tally, assign_pair

_NOBODY = -1


@inlined
def _outvoted(state: States, arcs: Ints, first: int, degree: int, one: float, two: float) -> int:
    """The odd one out among a node and two distinct neighbours, picked by two uniform numbers."""
    if degree < 2:
        return _NOBODY
    m = int(one * degree)
    n = int(two * (degree - 1))
    i, j, k = arcs[first, 0], arcs[first + m, 1], arcs[first + n + (n >= m), 1]
    if state[j] * state[k] > 0:
        return _NOBODY if state[i] * state[j] > 0 else int(i)
    return int(k if state[i] * state[j] > 0 else j)


@inlined
def _unhappy(state: States, arcs: Ints, first: int, degree: int, coin: float) -> int:
    """The node, if most neighbours disagree with it, or half do and the coin says so."""
    node, field = arcs[first, 0], 0
    for arc in range(first, first + degree):
        field += np.sign(state[arcs[arc, 1]])
    return int(node) if field * state[node] < 0 or (field == 0 and coin < 0.5) else _NOBODY


@kernel
def try_nodes(
    state: States,
    arcs: Ints,
    starts: Ints,
    majority: bool,
    lone_odds: Floats,
    lone_share: float,
    tally: Tally,
    rng: np.random.Generator,
    steps: int,
) -> tuple[int, bool]:
    """Try up to `steps` nodes. Returns the step of the last flip, and whether it met the stop."""
    flipped, changed = np.empty(2, np.int8), 0
    for step in range(steps):
        if lone_share and rng.random() < lone_share:
            changed = step + 1 if try_alone(state, lone_odds, lone_share, rng) else changed
            continue
        centre = int(rng.random() * len(state))
        first, degree = starts[centre], starts[centre + 1] - starts[centre]
        if majority:
            node = _outvoted(state, arcs, first, degree, rng.random(), rng.random())
        else:
            node = _unhappy(state, arcs, first, degree, rng.random())
        if node != _NOBODY and abs(state[node]) == 1:  # and so no zealot
            flipped[0] = flipped[1] = -state[node]
            changed = step + 1
            if assign_pair(state, tally, node, node, flipped):
                return changed, True
    return changed, False
