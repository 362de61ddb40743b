"""The content of a file, out of any packing, and the limits on its size."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable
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
_COMPRESSIONS: dict[str, Callable[..., Any]] = {"gz": gzip.open, "bz2": bz2.open, "xz": lzma.open}
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)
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


def read(path: Path) -> File:
    """Read a file, and undo the packing that its ending names."""
    source, name = str(path), PurePath(re.sub(r"\.tgz$", ".tar.gz", path.name.lower()))
    opened = _COMPRESSIONS.get(name.suffix[1:])
    try:
        with opened(path) if opened else path.open("rb") as stream:
            content = _within_limit(source, stream)
        name = PurePath(name.stem) if opened else name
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
    except (*_DAMAGE, RuntimeError) as error:  # the last for a password or an unknown method
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot read {path}: {cause}") from None
    return File(f"{source} ({shown(member)})", PurePath(member.lower()).suffix[1:], content)


def _within_limit(source: str, stream: Any) -> bytes:
    content: bytes = stream.read(LIMITS["bytes, unpacked"] + 1)
    check_limit(source, len(content), "bytes, unpacked")
    return content


def _only_file(source: str, members: list[str]) -> str:
    """Return the one file of data in an archive. NAME.txt beside NAME.gml is a description."""
    descriptions = {name[:-3] + "txt" for name in members if name.endswith(".gml")}
    found = [name for name in members if not _NO_DATA.search(name) and name not in descriptions]
    if len(found) != 1:
        listed = shown(", ".join(found) or "none")
        raise InputError(f"{source} must hold one file of data ({listed}): unpack it, and name one")
    return found[0]
