"""Fig. 8: interfaces as point particles."""

from matplotlib.figure import Figure

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.paper.breaking import sketches
from opinion2d.settings.traits import PAPERS_MODEL
from opinion2d.stats.fits import Tables


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    """Draw a stripe, and its two interfaces as particles on a line."""
    figure, axes = style.panels("ab;ac", 1.7, width_ratios=[1, 3.4])
    left, right = sketches.configuration(axes["a"], tables, "diffusion", model)

    sketches.line(axes["b"], (-1, 2), {-1: "$-L$", 0: "$0$", 1: "$L$", 2: "$2L$"})
    for number, position in ((1, left), (2, right)):
        for copy in (-1, 0, 1):
            sketches.particle(axes["b"], position + copy, "" if copy else f"$h_{number}$", number)
    axes["b"].set_title("Unrolled: each particle diffuses with $D_L$")

    sketches.line(axes["c"], (0, 1), {0: "$0$", 1: "$L$"})
    sketches.walls(axes["c"], 0, 1)
    sketches.particle(axes["c"], right - left, "$x = h_2 - h_1$")
    axes["c"].set_title("Their distance diffuses with $2D_L$")
    return figure
