"""Figs. 1 and 2: the rule, the densities of the opinions in time, and the decay of moderates."""

from opinion2d.studies import Figure

FIGURES = (
    Figure(
        "fig1",
        1,
        "The model",
        "The update rules, drawn from the table that the engines use. (a, b) Neighbours of one "
        "sign become extremists with probability p. (c, d) Neighbours of opposite signs move "
        "towards each other with probability q. Negative opinions are blue, positive ones red, "
        "and moderates are pale.",
    ),
    Figure(
        "fig2",
        2,
        "Single runs",
        "Densities of the four opinions in single runs. (a) At small r, with the exponential "
        "decay that follows the loss of one sign at t₀. (b) The first run without stripes. (c) "
        "The first run with straight stripes.",
    ),
    Figure(
        "persuasion",
        2.5,
        "Not shown in the paper",
        "(a) The decay of moderates once one sign is gone, at small r. (b) The distribution of "
        "their density at that moment, with the values of the paper's two single runs.",
    ),
)
