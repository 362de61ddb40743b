"""Bring a start or a list of zealots, in whatever form it is given, into one of two shapes.

It is either a table that names nodes, or opinions that have only their order.
"""

import io
import json
import os
import re
from collections.abc import ItemsView, Iterator, Mapping, Sequence, ValuesView
from dataclasses import replace
from itertools import takewhile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from opinion2d.errors import InputError
from opinion2d.settings import config_file, inputs, opinions
from opinion2d.settings.inputs import shown
from opinion2d.settings.opinions import Codes
from opinion2d.settings.text import decoded
from opinion2d.toolkit.graphs import files, tables, text_tables
from opinion2d.toolkit.graphs.tables import TOP_ROWS, Table
from opinion2d.toolkit.places import Place

NODE_TITLE = re.compile(
    r"(?=.)(node|vertex|site|agent|person|user|actor|member|file)?[\W_]?(id|name|label|index)?",
    re.I,
)
OPINION_TITLE = re.compile(r"opinion|state|start|spin", re.I)
_AXES = (("layer", "z"), ("row", "y"), ("column", "col", "x"))


class InOrder(NamedTuple):
    """A value for every node, without names."""

    source: str
    values: NDArray[Any]
    header: Sequence[str] = ()  # of a lone column
    is_partition: bool = False  # of Pajek, which goes by the numbers of the vertices


def axes_in(header: list[str], place: Place) -> list[int]:
    """Return the columns that a header names as a site's coordinates, or [] if it lacks one."""
    titles = [title.casefold() for title in header]
    axes = [] if len(place.shape) == 1 else _AXES[-len(place.shape) :]
    found = [[n for n, title in enumerate(titles) if title in names] for names in axes]
    return [places[0] for places in found] if all(found) else []


def is_known(title: str) -> bool:
    """Return whether a word is one of those that head a column of nodes or of opinions."""
    is_axis = any(title.casefold() in names for names in _AXES)
    return is_axis or bool(NODE_TITLE.fullmatch(title) or OPINION_TITLE.fullmatch(title))


def read(key: str, given: Any, place: Place, codes: Codes) -> Table | InOrder:
    """Return what a file, a text such as "a=1,b=2", a dict, a DataFrame or an array holds."""
    if isinstance(given, str | os.PathLike):
        path = Path(given).expanduser()
        if os.path.exists(path):  # noqa: PTH110 (Path.exists fails on an overlong name)
            return _of_file(f"{key}: {path}", path, place, codes)
        if not re.search("[=:]", str(given)):
            others = ", ".join(inputs.START_NAMES) if key == "start" else "NODE=OPINION"
            raise InputError(f"{key} = {shown(given)}: no such file, and not {others}")
        given = dict(opinions.pairs(key, str(given), "NODE=1" if place.graph else "3,4=1"))
    return _of_object(key, given, place)


def _of_object(source: str, given: Any, place: Place) -> Table | InOrder:
    import pandas as pd  # the workflow imports this file, and must not wait for pandas

    if isinstance(given, Mapping):
        several = (Mapping, list, np.ndarray, pd.Series)
        if not given or not all(isinstance(value, several) for value in given.values()):
            return tables.of_rows(source, given.items())
        are_nodes = any(place.find(name) >= 0 for name in given)  # or else titles of columns
        given = pd.DataFrame({key: pd.Series(values) for key, values in given.items()})
        given = given.T if are_nodes else given
    if isinstance(given, Sequence | Iterator | ItemsView | ValuesView):
        given = list(given)
        are_pairs = all(isinstance(row, list | tuple) and len(row) == 2 for row in given)
        if are_pairs and (not given or len(place.shape) == 1 or place.find(given[0][0]) >= 0):
            return tables.of_rows(source, given)
        if all(isinstance(row, Mapping) for row in given):
            given = pd.DataFrame(given, dtype=object)
    if isinstance(given, pd.DataFrame | pd.Series):
        return _of_pandas(source, pd.DataFrame(given), place)
    if not isinstance(given, list | np.ndarray):
        raise InputError(
            f"{source}: the type {type(given).__name__} is none of a file, a dict, a list, "
            "an array or a pandas table. Convert it, as with dict() or to_pandas()"
        )
    try:
        array = np.asarray(given)
    except ValueError:
        raise InputError(f"{source}: its rows differ in length") from None
    if len(place.shape) == 1 and array.ndim == 2:
        return _shaped(tables.of_rows(source, array.tolist()), place)
    return InOrder(source, array)


def _of_pandas(source: str, frame: Any, place: Place) -> Table | InOrder:
    """Read a DataFrame. Its index counts as a first column."""
    if list(frame.columns[:1]) == ["Unnamed: 0"]:  # the row names of a file, as read_csv calls them
        frame = frame.set_index("Unnamed: 0").rename_axis(None)
    if frame.shape[1] > 1 and list(frame.columns) == list(range(frame.shape[1])):  # made from rows
        return _shaped(tables.of_rows(source, frame.to_numpy(object, na_value="").tolist()), place)
    if place.graph and any(place.find(name) >= 0 for name in frame.index[:TOP_ROWS]):
        frame = frame.set_axis(frame.index.to_flat_index())  # nodes may be tuples
    header = [str(name or "") for name in frame.index.names] + [str(t).strip() for t in frame]
    rows = frame.reset_index(allow_duplicates=True).to_numpy(object, na_value="").tolist()
    return _shaped(tables.of_rows(source, rows, header), place)


def _of_file(source: str, path: Path, place: Place, codes: Codes) -> Table | InOrder:
    """Read a file of opinions: YAML, JSON, a NumPy array, a Pajek partition, or a table."""
    file = files.read(path)
    if file.ending == "npy":
        try:
            array = np.load(io.BytesIO(file.content), allow_pickle=False)
        except (OSError, ValueError, EOFError, MemoryError):
            raise InputError(f"{path} holds no NumPy array of numbers or words") from None
        return _of_object(source, array, place)
    if file.ending in ("xlsx", "xlsm"):
        text, separator = text_tables.text_of_workbook(file, "nodes")
    else:
        text, separator = decoded(source, file.content), ""
    if file.ending == "json" and text.lstrip().startswith("["):
        try:
            records = json.loads(text)
        except (ValueError, RecursionError) as error:
            raise InputError(f"{path} cannot be read as JSON: {shown(error)}") from None
        return _of_object(source, records, place)
    if file.ending in ("yaml", "yml", "json"):  # unlike json, this refuses a key given twice
        return _of_object(source, config_file.read(path), place)

    text, is_partition = re.subn(r"(?im)\A(.*\n){0,9}?[ \t]*\*vertices.*", "", text)
    table = text_tables.read(source, text, separator, lambda cell: place.find(cell) >= 0)
    if not len(table):
        raise InputError(f"{path} is empty")
    table = _split_header(table.without_margin(), place, codes)
    if not len(table):
        raise InputError(f"{path} has a header, but no rows")
    usual = len(table.header) or max(int(table.widths.min()), len(place.shape) + 1)
    if table.width > usual:
        raise table.refusal((table.widths > usual).argmax(), "more cells than other rows")
    content = _shaped(replace(table, cells=table.cells[:, : table.width]), place)
    if isinstance(content, InOrder) and (is_partition or file.ending == "clu"):
        return content._replace(is_partition=True)
    return content


def _split_header(table: Table, place: Place, codes: Codes) -> Table:
    """Return the rows below the titles and the header, with that header."""
    first = table.row(0)
    if len(table) == 2 and _are_nodes(first, place):  # above one row of opinions
        may_be_data = first[0] and any(cell in codes for cell in first[1:])
        if not may_be_data or len(first) >= max(4, place.topology.nodes):
            return replace(table.rows(slice(1, None)), header=first)
        return table
    if first == [str(n) for n in range(len(first))] and len(table) > 1:
        return table.below_header(0) if _numbers_columns(table, place) else table

    top = [table.row(n) for n in range(min(len(table), TOP_ROWS))]
    for n, row in enumerate(top):
        titles = [cell for cell in row if is_known(cell) and place.find(cell) < 0]
        if len([title for title in titles if title not in codes]) > 1:
            return table.below_header(n)
        if place.find(row[0]) >= 0 and len(row) <= table.widths[-1]:
            break
    above = list(takewhile(lambda row: not _is_data(row, table, place, codes), top))
    if len(above) == len(top) > 1:  # no row is right, so the second is refused
        above = above[:1]
    body = table.rows(slice(len(above), None))
    fitting = [n for n, row in enumerate(above) if len(row) >= body.width - 1]
    if not fitting:
        return body
    return table.below_header(max(fitting, key=lambda n: (len(above[n]) == body.width, n)))


def _is_data(row: list[str], table: Table, place: Place, codes: Codes) -> bool:
    """Return whether a row is no header. One right cell is enough, in case another has a typo."""
    is_right = [place.find(cell) >= 0 or cell in codes for cell in row[:50]]
    if not row[0] or any(is_known(cell) and not is_right[n] for n, cell in enumerate(row[:2])):
        return False
    if len(row) > table.widths[-1] + 1 and not is_right[0]:  # a title of many words
        return False
    return any(is_right) or inputs.number_in(row[0]) is not None


def _numbers_columns(table: Table, place: Place) -> bool:
    """Return whether a first row 0,1,... is the header of pandas. It may also be data."""
    first, axes, rows = table.row(0), len(place.shape), len(table)
    if len(first) != axes + 1 or (rows - 1, table.width) == place.shape:
        return len(first) > 1 or rows - 1 in (place.all_nodes, place.topology.nodes)
    is_again = (table.cells[1:, :axes] == table.cells[0, :axes]).all(axis=1)
    if is_again.any() or place.find(",".join(first[:axes])) < 0:
        return True
    if rows >= place.topology.nodes:
        return False
    raise table.refusal(
        0, "it may be data or the header of pandas. Put a header of words above it, or in its place"
    )


def _are_nodes(header: list[str], place: Place) -> bool:
    """Return whether a header names a node in most columns, so that one row holds all opinions."""
    if len(place.shape) > 1 or len(header) < 3:
        return False
    return 2 * len({place.find(title) for title in header} - {-1}) > len(header)


def _shaped(table: Table, place: Place) -> Table | InOrder:
    """Tell a grid, a lone column and a lone row from a table with a node in each row."""
    source, header, cells = table.source, table.header, table.cells
    height, width = cells.shape
    if len(place.shape) == 1:
        if width == 1 or (height == 1 and width > 2 and not header):
            return InOrder(source, cells.ravel(), header)
        if height == 1 and _are_nodes(header, place):
            pairs = [pair for pair in zip(header, cells[0], strict=True) if pair[0]]
            return tables.of_rows(source, pairs, ["", "opinion"])
        return table
    if axes_in(header, place) or not height:
        return table
    has_row_names = bool(header) and not header[0] and any(header[1:2])
    if (height, width) == place.shape and not has_row_names:
        return InOrder(source, cells)
    if header and (height, width - 1) == place.shape:
        return InOrder(source, cells[:, 1:])
    # A grid of another shape is refused as such. Its columns have no titles, or numbered ones.
    has_titles = any(title and not title[-1].isdigit() for title in header)
    if has_titles or 1 < width <= len(place.shape) + 1 + has_row_names:
        return table
    return InOrder(source, cells[:, int(has_row_names) :])
