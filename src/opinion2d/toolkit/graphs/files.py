"""The content of a file, out of any packing, and the limits on its size."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePath
from typing import Any, NamedTuple

from opinion2d.errors import InputError
from opinion2d.settings import inputs
from opinion2d.settings.inputs import shown

LIMITS = {
    "nodes": inputs.NODES[1],
    "edges": inputs.MOST_EDGES,
    "rows": 3 * inputs.MOST_EDGES,  # room for each edge in both directions, and for repeats
    "cells": 125_000_000,
    "bytes, unpacked": 250_000_000,
    "bytes for this format": 50_000_000,  # of those that networkx or openpyxl reads
}
_COMPRESSIONS: dict[str, Any] = {".gz": gzip.open, ".bz2": bz2.open, ".xz": lzma.open}
# Folders, hidden files and descriptions, among them KONECT's meta.* and ent.*
_NO_DATA = re.compile(r"/$|(^|/)(\.[^/.]|read_?me|licen[cs]e|meta\.|ent\.)[^/]*$|\.md$", re.I)


class File(NamedTuple):
    """The content of a file, and its names."""

    source: str  # what messages call it
    ending: str  # in lower case, without the dot and the endings of any packing
    content: bytes


def check_limit(source: str, amount: int, unit: str) -> None:
    """Refuse a source that has more of a unit in `LIMITS` than is allowed."""
    if amount > LIMITS[unit]:
        raise InputError(f"{source} has more than the limit of {LIMITS[unit]} {unit}")


@contextmanager
def library_errors(source: str, format: str, remedy: str = "") -> Iterator[None]:
    """Refuse a file with the message of the library that fails on it, of whatever kind."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        cause = getattr(error, "strerror", None) or f"{type(error).__name__}: {shown(error)}"
        raise InputError(f"cannot read {source} as {format}: {cause}{remedy}") from None


def read(path: Path) -> File:
    """Read a file, and undo the packing that its ending names."""
    source, name = str(path), PurePath(path.name.lower().replace(".tgz", ".tar.gz"))
    with library_errors(source, "a file"):
        with _COMPRESSIONS.get(name.suffix, open)(path, "rb") as stream:
            content = _within_limit(source, stream)
        if name.suffix in _COMPRESSIONS:
            name = PurePath(name.stem)
        if name.suffix == ".zip":
            archive = zipfile.ZipFile(io.BytesIO(content))
            member = _only_file(source, archive.namelist())
            content = _within_limit(source, archive.open(member))
        elif name.suffix == ".tar":
            with tarfile.open(fileobj=io.BytesIO(content), mode="r:") as tar:
                member = _only_file(source, [part.name for part in tar if part.isfile()])
                content = _within_limit(source, tar.extractfile(member))
        else:
            return File(source, name.suffix[1:], content)
    return File(f"{source} ({shown(member)})", PurePath(member.lower()).suffix[1:], content)


def _within_limit(source: str, stream: Any) -> bytes:
    content: bytes = stream.read(LIMITS["bytes, unpacked"] + 1)
    check_limit(source, len(content), "bytes, unpacked")
    return content


def _only_file(source: str, members: list[str]) -> str:
    found = [name for name in members if not _NO_DATA.search(name)]
    if len(found) != 1:
        listed = shown(", ".join(found) or "none")
        raise InputError(f"{source} must hold one file of data ({listed}): unpack it, and name one")
    return found[0]
