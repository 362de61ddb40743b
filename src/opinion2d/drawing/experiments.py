"""Figures of users' own experiments. Their text is never read as mathematics."""

import textwrap
from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opinion2d.drawing import style

_WIDE_RANGE = 30  # from which an axis is logarithmic
_LONGEST_LABEL = 70
_PANELS_IN_A_ROW = 3


def _text(label: object) -> str:
    short = textwrap.shorten(str(label), _LONGEST_LABEL, placeholder=" ...", break_on_hyphens=False)
    return " " + short.replace("$", r"\$")  # a legend would leave out a leading underscore


def _label(point: dict[str, object]) -> str:
    values = (f"{value:.4g}" if isinstance(value, float) else value for value in point.values())
    return _text(", ".join(f"{key} = {value}" for key, value in zip(point, values, strict=True)))


def _lines(table: pd.DataFrame, keys: list[str]) -> list[tuple[str, pd.DataFrame]]:
    if not keys:
        return [("", table)]
    groups = table.groupby(keys, sort=False, dropna=False)
    return [(_label(dict(zip(keys, values, strict=True))), rows) for values, rows in groups]


def _time_axis(panel: Axes, times: "pd.Series[float]") -> None:
    gaps = np.diff(distinct := np.unique(times))
    if len(gaps) > 2 and gaps[-1] > _WIDE_RANGE / 3 * np.median(gaps[: len(gaps) // 2]):
        panel.set_xscale("symlog", linthresh=distinct[distinct > 0][0], linscale=0.4)
    panel.set_xlabel("time")


def _band(panel: Axes, rows: pd.DataFrame, column: str, **look: object) -> None:
    mark = style.band if len(rows) > 1 else style.points
    mark(panel, rows["time"], rows, column, **look)


def series(means: pd.DataFrame) -> Figure:
    """The shares of the opinions and rho against time, with bands of one standard error."""
    figure, axes = style.panels("ab", 2.8)
    *opinions, rho = means.columns[1::2]
    for n, (name, colour) in enumerate(zip(opinions, cycle(style.PALETTE))):
        dashes = "--" if 2 * n >= len(opinions) else "-"  # opposite opinions often coincide
        _band(axes["a"], means, name, color=colour, linestyle=dashes, label=_text(name))
    _band(axes["b"], means, rho, color="black")
    axes["a"].set_ylabel("share of nodes")
    axes["b"].set_ylabel(r"share of unlike edges, $\rho$")
    figure.legend(loc="outside lower center", ncols=min(len(opinions), 8), title="opinion")
    for panel in axes.values():
        _time_axis(panel, means["time"])
    return figure


def series_sweep(table: pd.DataFrame, swept: list[str]) -> Figure:
    """A panel for each opinion and for rho, with a line for each point."""
    names = list(table.loc[:, "time":].columns[1::2])
    across, lines = min(len(names), _PANELS_IN_A_ROW), _lines(table, swept)
    down = -(-len(names) // across)
    figure = Figure(figsize=(style.WIDTH, 0.3 + 2.2 * down + 0.1 * len(lines)))
    for place, name in enumerate(names, 1):
        panel = figure.add_subplot(down, across, place)
        for (label, rows), colour in zip(lines, cycle(style.PALETTE)):
            _band(panel, rows, name, color=colour, label=label if place == 1 else None)
        panel.set_ylabel(r"$\rho$" if name == "rho" else f"share of{_text(name)}")
        _time_axis(panel, table["time"])
    if swept:
        figure.legend(loc="outside lower center", ncols=2)
    return figure


def consensus_sweep(table: pd.DataFrame, swept: list[str]) -> Figure:
    """Against the numbers with the most values, with a line for each choice of the others."""
    numeric = [key for key in swept if table[key].dtype.kind in "if"]
    along = max(numeric or swept or ["runs"], key=lambda key: table[key].nunique())
    lines = _lines(table, [key for key in swept if key != along])
    figure = Figure(figsize=(style.WIDTH * 0.7, 3 + 0.17 * len(lines)))
    panel = figure.add_subplot(xlabel=along, ylabel="consensus time")
    for (label, rows), colour, marker in zip(lines, cycle(style.PALETTE), cycle(style.MARKERS)):
        ordered = rows.sort_values(along) if numeric else rows
        x = ordered[along] if numeric else ordered[along].map(_text)
        look = {"color": colour, "marker": marker, "linestyle": "-" * bool(numeric)}
        style.points(panel, x, ordered, "consensus_time", label=label, **look)
    for axis, values in (("x", table[along] if numeric else None), ("y", table["consensus_time"])):
        if values is not None and 0 < _WIDE_RANGE / 3 * values.min() <= values.max():
            panel.set(**{f"{axis}scale": "log"})
    if not numeric:
        panel.tick_params(axis="x", labelrotation=20)
    if table["consensus_time"].isna().all():
        panel.set_title("No run reached consensus")
    if len(lines) > 1:
        figure.legend(loc="outside lower center")
    return figure
