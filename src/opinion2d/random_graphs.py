"""The families of random graphs, which networkx draws."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from opinion2d.core.topologies import Graph

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class Family:
    """A distribution of graphs with so many nodes, and this mean degree."""

    name: str
    nodes: int
    degree: float
    rewiring: float = 0  # the probability that Watts and Strogatz's model moves an edge

    def draw(self, seed: int) -> "nx.Graph[Any]":
        """Return one graph, with nodes 0, 1, 2 and so on. It may be disconnected."""
        import networkx as nx

        nodes, degree = self.nodes, int(self.degree)
        network: nx.Graph[Any]
        match self.name:
            case "erdos-renyi":
                network = nx.fast_gnp_random_graph(nodes, self.degree / (nodes - 1), seed)
            case "barabasi-albert":
                network = nx.barabasi_albert_graph(nodes, degree // 2, seed)
            case "watts-strogatz":
                network = nx.watts_strogatz_graph(nodes, degree, self.rewiring, seed)
            case "regular" if 2 * degree > nodes:  # pairing stubs hardly ever succeeds when dense
                network = nx.complement(nx.random_regular_graph(nodes - 1 - degree, nodes, seed))
            case "regular":
                network = nx.random_regular_graph(degree, nodes, seed)
            case _:
                raise ValueError(f"no family of graphs is called {self.name}")
        return network


def largest_component(drawn: "nx.Graph[Any]") -> Graph:
    """Return the largest component of a drawn graph, with its nodes and edges in rising order."""
    import networkx as nx

    # Of equal components, take the one whose node comes first in the alphabet, as for named nodes.
    nodes = min(nx.connected_components(drawn), key=lambda part: (-len(part), min(map(str, part))))
    ends = np.sort(np.reshape(list(drawn.edges(nodes)), (-1, 2)), axis=1)
    edges = np.searchsorted(sorted(nodes), ends)
    return Graph(len(nodes), edges[np.lexsort((edges[:, 1], edges[:, 0]))])
