"""Tables with a node and its neighbours in each row: adjacency lists and SIF."""

from collections.abc import Iterator
from itertools import islice, repeat

from opinion2d.settings.inputs import warn
from opinion2d.toolkit.graphs import headers
from opinion2d.toolkit.graphs.cells import Table
from opinion2d.toolkit.graphs.listing import Listing, numbered, one_way
from opinion2d.toolkit.graphs.names import merged


def read(table: Table, format: str) -> Listing:
    """Read an adjacency list, or SIF, which has the type of the edges after each row's node."""
    nodes: dict[str, None] = {}
    above = 0 if format == "sif" else _top(table).rows

    def edges() -> Iterator[tuple[str, str]]:
        for row in islice(table, above, None):
            node, *neighbours = filter(None, row[1])
            node = node.removesuffix(":")
            if format == "sif" and len(neighbours) == 1:
                raise table.refusal(row, "SIF needs a node, a type and then other nodes")
            nodes[node] = None
            yield from zip(repeat(node), neighbours[1:] if format == "sif" else neighbours)

    table.doubt_comments()
    names, pairs = merged(table.source, *numbered(table.source, edges(), nodes))
    return Listing(names, one_way(pairs) if format == "adjlist" else pairs, format)


def is_adjacency_list(table: Table) -> bool:
    """Return whether each node starts one row, and the further cells are nodes, not weights."""
    if table.head and all(cells[0].endswith(":") for _, cells in table.head):
        return True
    top = _top(table)
    rows = table.sample[top.rows :]
    listed = {cells[0]: {*cells[1:]} for cells in rows}
    further = [cell for cells in rows for cell in cells[2:]]
    widths = {*map(len, rows)}
    repeats = sum(len({*cells}) < len(cells) for cells in rows)  # as weights would make
    most_repeats = len(rows) / 4 if len(widths) > 3 else 0
    if not further or len(listed) < len(rows) or repeats > most_repeats:
        return False
    if headers.named_ends(top.header) or any("" in cells for cells in [top.header, *rows]):
        return False

    if table.is_long:  # the rows of most nodes are not in the sample
        are_nodes = len({(c.isdecimal(), headers.is_number(c)) for c in [*listed, *further]}) == 1
    else:
        known = {cell for cells in rows for cell in cells[:2]}
        are_nodes = 2 * sum(cell in known for cell in further) >= len(further)
    is_mutual = all(node in listed.get(other, ()) for node in listed for other in listed[node])
    # A table of even width is left to the doubts about its columns.
    if not are_nodes or (len(widths) == 1 and not is_mutual and max(widths) < 4):
        return False
    is_list = is_mutual or len(widths) > 2 or 1 in widths
    if is_list or not listed.keys().isdisjoint(further):
        taken = "a node and its neighbours" if is_list else "one edge, but it may list neighbours"
        advice = "Settle it with --format adjlist or --format edgelist"
        warn(table.source, f"took each row for {taken}. {advice}")
    return is_list


def _top(table: Table) -> headers.Top:
    """Find the header. A row with one cell is a node without neighbours here, not a title."""
    top = headers.top_of([cells for _, cells in table.head])
    return top if top.header else headers.Top(0, [])
