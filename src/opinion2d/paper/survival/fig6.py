"""Fig. 6: mean consensus times against N, in all and by type."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.paper.survival.study import CLAIMS
from opinion2d.settings.traits import PAPERS_MODEL, is_papers
from opinion2d.stats.fits import Tables
from opinion2d.stats.measurements import fitted, row_of
from opinion2d.stats.windows import ends_of
from opinion2d.stats.wording import REJECTED_BELOW

_CURVES = (  # column, claim, symbol, colour, marker
    ("tau_2", "nu_2", r"\tau_2", style.GREEN, "^"),
    ("tau", "nu", r"\tau", style.BLUE, "o"),
    ("tau_1", "nu_1", r"\tau_1", style.ORANGE, "s"),
)


def _times(panel: Axes, times: pd.DataFrame, fits: pd.DataFrame, with_paper: bool) -> None:
    span = ends_of(row_of(fits, "nu")["window"])
    for column, id, symbol, colour, marker in _CURVES:
        nu, _ = fitted(fits, id)
        prefactor, _ = fitted(fits, f"{column}_prefactor")
        end = (span[1], prefactor * span[1] ** nu)
        style.power_line(panel, span, end, nu, **style.OURS)
        if with_paper:
            style.power_line(panel, span, end, CLAIMS[id].value, **style.THEIRS)
        label = f"${symbol}$: {style.stated(fits, id)}"
        look = {"color": colour, "marker": marker, "label": label}
        style.points(panel, times["side"] ** 2, times, column, **look)
    style.logarithmic(panel)
    panel.set_ylabel("mean consensus time")
    panel.set_ylim(top=panel.get_ylim()[1] * 10)  # room for the legend
    panel.legend(loc="upper left", title="fitted exponents", alignment="left", handlelength=0.8)


def _mixture(panel: Axes, times: pd.DataFrame) -> None:
    sites = times["side"] ** 2
    share = CLAIMS["type2_fraction"].value
    label = rf"${1 - share:g}\,\tau_1 + {share:g}\,\tau_2$"
    style.points(panel, sites, times, "tau", color=style.BLUE, mfc="none", ms=6, label=r"$\tau$")
    style.points(panel, sites, times, "mixture", color=style.PURPLE, marker="D", ms=3, label=label)
    panel.set(yscale="log", ylabel="mean time")
    panel.set_ylim(top=panel.get_ylim()[1] * 100)
    panel.legend(loc="upper left", handlelength=0.8)


def _shares(panel: Axes, times: pd.DataFrame, with_paper: bool) -> None:
    sites = times["side"] ** 2
    by_cut = {"color": style.GREEN, "marker": "^", "label": "past $t^*$"}
    by_winding = {"color": style.BROWN, "mfc": "none", "label": "with stripes"}
    style.points(panel, sites, times, "type2_fraction", **by_cut)
    style.points(panel, sites, times, "stripe_fraction", **by_winding)
    for column, marker in (("frozen", "x"), ("cut", "+")):
        if column in times and times[column].any():
            panel.plot(sites, times[column], marker, color=style.RED, label=column)
    if with_paper:
        share = CLAIMS["type2_fraction"].value
        panel.axhline(share, label=f"paper: {share}", **style.THEIRS)
    panel.set_ylabel("share of runs")
    panel.set_ylim(0, panel.get_ylim()[1] * 1.1)
    panel.legend(loc="lower right" if with_paper else "best")


def _nu_by_smallest_size(panel: Axes, tables: Tables) -> None:
    _, largest = ends_of(row_of(tables["fits"], "nu")["window"])
    methods = tables["methods"]
    rows = methods[(methods["method"] == "logarithms") & (methods["to_sites"] == largest)]
    style.points(panel, rows["from_sites"], rows, "nu", color=style.BLUE)
    poor = rows[rows.reindex(columns=["p_value"])["p_value"] < REJECTED_BELOW]
    style.points(panel, poor["from_sites"], poor, "nu", color=style.BLUE, mfc="white", zorder=3)
    panel.set_title("open: poor fit" if len(poor) else "", size="small")
    panel.set(xlabel="smallest $N$ in the fit", ylabel=r"fitted $\nu$")


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    """Draw the mean times, the share of slow runs, and how the exponents vary with the size."""
    with_paper = is_papers(model)
    mosaic = "abc;ade" if with_paper else "abb;acd"
    figure, axes = style.panels(mosaic, 3.5, width_ratios=[1.6, 1, 1])
    times = tables["times"]
    *_, shares, exponents, slopes = axes.values()
    _times(axes["a"], times, tables["fits"], with_paper)
    if with_paper:
        _mixture(axes["b"], times)
        exponents.axhline(CLAIMS["nu"].value, **style.THEIRS)
    _shares(shares, times, with_paper)

    for _, id, _, colour, marker in _CURVES:
        style.local_slopes(slopes, tables["exponents"], id, color=colour, marker=marker)
        if with_paper:
            slopes.axhline(CLAIMS[id].value, **style.THEIRS).set_color(colour)
    span = (0.7 * times["side"].min() ** 2, 1.4 * times["side"].max() ** 2)
    for panel in axes.values():
        panel.set(xlim=span, xlabel="$N$")
        panel.set_xscale("log")
    _nu_by_smallest_size(exponents, tables)
    return figure
