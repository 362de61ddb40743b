"""The look that all figures share."""

from collections.abc import Iterator
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import colormaps, ticker
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, to_rgb
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from opinion2d.stats.claims import Claim
from opinion2d.stats.measurements import MAIN, fitted
from opinion2d.stats.wording import with_error

WIDTH = 7.0  # inches: the two columns of a journal page
# seaborn's palette for colour-blind readers.
_COLOURS = "#0173b2 #de8f05 #029e73 #d55e00 #cc78bc #ca9161 #fbafe4 #949494 #ece133 #56b4e9"
PALETTE = [to_rgb(colour) for colour in _COLOURS.split()]
BLUE, ORANGE, GREEN, RED, PURPLE, BROWN, PINK, GREY, YELLOW, SKY = PALETTE
MARKERS = "os^Dv<>P"


def _paler(colour: tuple[float, ...]) -> tuple[float, ...]:
    return tuple(0.45 * part + 0.55 for part in colour)


OPINION_COLOURS = {-2: BLUE, -1: _paler(BLUE), 1: _paler(RED), 2: RED}
_OPINION_MAP = ListedColormap([OPINION_COLOURS.get(opinion, "white") for opinion in range(-2, 3)])

# Guide lines: ours are dashed and black, the paper's dotted and grey.
OURS: dict[str, Any] = {"color": "black", "linestyle": "--", "linewidth": 0.8}
THEIRS: dict[str, Any] = {"color": "0.4", "linestyle": ":", "linewidth": 1.2}


def panels(mosaic: str, height: float, **options: Any) -> tuple[Figure, dict[str, Axes]]:
    """Axes laid out as in `subplot_mosaic`. Those named by a small letter carry it."""
    figure = Figure(figsize=(WIDTH, height))
    axes = figure.subplot_mosaic(mosaic, **options)
    for name, panel in axes.items():
        if name.islower():
            letter(panel, name)
    return figure, axes


def letter(panel: Axes, name: str) -> None:
    panel.set_title(f"({name})", loc="left", fontweight="bold")


def groups(table: pd.DataFrame, key: str) -> Iterator[tuple[Any, pd.DataFrame, dict[str, Any]]]:
    """Each value of a column, its rows, and a colour and marker of its own."""
    grouped = table.groupby(key, sort=False)
    shades = colormaps["viridis"](np.linspace(0, 0.95, len(grouped))).tolist()
    colours = PALETTE if len(grouped) <= len(PALETTE) else shades
    for (value, rows), colour, marker in zip(grouped, colours, cycle(MARKERS), strict=False):
        yield value, rows, {"color": colour, "marker": marker}


def points(
    panel: Axes, x: ArrayLike, rows: pd.DataFrame, column: str, scale: Any = 1, **look: Any
) -> None:
    """A column over `scale`, with its error bars."""
    y, error = rows[column] / scale, rows[f"{column}_error"] / scale
    look = {"linestyle": "", "elinewidth": 0.7, "marker": "o", **look}
    panel.errorbar(x, y, error, **look)


def band(panel: Axes, x: ArrayLike, rows: pd.DataFrame, column: str, **look: Any) -> None:
    """A column as a line, with a band of one standard error."""
    y, error = rows[column], rows[f"{column}_error"]
    look["marker"] = ""
    (line,) = panel.plot(x, y, **look)
    panel.fill_between(
        np.asarray(x), y - error, y + error, color=line.get_color(), alpha=0.25, lw=0
    )


def local_slopes(panel: Axes, exponents: pd.DataFrame, id: str, **look: Any) -> None:
    """The exponent between neighbouring points of a curve that was fitted by a power law."""
    rows = exponents[(exponents["id"] == id) & (exponents["variant"] == MAIN)]
    points(panel, rows["x"], rows, "exponent", **{"linestyle": "-", "lw": 0.5, "ms": 3} | look)
    panel.set(xscale="log", ylabel="local exponent")


def exponent_levels(panel: Axes, fits: pd.DataFrame, claim: Claim, name: str) -> None:
    """Our fitted exponent and the paper's, to go behind local ones."""
    panel.axhline(fitted(fits, claim.id)[0], label=f"{name} = {stated(fits, claim.id)}", **OURS)
    panel.axhline(claim.value, label=f"paper: {claim.value:g}", **THEIRS)


def power_line(
    panel: Axes, span: ArrayLike, through: tuple[float, float], exponent: float, **look: Any
) -> None:
    x = np.asarray(span, float)
    panel.plot(x, through[1] * (x / through[0]) ** exponent, **look)


def stated(fits: pd.DataFrame, id: str) -> str:
    """Our value with its error, for a label."""
    return with_error(*fitted(fits, id))


def for_collapses(fits: pd.DataFrame, id: str, claim: Claim) -> dict[str, float]:
    """An exponent by whose it is. The paper's stands in where ours is missing."""
    ours = round(fitted(fits, id)[0], 2)
    if np.isfinite(ours):
        return {"the paper's": claim.value, "ours": ours}
    return {"the paper's": claim.value, "the paper's again": claim.value}


def plain_log_ticks(panel: Axes, axes: str = "x") -> None:
    """Ticks 1, 2, 5, 10 on axes that span a decade or two."""
    for axis in (getattr(panel, f"{name}axis") for name in axes):
        axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter(ticker.FormatStrFormatter("%g"))
        axis.set_minor_formatter(ticker.NullFormatter())


def thin_log_ticks(figure: Figure) -> None:
    """On a short log axis, matplotlib labels just one tick, or so many that they collide."""
    for panel in figure.axes:
        for name, axis in (("x", panel.xaxis), ("y", panel.yaxis)):
            low, high = sorted(axis.get_view_interval())
            decades = sum(low <= tick <= high for tick in axis.get_majorticklocs())
            is_short = high < 30 * low or (high < 100 * low and decades < 2)
            if isinstance(axis.get_major_formatter(), ticker.LogFormatter) and is_short:
                plain_log_ticks(panel, name)
            elif axis.get_scale() == "log":
                axis.set_minor_formatter(ticker.NullFormatter())


def legend_below(panel: Axes, columns: int = 1, drop: float = 0.2) -> None:
    """Outside the frame, where it covers no data whatever the parameters."""
    panel.legend(loc="upper center", bbox_to_anchor=(0.5, -drop), ncols=columns)


def power_of_ten(number: float) -> str:
    """Mathtext for 0.001, 0.0003 or 1/3."""
    if abs(number - 1 / 3) < 1e-9:
        return "1/3"
    mantissa, exponent = f"{number:e}".split("e")
    if number >= 0.01:
        return f"{number:g}"
    factor = "" if float(mantissa) == 1 else rf"{float(mantissa):g}\times"
    return f"{factor}10^{{{int(exponent)}}}"


def snapshot(panel: Axes, snapshots: pd.DataFrame, name: str) -> float:
    """Draw a configuration, and return its time."""
    sites = snapshots[snapshots["snapshot"] == name]
    grid = sites.pivot(index="row", columns="column", values="opinion")
    panel.imshow(grid, cmap=_OPINION_MAP, vmin=-2.5, vmax=2.5, origin="lower")
    panel.set(xticks=[], yticks=[])
    return float(sites["time"].iloc[0])


def time_label(time: float) -> str:
    return f"$t = {time:,.0f}$".replace(",", r"\,")
