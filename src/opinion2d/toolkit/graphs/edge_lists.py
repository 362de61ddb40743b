"""Tables with an edge in each row, or with a node and its neighbours."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from itertools import chain, pairwise

import numpy as np
import pandas as pd

from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown
from opinion2d.toolkit.graphs import ends, headers, tables
from opinion2d.toolkit.graphs.files import check_limit
from opinion2d.toolkit.graphs.listing import Listing, weighed, weight_in
from opinion2d.toolkit.graphs.tables import Table

# 7, 7.0 or 1.5e+05, but not 1.000, which may be a thousand
_WHOLE = re.compile(r"(?!\d+\.000$)-?\d{1,30}([.,]0*|(\.\d{1,30})?e\+\d\d)?", re.I)
_NO_PLAIN_NUMBER = re.compile(r"[^0-9\n]|\n0[0-9]")  # in a list with a name on each line
_NO_EDGE = "an edge needs two nodes. Put # before a title; for neighbours, add --format adjlist"
_MISSING = {"NA", "N/A", "#N/A", "#REF!", "#VALUE!", "NaN", "nan", "NULL", "null", "None", "\\N"}


def read(table: Table, wanted: list[str], is_stated: bool) -> Listing:
    """Read an edge list.

    Args:
        table: the rows of the edges, with their header if they have one.
        wanted: the columns of the ends, and perhaps of the weights, if the user named them.
        is_stated: whether the user called it an edge list, so that names are taken as written.
    """
    if not len(table):
        raise InputError(f"{table.source} has no edges")
    if table.width < 2:
        raise table.refusal(0, _NO_EDGE)
    has_bare_top = table.is_file and not table.header and not is_stated
    if has_bare_top:
        _check_sizes(table)
    if not table.header and headers.named_ends(table.comment):
        table = replace(table, header=table.comment)
    if not wanted:
        _check_widths(table)
    columns, further = (ends.wanted_columns(table, wanted), []) if wanted else ends.ends_of(table)
    places, found = pd.factorize(table.cells[:, columns[:2]].ravel())
    names, labels = list(found), tuple(map(table.label, columns[:2]))
    check_limit(table.source, len(names) // 2, "nodes")  # 1 and 1.0 may yet prove to be one node
    if further:
        by_end = [found[np.flatnonzero(np.bincount(places[end::2]))] for end in (0, 1)]
        ends.check_further(table, columns, further, by_end)
    if "" in names:
        raise table.refusal((places == names.index("")).argmax() // 2, _NO_EDGE)
    listing = Listing(names, places.reshape(-1, 2), "edgelist", columns=labels)
    if table.is_file:
        listing = _with_plain_names(table.source, listing, is_stated)
    if has_bare_top and not wanted:
        _check_first_row(table, listing)

    weight, is_sure = (columns[2], True) if columns[2:] else ends.weight_column(table, columns)
    if weight is None or (wanted and not is_sure):
        return listing
    places, found = pd.factorize(table.cells[:, weight])
    weights, both = np.array(list(map(weight_in, found)))[places], ends.spelled(columns[:2])
    if not is_sure and (weights == 0).any():
        raise table.refusal(
            (weights == 0).argmax(),
            f"its 0 may be a weight, which means no edge, or a time. Add --columns "
            f"{both},{weight + 1} for a weight, or --columns {both} to keep every row",
        )
    return weighed(table.source, listing, weights, None if len(wanted) == 2 else both)


def read_konect(table: Table, kind: str, wanted: list[str]) -> Listing:
    """Read a KONECT file. If its kind is "bip", it has two kinds of node, each numbered from 1."""
    columns = wanted or ["1", "2", "3"][: max(table.width, 2)]
    listing = replace(read(table, columns, True), format="konect", directed=kind == "asym")
    if kind != "bip":
        return listing
    places, used = pd.factorize((2 * listing.pairs + [0, 1]).ravel())
    names = [f"{'right' if n % 2 else 'left'} {listing.names[int(n) // 2]}" for n in used]
    return replace(listing, names=names, pairs=places.reshape(-1, 2))


def read_neighbours(source: str, rows: Iterable[list[str]], format: str) -> Listing:
    """Read an adjacency list, or SIF, which has the type of the edges after each row's node."""
    lists = [cells for row in rows if (cells := list(filter(None, row)))]
    if format == "adjlist":
        top = headers.split_header(tables.of_rows(source, (row[:50] for row in lists[:2000])))
        lists = lists[top.numbers[0] - 1 :] if len(top) else []
    for row in lists:
        if ": " in row[0] + " ":
            raise InputError(f"{source}: {shown(row[0])}: put a separator in place of the colon")
        if format == "sif" and len(row) == 2:
            raise InputError(
                f"{source}: {shown(' '.join(row))}: SIF needs a node, a type and nodes"
            )
    nodes = [row[0] for row in lists]
    neighbours = [row[2 if format == "sif" else 1 :] for row in lists]
    places, names = pd.factorize(np.array([*nodes, *chain.from_iterable(neighbours)], object))
    firsts = np.repeat(places[: len(nodes)], list(map(len, neighbours)))
    pairs = np.column_stack([firsts, places[len(nodes) :]])
    listing = Listing(list(names), pairs, format, is_mirrored=format == "adjlist")
    return _with_plain_names(source, listing, True)


def may_be_neighbours(table: Table) -> bool:
    """Return whether the rows are the neighbours of the nodes 0, 1, 2, ... or 1, 2, 3, ..."""

    def is_mutual(row: int, cell: str, first: int) -> bool:
        other = int(cell) - first if cell.isdecimal() and len(cell) < 9 else -1
        return 0 <= other < len(table) and str(row + first) in map(str, table.row(other))

    return len(table) > 3 and any(
        all(is_mutual(n, str(cell), first) for n in range(len(table)) for cell in table.row(n))
        for first in (0, 1)
    )


def is_too_long(table: Table, usual: int) -> bool:
    """Return whether a row has further cells that may be neighbours, or parts of names."""
    further = set(table.cells[:, usual:].flat) - {""}
    return not all(ends.NO_NAME.fullmatch(str(cell)) for cell in further)


def _check_widths(table: Table) -> None:
    usual = len(table.header) or max(int(table.widths.min()), 2)
    if is_too_long(table, usual):
        raise table.refusal(
            (table.widths > usual).argmax(),
            "it has more cells than other rows. Add --format adjlist for a node and its "
            "neighbours, or name the ends with --columns, or quote names that hold a separator",
        )


def _check_sizes(table: Table) -> None:
    """Refuse a first row that may be an edge, but also the numbers of nodes and edges."""
    sizes = [int(cell) for cell in table.row(0)[:3] if cell.isdecimal() and len(cell) < 9]
    for nodes, edges in pairwise(sizes):
        is_size = len(table) > 2 and len(table) - 1 in (edges, 2 * edges)  # 2: in both directions
        if is_size and nodes / 2 < len(set(table.cells[1:, :2].flat)) <= nodes:
            raise table.refusal(
                0, "it may count nodes and edges. Put # before it, or else add --format edgelist"
            )


def _check_first_row(table: Table, listing: Listing) -> None:
    """Refuse a first row whose names are in no other row, or that has the only word."""
    if len(table) < 2:
        return
    is_new = [not (listing.pairs[1:] == node).any() for node in listing.pairs[0]]
    is_number = np.array(list(map(str.isdecimal, map(str, listing.names))))
    has_only_word = is_number[listing.pairs[1:]].all()
    if not is_number.all() and (all(is_new) or has_only_word):
        raise table.refusal(
            0,
            "it may be a header or an edge. Put # before a header or a title, or give its words "
            "to --columns; for an edge, add --columns 1,2",
        )


def _with_plain_names(source: str, listing: Listing, is_stated: bool) -> Listing:
    """Make one node of 7, 7.0 and 7e+00 if all names are whole numbers, and refuse slips."""
    names = list(map(str, listing.names))
    if "\n" in "".join(names):
        raise InputError(f"{source}: a name holds a line break: check its quotes")
    if not _NO_PLAIN_NUMBER.search("\n".join(["", *names])):
        return listing
    if all(map(_WHOLE.fullmatch, names)):
        plain = [n if n.isdecimal() else _without_zeros(n) for n in names]
        places, found = pd.factorize(np.array(plain, object))
        names = list(found)
        listing = replace(listing, names=names, pairs=places[listing.pairs])
    if not is_stated and (slip := _slip_among(names)):
        raise InputError(f"{source}: {slip}. Mend that, or add --format edgelist to keep the names")
    return listing


def _without_zeros(number: str) -> str:
    return f"{Decimal(number.replace(',', '.')).normalize():f}"


def _slip_among(names: list[str]) -> str:
    """Describe a name that may be a missing value, a second spelling or a list; else return ""."""
    if missing := _MISSING.intersection(names):
        return f"{min(missing)} may be a node or a missing value"
    listed = "\n".join(names)
    folded = unicodedata.normalize("NFKC", listed).casefold()
    # Leave out leading zeros, a closing dot or colon, and doubled spaces.
    keys = re.sub(r"(?m)^0+(?=\d+$)|[.:]$| (?= )", "", folded).split("\n")
    spellings: dict[str, str] = {}
    for name, key in zip(names, keys, strict=True):
        if spellings.setdefault(key, name) != name:
            return f"{shown(spellings[key])} and {shown(name)} may be one node or two"
    known = set(names)
    for name in re.findall(r"(?m)^[^\n,;| ]++.+", listed):  # the names with a separator
        parts = re.findall(r"[^,;:| \[\]']+", name)
        if len(parts) > 1 and known.issuperset(parts[:1] if ": " in name else parts):
            return f"{shown(name)} may be one node or a list of nodes"
    return ""
