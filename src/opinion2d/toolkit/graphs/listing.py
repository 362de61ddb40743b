"""What every reader yields: the edges as they are listed, within the limits on size."""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, count, islice
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from opinion2d.core.arrays import Ints
from opinion2d.errors import InputError
from opinion2d.settings import inputs

Pairs: TypeAlias = NDArray[np.int32]  # shape (edges, 2)
Attributes: TypeAlias = Mapping[str, Mapping[Hashable, object]]  # by their name, then by node

LIMITS = {
    "nodes": inputs.NODES[1],
    "edges": inputs.MOST_EDGES,
    "rows": 3 * inputs.MOST_EDGES,  # room for each edge in both directions, and for repeats
    "bytes, unpacked": 250_000_000,
    "characters in a line": 20_000_000,
}
_BLOCK = 200_000  # ends that are numbered between two checks of the limits


@dataclass(frozen=True)
class Listing:
    """A graph as its source lists it, with its loops and repeated edges."""

    names: Sequence[Hashable]  # of the nodes, in the order of the source
    pairs: Pairs  # places in `names`
    format: str
    directed: bool = False
    weighted: bool = False
    columns: tuple[str, ...] = ()  # the two that hold the ends, by header or number
    advice: str = ""  # on a doubt that would explain why the graph is disconnected
    zeros: int = 0  # pairs that were dropped for their weight of 0
    negatives: int = 0  # edges with a negative weight
    attributes: Attributes = field(default_factory=dict)  # of the nodes


def check_limit(source: str, amount: int, unit: str) -> None:
    """Refuse a source that has more of a unit in `LIMITS` than is allowed."""
    if amount > LIMITS[unit]:
        raise InputError(f"{source} has more than the limit of {LIMITS[unit]} {unit}")


def numbered(
    source: str, edges: Iterable[tuple[Hashable, Hashable]], nodes: Iterable[Hashable] = ()
) -> tuple[list[Hashable], Pairs]:
    """Return the names of the nodes, and the edges as places among those names.

    The names start with `nodes`, the ones that the source declares, and go on in the order in
    which they first appear. `nodes` is read last, so a reader may fill it while it yields edges.
    """
    number: dict[Hashable, int] = defaultdict(count().__next__)
    ends, places = chain.from_iterable(edges), array("i")
    while block := list(islice(ends, _BLOCK)):
        places.extend(map(number.__getitem__, block))
        check_limit(source, len(places) // 2, "rows")
        check_limit(source, len(number) // 2, "nodes")  # 1 and 1.0 may yet prove to be one node
    pairs = np.frombuffer(places, np.int32).reshape(-1, 2)
    declared = list(nodes)
    if not declared:
        return list(number), pairs
    place = {name: n for n, name in enumerate(dict.fromkeys(chain(declared, number)))}
    return list(place), np.array([place[name] for name in number], np.int32)[pairs]


def one_way(pairs: Pairs) -> Pairs:
    """Return half of the pairs if each is there in both directions, and else `pairs` itself."""
    is_mutual = np.array_equal(sorted_keys(pairs), sorted_keys(pairs[:, ::-1]))
    return pairs[pairs[:, 0] <= pairs[:, 1]] if is_mutual else pairs


def has_both_ways(pairs: Pairs) -> bool:
    """Return whether some edge is there in both directions."""
    rising = sorted_keys(pairs[pairs[:, 0] < pairs[:, 1]])
    falling = sorted_keys(pairs[pairs[:, 0] > pairs[:, 1], ::-1])
    rising = np.append(rising, 2**62)  # so that every search ends within the array
    return bool((rising[np.searchsorted(rising, falling)] == falling).any())


def sorted_keys(pairs: Pairs) -> Ints:
    """Return one integer for each ordered pair, sorted. That is much faster than sorting rows."""
    return np.sort(pairs[:, 0].astype(np.int64) << 32 | pairs[:, 1])
