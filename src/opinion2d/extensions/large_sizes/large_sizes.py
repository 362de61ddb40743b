"""The estimator of the breaking time, out to the size that the paper thought out of reach."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.extensions.large_sizes.study import NEARLY_LIMITING_SLOPE
from opinion2d.paper.breaking import theory
from opinion2d.stats.fits import Tables


def _times(panel: Axes, times: pd.DataFrame, direct: pd.DataFrame) -> None:
    times = times.rename(columns={"error": "tau_b_error"})
    sides = times["side"].to_numpy(float)
    style.points(panel, sides, times, "tau_b", sides**3, color=style.BLUE, label="estimated")
    look = {"color": style.ORANGE, "marker": "s", "mfc": "none", "ms": 6}
    style.points(
        panel, direct["side"], direct, "tau_b", direct["side"] ** 3, label="direct runs", **look
    )
    theirs = theory.approximation_iii(sides) / sides**3
    panel.plot(sides, theirs, label="approximation III", **style.THEIRS)
    panel.set(xscale="log", xlabel="$L$", ylabel=r"$\tau_b/L^3$")


def _slopes(panel: Axes, tables: Tables) -> None:
    slopes, law = tables["slopes"], tables["law"]
    level = NEARLY_LIMITING_SLOPE
    label = "estimated"
    style.points(panel, slopes["side"], slopes, "half_slope", color=style.BLUE, label=label)
    style.band(panel, law["side"], law, "half_slope", label="fitted law", **style.OURS)
    panel.plot(law["side"], law["paper_half_slope"], label="approximation III", **style.THEIRS)
    panel.axhline(level, color=style.GREEN, ls="-.", lw=0.8, label=f"{level}")
    panel.set(xscale="log", xlabel="$L$", ylabel=r"$d\,\ln\tau_b\,/\,d\,\ln N$")


def draw(tables: Tables) -> Figure:
    """Draw the estimated breaking time, its local exponent, and the check by direct runs."""
    figure, axes = style.panels("abc", 2.2)
    _times(axes["a"], tables["times"], tables["direct"])
    _slopes(axes["b"], tables)
    for name, label, shift, look in (
        ("breaking_time", r"$\tau_b$", 0.99, {"color": style.BLUE}),
        ("breaking_gap", "gap", 1.01, {"color": style.PURPLE, "marker": "D"}),
    ):
        rows = tables["checks"][tables["checks"]["check"] == name]
        style.points(axes["c"], shift * rows["side"], rows, "ratio", label=label, **look)
    axes["c"].axhline(1, color="black", lw=0.5)
    axes["c"].set(xlabel="$L$", ylabel="estimated / direct")
    axes["a"].legend(loc="lower right", borderaxespad=0.3)
    axes["b"].legend(loc="upper right", borderaxespad=0.3)
    axes["c"].legend(loc="lower left")
    return figure
