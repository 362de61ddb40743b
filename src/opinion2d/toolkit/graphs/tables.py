"""Rows of cells, from a file or from Python. Edges, matrices and opinions are all read so."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from opinion2d.core.arrays import Flags, Ints
from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown
from opinion2d.toolkit.graphs.files import LIMITS, check_limit

TOP_ROWS = 12  # the most that titles and a header may take
_BLOCK = 256  # rows; more at once would keep Python's garbage collector busy


@dataclass(frozen=True, eq=False)
class Table:
    """Rows of cells, with "" for an empty one."""

    source: str  # what messages call it
    cells: NDArray[Any]  # shape (rows, columns)
    numbers: Ints  # of the rows in the source, from 1
    header: list[Any] = field(default_factory=list)  # "" stands above the names of rows
    is_file: bool = False  # so that titles and a header may be among the rows
    comment: list[str] = field(default_factory=list)  # the cells of one just above the first row

    def __len__(self) -> int:
        return len(self.cells)

    @cached_property
    def widths(self) -> Ints:
        """The length of each row, up to its last filled cell."""
        widths, is_short = np.full(len(self), self.cells.shape[1]), self.cells[:, -1] == ""
        widths[is_short] -= (self.cells[is_short, ::-1] != "").argmax(axis=1)
        return widths

    @property
    def width(self) -> int:
        """The number of columns."""
        return max(len(self.header), int(self.widths.max(initial=0)))

    def row(self, n: int) -> list[Any]:
        """Return a row up to its last filled cell."""
        return list(self.cells[n, : self.rows(slice(n, n + 1)).widths[0]])

    def rows(self, chosen: slice | Flags) -> "Table":
        """Return the table of some rows."""
        return replace(self, cells=self.cells[chosen], numbers=self.numbers[chosen])

    def title(self, n: int) -> str:
        """Return the header of a column, or "" if it has none."""
        return str(self.header[n]) if n < len(self.header) else ""

    def label(self, n: int) -> str:
        """Return what messages call a column: its header, or else its number from 1."""
        return shown(self.title(n) or n + 1)

    def place_of(self, wanted: object) -> int | None:
        """Return the place of a column that is given by its number from 1, or by its header."""
        name, titles = str(wanted).strip(), [str(title) for title in self.header]
        if re.fullmatch("[0-9]{1,9}", name) and 0 < int(name) <= self.width:
            return int(name) - 1
        if name in titles:
            return titles.index(name)
        folded = [title.casefold() for title in titles]
        return folded.index(name.casefold()) if name.casefold() in folded else None

    def is_distinct(self, n: int) -> bool:
        """Return whether a column has another value in each row."""
        return len({*self.cells[:, n]} - {""}) == len(self)

    def counts_rows(self, n: int) -> bool:
        """Return whether a column has no title and only counts the rows, as in pandas and R."""
        if not self.header or self.title(n):
            return False
        cells = list(map(str, self.cells[:, n]))
        return any(cells == [str(first + k) for k in range(len(self))] for first in (0, 1))

    def below_header(self, n: int) -> "Table":
        """Return the rows below row `n`, with that row as their header."""
        header, body = self.row(n), self.rows(slice(n + 1, None))
        is_repeat = body.cells[:, 0] == header[0]  # files that were joined repeat their header
        is_repeat[is_repeat] = (body.cells[is_repeat] == self.cells[n]).all(axis=1)
        if is_repeat.any() and not "".join(header).isdecimal():
            body = body.rows(~is_repeat)
        # R writes nothing above the names of rows.
        if header[0] and body.width == len(header) + 1 and body.is_distinct(0):
            header = ["", *header]
        return replace(body, header=header)

    def refusal(self, n: int | np.integer[Any], cause: str) -> InputError:
        """Return the error for a faulty row, which shows the row and its number."""
        row = shown(" | ".join(map(str, self.row(int(n)))))
        return InputError(f"{self.source}, row {self.numbers[n]} ({row}): {cause}")


def of_rows(source: str, rows: Iterable[Sequence[Any]], header: Sequence[Any] = ()) -> Table:
    """Return the table of some rows, without the empty ones. A cell may be a tuple."""
    flat: list[Any] = []
    lengths: list[int] = []
    rest = iter(rows)
    while block := list(islice(rest, _BLOCK)):
        lengths += map(len, block)
        flat += chain.from_iterable(block)
        check_limit(source, len(lengths), "rows")
    width = max(max(lengths, default=1), len(header), 1)
    if len(lengths) * width > LIMITS["cells"]:
        raise InputError(f"{source} has rows of up to {width} cells: is it --format adjlist?")
    cells = np.fromiter(flat, object, len(flat))
    if len(cells) < len(lengths) * width:
        padded = np.full((len(lengths), width), "", object)
        padded[np.arange(width) < np.array(lengths)[:, None]] = cells
        cells = padded
    table = Table(source, cells.reshape(-1, width), np.arange(len(lengths)) + 1, list(header))
    is_empty = table.cells[:, 0] == ""
    is_empty[is_empty] = (table.cells[is_empty] == "").all(axis=1)
    return table.rows(~is_empty) if is_empty.any() else table
