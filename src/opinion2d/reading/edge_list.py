"""Edge lists, as programs, spreadsheets and people write them."""

import csv
import re
import unicodedata
import warnings
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from opinion2d.reading.inputs import InputError, shown
from opinion2d.reading.text import read_text

_DELIMITERS = ";\t,|"
_REMARKS = re.compile(r"^\s*\"?(#|%|//|sep=.).*|\s#(\s.*|$)|(?<=\d)\s+#.*|\{.*\}\s*$")
_WHOLE = re.compile(r"[+-]?\d+([.,]0*)?")
_NUMBER = re.compile(r"[+-]?[\d.,]+(e[+-]?\d+)?", re.IGNORECASE)
_SOURCES, _TARGETS = ("source", "from", "src"), ("target", "to", "dst")
_HEADING = re.compile(
    rf"({'|'.join(_SOURCES + _TARGETS)}|node|vertex|id|name|label|user|person|agent|actor|friend|"
    r"neighbou?r|ego|alter|head|tail|start|end|origin|dest|destination|sender|receiver|first|"
    r"second|left|right|col|column|[ijuv])([\W_]*(node|id|name|\d|[abij]))*",
    re.IGNORECASE,
)
_MOST_LINES_ABOVE = 4  # a title and a header


class Row(NamedTuple):
    line: int
    fields: list[str]
    spaced: bool  # split at spaces, for want of a delimiter

    @property
    def is_numeric(self) -> bool:
        return len(self.fields) > 1 and all(map(_NUMBER.fullmatch, self.fields[:2]))


def read(path: Path) -> list[tuple[str, str]]:
    """The two ends of each edge. Further columns, such as weights, are ignored."""
    text = unicodedata.normalize("NFKC", read_text(path))
    if "\0" in text:
        raise InputError(f"{path} is not plain text: save it as CSV, GraphML or GML")
    rows = _rows(path, text)
    above = _lines_above(rows)
    columns = _columns(rows[above - 1].fields if above else [])
    edges = [_ends(path, row, columns) for row in rows[above:]]
    if all(_WHOLE.fullmatch(end) for edge in edges for end in edge):
        return [(_plain(a), _plain(b)) for a, b in edges]
    _warn_of_twins(path, edges)
    return edges


def _warn_of_twins(path: Path, edges: list[tuple[str, str]]) -> None:
    """They may be one node typed in two ways, or really two."""
    first: dict[str, str] = {}
    for name in dict.fromkeys(end for edge in edges for end in edge):
        if (twin := first.setdefault(name.casefold().rstrip("."), name)) != name:
            warnings.warn(
                f"{path}: {shown(twin)} and {shown(name)} count as two nodes", stacklevel=2
            )
            return


def _plain(whole: str) -> str:
    return str(int(re.split("[.,]", whole)[0]))


def _rows(path: Path, text: str) -> list[Row]:
    lines = [_REMARKS.sub("", line) for line in text.splitlines()]
    for number, line in enumerate(lines, start=1):
        if line.count('"') % 2:
            raise InputError(f"{path}, line {number}: a quote is not closed on its line")
    seen = Counter(mark for line in lines for mark in _DELIMITERS if mark in line.rstrip())
    delimiters = sorted(_DELIMITERS, key=lambda mark: -seen[mark])
    rows = (_split(number, line, delimiters) for number, line in enumerate(lines, start=1))
    return [row for row in rows if row.fields]


def _split(number: int, line: str, delimiters: list[str]) -> Row:
    unquoted = re.sub(r'"[^"]*"', "_", line).strip()
    # In "1 2 0,5" the comma is a decimal one.
    spaced = re.match(r"\d+ +\d+( |$)", unquoted)
    delimiter = " " if spaced else next((mark for mark in delimiters if mark in unquoted), " ")
    cells = next(csv.reader([line.strip()], delimiter=delimiter, skipinitialspace=True), [])
    fields = [cell.strip(" \t,;'") for cell in cells]
    if delimiter in " \t":
        fields = list(filter(None, fields))
    while fields and not fields[-1]:
        fields.pop()
    return Row(number, fields, delimiter == " ")


def _lines_above(rows: list[Row]) -> int:
    """How many rows come before the first edge. A row whose names recur below it is an edge."""
    above = 0
    for n, row in enumerate(rows[:_MOST_LINES_ABOVE]):
        below = rows[n + 1 :]
        names = {field for other in below for field in other.fields[:2]}
        if row.is_numeric or (len(row.fields) > 1 and names & set(row.fields[:2])):
            break
        is_heading = sum(bool(_HEADING.fullmatch(field)) for field in row.fields) >= 2
        is_title = row.spaced and not any(
            other.spaced for other in below[_MOST_LINES_ABOVE:] or below
        )
        if is_heading or (below and (is_title or all(other.is_numeric for other in below))):
            above = n + 1
    return above


def _columns(header: list[str]) -> tuple[int, int]:
    """Where the header names the two ends, or else the first two columns after any row numbers."""
    folded = [name.casefold() for name in header]
    for source, target in zip(_SOURCES, _TARGETS, strict=True):
        if source in folded and target in folded:
            return folded.index(source), folded.index(target)
    return (1, 2) if len(header) > 2 and not header[0] else (0, 1)


def _ends(path: Path, row: Row, columns: tuple[int, int]) -> tuple[str, str]:
    where = f"{path}, line {row.line}: {shown(' '.join(row.fields))}"
    if len(row.fields) <= max(columns) or not all(row.fields[column] for column in columns):
        raise InputError(f"{where}: an edge needs two nodes")
    unclear = row.spaced and not row.is_numeric and not all(map(_NUMBER.fullmatch, row.fields[2:]))
    if unclear:
        raise InputError(f"{where}: more than two names; quote them, or separate them by commas")
    return row.fields[columns[0]], row.fields[columns[1]]
