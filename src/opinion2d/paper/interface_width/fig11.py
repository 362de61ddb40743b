"""Fig. 11: the gap at breaking, and the roughness behind it."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.paper.interface_width.edwards_wilkinson import relative_width
from opinion2d.paper.interface_width.study import CLAIMS
from opinion2d.settings.traits import PAPERS_MODEL, is_papers
from opinion2d.stats.fits import Tables
from opinion2d.stats.measurements import fitted

_GAP = r"$\langle\Delta x^b\rangle$"
_EXPONENTS = {"gap": "gap_exponent", "both sides, at breaking": "dmax_exponent"}


def _gaps(panel: Axes, slopes: Axes, tables: Tables, with_paper: bool) -> None:
    gaps, claim = tables["gaps"], CLAIMS["gap_exponent"]
    for name, rows, look in style.groups(gaps, "quantity"):
        label = _GAP if name == "gap" else rf"$2\langle d_\mathrm{{max}}\rangle$, {name}"
        if name != "gap":
            look |= {"ms": 5, "mfc": "none"}
        style.points(panel, rows["side"], rows, "distance", label=label, **look)
        if name in _EXPONENTS:
            exponents = tables["exponents"].query("x > 10")
            style.local_slopes(slopes, exponents, _EXPONENTS[name], **look)
    span = [gaps["side"].min(), gaps["side"].max()]
    if with_paper:
        label = f"$L^{{{claim.value}}}$"
        style.power_line(panel, span, (1, 1), claim.value, label=label, **style.THEIRS)
    style.exponent_levels(slopes, tables["fits"], claim, "fit", with_paper)
    style.log_x(panel, span)
    style.log_x(slopes, span)
    style.logarithmic(panel)
    panel.set(xlabel="$L$", ylabel="distance")
    slopes.set_xlabel("$L$")
    style.plain_log_ticks(panel, "xy")
    style.plain_log_ticks(slopes)


def _collapse(panel: Axes, widths: pd.DataFrame, alpha: float, z: float) -> None:
    for side, rows, look in style.groups(widths[widths["time"] > 0], "side"):
        look |= {"label": f"$L$ = {side}", "mfc": "none", "ms": 3}
        style.points(panel, rows["time"] / side**z, rows, "width", side**alpha, **look)
    panel.set(xscale="log", yscale="log", xlabel=f"$t/L^{{{z}}}$")
    panel.set_ylabel(rf"$\langle W\rangle/L^{{{alpha}}}$")
    panel.set_title(f"$z$ = {z or 'n/a'}")


def _growth_line(panel: Axes, widths: pd.DataFrame, alpha: float, z: float) -> None:
    """Draw t^beta a little above the largest lattice's curve, short of its plateau."""
    side, beta = widths["side"].max(), CLAIMS["growth_beta"].value
    rows = widths[widths["side"] == side]
    x, y = rows["time"] / side**z, rows["width"] / side**alpha
    span = [1e-3, 1e-1]
    above = (1e-2, 1.4 * float(np.interp(1e-2, x, y)))
    style.power_line(panel, span, above, beta, **style.THEIRS)
    panel.annotate(f"$t^{{{beta}}}$", above, ha="right", va="bottom")


def _theory_curve(panel: Axes, widths: pd.DataFrame, fits: pd.DataFrame) -> None:
    """Draw the Edwards-Wilkinson curve of <W>/sqrt(L) against t/L^2, up to the measured plateau."""
    plateau, _ = fitted(fits, "width_plateau")
    smoothing, _ = fitted(fits, "width_smoothing")
    measured = (widths["time"] / widths["side"] ** 2)[widths["time"] > 0]
    scaled_times = np.geomspace(measured.min(), measured.max())
    rise = relative_width(smoothing * scaled_times) / relative_width(np.array([np.inf]))
    lines = panel.plot(scaled_times, plateau * rise, color="black", linewidth=0.8, zorder=3)
    panel.legend(lines, ["theory"], loc="lower right")


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    with_paper = is_papers(model)
    mosaic = "abc;ade" if with_paper else "abb;acd"
    figure, axes = style.panels(mosaic, 4.6, width_ratios=[1.25, 1, 1])
    fits, widths = tables["fits"], tables["widths"]
    *_, ours, gap_slopes, width_slopes = axes.values()
    _gaps(axes["a"], gap_slopes, tables, with_paper)

    alpha, z = CLAIMS["roughness_alpha"], CLAIMS["dynamic_z"]
    if with_paper:
        _collapse(axes["b"], widths, alpha.value, z.value)
        _theory_curve(axes["b"], widths, fits)
        _growth_line(axes["b"], widths, alpha.value, z.value)
    our_alpha = style.collapse_exponent(fits, alpha.id)
    our_z = style.collapse_exponent(fits, z.id)
    _collapse(ours, widths, our_alpha, our_z)
    ours.legend(loc="lower right", handlelength=0.8, borderaxespad=0.2)

    style.local_slopes(width_slopes, tables["exponents"], "growth_beta", color=style.BROWN, ms=2)
    style.exponent_levels(width_slopes, fits, CLAIMS["growth_beta"], r"$\beta$", with_paper)
    width_slopes.set_xlabel("$t$")
    for panel in (gap_slopes, width_slopes):
        low, high = panel.get_ylim()
        panel.set_ylim(top=high + 0.3 * (high - low))  # room for the legend
        panel.legend(loc="upper right")
    handles, labels = axes["a"].get_legend_handles_labels()
    title = f"In (a) and ({'d' if with_paper else 'c'})"
    figure.legend(handles, labels, loc="outside lower center", ncols=3, title=title)
    return figure
