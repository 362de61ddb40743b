"""Where the exponent 0.525 comes from, and the Airy law for an interface's largest reach."""

from opinion2d.studies import Figure

FIGURES = (
    Figure(
        "gap_law",
        13,
        "Extensions",
        "(a) The gap at breaking over √L. Both laws are fitted to the direct runs alone. (b) The "
        "largest reach of a free interface, in units of the root mean square width. (c) Its mean, "
        "against the Airy law's.",
    ),
)
