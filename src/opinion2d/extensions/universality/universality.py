"""The width, the gap and the times of every model, beside one theory."""

import numpy as np
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.extensions.related.study import title
from opinion2d.stats.claims import ROUND
from opinion2d.stats.fits import Tables
from opinion2d.stats.measurements import fitted

_FIRST_TIME = 9  # before it, an interface has hardly moved by one site
_SHIFT = 0.01  # of L, between models, so that their error bars do not hide each other


def _widths(panel: Axes, tables: Tables) -> None:
    curve = tables["curve"]
    widths = tables["widths"][tables["widths"]["time"] >= _FIRST_TIME]
    shades = sns.color_palette("viridis", widths["side"].nunique())
    for (side, rows), colour in zip(widths.groupby("side"), shades, strict=True):
        early, late = rows[~rows["is_test"]], rows[rows["is_test"]]
        style.points(panel, early["age"], early, "width", color=colour, ms=3, mfc="none", mew=0.5)
        style.points(panel, late["age"], late, "width", color=colour, ms=3, label=f"$L$ = {side}")
    shown = curve[curve["age"].between(widths["age"].min(), 2 * widths["age"].max())]
    panel.plot(shown["age"], shown["width"], zorder=3, **style.OURS)
    panel.set(xscale="log", yscale="log", xlabel=r"$\Gamma t/L^2$", ylabel=r"$\langle W\rangle/w$")
    panel.legend(loc="lower right", ncols=2, columnspacing=0.5, handletextpad=0)


def draw(tables: Tables) -> Figure:
    """Draw the widths, the gaps, and the predicted times over the simulated ones."""
    figure, axes = style.panels("ab;cd", 4.3)
    _widths(axes["a"], tables)

    breaking, consensus = tables["breaking"], tables["consensus"]
    marks = []
    middle = (breaking["model"].nunique() - 1) / 2
    for number, (model, rows, look) in enumerate(style.groups(breaking, "model")):
        shift = 1 + _SHIFT * (number - middle)
        tests, own = rows[rows["is_test"]], rows[~rows["is_test"]]
        style.points(axes["b"], own["width"], own, "gap_plus_offset", mfc="none", **look)
        style.points(axes["b"], tests["width"], tests, "gap_plus_offset", **look)
        marks += axes["b"].plot([], [], linestyle="", ms=4, label=title(model), **look)
        joined = look | {"linestyle": "-", "lw": 0.5}
        style.points(axes["c"], shift * tests["side"], tests, "tau_b_ratio", **joined)
        tests = consensus[(consensus["model"] == model) & consensus["is_test"]]
        style.points(axes["d"], shift * tests["side"], tests, "tau_ratio", **joined)

    span = np.array([0.9 * breaking["width"].min(), 1.05 * breaking["width"].max()])
    label = f"$C w$, with $C$ = {style.stated(tables['fits'], 'gap_factor')}"
    slope = fitted(tables["fits"], "gap_factor")[0]
    axes["b"].legend(handles=axes["b"].plot(span, slope * span, label=label, **style.OURS))
    axes["b"].set(xlabel=r"$w = \sqrt{dL/12\Gamma}$", ylabel=r"$\langle\Delta x^b\rangle + b$")
    for name, symbol in (("c", r"\tau_b"), ("d", r"\tau")):
        axes[name].axhspan(1 - ROUND, 1 + ROUND, color="0.9", zorder=0)
        axes[name].axhline(1, color="black", lw=0.5)
        axes[name].set(xlabel="$L$", ylabel=f"${symbol}$, predicted / simulated")
    figure.legend(handles=marks, loc="outside lower center", ncols=4)
    return figure
