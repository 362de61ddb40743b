"""The lattices. Only the paper's is a `Lattice` to the engines, and the others are plain graphs."""

import math

import numpy as np

from opinion2d.core.topologies import Graph, Lattice, Network
from opinion2d.errors import InputError
from opinion2d.settings import inputs

# The steps from a site to half of its neighbours. The other half lie opposite.
STEPS: dict[str, list[tuple[int, ...]]] = {
    "square": [(0, 1), (1, 0)],
    "ring": [(1,)],
    "triangular": [(0, 1), (1, 0), (1, 1)],
    "moore": [(0, 1), (1, 0), (1, 1), (1, -1)],
    "cubic": [(0, 0, 1), (0, 1, 0), (1, 0, 0)],
}


def build(name: str, side: object, periodic: bool) -> tuple[Network, tuple[int, ...]]:
    """Return a lattice, whose sites are numbered row by row, and its length along each axis."""
    dimensions, most_nodes = len(STEPS[name][0]), inputs.NODES[1]
    shape: tuple[int, ...]
    if dimensions == 2:
        shape = inputs.sides("side", side)
    else:
        limits = inputs.SIDES[0], round(most_nodes ** (1 / dimensions))
        shape = (inputs.whole_number(f"lattice = {name}: side", side, limits),) * dimensions
    if name == "square" and periodic:
        return Lattice(*shape), shape
    nodes = math.prod(shape)
    if nodes > most_nodes:
        raise InputError(
            f"side = {inputs.shown(side)}: that makes {nodes} sites, and only the periodic "
            f"square lattice may have more than {most_nodes}"
        )

    coordinates = np.indices(shape).reshape(dimensions, nodes).T
    edges = []
    for step in STEPS[name]:
        reached = coordinates + step
        neighbours = np.ravel_multi_index(reached.T, shape, mode="wrap")
        is_inside = ((reached >= 0) & (reached < shape)).all(axis=1)
        edges.append(np.column_stack([np.arange(nodes), neighbours])[is_inside | periodic])
    return Graph(nodes, np.concatenate(edges)), shape
