"""Consensus time and polarization against mean degree, rewiring and M."""

from typing import Any

from matplotlib.artist import Artist
from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.fits import Tables

_COLUMNS = (  # table, x, its label, the two panels
    ("degrees", "degree", "mean degree $K$", "ad"),
    ("rewiring", "rewiring", "rewiring $P$", "be"),
    ("extremes", "M", "$M$", "cf"),
)
_LOOKS: dict[str, dict[str, Any]] = {
    "regular": {"color": style.BLUE, "marker": "o"},
    "erdos-renyi": {"color": style.ORANGE, "marker": "s"},
    "barabasi-albert": {"color": style.GREEN, "marker": "^"},
    "watts-strogatz": {"color": style.PURPLE, "marker": "D"},
    "complete": {"color": "black", "marker": "x"},
}


def draw(tables: Tables) -> Figure:
    figure, axes = style.panels("abc;def", 4.7)
    degrees = tables["degrees"]
    complete = degrees[degrees["family"] == "complete"].iloc[0]
    handles: dict[str, Artist] = {}
    for table, x, label, names in _COLUMNS:
        for name, y in zip(names, ("tau", "extremists"), strict=True):
            panel = axes[name]
            for family, rows, _ in style.groups(tables[table], "family"):
                if family != "complete" or x == "M":
                    style.points(
                        panel,
                        rows[x],
                        rows,
                        y,
                        linestyle="-",
                        lw=0.6,
                        label=family,
                        **_LOOKS[family],
                    )
            if x == "M":
                panel.set_xticks(tables[table]["M"].unique())
            else:
                panel.axhline(complete[y], label="complete, $M$ = 2", **style.OURS)
                panel.set_xscale("log")
                style.plain_log_ticks(panel)
            handles |= {
                text: one for one, text in zip(*panel.get_legend_handles_labels(), strict=True)
            }
        axes[names[1]].set_xlabel(label)
    lowest = degrees[degrees["family"] != "complete"]["degree"].min()
    axes["a"].set(ylabel=r"$\tau$", title=f"$N$ = {complete['nodes']}")
    axes["d"].set_ylabel("share of extremists, early on")
    axes["b"].set_yscale("log")
    for name in "bc":
        axes[name].set_title(f"$K$ = {lowest}")
    figure.legend([*handles.values()], [*handles], loc="outside lower center", ncols=6)
    return figure
