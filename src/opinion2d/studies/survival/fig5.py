"""Fig. 5: the probability that a run has not yet reached consensus."""

import numpy as np
from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.fits import Tables
from opinion2d.studies.survival.study import CLAIMS

_EARLY = 4  # panel (b) ends at this many times the mean length of a type-1 run


def draw(tables: Tables) -> Figure:
    figure, axes = style.panels("abcd", 2.3)
    tails = tables["tails"].set_index("side")
    nus = style.for_collapses(tables["fits"], "nu_tail", CLAIMS["nu_2"])
    collapses = dict(zip("cd", nus.items(), strict=True))
    end = np.nan_to_num(_EARLY * (tails["tau_1"] / tails.index**2).max(), nan=1)

    for side, rows, look in style.groups(tables["survival"], "side"):
        sites = side**2
        style.band(axes["a"], rows["time"], rows, "survival", label=f"$N$ = {sites}", **look)
        early = rows[rows["time"] <= 1.1 * end * sites]
        style.band(axes["b"], early["time"] / sites, early, "survival", **look)
        for name, (_, nu) in collapses.items():
            style.band(axes[name], rows["time"] / sites**nu, rows, "survival", **look)

    floor = 0.7 / tails["runs"].max()
    axes["a"].set(xlabel="$t$", ylabel="$S(t)$", yscale="log", ylim=(floor, 1.3))
    axes["b"].set(xlabel="$t/N$", yscale="log", xlim=(0, end))
    for name, (whose, nu) in collapses.items():
        axes[name].set(xlabel=f"$t/N^{{{nu}}}$", yscale="log", ylim=(floor, 1.3), title=whose)
    figure.legend(loc="outside lower center", ncols=min(len(tails), 6))
    return figure
