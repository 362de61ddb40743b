"""Majority rule and the Ising model at zero temperature, which look at more than a pair.

Each function returns the node that is to change its sign, or NOBODY.
"""

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.jit import inlined

NOBODY = -1


@inlined
def flipped_by_majority(
    state: States, node: int, neighbours: Ints, rng: np.random.Generator
) -> int:
    """Return the odd one out among a node and two different neighbours, drawn at random."""
    if len(neighbours) < 2:
        return NOBODY
    first = int(rng.random() * len(neighbours))
    second = int(rng.random() * (len(neighbours) - 1))
    if second >= first:
        second += 1
    j, k = neighbours[first], neighbours[second]
    agrees_with_j = state[node] * state[j] > 0
    if state[j] * state[k] > 0:
        return NOBODY if agrees_with_j else node
    return int(k if agrees_with_j else j)


@inlined
def flipped_by_ising(state: States, node: int, neighbours: Ints, rng: np.random.Generator) -> int:
    """Return the node if most neighbours disagree with it, and in a tie with probability 1/2."""
    field = 0
    for neighbour in neighbours:
        field += int(np.sign(state[neighbour]))
    if field * int(state[node]) < 0 or (field == 0 and rng.random() < 0.5):
        return node
    return NOBODY
