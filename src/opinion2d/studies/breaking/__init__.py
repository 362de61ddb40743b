"""Figs. 7 to 10: how long stripes take to break, and the paper's theory of it."""

from opinion2d.studies import Figure

FIGURES = (
    Figure(
        "fig7",
        7,
        "Stripes",
        "(a) One run from two stripes, with the mean positions of its interfaces. Each frame is "
        "shifted along the torus to centre the stripe that breaks. (b) The mean "
        "times to breaking and to consensus from stripes, beside those from random starts and the "
        "formula for τ.",
    ),
    Figure(
        "fig8",
        8,
        "Stripes",
        "Interfaces as point particles. (a) A simulated stripe. (b) Its two interfaces on the "
        "unrolled torus. (c) Their distance, which diffuses until it reaches 0 or L.",
    ),
    Figure(
        "fig9",
        9,
        "Stripes",
        "(a) The mean breaking time and its three approximations, with our constants; the third "
        "also with the paper's. (b) Its local slope.",
    ),
    Figure(
        "fig10",
        10,
        "Stripes",
        "Interfaces as rods. (a) A simulated stripe at the step that breaks it. (b, c) Rods as "
        "long as the gap at breaking touch on either side. (d, e) That shortens the interval in "
        "which their distance diffuses.",
    ),
)
