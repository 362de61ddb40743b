"""The look that all figures share: colours, sizes, and marks with our own error bars.

A `look` is a dict of matplotlib's options for a line. Tables hold the error of a column NAME in
the column NAME_error.
"""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from itertools import cycle
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import matplotlib.style
import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from opinion2d.core.model import EXTREME, Model
from opinion2d.core.rule import OPINIONS
from opinion2d.stats.claims import Claim
from opinion2d.stats.measurements import MAIN, fitted, row_of
from opinion2d.stats.wording import fit_text

WIDTH = 7.0  # inches: the two columns of a journal page
PALETTE = list(sns.color_palette("colorblind"))
BLUE, ORANGE, GREEN, RED, PURPLE, BROWN, PINK, GREY, YELLOW, SKY = PALETTE
MARKERS = "os^Dv<>P"


Colour: TypeAlias = tuple[float, float, float]


def _paler(colour: Colour, strength: float) -> Colour:
    red, green, blue = (strength * part + 1 - strength for part in colour)
    return red, green, blue


def opinion_colours(model: Model) -> dict[int, Colour]:
    """Return blue for negative opinions and red for positive ones, paler towards 0.

    States without signs get the colours of the palette.
    """
    if model.names:
        colours = PALETTE
        if len(model.names) > len(PALETTE):
            colours = list(sns.color_palette("husl", len(model.names)))
        return dict(zip(model.opinions, colours, strict=False))
    return {k: _signed_colour(k, model.offset) for k in model.opinions}


def _signed_colour(opinion: int, extreme: int) -> Colour:
    colour = BLUE if opinion < 0 else RED
    return colour if abs(opinion) == extreme else _paler(colour, 0.9 * abs(opinion) / extreme)


OPINION_COLOURS = {opinion: _signed_colour(opinion, EXTREME) for opinion in OPINIONS}

# Guide lines: ours are dashed and black, the paper's dotted and grey.
OURS: dict[str, Any] = {"color": "black", "linestyle": "--", "linewidth": 0.8}
THEIRS: dict[str, Any] = {"color": "0.4", "linestyle": ":", "linewidth": 1.2}


class Style(NamedTuple):
    """How one of seaborn's contexts is fitted to a figure that is `WIDTH` wide."""

    zoom: float  # how much larger the figure is shown, so the context's sizes are divided by it
    height: float  # a factor on the figure's height, to make room for larger text


STYLES = {"paper": Style(zoom=1, height=1), "talk": Style(zoom=1.5, height=1.2)}


def context(name: str = "paper") -> AbstractContextManager[None]:
    """Return a context in which matplotlib draws in one of the `STYLES`."""
    sizes = {key: size / STYLES[name].zoom for key, size in sns.plotting_context(name).items()}
    return matplotlib.style.context(["default", sizes, Path(__file__).with_name("style.mplstyle")])


def panels(mosaic: str, height: float, **options: Any) -> tuple[Figure, dict[str, Axes]]:
    """Return a figure of this height in inches, and its axes by name.

    The layout is as in `subplot_mosaic`. A panel named by a small letter is labelled so.
    """
    figure = Figure(figsize=(WIDTH, height))
    axes = figure.subplot_mosaic(mosaic, **options)
    for name, panel in axes.items():
        if name.islower():
            letter(panel, name)
    return figure, axes


def letter(panel: Axes, name: str) -> None:
    """Label a panel "(a)", "(b)" and so on."""
    panel.set_title(f"({name})", loc="left", fontweight="bold")


def groups(table: pd.DataFrame, key: str) -> Iterator[tuple[Any, pd.DataFrame, dict[str, Any]]]:
    """Yield each value of a column, its rows, and a distinct colour and marker."""
    grouped = table.groupby(key, sort=False)
    colours = PALETTE
    if len(grouped) > len(PALETTE):
        colours = list(sns.color_palette("viridis", len(grouped)))
    for (value, rows), colour, marker in zip(grouped, colours, cycle(MARKERS), strict=False):
        yield value, rows, {"color": colour, "marker": marker}


def points(
    panel: Axes, x: ArrayLike, rows: pd.DataFrame, column: str, scale: Any = 1, **look: Any
) -> None:
    """Draw a column over `scale` as points, with error bars."""
    y = rows[column] / scale
    error = rows[f"{column}_error"] / scale
    look = {"linestyle": "", "elinewidth": 0.7, "marker": "o", "ms": 4, "zorder": 2.5, **look}
    panel.errorbar(x, y, error, **look)


def band(panel: Axes, x: ArrayLike, rows: pd.DataFrame, column: str, **look: Any) -> None:
    """Draw a column as a line, with a band of one standard error."""
    y, error = rows[column], rows[f"{column}_error"]
    look["marker"] = ""
    (line,) = panel.plot(x, y, **look)
    panel.fill_between(
        np.asarray(x), y - error, y + error, color=line.get_color(), alpha=0.25, lw=0
    )


def local_slopes(
    panel: Axes, exponents: pd.DataFrame, id: str, variant: str = MAIN, **look: Any
) -> None:
    """Draw the exponents between neighbouring points of a curve fitted by a power law."""
    rows = exponents[(exponents["id"] == id) & (exponents["variant"] == variant)]
    look = {"linestyle": "-", "lw": 0.5, "ms": 3} | look
    points(panel, rows["x"], rows, "exponent", **look)
    if len(rows):
        log_x(panel, rows["x"])
    panel.set_ylabel("local exponent")


def exponent_levels(
    panel: Axes, fits: pd.DataFrame, claim: Claim, name: str, with_paper: bool = True
) -> None:
    """Draw our fitted exponent, and the paper's, as horizontal lines."""
    panel.axhline(fitted(fits, claim.id)[0], label=f"{name} = {stated(fits, claim.id)}", **OURS)
    if with_paper:
        panel.axhline(claim.value, label=f"paper: {claim.value:g}", **THEIRS)


def power_line(
    panel: Axes, span: ArrayLike, through: tuple[float, float], exponent: float, **look: Any
) -> None:
    """Draw a power law over a span of x, through the point (x, y)."""
    x = np.asarray(span, float)
    x0, y0 = through
    panel.plot(x, y0 * (x / x0) ** exponent, **look)


def stated(fits: pd.DataFrame, id: str, variant: str = MAIN) -> str:
    """Return our value with its error for a label, which says if χ² rejects the fit."""
    return fit_text(row_of(fits, id, variant))


def note(panel: Axes, text: str) -> None:
    """Add a line of text, with no mark, to the panel's entries for a legend."""
    panel.plot([], [], " ", label=text)


def collapse_exponent(fits: pd.DataFrame, id: str) -> float:
    """Return our exponent to two decimals, or 0, which scales nothing, if it has no fit."""
    ours = round(fitted(fits, id)[0], 2)
    return ours if np.isfinite(ours) else 0


def log_x(panel: Axes, x: ArrayLike) -> None:
    """Make the x axis logarithmic. With fewer than two points drawn, let the axis span x."""
    if not panel.dataLim.x1 > 1.001 * max(panel.dataLim.x0, 0):
        panel.set_xlim(0.7 * np.min(x), 1.4 * np.max(x))
    panel.set_xscale("log")


def logarithmic(panel: Axes) -> None:
    """Make the y axis logarithmic, or say that there is nothing to show on it."""
    if panel.dataLim.y1 > 0:
        panel.set_yscale("log")
    else:
        panel.text(0.5, 0.1, "no values", ha="center", transform=panel.transAxes)


def plain_log_ticks(panel: Axes, axes: str = "x") -> None:
    """Put ticks at 1, 2, 5, 10 on logarithmic axes that span a decade or two."""
    for name in axes:
        axis = panel.xaxis if name == "x" else panel.yaxis
        axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter(ticker.FormatStrFormatter("%g"))
        axis.set_minor_formatter(ticker.NullFormatter())


def thin_log_ticks(figure: Figure) -> None:
    """Mend short log axes, where matplotlib labels one tick, or so many that they collide."""
    for panel in figure.axes:
        for name, axis in (("x", panel.xaxis), ("y", panel.yaxis)):
            low, high = sorted(axis.get_view_interval())
            decades = sum(low <= tick <= high for tick in axis.get_majorticklocs())
            is_short = high < 30 * low or (high < 100 * low and decades < 2)
            if isinstance(axis.get_major_formatter(), ticker.LogFormatter) and is_short:
                plain_log_ticks(panel, name)
            elif axis.get_scale() == "log":
                axis.set_minor_formatter(ticker.NullFormatter())


def power_of_ten(number: float) -> str:
    """Return mathtext for a number such as 0.001, 0.0003 or 1/3."""
    if abs(number - 1 / 3) < 1e-9:
        return "1/3"
    mantissa, exponent = f"{number:e}".split("e")
    if number >= 0.01:
        return f"{number:g}"
    factor = "" if float(mantissa) == 1 else rf"{float(mantissa):g}\times"
    return f"{factor}10^{{{int(exponent)}}}"


def snapshot(panel: Axes, snapshots: pd.DataFrame, name: str, model: Model) -> float:
    """Draw a configuration, and return its time."""
    sites = snapshots[snapshots["snapshot"] == name]
    grid = sites.pivot(index="row", columns="column", values="opinion")
    colours = np.array(list(opinion_colours(model).values()))
    panel.imshow(colours[np.searchsorted(model.opinions, grid)], origin="lower")
    panel.set(xticks=[], yticks=[])
    return float(sites["time"].iloc[0])


def time_label(time: float) -> str:
    """Return mathtext for a time, with its thousands set apart."""
    return f"$t = {time:,.0f}$".replace(",", r"\,")
