"""What the rule `simulate` needs to know of each shard: its description, time and memory."""

import atexit
import math
import os
import pickle
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from opinion2d.errors import InputError
from opinion2d.pipeline import exits, limits, locations, store
from opinion2d.pipeline.internals import Internals
from opinion2d.pipeline.schema import all_ensembles
from opinion2d.settings.config import Config
from opinion2d.shards.ensembles import Ensemble, Shard
from opinion2d.shards.estimates import expected_megabytes, expected_seconds
from opinion2d.shards.saving import atomic_write
from opinion2d.shards.sharding import split

Wildcards = Any

_LONG_AGO = 10**9  # seconds after 1970
_START_UP_MINUTES = 5  # covers compiling, and a slow shared file system
_SLOWER_MACHINE = 4  # times the estimate: an older CPU, and an unlucky tail
_MOST_MINUTES = 240  # which common partitions allow; the next attempt goes on from a checkpoint
_SNAKEMAKE_MEGABYTES = 250  # a cluster job also holds two Snakemake processes


class Shards:
    """The shards that the rules have asked for, by the wildcard `shard` of their files."""

    def __init__(self, config: Config, snakemake: Internals) -> None:
        self._config, self._snakemake = config, snakemake
        self._known: dict[str, Shard] = {}
        # Without our default profile, Snakemake redoes each shard that is older than its script.
        with suppress(OSError):
            os.utime(locations.WORKFLOW / "scripts/simulate.py", (_LONG_AGO, _LONG_AGO))

    def paths(self, ensembles: Iterable[Ensemble]) -> list[str]:
        """Return the paths of the shards of these ensembles."""
        shards = {store.stem(shard): shard for ensemble in ensembles for shard in split(ensemble)}
        self._known |= shards
        return [locations.SHARD.format(shard=stem) for stem in shards]

    def _shard(self, stem: str) -> Shard:
        with exits.refusing("error"):
            if stem not in self._known and self._snakemake.is_cluster_job:
                self._known[stem] = store.read_description(locations.DESCRIPTION.format(shard=stem))
            if stem not in self._known:  # the shard itself is the target
                self.paths(all_ensembles(self._config))
            if stem not in self._known:
                raise InputError(f"{stem} is no shard of this config and code")
        return self._known[stem]

    def of_config(self) -> list[Shard]:
        """Return the shards of every figure and sweep in the config."""
        return [shard for ensemble in all_ensembles(self._config) for shard in split(ensemble)]

    def to_make(self) -> list[Shard]:
        """Return the shards that Snakemake is going to simulate."""
        return [self._shard(stem) for stem in self._snakemake.shards_to_make()]

    def description(self, wildcards: Wildcards) -> str:
        """Save a shard for as long as this Snakemake runs, and return the path for its job.

        A job on a cluster thus need not plan all ensembles again, nor read their graphs.
        """
        shard, snakemake = self._shard(wildcards.shard), self._snakemake
        path = store.path_of(shard, locations.DESCRIPTION)
        if snakemake.starts_jobs:
            with exits.refusing("Cannot use the cluster"):
                if snakemake.uses_cluster:
                    _prepare_cluster()
                with atomic_write(path) as file:
                    pickle.dump(shard, file)
            atexit.register(path.absolute().unlink, missing_ok=True)
        return str(path)

    def priority(self, wildcards: Wildcards) -> int:
        """Start the longest shards first, so that the short ones fill the gaps at the end."""
        return math.ceil(expected_seconds(self._shard(wildcards.shard)))

    def local_cores(self, wildcards: Wildcards) -> int:
        """Return the cores that a shard takes on the machine where Snakemake runs."""
        return 0 if self._snakemake.uses_cluster else 1

    def megabytes(self, wildcards: Wildcards, attempt: int) -> int:
        """Return a shard's limit on memory, which grows with each attempt."""
        megabytes = expected_megabytes(self._shard(wildcards.shard))
        if self._snakemake.uses_cluster:
            megabytes += _SNAKEMAKE_MEGABYTES
        return megabytes * attempt

    def minutes(self, wildcards: Wildcards, attempt: int) -> int:
        """Return a shard's time limit, which doubles with each attempt."""
        seconds = _SLOWER_MACHINE * expected_seconds(self._shard(wildcards.shard))
        first = _START_UP_MINUTES + math.ceil(seconds / 60)
        return min(first << (attempt - 1), _MOST_MINUTES)


def _prepare_cluster() -> None:
    """Check the paths, and set the environment that SLURM's commands and jobs inherit."""
    limits.check_paths_for_cluster()
    # Snakemake and numba keep caches under the home folder, which nodes often cannot write to.
    os.environ["XDG_CACHE_HOME"] = str(Path(".snakemake/cache").absolute())
    # Snakemake waits for ever for a job that squeue does not list, as in a hidden partition.
    os.environ["SQUEUE_ALL"] = "1"
