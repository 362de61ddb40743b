"""Text, however it was saved."""

import math
import re
from pathlib import Path

import charset_normalizer

from opinion2d.errors import InputError

_ENCODINGS = ["utf_8", "utf_16", "cp1252"]
_INVISIBLE = "\N{ZERO WIDTH NO-BREAK SPACE}\N{ZERO WIDTH SPACE}\x1a"  # the last ends DOS files


def read_text(path: Path) -> str:
    """Return the text of a file."""
    try:
        return decoded(str(path), path.read_bytes())
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None


def decoded(source: str, raw: bytes) -> str:
    """Return the text in the bytes of the file `source`, with plain spaces and line ends."""
    # Take the first encoding that fits. By its looks alone, a short UTF-8 text may pass for cp1252.
    matches = charset_normalizer.from_bytes(raw, cp_isolation=_ENCODINGS, threshold=math.inf)
    match = min(matches, key=lambda match: _ENCODINGS.index(match.encoding), default=None)
    if match is None or "\0" in str(match):
        raise InputError(f"{source} is not plain text: save it as text in UTF-8")
    text = str(match).replace("\N{NO-BREAK SPACE}", " ")
    for character in _INVISIBLE:
        text = text.replace(character, "")
    return re.sub("\r\n?", "\n", text)
