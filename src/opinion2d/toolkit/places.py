"""Where runs take place, and how users name the nodes there."""

import re
import unicodedata
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from opinion2d.core.arrays import Ints
from opinion2d.core.topologies import Topology
from opinion2d.errors import InputError
from opinion2d.settings import inputs
from opinion2d.settings.inputs import shown
from opinion2d.toolkit import lattices

if TYPE_CHECKING:
    from opinion2d.toolkit.graphs.named_graph import NamedGraph

_GRAPH_KEYS = ("graph", "graphs", "format", "columns", "largest_component")
# The arguments that `read` looks at. The last three bear on the number of random graphs.
KEYS = ("side", "lattice", "periodic", *_GRAPH_KEYS, "seed", "runs", "start", "zealots")
ENOUGH_GRAPHS = 20  # to know the scatter between them to a sixth
_CHEAP_EDGES, _MOST_EDGES = 200_000, 4 * inputs.MOST_EDGES  # in all random graphs of a simulation
_MOST_EXCESS = 5  # of disconnected draws over connected ones
_COORDINATES = ("numbered", "(row, column)", "(layer, row, column)")
_NAMING_ATTRIBUTES = ("name", "label", "given id", "id")


@dataclass(frozen=True, eq=False)
class Place:
    """A lattice, or a graph with the names of its nodes.

    Nodes are numbered here as in the whole graph, even if only its largest component is used.
    """

    topology: Topology
    seed: int  # of the runs here, and of the graph if it is random
    graph: "NamedGraph | None" = None
    sides: tuple[int, ...] = ()  # of a lattice, along each axis
    redrawn: int = 0  # the disconnected random graphs that were drawn before this one

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of an array with an opinion for each node of a run."""
        return self.sides or (self.topology.nodes,)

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
        if self.graph:
            return shown(self.graph.all_names[node])
        site = tuple(map(int, np.unravel_index(node, self.shape)))
        return str(site if len(site) > 1 else node)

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
        """Return the number of a node, or -1. A lattice names a site by its coordinates."""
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
        try:
            return int(np.ravel_multi_index(numbers, self.shape))
        except (ValueError, TypeError):  # the wrong number of coordinates, or one out of range
            return -1

    def no_such_node(self, name: object) -> str:
        """Return the words that refuse a name."""
        if self.graph:
            some = ", ".join(map(shown, self.graph.all_names[:3]))
            return f"{shown(name)} is no node of the graph, which has {some}, ..."
        return (
            f"{shown(name)} is no site of the lattice, whose nodes are "
            f"{_COORDINATES[len(self.shape) - 1]} "
            f"from {self.name_of(0)} to {self.name_of(self.all_nodes - 1)}"
        )


def start_name(given: Mapping[str, Any]) -> str | None:
    """Return "random" or "stripes", or None for a start that gives opinions."""
    start = "random" if given["start"] is None else given["start"]
    name = start.strip().casefold() if isinstance(start, str) else None
    return name if name in inputs.START_NAMES else None


def read(
    given: Mapping[str, Any], may_be_disconnected: bool, most_graphs: int = ENOUGH_GRAPHS
) -> tuple[Place, ...]:
    """Return the lattice, the graph or the random graphs that the arguments in `KEYS` describe.

    `most_graphs` limits the number of random graphs, where the arguments leave it open.
    """
    side, graph = given["side"], given["graph"]
    seed = inputs.whole_number("seed", given["seed"], inputs.SEEDS)
    largest = inputs.flag("largest_component", given["largest_component"])
    lattice = inputs.choice("lattice", given["lattice"], lattices.STEPS)
    periodic = inputs.flag("periodic", str(given["periodic"]))  # so that None is refused
    if (side is None) == (graph is None):
        raise InputError("give a side or a graph, but not both")
    if graph is None:
        for key in ("format", "columns"):
            if given[key] is not None:
                raise InputError(f"{key} is for a graph: give one, in place of the side")
        _refuse_several(given["graphs"])
        network, sides = lattices.build(lattice, side, periodic)
        return (Place(network, seed, sides=sides),)
    if lattice != "square" or not periodic:
        raise InputError("lattice and periodic are for a side: give one, in place of the graph")

    from opinion2d.toolkit.graphs import topologies  # it loads pandas

    count, family = 1, topologies.family_of(graph)
    is_random = family is not None and family.name != "complete"
    if family and is_random:
        count = _graph_count(given, family.nodes * max(family.degree / 2, 1), most_graphs)
    else:
        _refuse_several(given["graphs"])

    found: list[Place] = []
    redrawn = 0
    while len(found) < count:
        # The runs on each graph get a seed of their own too, since two graphs may come out equal.
        graph_seed = seed
        if draws := len(found) + redrawn:
            sequence = np.random.SeedSequence(seed, spawn_key=(draws,))
            graph_seed = int(sequence.generate_state(1, np.uint64)[0])
        try:
            topology, named = topologies.topology(
                graph, graph_seed, largest, given["format"], given["columns"], may_be_disconnected
            )
            found.append(Place(topology, graph_seed, named, redrawn=redrawn))
        except InputError:  # a random graph that came out disconnected is drawn again
            redrawn += 1
            if not is_random or redrawn > len(found) + _MOST_EXCESS:
                raise
    return tuple(found)


def _refuse_several(graphs: object) -> None:
    if graphs is not None and inputs.number_in(graphs) != 1:
        raise InputError("graphs is for a family of random graphs, such as regular:500,4")


def _graph_count(given: Mapping[str, Any], edges: float, most_by_default: int) -> int:
    """Return how many graphs, of so many edges each, to draw from a random family."""
    runs = inputs.whole_number("runs", given["runs"], inputs.RUNS)
    most = min(inputs.MOST_GRAPHS, int(_MOST_EDGES // edges))
    if given["graphs"] is not None:
        count = inputs.whole_number("graphs", given["graphs"], (1, most))
        if runs < count:
            raise InputError(f"runs = {runs}: too few for {count} graphs, since it is their total")
        return count
    if start_name(given) is None or given["zealots"] is not None:
        return 1  # a node's number means nothing in another graph
    return min(runs, most, most_by_default, max(ENOUGH_GRAPHS, int(_CHEAP_EDGES // edges)))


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
