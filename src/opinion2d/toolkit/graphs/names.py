"""The names of nodes in a table, where one node may be spelled in several ways."""

import re
from collections.abc import Hashable, Sequence
from decimal import Decimal

import numpy as np

from opinion2d.settings.inputs import shown, warn
from opinion2d.toolkit.graphs.listing import Pairs

# 1.000 and 1,000 are left out, since they may be one or a thousand.
_NUMBER = re.compile(r"(?!\d{1,3}[.,]000$)[+-]?\d{1,30}([.,]\d{0,30})?([eE]\+?\d{1,2})?")
_MARK = re.compile(r"[,;|] *| +")
_MISSING = ("NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None", "\\N")


def merged(source: str, spelled: Sequence[Hashable], pairs: Pairs) -> tuple[list[str], Pairs]:
    """Make one node of 7, 7.0 and 7e+00 if all names are whole numbers. 07 stays another."""
    names = [str(name) for name in spelled]
    if not all(map(str.isdecimal, names)) and all(map(_is_whole, names)):
        place: dict[str, int] = {}
        places = [place.setdefault(_plain(name), len(place)) for name in names]
        names, pairs = list(place), np.array(places, np.int32)[pairs]
    if not all(name.isdecimal() and (name[0] != "0" or name == "0") for name in names):
        _doubt_names(source, names)
    return names, pairs


def _is_whole(name: str) -> bool:
    if not _NUMBER.fullmatch(name):
        return False
    value = Decimal(name.replace(",", "."))
    return value == int(value)


def _plain(name: str) -> str:
    return name if name.isdecimal() else str(int(Decimal(name.replace(",", "."))))


def _doubt_names(source: str, names: list[str]) -> None:
    """Warn of names that look like a second spelling, a list, a weight or a missing value."""
    first: dict[str, str] = {}
    for name in names:
        key = name.lstrip("0") if name.isdecimal() else " ".join(name.casefold().split())
        twin = first.setdefault(key.rstrip("."), name)
        if twin != name:
            advice = "if they are one, spell them alike"
            warn(source, f"{shown(twin)} and {shown(name)} count as two nodes; {advice}")
            break
    known = {*names}
    for name in filter(_MARK.search, names):
        if known.issuperset(_MARK.split(name)):
            warn(source, f"{shown(name)} counts as one node; for several, use one separator")
            break
    if all(map(_NUMBER.fullmatch, names)) and not all(map(_is_whole, names)):
        fraction = next(name for name in names if not _is_whole(name))
        warn(
            source, f"{fraction} counts as a node; if it is a weight, name the ends with --columns"
        )
    if missing := next((name for name in _MISSING if name in known), None):
        warn(source, f"{missing} counts as a node; if it marks a missing value, delete its rows")
