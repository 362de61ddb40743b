"""Weights of edges. A run ignores them, except that a weight of 0 means that there is no edge."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from opinion2d.core.arrays import Floats
from opinion2d.settings.inputs import shown, warn
from opinion2d.toolkit.graphs import headers
from opinion2d.toolkit.graphs.listing import Listing, Pairs, sorted_keys

_WORDS = {"false": 0.0, "true": 1.0}


def weight_in(cell: Any) -> float:
    """Return the number in a cell, or in the attributes of an edge; NaN if there is none."""
    if isinstance(cell, Mapping):
        cell = cell.get("weight")
    if isinstance(cell, str):
        cell = _WORDS.get(cell.strip().casefold(), cell.replace(",", "."))
    try:
        return float(cell)
    except (TypeError, ValueError, OverflowError):
        return np.nan


def weighed(listing: Listing, values: ArrayLike) -> Listing:
    """Drop the pairs of weight 0, and count the edges whose weight is negative."""
    weights = np.asarray(values, float)
    negative = np.sort(listing.pairs[np.isfinite(weights) & (weights < 0)], axis=1)
    return replace(
        listing,
        pairs=listing.pairs[weights != 0],
        zeros=int((weights == 0).sum()),
        negatives=len(np.unique(sorted_keys(negative))),
    )


def weighed_by_column(source: str, listing: Listing, values: ArrayLike, title: str) -> Listing:
    """Apply a column of numbers that may hold weights, but also times or other codes.

    Its title settles that. Without a known title, a 0 gets a warning that says what was done.
    """
    numbers = np.asarray(values, float)
    if headers.WEIGHT.fullmatch(title):
        return weighed(listing, numbers)
    if not (numbers == 0).any():
        return weighed(listing, numbers)  # which only counts the negative ones
    are_weights = not _look_like_times(listing.pairs, numbers)
    if title:
        are_weights = are_weights and _lists_every_pair(listing.pairs)
    column = f"the column {shown(title)}" if title else "the column after the ends"
    taken = "for weights, so a 0 is no edge" if are_weights else "for no weights, so a 0 is an edge"
    warn(source, f"took {column} {taken}. Settle it with the header weight or time")
    if are_weights:
        return weighed(listing, numbers)
    return replace(listing, negatives=weighed(listing, numbers).negatives)


def _look_like_times(pairs: Pairs, numbers: Floats) -> bool:
    """Return whether the numbers never fall, or a pair recurs, as in a list of contacts."""
    return bool((np.diff(numbers) >= 0).all() or (np.diff(sorted_keys(pairs)) == 0).any())


def _lists_every_pair(pairs: Pairs) -> bool:
    """Return whether the pairs are a whole matrix in long form, or one triangle of it."""
    nodes, rows, columns = (len(np.unique(ends)) for ends in (pairs, pairs[:, 0], pairs[:, 1]))
    is_rectangle = min(rows, columns) > 1 and len(pairs) == rows * columns
    return is_rectangle or len(pairs) >= nodes * (nodes - 1) // 2
