"""Fig. 4: the consensus time against r."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.paper.consensus_time.study import CLAIMS
from opinion2d.settings.traits import PAPERS_MODEL, is_papers
from opinion2d.stats.fits import Tables


def _papers_slopes(axes: dict[str, Axes], times: pd.DataFrame, nu: float) -> None:
    """Draw the slopes that the paper states at small and at large r."""
    first, last, slope = times["r"].min(), times.iloc[-1], CLAIMS["large_r_exponent"].value
    style.power_line(axes["b"], [first, 300 * first], (1, 1), -1, **style.THEIRS)
    top = (last["r"], 3 * last["tau"] / last["side"] ** (2 * nu))
    style.power_line(axes["c"], [last["r"] / 10, last["r"]], top, slope, **style.THEIRS)


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    """Draw tau against r, its collapses at small and at large r, and its local exponent."""
    figure, axes = style.panels("abcd", 2.4)
    times, fits = tables["times"], tables["fits"]
    fitted_nu = style.collapse_exponent(fits, "nu_large_r")
    nu = CLAIMS["nu_large_r"].value if is_papers(model) else fitted_nu
    for side, rows, look in style.groups(times, "side"):
        look |= {"mfc": "none", "ms": 3}
        style.points(axes["a"], rows["r"], rows, "tau", label=f"$N$ = {side**2}", **look)
        style.points(axes["b"], rows["r"], rows, "tau", np.log(side**2), **look)
        large = rows.iloc[len(rows) // 2 :]
        style.points(axes["c"], large["r"], large, "tau", side ** (2 * nu), **look)
    if is_papers(model):
        _papers_slopes(axes, times, nu)
    style.note(axes["c"], rf"(c) fitted $\nu$ = {style.stated(fits, 'nu_large_r')}")

    claim = CLAIMS["large_r_exponent"]
    style.local_slopes(axes["d"], tables["exponents"], claim.id, **look)
    style.exponent_levels(axes["d"], fits, claim, "(d) fit", is_papers(model))
    for name, label in (("a", r"$\tau$"), ("b", r"$\tau/\ln N$"), ("c", rf"$\tau/N^{{{nu}}}$")):
        style.logarithmic(axes[name])
        axes[name].set_ylabel(label)
    for panel in axes.values():
        style.log_x(panel, times["r"])
        panel.set_xlabel("$r$")
    figure.legend(loc="outside lower center", ncols=3)
    return figure
