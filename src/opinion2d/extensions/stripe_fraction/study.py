"""How often stripes form, beside critical percolation, and how long they live."""

import math
from typing import Annotated

from opinion2d.core.topologies import Lattice
from opinion2d.extensions.experiments.fates import Fates
from opinion2d.extensions.theory.percolation import stripe_shares
from opinion2d.paper.breaking.study import beside_random_starts
from opinion2d.paper.figure import Figure
from opinion2d.paper.survival.study import all_sides
from opinion2d.settings.config import Config
from opinion2d.settings.config_fields import Sampled, Sides, real, whole_numbers
from opinion2d.shards.ensembles import Ensemble
from opinion2d.stats.claims import by_id, probability


class StripeFraction(Sampled):
    """The sides, and the `time` at which stripes are counted, in units of L²."""

    sides: Sides
    time: Annotated[float, real(1e-3, 10)]


class Tori(StripeFraction):
    """The same on oblong tori. An aspect is the longer side over the shorter."""

    aspects: Annotated[list[int], whole_numbers(1, 8)]


SECTIONS = (StripeFraction, Tori)


def _by_side(config: Config, section: StripeFraction, aspect: int) -> list[Ensemble]:
    ensembles = []
    for side in section.sides:
        experiment = Fates(until=math.ceil(section.time * side**2))
        ensembles.append(config.ensemble(experiment, Lattice(side, aspect * side), section.runs))
    return ensembles


def until_stripes_settle(config: Config) -> list[Ensemble]:
    """Return short runs on square tori, which stop once the winding has settled."""
    return _by_side(config, config[StripeFraction], aspect=1)


def oblong_tori(config: Config) -> list[Ensemble]:
    """Return the same kind of runs for each aspect and side."""
    section = config[Tori]
    return [one for aspect in section.aspects for one in _by_side(config, section, aspect)]


FIGURES = (
    Figure(
        "stripe_fraction",
        place=14,
        category="Extensions",
        inputs=(until_stripes_settle, all_sides, beside_random_starts),
        caption=(
            "The shares of runs with (a) straight and (b) diagonal stripes, counted in short runs "
            "at two times, and in the runs to consensus."
        ),
    ),
    Figure(
        "tori",
        place=14.5,
        category="Extensions",
        inputs=(oblong_tori,),
        caption=(
            "The shares of runs with (a) straight and (b) diagonal stripes on oblong tori, beside "
            "Pinson's formula for critical percolation. L is the shorter side."
        ),
    ),
)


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
