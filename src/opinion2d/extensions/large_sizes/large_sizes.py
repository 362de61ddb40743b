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
    style.points(panel, sides, times, "tau_b", sides**3, color=style.BLUE, label="estimator")
    look = {"color": style.ORANGE, "marker": "s", "mfc": "none", "ms": 6}
    style.points(
        panel, direct["side"], direct, "tau_b", direct["side"] ** 3, label="direct runs", **look
    )
    theirs = theory.approximation_iii(sides) / sides**3
    panel.plot(sides, theirs, label="the paper's approximation III", **style.THEIRS)
    panel.set(xscale="log", xlabel="$L$", ylabel=r"$\tau_b/L^3$")


def _slopes(panel: Axes, tables: Tables) -> None:
    slopes, law = tables["slopes"], tables["law"]
    level = NEARLY_LIMITING_SLOPE
    label = "estimator, neighbouring sizes"
    style.points(panel, slopes["side"], slopes, "half_slope", color=style.BLUE, label=label)
    style.band(panel, law["side"], law, "half_slope", label="estimator, fitted law", **style.OURS)
    panel.plot(
        law["side"], law["paper_half_slope"], label=r"paper: $\alpha(L_0)/2$", **style.THEIRS
    )
    label = f"{level}, crossed at $L$ = {style.stated(tables['fits'], 'crossing_side')}"
    panel.axhline(level, color=style.GREEN, ls="-.", lw=0.8, label=label)
    panel.set(xscale="log", xlabel="$L$", ylabel=r"$d\,\ln\tau_b\,/\,d\,\ln N$")


def draw(tables: Tables) -> Figure:
    figure, axes = style.panels("ab;cd", 6.2, height_ratios=[1.4, 1])
    _times(axes["a"], tables["times"], tables["direct"])
    _slopes(axes["b"], tables)
    checks = {str(name): rows for name, rows in tables["checks"].groupby("check")}
    for name, panel, x, label, look in (
        ("breaking_time", "c", "side", r"$\tau_b$", {"color": style.BLUE}),
        ("breaking_gap", "c", "side", "gap", {"color": style.PURPLE, "marker": "D"}),
        ("zone", "d", "columns", "rough start", {"color": style.BLUE}),
        ("flat", "d", "columns", "flat start", {"color": style.ORANGE, "marker": "s"}),
    ):
        style.points(axes[panel], checks[name][x], checks[name], "ratio", label=label, **look)
    usual = checks["flat"].iloc[0]
    axes["c"].set(xlabel="$L$", ylabel="estimator over direct runs")
    axes["d"].set(xlabel="columns of the strip, $X$", title=f"$L$ = {usual['side']:g}")
    axes["d"].set_ylabel(rf"$\tau_b$ over that for $X$ = {usual['columns']:g}")
    for name in "ab":
        style.plain_log_ticks(axes[name])
        style.legend_below(axes[name])
    for name in "cd":
        axes[name].axhline(1, color="black", lw=0.5)
        style.legend_below(axes[name], 2)
    return figure
