"""Comparing methods on a machine whose speed changes from one second to the next."""

from collections.abc import Callable

import numpy as np


def in_turns(turns: int = 5, /, **methods: Callable[[], float]) -> dict[str, float]:
    """The median of each method's seconds, in nanoseconds. Taking turns evens out the load."""
    seconds = [[measure() for measure in methods.values()] for _ in range(turns)]
    return dict(zip(methods, 1e9 * np.median(seconds, axis=0), strict=True))
