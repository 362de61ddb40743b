"""An estimator of the breaking time, out to L = 750. docs/extensions.md derives it."""

from opinion2d.studies import Figure

FIGURES = (
    Figure(
        "large_sizes",
        12,
        "Extensions",
        "The estimator of the breaking time; its points are not direct runs. (a) The time over "
        "L³. (b) The effective exponent. (c) The estimator over direct runs. (d) Its dependence "
        "on the width of the strip and on the interfaces' starting shape.",
    ),
)
