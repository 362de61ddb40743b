"""Two laws for the gap at breaking, and the Airy distribution of an interface's reach."""

import numpy as np
from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.extensions.theory.airy import AIRY_MEAN, airy_density
from opinion2d.paper.breaking import theory
from opinion2d.stats.fits import Tables
from opinion2d.stats.measurements import fitted
from opinion2d.stats.wording import fit_text


def draw(tables: Tables) -> Figure:
    """Draw the gap with both laws, and the reach beside the Airy distribution."""
    figure, axes = style.panels("aa;bc", 4.3)
    gaps, moments = tables["gaps"], tables["moments"]
    sides, root = gaps["side"], np.sqrt(gaps["side"])
    for method, rows, look in style.groups(gaps, "method"):
        style.points(axes["a"], rows["side"], rows, "gap", root[rows.index], label=method, **look)
    axes["a"].plot(sides, gaps["root_law"] / root, label=r"$a\sqrt{L} - b$", **style.OURS)
    axes["a"].plot(sides, gaps["power_law"] / root, "-.", color=style.GREEN, label="power law")
    for _, fit in tables["fits"].query("variant == 'direct runs' and id != 'gap_b'").iterrows():
        style.note(axes["a"], f"{fit['id'].removeprefix('gap_')} = {fit_text(fit)}")
    label = f"paper: $L^{{{theory.GAP_EXPONENT}}}$"
    axes["a"].plot(sides, sides**theory.GAP_EXPONENT / root, label=label, **style.THEIRS)
    axes["a"].set(xscale="log", xlabel="$L$", ylabel=r"$\langle\Delta x^b\rangle/\sqrt{L}$")
    style.plain_log_ticks(axes["a"])

    for side, rows, look in style.groups(tables["reaches"], "side"):
        style.points(
            axes["b"], rows["reach"], rows, "density", label=f"$L$ = {side}", ms=2.5, **look
        )
    reach = np.linspace(rows["reach"].min(), rows["reach"].max(), 100)
    axes["b"].plot(reach, airy_density(reach), color="black", lw=0.8, label="Airy")
    axes["b"].set(xlabel=r"$d_\max/W$", ylabel="probability density")

    x, limit = moments["side"] ** -0.5, fitted(tables["fits"], "airy_mean")[0]
    style.points(axes["c"], x, moments, "mean", color=style.BLUE, label="simulated")
    label = f"limit {style.stated(tables['fits'], 'airy_mean')}"
    span = np.array([0, x.max()])
    slope = (moments["mean"].mean() - limit) / x.mean()
    axes["c"].plot(span, limit + slope * span, label=label, **style.OURS)
    axes["c"].axhline(AIRY_MEAN, color="black", lw=0.8, label=f"Airy: {AIRY_MEAN:.3f}")
    axes["c"].set(xlabel=r"$1/\sqrt{L}$", ylabel=r"$\langle d_\max\rangle/W$", xlim=(0, None))
    axes["a"].legend(ncols=2)
    for name in "bc":
        axes[name].legend()
    return figure
