"""Text, however it was saved."""

import codecs
from pathlib import Path

from opinion2d.errors import InputError


def read_text(path: Path) -> str:
    """Return a file's text. It is UTF-16 if its byte-order mark says so, else UTF-8 or cp1252."""
    try:
        raw = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    wide = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = raw.decode("utf-16" if wide else "utf-8")
    except UnicodeDecodeError:
        text = raw.removeprefix(codecs.BOM_UTF8).decode("cp1252", "backslashreplace")
    return text.replace("\N{ZERO WIDTH NO-BREAK SPACE}", "").replace("\N{NO-BREAK SPACE}", " ")
