"""Parse Pajek's networks and projects."""

from opinion2d.toolkit.graphs.cells import Table
from opinion2d.toolkit.graphs.listing import check_limit
from opinion2d.toolkit.graphs.parsers.document import Document, Edges

_VALUES = ("*partition", "*vector", "*permutation", "*cluster")


def edges(document: Document, text: str) -> Edges:
    """Read a network. The partitions and vectors of a project become attributes of its nodes."""
    table = Table(document.source, text, " ")
    section, title, rows, first_mode = "", "", 0, 0
    for row in table:
        first, *rest = cells = row[1]
        if first.lower() == "*vertices" and section in _VALUES:
            section = "*values"  # of the partition or vector that has just been named
        elif first.startswith("*"):
            section, title, rows = first.lower(), " ".join(rest) or first[1:], 0
            document.graphs += section == "*vertices"
            document.lists_neighbours |= section in ("*matrix", "*edgeslist")
            if section == "*vertices" and document.graphs == 1:
                if not rest or not all(map(str.isdecimal, rest[:2])):
                    raise table.refusal(row, "the number of vertices must follow")
                check_limit(document.source, int(rest[0]), "nodes")
                document.labels.update((str(n + 1), None) for n in range(int(rest[0])))
                first_mode = int(rest[1]) if len(rest) > 1 else 0
        elif document.graphs > 1:
            continue
        elif section == "*vertices":
            document.labels[_vertex(first)] = rest[0] if rest else None
        elif section == "*values":
            rows += 1
            vertex = rows - 1 if "0" in document.labels else rows
            document.attributes[title][str(vertex)] = first
        elif section in ("*edges", "*arcs", "*edgeslist", "*arcslist"):
            document.directed |= section.startswith("*arcs")
            if first.endswith(":"):  # the number of a relation
                cells = rest
            if len(cells) < (1 if section.endswith("list") else 2):
                raise table.refusal(row, "an edge needs two nodes")
            yield from _edges_of_row(document, cells, is_list=section.endswith("list"))
        elif section == "*matrix":
            rows += 1
            values = [float(cell) for cell in cells]
            document.weighted |= not {*values} <= {0, 1}
            columns = enumerate(values, first_mode + 1)
            yield from ((str(rows), str(column), value) for column, value in columns if value)
    if not document.graphs:
        raise ValueError("it has no line *Vertices")
    # Some programs number the vertices from 0, which leaves the last number unused.
    if "0" in document.labels:
        document.labels.pop(str(len(document.labels) - 1), None)
        from_zero = {"0": document.labels.pop("0"), **document.labels}
        document.labels.clear()
        document.labels.update(from_zero)


def _edges_of_row(document: Document, cells: list[str], is_list: bool) -> Edges:
    """Yield the edge of a row, or those to all the neighbours that it lists."""
    first, *others = map(_vertex, cells if is_list else cells[:2])
    weight = cells[2] if len(cells) > 2 and not is_list else None
    document.weighted |= weight not in (None, "1", "1.0")
    if first == "0" or "0" in others:
        document.labels.setdefault("0")
    for other in others:
        yield first, other, weight


def _vertex(number: str) -> str:
    return number.lstrip("0") or "0"
