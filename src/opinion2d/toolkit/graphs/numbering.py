"""One order for the nodes and edges of a graph, however they were listed."""

import re
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from opinion2d.core.arrays import Flags, Ints


def in_order(names: Sequence[Hashable], pairs: NDArray[Any]) -> tuple[list[Hashable], Ints]:
    """Return the names and edges in the order of a run, without loops or repeats.

    Names are sorted by length and then by alphabet, so that 9 comes before 10. If all are tuples,
    they are sorted part by part, so that a grid goes row by row.
    """
    nodes, texts = len(names), [str(name) for name in names]
    if all(re.fullmatch(r"\(.*,.*\)", text) for text in texts):
        order = sorted(range(nodes), key=lambda node: _parts(texts[node]))
    else:
        order = sorted(range(nodes), key=texts.__getitem__)
        order.sort(key=[*map(len, texts)].__getitem__)
    first, second = np.argsort(order).astype(np.int32)[pairs[pairs[:, 0] != pairs[:, 1]]].T
    # One number an edge sorts much faster than rows do.
    keys = np.minimum(first, second).astype(np.int64) * nodes + np.maximum(first, second)
    keys.sort()
    keys = keys[np.diff(keys, prepend=-1) > 0]
    return [names[node] for node in order], np.column_stack(np.divmod(keys, nodes))


def _parts(text: str) -> list[tuple[float, int, str]]:
    """Return a key that sorts the text of a tuple by its parts, and numbers by their value."""
    parts = [re.sub(r"np\.\w+|[() ]", "", part) for part in text.split(",")]
    return [
        (float(part) if re.fullmatch(r"-?\d+(\.\d+)?", part) else np.inf, len(part), part)
        for part in parts
    ]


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
