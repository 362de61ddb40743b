"""The simple undirected graph that a run uses, with an account of how it was read."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress, islice
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from opinion2d.core.arrays import Flags, Ints
from opinion2d.errors import InputError
from opinion2d.settings.inputs import counted, shown, summary_line
from opinion2d.toolkit.graphs.files import check_limit
from opinion2d.toolkit.graphs.listing import Attributes, Listing
from opinion2d.toolkit.graphs.numbering import edges_within, in_order


class Dropped(NamedTuple):
    """What the source holds, and the graph of a run does not."""

    loops: int = 0
    repeats: int = 0  # an edge that is listed again, in either direction
    zeros: int = 0  # pairs of weight 0
    directions: bool = False
    weights: bool = False
    outside: int = 0  # nodes outside the largest component

    def __str__(self) -> str:
        parts = [
            (self.loops, counted(self.loops, "loop")),
            (self.repeats, counted(self.repeats, "repeat")),
            (self.zeros, f"{counted(self.zeros, 'pair')} of weight 0"),
            (self.directions, "directions"),
            (self.weights, "weights"),
            (self.outside, f"{counted(self.outside, 'node')} outside the largest component"),
        ]
        return ", ".join(words for amount, words in parts if amount) or "nothing"


@dataclass(frozen=True, eq=False)
class NamedGraph:
    """A graph without directions, weights, loops or repeats, whose nodes have names."""

    source: str  # what messages call it
    names: Sequence[Hashable] = field(repr=False)  # of the nodes, in the order of a run
    edges: Ints  # places in `names`, each edge once, sorted; empty for the format "complete"
    format: str
    all_names: Sequence[Hashable] = field(repr=False)  # likewise, but of every component
    listed_names: Sequence[Hashable] = field(repr=False)  # those, in the order of the source
    columns: tuple[str, ...] = ()  # the two that held the ends, by header or number
    dropped: Dropped = field(default_factory=Dropped)
    attributes: Attributes = field(default_factory=dict, repr=False)

    def summary(self) -> list[str]:
        """Return the lines that tell the user what was read."""
        nodes = len(self.names)
        rows = {
            "nodes": nodes,
            "edges": nodes * (nodes - 1) // 2 if self.format == "complete" else len(self.edges),
            "format": self.format,
            "columns": ", ".join(map(shown, self.columns)),
            "dropped": self.dropped,
        }
        return [summary_line(key, value) for key, value in rows.items() if value != ""]

    def to_networkx(self) -> "nx.Graph[Any]":
        """Return the same graph for networkx, with its nodes in the same order."""
        graph: nx.Graph[Any] = nx.Graph()
        graph.add_nodes_from(self.names)
        # Filling in each node's neighbours at once takes half as long as add_edges_from.
        ends = self.edges.ravel()
        order = np.argsort(ends, kind="stable")
        attributes = np.fromiter(({} for _ in range(len(self.edges))), object)[order // 2]
        other_ends = ends[order ^ 1]  # the places 2k and 2k + 1 are the ends of one edge
        arcs = zip(np.fromiter(self.names, object)[other_ends], attributes, strict=True)
        for name, degree in zip(self.names, np.bincount(ends).tolist(), strict=False):
            graph._adj[name].update(islice(arcs, degree))  # type: ignore[attr-defined]
        return graph

    def only(self, kept: Flags) -> "NamedGraph":
        """Return the part of the graph on the kept nodes, which must be whole components."""
        return replace(
            self,
            names=list(compress(self.names, kept)),
            edges=edges_within(kept, self.edges),
            dropped=self.dropped._replace(outside=int((~kept).sum())),
        )


def simplified(source: str, listing: Listing) -> NamedGraph:
    """Drop the loops and repeats of a listing, and put its nodes in the order of a run."""
    check_limit(source, len(listing.names), "nodes")
    names, edges = in_order(listing.names, listing.pairs)
    if not len(edges):
        raise InputError(f"{source} has no edges")
    check_limit(source, len(edges), "edges")
    arcs = listing.pairs[listing.pairs[:, 0] != listing.pairs[:, 1]].astype(np.int64)
    keys = np.sort(arcs[:, 0] * len(names) + arcs[:, 1])
    distinct = int(np.count_nonzero(np.diff(keys))) + 1
    is_symmetric = listing.is_mirrored and distinct == 2 * len(edges)
    dropped = Dropped(
        loops=len(listing.pairs) - len(arcs),
        repeats=len(arcs) - (distinct if listing.is_mirrored else len(edges)),
        zeros=listing.zeros,
        directions=listing.directed or (distinct > len(edges) and not is_symmetric),
        weights=listing.weighted,
    )
    listed = listing.names
    # Edges between numbered nodes imply no order of the nodes but that of their numbers.
    if listing.columns and (digits := " ".join(map(str, listed))).replace(" ", "").isdecimal():
        is_padded = re.search(r"\b0\d", digits)  # so that the order of the run is another
        listed = sorted(names, key=lambda name: str(name).zfill(30)) if is_padded else names
    return NamedGraph(
        source,
        names,
        edges,
        listing.format,
        names,
        listed,
        listing.columns,
        dropped,
        listing.attributes,
    )
