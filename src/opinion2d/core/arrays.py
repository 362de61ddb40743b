"""Names for the kinds of array that modules pass to each other."""

import hashlib
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

# The opinion of each node, shape (nodes,) for one run and (runs, nodes) for many.
# On the complete graph, the number of nodes that hold each opinion takes their place.
States: TypeAlias = NDArray[Any]
Ints: TypeAlias = NDArray[np.int64]
Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Arrays: TypeAlias = dict[str, NDArray[Any]]  # the results of an experiment, by name


def digest_of(*arrays: NDArray[Any]) -> str:
    """Return a short name for arrays of whole numbers, which does not depend on their type."""
    content = b"".join(array.astype("<i4").tobytes() for array in arrays)
    return hashlib.sha256(content).hexdigest()[:12]


def join(parts: list[Arrays]) -> Arrays:
    """Put the arrays of the same name end to end."""
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
