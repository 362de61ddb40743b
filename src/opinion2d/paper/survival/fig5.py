"""Fig. 5: the probability that a run has not yet reached consensus."""

import numpy as np
from matplotlib.figure import Figure

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.paper.survival.study import CLAIMS
from opinion2d.settings.traits import PAPERS_MODEL, is_papers
from opinion2d.stats.fits import Tables

_EARLY = 4  # panel (b) ends at this many times the mean length of a type-1 run


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    """Draw S(t) whole, and its collapses at early and at late times."""
    figure, axes = style.panels("abc", 2.3)
    curves, tails = tables["survival"], tables["tails"].set_index("side")
    fitted_nu = style.collapse_exponent(tables["fits"], "nu_tail")
    nu = CLAIMS["nu_tail"].value if is_papers(model) else fitted_nu
    # Without two types, panel (b) ends at the mean of all runs; without a mean, at the last run.
    ends = (_EARLY * tails["tau_1"]).fillna(tails["tau"]) / tails.index**2
    end = np.nan_to_num(ends.max(), nan=(curves["time"] / curves["side"] ** 2).max())

    for side, rows, look in style.groups(curves, "side"):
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
    style.note(axes["c"], f"fitted exponent of the tail: {style.stated(tables['fits'], 'nu_tail')}")
    figure.legend(loc="outside lower center", ncols=min(len(tails) + 1, 4))
    return figure
