"""Which bonds touch which site, for the kernels that keep lists of bonds."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from opinion2d.core.process import Process


class Incidence(NamedTuple):
    ends: NDArray[np.uint32]  # (bonds, 2)
    starts: NDArray[np.uint32]  # site s touches the bonds incident[starts[s] : starts[s + 1]]
    incident: NDArray[np.uint32]


@lru_cache(1)
def incidence_of(process: Process) -> Incidence:
    ends = process.bonds.astype(np.uint32)
    starts = np.concatenate([[0], np.bincount(ends.ravel()).cumsum()])
    incident = np.argsort(ends.ravel(), kind="stable") // 2
    return Incidence(ends, starts.astype(np.uint32), incident.astype(np.uint32))
