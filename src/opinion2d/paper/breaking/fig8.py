"""Fig. 8: interfaces as point particles."""

from matplotlib.figure import Figure

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.paper.breaking import sketches
from opinion2d.settings.traits import PAPERS_MODEL
from opinion2d.stats.fits import Tables


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    figure, axes = style.panels("ab;ac", 2.7, width_ratios=[1, 1.8])
    left, right = sketches.configuration(axes["a"], tables, "diffusion", model)

    sketches.line(axes["b"], (-1, 2), {-1: "$-L$", 0: "$0$", 1: "$L$", 2: "$2L$"})
    for copy, suffix in ((-1, "-L"), (0, ""), (1, "+L")):
        sketches.particle(axes["b"], left + copy, f"$x_1{suffix}$", 1)
        sketches.particle(axes["b"], right + copy, f"$x_2{suffix}$\n", 2)  # a line higher
    axes["b"].set_title("Unrolled: each particle diffuses with $D_L$")

    sketches.line(axes["c"], (0, 1), {0: "$0$", 1: "$L$"})
    sketches.walls(axes["c"], 0, 1)
    sketches.particle(axes["c"], right - left, "$x = x_2 - x_1$")
    axes["c"].set_title("Their distance diffuses with $2D_L$")
    return figure
