"""Fig. 3: the decay of rho as domains grow, and who outnumbers whom meanwhile."""

from opinion2d.studies import Figure

FIGURES = (
    Figure(
        "fig3",
        3,
        "Single runs",
        "The density ρ of bonds between unlike states. (a) One run at small r. (b) The first run "
        "of each type. Numbers mark the snapshots below. (c) Ensemble means of ρ and of the "
        "density of moderates. (d) Their local exponents of decay.",
    ),
    Figure(
        "polarization",
        11.5,
        "Not shown in the paper",
        "(a) The share of extremists during coarsening. (b) The r at which they are half of all "
        "nodes, against the time at which they are counted.",
    ),
)
