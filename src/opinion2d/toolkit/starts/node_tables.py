"""Bring a start or a list of zealots, in whatever form it is given, into one of two shapes.

It is either a table that names nodes, or opinions that have only their order.
"""

import io
import json
import os
import re
from collections import defaultdict
from collections.abc import ItemsView, Iterator, Mapping, Sequence, ValuesView
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from opinion2d.errors import InputError
from opinion2d.settings import config_file, inputs, opinions
from opinion2d.settings.inputs import shown
from opinion2d.settings.opinions import Codes
from opinion2d.toolkit.graphs import files, tables, text_tables
from opinion2d.toolkit.graphs.tables import TOP_ROWS, Table
from opinion2d.toolkit.places import Place

# Titles such as node, Id and user_name
NODE_TITLE = re.compile(r"(?=.)(node|vertex|site|agent|user|file)?[\W_]?(id|name|label)?", re.I)
OPINION_TITLE = re.compile(r"opinion|state|start|spin", re.I)
_AXES = (("layer", "z"), ("row", "y"), ("column", "col", "x"))


class InOrder(NamedTuple):
    """A value for every node, without names."""

    source: str
    values: NDArray[Any]
    header: Sequence[str] = ()  # of a lone column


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

    if isinstance(given, defaultdict):
        raise InputError(f"{source}: a default may be meant for other nodes: give a plain dict")
    if isinstance(given, Mapping):
        if not given or not all(isinstance(v, Mapping | list | np.ndarray) for v in given.values()):
            return tables.of_rows(source, given.items())
        given = pd.DataFrame({title: pd.Series(column) for title, column in given.items()})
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
    """Read a file of opinions: a NumPy array, JSON, YAML or a table."""
    file = files.read(path)
    if file.ending == "npy":
        with files.library_errors(source, "a NumPy array"):
            array = np.load(io.BytesIO(file.content), allow_pickle=False)
        return _of_object(source, array, place)
    text = text_tables.text_of(file, "nodes")
    if file.ending == "json" and text.lstrip().startswith("["):
        with files.library_errors(source, "json"):
            records = json.loads(text)
        return _of_object(source, records, place)
    if file.ending in ("yaml", "yml", "json"):  # unlike json, this refuses a key given twice
        return _of_object(source, config_file.read(path), place)
    if "*vertices" in text[:1000].casefold():
        raise InputError(f"{source} is a Pajek partition: save it as rows of id,opinion")

    table = text_tables.read(source, text, "", lambda cell: place.find(cell) >= 0)
    if len(table):
        table = _split_header(table, place, codes)
    if not len(table):
        raise InputError(f"{source} has no rows of opinions")
    usual = len(table.header) or max(int(table.widths.min()), len(place.shape) + 1)
    if table.width > usual:
        raise table.refusal((table.widths > usual).argmax(), "more cells than other rows")
    return _shaped(replace(table, cells=table.cells[:, : table.width]), place)


def _split_header(table: Table, place: Place, codes: Codes) -> Table:
    """Return the rows from the first that holds data, with the row above as their header."""
    first, axes = table.row(0), len(place.shape)
    if first == [str(n) for n in range(len(first))] and len(table) > 1:  # as pandas titles columns
        is_spare = len(table) - 1 == place.all_nodes or (len(table) - 1, len(first)) == place.shape
        if is_spare or (len(first) == axes + 1 and place.find(",".join(first[:axes])) < 0):
            return table.below_header(0)
        if len(first) > 1 and len(table) != place.all_nodes and table.cells.shape != place.shape:
            raise table.refusal(
                0,
                "it may be data or the header of pandas. "
                "Put a header of words above it, or in its place",
            )

    top = [table.row(n) for n in range(min(len(table), TOP_ROWS))]
    for n, row in enumerate(top):
        if sum(is_known(cell) and place.find(cell) < 0 and cell not in codes for cell in row) > 1:
            return table.below_header(n)
    # If no row is right, the second is refused later.
    start = next((n for n, row in enumerate(top) if _is_data(row, table, place, codes)), 1)
    if start:
        return table.below_header(start - 1)
    return replace(table, header=table.comment) if sum(map(is_known, table.comment)) > 1 else table


def _is_data(row: list[str], table: Table, place: Place, codes: Codes) -> bool:
    """Return whether a row is no header. One right cell is enough, in case another has a typo."""
    if not row[0] and any(table.cells[:, 0]):  # the header above an index
        return False
    is_right = any(place.find(cell) >= 0 or cell in codes for cell in row[:50])
    return is_right or inputs.number_in(row[0]) is not None


def _shaped(table: Table, place: Place) -> Table | InOrder:
    """Tell a grid, a lone column and a lone row from a table with a node in each row."""
    source, header, cells = table.source, table.header, table.cells
    height, width = cells.shape
    if len(place.shape) == 1:
        if width == 1 or (height == 1 and width > 2 and not header):
            return InOrder(source, cells.ravel(), header)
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
