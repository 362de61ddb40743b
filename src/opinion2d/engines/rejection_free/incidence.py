"""Which bonds touch which node."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from opinion2d.core.process import Process
from opinion2d.core.topologies import Network
from opinion2d.engines.per_network import cached_per_network


class Incidence(NamedTuple):
    """Node n touches the bonds incident[starts[n] : starts[n + 1]]."""

    ends: NDArray[np.uint32]  # shape (bonds, 2)
    starts: NDArray[np.uint32]
    incident: NDArray[np.uint32]


def incidence_of(process: Process) -> Incidence:
    """Return the incidence of the bonds that this process tries."""
    return _incidence(process.network, len(process.bonds) > len(process.network.edges))


@cached_per_network
def _incidence(network: Network, both_directions: bool) -> Incidence:
    ends = (network.arcs if both_directions else network.edges).astype(np.uint32)
    starts = np.concatenate([[0], np.bincount(ends.ravel()).cumsum()])
    incident = np.argsort(ends.ravel(), kind="stable") // 2
    return Incidence(ends, starts.astype(np.uint32), incident.astype(np.uint32))
