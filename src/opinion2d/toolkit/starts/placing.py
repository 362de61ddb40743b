"""Put the opinions of a start or of zealots on the right nodes. See docs/experiments.md."""

from typing import Any, NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints
from opinion2d.errors import InputError
from opinion2d.settings import inputs
from opinion2d.settings.inputs import counted, shown, warn
from opinion2d.settings.opinions import Codes
from opinion2d.toolkit.places import Place
from opinion2d.toolkit.starts import node_columns, node_tables
from opinion2d.toolkit.starts.node_tables import InOrder, NodeTable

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
    attribute of the graph's own nodes.
    """
    contents = {
        key: node_tables.read(key, given, place, codes)
        for key, given in (("start", start), ("zealots", zealots))
        if given is not None
    }
    if column is not None:
        if start is None and (attribute := _attribute_table(column, place)):
            contents["start"] = attribute
        _check_column(column, list(contents.values()), place)

    placed = {"start": NOBODY, "zealots": NOBODY}
    for key, content in contents.items():
        if isinstance(content, NodeTable):
            placed[key] = _by_name(key, content, column, place, codes)
        else:
            placed[key] = _by_order(key, content, place, codes)
    return placed["start"], placed["zealots"]


def _attribute_table(column: object, place: Place) -> NodeTable | None:
    """Return an attribute of the graph's nodes as a table, if there is one of this name."""
    if not place.graph:
        return None
    titles = NodeTable("", list(place.graph.attributes), [])
    found = titles.column(column)
    if found is None:
        return None
    values = place.graph.attributes[titles.header[found]]
    rows = [(name, values.get(name)) for name in place.graph.all_names]
    return NodeTable(f"start: {place.graph.source}", ["node", titles.header[found]], rows)


def _check_column(column: object, contents: list[NodeTable | InOrder], place: Place) -> None:
    """Refuse a `start_column` that nothing has."""
    tables = [content for content in contents if isinstance(content, NodeTable)]
    if any(table.column(column) is not None for table in tables):
        return
    titles = [title for table in tables for title in table.header if title]
    titles += [one.title for one in contents if isinstance(one, InOrder) and one.title]
    if str(column).strip().casefold() in map(str.casefold, titles):
        return
    cause = "no table of opinions has such a column"
    if place.graph and not contents:
        cause, titles = "the graph's nodes have no such attribute", list(place.graph.attributes)
    known = f"; there are {shown(', '.join(titles))}" if titles else ""
    raise InputError(f"start_column = {shown(column)}: {cause}{known}")


def _by_name(key: str, table: NodeTable, wanted: object, place: Place, codes: Codes) -> Placed:
    """Place the opinions of a table. `wanted` is the user's `start_column`."""
    if not table.rows and not table.default:
        return NOBODY
    column = None if wanted is None else table.column(wanted)
    match = node_columns.nodes_of(table, column, place, codes)
    if column is None:
        column = node_columns.opinion_column(table, match) if table.rows else 1
    values = np.fromiter((str(row[column]) for row in table.rows), object)

    # Row numbers that are not the names of the nodes leave only an order.
    is_whole = len(values) in (place.topology.nodes, place.all_nodes)
    is_numbered = len(table.header) == 2 and node_columns.counts_rows(table, match.columns[0])
    if place.graph and is_numbered and is_whole and match.size < len(values):
        return _by_order(key, InOrder(table.source, values), place, codes)

    opinions = _opinions(table.source, values, codes, match.names)
    _check_names(table, match, opinions, place)
    has_both = (match.nodes >= 0) & (opinions != _NONE)
    without_opinion = np.flatnonzero((match.nodes >= 0) & ~has_both)
    blank = [row for row in without_opinion.tolist() if codes.is_blank(values[row])]
    if key == "start" and blank:
        warn(
            table.source,
            f"no opinion is given for {counted(len(blank), 'node')}, such as "
            f"{shown(match.names[blank[0]])}; those start at random",
        )
    placed = _within_run(table.source, match.nodes[has_both], opinions[has_both], place)
    unused = table.comments + len(values) - len(placed.nodes)
    if table.default:
        placed = _with_default(key, table, placed, match.nodes, place, codes)
    titles = [node_columns.title_of(table, n) for n in (*match.columns, column)]
    return placed._replace(unused=unused, columns=", ".join(titles) if table.header else "")


def _check_names(table: NodeTable, match: node_columns.Match, opinions: Ints, place: Place) -> None:
    """Refuse a name that is no node, unless every node has its row: then it is no typo."""
    nodes, times = np.unique(match.nodes[match.nodes >= 0], return_counts=True)
    if (times > 1).any():
        raise InputError(
            f"{table.source}: the node {place.name_of(int(nodes[times.argmax()]))} is given twice"
        )
    is_complete = (place.in_run(nodes) >= 0).sum() == place.topology.nodes
    strangers = np.flatnonzero(match.nodes < 0)
    with_opinion = strangers[opinions[strangers] != _NONE]
    if with_opinion.size and not (is_complete and place.graph):
        raise InputError(f"{table.source}: {place.no_such_node(match.names[with_opinion[0]])}")
    if strangers.size:
        some = ", ".join(shown(match.names[row]) for row in strangers[:3])
        warn(
            table.source,
            f"left out {counted(strangers.size, 'row')} whose name is no node here: {some}",
        )
    # Where nodes have words for names, a first row with two typos looks like a header.
    header, has_words = table.header, place.graph and inputs.number_in(place.name_of(0)) is None
    is_unknown = header and all(header) and not any(map(node_tables.is_known, header))
    if has_words and is_unknown and not is_complete:
        warn(table.source, f"took the row {shown(' '.join(header))} for a header")


def _with_default(
    key: str, table: NodeTable, placed: Placed, named: Ints, place: Place, codes: Codes
) -> Placed:
    """Add the value of a defaultdict for each node that it does not name."""
    assert table.default
    if key == "zealots":
        warn(key, "only the keys of a defaultdict are zealots; its default is not used")
        return placed
    if place.topology.nodes > inputs.SIDES[1] ** 2:
        raise InputError(f"{key}: the graph is too large for a default; give shares instead")
    others = np.setdiff1d(np.arange(place.topology.nodes), place.in_run(named[named >= 0]))
    opinions = _opinions(key, np.array([str(table.default()) for _ in others]), codes)
    given = opinions != _NONE
    return Placed(
        np.append(placed.nodes, others[given]), np.append(placed.opinions, opinions[given])
    )


def _by_order(key: str, content: InOrder, place: Place, codes: Codes) -> Placed:
    """Place opinions that have only their order: the run's, or a Pajek network's."""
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
    missing = opinions == _NONE
    for value in dict.fromkeys(map(str, values.ravel()[missing])):
        if codes.is_blank(value):
            raise InputError(f"{source}: {shown(value)} is no opinion, and every node needs one")

    nodes = np.arange(place.all_nodes)
    if not has_all_nodes:
        nodes = nodes[place.in_run(nodes) >= 0]
    if graph and graph.listed_names is not graph.all_names:
        listed = np.array([place.find(name) for name in graph.listed_names])
        listed = listed[np.isin(listed, nodes)]
        if content.is_partition and graph.format == "pajek":
            nodes = listed
        elif (opinions[np.argsort(listed)] != opinions).any():
            some = ", ".join(place.name_of(node) for node in nodes[:3].tolist())
            warn(
                source,
                f"it names no nodes, so its opinions go in the order of the run ({some}, ...), "
                "which is not the order in which the graph lists them. To be sure, name the "
                "nodes, with a dict or rows of node,opinion",
            )
    placed = _within_run(source, nodes[~missing], opinions[~missing], place)
    return placed._replace(unused=len(opinions) - len(placed.nodes))


def _within_run(source: str, nodes: Ints, opinions: Ints, place: Place) -> Placed:
    """Renumber the nodes as in the run, and warn of those outside its component."""
    numbers = place.in_run(nodes)
    outside = nodes[numbers < 0]
    if outside.size:
        warn(
            source,
            f"left out {counted(outside.size, 'opinion')} of nodes outside the largest "
            f"component, such as {place.name_of(int(outside[0]))}",
        )
    return Placed(numbers[numbers >= 0], opinions[numbers >= 0])


def _opinions(source: str, values: Any, codes: Codes, names: Any = None) -> Ints:
    """Return the opinion for each value, flattened. Each spelling is looked up once.

    A value that is no opinion is refused. But where `recode` translates others, it stands for a
    side that the user did not pick, and counts as missing, with a warning.
    """
    comparable = values.astype(str) if values.dtype == object else values
    unique, firsts, places = np.unique(comparable, return_index=True, return_inverse=True)
    spellings, places = unique.tolist(), places.ravel()
    unknown = [n for n, spelling in enumerate(spellings) if codes.is_unknown(spelling)]
    if unknown and not any(map(codes.is_recoded, spellings)):
        where = source if names is None else f"{source}, at {shown(names[firsts[unknown[0]]])}"
        raise InputError(f"{where}: {codes.refusal(spellings[unknown[0]])}")
    if unknown:
        sizes = np.bincount(places)
        some = ", ".join(f"{shown(spellings[n])} ({sizes[n]})" for n in unknown[:5])
        fate = "are no zealots" if source.startswith("zealots") else "start at random"
        warn(
            source,
            f"recode does not name the value of {counted(sizes[unknown].sum(), 'node')}: {some}; "
            f"those {fate}. If that is meant, add {shown(spellings[unknown[0]])}=random",
        )
    found = [codes.opinion(spelling) for spelling in spellings]
    return np.array([_NONE if one is None else one for one in found], np.int64)[places]
