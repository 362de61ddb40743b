"""The coarsening and the exponents of the related models."""

from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.extensions.related.study import QUOTED, title
from opinion2d.stats.fits import Tables


def draw(tables: Tables) -> Figure:
    """Draw each model's coarsening and local exponents, and the test of the rod formula."""
    figure, axes = style.panels("ab;cd", 4.5)
    rho, slopes = tables["rho"].query("time > 0 and rho > 0"), tables["exponents"]
    for model, times, look in style.groups(tables["times"], "model"):
        curve = rho[rho["model"] == model]
        style.band(axes["a"], curve["time"], curve, "rho", **look)
        style.local_slopes(axes["b"], slopes, f"nu_{model}", label=title(model), **look)
        style.local_slopes(axes["c"], slopes, f"nu_b_{model}", linestyle="", **look)
        rods = slopes[slopes["id"] == f"nu_rods_{model}"]
        axes["c"].plot(rods["x"], rods["exponent"], color=look["color"], lw=0.8)
        if "rods_over_tau_b" in times:
            joined = look | {"linestyle": "-", "lw": 0.5, "ms": 3}
            style.points(axes["d"], times["side"], times, "rods_over_tau_b", **joined)
        if model in QUOTED:
            for name in "bc":
                axes[name].axhline(QUOTED[model], **style.THEIRS).set_color(look["color"])

    span = [10, rho["time"].max()]
    below = (10, 0.6 * rho[rho["time"] <= 10]["rho"].min())
    style.power_line(axes["a"], span, below, -0.5, label="$t^{-1/2}$", **style.OURS)
    axes["a"].set(xscale="log", yscale="log", xlabel="$t$", ylabel=r"$\langle\rho\rangle$")
    axes["b"].plot([], [], label="quoted exponents", **style.THEIRS)
    axes["d"].axhline(1, color="black", lw=0.5)
    labels = (r"local exponent of $\tau$", r"local exponent of $\tau_b$", r"rod formula / $\tau_b$")
    for name, label in zip("bcd", labels, strict=True):
        axes[name].set(xscale="log", xlabel="$L$", ylabel=label)
    figure.legend(loc="outside lower center", ncols=4)
    return figure
