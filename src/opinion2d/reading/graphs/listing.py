"""What every reader yields: the edges as they are listed, within the limits on size."""

import warnings
from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, count, islice
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from opinion2d.core.arrays import Ints
from opinion2d.errors import InputError
from opinion2d.reading import inputs

Pairs: TypeAlias = NDArray[np.int32]  # shape (edges, 2)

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
    """Loops and repeats are still in it, and the nodes are in any order."""

    names: Sequence[Hashable]
    pairs: Pairs  # places in `names`
    format: str
    directed: bool = False
    weighted: bool = False
    columns: tuple[str, ...] = ()  # the two that hold the ends, by header or number
    advice: str = ""  # on a doubt that would explain why the graph is disconnected


def check_limit(source: str, amount: int, unit: str) -> None:
    if amount > LIMITS[unit]:
        raise InputError(f"{source} has more than the limit of {LIMITS[unit]} {unit}")


def doubt(source: str, message: str) -> None:
    """Tell the user of a reading that may be wrong."""
    warnings.warn(f"{source}: {message}", stacklevel=2)


def numbered(
    source: str, edges: Iterable[tuple[Hashable, Hashable]], nodes: Iterable[Hashable] = ()
) -> tuple[list[Hashable], Pairs]:
    """Number the ends as they come, so that a name is stored only once.

    `nodes` is read last, so a reader may fill it while it yields the edges.
    """
    number: dict[Hashable, int] = defaultdict(count().__next__)
    ends, places = chain.from_iterable(edges), array("i")
    while block := list(islice(ends, _BLOCK)):
        places.extend(map(number.__getitem__, block))
        check_limit(source, len(places) // 2, "rows")
        check_limit(source, len(number) // 2, "nodes")  # 1 and 1.0 may yet prove to be one node
    names = [*number, *(node for node in dict.fromkeys(nodes) if node not in number)]
    return names, np.frombuffer(places, np.int32).reshape(-1, 2)


def one_way(pairs: Pairs) -> Pairs:
    """Half of the pairs if each is there in both directions, and else `pairs` itself."""
    is_mutual = np.array_equal(_keys(pairs), _keys(pairs[:, ::-1]))
    return pairs[pairs[:, 0] <= pairs[:, 1]] if is_mutual else pairs


def has_both_ways(pairs: Pairs) -> bool:
    """Whether some edge is there in both directions."""
    up, down = pairs[pairs[:, 0] < pairs[:, 1]], pairs[pairs[:, 0] > pairs[:, 1], ::-1]
    ups, downs = np.append(_keys(up), 2**62), _keys(down)
    return bool((ups[np.searchsorted(ups, downs)] == downs).any())


def _keys(pairs: Pairs) -> Ints:
    return np.sort(pairs[:, 0].astype(np.int64) << 32 | pairs[:, 1])
