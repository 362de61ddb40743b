"""Lone moves in the engines that make one run at a time. `odds` are a model's `lone_odds`."""

import numpy as np

from opinion2d.core.arrays import Floats, Ints, States
from opinion2d.core.jit import inlined


@inlined
def try_alone(state: States, odds: Floats, share: float, rng: np.random.Generator) -> bool:
    """Make a lone step, which comes with probability `share`. Returns whether it moved a node."""
    node, along, offset = int(rng.random() * len(state)), rng.random() * share, len(odds) // 2
    for new in range(len(odds)):
        along -= odds[state[node] + offset, new]
        if along < 0:
            state[node] = new - offset
            return True
    return False


@inlined
def lone_chance(counts: Ints, odds: Floats) -> float:
    """The probability that a step on the complete graph moves a node by itself."""
    total = 0.0
    for old in range(len(counts)):
        for new in range(len(counts)):
            total += counts[old] * odds[old, new]
    return float(total / counts.sum())


@inlined
def move_alone(counts: Ints, odds: Floats, along: float) -> None:
    """Make the move found `along` that probability; the last one, if rounding overshoots."""
    along, chosen = along * counts.sum(), (0, 0)
    for old in range(len(counts)):
        for new in range(len(counts)):
            if counts[old] * odds[old, new] > 0 and along >= 0:
                chosen = (old, new)
            along -= counts[old] * odds[old, new]
    counts[chosen[0]] -= 1
    counts[chosen[1]] += 1
