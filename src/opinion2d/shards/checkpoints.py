"""The state of a long shard, so that a job can go on after a kill to the very same result."""

import json
import time
import zipfile
import zlib
from pathlib import Path

import numpy as np

from opinion2d.core.arrays import Arrays
from opinion2d.shards.saving import atomic_write

_SAVE_SECONDS = 25


class Checkpoint:
    """A file that is named after its shard and code. Without a path, nothing is kept."""

    def __init__(self, path: Path | None = None) -> None:
        self._path = path
        self._saved_at = time.monotonic()

    def load(self, rng: np.random.Generator) -> Arrays | None:
        """Return what was saved, and put `rng` back as it was.

        A damaged file, or one that was saved under another name, is ignored. A fresh start leads
        to the same end, only later.
        """
        if self._path is None:
            return None
        try:
            with self._path.open("rb") as file, np.load(file, allow_pickle=False) as archive:
                arrays = dict(archive)
            if str(arrays.pop("saved_as")) != _identity(self._path):
                return None
            rng.bit_generator.state = json.loads(str(arrays.pop("generator")))
        except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile, zlib.error):
            return None
        return arrays

    def save_if_due(self, arrays: Arrays, rng: np.random.Generator) -> None:
        """Save now and then. When that happens has no effect on the result."""
        if self._path is None or time.monotonic() < self._saved_at + _SAVE_SECONDS:
            return
        generator = json.dumps(rng.bit_generator.state, default=np.ndarray.tolist)
        bookkeeping = {
            "generator": np.array(generator),
            "saved_as": np.array(_identity(self._path)),
        }
        # NumPy's own archives take several times as long to compress.
        with (
            atomic_write(self._path) as file,
            zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        ):
            for name, array in (arrays | bookkeeping).items():
                with archive.open(f"{name}.npy", "w") as member:
                    np.save(member, array)
        self._saved_at = time.monotonic()


def _identity(path: Path) -> str:
    return f"{path.parent.name}/{path.name}"
