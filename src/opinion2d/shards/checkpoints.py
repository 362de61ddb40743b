"""The state of a long shard, so that another job can go on to the very same result."""

import json
import time
import zipfile
import zlib
from pathlib import Path

import numpy as np

from opinion2d.core.arrays import Arrays
from opinion2d.shards.saving import atomic_write

_SAVE_SECONDS = 25


class HandOver(Exception):
    """The state is saved, and the next job is to go on from it."""


class Checkpoint:
    """Without a path it keeps nothing. It hands over once only `until` runs are left."""

    def __init__(self, path: Path | None = None, until: int = 0) -> None:
        self._path, self._until, self._saved_at = path, until, time.monotonic()

    def load(self, rng: np.random.Generator) -> Arrays | None:
        """What was saved, with `rng` put back. A fresh start leads to the same end, only later."""
        if self._path is None:
            return None
        try:
            with self._path.open("rb") as file, np.load(file, allow_pickle=False) as archive:
                arrays = dict(archive)
            rng.bit_generator.state = json.loads(str(arrays.pop("generator")))
        except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile, zlib.error):
            return None
        return arrays

    def offer(self, arrays: Arrays, rng: np.random.Generator, left: int) -> None:
        """Save now and then. When that happens has no effect on the result."""
        is_due = left <= self._until or time.monotonic() >= self._saved_at + _SAVE_SECONDS
        if self._path is None or not is_due:
            return
        generator = np.array(json.dumps(rng.bit_generator.state, default=np.ndarray.tolist))
        # NumPy's own archives take several times as long to compress.
        with (
            atomic_write(self._path) as file,
            zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        ):
            for name, array in (arrays | {"generator": generator}).items():
                with archive.open(f"{name}.npy", "w") as member:
                    np.save(member, array)
        self._saved_at = time.monotonic()
        if left <= self._until:
            raise HandOver
