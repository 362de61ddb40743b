"""The figure of a time series, and labels for users' figures. Their text is never mathematics."""

import textwrap
from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opinion2d.drawing import style

WIDE_RANGE = 10  # largest over smallest value, from which an axis is logarithmic
_LONGEST_LABEL = 70
_SYMBOLS = {"side": "$L$", "nodes": "$N$", "graph_nodes": "$N$", "r": "$r$", "M": "$M$"}
_SETTINGS = {
    "counts_": "nodes that start as",
    "shares_": "odds of starting as",
    "zealot_counts_": "zealots of opinion",
}
_RESULTS = {
    "consensus_time": r"consensus time $\tau$",
    "breaking_time": r"breaking time $\tau_b$",
    "stripes_straight": "share of runs with straight stripes",
    "stripes_diagonal": "share of runs with diagonal stripes",
    "rho": r"share of unlike edges $\rho$",
    "abs_magnetization": r"magnetization $\langle|m|\rangle$",
    "susceptibility": r"susceptibility $\chi$",
    "binder": "Binder cumulant $U$",
}


def series(means: pd.DataFrame) -> Figure:
    """Draw the shares of the opinions and rho against time, with bands of one standard error."""
    figure, axes = style.panels("ab", 2.8)
    *opinions, rho = means.columns[1::2]
    for n, (name, colour) in enumerate(zip(opinions, cycle(style.PALETTE))):
        dashes = "--" if 2 * n >= len(opinions) else "-"  # opposite opinions often coincide
        look = {"color": colour, "linestyle": dashes, "label": f" {text(name)}"}
        band(axes["a"], means["time"], means, name, **look)  # the space keeps a name like _a
    band(axes["b"], means["time"], means, rho, color="black")
    axes["a"].set_ylabel("share of nodes")
    axes["b"].set_ylabel(result_label("rho"))
    figure.legend(loc="outside lower center", ncols=min(len(opinions), 8), title="opinion")
    for panel in axes.values():
        time_axis(panel, means["time"])
    return figure


def time_axis(panel: Axes, times: "pd.Series[float]") -> None:
    """Label the axis of time, and make it logarithmic if the gaps between the times grow."""
    distinct = np.unique(times)
    gaps = np.diff(distinct)
    if len(gaps) > 2 and gaps[-1] > WIDE_RANGE * np.median(gaps[: len(gaps) // 2]):
        panel.set_xscale("symlog", linthresh=distinct[distinct > 0][0], linscale=0.4)
        panel.set_xlim(distinct[0], distinct[-1])
    panel.set_xlabel("time")


def band(
    panel: Axes, times: "pd.Series[float]", rows: pd.DataFrame, column: str, **look: object
) -> None:
    """Draw a column against time with its error: as a band, or as a point if there is one time."""
    draw = style.band if len(rows) > 1 else style.points
    draw(panel, times, rows, column, **look)


def text(words: object) -> str:
    """Return a user's words for a label: short, on one line, and not read as mathematics."""
    short = textwrap.wrap(str(words), _LONGEST_LABEL, max_lines=1, placeholder=" ...")
    return "".join(short).replace("$", r"\$")


def setting_label(column: str) -> str:
    """Return the symbol or words for a setting, such as L for `side`."""
    for prefix, words in _SETTINGS.items():
        if column.startswith(prefix):
            return f"{words} {text(column.removeprefix(prefix))}"
    return _SYMBOLS.get(column, text(column.replace("_", " ")))


def result_label(column: str) -> str:
    """Return the words for a result. Any unknown column is the share of an opinion."""
    if column.startswith("winner_"):
        return f"share of runs won by {text(column.removeprefix('winner_'))}"
    return _RESULTS.get(column, f"share of opinion {text(column)}")
