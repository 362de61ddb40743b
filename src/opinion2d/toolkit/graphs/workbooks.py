"""Excel workbooks, as the table on one of their sheets."""

import csv
import io
import re
import warnings
from itertools import islice
from typing import Any

from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown, warn
from opinion2d.toolkit.graphs import headers
from opinion2d.toolkit.graphs.cells import Table
from opinion2d.toolkit.graphs.listing import check_limit

_ROWS_COMPARED = 20


def table_of(source: str, content: bytes, subject: str = "edges") -> Table:
    """Return the sheet that is called `subject`, "edges" or "nodes", or else the likeliest one."""
    import openpyxl  # slow to import, and seldom needed

    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and the like
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            starts = {sheet.title: _rows(source, sheet, _ROWS_COMPARED) for sheet in book}
            titles = [title for title, rows in starts.items() if rows]
            if not titles:
                raise InputError(f"{source} is empty")
            title = max(titles, key=lambda title: _rank(book[title], starts[title], subject))
            rows = _rows(source, book[title], None)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl raises many kinds for a damaged file
        raise InputError(f"{source} cannot be read as a workbook: {shown(error)}") from None
    if len(titles) > 1 and title.casefold() != subject:
        advice = f'To settle it, call the right one "{subject}"'
        warn(source, f"read the sheet {shown(title)}. {advice}")

    if all(len(row) < 2 for row in rows):  # a text file that was opened into one column
        return Table(source, "\n".join("".join(row) for row in rows))
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n")
    writer.writerows(rows)
    return Table(source, text.getvalue(), ",")


def _rows(source: str, sheet: Any, most_filled: int | None) -> list[list[str]]:
    """Return all rows, or the first filled ones. Empty rows count for the lines in messages."""
    sheet.reset_dimensions()  # the stated ones are often wrong
    rows = (_cells(values) for values in sheet.iter_rows(values_only=True))
    found = list(rows if most_filled is None else islice(filter(None, rows), most_filled))
    check_limit(source, len(found), "rows")
    return found


def _cells(values: tuple[object, ...]) -> list[str]:
    cells = ["" if value is None else str(value).strip() for value in values]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _rank(sheet: Any, rows: list[list[str]], subject: str) -> tuple[bool, ...]:
    """Return a key that is the higher, the likelier the sheet is to hold the subject."""
    wants_edges = subject == "edges"
    return (
        sheet.title.casefold() == subject,
        sheet.sheet_state == "visible",
        any(map(headers.named_ends, rows)) == wants_edges,
        bool(re.search(r"edge|link|matrix", sheet.title, re.IGNORECASE)) == wants_edges,
        sum(len(row) > 1 for row in rows) > 1,
    )
