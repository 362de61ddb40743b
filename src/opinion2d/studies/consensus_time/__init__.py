"""Fig. 4: the consensus time against r, and its two collapses."""

from opinion2d.studies import Figure

FIGURES = (
    Figure(
        "fig4",
        4,
        "Consensus times",
        "(a) The mean consensus time against r. (b) Over ln N, which collapses it at small r. (c) "
        "The paper's collapse at large r, and (d) ours, with the power of N that fits at the "
        "largest r. (e) The local exponent against r on the largest lattice.",
    ),
)
