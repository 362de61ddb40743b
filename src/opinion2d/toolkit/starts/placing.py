"""Put the opinions of a start or of zealots on the right nodes. See docs/graphs.md."""

from typing import Any, NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints
from opinion2d.errors import InputError
from opinion2d.settings import inputs
from opinion2d.settings.inputs import shown
from opinion2d.settings.opinions import Codes
from opinion2d.toolkit.graphs.tables import Table
from opinion2d.toolkit.places import Place
from opinion2d.toolkit.starts import node_columns, node_tables
from opinion2d.toolkit.starts.node_tables import InOrder

_NONE = -128  # in place of a missing opinion


class Placed(NamedTuple):
    """Opinions on some nodes, which are numbered as in a run."""

    nodes: Ints
    opinions: Ints
    unused: int = 0  # rows that put no opinion on a node of the run
    columns: str = ""  # those that were read, for the summary


NOBODY = Placed(np.empty(0, np.int64), np.empty(0, np.int64))


def read(
    start: object, zealots: object, column: object, place: Place, codes: Codes
) -> tuple[Placed, Placed]:
    """Return the opinions that `start` gives, and the zealots. Each argument may be None.

    `column` holds the opinions in any table that has it. Without a start, it may also be an
    attribute of the graph's nodes.
    """
    contents = {
        key: node_tables.read(key, given, place, codes)
        for key, given in (("start", start), ("zealots", zealots))
        if given is not None
    }
    placed = {"start": NOBODY, "zealots": NOBODY}
    if column is not None:
        if start is None and place.graph:
            placed["start"] = _by_attribute(str(column), place, codes)
        if placed["start"] is NOBODY:
            _check_column(column, list(contents.values()), place)
    for key, content in contents.items():
        if isinstance(content, Table):
            placed[key] = _by_name(key, content, column, place, codes)
        else:
            placed[key] = _by_order(key, content, place, codes)
    if not isinstance(start, np.ndarray | dict):  # which a program makes, and no survey
        _check_sides(placed["start"], placed["zealots"], place, codes)
    return placed["start"], placed["zealots"]


def _by_attribute(wanted: str, place: Place, codes: Codes) -> Placed:
    """Place the opinions in an attribute of the graph's nodes, if there is one of this name."""
    assert place.graph
    names, attributes = place.graph.all_names, place.graph.attributes
    titles = {title.casefold(): title for title in attributes}
    title = wanted if wanted in attributes else titles.get(wanted.strip().casefold())
    if title is None:
        return NOBODY
    values = np.fromiter(map(attributes[title].get, names), object)
    opinions = _opinions(f"start: {place.graph.source}", values, codes, names)
    return _within_run(np.arange(len(names)), opinions, place)._replace(columns=f"node, {title}")


def _check_column(column: object, contents: list[Table | InOrder], place: Place) -> None:
    """Refuse a `start_column` that nothing has."""
    titles = [title for content in contents for title in content.header if title]
    is_place = any(isinstance(one, Table) and one.place_of(column) is not None for one in contents)
    if is_place or str(column).strip().casefold() in map(str.casefold, titles):
        return
    cause = "no table of opinions has such a column"
    if place.graph and not contents:
        cause, titles = "the graph's nodes have no such attribute", list(place.graph.attributes)
    known = f"; there are {shown(', '.join(titles))}" if titles else ""
    raise InputError(f"start_column = {shown(column)}: {cause}{known}")


def _check_sides(start: Placed, zealots: Placed, place: Place, codes: Codes) -> None:
    """Refuse opinions of one sign that `recode` did not give: parties are often coded 1 and 2."""
    held = np.union1d(start.opinions, zealots.opinions).tolist()
    is_meant = bool(codes.model.names) or {*held} <= {*codes.recoded.values()}
    is_most = 2 * len(start.nodes) > place.topology.nodes
    if is_most and not is_meant and len(held) > 1 and held[0] * held[-1] >= 0:
        raise InputError(
            f"start: its values {', '.join(map(str, held))} may be opposite sides, or opinions of "
            f"one side. Add --recode {held[0]}=-1,{held[-1]}=1 for the first, or --recode "
            f"{','.join(f'{opinion}={opinion}' for opinion in held)} for the second"
        )


def _by_name(key: str, table: Table, wanted: object, place: Place, codes: Codes) -> Placed:
    """Place the opinions of a table. `wanted` is the user's `start_column`."""
    source, header, cells = table.source, table.header, table.cells
    if not len(cells):
        return NOBODY
    column = None if wanted is None else table.place_of(wanted)
    column = table.place_of("opinion") if column is None else column
    match = node_columns.nodes_of(table, column, place)
    is_known = column is not None or not all(header) or any(map(node_tables.is_known, header))
    if column is None:
        column = node_columns.opinion_column(table, match)

    opinions = _opinions(source, cells[:, column], codes, match.names)
    nodes, times = np.unique(match.nodes[match.nodes >= 0], return_counts=True)
    if (times > 1).any():
        twice = place.name_of(int(nodes[times.argmax()]))
        raise InputError(f"{source}: the node {twice} is given twice")
    # If every node has its row, another name is no typo: it may be a node without edges.
    is_complete = place.graph and (place.in_run(nodes) >= 0).sum() == place.topology.nodes
    is_stranger = (match.nodes < 0) & (opinions != _NONE)
    if is_stranger.any() and not is_complete:
        raise InputError(f"{source}: {place.no_such_node(match.names[is_stranger.argmax()])}")
    has_words = place.graph and inputs.number_in(place.name_of(0)) is None
    if header and has_words and not is_known and not is_complete:
        raise InputError(
            f"{source}: {shown(', '.join(header))} may be a header or a mistyped row. For a "
            f"header, add --start-column {table.label(column)}"
        )
    titles = [table.label(n) for n in (*match.columns, column)]
    placed = _within_run(match.nodes, opinions, place)
    return placed._replace(columns=", ".join(titles) if header else "")


def _by_order(key: str, content: InOrder, place: Place, codes: Codes) -> Placed:
    """Place opinions that have only their order, which must be that of the run."""
    source, values, graph = content.source, content.values, place.graph
    if key == "zealots" and not any(map(codes.is_recoded, np.unique(values.astype(str)))):
        raise InputError(
            "zealots: must give an opinion for each chosen node, as a dict does; "
            "with a value for every node, let recode say which are none, as in 0=random"
        )
    has_all_nodes = values.shape == (place.all_nodes,) and graph is not None
    if values.shape != place.shape and not has_all_nodes:
        where = "the graph" if graph else "the lattice"
        raise InputError(f"{source} has the shape {values.shape}, but {where} has {place.shape}")
    opinions = _opinions(source, values, codes)
    for value in dict.fromkeys(map(str, values.ravel()[opinions == _NONE])):
        if not codes.is_recoded(value):
            raise InputError(f"{source}: {shown(value)} is no opinion, and every node needs one")

    nodes = np.arange(place.all_nodes)
    if not has_all_nodes:
        nodes = nodes[place.in_run(nodes) >= 0]
    if graph and graph.listed_names is not graph.all_names:
        listed = np.array([place.find(name) for name in graph.listed_names])
        listed = listed[np.isin(listed, nodes)]
        if (opinions[np.argsort(listed)] != opinions).any():
            own, run = (
                ", ".join(map(place.name_of, order[:3].tolist())) for order in (listed, nodes)
            )
            raise InputError(
                f"{source} names no nodes, so it may go in the graph's order ({own}, ...) or in "
                f"that of the run ({run}, ...). Name the nodes, with rows of node,opinion or a "
                "dict, as in dict(zip(graph, opinions))"
            )
    return _within_run(nodes, opinions, place)


def _within_run(nodes: Ints, opinions: Ints, place: Place) -> Placed:
    """Keep the opinions that fall on nodes of the run, and number those nodes as the run does."""
    numbers = place.in_run(nodes)
    is_used = (nodes >= 0) & (numbers >= 0) & (opinions != _NONE)
    return Placed(numbers[is_used], opinions[is_used], int((~is_used).sum()))


def _opinions(source: str, values: Any, codes: Codes, names: Any = None) -> Ints:
    """Return the opinion for each value, flattened. Each spelling is looked up once."""
    if values.dtype == object:
        values = np.array([str(value)[:100] for value in values.flat])
    unique, firsts, places = np.unique(values, return_index=True, return_inverse=True)
    spellings = unique.tolist()
    for spelling, first in zip(spellings, firsts, strict=True):
        if codes.is_unknown(spelling):
            where = source if names is None else f"{source}, at {shown(names[first])}"
            raise InputError(f"{where}: {codes.refusal(spelling, spellings)}")
    found = [codes.opinion(spelling) for spelling in spellings]
    return np.array([_NONE if one is None else one for one in found], np.int64)[places.ravel()]
