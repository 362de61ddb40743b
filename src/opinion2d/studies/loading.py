"""What a study's `tables.py` is given."""

from collections.abc import Callable
from typing import TypeAlias

from opinion2d.stats.resampling import Data
from opinion2d.studies.config import Source

Load: TypeAlias = Callable[[Source], list[Data]]  # the finished runs of a source's ensembles
