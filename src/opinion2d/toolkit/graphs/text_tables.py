"""The one reader of tables in files: separators, quotes, comments and workbooks."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations, islice

from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown
from opinion2d.toolkit.graphs import headers, tables
from opinion2d.toolkit.graphs.files import File, check_limit
from opinion2d.toolkit.graphs.tables import Table

# These two match a line with the line end before it. #N/A and #REF! are a spreadsheet's errors,
# sep=; is Excel's, and dashes rule a printed table.
_COMMENT = re.compile(r'\n[ \t]*+(?:#(?!N/A|[A-Z/0]+[!?])|%|//|"# |"?sep=.|[|+: ]*---).*')
# A name with # in the second column, or among the labels of a matrix; {0} is the separator.
_HASHTAG = r'\n(?!#\s|[%/])([^\n{0}]+|(?! ){0}.*|(?! )){0} *"?#[^\s#]'
_REMARK = re.compile(r'[ \t]#[ \t][^"\n]*$', re.M)
# networkx writes nodes such as (0, 1), and the attributes of an edge, without quotes.
_BRACKETED = re.compile(r"\([^(),\n]*,[^()\n]*\)|\{(?:'.*)?\}$", re.M)
_SPACED_NUMBERS = re.compile(r"\d+( +\d+(\s|$)|\t\d+( +[\d.-]+)+$)")  # as in "1 2 0,5"
_SAMPLE = 300  # lines, from which the separator is told


def read(
    source: str, text: str, separator: str = "", is_name: Callable[[str], bool] | None = None
) -> Table:
    """Return the table in a text. The arguments are those of `rows`."""
    return replace(tables.of_rows(source, rows(source, text, separator, is_name)), is_file=True)


def rows(
    source: str, text: str, separator: str = "", is_name: Callable[[str], bool] | None = None
) -> Iterator[list[str]]:
    """Yield the cells of each line. A line whose first cell passes `is_name` is no comment."""
    check_limit(source, text.count("\n"), "rows")
    text = "\n" + unicodedata.normalize("NFC", text)
    start = text[:1_000_000]
    sample = _filled_lines(_COMMENT.sub("", start)) or _filled_lines(start)
    if any(line[0] == "(" or line[-1] == "}" for line in sample) and '"' not in sample[-1]:
        text = text.replace(" {}\n", "\n")
        text = _BRACKETED.sub(lambda found: '"' + found[0].replace('"', '""') + '"', text)
        sample = [_BRACKETED.sub("_", line) for line in sample]
    sample = [_REMARK.sub("", re.sub(r'"[^"]*"', "_", line)) for line in sample]
    separator = separator or _separator(sample)
    check_limit(source, text.count(separator), "cells")
    if separator == " ":
        text = text.replace("\t", " ")
    elif separator == "\t" and all(len(re.split("\t+", line)) == 2 for line in sample):
        text = re.sub("\t\t+", "\t", text)  # they line two columns up, and are no empty cells
    text = _without_comments(text, separator, is_name)
    if separator != " " and " " in text:
        text = re.sub(rf" (?<!  ) *(?=[\n{separator}]|\Z)", "", text)  # spaces at the end of a cell

    lines = io.TextIOWrapper(io.BytesIO(text[1:].encode()), "utf-8")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        yield from reader
    except csv.Error as error:
        raise InputError(f"{source}, line {reader.line_num}: check its quotes ({error})") from None


def _filled_lines(text: str) -> list[str]:
    lines = islice(filter(str.strip, io.StringIO(text)), _SAMPLE)
    return [line.strip(" \n")[:1000] for line in lines]


def _separator(lines: list[str]) -> str:
    """Return the separator on most lines. Of equals, it is the first that makes a name recur."""
    if 2 * sum(bool(_SPACED_NUMBERS.match(line)) for line in lines) >= len(lines):
        return " "
    counts = {mark: sum(mark in line for line in lines) for mark in "\t;,|"}
    marks = [mark for mark in counts if counts[mark] == max(counts.values())]
    is_usual = 2 * counts[marks[0]] > len(lines) or marks[0] in lines[-1]
    is_even = len({len(line.split()) for line in lines}) == 1
    if not is_usual or (is_even and marks[0] == "\t" and counts["\t"] < len(lines)):
        return " "
    if is_even and marks[0] != "\t":  # the mark may then be part of the names
        marks.append(" ")
    for mark in marks:
        rows = [line.split(mark)[: 2 if mark == " " else 3] for line in lines]
        columns = [{row[n].strip() for row in rows if n < len(row)} - {"", "_"} for n in range(3)]
        if mark == "\t" or any(one & other for one, other in combinations(columns, 2)):
            return mark
    return marks[0]


def _without_comments(text: str, separator: str, is_name: Callable[[str], bool] | None) -> str:
    """Return the text with its comments blanked, but for a header just above the first row."""
    has_hashtags = "#" in text and re.search(_HASHTAG.format(re.escape(separator)), text)

    def blanked(comment: re.Match[str]) -> str:
        first = comment[0].split(separator)[0].strip()
        is_row = is_name(first) if is_name else has_hashtags and re.match(r"#[^\s#]", first)
        return comment[0] if is_row else "\n"

    kept = _COMMENT.sub(blanked, text)
    kept = _REMARK.sub("", kept) if "#" in kept else kept
    first = kept.count("\n", 0, len(kept) - len(kept.lstrip()))  # the line of the first row
    if first > 1:
        above = text.split("\n", first)[first - 1].strip("#%/ ")
        titles = [title.strip() for title in above.split(separator)]
        cells = kept.split("\n", first + 1)[first].strip().split(separator)
        if len(titles) == len(cells) and headers.is_usual(titles):
            return "\n" * (first - 1) + above + "\n" + kept.split("\n", first)[first]
    return kept


def text_of_workbook(file: File, wanted: str) -> tuple[str, str]:
    """Return the only sheet, or the one called `wanted`, as a text and its separator."""
    import openpyxl  # slow to import, and seldom needed

    source, packed = file.source, io.BytesIO(file.content)
    try:
        size = sum(part.file_size for part in zipfile.ZipFile(packed).infolist())
        check_limit(source, size, "bytes for this format")
        with warnings.catch_warnings(action="ignore"):  # about styles and the like
            book = openpyxl.load_workbook(packed, read_only=True, data_only=True)
            for sheet in book:
                sheet.reset_dimensions()  # the stated ones are often wrong
            filled = [sheet for sheet in book if any(map(any, islice(sheet.values, _SAMPLE)))]
            sheets = [sheet for sheet in filled if sheet.title.casefold() == wanted] or filled
            if len(sheets) != 1:
                titles = shown(", ".join(sheet.title for sheet in sheets) or "none")
                raise InputError(
                    f'{source}: of its sheets ({titles}), call the right one "{wanted}"'
                )
            rows = list(sheets[0].values)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl raises many kinds for a damaged file
        raise InputError(f"{source} cannot be read as a workbook: {shown(error)}") from None
    if all(len(row) < 2 for row in rows):  # a text file that was opened into one column
        return "\n".join(str(row[0]) for row in rows if row and row[0] is not None), ""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue(), ","
