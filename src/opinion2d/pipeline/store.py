"""The folder of shards. Those of other code stay in it, under other names, until it is pruned."""

import glob
import pickle
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from opinion2d.errors import InputError
from opinion2d.pipeline import locations
from opinion2d.shards import shard_file
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.fingerprint import fingerprint
from opinion2d.shards.job import Job


def stem(shard: Shard) -> str:
    """Return a shard's name and version, which is the wildcard `shard` of the rules."""
    return f"{shard.name}.{shard_file.version(shard)}"


def path_of(shard: Shard, pattern: str = locations.SHARD) -> Path:
    """Return the path of a shard's file, or of its log, timing or checkpoint."""
    return Path(pattern.format(shard=stem(shard)))


def read_description(path: str) -> Shard:
    """Return the shard that the Snakefile has described for a job."""
    try:
        shard: Shard = pickle.loads(Path(path).read_bytes())
    except (AttributeError, ImportError) as error:
        raise InputError(f"the code has changed since {path} was written: run again") from error
    return shard


def code_digest(name: str) -> str:
    """Return the digest of the code, from a shard's version or from its stem."""
    return name.rpartition(".")[2].partition("-")[0]


def _header(path: Path) -> dict[str, Any] | None:
    try:
        return dict(shard_file.read_shard(path)["header"])
    except InputError:  # it is damaged, or may come from a later release
        return None


def _is_of_other_code(header: dict[str, Any]) -> bool:
    modules = header.get("code_modules")  # earlier releases did not record them
    return not modules or code_digest(header["engine_version"]) != fingerprint(*modules)


def _is_of_replaced_rule(header: dict[str, Any], wanted: list[Shard]) -> bool:
    """Return whether an edit of its model has put one of the `wanted` shards in a file's place."""
    if header["models_version"] == fingerprint(shard_file.MODELS):
        return False
    alike = [shard for shard in wanted if list(shard.model.opinions) == header["opinions"]]
    return bool(alike) and header["engine_version"] not in map(shard_file.version, alike)


def set_aside(shards: Iterable[Shard]) -> str:
    """Return a line on the files that would have served for these shards, had the code stayed."""
    reasons = {}
    for shard in shards:
        name = Path(shard.name).name
        for path in path_of(shard).parent.glob(f"{glob.escape(name)}.*"):
            header = _header(path)
            if header and _is_of_other_code(header):
                reasons[path] = "other simulation code"
            elif header and _is_of_replaced_rule(header, [shard]):
                reasons[path] = "another rule"
    if not reasons:
        return ""
    counts = (f"{count} made with {why}" for why, count in Counter(reasons.values()).items())
    return (
        f"Setting aside {len(reasons)} shard(s): {', '.join(counts)}. They are kept, and going "
        "back uses them again; the target prune deletes them."
    )


def prune(wanted: list[Shard]) -> str:
    """Delete what the present code can never use, and return a line that says how much.

    `wanted` are the shards of the config. Those of other configs stay too.
    """
    by_name: dict[str, list[Shard]] = {}
    for shard in wanted:
        by_name.setdefault(shard.name, []).append(shard)

    folder = Path(locations.SHARD).parent
    files, unusable = list(folder.rglob("*.npz")), []
    for path in files:
        header = _header(path)
        if header and (
            _is_of_other_code(header)
            or _is_of_replaced_rule(header, by_name.get(header["name"], []))
        ):
            unusable.append(path)

    doomed = {*unusable, *_old_checkpoints(wanted)}
    for path in unusable:
        name = str(path.relative_to(folder)).removesuffix(".npz")
        doomed.add(Path(locations.SHARD_LOG.format(shard=name)))
        doomed.add(Path(locations.SHARD_TIMING.format(shard=name)))

    size = 0
    for path in filter(Path.exists, doomed):
        size += path.stat().st_size
        path.unlink()
    return (
        f"Deleted {len(unusable)} shard(s) of other code, which frees {size / 1e6:.2f} MB; "
        f"{len(files) - len(unusable)} remain."
    )


def _old_checkpoints(wanted: list[Shard]) -> list[Path]:
    """Return the checkpoints whose digest of code is that of no present experiment."""
    present = {code_digest(shard_file.version(shard)) for shard in wanted}
    for path in locations.PACKAGE.glob("*/experiments/*.py"):
        module = ".".join(path.with_suffix("").parts[-4:])
        present.add(fingerprint(Job.__module__, module))
    saved = Path(locations.CHECKPOINT).parent.rglob("*.npz")
    return [path for path in saved if code_digest(path.stem) not in present]
