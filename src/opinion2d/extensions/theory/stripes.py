"""The stripes of a model at any size, from three short measurements on small lattices.

Everything here has the shape (replicates, 1), or (replicates, sides) where it depends on the size.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from opinion2d.core.arrays import Floats
from opinion2d.extensions.theory import lifetimes, stopping
from opinion2d.extensions.theory.lifetimes import AtBirth, Contact
from opinion2d.extensions.theory.percolation import stripe_shares
from opinion2d.extensions.theory.rings import Rings
from opinion2d.extensions.theory.stopping import AtBreaking
from opinion2d.paper.interface_width import edwards_wilkinson
from opinion2d.stats.resampling import Data, Replicates

# What the theory is known to miss. docs/extensions.md gives the reason for each.
_SMOOTHING_ERROR = 0.15
_DIFFUSION_ERROR = 0.02
_OFFSET_ERROR = 0.1  # sites
_EARLY_TIME_ERROR = 0.05
_SHARE_CORRECTION_ERROR = 0.3
_DIAGONAL_ERROR = 0.1


@dataclass(frozen=True)
class StripeTheory:
    """The universal constants, and what the theory needs to know of one model."""

    rings: Rings
    percolation: Mapping[str, float]  # the shares of straight and diagonal stripes as L grows
    d: Replicates
    smoothing: Replicates  # Γ
    born: AtBirth
    birth_side: float  # at which `born` was measured
    broken: AtBreaking
    breaking_side: int

    @classmethod
    def measure(cls, rings: Rings, wandering: Data, births: Data, stripes: Data) -> "StripeTheory":
        """Take d, Γ and the offset of the gap from one ensemble each."""
        d = stopping.gap_diffusion(wandering)[:, np.newaxis]
        born = AtBirth.measure([births])
        smoothing = edwards_wilkinson.smoothing_of(born.shrinking)
        broken = AtBreaking.measure([stripes], d)
        return cls(rings, stripe_shares(1), d, smoothing, born, births.side, broken, stripes.side)

    def width(self, sides: Floats | float) -> Replicates:
        """Return w, the root mean square width of a free interface."""
        return edwards_wilkinson.plateau_width(sides, self.d, self.smoothing)

    def offset(self, gap: Replicates) -> Replicates:
        """Return the b for which C w - b is this `gap`, at the side where stripes were broken."""
        return self.rings.gap_factor * self.width(self.breaking_side) - gap

    def gap(self, sides: Floats) -> Replicates:
        """Return the mean gap at breaking."""
        return self.rings.gap_factor * self.width(sides) - self.offset(self.broken.gap)

    def effective_gap(self, sides: Floats) -> Replicates:
        """Return the gap that sets the lifetime. It has an offset of its own."""
        return self.rings.gap_factor * self.width(sides) - self.offset(self.broken.effective_gap)

    def gap_variance(self, sides: Floats | float) -> Replicates:
        """Return the variance of the gap at breaking."""
        return self.rings.variance_factor * self.width(sides) ** 2

    def breaking_time(self, sides: Floats) -> Replicates:
        """Return tau_b."""
        gap, variance = self.effective_gap(sides), self.gap_variance(sides)
        return stopping.breaking_time(sides, gap, variance, self.d)

    def at_birth(self, sides: Floats) -> AtBirth:
        """Return the stripes at birth. Their shares near those of percolation as 1/L."""
        changed: dict[str, Replicates] = {}
        for kind, limit in self.percolation.items():
            measured = getattr(self.born, kind)
            share = np.maximum(limit + (measured - limit) * self.birth_side / sides, 0)
            # The widths of the stripes that do form, over L, do not depend on the size.
            imbalance = getattr(self.born, f"{kind}_imbalance")
            each = np.divide(imbalance, measured, out=np.zeros_like(measured), where=measured > 0)
            changed |= {kind: share, f"{kind}_imbalance": share * each}
        return self.born._replace(**changed)

    def consensus_time(self, sides: Floats) -> Replicates:
        """Return tau, from a random start."""
        gap, variance = self.effective_gap(sides), self.gap_variance(sides) / sides
        contact = Contact(self.d, gap, variance, gap_growth=self.rings.gap_factor * self.width(1))
        return lifetimes.consensus_time(sides, self.at_birth(sides), contact)

    def systematic_error(
        self, time: Callable[["StripeTheory", Floats], Replicates], sides: Floats
    ) -> Floats:
        """Return the error that the theory's approximations leave in one of its two times.

        Each doubtful input is moved by its error in turn, and the shifts add in quadrature.
        """
        born, broken, more = self.born, self.broken, 1 + _DIAGONAL_ERROR
        more_diagonal = born._replace(
            diagonal=born.diagonal * more, diagonal_imbalance=born.diagonal_imbalance * more
        )
        limits = {**self.percolation, "diagonal": self.percolation["diagonal"] * more}
        wider_gap = broken._replace(effective_gap=broken.effective_gap + _OFFSET_ERROR)
        others = [
            replace(self, smoothing=self.smoothing * (1 + _SMOOTHING_ERROR)),
            replace(self, d=self.d * (1 + _DIFFUSION_ERROR)),
            replace(self, broken=wider_gap),
            replace(self, born=born._replace(early=born.early * (1 + _EARLY_TIME_ERROR))),
            replace(self, birth_side=self.birth_side * (1 + _SHARE_CORRECTION_ERROR)),
            replace(self, born=more_diagonal, percolation=limits),
        ]
        shifts = [time(other, sides)[0] - time(self, sides)[0] for other in others]
        return np.asarray(np.linalg.norm(shifts, axis=0))
