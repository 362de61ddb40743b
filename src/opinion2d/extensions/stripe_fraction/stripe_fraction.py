"""The shares of straight and diagonal stripes beside percolation, and their lifetimes."""

from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.extensions.theory.percolation import stripe_shares
from opinion2d.stats.fits import Tables

_WHEN = {  # the label, and a factor on L that sets the points apart
    "settled": ("at the end of short runs", 1),
    "half as late": ("halfway through them", 0.94),
    "whole runs": ("in runs to consensus", 1),
}


def draw(tables: Tables) -> Figure:
    """Draw the share and the lifetime of each kind of stripes against L."""
    figure, axes = style.panels("abc", 2.4)
    lifetimes = tables["lifetimes"]
    for name, kind, look in (
        ("a", "straight", {"color": style.PURPLE, "marker": "D"}),
        ("b", "diagonal", {"color": style.BROWN, "marker": "v"}),
    ):
        panel = axes[name]
        for when, rows, mark in style.groups(tables["shares"], "when"):
            label, shift = _WHEN[when]
            style.points(panel, shift * rows["side"], rows, kind, label=label, ms=3, **mark)
        panel.axhline(stripe_shares(1)[kind], color="black", lw=0.8, label="percolation")
        panel.set_ylabel(f"share with {kind} stripes")
        style.points(
            axes["c"], lifetimes["side"], lifetimes, f"{kind}_over_tau_b", label=kind, **look
        )
    axes["c"].set(ylabel=r"consensus time / $\tau_b$", ylim=(0, None))
    axes["c"].legend(loc="center right")
    for panel in axes.values():
        panel.set(xscale="log", xlabel="$L$")
        style.plain_log_ticks(panel)
    figure.legend(*axes["a"].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure
