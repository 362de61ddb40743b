"""A model on a topology, and its clock."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from opinion2d.core.arrays import Floats, Ints, States
from opinion2d.core.model import M_MODEL, Model
from opinion2d.core.topologies import Complete, Lattice, Network, Topology

NO_LIMIT = 2**62  # steps


@dataclass(frozen=True)
class Process:
    model: Model
    topology: Topology

    @property
    def nodes(self) -> int:
        return self.topology.nodes

    @property
    def on_counts(self) -> bool:
        """Whether a state is the count of each opinion, and no edges are listed."""
        return isinstance(self.topology, Complete)

    @property
    def network(self) -> Network:
        assert isinstance(self.topology, Network)
        return self.topology

    @property
    def lattice(self) -> Lattice:
        assert isinstance(self.topology, Lattice)
        return self.topology

    @property
    def bonds(self) -> Ints:
        """The ordered pairs that a step can try. The M-model treats both orders alike."""
        return self.network.edges if self.model.name == M_MODEL else self.network.arcs

    @property
    def draws_bonds_evenly(self) -> bool:
        update = self.model.update
        return update == "edge" or (update == "node" and self.network.is_regular)

    @property
    def can_skip_idle_steps(self) -> bool:
        """Whether the rejection-free engine can run it."""
        return not self.on_counts and self.draws_bonds_evenly and not self.model.lone_moves

    def chances(self, states: States, bonds: Ints) -> Floats:
        """The probability that each of these bonds changes when it is tried."""
        rule = self.model.rule
        a, b = (states[..., end] + rule.offset for end in bonds.T)
        return np.asarray(rule.thresholds[a, b, -1])

    def time(self, steps: Any) -> Floats:
        return np.asarray(self.model.nodes_per_step * steps / self.nodes)

    def steps(self, time: float) -> int:
        """The number of steps nearest to a time."""
        return round(min(time * self.nodes / self.model.nodes_per_step, NO_LIMIT))
