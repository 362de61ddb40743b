"""Fig. 11: the gap at breaking, and the roughness of interfaces behind it."""

from opinion2d.studies import Figure

FIGURES = (
    Figure(
        "fig11",
        11,
        "Stripes",
        "(a) The gap at breaking, and twice an interface's largest reach under each definition of "
        "it. (b) The paper's collapse of the interface width, and (c) ours. Local exponents (d) "
        "of the gap and the reach, and (e) of the width on the largest lattice.",
    ),
)
