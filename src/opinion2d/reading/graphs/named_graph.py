"""The simple undirected graph that a run uses, with an account of how it was read."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress, islice
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from opinion2d.core.arrays import Flags, Ints
from opinion2d.errors import InputError
from opinion2d.reading.graphs.listing import Listing, check_limit
from opinion2d.reading.graphs.numbering import edges_within, in_order
from opinion2d.reading.inputs import shown


class Dropped(NamedTuple):
    loops: int = 0
    repeats: int = 0  # an edge that is listed again, in either direction
    directions: bool = False
    weights: bool = False
    outside: int = 0  # nodes outside the largest component

    def __str__(self) -> str:
        parts = [
            _counted(self.loops, "loop") if self.loops else "",
            _counted(self.repeats, "repeat") if self.repeats else "",
            "directions" if self.directions else "",
            "weights" if self.weights else "",
            f"{_counted(self.outside, 'node')} outside the largest component" * bool(self.outside),
        ]
        return ", ".join(filter(None, parts)) or "nothing"


@dataclass(frozen=True, eq=False)
class NamedGraph:
    source: str  # what messages call it
    names: Sequence[Hashable] = field(repr=False)  # of the nodes, in the order of a run
    edges: Ints  # places in `names`, each edge once, sorted; empty for the format "complete"
    format: str
    columns: tuple[str, ...] = ()  # the two that held the ends, by header or number
    advice: str = ""  # as in a listing
    dropped: Dropped = field(default_factory=Dropped)

    def summary(self) -> list[str]:
        """What was read, with the values from column 21 on, like the summary of the runs."""
        nodes = len(self.names)
        rows = {
            "nodes": nodes,
            "edges": nodes * (nodes - 1) // 2 if self.format == "complete" else len(self.edges),
            "format": self.format,
            "columns": ", ".join(map(shown, self.columns)),
            "dropped": self.dropped,
        }
        return [f"{key:<20}{value}" for key, value in rows.items() if value != ""]

    def to_networkx(self) -> "nx.Graph[Any]":
        graph: nx.Graph[Any] = nx.Graph()
        graph.add_nodes_from(self.names)
        # Filling in each node's neighbours at once takes less than half as long as add_edges_from.
        ends = self.edges.ravel()
        order = np.argsort(ends, kind="stable")
        attributes = np.fromiter(({} for _ in range(len(self.edges))), object)[order // 2]
        arcs = zip(np.fromiter(self.names, object)[ends[order ^ 1]], attributes, strict=True)
        del order
        adjacency = graph._adj  # type: ignore[attr-defined]
        for name, degree in zip(self.names, np.bincount(ends).tolist(), strict=False):
            adjacency[name].update(islice(arcs, degree))
        return graph

    def only(self, kept: Flags) -> "NamedGraph":
        """The part made of some whole components."""
        return replace(
            self,
            names=list(compress(self.names, kept)),
            edges=edges_within(kept, self.edges),
            dropped=self.dropped._replace(outside=int((~kept).sum())),
        )


def simplified(source: str, listing: Listing) -> NamedGraph:
    check_limit(source, len(listing.names), "nodes")
    names, edges = in_order(listing.names, listing.pairs)
    if not len(edges):
        raise InputError(f"{source} has no edges")
    check_limit(source, len(edges), "edges")
    loops = int((listing.pairs[:, 0] == listing.pairs[:, 1]).sum())
    repeats = len(listing.pairs) - loops - len(edges)
    dropped = Dropped(loops, repeats, listing.directed, listing.weighted)
    return NamedGraph(
        source, names, edges, listing.format, listing.columns, listing.advice, dropped
    )


def _counted(amount: int, noun: str) -> str:
    return f"{amount} {noun}{'s' * (amount != 1)}"
