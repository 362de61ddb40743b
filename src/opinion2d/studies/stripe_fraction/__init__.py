"""How often stripes form, beside critical percolation, and how long they live."""

from opinion2d.studies import Figure

FIGURES = (
    Figure(
        "stripe_fraction",
        14,
        "Extensions",
        "The shares of runs with (a) straight and (b) diagonal stripes: in runs that stop once "
        "the winding has settled, in the same runs half as late, and in the runs to consensus. "
        "(c) The lifetimes of the two kinds.",
    ),
    Figure(
        "tori",
        14.5,
        "Extensions",
        "The shares of runs with (a) straight and (b) diagonal stripes on oblong tori, beside "
        "Pinson's formula for critical percolation. (c) The share of straight stripes less that "
        "formula, against the shorter side L.",
    ),
)
