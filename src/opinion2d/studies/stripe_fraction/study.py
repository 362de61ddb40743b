"""How often stripes form, beside critical percolation, and how long they live."""

import math
from functools import partial
from typing import Annotated

from opinion2d.core.topologies import Lattice
from opinion2d.reading import inputs
from opinion2d.reading.config_fields import Sampled, Sides, real, sorted_set
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.fates import Fates
from opinion2d.stats.claims import by_id, probability
from opinion2d.studies import Figure
from opinion2d.studies.breaking.study import beside_random_starts
from opinion2d.studies.config import Config
from opinion2d.studies.stripe_fraction.percolation import stripe_shares
from opinion2d.studies.survival.study import all_sides


class StripeFraction(Sampled):
    sides: Sides
    time: Annotated[float, real(1e-3, 10)]


class Tori(StripeFraction):
    aspects: Annotated[list[int], sorted_set(partial(inputs.whole_number, "", limits=(1, 8)))]


SECTIONS = (StripeFraction, Tori)


def _by_side(config: Config, section: StripeFraction, aspect: int) -> list[Ensemble]:
    fates = {side: Fates(math.ceil(section.time * side**2)) for side in section.sides}
    return [
        config.ensemble(fates[side], Lattice(side, aspect * side), section.runs) for side in fates
    ]


def until_stripes_settle(config: Config) -> list[Ensemble]:
    return _by_side(config, config[StripeFraction], 1)


def oblong_tori(config: Config) -> list[Ensemble]:
    section = config[Tori]
    return [one for aspect in section.aspects for one in _by_side(config, section, aspect)]


FIGURES = (
    Figure(
        "stripe_fraction",
        place=14,
        category="Extensions",
        inputs=(until_stripes_settle, all_sides, beside_random_starts),
        caption=(
            "The shares of runs with (a) straight and (b) diagonal stripes: in runs that stop once "
            "the winding has settled, in the same runs half as late, and in the runs to consensus. "
            "(c) The lifetimes of the two kinds."
        ),
    ),
    Figure(
        "tori",
        place=14.5,
        category="Extensions",
        inputs=(oblong_tori,),
        caption=(
            "The shares of runs with (a) straight and (b) diagonal stripes on oblong tori, beside "
            "Pinson's formula for critical percolation. (c) The share of straight stripes less "
            "that formula, against the shorter side L."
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
