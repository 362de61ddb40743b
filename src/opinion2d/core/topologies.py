"""Who is whose neighbour: the lattice, any other graph, or everyone."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np

from opinion2d.core.arrays import Ints, States, digest_of


class Network(ABC):
    """A topology whose edges are listed."""

    @property
    @abstractmethod
    def nodes(self) -> int: ...

    @property
    @abstractmethod
    def edges(self) -> Ints:
        """Each edge once, shape (edges, 2)."""

    @cached_property
    def arcs(self) -> Ints:
        """Each edge in both directions, sorted by where it starts."""
        both = np.concatenate([self.edges, self.edges[:, ::-1]])
        return both[np.argsort(both[:, 0], kind="stable")]

    @cached_property
    def starts(self) -> Ints:
        """Node n has the arcs from starts[n] up to starts[n + 1]."""
        return np.searchsorted(self.arcs[:, 0], np.arange(self.nodes + 1))

    @property
    def mean_degree(self) -> float:
        return 2 * len(self.edges) / self.nodes

    @cached_property
    def least_degree(self) -> int:
        return int(np.diff(self.starts).min())

    @cached_property
    def is_regular(self) -> bool:
        return bool(np.ptp(np.diff(self.starts)) == 0)


@dataclass(frozen=True)
class Lattice(Network):
    """A periodic square lattice, whose sites are numbered row by row."""

    rows: int
    columns: int
    is_regular = True
    mean_degree = least_degree = 4

    @classmethod
    def square(cls, side: int) -> "Lattice":
        return cls(side, side)

    @property
    def nodes(self) -> int:
        return self.rows * self.columns

    @cached_property
    def edges(self) -> Ints:
        site = np.arange(self.nodes).reshape(self.rows, self.columns)
        right, below = np.roll(site, -1, axis=1), np.roll(site, -1, axis=0)
        return np.stack([site, right, site, below], axis=-1).reshape(-1, 2)

    def grid(self, states: States) -> States:
        """Return a view of shape (..., rows, columns) of states of shape (..., nodes)."""
        return states.reshape(*states.shape[:-1], self.rows, self.columns)


class Graph(Network):
    """Any graph, whose nodes are numbered from 0."""

    def __init__(self, nodes: int, edges: Ints) -> None:
        self._nodes, self._edges = nodes, edges

    @property
    def nodes(self) -> int:
        return self._nodes

    @property
    def edges(self) -> Ints:
        return self._edges

    @cached_property
    def digest(self) -> str:
        return digest_of(self.edges)


@dataclass(frozen=True)
class Complete:
    """Everyone is everyone's neighbour, so a state is just the count of each opinion."""

    nodes: int


Topology: TypeAlias = Network | Complete
