"""Bring a start or a list of zealots, in whatever form it is given, into one of two shapes.

It is either a table that names nodes, or opinions that have only their order.
"""

import json
import os
import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import takewhile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from opinion2d.errors import InputError
from opinion2d.settings import config_file, inputs, opinions
from opinion2d.settings.inputs import shown, warn
from opinion2d.settings.opinions import Codes
from opinion2d.settings.text import read_text
from opinion2d.toolkit.places import Place

NODE_TITLE = re.compile(
    r"(?=.)(node|vertex|site|agent|person|user|actor|member)?[\W_]?(id|name|label|index)?", re.I
)
OPINION_TITLE = re.compile(r"opinion|state|start|spin", re.I)
ROW_TITLE, COLUMN_TITLE = re.compile(r"row|y", re.I), re.compile(r"col(umn)?|x", re.I)
_MOST_TITLES = 12  # rows above the data


class NodeTable(NamedTuple):
    """Rows of equal length, each about one node."""

    source: str  # what messages call it
    header: list[str]  # empty if there is none; "" stands above the names of rows
    rows: Sequence[Sequence[Any]]
    default: Callable[[], object] | None = None  # gives the value of a node that has no row
    comments: int = 0  # rows that a # has turned off

    def column(self, wanted: object) -> int | None:
        """Return the place of a column that is given by its header, or by its number from 1."""
        name = str(wanted).strip()
        folded = [title.casefold() for title in self.header]
        if name in self.header:
            return self.header.index(name)
        if name.casefold() in folded:
            return folded.index(name.casefold())
        numbers = [str(n + 1) for n in range(len(self.rows[0]))] if self.rows else []
        return numbers.index(name) if name in numbers else None


class InOrder(NamedTuple):
    """A value for every node, without names."""

    source: str
    values: NDArray[Any]
    title: str = ""  # of a lone column
    is_partition: bool = False  # of Pajek, which goes by the numbers of the vertices


def is_known(title: str) -> bool:
    """Return whether a word is one of those that head a column of nodes or of opinions."""
    titles = (NODE_TITLE, OPINION_TITLE, ROW_TITLE, COLUMN_TITLE)
    return any(pattern.fullmatch(title) for pattern in titles)


def read(key: str, given: Any, place: Place, codes: Codes) -> NodeTable | InOrder:
    """Return what a file, a text such as "a=1,b=2", a dict, a DataFrame or an array holds."""
    if isinstance(given, str | os.PathLike):
        path = Path(given).expanduser()
        if os.path.exists(path):  # noqa: PTH110 (Path.exists fails on an overlong name)
            return _of_file(f"{key}: {path}", path, place, codes)
        if not re.search("[=:]", str(given)):
            others = ", ".join(inputs.START_NAMES) if key == "start" else "NODE=OPINION"
            raise InputError(f"{key} = {shown(given)}: no such file, and not {others}")
    return _of_object(key, given, place)


def _of_object(source: str, given: Any, place: Place) -> NodeTable | InOrder:
    if isinstance(given, str | Mapping):
        pairs = opinions.pairs(source, given, "NODE=1" if place.graph else "3,4=1")
        if isinstance(given, defaultdict):
            return NodeTable(source, [], pairs, given.default_factory)
        return _of_pairs(source, pairs, place)
    if hasattr(given, "reset_index"):
        return _of_pandas(source, given, place)
    if not isinstance(given, np.ndarray):
        given = inputs.items(given)
        if given and all(isinstance(row, Mapping) for row in given):
            return _of_records(source, given)
        are_pairs = given and all(isinstance(row, list | tuple) and len(row) == 2 for row in given)
        if are_pairs and (place.graph or place.find(given[0][0]) >= 0):
            return _of_pairs(source, given, place)
    try:
        return _of_array(source, np.asarray(given), place)
    except ValueError:
        raise InputError(f"{source}: its rows differ in length") from None


def _of_pairs(source: str, pairs: Sequence[Any], place: Place) -> NodeTable | InOrder:
    """Read nodes with their opinions or their attributes, or else titles with their columns."""
    if not pairs or not all(isinstance(value, Mapping | list) for _, value in pairs):
        return NodeTable(source, [], pairs)
    are_nodes = any(place.find(name) >= 0 for name, _ in pairs)
    if are_nodes and all(isinstance(values, Mapping) for _, values in pairs):
        return _of_records(source, [{**values, "node": node} for node, values in pairs])
    import pandas as pd  # slow to import

    columns = {title: pd.Series(column) for title, column in pairs}
    return _of_pandas(source, pd.DataFrame(columns), place)


def _of_records(source: str, records: Sequence[Mapping[Any, Any]]) -> NodeTable:
    titles = list(dict.fromkeys(title for record in records for title in record))
    rows = [[record.get(title) for title in titles] for record in records]
    return NodeTable(source, list(map(str, titles)), rows)


def _of_array(source: str, array: NDArray[Any], place: Place) -> NodeTable | InOrder:
    if place.graph and array.ndim == 2 and array.shape[1] == 2:
        return NodeTable(source, [], array.tolist())
    if place.graph and array.ndim == 2 and array.shape[1] == 1:
        return InOrder(source, array.ravel())
    return InOrder(source, array)


def _of_pandas(source: str, given: Any, place: Place) -> NodeTable | InOrder:
    """Read a Series or a DataFrame. Its index counts as a first column."""
    frame = given.to_frame() if given.ndim == 1 else given
    if list(frame.columns[:1]) == ["Unnamed: 0"]:  # the row names of a file, as read_csv calls them
        frame = frame.set_index("Unnamed: 0").rename_axis(None)
    titles = [str(title).strip() for title in frame.columns]
    is_grid = frame.shape == place.shape or (not place.graph and titles[:3] == ["0", "1", "2"])
    if is_grid and not _names_sites(titles):
        return InOrder(source, frame.to_numpy())
    if place.graph and any(place.find(name) >= 0 for name in frame.index[:_MOST_TITLES]):
        frame = frame.set_axis(frame.index.to_flat_index())  # nodes may be tuples
    if titles == ["0", "1"]:  # made from pairs
        return NodeTable(source, [], frame.to_numpy(object).tolist())
    header = ["" if name is None else str(name) for name in frame.index.names] + titles
    header = [re.sub(r"^Unnamed: \d+$", "", title) for title in header]  # as read_csv calls them
    rows = frame.reset_index(allow_duplicates=True).to_numpy(object).tolist()
    return _with_header(source, header, rows, place)


def _of_file(source: str, path: Path, place: Place, codes: Codes) -> NodeTable | InOrder:
    """Read a file of opinions: YAML, JSON, a NumPy array, a Pajek partition, or a table."""
    ending = path.suffix.casefold()
    if ending == ".json" and read_text(path).lstrip().startswith("["):
        try:
            listed = json.loads(read_text(path))
        except (ValueError, RecursionError) as error:
            raise InputError(f"{path} cannot be read as JSON: {shown(error)}") from None
        return _of_object(source, listed, place)
    if ending in (".yaml", ".yml", ".json"):
        return _of_object(source, config_file.read(path), place)
    if ending == ".npy":
        try:
            return _of_array(source, np.load(path, allow_pickle=False), place)
        except (OSError, ValueError, EOFError):
            raise InputError(f"{path} holds no NumPy array of numbers or words") from None

    rows, comments = _rows(path, place, codes)
    vertices = [n for n, row in enumerate(rows[:_MOST_TITLES]) if row[0].casefold() == "*vertices"]
    if vertices:
        rows = rows[vertices[0] + 1 :]
    if not rows:
        raise InputError(f"{path} is empty")
    if len(rows) == 1 and any(map(is_known, rows[0])) and not _is_data(rows[0], place, codes):
        raise InputError(f"{path} has a header, but no rows")
    if place.graph and (vertices or ending == ".clu") and max(map(len, rows)) == 1:
        return InOrder(source, np.ravel(rows), is_partition=True)

    header, rows = _split_header(rows, place, codes)
    width = max(map(len, [header, *rows]))
    if width > max(len(header), min(map(len, rows)), 2) and (header or not place.graph):
        longest = next(row for row in rows if len(row) == width)
        other = "the header" if header else "another"
        raise InputError(f"{path}: the row {shown(' '.join(longest))} has more cells than {other}")
    rows = [row + [""] * (width - len(row)) for row in rows]
    if header:
        header += [""] * (width - len(header))
    content = _with_header(source, header, rows, place)
    if isinstance(content, InOrder):
        return content
    if not header and len(rows) > 1 and rows[0] in (["0", "1"], ["0", "1", "2"]):
        doubt = f"took the first row, {','.join(rows[0])}, for data, but it may be pandas' header"
        warn(source, f"{doubt}. Settle it with a header of words, above that row or in its place")
    return content._replace(comments=comments)


def _rows(path: Path, place: Place, codes: Codes) -> tuple[list[list[str]], int]:
    """Return the rows of a file, and the number of rows about a node that a # has turned off."""
    from opinion2d.toolkit.graphs import cells, unpacking, workbooks  # they load pandas

    file = unpacking.unpacked(path)
    if file.is_zip:
        table = workbooks.table_of(file.source, file.content, "nodes")
    else:
        table = cells.Table(file.source, unpacking.text_of(file))
    table.has_hashtags = True  # so that we get the rows that start with #, and judge them here
    table.is_name = lambda cell: place.find(cell) >= 0
    rows = [row for _, row in table]
    is_wide = place.graph and any(len(row) > 2 for row in rows)
    if table.is_lined_up and is_wide:  # two tabs in a row may then stand for an empty cell
        table.is_lined_up = False
        rows = [row for _, row in table]

    kept, turned_off = [], 0
    for row in rows:
        bare = row[0].lstrip("# ")
        if not row[0].startswith("#") or place.find(row[0]) >= 0:
            kept.append(row)
        elif not kept and (not bare or is_known(bare)):
            kept.append([bare, *row[1:]])  # a header
        elif place.find(bare if place.graph else [bare, *row[1:2]]) >= 0:
            turned_off += 1
        elif place.graph and any(cell in codes for cell in row[1:]):
            kept.append(row)  # a faulty name, such as a spreadsheet's #DIV/0!
    margin = min((len(list(takewhile(lambda cell: not cell, row))) for row in kept), default=0)
    return [row[margin:] for row in kept], turned_off


def _split_header(
    rows: list[list[str]], place: Place, codes: Codes
) -> tuple[list[str], list[list[str]]]:
    """Return the header, which is empty if there is none, and the rows below it."""
    if len(rows) == 1 or ((len(rows), len(rows[0])) == place.shape and not _names_sites(rows[0])):
        return [], rows
    if len(rows) == 2 and _are_nodes(rows[0], place):
        may_be_data = rows[0][0] and not all(map(codes.is_unknown, rows[0][1:]))
        is_short = len(rows[0]) < max(4, place.topology.nodes)
        return ([], rows) if may_be_data and is_short else (rows[0], rows[1:])
    if _starts_with_column_numbers(rows, place):
        return rows[0], rows[1:]

    candidates = rows[: min(_MOST_TITLES, len(rows) - 1)]
    above = list(takewhile(lambda row: not _is_data(row, place, codes), candidates))
    if not above:
        return [], rows
    header = max(above, key=lambda row: (len(row) > 1 and any(map(is_known, row)), len(row)))
    rows = [row for row in rows[above.index(header) + 1 :] if row != header] or rows[-1:]
    missing = max(map(len, rows[:_MOST_TITLES])) - len(header)
    starts_with_nodes = len(header) > 1 and NODE_TITLE.fullmatch(header[0])
    are_numbered = all(len(row) > len(header) and row[0].isdecimal() for row in rows)
    if missing == 1 and (are_numbered or not starts_with_nodes):
        return ["", *header], rows  # R writes nothing above the names of rows
    if missing > 1 and not any(map(is_known, header)):
        return [], rows  # it was a title
    return header, rows


def _starts_with_column_numbers(rows: list[list[str]], place: Place) -> bool:
    """Return whether the first row is the 0 or 0,1 that pandas writes above unnamed columns.

    That could also be data, so it counts as a header only where it would be one row too many.
    """
    if rows[0] == ["0"]:
        return len(rows) == place.all_nodes + 1
    return rows[0] == ["0", "1"] and any(row[0] == "0" for row in rows[1:])


def _is_data(row: list[str], place: Place, codes: Codes) -> bool:
    """Return whether a row is no header. One right cell is enough, in case another has a typo."""
    if any(is_known(cell) and place.find(cell) < 0 and cell not in codes for cell in row[:2]):
        return False
    is_counting = len(row) > 1 and row == [str(n) for n in range(len(row))]  # as pandas names them
    if not row[0] or (is_counting and (len(row) > 3 or (place.graph and place.find("0") < 0))):
        return False
    if inputs.number_in(row[0]) is not None:
        return True
    return any(cell in codes or place.find(cell) >= 0 for cell in row)


def _are_nodes(header: list[str], place: Place) -> bool:
    """Return whether a header names a node in each column, so that one row holds all opinions."""
    nodes = {place.find(title) for title in header} - {-1}
    return len(header) > 2 and 2 * len(nodes) > len(header)


def _names_sites(header: list[str]) -> bool:
    return any(map(ROW_TITLE.fullmatch, header)) and any(map(COLUMN_TITLE.fullmatch, header))


def _with_header(
    source: str, header: list[str], rows: list[list[Any]], place: Place
) -> NodeTable | InOrder:
    """Tell a grid, a lone column and a lone row from a table with a node in each row."""
    height, width = len(rows), len(rows[0]) if rows else 0
    if not place.graph:
        if header and not _names_sites(header):
            has_row_names = not header[0] or (height, width - 1) == place.shape
            if has_row_names and width > 3:
                header, rows, width = header[1:], [row[1:] for row in rows], width - 1
        if _names_sites(header) or (width in (2, 3) and (height, width) != place.shape):
            return NodeTable(source, header, rows)
        return InOrder(source, np.array(rows))
    if width == 1 or (height == 1 and width > 2 and not header):
        return InOrder(source, np.ravel(rows), "".join(header))
    if height == 1 and _are_nodes(header, place):
        pairs = [pair for pair in zip(header, rows[0], strict=True) if pair[0]]
        return NodeTable(source, ["", "opinion"], pairs)
    return NodeTable(source, header, rows)
