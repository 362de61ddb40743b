"""Our formula for the consensus time and the paper's, each over simulation."""

from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.claims import OUR_FORMULA
from opinion2d.stats.fits import Tables

_FORMULAS = {
    "ours": {"label": "our formula", "color": style.BLUE},
    "by_size": {"label": "unsmoothed inputs", "color": style.GREEN, "marker": "^", "mfc": "none"},
    "theirs": {"label": "the paper's", "color": style.ORANGE, "marker": "s"},
}


def draw(tables: Tables) -> Figure:
    """Draw the stripes at birth, their lifetimes, and both formulas for tau."""
    figure, axes = style.panels("ab;cc", 4.0)
    for side, rows, look in style.groups(tables["widths"], "side"):
        style.band(axes["a"], rows["width"], rows, "density", label=f"$L$ = {side}", **look)
    axes["a"].set(xlabel="width of the narrower stripe over $L$", ylabel="probability density")
    axes["a"].legend(ncols=2)

    rows = tables["ratios"][tables["ratios"]["side"].isin(tables["widths"]["side"])]
    for kind, colour, marker in (("straight", style.PURPLE, "D"), ("diagonal", style.BROWN, "v")):
        style.points(axes["b"], rows["side"], rows, kind, color=colour, marker=marker, label=kind)
    for column, look in _FORMULAS.items():
        style.points(axes["c"], rows["side"], rows, column, **look)
    axes["c"].axhspan(1 - OUR_FORMULA, 1 + OUR_FORMULA, color="0.9", zorder=0)
    for name, label in (("b", "lifetime, derived / simulated"), ("c", r"formula / $\tau$")):
        axes[name].axhline(1, color="black", lw=0.5)
        axes[name].set(xscale="log", xlabel="$L$", ylabel=label)
        axes[name].legend()
    return figure
