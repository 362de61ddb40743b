"""The theory of stripes at other values of r."""

import numpy as np
from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.fits import Tables

_SHIFT = 1.08  # a factor on r between sizes, so that their points do not hide each other


def draw(tables: Tables) -> Figure:
    """Draw d, the gap, and each theory over simulation, against r."""
    figure, axes = style.panels("ab;cd", 3.5)
    for number, (side, rows, look) in enumerate(style.groups(tables["times"], "side")):
        r = rows["r"] * _SHIFT**number
        look |= {"linestyle": "-", "lw": 0.5}
        style.points(axes["a"], r, rows, "d", label=f"$L$ = {side:g}", **look)
        style.points(axes["b"], r, rows, "gap", np.sqrt(side), **look)
        style.points(axes["c"], r, rows, "rods", **look)
        style.points(axes["d"], r, rows, "paper", mfc="none", **look)
        style.points(axes["d"], r, rows, "ours", **look)
    gap = r"$\langle\Delta x^b\rangle/\sqrt{L}$"
    labels = ("$d$", gap, r"rod formula / $\tau_b$", r"theory / $\tau$")
    for panel, label in zip(axes.values(), labels, strict=True):
        panel.set(xscale="log", xlabel="$r$", ylabel=label)
    axes["a"].set_yscale("log")
    for name in "cd":
        axes[name].axhline(1, color="black", lw=0.5)
    figure.legend(loc="outside lower center", ncols=6)
    return figure
