"""Find the column of a table that names the nodes, and the one that holds their opinions."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints
from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown
from opinion2d.toolkit.graphs.tables import Table
from opinion2d.toolkit.places import Place
from opinion2d.toolkit.starts.node_tables import NODE_TITLE, OPINION_TITLE, axes_in


class Match(NamedTuple):
    """The nodes that the rows of a table name."""

    columns: tuple[int, ...]  # one, or the coordinates of a site
    naming: str  # a key of `Place.namings`
    names: Sequence[Any]  # as written
    nodes: Ints  # -1 where a name is no node

    @property
    def size(self) -> int:
        """The number of different nodes."""
        return len(np.unique(self.nodes[self.nodes >= 0]))


def nodes_of(table: Table, taken: int | None, place: Place) -> Match:
    """Return the nodes that a table names. `taken` is the column of opinions, if that is known."""
    if len(place.shape) > 1:
        return _sites_of(table, place)
    columns = _candidates(table, taken, place)
    best, *others = sorted((_match(table, n, place) for n in columns), key=lambda m: -m.size)
    for rival in others:
        if rival.size == best.size and (rival.nodes != best.nodes).any():
            one, other = (table.label(match.columns[0]) for match in (best, rival))
            raise InputError(
                f"{table.source}: its columns {one} and {other} could both name the nodes. "
                "Give the right one the header node"
            )
    return best


def _candidates(table: Table, taken: int | None, place: Place) -> list[int]:
    """Return the column node; or else those called id, name and the like; or else any."""
    columns = [n for n in range(table.width) if n != taken] or [0]
    if not table.header:  # pandas may have put row numbers first
        return columns if table.width > 2 else columns[:1]
    titles = {n: table.title(n).casefold() for n in columns}
    if "node" in titles.values():
        return [n for n in columns if titles[n] == "node"]
    said = [n for n in columns if NODE_TITLE.fullmatch(titles[n])]
    if any(titles[n] != "label" for n in said):  # a label alone may be the opinion
        return said + [n for n in columns if not titles[n] and not str(table.cells[0, n]).isdigit()]
    # pandas and R number the rows of any table, so such numbers are the last resort.
    if len(table) < place.topology.nodes and table.width > 2:
        return [n for n in columns if not table.counts_rows(n)]
    return columns


def _match(table: Table, column: int, place: Place) -> Match:
    """Return the nodes in a column, by their names or by an attribute that fits the column."""
    names, title = list(table.cells[:, column]), table.title(column)
    matches = [
        Match((column,), naming, names, np.array([place.find(n, naming) for n in names], np.int64))
        for naming in ([""] if table.counts_rows(column) else place.namings)
    ]
    most = max(match.size for match in matches)
    best = [match for match in matches if match.size == most]
    rivals = [match for match in best if (match.nodes != best[0].nodes).any()]
    if not rivals:
        return best[0]
    # A file with labels has ids too, and a table may well say "id" for the labels.
    is_file = place.graph is not None and place.graph.format != "networkx"
    has_labels = is_file and any(match.naming == "id" for match in rivals)
    headers = {match.naming.casefold(): match for match in best if match.naming}
    if has_labels and table.place_of("label") is None:
        headers["file id"] = headers.pop("id")
    if title.casefold() in headers:
        return headers[title.casefold()]
    only_ids_differ = [match.naming for match in rivals] == ["id"] and title.casefold() != "id"
    if not best[0].naming and (not is_file or only_ids_differ):
        return best[0]
    raise InputError(
        f"{table.source}: its names fit the nodes in several ways. Give a table whose column of "
        f"nodes has the header {' or '.join(map(shown, headers))}"
    )


def _sites_of(table: Table, place: Place) -> Match:
    """Return the sites, by the header if it names the axes, and else in the order of the axes."""
    first = int(table.counts_rows(0) and table.width > 2 and bool(table.header[1]))
    axes = len(place.shape) if table.cells.shape[1] - first > len(place.shape) else 1
    columns = axes_in(table.header, place) or range(first, first + axes)  # 1: as in "3,4"
    cells = table.cells[:, list(columns)]
    names = [f"({', '.join(map(str, row))})" if len(row) > 1 else row[0] for row in cells]
    return Match(tuple(columns), "", names, np.array([*map(place.find, names)], np.int64))


def opinion_column(table: Table, match: Match) -> int:
    """Return the column whose header says state or spin, or else the only one that is left."""
    others = [n for n in range(table.width) if n not in match.columns]
    others = [n for n in others if (table.cells[:, n] != "").any()]
    titled = [n for n in others if table.title(n)]
    called = [n for n in titled if OPINION_TITLE.fullmatch(table.title(n))]
    unnamed = [n for n in titled if not NODE_TITLE.fullmatch(table.title(n))]
    others = called or unnamed or titled or others
    if not others:
        raise InputError(f"{table.source} has no column of opinions")
    if len(others) > 1:
        raise InputError(
            f"{table.source} has several columns that could hold the opinions "
            f"({shown(', '.join(map(table.label, others)))}): name one with start_column"
        )
    return others[0]
