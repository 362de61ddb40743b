"""The bytes of a graph file, out of any compression or archive, and their text."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterable
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

import charset_normalizer

from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown, warn
from opinion2d.toolkit.graphs.listing import LIMITS, check_limit

_COMPRESSIONS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d(1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ": lzma.open,
}
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)
_MOST_LAYERS = 4
_BYTES = "bytes, unpacked"
_BLOCK = 1 << 22

_CLUTTER = re.compile(
    r"(^|/)(__MACOSX/|\.[^/.]|(read_?me|licen[cs]e|citation|meta\.)[^/]*$)|\.(md|html?|pdf)$", re.I
)
# Of several files in an archive, the first of these patterns that fits any picks the graph.
_GRAPH_FILES = (
    r"\.(gml|graphml|gexf|net|paj|mtx|edges|edgelist|adjlist|sif)$|(^|/)out\.[^/]*$",
    r"(edge|link)[^/]*$",
    r"\.(csv|tsv|json|xlsx)$",
    r"",
)
# The code pages of Windows for Chinese, Japanese, Korean, Russian, Greek, Hebrew and Arabic.
_OTHER_SCRIPTS = ["gb18030", "cp932", "cp949", "cp950", "cp1251", "cp1253", "cp1255", "cp1256"]
_ADVICE = "if the names come out wrong, save it as UTF-8"


class File(NamedTuple):
    """The content of a file, and its names."""

    source: str  # what messages call it
    name: str  # without the endings of compressions
    content: bytes

    @property
    def is_zip(self) -> bool:
        return self.content.startswith((b"PK\3\4", b"PK\5\6"))


def unpacked(path: Path) -> File:
    """Read a file and undo its packing, which is told by its content. A workbook is left whole."""
    try:
        with path.open("rb") as stream:
            file = File(str(path), path.name, _within_limit(str(path), stream))
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    for _ in range(_MOST_LAYERS):
        try:
            inner = _inside(file)
        except (*_DAMAGE, RuntimeError) as error:  # the last for a password or an unknown method
            cause = "it needs a password" if "password" in str(error) else shown(error)
            raise InputError(f"{file.source} cannot be unpacked: {cause}") from None
        if inner is None:
            break
        file = inner
    return file


def _inside(file: File) -> File | None:
    """Return the file within one layer of packing, or None if there is none."""
    source, packed = file.source, io.BytesIO(file.content)
    for magic, opened in _COMPRESSIONS.items():
        if re.match(magic, file.content):
            name = re.sub(r"(?i)\.(gz|gzip|bz2|xz)$", "", file.name)
            return File(source, name, _within_limit(source, opened(packed)))
    if file.is_zip:
        archive = zipfile.ZipFile(packed)
        if "xl/workbook.xml" in archive.namelist():
            check_limit(source, sum(part.file_size for part in archive.infolist()), _BYTES)
            return None
        if "mimetype" in archive.namelist() or "[Content_Types].xml" in archive.namelist():
            raise InputError(f"{source} is an office file of another kind: save it as CSV or xlsx")
        member = _graph_among(source, (name for name in archive.namelist() if name[-1:] != "/"))
        content = _within_limit(source, archive.open(member))
    elif file.content[257:263] in (b"ustar\0", b"ustar "):
        with tarfile.open(fileobj=packed) as tar:
            member = _graph_among(source, (part.name for part in tar if part.isfile()))
            content = _within_limit(source, tar.extractfile(member))
    else:
        return None
    return File(f"{source} ({shown(member)})", PurePosixPath(member).name, content)


def _within_limit(source: str, stream: Any) -> bytes:
    content = io.BytesIO()
    while content.tell() <= LIMITS[_BYTES] and (block := stream.read(_BLOCK)):
        content.write(block)
    check_limit(source, content.tell(), _BYTES)
    return content.getvalue()


def _graph_among(source: str, members: Iterable[str]) -> str:
    """Choose the file to read from those of an archive."""
    files = [name for name in members if not _CLUTTER.search(name)]
    for pattern in _GRAPH_FILES:
        found = [name for name in files if re.search(pattern, name, re.IGNORECASE)]
        if len(found) > 1:
            listed = ", ".join(map(shown, found[:4])) + (", ..." if len(found) > 4 else "")
            raise InputError(f"{source} holds several files ({listed}): unpack it, and name one")
        if found:
            if len(files) > 1 and pattern != _GRAPH_FILES[0]:
                warn(source, f"read {shown(found[0])}; for another of its files, unpack it")
            return found[0]
    raise InputError(f"{source} holds no graph file")


def text_of(file: File) -> str:
    """Decode a file, with \\n at the ends of its lines and without invisible characters."""
    text = file.content.decode(_encoding(file), "backslashreplace")
    if "\0" in text:
        raise InputError(f"{file.source} is not plain text: save it as CSV, xlsx or GraphML")
    for invisible in "\N{ZERO WIDTH NO-BREAK SPACE}\N{ZERO WIDTH SPACE}\x1a":
        text = text.replace(invisible, "")
    return text.replace("\N{NO-BREAK SPACE}", " ").replace("\r\n", "\n").replace("\r", "\n")


def _encoding(file: File) -> str:
    """Tell the encoding of a file, and warn if it is a guess."""
    raw, start = file.content, file.content[:1_000_000]
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if re.match(rb"(\0[\t-~]){3}|([\t-~]\0){3}", raw):
        return "utf-16-le" if raw[0] else "utf-16-be"
    if raw.startswith(codecs.BOM_UTF8) or b"\0" in start or _decodes(raw, "utf-8"):
        return "utf-8"
    # In Western text accented letters stand alone or in twos; other scripts make longer runs.
    runs = re.findall(rb"[\x80-\xff]+", start)
    if sum(len(run) > 2 for run in runs) <= len(runs) / 4:
        if re.search(rb"[a-z][\xa3\xb3\xb9\xbe\xbf][a-z]", start):  # as from Polish, in Ma³y
            warn(file.source, f"read as cp1252; {_ADVICE}")
        return "cp1252"
    guesses = charset_normalizer.from_bytes(
        start[: start.rfind(b"\n")], cp_isolation=_OTHER_SCRIPTS
    )
    # A few names are too little for a guess to tell one language from another.
    ranked = [guess.encoding for guess in guesses if guess.coherence] + _OTHER_SCRIPTS
    encoding = next((name for name in ranked if _decodes(raw, name)), "cp1252")
    warn(file.source, f"read as {encoding}; {_ADVICE}")
    return encoding


def _decodes(raw: bytes, encoding: str) -> bool:
    try:
        raw.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
