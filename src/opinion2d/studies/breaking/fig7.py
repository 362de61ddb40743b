"""Fig. 7: the life of a stripe, and the times that it decides."""

from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.fits import Tables
from opinion2d.studies.survival.study import CLAIMS

_STAGES = {"a": "start", "J": "diffusion", "K": "breaking", "L": "shrinking"}
_CURVES = (  # column, label, look
    ("tau_2", r"$\tau_2$", {"color": style.GREEN, "marker": "<"}),
    ("tau_s", r"$\tau_s$", {"color": style.ORANGE, "marker": "^"}),
    ("tau_b", r"$\tau_b$", {"color": style.RED, "marker": "s", "mfc": "none", "ms": 6}),
    ("tau", r"$\tau$", {"color": style.BLUE, "marker": "o"}),
)


def draw(tables: Tables) -> Figure:
    figure, axes = style.panels("aJb;KLb", 3.8, width_ratios=[1, 1, 1.9])
    edges = tables["edges"]
    for key, stage in _STAGES.items():
        time = style.snapshot(axes[key], tables["snapshots"], stage)
        axes[key].set_xlabel(f"{stage}, {style.time_label(time)}")
        for position in edges[edges["snapshot"] == stage][["left", "right"]].mean().dropna():
            axes[key].axvline(position, color="black", lw=0.8)

    times, panel = tables["times"], axes["b"]
    sites, share = times["side"] ** 2, CLAIMS["type2_fraction"].value
    for column, label, look in _CURVES:
        style.points(panel, sites, times, column, label=label, **look)
    look = {"color": style.PURPLE, "marker": "D", "mfc": "none", "ms": 5}
    style.points(panel, sites, times, "tau_b", 1 / share, label=rf"${share}\,\tau_b$", **look)
    panel.plot(sites, times["formula"], label=r"formula for $\tau$, our constants", **style.OURS)
    panel.plot(sites, times["paper_formula"], label="the same, the paper's", **style.THEIRS)
    panel.set(xscale="log", yscale="log", xlabel="$N$", ylabel="mean time")
    panel.set_ylim(top=panel.get_ylim()[1] * 8)
    panel.legend(loc="upper left")
    return figure
