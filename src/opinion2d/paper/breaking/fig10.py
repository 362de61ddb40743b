"""Fig. 10: interfaces as rods that are as long as the gap at breaking."""

from matplotlib.figure import Figure

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.paper.breaking import sketches
from opinion2d.settings.traits import PAPERS_MODEL
from opinion2d.stats.fits import Tables


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    """Draw a stripe as it breaks, and its two interfaces as rods on a line."""
    figure, axes = style.panels("abc;ade", 1.9, width_ratios=[0.7, 1, 1])
    left, right = sketches.configuration(axes["a"], tables, "breaking", model)
    gap = right - left
    axes["a"].set_title(rf"$\Delta x^b$ = {gap * len(tables['edges']):.1f}")
    axes["a"].get_xticklabels()[0].set_horizontalalignment("right")
    axes["a"].get_xticklabels()[1].set_horizontalalignment("left")

    second = 0.75
    for key, first, title in (
        ("b", second - gap, r"$h_1 = h_2 - \Delta x^b$"),
        ("c", second - 1 + gap, r"$h_1 = h_2 - L + \Delta x^b$"),
    ):
        sketches.line(axes[key], (-0.5, 1), {0: "$0$", 1: "$L$"})
        for x, number in ((second - 1, 2), (first, 1), (second, 2)):
            sketches.particle(axes[key], x, str(number), number, length=gap)
        axes[key].set_title(title)

    for key, x, title in (("d", gap, r"$x = \Delta x^b$"), ("e", 1 - gap, r"$x = L - \Delta x^b$")):
        sketches.line(axes[key], (0, 1), {0: "$0$", 1: "$L$"})
        sketches.walls(axes[key], gap, 1 - gap)
        sketches.particle(axes[key], x, "")
        axes[key].annotate(
            "", (gap, 0.35), (1 - gap, 0.35), arrowprops={"arrowstyle": "<->", "lw": 0.6}
        )
        axes[key].text(0.5, 0.42, r"$L - 2\Delta x^b$", ha="center", va="bottom")
        axes[key].set_title(title)
    return figure
