"""Fig. 11: the gap at breaking, and the roughness behind it."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.fits import Tables
from opinion2d.studies.interface_width.study import CLAIMS

_GAP = r"$\langle\Delta x^b\rangle$"


def _gaps(panel: Axes, slopes: Axes, tables: Tables) -> None:
    gaps, claim, ids = tables["gaps"], CLAIMS["gap_exponent"], ["gap_exponent", "dmax_exponent"]
    for name, rows, look in style.groups(gaps, "quantity"):
        label = _GAP if name == "gap" else rf"$2\langle d_\mathrm{{max}}\rangle$, {name}"
        look |= {"ms": 3} if name == "gap" else {"ms": 3, "mfc": "none"}
        style.points(panel, rows["side"], rows, "distance", label=label, **look)
        if ids:
            style.local_slopes(slopes, tables["exponents"].query("x > 10"), ids.pop(0), **look)
    span = [gaps["side"].min(), gaps["side"].max()]
    style.power_line(
        panel, span, (1, 1), claim.value, label=f"$L^{{{claim.value}}}$", **style.THEIRS
    )
    style.exponent_levels(slopes, tables["fits"], claim, "gap's fit")
    panel.set(xscale="log", yscale="log", xlabel="$L$", ylabel="distance")
    slopes.set_xlabel("$L$")
    style.plain_log_ticks(panel, "xy")
    style.plain_log_ticks(slopes)


def _collapse(panel: Axes, widths: pd.DataFrame, alpha: float, z: float) -> None:
    for side, rows, look in style.groups(widths[widths["time"] > 0], "side"):
        look |= {"label": f"$L$ = {side}", "mfc": "none", "ms": 2.5}
        style.points(panel, rows["time"] / side**z, rows, "width", side**alpha, **look)
    panel.set(xscale="log", yscale="log", xlabel=f"$t/L^{{{z}}}$")
    panel.set_ylabel(rf"$\langle W\rangle/L^{{{alpha}}}$")


def draw(tables: Tables) -> Figure:
    figure, axes = style.panels("abc;deK", 4.1)
    fits = tables["fits"]
    _gaps(axes["a"], axes["d"], tables)
    alphas, zs = (
        style.for_collapses(fits, id, CLAIMS[id]) for id in ("roughness_alpha", "dynamic_z")
    )
    for name, (whose, z), alpha in zip("bc", zs.items(), alphas.values(), strict=True):
        _collapse(axes[name], tables["widths"], alpha, z)
        axes[name].set_title(whose)
    style.local_slopes(axes["e"], tables["exponents"], "growth_beta", color=style.BROWN, ms=2)
    style.exponent_levels(axes["e"], fits, CLAIMS["growth_beta"], r"$\beta$")
    axes["e"].set_xlabel("$t$")
    for name in "cde":
        axes[name].legend()
    key = axes["K"].legend(
        *axes["a"].get_legend_handles_labels(), loc="center", title="In (a) and (d)"
    )
    key.set_in_layout(False)
    axes["K"].set_axis_off()
    return figure
