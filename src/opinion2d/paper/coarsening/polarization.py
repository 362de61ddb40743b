"""When extremists outnumber moderates, during coarsening."""

from matplotlib.figure import Figure

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.paper.coarsening.study import CLAIMS
from opinion2d.settings.traits import PAPERS_MODEL, is_papers
from opinion2d.stats.fits import Tables


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    """Draw the share of extremists against time, and the r at which that share is one half."""
    figure, axes = style.panels("ab", 2.0)
    thresholds = tables["thresholds"]
    for r, rows, look in style.groups(tables["shares"], "r"):
        style.band(axes["a"], rows["time"], rows, "extremists", label=f"$r$ = {r:g}", **look)
    axes["a"].axhline(0.5, label="one half", **style.OURS)
    top = model.extreme
    axes["a"].set(ylabel=rf"$\langle x_{{{top}}}+x_{{{-top}}}\rangle$", ylim=(0, 1))

    label = "extremists are half"
    style.points(
        axes["b"], thresholds["time"], thresholds, "threshold", color=style.BLUE, label=label
    )
    if is_papers(model):
        threshold = CLAIMS["polarization_threshold"].value
        axes["b"].axhline(threshold, label="paper: about 1/3", **style.THEIRS)
    style.logarithmic(axes["b"])
    axes["b"].set_ylabel("threshold of $r$")
    for panel in axes.values():
        style.log_x(panel, thresholds["time"])
        panel.set_xlabel("$t$")
    axes["a"].legend(loc="center left", bbox_to_anchor=(1, 0.5), ncols=2, handlelength=1)
    axes["b"].legend(loc="lower left")
    return figure
