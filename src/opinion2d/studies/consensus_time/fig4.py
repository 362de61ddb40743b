"""Fig. 4: the consensus time against r."""

import numpy as np
from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.fits import Tables
from opinion2d.studies.consensus_time.study import CLAIMS
from opinion2d.studies.survival import study as survival


def draw(tables: Tables) -> Figure:
    figure, axes = style.panels("aaabbb;ccddee", 4.0)
    times, fits = tables["times"], tables["fits"]
    claim, paper_nu = CLAIMS["large_r_exponent"], survival.CLAIMS["nu"]
    collapses = {"c": paper_nu.value, "d": style.collapse_exponent(fits, "nu_large_r", paper_nu)}
    for side, rows, look in style.groups(times, "side"):
        look |= {"markerfacecolor": "none"}
        style.points(axes["a"], rows["r"], rows, "tau", label=f"$N$ = {side**2}", **look)
        style.points(axes["b"], rows["r"], rows, "tau", np.log(side**2), **look)
        large = rows.iloc[len(rows) // 2 :]
        for name, nu in collapses.items():
            style.points(axes[name], large["r"], large, "tau", side ** (2 * nu), **look)

    first, last = times["r"].min(), times.iloc[-1]
    style.power_line(axes["b"], [first, 300 * first], (1, 1), -1, label="$1/r$", **style.THEIRS)
    for name, nu in collapses.items():
        top = (last["r"], 3 * last["tau"] / last["side"] ** (2 * nu))
        span, label = [last["r"] / 10, last["r"]], f"$r^{{{claim.value}}}$"
        style.power_line(axes[name], span, top, claim.value, label=label, **style.THEIRS)
        axes[name].set(yscale="log", ylabel=rf"$\tau/N^{{{nu}}}$", title=rf"$\nu$ = {nu}")
    style.local_slopes(axes["e"], tables["exponents"], claim.id, **look)
    style.exponent_levels(axes["e"], fits, claim, "fit")

    axes["a"].set(yscale="log", ylabel=r"$\tau$")
    axes["b"].set(yscale="log", ylabel=r"$\tau/\ln N$")
    for name, panel in axes.items():
        panel.set(xscale="log", xlabel="$r$")
        if name == "e":
            panel.set_ylim(top=panel.get_ylim()[1] + 1.6)  # room for the legend
        panel.legend(loc="upper center" if name in "ab" else "upper left")
    return figure
