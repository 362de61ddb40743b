"""A file of opinions: of every node in order, or of nodes by name."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from opinion2d.errors import InputError
from opinion2d.reading import config_file

Rows = list[list[str]]


class ByNode(list[tuple[Any, Any]]):
    """Pairs of a node and an opinion. Unlike a dict, it keeps a node that is given twice."""


def read(path: Path, shape: tuple[int, ...], is_data: Callable[[list[str]], bool]) -> Any:
    """An array or a list of rows, or else `ByNode`. `shape` is that of a whole start."""
    if path.suffix.casefold() in (".yaml", ".yml", ".json"):
        return ByNode(config_file.read(path).items())
    if path.suffix.casefold() == ".npy":
        try:
            return np.load(path, allow_pickle=False)
        except (OSError, ValueError, EOFError):
            raise InputError(f"{path} holds no NumPy array of numbers or words") from None
    if not (rows := _rows(path)):
        raise InputError(f"{path} is empty")
    if _is_header(rows[0], is_data) and (len(rows), len(rows[0])) != shape and len(rows) > 1:
        has_row_names = not rows[0][0] or len(rows[0]) < len(rows[1])
        rows = [row[has_row_names:] for row in rows[1:]]
    if len(widths := {len(row) for row in rows}) > 1:
        raise InputError(f"{path} has rows of {min(widths)} and of {max(widths)} cells")
    size = len(rows), len(rows[0])
    if len(shape) == 1 and (size[1] == 1 or (size[0] == 1 and size[1] > 2)):
        return np.ravel(rows)
    if size != shape and size[1] == len(shape) + 1:
        return ByNode((row[0] if len(shape) == 1 else tuple(row[:2]), row[-1]) for row in rows)
    return rows


def _rows(path: Path) -> Rows:
    from opinion2d.reading.graphs import cells, unpacking, workbooks  # they load pandas

    if path.suffix.casefold() == ".xlsx":
        table = workbooks.table_of(str(path), path.read_bytes())
    else:
        table = cells.Table(str(path), unpacking.text_of(unpacking.unpacked(path)))
    return [list(row) for _, row in table]


def _is_header(row: list[str], is_data: Callable[[list[str]], bool]) -> bool:
    """Words, or the numbers that pandas gives to the columns of a grid."""
    labels = row[not row[0] :]
    is_counting = len(labels) > 3 and labels == [str(n) for n in range(len(labels))]
    return not row[0] or is_counting or not is_data(row)
