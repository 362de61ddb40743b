"""When extremists outnumber moderates, during coarsening."""

from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.fits import Tables
from opinion2d.studies.coarsening.study import CLAIMS


def draw(tables: Tables) -> Figure:
    figure, axes = style.panels("ab", 3.1)
    thresholds = tables["thresholds"]
    for r, rows, look in style.groups(tables["shares"], "r"):
        style.band(axes["a"], rows["time"], rows, "extremists", label=f"$r$ = {r:g}", **look)
    axes["a"].axhline(0.5, label="one half", **style.OURS)
    axes["a"].set(ylabel=r"$\langle x_2+x_{-2}\rangle$", ylim=(0, 1))

    label = "the $r$ at which extremists are half"
    style.points(
        axes["b"], thresholds["time"], thresholds, "threshold", color=style.BLUE, label=label
    )
    axes["b"].axhline(
        CLAIMS["polarization_threshold"].value, label="paper: about 1/3", **style.THEIRS
    )
    axes["b"].set(yscale="log", ylabel="threshold of $r$")
    for panel, columns in zip(axes.values(), (3, 1), strict=True):
        panel.set(xscale="log", xlabel="$t$")
        style.legend_below(panel, columns)
    return figure
