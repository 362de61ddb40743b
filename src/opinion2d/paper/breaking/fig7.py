"""Fig. 7: the life of a stripe, and the times that it decides."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.paper.survival.study import CLAIMS
from opinion2d.settings.traits import PAPERS_MODEL, is_papers
from opinion2d.stats.fits import Tables

_STAGES = {"a": "start", "J": "diffusion", "K": "breaking", "L": "shrinking"}  # by panel
_CURVES = (  # column, label, look
    ("tau_2", r"$\tau_2$", {"color": style.GREEN, "marker": "<"}),
    ("tau_s", r"$\tau_s$", {"color": style.ORANGE, "marker": "^"}),
    ("tau_b", r"$\tau_b$", {"color": style.RED, "marker": "s", "mfc": "none", "ms": 6}),
    ("tau", r"$\tau$", {"color": style.BLUE, "marker": "o"}),
)


def _times(panel: Axes, times: pd.DataFrame, scale: Any, with_paper: bool) -> None:
    """Draw the mean times over a scale, which is one number or a number for each size."""
    sites = times["side"] ** 2
    for column, label, look in _CURVES:
        style.points(panel, sites, times, column, scale, label=label, **look)
    if with_paper:
        share = CLAIMS["type2_fraction"].value
        label = rf"${share}\,\tau_b$"
        look = {"color": style.PURPLE, "marker": "D", "mfc": "none", "ms": 5}
        style.points(panel, sites, times, "tau_b", scale / share, label=label, **look)
    label = r"formula for $\tau$, our constants"
    panel.plot(sites, times["formula"] / scale, label=label, **style.OURS)
    if with_paper:
        label = "the same, the paper's"
        panel.plot(sites, times["paper_formula"] / scale, label=label, **style.THEIRS)
    style.log_x(panel, sites)
    panel.set_xlabel("$N$")


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    """Draw four moments of one run, and the mean times from stripes and from disorder."""
    figure, axes = style.panels("aJbc;KLbc", 2.6, width_ratios=[1, 1, 1.7, 1.7])
    edges = tables["edges"]
    for key, stage in _STAGES.items():
        time = style.snapshot(axes[key], tables["snapshots"], stage, model)
        axes[key].set_xlabel(style.time_label(time), size="small")
        positions = edges[edges["snapshot"] == stage][["left", "right"]].mean()
        for position in positions.dropna():
            axes[key].axvline(position, color="black", lw=0.8)

    _times(axes["b"], tables["times"], 1, with_paper=is_papers(model))
    style.logarithmic(axes["b"])
    _times(axes["c"], tables["times"], tables["times"]["tau_b"], with_paper=is_papers(model))
    axes["b"].set_ylabel("mean time")
    axes["c"].set_ylabel(r"mean time over $\tau_b$")
    handles, labels = axes["b"].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=7)
    return figure
