"""A formula for tau with no constant fitted to tau. docs/extensions.md derives it."""

from opinion2d.studies import Figure

FIGURES = (
    Figure(
        "formula",
        15,
        "Extensions",
        "(a) The widths of straight stripes at birth. (b) The lifetimes that diffusion gives to "
        "stripes of the measured widths, over the simulated ones. (c) The mean consensus time. "
        "(d) The residuals of our formula, of the same with each size's own inputs, and of the "
        "paper's.",
    ),
    Figure(
        "other_ratios",
        15.5,
        "Extensions",
        "Stripes at other r. (a) The diffusion constant of an interface. (b) The gap at breaking. "
        "(c) The rod formula over the simulated breaking time. (d) The paper's theory (open) and "
        "ours (filled) over the simulated consensus time.",
    ),
)
