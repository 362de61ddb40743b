"""A model on a topology, and its clock."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from opinion2d.core.arrays import Floats, Ints
from opinion2d.core.model import Model
from opinion2d.core.topologies import Complete, Lattice, Network, Topology

NO_LIMIT = 2**62  # steps


@dataclass(frozen=True)
class Process:
    """The Markov chain that a model defines on a topology."""

    model: Model
    topology: Topology

    @property
    def nodes(self) -> int:
        return self.topology.nodes

    @property
    def on_counts(self) -> bool:
        """Whether a state is the count of each opinion, as on the complete graph."""
        return isinstance(self.topology, Complete)

    @cached_property
    def network(self) -> Network:
        assert isinstance(self.topology, Network)
        return self.topology

    @property
    def lattice(self) -> Lattice:
        assert isinstance(self.topology, Lattice)
        return self.topology

    @cached_property
    def bonds(self) -> Ints:
        """The ordered pairs of nodes that a step can try, shape (bonds, 2)."""
        if self.model.update == "edge" and self.model.is_symmetric:
            return self.network.edges  # one order of each is enough
        return self.network.arcs

    @property
    def draws_bonds_evenly(self) -> bool:
        """Whether a step tries a bond, and all bonds are equally likely."""
        update = self.model.update
        return update == "edge" or (update == "node" and self.network.is_regular)

    def time(self, steps: Any) -> Floats:
        """Return the time that so many steps take. In the paper's model a step takes 2/N."""
        return np.asarray(self.model.nodes_per_step * steps / self.nodes)

    def steps(self, time: float) -> int:
        """Return the number of steps nearest to a time."""
        return round(min(time * self.nodes / self.model.nodes_per_step, NO_LIMIT))
