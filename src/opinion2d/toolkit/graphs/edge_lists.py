"""Tables with an edge in each row, or with a node and its neighbours."""

import re
import unicodedata
from collections import Counter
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
from opinion2d.toolkit.graphs.listing import Listing, Pairs, weighed, weight_in
from opinion2d.toolkit.graphs.tables import Table

# 1.000 and 1,000 are left out, since they may be one or a thousand.
_NUMBER = re.compile(r"(?!\d{1,3}[.,]000$)[+-]?\d{1,30}([.,]\d{0,30})?([eE]\+?\d{1,2})?")
_NO_EDGE = "an edge needs two nodes (for a list of neighbours, add --format adjlist)"
_MISSING = {"NA", "N/A", "#N/A", "#REF!", "#VALUE!", "NaN", "nan", "NULL", "null", "None", "\\N"}


def read(table: Table, wanted: list[str], is_stated: bool) -> Listing:
    """Read an edge list.

    Args:
        table: its rows, with any titles and header if it is a file.
        wanted: the columns of the ends, and perhaps of the weights, if the user named them.
        is_stated: whether the user called it an edge list, so that all is taken as written.
    """
    if table.is_file:
        table = _below_header(table, wanted)
    if not len(table):
        raise InputError(f"{table.source} has no edges")
    if table.width < 2:
        raise table.refusal(0, _NO_EDGE)
    has_bare_top = table.is_file and not table.header and not is_stated
    if has_bare_top:
        _check_sizes(table)
    if not wanted:
        _check_widths(table)
    columns, further = (ends.wanted_columns(table, wanted), []) if wanted else ends.ends_of(table)
    places, found = pd.factorize(table.cells[:, columns[:2]].ravel())
    names, pairs = list(found), places.reshape(-1, 2)
    check_limit(table.source, len(names) // 2, "nodes")  # 1 and 1.0 may yet prove to be one node
    if further:
        by_end = [found[np.flatnonzero(np.bincount(end))] for end in pairs.T]
        ends.check_others(table, columns, further, by_end, is_stated)
    if "" in names:
        raise table.refusal((places == names.index("")).argmax() // 2, _NO_EDGE)
    if has_bare_top and not wanted:
        _check_first_row(table, columns, names, pairs)
    listing = Listing(names, pairs, "edgelist", columns=tuple(map(table.label, columns[:2])))
    if table.is_file:
        listing = _merged(table.source, listing, is_stated)

    weight, is_sure = (columns[2], True) if columns[2:] else ends.weight_column(table, columns)
    if weight is None or (wanted and not is_sure):
        return listing
    places, found = pd.factorize(table.cells[:, weight])
    weights, both = np.array([*map(weight_in, found)])[places], ends.spelled(columns[:2])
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
    if format == "adjlist":  # the words of a title or a header stand in no other row
        top = headers.split_header(tables.of_rows(source, (row[:50] for row in lists[:2000])))
        lists = lists[top.numbers[0] - 1 :] if top.header and len(top) else lists
    elif faulty := next((row for row in lists if len(row) == 2), None):
        raise InputError(f"{source}: {shown(' '.join(faulty))}: SIF needs a node, a type and nodes")
    nodes = [row[0] for row in lists]
    neighbours = [row[2 if format == "sif" else 1 :] for row in lists]
    places, names = pd.factorize(np.array([*nodes, *chain.from_iterable(neighbours)], object))
    firsts = np.repeat(places[: len(nodes)], list(map(len, neighbours)))
    pairs = np.column_stack([firsts, places[len(nodes) :]])
    listing = Listing(list(names), pairs, format, is_mirrored=format == "adjlist")
    return _merged(source, listing, True)


def lists_neighbours(table: Table, first: int) -> bool:
    """Return whether the rows are the neighbours of the nodes `first`, `first` + 1 and so on."""

    def is_mutual(row: int, cell: object) -> bool:
        other = int(str(cell)) - first if re.fullmatch("[0-9]{1,9}", str(cell)) else -1
        is_other = 0 <= other < len(table) and other != row
        return is_other and str(row + first) in map(str, table.row(other))

    return all(is_mutual(row, cell) for row in range(len(table)) for cell in table.row(row))


def _below_header(table: Table, wanted: list[str]) -> Table:
    """Return the rows of a file that hold edges, with their header if it fits them."""
    body = headers.split_header(table, [name for name in wanted if not name.isdecimal()])
    if body.header[:1] == [""] and len(body) and table.cells[len(table) - len(body) - 1, 0]:
        # The header is one short: it lacks the title of R's row numbers, or that of the weights.
        is_counting = list(body.cells[:, 0]) == [str(n + 1) for n in range(len(body))]
        has_weights = any(map(ends.NO_NAME.fullmatch, ends.sample(body, body.width - 1)))
        if not is_counting or (has_weights and body.width == 3):
            return replace(body, header=[])
    return body


def _check_widths(table: Table) -> None:
    """Refuse rows whose further cells may be neighbours, or parts of names with spaces."""
    usual = len(table.header) or max(int(table.widths.min()), 2)
    is_long = table.widths > usual
    further = [str(cell) for cell in {*table.cells[:, usual:].flat} - {""}]
    if all(map(ends.NO_NAME.fullmatch, further)):
        return
    has_weights = table.width == usual + 1 and (is_long.all() or not table.is_distinct(0))
    if not (has_weights and all(map(headers.FIGURES.fullmatch, further))):
        raise table.refusal(
            is_long.argmax(),
            "it has more cells than other rows. Add --format adjlist for a node and its "
            "neighbours, or name the ends with --columns, or quote names that hold a separator",
        )


def _check_sizes(table: Table) -> None:
    """Refuse a first row that may be an edge, but also the numbers of nodes and edges."""
    sizes = [int(cell) for cell in table.row(0)[:3] if re.fullmatch("[0-9]{1,9}", cell)]
    for nodes, edges in pairwise(sizes):
        is_size = len(table) > 2 and len(table) - 1 in (edges, 2 * edges)  # 2: in both directions
        if is_size and nodes / 2 < len({*table.cells[1:, :2].flat}) <= nodes:
            raise table.refusal(
                0,
                "it may be the numbers of nodes and edges, or an edge. Put # before it, or add "
                "--format edgelist for an edge",
            )


def _check_first_row(table: Table, columns: list[int], names: list[str], pairs: Pairs) -> None:
    """Refuse a first row that may be a header: its names are in no other row, or unlike theirs."""
    first = table.row(0)
    is_apart = len(pairs) > 1 and pairs[1:].min() > pairs[0].max()
    words = [n for n in pairs[0] if not headers.FIGURES.fullmatch(names[n])]
    is_unlike = words and names[2:] and all(map(headers.FIGURES.fullmatch, names[2:]))
    is_unlike = is_unlike and not np.isin(pairs[1:], words).any()
    if is_unlike or (is_apart and not any(map(headers.FIGURES.fullmatch, first))):
        titles = shown(",".join(first[n] for n in columns))
        raise table.refusal(
            0,
            f"it may be a header or an edge. Add --columns {titles} for a header, or --columns "
            f"{ends.spelled(columns)} for an edge; put # before a title",
        )


def _merged(source: str, listing: Listing, is_stated: bool) -> Listing:
    """Make one node of 7, 7.0 and 7e+00 if all names are whole numbers, and refuse slips."""
    names = list(map(str, listing.names))
    listed = "\n".join(["", *names])
    if listed.count("\n") > len(names):
        raise InputError(f"{source}: a name holds a line break: check its quotes")
    if not re.search(r"[^0-9\n]|\n0[0-9]", listed):
        return listing
    if all(map(_is_whole, names)):
        plain = [n if n.isdecimal() else str(int(Decimal(n.replace(",", ".")))) for n in names]
        places, found = pd.factorize(np.array(plain, object))
        names = list(found)
        listing = replace(listing, names=names, pairs=places[listing.pairs])
    if not is_stated and (slip := _slip_among(names)):
        raise InputError(f"{source}: {slip}. Mend that, or add --format edgelist to keep the names")
    return listing


def _is_whole(name: str) -> bool:
    if not _NUMBER.fullmatch(name):
        return False
    value = Decimal(name.replace(",", "."))
    return value == int(value)


def _slip_among(names: list[str]) -> str:
    """Describe a name that may be a missing value, a second spelling or a list; else return ""."""
    listed = "\n".join(names)
    if missing := _MISSING.intersection(names):
        return f"{min(missing)} may be a node or a missing value"
    folded = unicodedata.normalize("NFKC", listed).casefold()
    keys = re.sub(r"(?m)^0+(?=\d+$)|\.$| (?= )", "", folded).split("\n")
    if len({*keys}) < len(keys):
        twice = Counter(keys).most_common(1)[0][0]
        one, other, *_ = (name for name, key in zip(names, keys, strict=True) if key == twice)
        return f"{shown(one)} and {shown(other)} may be one node or two"
    known = {*names}
    for name in re.findall(r"(?m)^[^\n,;| ]++.+", listed):
        parts = re.split(r"[,;|] *| +", name.strip("[]"))
        if len(parts) > 1 and known.issuperset(part.strip("'") for part in parts):
            return f"{shown(name)} may be one node or a list of nodes"
    return ""
