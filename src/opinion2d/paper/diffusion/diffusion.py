"""The diffusion of an interface, which the paper describes without a plot."""

from matplotlib.figure import Figure

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.paper.diffusion.study import CLAIMS
from opinion2d.settings.traits import PAPERS_MODEL, is_papers
from opinion2d.stats.fits import Tables
from opinion2d.stats.measurements import fitted


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    """Draw the variance of an interface's position, its collapse, and D_L against L."""
    figure, axes = style.panels("abc", 2.2)
    variances, coefficients, fits = tables["variances"], tables["coefficients"], tables["fits"]
    for side, rows, look in style.groups(variances[variances["time"] > 0], "side"):
        style.band(axes["a"], rows["time"], rows, "variance", label=f"$L$ = {side}", **look)
        style.points(
            axes["b"], rows["time"], rows, "variance", 1 / side, mfc="none", ms=2.5, **look
        )

    ours, theirs = fitted(fits, "diffusion_d")[0], CLAIMS["diffusion_d"].value
    times, sides = [10, variances["time"].max()], coefficients["side"]
    label = f"$d$ = {style.stated(fits, 'diffusion_d')}"
    style.power_line(axes["b"], times, (1, 2 * ours), 1, label=label, zorder=3, **style.OURS)
    label = f"slope {style.stated(fits, 'diffusion_exponent')}"
    style.points(axes["c"], sides, coefficients, "diffusion", color=style.BLUE, label=label)
    style.power_line(axes["c"], sides, (1, ours), -1, **style.OURS)
    if is_papers(model):
        label = f"paper: ${theirs}/L$"
        style.power_line(axes["c"], sides, (1, theirs), -1, label=label, **style.THEIRS)

    axes["a"].set(xlabel="$t$", ylabel=r"$\sigma^2$")
    axes["b"].set(xlabel="$t$", ylabel=r"$L\sigma^2$")
    axes["c"].set(xlabel="$L$", ylabel="$D_L$")
    for name, x in (("b", times), ("c", sides)):
        style.log_x(axes[name], x)
        style.logarithmic(axes[name])
    style.plain_log_ticks(axes["c"])
    figure.legend(loc="outside lower center", ncols=5)
    return figure
