"""How a free interface wanders, which the paper describes without a plot."""

from opinion2d.studies import Figure

FIGURES = (
    Figure(
        "diffusion",
        8.5,
        "Not shown in the paper",
        "(a) The variance of a free interface's mean position. (b) The same, times L. (c) The "
        "diffusion coefficient against L.",
    ),
)
