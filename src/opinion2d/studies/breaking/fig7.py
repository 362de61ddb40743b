"""Fig. 7: the life of a stripe, and the times that it decides."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.fits import Tables
from opinion2d.studies.survival.study import CLAIMS

_STAGES = {"a": "start", "J": "diffusion", "K": "breaking", "L": "shrinking"}  # by panel
_CURVES = (  # column, label, look
    ("tau_2", r"$\tau_2$", {"color": style.GREEN, "marker": "<"}),
    ("tau_s", r"$\tau_s$", {"color": style.ORANGE, "marker": "^"}),
    ("tau_b", r"$\tau_b$", {"color": style.RED, "marker": "s", "mfc": "none", "ms": 6}),
    ("tau", r"$\tau$", {"color": style.BLUE, "marker": "o"}),
)


def _times(panel: Axes, times: pd.DataFrame, power: float) -> None:
    """Draw the mean times over a power of N."""
    sites = times["side"] ** 2
    scale = sites**power
    for column, label, look in _CURVES:
        style.points(panel, sites, times, column, scale, label=label, **look)
    share = CLAIMS["type2_fraction"].value
    look = {"color": style.PURPLE, "marker": "D", "mfc": "none", "ms": 5}
    style.points(panel, sites, times, "tau_b", scale / share, label=rf"${share}\,\tau_b$", **look)
    label = r"formula for $\tau$, our constants"
    panel.plot(sites, times["formula"] / scale, label=label, **style.OURS)
    label = "the same, the paper's"
    panel.plot(sites, times["paper_formula"] / scale, label=label, **style.THEIRS)
    panel.set(xscale="log", yscale="log", xlabel="$N$")


def draw(tables: Tables) -> Figure:
    figure, axes = style.panels("aJb;KLc", 4.3, width_ratios=[1, 1, 1.6])
    edges = tables["edges"]
    for key, stage in _STAGES.items():
        time = style.snapshot(axes[key], tables["snapshots"], stage)
        axes[key].set_xlabel(f"{stage}, {style.time_label(time)}")
        positions = edges[edges["snapshot"] == stage][["left", "right"]].mean()
        for position in positions.dropna():
            axes[key].axvline(position, color="black", lw=0.8)

    _times(axes["b"], tables["times"], power=0)
    _times(axes["c"], tables["times"], power=1.5)
    axes["b"].set_ylabel("mean time")
    axes["c"].set_ylabel("mean time over $L^3$")
    handles, labels = axes["b"].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=4)
    return figure
