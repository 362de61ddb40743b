"""The shares of straight and diagonal stripes beside percolation."""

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
    """Draw the share of each kind of stripes against L."""
    figure, axes = style.panels("ab", 2.4)
    for panel, (kind, limit) in zip(axes.values(), stripe_shares(1).items(), strict=True):
        for when, rows, look in style.groups(tables["shares"], "when"):
            label, shift = _WHEN[when]
            style.points(panel, shift * rows["side"], rows, kind, label=label, ms=3, **look)
        panel.axhline(limit, color="black", lw=0.8, label="percolation")
        panel.set(xscale="log", xlabel="$L$", ylabel=f"share with {kind} stripes")
        style.plain_log_ticks(panel)
    figure.legend(*axes["a"].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure
