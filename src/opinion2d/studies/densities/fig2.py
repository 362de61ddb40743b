"""Fig. 2: the densities of the four opinions in single runs."""

import numpy as np
from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.fits import Tables

# As in the snapshots, but a thin line needs a stronger colour than a pale red.
_COLOURS = style.OPINION_COLOURS | {1: style.ORANGE}


def draw(tables: Tables) -> Figure:
    figure, axes = style.panels("abc", 2.5)
    runs, densities = tables["runs"].set_index("run"), tables["densities"]
    titles = {"densities": "", "type1": ", type 1", "straight": ", type 2"}
    for panel, (name, title) in zip(axes.values(), titles.items(), strict=True):
        rows = densities[(densities["run"] == name) & (densities["time"] >= 1)]
        for opinion, colour in _COLOURS.items():
            curve = rows[rows["opinion"] == opinion]
            # Opposite opinions often coincide, so a thin line lies on a thick one.
            width = 2.6 if opinion < 0 else 0.9
            label = f"$x_{{{opinion}}}$"
            panel.plot(curve["time"], curve["density"], color=colour, lw=width, label=label)
        panel.set(
            xscale="log", yscale="log", xlabel="$t$", ylim=(0.7 / runs["side"][name] ** 2, 1.5)
        )
        panel.set_title(f"$r = {style.power_of_ten(runs['r'][name])}${title}")

    run = runs.loc["densities"]
    after = np.linspace(0, run["consensus_time"] - run["t0"], 200)
    decay = run["x1_t0"] * np.exp(-run["r"] * after)
    label = rf"${run['x1_t0']:.2f}\,e^{{-r(t-t_0)}}$, $t_0$ = {run['t0']:.0f}"
    axes["a"].plot(run["t0"] + after, decay, label=label, **style.OURS)
    axes["a"].set(ylabel=f"$x_k$, $N = {run['side']:g}^2$", xscale="linear")
    figure.legend(*axes["a"].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    return figure
