"""Find the column of a table that names the nodes, and the one that holds their opinions."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints
from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown
from opinion2d.settings.opinions import Codes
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


def counts_rows(table: Table, column: int) -> bool:
    """Return whether a column has no header and only counts the rows, as in pandas and R."""
    if not table.header or table.header[column]:
        return False
    cells = [str(cell) for cell in table.cells[:, column]]
    return any(cells == [str(n + first) for n in range(len(cells))] for first in (0, 1))


def nodes_of(table: Table, taken: int | None, place: Place, codes: Codes) -> Match:
    """Return the nodes that a table names. `taken` is the column that `start_column` gives."""
    if len(place.shape) > 1:
        return _sites_of(table, place)
    first: list[Match] = []
    for columns in _candidates(table, taken, place, codes):
        matches = [_match(table, column, place) for column in columns]
        first = first or matches
        most = max((match.size for match in matches), default=0)
        best = [match for match in matches if match.size == most > 0]
        for rival in best[1:]:
            if (rival.nodes != best[0].nodes).any():
                one, other = (table.label(match.columns[0]) for match in (best[0], rival))
                raise InputError(
                    f"{table.source}: its columns {one} and {other} could both name the nodes. "
                    "Give the right one the header node"
                )
        if best:
            return best[0]
    return first[0]  # whose names are then refused


def _candidates(table: Table, taken: int | None, place: Place, codes: Codes) -> list[list[int]]:
    """Return the columns that the header says name the nodes, and then those that may."""
    height, width = table.cells.shape
    if not table.header:
        columns = [n for n in range(width) if n != taken]
        return [columns if width > 2 and str(table.cells[0, 0]).isdecimal() else columns[:1]]
    titles = {n: title for n, title in enumerate(table.header) if n != taken}
    if called_node := [n for n, title in titles.items() if title.casefold() == "node"]:
        return [called_node]
    said = [n for n, title in titles.items() if NODE_TITLE.fullmatch(title)]
    others = [n for n, title in titles.items() if title]
    if taken is None and others:  # set aside the opinions, whose numbers may also be nodes
        values = {n: {*map(str, table.cells[:, n])} for n in others}
        coded = [n for n in others if not any(map(codes.is_unknown, values[n]))]
        called = [n for n in coded if titles[n].casefold() in ("opinion", "spin")]
        unsaid = [n for n in coded if n not in said or titles[n].casefold() == "label"]
        aside = (called or unsaid)[-1:]
        said, others = ([n for n in group if n not in aside] for group in (said, others))
    # pandas and R number the rows of any table, so such numbers are the last resort.
    may_count_nodes = not others or (height >= place.topology.nodes and not said)
    for n in (n for n, title in titles.items() if not title):
        if not all(str(cell).isdecimal() for cell in table.cells[:, n]):
            said.append(n)
        elif may_count_nodes or not counts_rows(table, n):
            others.append(n)
    return [said, others or list(titles)[:1]]


def _match(table: Table, column: int, place: Place) -> Match:
    """Return the nodes in a column, by their names or by an attribute that fits the column."""
    names, title = list(table.cells[:, column]), table.title(column)
    matches = [
        Match((column,), naming, names, np.array([place.find(n, naming) for n in names], np.int64))
        for naming in ([""] if counts_rows(table, column) else place.namings)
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
    first = int(counts_rows(table, 0) and table.cells.shape[1] > 2 and bool(table.header[1]))
    axes = len(place.shape) if table.cells.shape[1] - first > len(place.shape) else 1
    columns = axes_in(table.header, place) or range(first, first + axes)  # 1: as in "3,4"
    cells = table.cells[:, list(columns)]
    names = [f"({', '.join(map(str, row))})" if len(row) > 1 else row[0] for row in cells]
    return Match(tuple(columns), "", names, np.array([*map(place.find, names)], np.int64))


def opinion_column(table: Table, match: Match) -> int:
    """Return the column whose header says opinion or state, or else the only one that is left."""
    others = [n for n in range(table.cells.shape[1]) if n not in match.columns]
    others = [n for n in others if any(str(cell) for cell in table.cells[:, n])]
    if table.header:
        titled = [n for n in others if table.header[n]]
        opinion = [n for n in titled if table.header[n].casefold() == "opinion"]
        called = [n for n in titled if OPINION_TITLE.fullmatch(table.header[n])]
        unnamed = [n for n in titled if not NODE_TITLE.fullmatch(table.header[n])]
        others = opinion or called or unnamed or titled or others
    if len(others) == 1:
        return others[0]
    if not others:
        raise InputError(f"{table.source} has no column of opinions")
    listed = shown(", ".join(table.label(n) for n in others))
    raise InputError(
        f"{table.source} has several columns that could hold the opinions ({listed}): "
        "name one with start_column"
    )
