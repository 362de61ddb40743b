"""The figure of a sweep: results against one setting, with colours and panels for the others."""

import math
import warnings
from typing import Any

import pandas as pd
import seaborn as sns
from matplotlib import pyplot, rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from opinion2d.drawing import style
from opinion2d.toolkit import plots
from opinion2d.toolkit.sweeps.marks import COLLAPSE, TIMES, marks_of, names_of

_MOST_LINES_IN_LEGEND, _MOST_TICKS, _LETTERS_PER_INCH = 48, 8, 14
_HOLLOW: dict[str, Any] = {"mfc": "white", "ms": 6, "linestyle": ""}


def draw(table: pd.DataFrame, fits: pd.DataFrame, about: dict[str, Any]) -> Figure:
    """Draw what `tables.analyse` returned."""
    plot, marks, ticks = about["plot"], marks_of(table, fits, about), []
    if marks["x"].dtype.kind not in "if" or plot["x"] == "seed":
        marks["x"], names = pd.factorize(names_of(marks["x"], may_be_dict=False))
        ticks = list(names)
    elif plot.get("xscale") == "log":  # no line may lead to a zero that the axis leaves out
        marks["y"] = marks["y"].where((marks["x"] > 0) | (marks["result"] == COLLAPSE))
    if plot.get("yscale") == "log":
        marks["y"] = marks["y"].where(marks["y"] > 0)
    looks = {line: look for line, _, look in style.groups(marks, "line")}

    def draw_curve(data: pd.DataFrame, **_: Any) -> None:
        look, curve = looks[data["line"].iloc[0]], data.sort_values("x")
        if plot["x"] == "time":
            plots.band(pyplot.gca(), curve["x"], curve, "y", color=look["color"])
        else:
            _points(pyplot.gca(), curve, look, is_joined=not ticks)

    count = marks["panel"].nunique()
    across = 2 if "stationary" in table and len(plot["y"]) > 1 else min(count, 3)
    grid_options = {"col_wrap": across, "sharex": False, "sharey": len(plot["y"]) == 1}
    # seaborn has a layout of its own, and warns of ours.
    with rc_context({"figure.constrained_layout.use": False}), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        grid = sns.FacetGrid(marks, col="panel", hue="line", despine=False, **grid_options)
        figure: Figure = grid.map_dataframe(draw_curve).figure
    pyplot.close(figure)  # it can still be saved
    figure.set_layout_engine("constrained")
    for number, panel in grid.axes_dict.items():
        _finish(panel, marks[marks["panel"] == number], plot, ticks)
    height = 3.2 if count == 1 else 2.4 * math.ceil(count / across)
    figure.set_figwidth(style.WIDTH * (0.7 if count == 1 else 1))
    legend_rows = _legend(figure, looks, marks, with_markers=plot["x"] != "time")
    figure.set_figheight(height + 0.17 * legend_rows)
    return figure


def _points(panel: Axes, curve: pd.DataFrame, look: dict[str, Any], is_joined: bool) -> None:
    """Draw one curve, and its power law. A line joins only neighbours that have whole values."""
    law, is_hollow = curve.dropna(subset="law"), curve["hollow"] != ""
    if len(law):
        dashed = style.OURS | {"color": look["color"], "label": law["note"].iloc[0]}
        panel.plot(law["x"], law["law"], **dashed)
    line = "-" if is_joined and law.empty and curve["result"].iloc[0] != COLLAPSE else ""
    whole = curve.assign(y=curve["y"].mask(is_hollow))
    style.points(panel, whole["x"], whole, "y", **look, linestyle=line, linewidth=0.8)
    style.points(panel, curve["x"][is_hollow], curve[is_hollow], "y", **look, **_HOLLOW)


def _finish(panel: Axes, marks: pd.DataFrame, plot: dict[str, Any], ticks: list[str]) -> None:
    """Give a panel its scales, its labels, and the text of its fits."""
    first, x = marks.iloc[0], plot["x"]
    y, has_law = first["result"], marks["law"].notna().any()
    xlabel = plots.text(plot["xlabel"]) if "xlabel" in plot else plots.setting_label(x)
    ylabel = plots.text(plot["ylabel"]) if "ylabel" in plot else plots.result_label(y)
    least_range = 1 if has_law else plots.WIDE_RANGE
    if y == COLLAPSE:
        xlabel = rf"({xlabel} − critical value) $L^{{1/\nu}}$"
        ylabel = r"$\langle|m|\rangle\,L^{\beta/\nu}$"
    elif ticks:
        panel.set_xticks(range(len(ticks)), ticks, rotation=20)
        panel.set_xlim(-0.5, len(ticks) - 0.5)
    elif x == "time" and "xscale" not in plot:
        plots.time_axis(panel, marks["x"])
    elif plot.get("xscale", _scale(marks["x"], least_range)) == "log":
        panel.set_xscale("log")
    elif marks["x"].dtype.kind == "i":
        panel.locator_params(axis="x", integer=True)
    if x in ("side", "nodes") and not ticks and marks["x"].nunique() <= _MOST_TICKS:
        sizes = marks["x"].dropna().unique()
        panel.set_xticks(sizes, [f"{size:.0f}" for size in sizes])
        panel.set_xticks([], minor=True)
    usual = _scale(marks["y"], least_range) if y in TIMES else "linear"
    if plot.get("yscale", usual) == "log" and marks["y"].max() > 0:
        panel.set_yscale("log")
    panel.autoscale_view()
    panel.set(title=first["title"], xlabel=xlabel, ylabel=ylabel)
    if marks["y"].isna().all():
        panel.text(0.5, 0.5, "no values", ha="center", transform=panel.transAxes)
        panel.tick_params(labelbottom=False, labelleft=False)
    if pd.notna(first["critical"]):
        panel.axvline(first["critical"], **style.THEIRS)
        if first["note"]:
            style.note(panel, first["note"])
            panel.legend(handlelength=0, frameon=True, edgecolor="none")
    elif has_law:
        panel.legend()


def _scale(values: "pd.Series[float]", least_range: float) -> str:
    return "log" if 0 < least_range * values.min() <= values.max() else "linear"


def _legend(
    figure: Figure, looks: dict[str, dict[str, Any]], marks: pd.DataFrame, with_markers: bool
) -> int:
    """Name the lines and the hollow points below the figure, and return the legend's rows."""
    handles = [
        Line2D([], [], color=look["color"], marker=look["marker"] * with_markers, label=f" {line}")
        for line, look in list(looks.items())[:: len(looks) // _MOST_LINES_IN_LEGEND + 1]
        if line
    ]
    for reason in filter(None, marks["hollow"].unique()):
        handles.append(Line2D([], [], color="black", marker="o", label=reason, **_HOLLOW))
    if not handles:
        return 0
    letters = 8 + max(len(str(handle.get_label())) for handle in handles)  # 8 for the marker
    columns = max(1, int(_LETTERS_PER_INCH * figure.get_figwidth() / letters))
    figure.legend(handles=handles, loc="outside lower center", ncols=columns)
    return math.ceil(len(handles) / columns)
