"""Text as rows of cells: separators, quotes and comments."""

import csv
import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import chain, combinations, islice
from typing import TypeAlias

from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown, warn
from opinion2d.toolkit.graphs.listing import check_limit

Cells: TypeAlias = list[str]
Row: TypeAlias = tuple[int, Cells]  # with the number of its line

HEAD_ROWS, HEAD_CELLS = 2000, 300_000  # the most that is looked at to tell how a table is laid out
_FIRST_LINES, _FIRST_WIDTH = 300, 1000  # and to tell its separator
_SPREAD_ROWS = 10_000  # that are looked at further down
_BLOCK = 1 << 18  # characters that are split into lines at once

_MARKS = "\t;,|"  # in the order of preference; spaces come last
# Excel may start a file with sep=; and databases print rules and a count of the rows.
_COMMENT = re.compile(r'\s*(#|%|//|"?sep=.|"[#%][^"]*"[\s,;]*$|[|+: ]*---[-|+: ]*$|\(\d+ rows?\)$)')
_WIDE = re.compile("[\uff01-\uff5e\u2000-\u200a\u202f\u3000]+")  # as East Asian keyboards type them
_QUOTED = re.compile(r'"[^"]*"')
_TUPLE = re.compile(r"\((?:[^()]|\([^()]*\))*,(?:[^()]|\([^()]*\))*\)")
_ATTRIBUTES = re.compile(r"""[\s,;|]\{(['"].*)?\}\s*$""")  # as networkx writes them
_WEIGHT_ATTRIBUTE = re.compile(r"'weight': *(?:np\.\w+\()?'?([\w.+-]+)")
_REMARK = re.compile(r"\s+#(\s|$)")
_REMARK_AFTER_NUMBERS = re.compile(r"\s*[\d.+-]+([\s,;|]+[\d.+-]+)+(?=\s*#)")
_MARK_IN_FIRST_WORDS = re.compile(r"\s*(?:[^\s,;]*[^\s,;:] +)?[^\s,;]*([,;])")
_SPACED = re.compile(r"\s*\d+(:? +\d+(\s|$)|: |\t\d+( +[\d.-]+)+\s*$)")  # "1 2 0,5" or "1: 2, 3"


class Table:
    """The rows of a text. They are split anew each time, so that they need no memory."""

    def __init__(self, source: str, text: str, mark: str | None = None) -> None:
        self._length = text.count("\n")
        check_limit(source, self._length, "rows")
        self.is_long = self._length > HEAD_ROWS + _SPREAD_ROWS
        if not text.isascii():
            text = _WIDE.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)
        self.source, self.text = source, unicodedata.normalize("NFC", text)
        start = [line[:_FIRST_WIDTH] for line in islice(self.lines(), HEAD_ROWS) if line.strip()]
        sample = [line for line in start if not _COMMENT.match(line)][:_FIRST_LINES]
        masked = [_masked(_tuples_quoted(_ATTRIBUTES.sub("", line))) for line in sample or start]
        self.mark = mark or _separator([_REMARK.split(line)[0] for line in masked])
        self.starts_quoted = bool(sample) and all(line.startswith('"') for line in sample)
        # Tabs that vary in number line the columns up, and do not stand for empty cells.
        tabs = {line.count("\t") for line in masked} - {0}
        self.is_lined_up = self.mark == "\t" and len(tabs) > 1
        self._is_mark_known = mark is not None
        # Rows at the top that lack the separator may be titles.
        self.unmarked_rows = next((n for n, line in enumerate(masked) if self.mark in line), 0)
        self.is_name: Callable[[str], bool] | None = None  # tells a name like %a from a comment
        self.has_hashtags = self._names_start_with_hash(start)
        other_marks = ",;" if self.mark == " " else ""
        self._needs_care = re.compile("[\"'#%/{(=" + other_marks + "]|---")  # and not a plain split

    def lines(self, text: str | None = None) -> Iterator[str]:
        """Yield the lines of the whole table, or of a part of its text."""
        return chain.from_iterable(self._blocks(self.text if text is None else text))

    def _blocks(self, text: str) -> Iterator[list[str]]:
        start = 0
        while start < len(text):
            end = text.find("\n", start + _BLOCK)
            if end < 0:
                end = len(text)
            check_limit(self.source, end - start, "characters in a line")
            yield text[start:end].split("\n")
            start = end + 1

    def __iter__(self) -> Iterator[Row]:
        return self._rows(enumerate(self.lines(), 1))

    def _rows(self, lines: Iterator[tuple[int, str]]) -> Iterator[Row]:
        """Split lines into cells. Empty rows are left out, and so are empty cells at the end."""
        mark, needs_care = self.mark, self._needs_care.search
        for number, line in lines:
            if needs_care(line) or (mark != " " and (self.is_lined_up or mark not in line)):
                cells = [] if self._is_comment(line) else self._split(number, line, lines)
            else:
                cells = line.split() if mark == " " else list(map(str.strip, line.split(mark)))
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield number, cells

    @cached_property
    def head(self) -> list[Row]:
        """The first rows, from which the layout of the table is told."""
        rows, cells = [], 0
        for row in islice(self, HEAD_ROWS):
            rows.append(row)
            cells += len(row[1])
            if cells > HEAD_CELLS:
                break
        return rows

    @cached_property
    def sample(self) -> list[Cells]:
        """The head and rows from all over the rest: the head of a sorted table is not typical."""
        rows = [cells for _, cells in self.head]
        if len(rows) < HEAD_ROWS:
            return rows
        step = self._length // _SPREAD_ROWS if self.is_long else 1
        spread = islice(self.lines(), self.head[-1][0], None, step)
        whole = (line[:_FIRST_WIDTH] for line in spread if line[:_FIRST_WIDTH].count('"') % 2 == 0)
        return rows + [cells for _, cells in self._rows(enumerate(whole))]

    @cached_property
    def last_comment(self) -> Cells:
        """The words of the comment just above the first row, which may be a header."""
        above = islice(self.lines(), self.head[0][0] - 1 if self.head else 0)
        comments = [line.strip("#%/ \t") for line in above if line.strip("#%/ \t")] or [""]
        mark = next((mark for mark in _MARKS if mark in comments[-1]), None)
        return [word.strip(' "') for word in comments[-1].split(mark)]

    def refusal(self, row: Row, cause: str) -> InputError:
        """Return the error for a faulty row, which shows the row and the number of its line."""
        return InputError(f"{self.source}, line {row[0]}: {shown(' '.join(row[1]))}: {cause}")

    def doubt_comments(self) -> None:
        """Warn of a comment that looks like the rows: its first name may start with #."""
        if self.has_hashtags or "#" not in self.text:
            return
        name = r"[^\W\d][^\s,;|]*" + ("" if self.mark == " " else rf"[^\n{self.mark}]*")
        mark = r"[ \t]+" if self.mark == " " else re.escape(self.mark)
        width = len(self.head[-1][1]) if self.head else 2
        like_a_row = rf"(?m)^#{name}({mark}[^\n{self.mark}]+){{{width - 1}}}$"
        for found in islice(re.finditer(like_a_row, self.text), HEAD_ROWS):
            words = set(re.split(mark, found[0].removeprefix("#")))
            is_above = self.head and self.text.count("\n", 0, found.start()) < self.head[0][0]
            if not is_above or any(words.intersection(cells) for _, cells in self.head):
                advice = "if it is an edge, put its names in quotes"
                warn(self.source, f"{shown(found[0])} was skipped as a comment; {advice}")
                return

    def _names_start_with_hash(self, start: list[str]) -> bool:
        """Return whether most rows would be comments, or a # starts a second cell."""
        mark = re.escape(self.mark)
        second = rf'[^\n{mark}]*{mark} *"?#[^\s#]'
        row = r"#\S" + (second if self.mark == " " else f".*{mark}")
        if 2 * sum(bool(re.match(row, line)) for line in start) > len(start):
            return True
        return "#" in self.text and bool(re.search(r"(?m)^(?! *[#%/])" + second, self.text))

    def _is_comment(self, line: str) -> bool:
        if self.is_name and self.is_name(line.strip().split(self.mark)[0].strip('" ')):
            return False
        if self.has_hashtags and re.match(r"\s*#[^\s#]", line) and self.mark in line.strip():
            return False
        return bool(_COMMENT.match(line))

    def _split(self, number: int, line: str, rest: Iterator[tuple[int, str]]) -> Cells:
        """Split a line that needs care. A quoted cell may go on in the lines of `rest`."""
        line = _tuples_quoted(self._without_remarks(line))
        mark = self._mark_of(_QUOTED.sub("_", line))
        if mark in " \t":
            line = line.replace('\\"', '""')  # as R writes a quote within a name
        if mark == " ":
            line = line.replace("\t", " ")
        goes_on = line.count('"') % 2 == 1  # a cell may hold a line break
        lines = chain([line], (f"\n{more}" for _, more in rest)) if goes_on else [line]
        try:
            cells = next(csv.reader(lines, delimiter=mark, skipinitialspace=True, strict=goes_on))
        except csv.Error:
            cause = "a quote is not closed" if goes_on else "a cell is too long"
            raise InputError(f"{self.source}, line {number}: {cause}") from None
        cells = [_bare(cell) for cell in cells]
        return list(filter(None, cells)) if mark == " " or self.is_lined_up else cells

    def _without_remarks(self, line: str) -> str:
        """Cut off a comment after the second cell. Of an edge's attributes, keep the weight."""
        if "#" not in line and "{" not in line:
            return line
        masked = _masked(line)
        if numbers := _REMARK_AFTER_NUMBERS.match(masked):
            return numbers[0]
        for pattern in (_REMARK, _ATTRIBUTES):
            for found in pattern.finditer(masked):
                before = masked[: found.start()].strip()
                if self.mark in before or ("," not in masked and len(before.split()) > 1):
                    weight = _WEIGHT_ATTRIBUTE.search(line, found.start())
                    last_cell = found[0][0] + weight[1] if weight else ""
                    return line[: found.start()] + last_cell
        return line

    def _mark_of(self, masked: str) -> str:
        """Return the separator of one line, which may have been typed unlike the rest."""
        if self._is_mark_known:
            return self.mark
        if self.mark == " ":
            found = _MARK_IN_FIRST_WORDS.match(masked)
            return found[1] if found else " "
        return next((mark for mark in self.mark + _MARKS if mark in masked), " ")


def _separator(lines: list[str]) -> str:
    """Return the first of the marks on most lines that makes names recur between columns."""
    counts = {mark: sum(mark in line.rstrip() for line in lines) for mark in _MARKS}
    marks = sorted((mark for mark in _MARKS if counts[mark]), key=lambda mark: -counts[mark])
    marks = [mark for mark in marks if 2 * counts[mark] >= len(lines) or mark in lines[-1]]
    if 2 * sum(bool(_SPACED.match(line)) for line in lines) >= len(lines):
        return " "
    if not marks or marks[0] == "\t":
        return marks[0] if marks else " "
    # The marks may be parts of names, if spaces split the lines evenly.
    if len({len(line.split()) for line in lines}) == 1:
        marks.append(" ")
    return next((mark for mark in marks if _names_recur(lines, mark)), marks[0])


def _names_recur(lines: list[str], mark: str) -> bool:
    """Return whether two of the first columns share a name, if the lines are split at `mark`."""
    rows = [line.split(None if mark == " " else mark) for line in lines]
    columns = [{row[n].strip() for row in rows if len(row) > n} - {""} for n in range(3)]
    columns = columns[:2] if mark == " " else columns  # a third word may be part of a name
    return any(one & other for one, other in combinations(columns, 2))


def _masked(line: str) -> str:
    """Return a line of the same length, but with no separators inside quotes."""
    return _QUOTED.sub(lambda found: re.sub(r"[\s,;|#{}]", "_", found[0]), line)


def _tuples_quoted(line: str) -> str:
    """Put quotes around nodes such as (0, 1), which networkx writes without them."""
    return _TUPLE.sub(r'"\g<0>"', line) if line.startswith("(") and '"' not in line else line


def _bare(cell: str) -> str:
    """Return a cell without stray separators or single quotes around it."""
    cell = cell.strip(" \t,;")
    return cell[1:-1] if len(cell) > 2 and cell[0] == cell[-1] == "'" else cell
