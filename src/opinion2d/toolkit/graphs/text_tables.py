"""The one reader of tables in files: separators, quotes, comments and workbooks."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations

from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown
from opinion2d.settings.text import decoded
from opinion2d.toolkit.graphs import tables
from opinion2d.toolkit.graphs.files import File, check_limit, library_errors
from opinion2d.toolkit.graphs.tables import Table

# A comment, or Excel's sep=;, with the line end before it. #N/A and #REF! are cells.
_COMMENT = re.compile(r"\n *(?:#(?!N/A|[A-Z/0]+[!?])|%|//|sep=).*")
_REMARK = re.compile(r'(?m)[ \t]# [^"\n]*$')  # a comment at the end of a row
_HASHTAG = r'"?#[^\s#]'  # the start of a name such as #cats
_QUOTED = re.compile(r'"[^"]*"')
# networkx writes a node such as (0, 1), and the attributes of an edge, without quotes.
_BRACKETED = re.compile(r"(?m)\([^(),\n]*,[^()\n]*\)|\{'.*\}$")
_SPACED_NUMBERS = re.compile(r"\d+ +\d+(\s|$)|\d+\t\d+ +\d")  # as in "1 2 0,5"


def text_of(file: File, sheet: str) -> str:
    """Return the text of a file. Of a workbook, it is the only sheet, or the one called `sheet`."""
    if file.ending not in ("xlsx", "xlsm"):
        return decoded(file.source, file.content)
    import pandas as pd  # the workflow imports this file, and must not wait for pandas

    packed = io.BytesIO(file.content)
    with library_errors(file.source, "a workbook"), warnings.catch_warnings(action="ignore"):
        size = sum(part.file_size for part in zipfile.ZipFile(packed).infolist())
        check_limit(file.source, size, "bytes for this format")
        book = pd.read_excel(packed, sheet_name=None, header=None, dtype=object, na_filter=False)
    filled = [title for title in book if not book[title].empty]
    chosen = [title for title in filled if title.casefold() == sheet] or filled
    if len(chosen) != 1:
        titles = shown(", ".join(book))
        raise InputError(f'{file.source}: of its sheets ({titles}), call the right one "{sheet}"')
    return book[chosen[0]].to_csv(
        sep="\t", header=False, index=False, na_rep="#VALUE!", lineterminator="\n"
    )


def read(
    source: str, text: str, separator: str = "", is_name: Callable[[str], bool] | None = None
) -> Table:
    """Return the table in a text. The arguments are those of `rows`."""
    table = tables.of_rows(source, rows(source, text, separator, is_name))
    first = table.numbers[0] if len(table) else 1
    above = text.split("\n", first - 1)[first - 2] if first > 1 else ""
    words = re.findall(r"[^\s,;|#%/]+", above)
    is_as_wide = bool(words) and len(words) == len(table.row(0))
    return replace(table, is_file=True, comment=words if is_as_wide else [])


def rows(
    source: str, text: str, separator: str = "", is_name: Callable[[str], bool] | None = None
) -> Iterator[list[str]]:
    """Yield the cells of each line. A line whose first cell passes `is_name` is no comment."""
    check_limit(source, text.count("\n"), "rows")
    text = "\n" + unicodedata.normalize("NFC", text).replace(" {}\n", "\n")
    if "\n(" in text or "{'" in text.partition('"')[0]:
        text = _BRACKETED.sub(lambda found: '"' + found[0].replace('"', '""') + '"', text)
    separator = separator or _separator(text[:100_000])
    check_limit(source, text.count(separator), "cells")
    if separator == " ":
        text = text.replace("\t", " ")
    elif " " in text:  # strip the spaces at the end of each cell
        text = re.sub(rf" (?<!  ) *(?=[\n{separator}]|\Z)", "", text)
    text = _without_comments(text, separator, is_name)

    lines = io.TextIOWrapper(io.BytesIO(text[1:].encode()), "utf-8")  # smaller than a StringIO
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        yield from reader
    except csv.Error as error:
        raise InputError(f"{source}, line {reader.line_num}: check its quotes ({error})") from None


def _separator(start: str) -> str:
    """Return a separator that most lines have: the first that puts one name in two columns."""
    start = _COMMENT.sub("", start).strip("\n") or start
    start = _QUOTED.sub("_", _REMARK.sub("", start))
    lines = [line.strip(" ") for line in start.split("\n") if line.strip()][:300]
    if not lines or _SPACED_NUMBERS.match(lines[-1]):
        return " "
    marks = [mark for mark in "\t;,|" if 2 * sum(mark in line for line in lines) > len(lines)]
    marks = marks or [mark for mark in ";," if mark in lines[-1]]  # few rows below many titles
    if not marks or len({len(line.split(" ")) for line in lines}) == 1:
        marks.append(" ")
    for mark in marks:
        cells = [line.split(mark) for line in lines]
        columns = [{row[n].strip() for row in cells if row[n:]} - {"", "_"} for n in range(3)]
        if mark == "\t" or any(one & other for one, other in combinations(columns, 2)):
            return mark
    return marks[0]


def _without_comments(text: str, separator: str, is_name: Callable[[str], bool] | None) -> str:
    """Blank the comments. If a name in the second column starts with #, one in the first may."""
    second_column = rf"\n(?!# |%)[^\n{separator}]*[{separator}]"
    has_hashtags = "#" in text and re.search(second_column + _HASHTAG, text)

    def blanked(comment: re.Match[str]) -> str:
        first = comment[0].split(separator)[0].strip()
        is_row = is_name(first) if is_name else has_hashtags and re.match(_HASHTAG, first)
        return comment[0] if is_row else "\n"

    text = _COMMENT.sub(blanked, text)
    return _REMARK.sub("", text) if "#" in text else text
