"""The arguments that say what to simulate. Python calls, flags and sweeps use the same names."""

import os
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
