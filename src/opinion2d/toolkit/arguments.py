"""The arguments that say what to simulate. Python calls, flags and sweeps use the same names."""

import os
import re
from collections.abc import Mapping
from fractions import Fraction
from typing import TypeAlias

import numpy as np

from opinion2d.settings import inputs

Plain: TypeAlias = str | int | float | None  # what JSON and a cell of a table can hold

DEFAULTS: dict[str, Plain] = {
    "side": None,
    "lattice": "square",
    "periodic": True,
    "r": "1/3",
    "runs": 1000,
    "seed": 1,
    "start": "random",
    "start_column": None,
    "recode": None,
    "shares": None,
    "counts": None,
    "zealots": None,
    "zealot_counts": None,
    "noise": 0,
    "engine": "auto",
    "M": 2,
    "model": "m-model",
    "parameters": None,
    "graph": None,
    "graphs": None,
    "format": None,
    "columns": None,
    "largest_component": False,
    "max_time": None,
}


def plain(value: object) -> Plain:
    """Return an argument as a number, text or None, to be kept with its results."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key}: {plain(one)}" for key, one in value.items()) + "}"
    if isinstance(value, list | tuple) and len(value) <= inputs.STATES[1] ** 2:
        return "[" + ", ".join(str(plain(one)) for one in value) + "]"
    if isinstance(value, os.PathLike | np.generic | Fraction):
        return str(value)
    if value is None or isinstance(value, str | int | float):
        return value
    return f"a given {type(value).__name__}"


def parts(key: str, value: object) -> dict[str, Plain]:
    """Return the parts of a plain argument that a figure can use as axes; else the argument itself.

    A family of graphs has `family`, `nodes`, `degree` and `rewiring`. Counts and shares have one
    part for each opinion, as in `counts_2`.
    """
    text = str(value)
    if key == "graph" and (family := re.fullmatch(r"([\w -]+):([\d.,/eE_ +-]+)", text)):
        sizes = zip(("nodes", "degree", "rewiring"), family[2].split(","), strict=False)
        return {"family": family[1], **{name: _number(size) for name, size in sizes}}
    if key in ("counts", "shares") and (found := re.findall(r"([^{,:= ]+) *[:=] *([^},]+)", text)):
        return {f"{key}_{opinion}": _number(amount) for opinion, amount in found}
    return {key: plain(value)}


def _number(text: str) -> Plain:
    number = inputs.number_in(text)
    return text if number is None else float(number)
