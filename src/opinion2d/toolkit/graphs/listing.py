"""What every reader yields: the edges as they are listed."""

import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown

Pairs: TypeAlias = NDArray[np.integer[Any]]  # shape (edges, 2)
Attributes: TypeAlias = Mapping[str, Mapping[Hashable, object]]  # by their name, then by node

_WEIGHT_IN_TEXT = re.compile(r"\{.*'weight': *(?:np\.\w+\()?'?([\w.+-]+)")  # as networkx writes it
_TRUTHS = {"false": "0", "true": "1"}


@dataclass(frozen=True)
class Listing:
    """A graph as its source lists it, with its loops and repeated edges."""

    names: Sequence[Hashable]  # of the nodes, in the order of the source
    pairs: Pairs  # places in `names`
    format: str
    directed: bool = False
    is_mirrored: bool = False  # whether the format lists an edge in both directions
    weighted: bool = False
    zeros: int = 0  # pairs that were dropped for their weight of 0
    columns: tuple[str, ...] = ()  # the two that hold the ends, by header or number
    attributes: Attributes = field(default_factory=dict)  # of the nodes


def weight_in(cell: Any) -> float:
    """Return the number in a cell, or the weight among an edge's attributes; else NaN."""
    if isinstance(cell, Mapping):
        titles = {str(title).casefold(): value for title, value in cell.items()}
        cell = titles.get("weight", titles.get("value"))
    if isinstance(cell, str):
        found = _WEIGHT_IN_TEXT.match(cell)
        cell = (found[1] if found else cell).replace(",", ".").replace("\N{MINUS SIGN}", "-")
        cell = _TRUTHS.get(cell.casefold(), cell)
    try:
        return float(cell)
    except (TypeError, ValueError, OverflowError):
        return np.nan


def weighed(source: str, listing: Listing, values: ArrayLike, ends: str | None) -> Listing:
    """Drop the pairs of weight 0, and refuse a negative weight.

    `ends` is the value of --columns that would keep such an edge: "" if there is none, and None
    if the user has given it.
    """
    weights = np.asarray(values, float)
    if ends is not None and (weights < 0).any():
        one, other = (shown(listing.names[n]) for n in listing.pairs[(weights < 0).argmax()])
        way = f"add --columns {ends}" if ends else "make the weights positive"
        raise InputError(
            f"{source}: the edge {one}, {other} has a negative weight, which may mark enemies or "
            f"a removal. Delete such edges, or {way} to count them like any other"
        )
    is_zero = weights == 0
    weighted = bool((np.isfinite(weights) & (weights != 1)).any())
    return replace(
        listing, pairs=listing.pairs[~is_zero], weighted=weighted, zeros=int(is_zero.sum())
    )
