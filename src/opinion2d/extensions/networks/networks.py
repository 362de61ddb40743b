"""Consensus time and polarization against mean degree, rewiring and M."""

from typing import Any

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.fits import Tables

_COLUMNS = (  # table, x, its label, the two panels
    ("degrees", "degree", "mean degree $K$", ("a", "d")),
    ("rewiring", "rewiring", "rewiring $P$", ("b", "e")),
    ("extremes", "M", "$M$", ("c", "f")),
)
_LOOKS: dict[str, dict[str, Any]] = {
    "regular": {"color": style.BLUE, "marker": "o", "label": "random regular"},
    "erdos-renyi": {"color": style.ORANGE, "marker": "s", "label": "Erdős–Rényi"},
    "barabasi-albert": {"color": style.GREEN, "marker": "^", "label": "Barabási–Albert"},
    "watts-strogatz": {"color": style.PURPLE, "marker": "D", "label": "Watts–Strogatz"},
    "complete": {"color": "black", "marker": "x", "label": "complete graph"},
}


def _curves(panel: Axes, table: pd.DataFrame, x: str, y: str) -> None:
    """Draw a curve for each family of graphs."""
    for family, rows in table.groupby("family", sort=False):
        style.points(panel, rows[x], rows, y, linestyle="-", lw=0.6, **_LOOKS[str(family)])


def draw(tables: Tables) -> Figure:
    """Draw the consensus time and the share of extremists on each family of graphs."""
    figure, axes = style.panels("abc;def", 4.0)
    degrees = tables["degrees"]
    complete = degrees[degrees["family"] == "complete"].iloc[0]
    for name, x, label, (upper, lower) in _COLUMNS:
        table = tables[name]
        for panel, y in ((axes[upper], "tau"), (axes[lower], "extremists")):
            if x == "M":
                _curves(panel, table, x, y)
                panel.set_xticks(table["M"].unique())
            else:
                _curves(panel, table[table["family"] != "complete"], x, y)
                panel.axhline(complete[y], label="complete graph, $M$ = 2", **style.OURS)
                panel.set_xscale("log")
        axes[lower].set_xlabel(label)

    lowest = degrees[degrees["family"] != "complete"]["degree"].min()
    axes["a"].set(ylabel=r"$\tau$", title=f"$N$ = {complete['nodes']}")
    axes["d"].set_ylabel("early share of extremists")
    axes["b"].set_yscale("log")
    for name in "bc":
        axes[name].set_title(f"$K$ = {lowest}")

    by_label: dict[str, Artist] = {}  # several panels show the same family
    for panel in axes.values():
        handles, labels = panel.get_legend_handles_labels()
        by_label.update(zip(labels, handles, strict=True))
    figure.legend(list(by_label.values()), list(by_label), loc="outside lower center", ncols=3)
    return figure
