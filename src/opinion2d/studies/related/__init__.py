"""The related models beside the paper's theory of stripes."""

from opinion2d.studies import Figure

FIGURES = (
    Figure(
        "related",
        17,
        "Extensions",
        "The related models. (a) Coarsening. (b) Consensus times; the Ising model has none, as it "
        "freezes. (c) Shares of stripes at the largest size. Local exponents against N of (d) the "
        "consensus time and (e) the breaking time, with those of the rod formula as lines. (f) The "
        "rod formula, with each model's own d and gap, over the breaking time.",
    ),
)
