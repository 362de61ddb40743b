"""Fig. 9: the mean breaking time beside its three approximations."""

import numpy as np
from matplotlib.figure import Figure

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.settings.traits import PAPERS_MODEL, is_papers
from opinion2d.stats.fits import Tables


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    """Draw tau_b and its approximations against L, and the local slope."""
    figure, axes = style.panels("ab", 2.6, width_ratios=[1.3, 1])
    times, slopes = tables["times"], tables["slopes"]
    main, local = axes["a"], axes["b"]
    sides = times["side"]

    style.points(main, sides, times, "tau_b", color=style.BLUE, label=r"$\tau_b$, simulated")
    main.plot(sides, times["approximation_I"], "-.", color=style.GREEN, label="I: points")
    look = {"color": style.ORANGE, "marker": "s", "mfc": "none", "ms": 6.5}
    style.points(main, sides, times, "approximation_II", label="II: rods, gap by area", **look)
    if "approximation_II_A" in times:  # a stored table may lack the column
        look = {"color": style.RED, "marker": "+", "ms": 7, "label": "II: rods, gap A"}
        style.points(main, sides, times, "approximation_II_A", **look)
    main.plot(sides, times["approximation_III"], label="III: rods, fitted gap", **style.OURS)
    if is_papers(model):
        main.plot(sides, times["paper_III"], label="III, the paper's", **style.THEIRS)
    style.logarithmic(main)
    main.set_ylabel("mean breaking time")

    style.points(local, slopes["side"], slopes, "slope", color=style.BLUE, label="simulated")
    local.plot(slopes["side"], slopes["formula"], label="III, our constants", **style.OURS)
    if is_papers(model):
        label = "III, the paper's"
        local.plot(slopes["side"], slopes["paper_formula"], label=label, **style.THEIRS)
    local.axhline(3, color=style.GREEN, ls="-.", label="3, the limit")
    highest = np.nan_to_num(slopes["slope"].max(), nan=4)
    local.set(ylabel=r"$d\,\ln\tau_b\,/\,d\,\ln L$", ylim=(None, highest + 0.8))

    for panel in axes.values():
        style.log_x(panel, sides)
        panel.set_xlabel("$L$")
        style.plain_log_ticks(panel)
    main.legend(loc="lower right")
    local.legend(loc="upper right")
    return figure
