"""One order for the nodes and edges of a graph, however they were listed."""

from collections.abc import Hashable, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from opinion2d.core.arrays import Flags, Ints
from opinion2d.core.topologies import Graph

if TYPE_CHECKING:
    import networkx as nx


def in_order(names: Sequence[Hashable], pairs: NDArray[Any]) -> tuple[list[Hashable], Ints]:
    """Return the names and edges in the order of a run, without loops or repeats.

    Names are sorted by length and then by alphabet, so that 9 comes before 10.
    """
    nodes, texts = len(names), [str(name) for name in names]
    order = sorted(range(nodes), key=texts.__getitem__)
    order.sort(key=[*map(len, texts)].__getitem__)
    first, second = np.argsort(order).astype(np.int32)[pairs[pairs[:, 0] != pairs[:, 1]]].T
    # One number an edge sorts much faster than rows do.
    keys = np.minimum(first, second).astype(np.int64) * nodes + np.maximum(first, second)
    keys.sort()
    keys = keys[np.diff(keys, prepend=-1) > 0]
    return [names[node] for node in order], np.column_stack(np.divmod(keys, nodes))


def components(names: Sequence[Hashable], edges: Ints) -> tuple[int, Flags]:
    """Return the number of components, and the nodes of the largest (of equals, the first)."""
    ones = np.ones(len(edges), np.int8)
    adjacency = coo_array((ones, (edges[:, 0], edges[:, 1])), shape=(len(names), len(names)))
    count, component = connected_components(adjacency, directed=False)
    sizes = np.bincount(component)[component]
    first = min(np.flatnonzero(sizes == sizes.max()).tolist(), key=lambda node: str(names[node]))
    return count, component == component[first]


def edges_within(kept: Flags, edges: Ints) -> Ints:
    """Return the edges of some whole components, with their nodes numbered anew."""
    return (np.cumsum(kept) - 1)[edges[kept[edges[:, 0]]]]


def largest_component(drawn: "nx.Graph[Any]") -> Graph:
    """Return the largest component of a random graph, whose nodes are 0, 1, 2 and so on."""
    pairs = np.fromiter(chain.from_iterable(drawn.edges()), np.int64).reshape(-1, 2)
    names, edges = in_order(range(len(drawn)), pairs)
    _, kept = components(names, edges)
    return Graph(int(kept.sum()), edges_within(kept, edges))
