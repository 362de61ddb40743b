"""The shard file: a NumPy archive with a JSON header. docs/outputs.md gives the format."""

import json
import os
import zipfile
import zlib
from dataclasses import fields, is_dataclass
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import numpy as np

from opinion2d.core.arrays import Arrays
from opinion2d.core.model import Model
from opinion2d.core.topologies import Lattice
from opinion2d.errors import InputError
from opinion2d.shards.ensembles import Shard, short_digest
from opinion2d.shards.fingerprint import fingerprint
from opinion2d.shards.job import Job
from opinion2d.shards.saving import atomic_write

FORMAT_VERSION = 1
MODELS = "opinion2d.core.models"  # the module that defines the built-in rules
_DAMAGE = (ValueError, KeyError, TypeError, EOFError, OSError, RuntimeError)


def code_modules(shard: Shard) -> list[str]:
    """Return the modules that run a shard: those of the job, its experiment and its start."""
    return sorted({Job.__module__, *_modules_of(shard.experiment)})


def _modules_of(thing: object) -> set[str]:
    """Return our modules that define this object's class, or the classes of its fields."""
    module = type(thing).__module__
    found = {module} if module.startswith("opinion2d.") else set()
    if is_dataclass(thing):
        for field in fields(thing):
            found |= _modules_of(getattr(thing, field.name))
    return found


@cache
def _rule_digest(model: Model) -> str:
    return short_digest(model)[:6]


def version(shard: Shard) -> str:
    """Return a digest of the code that runs a shard, a dash, and a digest of its model's rule."""
    return f"{fingerprint(*code_modules(shard))}-{_rule_digest(shard.model)}"


def write(path: Path, shard: Shard, arrays: Arrays) -> None:
    """Save a shard's arrays, with a header that says what made them."""
    where = shard.topology
    side, columns = (where.rows, where.columns) if isinstance(where, Lattice) else (where.nodes, 0)
    header = {
        "format_version": FORMAT_VERSION,
        "name": shard.name,
        "parameters": {
            "kind": shard.physics.partition("/")[0],
            "side": side,
            "columns": 0 if columns == side else columns,
            "r": str(shard.model.r),
            "runs": shard.runs,
            "seed": shard.seed,
            "engine": shard.engine,
            "index": shard.index,
            "until": getattr(shard.experiment, "until", 0),
            "variant": shard.physics.partition("_with_")[2],
        },
        "engine_version": version(shard),
        # With these three, `prune` can tell whether the present code would make this file.
        "code_modules": code_modules(shard),
        "models_version": fingerprint(MODELS),
        "opinions": shard.model.opinions,
        # Another version of these may draw other numbers from the same seed.
        "versions": {library: metadata.version(library) for library in ("numpy", "numba")},
    }
    members: dict[str, Any] = {"header": json.dumps(header), **arrays}
    with atomic_write(path) as file:
        np.savez_compressed(file, **members)


def read_shard(path: str | os.PathLike[str]) -> dict[str, Any]:
    """Open a shard of any released format.

    Returns:
        "header", a dict of what was simulated, and each array by its name.

    Raises:
        InputError: if the file is missing or damaged, or comes from a later release.
    """
    try:
        file = Path(path).expanduser().open("rb")
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    try:
        with file, np.load(file, allow_pickle=False) as archive:
            header = json.loads(str(archive["header"]))
            if (found := header["format_version"]) == FORMAT_VERSION:
                return {**archive, "header": header}
    except (*_DAMAGE, zipfile.BadZipFile, zlib.error) as error:
        raise InputError(f"{path} is damaged: delete it, and it will be made again") from error
    raise InputError(
        f"{path} has shard format {found!s:.20}, but this release reads format "
        f"{FORMAT_VERSION}: upgrade opinion2d"
    )


def read(path: Path, shard: Shard) -> Arrays:
    """Return the arrays of a file that must hold this very shard, from the present code."""
    arrays = read_shard(path)
    header = arrays.pop("header")
    held = header.get("name"), header.get("engine_version")
    if held != (shard.name, version(shard)):
        raise InputError(
            f"{path} holds {held[0]} from the code {held[1]}, which is not what its name says: "
            "move it away, and it will be made again"
        )
    return arrays
