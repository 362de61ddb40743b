"""The values that this study tests."""

from opinion2d.stats.claims import by_id, probability
from opinion2d.studies.stripe_fraction.percolation import stripe_shares

CLAIMS = by_id(
    *(
        probability(f"{kind}_share", "stripe_fraction", f"share of {kind} stripes", share, side=256)
        for kind, share in stripe_shares(1).items()
    ),
    *(
        probability(
            f"{kind}_share_{aspect}", "tori", f"{kind} stripes, aspect {aspect}", share, side=128
        )
        for aspect in (2, 4)
        for kind, share in stripe_shares(aspect).items()
    ),
)
