"""Coarsening, stripes and consensus times of the related models."""

from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.extensions.related.study import QUOTED, title
from opinion2d.extensions.theory.percolation import stripe_shares
from opinion2d.stats.fits import Tables


def draw(tables: Tables) -> Figure:
    """Draw each model's coarsening, times, stripes and exponents."""
    figure, axes = style.panels("abc;def", 4.5)
    rho = tables["rho"].query("time > 0 and rho > 0")
    times, slopes = tables["times"], tables["exponents"]
    joined = {"linestyle": "-", "lw": 0.5, "ms": 3}
    for model, row, look in style.groups(tables["summary"], "model"):
        curve, own = rho[rho["model"] == model], times[times["model"] == model]
        style.band(axes["a"], curve["time"], curve, "rho", **look)
        style.points(axes["b"], own["side"], own, "tau", label=title(model), **joined | look)
        style.points(
            axes["c"], row["straight"], row, "diagonal", xerr=row["straight_error"], **look
        )
        style.local_slopes(axes["d"], slopes, f"nu_{model}", **look)
        style.local_slopes(axes["e"], slopes, f"nu_b_{model}", linestyle="", **look)
        rods = slopes[slopes["id"] == f"nu_rods_{model}"]
        axes["e"].plot(rods["x"], rods["exponent"], color=look["color"], lw=0.8)
        if "rods_over_tau_b" in own:
            style.points(axes["f"], own["side"], own, "rods_over_tau_b", **joined | look)
        if model in QUOTED:
            for name in "de":
                axes[name].axhline(QUOTED[model], **style.THEIRS).set_color(look["color"])

    span = [10, rho["time"].max()]
    below = (10, 0.6 * rho[rho["time"] <= 10]["rho"].min())
    style.power_line(axes["a"], span, below, -0.5, label="$t^{-1/2}$", **style.OURS)
    axes["a"].set(xscale="log", yscale="log", xlabel="$t$", ylabel=r"$\langle\rho\rangle$")
    axes["b"].set(yscale="log", ylabel=r"$\tau$")
    axes["c"].plot(*stripe_shares(1).values(), "k*", ms=8, label="percolation")
    axes["c"].set(xlabel="share straight", ylabel="share diagonal")
    axes["d"].plot([], [], label="quoted exponents", **style.THEIRS)
    axes["d"].set_ylabel(r"local exponent of $\tau$")
    axes["e"].set_ylabel(r"local exponent of $\tau_b$")
    axes["f"].axhline(1, color="black", lw=0.5)
    axes["f"].set_ylabel(r"rod formula / $\tau_b$")
    for name in "bdef":
        axes[name].set(xscale="log", xlabel="$L$")
        style.plain_log_ticks(axes[name])
    figure.legend(loc="outside lower center", ncols=5)
    return figure
