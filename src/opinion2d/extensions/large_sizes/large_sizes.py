"""The estimator of the breaking time, out to the size that the paper thought out of reach."""

from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.extensions.large_sizes.study import NEARLY_LIMITING_SLOPE
from opinion2d.paper.breaking import theory
from opinion2d.stats.fits import Tables


def draw(tables: Tables) -> Figure:
    """Draw the estimated breaking time, its local exponent, and the check by direct runs."""
    figure, axes = style.panels("abc", 2.2)
    times, direct = tables["times"].rename(columns={"error": "tau_b_error"}), tables["direct"]
    sides = times["side"].to_numpy(float)
    style.points(axes["a"], sides, times, "tau_b", sides**3, color=style.BLUE, label="estimated")
    look = {"color": style.ORANGE, "marker": "s", "mfc": "none", "ms": 6, "label": "direct runs"}
    style.points(axes["a"], direct["side"], direct, "tau_b", direct["side"] ** 3, **look)
    theirs = theory.approximation_iii(sides) / sides**3
    axes["a"].plot(sides, theirs, label="approximation III", **style.THEIRS)
    axes["a"].set(xscale="log", xlabel="$L$", ylabel=r"$\tau_b/L^3$")
    axes["a"].legend(loc="lower right", borderaxespad=0.3)

    slopes, law, level = tables["slopes"], tables["law"], NEARLY_LIMITING_SLOPE
    style.points(axes["b"], slopes["side"], slopes, "half_slope", label="estimated")
    style.band(axes["b"], law["side"], law, "half_slope", label="fitted law", **style.OURS)
    axes["b"].plot(law["side"], law["paper_half_slope"], label="approximation III", **style.THEIRS)
    axes["b"].axhline(level, color=style.GREEN, ls="-.", lw=0.8, label=f"{level}")
    axes["b"].set(xscale="log", xlabel="$L$", ylabel=r"$d\,\ln\tau_b\,/\,d\,\ln N$")
    axes["b"].legend(loc="upper right", borderaxespad=0.3)

    for name, label, shift, look in (
        ("breaking_time", r"$\tau_b$", 0.99, {"color": style.BLUE}),
        ("breaking_gap", "gap", 1.01, {"color": style.PURPLE, "marker": "D"}),
    ):
        rows = tables["checks"][tables["checks"]["check"] == name]
        style.points(axes["c"], shift * rows["side"], rows, "ratio", label=label, **look)
    axes["c"].axhline(1, color="black", lw=0.5)
    axes["c"].set(xlabel="$L$", ylabel="estimated / direct")
    axes["c"].legend(loc="lower left")
    return figure
