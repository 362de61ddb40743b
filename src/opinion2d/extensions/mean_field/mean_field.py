"""The complete graph beside the lattice."""

import numpy as np
from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.extensions.mean_field.linear_theory import time_per_log
from opinion2d.extensions.mean_field.study import CLAIMS
from opinion2d.stats.fits import Tables


def draw(tables: Tables) -> Figure:
    """Draw the consensus time and the share of extremists against r."""
    figure, axes = style.panels("ab;cc", 4.1)
    complete, times, shares = tables["complete"], tables["lattice_times"], tables["lattice_shares"]
    on_lattice = {"color": "black", "marker": "x"}
    for nodes, rows, look in style.groups(complete, "nodes"):
        label, log = f"complete, $N$ = {nodes}", np.log(nodes)
        style.points(axes["a"], rows["r"], rows, "tau", log, label=label, mfc="none", **look)
    nodes = times["nodes"].iloc[0]
    times = times[times["r"] >= complete["r"].min()]
    label = f"lattice, $N$ = {nodes}"
    style.points(axes["a"], times["r"], times, "tau", np.log(nodes), label=label, **on_lattice)
    r = np.geomspace(complete["r"].min(), complete["r"].max(), 200)
    axes["a"].plot(r, time_per_log(r), label="linear theory", **style.OURS)
    axes["a"].set(ylabel=r"$\tau/\ln N$", yscale="log")

    id = "mean_field_r_exponent"
    slopes = np.gradient(np.log(time_per_log(r)), np.log(r))
    label = f"simulated; fit {style.stated(tables['fits'], id)}"
    style.local_slopes(axes["b"], tables["exponents"], id, color=style.BLUE, label=label)
    axes["b"].plot(r, slopes, label="linear theory", **style.OURS)
    axes["b"].axhline(CLAIMS[id].value, label="paper", **style.THEIRS)

    rows = complete[complete["nodes"] == complete["nodes"].max()]
    style.points(axes["c"], rows["r"], rows, "extremists", label="complete", color=style.BLUE)
    axes["c"].plot(rows["r"], rows["rate_equations"], label="rate equations", **style.OURS)
    style.points(axes["c"], shares["r"], shares, "extremists", label="lattice", **on_lattice)
    axes["c"].axhline(0.5, color="black", lw=0.5)
    axes["c"].set(ylabel=f"extremists at $t$ = {shares['time'].iloc[0]:.3g}", ylim=(0, 1))
    axes["a"].set_ylim(top=axes["a"].get_ylim()[1] * 10_000)  # room for the legend
    for panel in axes.values():
        panel.set(xscale="log", xlabel="$r$")
        panel.legend()
    return figure
