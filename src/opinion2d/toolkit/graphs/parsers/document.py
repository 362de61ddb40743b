"""What a parser learns of a graph's file."""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterator

from opinion2d.toolkit.graphs.weights import weight_in

Edges = Iterator[tuple[Hashable, Hashable, object]]  # the ids of the ends, and a weight or None


class Document:
    """What a file holds besides its edges. A reader yields the edges, and notes the rest here."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.labels: dict[Hashable, str | None] = {}  # by the id of the node
        self.attributes: dict[str, dict[Hashable, object]] = defaultdict(dict)  # by name and id
        self.weights = array("d")
        self.weight_title = "weight"  # empty if the numbers might also be times
        self.graphs = 0
        self.directed = False
        self.weighted = False
        self.lists_neighbours = False  # so that an edge may stand at both of its ends

    def ends(self, edges: Edges) -> Iterator[tuple[Hashable, Hashable]]:
        """Yield the ends of the edges, and note their weights."""
        for first, second, weight in edges:
            self.weights.append(1 if weight is None else weight_in(weight))
            yield first, second
