"""The small files from which jobs learn their work: the config, or one shard.

The Snakefile writes them under .snakemake/ whenever it plans a job. They are no inputs of any rule,
so writing or deleting them reruns nothing.
"""

import hashlib
import pickle
from pathlib import Path
from typing import Any

import numpy as np

from opinion2d.errors import InputError
from opinion2d.pipeline.locations import DESCRIPTIONS
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.saving import atomic_write, write_text

_LARGE_BYTES = 2**14  # a larger array, such as a graph's edges, is saved once for all its shards


def write_config(text: str) -> Path:
    """Save a config under its digest, so that a later run cannot change it for a waiting job."""
    digest = hashlib.sha256(text.encode()).hexdigest()[:16]
    path = Path(DESCRIPTIONS, f"config.{digest}.yaml")
    write_text(path, text)
    return path


def shard_path(stem: str) -> Path:
    """Return where the description of the shard with this name lies."""
    return Path(DESCRIPTIONS, f"{stem}.pickle")


def _array_path(digest: str) -> Path:
    return Path(DESCRIPTIONS, "arrays", f"{digest}.npy")


class _Writer(pickle.Pickler):
    def persistent_id(self, thing: object) -> str | None:
        if not isinstance(thing, np.ndarray) or thing.nbytes < _LARGE_BYTES:
            return None
        content = f"{thing.dtype}{thing.shape}".encode() + thing.tobytes()
        digest = hashlib.sha256(content).hexdigest()[:32]
        if not _array_path(digest).exists():
            with atomic_write(_array_path(digest)) as file:
                np.save(file, thing)
        return digest


class _Reader(pickle.Unpickler):
    def persistent_load(self, digest: str) -> Any:
        return np.load(_array_path(digest))


def write_shard(path: Path, shard: Shard) -> None:
    """Write the description from which a job reads its shard."""
    with atomic_write(path) as file:
        _Writer(file).dump(shard)


def read_shard(path: Path) -> Shard:
    """Return the shard that the Snakefile described for this run."""
    with path.open("rb") as file:
        try:
            shard: Shard = _Reader(file).load()
        except (AttributeError, ImportError) as error:
            raise InputError(f"the code has changed since {path} was written: run again") from error
    return shard
