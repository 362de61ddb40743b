"""Tables with an edge a row."""

import re
from array import array
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, dropwhile, islice, takewhile

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats
from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown, warn
from opinion2d.toolkit.graphs import headers
from opinion2d.toolkit.graphs.bulk import plain_edges
from opinion2d.toolkit.graphs.cells import HEAD_ROWS, Cells, Table
from opinion2d.toolkit.graphs.ends import Ends, ends_of
from opinion2d.toolkit.graphs.listing import Listing, Pairs, has_both_ways, numbered
from opinion2d.toolkit.graphs.names import merged
from opinion2d.toolkit.graphs.weights import weighed_by_column, weight_in

KONECT = re.compile(r"\s*%\s*(sym|asym|bip)[ \t]+(\w+)")
_SIZE = re.compile(r"[0-9]{1,9}")


def read(table: Table, wanted: list[str], is_stated: bool, is_konect: bool = False) -> Listing:
    """Read an edge list. `wanted` are the columns of its ends, if the user named them.

    `is_stated` means that the user named the format, so that no row is taken for sizes.
    """
    rows = [cells for _, cells in table.head]
    named_columns = [name for name in wanted if not name.isdecimal()]
    above, header = headers.top_of(rows, named_columns, table.unmarked_rows)
    rows = rows[above:]
    table.doubt_comments()
    if not rows:
        raise InputError(f"{table.source} has no edges")
    width = Counter(map(len, rows)).most_common(1)[0][0]
    if not header and len(comment := table.last_comment) == width:
        is_header = headers.named_ends(comment) or (wanted and {*wanted} <= {*comment})
        header = comment if is_header or headers.TIME.fullmatch(comment[0]) else []
    sample = [cells for cells in table.sample[above:] if cells != header]
    ends = ends_of(table.source, header, sample or rows, wanted, table.starts_quoted)

    is_clear = header or wanted or len({*map(len, rows)}) == 1
    most_words = max(width, 2) if is_clear else 2
    spelled, pairs, weights = _all_edges(table, table.head[above][0], header, ends, most_words)
    advice = ends.advice
    if not header and not wanted:
        is_no_edge = not is_stated and _starts_with_sizes(table.source, rows, spelled, pairs)
        if not is_no_edge:
            is_no_edge, advice_on_header = _first_row(table.source, spelled, pairs)
            advice = advice or advice_on_header
        if is_no_edge:
            places, used = pd.factorize(pairs[1:].ravel())
            spelled, pairs = [spelled[n] for n in used], places.astype(np.int32).reshape(-1, 2)
            weights = weights[1:]
    elif header and _was_an_edge(header, spelled) and table.head[above - 1][1] == header:
        spelled, pairs, weights = _all_edges(table, table.head[above - 1][0], [], ends, len(header))
        ends = ends._replace(names=tuple(str(place + 1) for place in ends.places), weight_title="")

    names, pairs = merged(table.source, spelled, pairs)
    listing = Listing(names, pairs, "edgelist", False, ends.weighted, ends.names, advice)
    if ends.weight is not None:
        is_surely_weight = is_konect or "'weight':" in table.text  # as networkx writes it
        title = "weight" if is_surely_weight else ends.weight_title
        listing = weighed_by_column(table.source, listing, weights, title)
    says_directed = "directed" in map(str.casefold, rows[0])  # as Gephi does
    return replace(listing, directed=says_directed or has_both_ways(listing.pairs))


def read_konect(table: Table, wanted: list[str]) -> Listing:
    """Read a KONECT file. Its first line says if it has two kinds of node, each numbered from 1."""
    listing = read(table, wanted or ["1", "2"], is_stated=True, is_konect=True)
    listing = replace(listing, format="konect")
    found = KONECT.match(table.text)
    kind = found[1] if found else "sym"
    if kind != "bip":
        return replace(listing, directed=kind == "asym")
    nodes = len(listing.names)
    places, used = pd.factorize((listing.pairs + np.array([0, nodes], np.int32)).ravel())
    names = [f"{'left' if n < nodes else 'right'} {listing.names[int(n) % nodes]}" for n in used]
    return replace(listing, names=names, pairs=places.astype(np.int32).reshape(-1, 2))


def _all_edges(
    table: Table, line: int, header: Cells, ends: Ends, most_words: int
) -> tuple[list[Hashable], Pairs, Floats]:
    """Return the names, edges and weights from `line` on: in bulk if possible, else row by row."""
    weights = array("d")
    edges = _edges(table, line, header, ends, most_words, weights)
    first_edges = list(islice(edges, len(table.head)))  # so that the shortcut skips no refusal
    plain = plain_edges(table, line, ends.places, ends.weight)
    if plain and not (header and {*header} & {*plain[0]}):  # the header may be repeated
        return plain
    names, pairs = numbered(table.source, chain(first_edges, edges))
    return names, pairs, np.array(weights)


def _edges(
    table: Table, line: int, header: Cells, ends: Ends, most_words: int, weights: "array[float]"
) -> Iterator[tuple[str, str]]:
    """Yield the two ends in each row, and append its weight to `weights`."""
    (first, second), is_spaced = ends.places, table.mark == " "
    needed = max(ends.places) + 1
    for row in dropwhile(lambda row: row[0] < line, table):
        cells = row[1]
        if len(cells) < needed or not cells[first] or not cells[second]:
            hint = " (for a list of neighbours, add --format adjlist)" if len(cells) == 1 else ""
            raise table.refusal(row, f"an edge needs two nodes{hint}")
        a, b = cells[first], cells[second]
        if "\n" in a or "\n" in b:
            raise InputError(f"{table.source}, line {row[0]}: a quote is not closed on its line")
        if is_spaced and len(cells) > most_words and _has_stray_words(cells, (a, b), most_words):
            raise table.refusal(
                row,
                "more than two names; quote those with spaces, or name the ends with --columns, "
                "or add --format adjlist or --format sif",
            )
        if cells == header:  # files that were joined repeat it
            continue
        if ends.weight is not None:
            weights.append(weight_in(cells[ends.weight]) if ends.weight < len(cells) else np.nan)
        yield a, b


def _was_an_edge(header: Cells, names: Sequence[Hashable]) -> bool:
    """Return whether a supposed header such as BRCA1,BRCA2 has a name that recurs far down."""
    words = {cell for cell in header[:2] if cell[-1:].isdigit() and not headers.is_number(cell)}
    return len(words) == 2 and not words.isdisjoint(names)


def _has_stray_words(cells: Cells, ends: tuple[str, str], most_words: int) -> bool:
    """Return whether a row has further words, which may be parts of names with spaces."""
    return not all(map(headers.FIGURES.fullmatch, cells[most_words:])) and not all(
        map(headers.is_number, ends)
    )


def _starts_with_sizes(
    source: str, rows: list[Cells], names: Sequence[Hashable], pairs: Pairs
) -> bool:
    """Return whether the first row gives the numbers of nodes and edges, as in "34 78"."""
    row, edges = rows[0], len(pairs) - 1
    sizes = [int(cell) for cell in takewhile(_SIZE.fullmatch, row[:3])]
    stated_edges = [size for size in sizes if edges in (size, 2 * size)]  # 2: in both directions
    if edges < 2 or len(sizes) < 2 or not stated_edges:
        return False
    sizes.remove(stated_edges[-1])
    uses = np.bincount(pairs[1:].ravel(), minlength=len(names))
    others = {str(name) for name, used in zip(names, uses, strict=True) if used}
    stands_out = all(len(cells) != len(row) for cells in rows[1:])
    if not stands_out and not sizes[0] / 2 < len(others) <= sizes[0]:
        return False
    # As an edge, it would be a loop, or bring a node that no other edge has.
    is_loop = len(row) > 2 and row[0] == row[1]
    is_sizes = stands_out or is_loop or (sizes[0] == len(others) and not {*row[:2]} <= others)
    taken = "the numbers of nodes and edges" if is_sizes else "an edge, but it may be two counts"
    advice = "Settle it with a # before it, or with --format edgelist for an edge"
    warn(source, f"took the first row, {shown(' '.join(row))}, for {taken}. {advice}")
    return is_sizes


def _first_row(source: str, names: Sequence[Hashable], pairs: Pairs) -> tuple[bool, str]:
    """Return whether the first row is a header of unknown words, and advice if it may be one."""
    first, second = (str(names[n]) for n in pairs[0].tolist())
    is_apart = len(pairs) > 1 and not np.isin(pairs[1:], pairs[0]).any()
    is_wordy = headers.has_usual_words([first, second]) and not re.search(r"\d", first)
    if headers.is_number(first) or not (is_wordy or is_apart):
        return False, ""
    shapes = {_shape(str(names[n])) for n in pairs[1:HEAD_ROWS].ravel().tolist()}
    is_header = is_apart and shapes.isdisjoint(map(_shape, (first, second)))
    both = shown(f"{first},{second}")
    advice = f"Settle it with --columns {both} for a header, or --columns 1,2 for an edge"
    taken = "a header" if is_header else "an edge"
    warn(source, f"took the first row, {both}, for {taken}. {advice}")
    if is_apart and not is_header:
        return False, f"Its first row may be a header. {advice}"
    return is_header, ""


def _shape(name: str) -> tuple[bool, ...]:
    """Return how a name is written, to tell the words of a header from the names below it."""
    return name.islower(), name.isupper(), " " in name, any(map(str.isdigit, name))
