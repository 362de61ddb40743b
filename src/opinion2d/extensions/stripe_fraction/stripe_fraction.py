"""The shares of straight and diagonal stripes beside percolation, and their lifetimes."""

from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.extensions.theory.percolation import stripe_shares
from opinion2d.stats.fits import Tables


def draw(tables: Tables) -> Figure:
    figure, axes = style.panels("abc", 3.1)
    lifetimes = tables["lifetimes"]
    for name, kind, look in (
        ("a", "straight", {"color": style.PURPLE, "marker": "D"}),
        ("b", "diagonal", {"color": style.BROWN, "marker": "v"}),
    ):
        panel, theory = axes[name], stripe_shares(1)[kind]
        for when, rows, own in style.groups(tables["shares"], "when"):
            fill = {} if when == "settled" else {"mfc": "none"}
            style.points(panel, rows["side"], rows, kind, label=when, **own | fill)
        panel.axhline(theory, color="black", lw=0.8, label=f"percolation: {theory:.4f}")
        panel.set_ylabel(f"share with {kind} stripes")
        style.points(
            axes["c"], lifetimes["side"], lifetimes, f"{kind}_over_tau_b", label=kind, **look
        )
    axes["c"].set(ylabel=r"lifetime over $\tau_b$", ylim=(0, None))
    for panel in axes.values():
        panel.set(xscale="log", xlabel="$L$")
        style.plain_log_ticks(panel)
        style.legend_below(panel)
    return figure
