"""Where runs take place, and how users name the nodes there."""

import re
import unicodedata
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from opinion2d.core.arrays import Ints
from opinion2d.core.topologies import Lattice, Topology
from opinion2d.errors import InputError
from opinion2d.settings import inputs
from opinion2d.settings.inputs import shown

if TYPE_CHECKING:
    from opinion2d.toolkit.graphs.named_graph import NamedGraph

KEYS = ("side", "graph", "graphs", "seed", "format", "columns", "largest_component")
_NAMING_ATTRIBUTES = ("name", "label", "given id", "id")


@dataclass(frozen=True, eq=False)
class Place:
    """A lattice, or a graph with the names of its nodes.

    Nodes are numbered here as in the whole graph, even if only its largest component is used.
    """

    topology: Topology
    seed: int  # of the runs here, and of the graph if it is random
    graph: "NamedGraph | None" = None

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of an array with an opinion for each node of a run."""
        where = self.topology
        return (where.rows, where.columns) if isinstance(where, Lattice) else (where.nodes,)

    @property
    def all_nodes(self) -> int:
        """The number of nodes, with those outside the component that is used."""
        return len(self.graph.all_names) if self.graph else self.topology.nodes

    def in_run(self, nodes: Ints) -> Ints:
        """Return the numbers that these nodes have in a run, and -1 for those left out."""
        return nodes if self.all_nodes == self.topology.nodes else self._numbers_in_run[nodes]

    @cached_property
    def _numbers_in_run(self) -> Ints:
        assert self.graph
        numbers = {name: n for n, name in enumerate(self.graph.names)}
        return np.array([numbers.get(name, -1) for name in self.graph.all_names])

    def name_of(self, node: int) -> str:
        """Return what messages call a node."""
        return shown(self.graph.all_names[node] if self.graph else divmod(node, self.shape[1]))

    @cached_property
    def namings(self) -> dict[str, dict[Hashable, int]]:
        """The nodes by their own names (under ""), and by each attribute that also names them."""
        if not self.graph or isinstance(self.graph.all_names, range):
            return {"": {}}  # `find` works these out
        names = self.graph.all_names
        found = {"": _by_spelling(names)}
        for title, values in self.graph.attributes.items():
            if title.casefold() in _NAMING_ATTRIBUTES:
                others = [_spelling(values.get(name, name)) for name in names]
                if len(set(others)) == len(others):
                    found[title] = _by_spelling(others)
        return found

    def find(self, name: Any, naming: str = "") -> int:
        """Return the number of a node, or -1. On the lattice, a name is (row, column)."""
        if not self.graph:
            return self._site(name)
        if isinstance(self.graph.all_names, range):
            return _whole(name) if _whole(name) < self.all_nodes else -1
        nodes = self.namings[naming]
        if isinstance(name, Hashable) and name in nodes:
            return nodes[name]
        if _spelling(name) in nodes:
            return nodes[_spelling(name)]
        return nodes.get(str(_whole(name)), -1) if _whole(name) >= 0 else -1  # as 7.0 or 1e+05

    def _site(self, name: object) -> int:
        parts = re.split(r"[\s,;]+", name.strip("()[] ")) if isinstance(name, str) else name
        numbers = [_whole(part) for part in inputs.items(parts)]
        rows, columns = self.shape
        if len(numbers) == 2 and 0 <= numbers[0] < rows and 0 <= numbers[1] < columns:
            return numbers[0] * columns + numbers[1]
        return -1

    def no_such_node(self, name: object) -> str:
        """Return the words that refuse a name."""
        if self.graph:
            some = ", ".join(map(shown, self.graph.all_names[:3]))
            return f"{shown(name)} is no node of the graph, which has {some}, ..."
        return (
            f"{shown(name)} is no site of the lattice, whose nodes are (row, column) "
            f"from (0, 0) to {self.name_of(self.all_nodes - 1)}"
        )


def read(given: Mapping[str, Any], may_be_disconnected: bool) -> tuple[Place, ...]:
    """Return the lattice or graph that the arguments in `KEYS` describe, or each of `graphs`."""
    side, graph = given["side"], given["graph"]
    seed = inputs.whole_number("seed", given["seed"], inputs.SEEDS)
    largest = inputs.flag("largest_component", given["largest_component"])
    if side is None and graph is None:
        raise InputError("give a side or a graph")
    if side is not None and graph is not None:
        raise InputError("give a side or a graph, not both")
    if graph is None:
        for key in ("format", "columns", "graphs"):
            if given[key] is not None:
                raise InputError(f"{key} is for a graph: give one, in place of the side")
        return (Place(Lattice(*inputs.sides("side", side)), seed),)

    from opinion2d.toolkit.graphs import topologies  # it loads pandas

    count = 1 if given["graphs"] is None else topologies.sample_size(graph, given["graphs"])
    found = []
    for index in range(count):
        # The runs on each graph get a seed of their own too, since two graphs may come out equal.
        own_seed = _derived_seed(seed, index) if index else seed
        topology, named = topologies.topology(
            graph, own_seed, largest, given["format"], given["columns"], may_be_disconnected
        )
        found.append(Place(topology, own_seed, named))
    return tuple(found)


def _derived_seed(seed: int, index: int) -> int:
    return int(np.random.SeedSequence(seed, spawn_key=(index,)).generate_state(1, np.uint64)[0])


def _spelling(name: object) -> str:
    """Return a name as it would stand in a file or a command."""
    return unicodedata.normalize("NFC", str(name)).strip()


def _by_spelling(names: Sequence[Hashable]) -> dict[Hashable, int]:
    nodes: dict[Hashable, int] = {_spelling(name): n for n, name in enumerate(names)}
    return nodes | {name: n for n, name in enumerate(names)}


def _whole(value: object) -> int:
    """Return a whole number that is not negative, and -1 for anything else."""
    if isinstance(value, int | np.integer):
        return max(int(value), -1)
    number = inputs.number_in(value)
    return max(int(number), -1) if number is not None and number.denominator == 1 else -1
