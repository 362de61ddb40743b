"""When extremists take the lead, and whether both signs are still there."""

from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.fits import Tables


def draw(tables: Tables) -> Figure:
    """Draw the time of the lead, and the weaker sign's share then, against r."""
    figure, axes = style.panels("ab", 2.0)
    for graph, rows, look in style.groups(tables["times"], "graph"):
        look |= {"linestyle": "-", "lw": 0.5}
        style.points(axes["a"], rows["r"], rows, "time", label=graph, **look)
        style.points(axes["b"], rows["r"], rows, "minority", **look)
    axes["a"].set(xscale="log", yscale="log", xlabel="$r$", ylabel="time of the lead")
    axes["b"].set(xscale="log", xlabel="$r$", ylabel="share of the weaker sign", ylim=(0, 0.5))
    axes["a"].legend()
    return figure
