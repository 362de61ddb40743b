"""The M-model on the complete graph, beside the lattice."""

from opinion2d.studies import Figure

FIGURES = (
    Figure(
        "mean_field",
        16,
        "Extensions",
        "The complete graph beside the lattice. (a) The consensus time against r. (b) Its local "
        "exponent. (c) Its growth with ln N, over that of the linearised rate equations. (d) The "
        "share of extremists at an early time.",
    ),
    Figure(
        "lead",
        16.5,
        "Extensions",
        "(a) The time at which extremists come to outnumber moderates, on the lattice and on the "
        "complete graph. (b) The share of the weaker sign at that time.",
    ),
)
