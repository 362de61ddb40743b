"""Fig. 11: the gap at breaking, and the roughness behind it."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.paper.breaking.tables import GAP_A, GAP_B
from opinion2d.paper.interface_width.edwards_wilkinson import STEADY_RELATIVE_WIDTH, relative_width
from opinion2d.paper.interface_width.study import CLAIMS
from opinion2d.settings.traits import PAPERS_MODEL, is_papers
from opinion2d.stats.fits import Tables
from opinion2d.stats.measurements import MAIN, fitted

_DISTANCES = {  # the quantities that are drawn: label, claim and definition
    "gap": ("gap by area", "gap_exponent", MAIN),
    "gap A": ("gap A", "gap_exponent", GAP_A.name),
    "gap B": ("gap B", "gap_exponent", GAP_B.name),
    "both sides, at breaking": (r"$2\langle d_\mathrm{max}\rangle$", "dmax_exponent", MAIN),
}


def _gaps(panel: Axes, slopes: Axes, tables: Tables, with_paper: bool) -> None:
    """Draw the distances over a power of L, and their local exponents."""
    gaps = tables["gaps"][tables["gaps"]["quantity"].isin(_DISTANCES)]
    power = CLAIMS["gap_exponent"].value if with_paper else 0.5
    for name, rows, look in style.groups(gaps, "quantity"):
        words, id, variant = _DISTANCES[name]
        label = f"{words}: exponent {style.stated(tables['fits'], id, variant)}"
        scale = rows["side"] ** power
        style.points(panel, rows["side"], rows, "distance", scale, label=label, mfc="none", **look)
        style.local_slopes(slopes, tables["exponents"].query("x > 10"), id, variant, **look)
    if with_paper:
        panel.axhline(1, **style.THEIRS)
        slopes.axhline(power, **style.THEIRS)
    panel.set_ylabel(f"distance over $L^{{{power}}}$")
    for axes in (panel, slopes):
        style.log_x(axes, gaps["side"])
        axes.set_xlabel("$L$")
        style.plain_log_ticks(axes)


def _collapse(panel: Axes, widths: pd.DataFrame, alpha: float, z: float) -> None:
    for side, rows, look in style.groups(widths[widths["time"] > 0], "side"):
        look |= {"label": f"$L$ = {side}", "mfc": "none", "ms": 3}
        style.points(panel, rows["time"] / side**z, rows, "width", side**alpha, **look)
    panel.set(xscale="log", yscale="log", xlabel=f"$t/L^{{{z}}}$")
    panel.set_ylabel(rf"$\langle W\rangle/L^{{{alpha}}}$")


def _growth_line(panel: Axes, widths: pd.DataFrame, alpha: float, z: float) -> None:
    """Draw t^beta a little above the largest lattice's curve, short of its plateau."""
    side, beta = widths["side"].max(), CLAIMS["growth_beta"].value
    rows = widths[widths["side"] == side]
    x, y = rows["time"] / side**z, rows["width"] / side**alpha
    span = [1e-3, 1e-1]
    above = (1e-2, 1.4 * float(np.interp(1e-2, x, y)))
    style.power_line(panel, span, above, beta, **style.THEIRS)
    panel.annotate(f"$t^{{{beta}}}$", above, ha="right", va="bottom")
    panel.set_ylim(top=2 * y.max())


def _theory_curve(panel: Axes, widths: pd.DataFrame, fits: pd.DataFrame) -> None:
    """Draw the Edwards-Wilkinson curve of <W>/sqrt(L) against t/L^2, up to the measured plateau."""
    plateau, _ = fitted(fits, "width_plateau")
    smoothing, _ = fitted(fits, "width_smoothing")
    measured = (widths["time"] / widths["side"] ** 2)[widths["time"] > 0]
    scaled_times = np.geomspace(measured.min(), measured.max())
    rise = relative_width(smoothing * scaled_times) / STEADY_RELATIVE_WIDTH
    panel.plot(scaled_times, plateau * rise, color="black", linewidth=0.8, zorder=3, label="theory")


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    """Draw the gap and the reach against L, the width against time, and the local exponents."""
    with_paper = is_papers(model)
    figure, axes = style.panels("ab;cd", 4.0)
    fits, widths = tables["fits"], tables["widths"]
    _gaps(axes["a"], axes["c"], tables, with_paper)

    ids = {r"$\alpha$": "roughness_alpha", "$z$": "dynamic_z"}
    alpha, z = (
        CLAIMS[id].value if with_paper else style.collapse_exponent(fits, id) for id in ids.values()
    )
    _collapse(axes["b"], widths, alpha, z)
    if with_paper:
        _theory_curve(axes["b"], widths, fits)
        _growth_line(axes["b"], widths, alpha, z)
    axes["b"].legend(loc="lower right", ncols=2, handlelength=0.8, borderaxespad=0.2)

    growth = axes["d"]
    style.local_slopes(growth, tables["exponents"], "growth_beta", color=style.BROWN, ms=2)
    style.exponent_levels(growth, fits, CLAIMS["growth_beta"], r"(d) fitted $\beta$", with_paper)
    growth.set(xlabel="$t$", ylim=(-0.03, 0.6))
    for symbol, id in ids.items():
        style.note(growth, f"(b) fitted {symbol} = {style.stated(fits, id)}")
    handles = [*axes["a"].get_legend_handles_labels()[0], *growth.get_legend_handles_labels()[0]]
    figure.legend(handles=handles, loc="outside lower center", ncols=2)
    return figure
