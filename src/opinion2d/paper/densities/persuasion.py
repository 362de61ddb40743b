"""The hardening of moderates at small r, which the paper describes without a plot."""

from itertools import cycle

import numpy as np
from matplotlib.figure import Figure

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.paper.densities.study import CLAIMS, SINGLE_RUN_RATIOS
from opinion2d.settings.traits import PAPERS_MODEL, is_papers
from opinion2d.stats.fits import Tables


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    """Draw the decay of moderates after t0, and the distribution of their density at t0."""
    figure, axes = style.panels("ab", 2.0)
    decay, distribution = tables["decay"], tables["distribution"]
    colours = dict(zip(decay["r"].unique(), cycle(style.PALETTE)))
    markers = dict(zip(decay["side"].unique(), cycle(style.MARKERS)))

    for (side, r), rows in decay.groupby(["side", "r"]):
        look = {"color": colours[r], "marker": markers[side], "mfc": "none", "ms": 5.5}
        # The curves coincide, so each r is drawn at other times.
        shown = rows.iloc[list(colours).index(r) :: len(colours)]
        style.points(axes["a"], shown["r"] * shown["time"], shown, "left", **look)
    for side, marker in markers.items():
        axes["a"].plot([], [], marker, color="black", mfc="none", label=f"$N$ = {side**2}")
    if is_papers(model):
        span = np.array([0, (decay["r"] * decay["time"]).max()])
        axes["a"].plot(span, np.exp(-span), label=r"$\exp[-r(t-t_0)]$", **style.OURS)
    axes["a"].set_xlabel("$r(t-t_0)$")
    style.logarithmic(axes["a"])
    x = "x_1" if is_papers(model) else r"x_\mathrm{moderates}"
    axes["a"].set_ylabel(rf"$\langle {x}(t)\rangle/\langle {x}(t_0)\rangle$")
    axes["a"].legend(loc="upper right")

    largest = distribution["side"].max()
    for r, rows in distribution[distribution["side"] == largest].groupby("r"):
        label = f"$r = {style.power_of_ten(rows['r'].iloc[0])}$"
        style.band(axes["b"], rows["x1_t0"], rows, "density", label=label, color=colours[r])
    if is_papers(model):
        for id, ratio in SINGLE_RUN_RATIOS.items():
            line = axes["b"].axvline(CLAIMS[id].value, **style.THEIRS)
            line.set_color(colours.get(ratio, style.GREY))
            line.set_label(f"paper, $r = {style.power_of_ten(ratio)}$")
    axes["b"].set(xlabel=f"${x}(t_0)$", ylabel="probability density", xlim=(0, 1))
    axes["b"].set_title(f"$N$ = {largest**2}")
    axes["b"].legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return figure
