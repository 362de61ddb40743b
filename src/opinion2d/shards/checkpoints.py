"""The state of a long shard, so that a job that was killed goes on to the very same result."""

import json
import zipfile
import zlib
from pathlib import Path
from typing import Any

import numpy as np

from opinion2d.core.arrays import Arrays
from opinion2d.shards.saving import atomic_write


def save(path: Path | None, arrays: Arrays, rng: np.random.Generator) -> None:
    if path:
        generator = json.dumps(rng.bit_generator.state, default=np.ndarray.tolist)
        members: dict[str, Any] = {"generator": generator, **arrays}
        with atomic_write(path) as file:
            np.savez_compressed(file, **members)


def resume(path: Path | None, fresh: Arrays, rng: np.random.Generator) -> Arrays:
    """What was saved, with `rng` put back; or else `fresh`, which leads to the same end."""
    if path is None:
        return fresh
    try:
        with path.open("rb") as file, np.load(file, allow_pickle=False) as archive:
            arrays = {name: archive[name] for name in fresh}
            rng.bit_generator.state = json.loads(str(archive["generator"]))
    except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile, zlib.error):
        return fresh
    return arrays
