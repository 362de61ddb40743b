"""Our formula for the consensus time and the paper's, each over simulation."""

from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.claims import OUR_FORMULA
from opinion2d.stats.fits import Tables

_FORMULAS = (
    ("ours", "our formula", {"color": style.BLUE, "marker": "o"}),
    ("by_size", "unsmoothed inputs", {"color": style.GREEN, "marker": "^", "mfc": "none"}),
    ("theirs", "the paper's", {"color": style.ORANGE, "marker": "s"}),
)


def draw(tables: Tables) -> Figure:
    """Draw the stripes at birth, their lifetimes, and both formulas for tau."""
    figure, axes = style.panels("ab;cd", 4.0)
    for side, rows, look in style.groups(tables["widths"], "side"):
        style.band(axes["a"], rows["width"], rows, "density", label=f"$L$ = {side}", **look)
    axes["a"].set(xlabel="width of the narrower stripe over $L$", ylabel="probability density")

    rows = tables["ratios"]
    sides = rows["side"]
    fitted = rows[rows["side"].isin(tables["widths"]["side"])]
    for kind, colour, marker in (("straight", style.PURPLE, "D"), ("diagonal", style.BROWN, "v")):
        style.points(
            axes["b"], fitted["side"], fitted, kind, color=colour, marker=marker, label=kind
        )
    axes["b"].axhline(1, color="black", lw=0.5)

    style.points(axes["c"], sides, rows, "tau", sides**3, color="black", label="simulated")
    for column, label, own in _FORMULAS:
        if column != "by_size":
            curve = rows[column] * rows["tau"] / sides**3
            axes["c"].plot(sides, curve, color=own["color"], label=label)
        residuals = fitted.assign(**{column: fitted[column] - 1})
        style.points(axes["d"], fitted["side"], residuals, column, scale=0.01, label=label, **own)
    percent = 100 * OUR_FORMULA
    axes["d"].axhspan(-percent, percent, color="0.9", zorder=0)
    labels = ("lifetime, derived / simulated", r"$\tau/L^3$", "residual (%)")
    for name, label in zip("bcd", labels, strict=True):
        axes[name].set(xscale="log", xlabel="$L$", ylabel=label)
        style.plain_log_ticks(axes[name])
    axes["a"].legend(ncols=2)
    for name in "bcd":
        axes[name].legend()
    return figure
