"""Find the column of a table that names the nodes, and the one that holds their opinions."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints
from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown, warn
from opinion2d.settings.opinions import Codes
from opinion2d.toolkit.places import Place
from opinion2d.toolkit.starts.node_tables import (
    COLUMN_TITLE,
    NODE_TITLE,
    OPINION_TITLE,
    ROW_TITLE,
    NodeTable,
)


class Match(NamedTuple):
    """The nodes that the rows of a table name."""

    columns: tuple[int, ...]  # one, or the row and the column of a site
    naming: str  # a key of `Place.namings`
    names: Sequence[Any]  # as written
    nodes: Ints  # -1 where a name is no node

    @property
    def size(self) -> int:
        """The number of different nodes."""
        return len(np.unique(self.nodes[self.nodes >= 0]))


def counts_rows(table: NodeTable, column: int) -> bool:
    """Return whether a column has no header and only counts the rows, as in pandas and R."""
    if not table.header or table.header[column]:
        return False
    cells = [str(row[column]) for row in table.rows]
    return any(cells == [str(n + first) for n in range(len(cells))] for first in (0, 1))


def _holds_numbers(table: NodeTable, column: int) -> bool:
    return all(str(row[column]).isdecimal() for row in table.rows)


def _holds_nodes(table: NodeTable, column: int, place: Place) -> bool:
    return len({place.find(row[column]) for row in table.rows} - {-1}) == len(table.rows)


def _is_node_then_opinion(table: NodeTable, place: Place, codes: Codes) -> bool:
    """Return whether just two columns, row names aside, hold nodes and then their opinions."""
    if len(table.header) < 2 or table.header[:-2] not in ([], [""]):
        return False
    first, second = (title.casefold() for title in table.header[-2:])
    if first in ("opinion", "spin") or second in ("node", "vertex", "site", "id", "name"):
        return False
    return _holds_nodes(table, -2, place) and not any(codes.is_unknown(r[-1]) for r in table.rows)


def nodes_of(table: NodeTable, taken: int | None, place: Place, codes: Codes) -> Match:
    """Return the nodes in the column that names most. `taken` is the column of the opinions."""
    if not place.graph:
        return _sites_of(table, place)
    if not table.header and table.rows and len(table.rows[0]) > 2 and _holds_numbers(table, 0):
        others = set(range(1, len(table.rows[0]))) - {taken}
        if taken != 0 and any(_holds_nodes(table, n, place) for n in others):
            raise InputError(f"{table.source} needs a header, with node above the column of nodes")
    if taken is None and _is_node_then_opinion(table, place, codes):
        taken = len(table.header) - 1
    matches: list[Match] = []
    for columns in _candidates(table, taken, codes):
        found = [match for column in columns for match in _matches(table, column, place)]
        if not matches or any(match.size for match in found):
            matches = found or matches
        if any(match.size for match in matches):
            break
    best = max(matches, key=lambda match: match.size)  # the first of equals

    rivals = [other for other in matches if _is_rival(table, other, best)]
    is_partial = len(table.rows) < place.topology.nodes
    doubt = ""
    if rivals:
        doubt = f"they could also go by {_described(table, rivals[0], place)}"
    elif counts_rows(table, best.columns[0]) and is_partial and len(table.header) > 2:
        doubt = "another column may be meant"
    if doubt:
        warn(
            table.source,
            f"took the nodes by {_described(table, best, place)}, but {doubt}. Settle it with a "
            "row for every node, in a column with the header node",
        )
    return best


def _candidates(table: NodeTable, taken: int | None, codes: Codes) -> list[list[int]]:
    """Return the columns that may name the nodes, in groups, from the likeliest down.

    Row names that are numbers come late, since pandas and R keep them when rows are sorted or
    filtered, and they then look like nodes.
    """
    if not table.header:
        return [[1 if taken == 0 else 0]]
    titles = {n: title for n, title in enumerate(table.header) if n != taken}
    called_node = [n for n, title in titles.items() if title.casefold() == "node"]
    if called_node:
        return [called_node]

    untitled = [n for n, title in titles.items() if not title]
    likely = [n for n, title in titles.items() if NODE_TITLE.fullmatch(title)]
    if likely:
        likely += [n for n in untitled if not counts_rows(table, n)]
    else:
        likely = [n for n in untitled if not _holds_numbers(table, n)]

    others = [n for n, title in titles.items() if title]
    if taken is None:  # set aside the last column that seems to hold the opinions
        coded = [n for n in others if all(row[n] in codes for row in table.rows)]
        called = [n for n in coded if OPINION_TITLE.fullmatch(titles[n])]
        if coded:
            others.remove((called or coded)[-1])
    return [likely, others + untitled or list(titles)[:1]]


def _matches(table: NodeTable, column: int, place: Place) -> list[Match]:
    names = [row[column] for row in table.rows]
    namings = [""] if counts_rows(table, column) else place.namings
    return [
        Match((column,), naming, names, np.array([place.find(n, naming) for n in names], np.int64))
        for naming in namings
    ]


def _is_rival(table: NodeTable, other: Match, best: Match) -> bool:
    """Return whether another match is nearly as good, and would put opinions elsewhere."""
    named = other.nodes >= 0
    if 2 * other.size <= best.size or other.size < named.sum():
        return False
    if other.naming == "id" and other.columns == best.columns:  # labels win over ids
        return False
    is_index = table.header and not table.header[other.columns[0]]
    if is_index and NODE_TITLE.fullmatch(table.header[best.columns[0]]):
        return False
    return bool((other.nodes != best.nodes)[named].any())


def _described(table: NodeTable, match: Match, place: Place) -> str:
    if table.header and not table.header[match.columns[0]]:
        return "the names of the rows"
    has_ids = "id" in place.namings and all(
        place.find(name, "id") == node for name, node in zip(match.names, match.nodes, strict=True)
    )
    naming = match.naming or ("id" if has_ids else "name")
    return f"the {shown(naming)}s in column {title_of(table, match.columns[0])}"


def _sites_of(table: NodeTable, place: Place) -> Match:
    """Return the sites, by the header if it says which is the row, and else row first."""
    rows = [n for n, title in enumerate(table.header) if ROW_TITLE.fullmatch(title)]
    columns = [n for n, title in enumerate(table.header) if COLUMN_TITLE.fullmatch(title)]
    names: list[Any]
    if rows and columns:
        used: tuple[int, ...] = (rows[0], columns[0])
        if table.header[columns[0]] in "xX" and columns[0] < rows[0]:
            warn(
                table.source,
                "took x for the column of a site, and y for its row. "
                "Settle it with the headers row and column",
            )
    elif table.rows and len(table.rows[0]) > 2:
        used = (1,) if counts_rows(table, 0) else (0, 1)
    else:
        used = (0,)
    if len(used) == 2:
        names = [f"({row[used[0]]}, {row[used[1]]})" for row in table.rows]
    else:
        names = [row[used[0]] for row in table.rows]
    return Match(used, "", names, np.array([place.find(name) for name in names], np.int64))


def opinion_column(table: NodeTable, match: Match) -> int:
    """Return the column whose header says opinion or state, or else the only one that is left."""
    others = [
        n
        for n in range(len(table.rows[0]))
        if n not in match.columns and any(row[n] != "" for row in table.rows)
    ]
    if table.header:
        called = [n for n in others if OPINION_TITLE.fullmatch(table.header[n])]
        titled = [n for n in others if table.header[n]]
        unnamed = [n for n in titled if not NODE_TITLE.fullmatch(table.header[n])]
        others = called or unnamed or titled or others
    if len(others) == 1:
        return others[0]
    if not others:
        raise InputError(f"{table.source} has no column of opinions")
    listed = shown(", ".join(title_of(table, n) for n in others))
    raise InputError(
        f"{table.source} has several columns that could hold the opinions ({listed}): "
        "name one with start_column"
    )


def title_of(table: NodeTable, column: int) -> str:
    """Return the header of a column, or its number from 1."""
    return shown(table.header[column]) if table.header and table.header[column] else str(column + 1)
