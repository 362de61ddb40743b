"""The job that makes one shard."""

import time
from pathlib import Path

from opinion2d.errors import InputError
from opinion2d.pipeline import locations, store
from opinion2d.shards import shard_file
from opinion2d.shards.checkpoints import Checkpoint
from opinion2d.shards.job import Job


def simulate(description: str, output: str) -> None:
    """Run a shard to its end, from its checkpoint if it has one, and save it."""
    shard = store.read_description(description)
    if Path(output) != store.path_of(shard):
        raise InputError(f"the code has changed since {output} was planned: run again")
    checkpoint = store.path_of(shard, locations.CHECKPOINT)
    arrays = Job(shard, checkpoint=Checkpoint(checkpoint)).run()
    shard_file.write(Path(output), shard, arrays)
    checkpoint.unlink(missing_ok=True)
    # Snakemake's benchmark looks at a long job only every 30 s, and misses the time since.
    print(f"CPU seconds: {time.process_time():.2f}")
