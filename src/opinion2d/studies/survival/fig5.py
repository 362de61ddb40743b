"""Fig. 5: the probability that a run has not yet reached consensus."""

import numpy as np
from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.fits import Tables
from opinion2d.studies.survival.study import CLAIMS

_EARLY = 4  # panel (b) ends at this many times the mean length of a type-1 run


def draw(tables: Tables) -> Figure:
    figure, axes = style.panels("abc", 2.9)
    tails = tables["tails"].set_index("side")
    nu = CLAIMS["nu_2"].value
    end = np.nan_to_num(_EARLY * (tails["tau_1"] / tails.index**2).max(), nan=1)

    for side, rows, look in style.groups(tables["survival"], "side"):
        sites = side**2
        style.band(axes["a"], rows["time"], rows, "survival", label=f"$N$ = {sites}", **look)
        early = rows[rows["time"] <= 1.1 * end * sites]
        style.band(axes["b"], early["time"] / sites, early, "survival", **look)
        style.band(axes["c"], rows["time"] / sites**nu, rows, "survival", **look)

    whole_range = (0.7 / tails["runs"].max(), 1.3)
    axes["a"].set(title="all runs", xlabel="$t$", yscale="log", ylim=whole_range)
    axes["a"].set_ylabel("survival probability $S(t)$")
    axes["b"].set(title="the early drop", xlabel="$t/N$", yscale="log", xlim=(0, end))
    axes["c"].set(title="the slow tail", xlabel=f"$t/N^{{{nu}}}$", yscale="log", ylim=whole_range)
    figure.legend(loc="outside lower center", ncols=min(len(tails), 5))
    return figure
