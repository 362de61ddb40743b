"""Names for the arrays that cross module borders."""

import hashlib
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

States: TypeAlias = NDArray[Any]  # a row a run: opinions by node, or their counts
Ints: TypeAlias = NDArray[np.int64]
Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Limbs: TypeAlias = NDArray[np.uint64]
Arrays: TypeAlias = dict[str, NDArray[Any]]  # what an experiment yields, by name


def digest_of(*arrays: NDArray[Any]) -> str:
    """A short name for whole numbers, whatever their type."""
    return hashlib.sha256(b"".join(one.astype("<i4").tobytes() for one in arrays)).hexdigest()[:12]


def join(parts: list[Arrays]) -> Arrays:
    """Arrays of the same name, end to end."""
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
