"""Fig. 4: the consensus time against r."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.paper.consensus_time.study import CLAIMS
from opinion2d.paper.survival import study as survival
from opinion2d.settings.traits import PAPERS_MODEL, is_papers
from opinion2d.stats.fits import Tables


def _papers_slopes(axes: dict[str, Axes], times: pd.DataFrame, powers: dict[str, float]) -> None:
    """Draw the slopes that the paper states at small and at large r."""
    first, last, slope = times["r"].min(), times.iloc[-1], CLAIMS["large_r_exponent"].value
    style.power_line(axes["b"], [first, 300 * first], (1, 1), -1, label="$1/r$", **style.THEIRS)
    for name, nu in powers.items():
        top = (last["r"], 3 * last["tau"] / last["side"] ** (2 * nu))
        span, label = [last["r"] / 10, last["r"]], f"$r^{{{slope}}}$"
        style.power_line(axes[name], span, top, slope, label=label, **style.THEIRS)
        axes[name].legend(loc="upper left")
    axes["b"].legend(loc="upper center")


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    figure, axes = style.panels("aaabbb;ccddee" if is_papers(model) else "ab;cd", 4.0)
    times, fits = tables["times"], tables["fits"]
    *_, slopes = axes.values()
    ours = style.collapse_exponent(fits, "nu_large_r")
    powers = {"c": survival.CLAIMS["nu"].value, "d": ours} if is_papers(model) else {"c": ours}
    for side, rows, look in style.groups(times, "side"):
        look |= {"markerfacecolor": "none"}
        style.points(axes["a"], rows["r"], rows, "tau", label=f"$N$ = {side**2}", **look)
        style.points(axes["b"], rows["r"], rows, "tau", np.log(side**2), **look)
        large = rows.iloc[len(rows) // 2 :]
        for name, nu in powers.items():
            style.points(axes[name], large["r"], large, "tau", side ** (2 * nu), **look)
    if is_papers(model):
        _papers_slopes(axes, times, powers)

    claim = CLAIMS["large_r_exponent"]
    style.local_slopes(slopes, tables["exponents"], claim.id, **look)
    style.exponent_levels(slopes, fits, claim, "fit", is_papers(model))
    slopes.set_ylim(top=slopes.get_ylim()[1] + 1.6)  # room for the legend
    slopes.legend(loc="upper left")

    axes["a"].set_ylabel(r"$\tau$")
    axes["a"].legend(loc="upper center")
    axes["b"].set_ylabel(r"$\tau/\ln N$")
    for name, nu in powers.items():
        axes[name].set(ylabel=rf"$\tau/N^{{{nu}}}$", title=rf"$\nu$ = {nu or 'n/a'}")
    for panel in axes.values():
        style.log_x(panel, times["r"])
        panel.set_xlabel("$r$")
        if panel is not slopes:
            style.logarithmic(panel)
    return figure
