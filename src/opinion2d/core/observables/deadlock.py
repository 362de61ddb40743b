"""Whether an Ising run can no longer reach consensus, though some nodes may flip for ever."""

import numpy as np

from opinion2d.core.arrays import Flags, Ints, States
from opinion2d.core.topologies import Network
from opinion2d.jit import kernel


@kernel
def _has_lasting_core(state: States, arcs: Ints, starts: Ints, sign: int) -> bool:
    """Return whether some set of nodes of this sign holds most neighbours of each of its members.

    No member can then be the first to flip. Without such a set, the sign can still die out.
    A zealot, whose state lies beyond ±1, belongs to the set whatever its neighbours.
    """
    inside, shrinking = state * sign > 0, True
    while shrinking:
        shrinking = False
        for node in np.flatnonzero(inside):
            allies = 0
            for arc in range(starts[node], starts[node + 1]):
                allies += inside[arcs[arc, 1]]
            if state[node] == sign and 2 * allies <= starts[node + 1] - starts[node]:
                inside[node], shrinking = False, True
    return bool(inside.any())


def deadlocked(states: States, network: Network) -> Flags:
    """Return, for each run, whether both signs have a set of nodes that can never flip."""
    arcs, starts = network.arcs, network.starts
    found = [all(_has_lasting_core(run, arcs, starts, sign) for sign in (-1, 1)) for run in states]
    return np.array(found, bool)
