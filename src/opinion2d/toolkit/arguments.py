"""The arguments that say what to simulate. Python calls, flags and sweeps use the same names."""

import os
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple, TypeAlias

import numpy as np

from opinion2d.settings import inputs

Plain: TypeAlias = str | int | float | None  # what JSON and a cell of a table can hold


class Argument(NamedTuple):
    """An argument's default, and what the help of the commands says of it."""

    default: Plain
    placeholder: str  # for its value; a flag that takes PAIRS may be repeated
    meaning: str


ARGUMENTS = {
    "side": Argument(None, "L", "L x L sites, or as in 40x80."),
    "lattice": Argument("square", "NAME", "square, ring, triangular, moore or cubic."),
    "periodic": Argument(True, "", "Join the lattice's opposite edges, or leave them open."),
    "r": Argument("1/3", "RATIO", "p/q, as in 1/3 or 1e-3."),
    "runs": Argument(1000, "N", "Number of runs."),
    "seed": Argument(1, "N", "Same seed, same result."),
    "start": Argument("random", "TEXT", "random, stripes, or a file of opinions."),
    "start_column": Argument(None, "NAME", "The column, or nodes' attribute, with the opinions."),
    "recode": Argument(None, "PAIRS", "What their values stand for, as in red=1,blue=-1."),
    "shares": Argument(None, "PAIRS", "Odds in a random start, as in 1=3,-1=1."),
    "counts": Argument(None, "PAIRS", "Exact numbers in a random start, as in 2=30,-2=70."),
    "zealots": Argument(None, "PAIRS", "As in ant=2,bee=-2, as in 3,4=2, or a file."),
    "zealot_counts": Argument(None, "PAIRS", "So many zealots on random nodes, as in 2=5."),
    "noise": Argument(0, "P", "The share of steps that redraw an opinion."),
    "engine": Argument("auto", "NAME", "auto, reference, sliced or events."),
    "M": Argument(2, "M", "The most extreme opinion."),
    "model": Argument("m-model", "NAME", f"{', '.join(inputs.MODEL_NAMES)}, or a rule file."),
    "parameters": Argument(None, "PAIRS", "Of a rule file, as in b=0.1."),
    "graph": Argument(
        None,
        "TEXT",
        "In place of the lattice: complete:N, erdos-renyi:N,K, barabasi-albert:N,K, "
        "watts-strogatz:N,K,P, regular:N,K, or a file.",
    ),
    "graphs": Argument(None, "N", "How many random graphs share the runs. By default, many."),
    "format": Argument(None, "NAME", "Of the graph file, as in edgelist, adjlist or matrix."),
    "columns": Argument(None, "A,B", "The two ends of an edge, by header or number from 1."),
    "largest_component": Argument(False, "", "Of a disconnected graph."),
    "max_time": Argument(None, "T", "Stop each run then."),
}
DEFAULTS = {name: argument.default for name, argument in ARGUMENTS.items()}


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
