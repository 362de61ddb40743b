"""What the sweeps simulate."""

from collections.abc import Iterator
from contextlib import suppress

from opinion2d.errors import InputError
from opinion2d.settings.config import Config
from opinion2d.shards.ensembles import Ensemble
from opinion2d.toolkit.sweeps.points import points


def all_points(config: Config) -> Iterator[Ensemble]:
    """Yield the ensembles of every sweep in the config."""
    for name in config.sweeps or {}:
        with suppress(InputError):  # a faulty sweep is refused when asked for, and stops no other
            yield from (point.ensemble for point in points(config, name))
