"""The M-model on random graphs, and with more opinions."""

from opinion2d.studies import Figure

FIGURES = (
    Figure(
        "networks",
        18,
        "Extensions",
        "The M-model on random graphs, with a new graph for each run: (a–c) the consensus time "
        "and (d–f) the share of extremists at an early time, against the mean degree, the "
        "rewiring of a small world, and M.",
    ),
)
