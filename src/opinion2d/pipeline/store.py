"""The folder of shards. Those of other code stay in it, under other names, until it is pruned."""

import glob
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from opinion2d.errors import InputError
from opinion2d.pipeline import locations
from opinion2d.shards import shard_file
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.fingerprint import fingerprint
from opinion2d.shards.sharding import split
from opinion2d.studies.config import Config
from opinion2d.studies.schema import all_ensembles


def stem(shard: Shard) -> str:
    return f"{shard.name}.{shard_file.version(shard)}"


def path_of(shard: Shard, pattern: str = locations.SHARD) -> Path:
    return Path(pattern.format(shard=stem(shard)))


def find(config: Config, wanted: str) -> Shard:
    """The shard with this stem."""
    ensembles = (one for one in all_ensembles(config) if wanted.startswith(f"{one.physics}/"))
    for shard in (shard for ensemble in ensembles for shard in split(ensemble)):
        if stem(shard) == wanted:
            return shard
    raise InputError(
        f"{wanted} is no shard of this config and code: if either has just changed, run again"
    )


def _other_versions(shard: Shard, pattern: str = locations.SHARD) -> Iterator[Path]:
    own = path_of(shard, pattern)
    found = own.parent.glob(f"{glob.escape(Path(shard.name).name)}.*")
    return (path for path in found if not path.name.startswith(f"{own.stem}."))


def set_aside(shards: Iterable[Shard]) -> str:
    """What to say of the files that would have served for these shards, had the code stayed."""
    reasons: Counter[str] = Counter()
    for shard in shards:
        code = fingerprint(shard_file.code_roots(shard))
        for path in _other_versions(shard):
            reasons["another rule" if code in path.name else "other simulation code"] += 1
    if not reasons:
        return ""
    return (
        f"Setting aside {reasons.total()} shard(s): "
        + ", ".join(f"{count} made with {reason}" for reason, count in reasons.items())
        + ". They are kept, and going back uses them again; the target prune deletes them."
    )


def _is_of_other_code(path: Path) -> bool:
    try:
        header = shard_file.read_shard(path)["header"]
    except InputError:  # it may come from a later release
        return False
    roots = tuple((module, name) for module, name in header.get("code_roots", []))
    return not header["engine_version"].startswith(fingerprint(roots))


def prune(config: Config) -> str:
    """Delete what the present code can never use. Shards of other configs stay."""
    folder = Path(locations.SHARD).parent
    unusable = set(filter(_is_of_other_code, folder.rglob("*.npz")))
    leftovers: set[Path] = set()
    for shard in (shard for ensemble in all_ensembles(config) for shard in split(ensemble)):
        unusable.update(_other_versions(shard))
        leftovers.update(_other_versions(shard, locations.CHECKPOINT))
    for path in unusable:
        name = str(path.relative_to(folder)).removesuffix(".npz")
        for pattern in (locations.SHARD_LOG, locations.STAGE_LOG, locations.SHARD_TIMING):
            leftovers.update(Path().glob(pattern.format(shard=glob.escape(name), until="*")))
    size = sum(path.stat().st_size for path in unusable | leftovers)
    for path in unusable | leftovers:
        path.unlink()
    kept = len(list(folder.rglob("*.npz")))
    freed = f"{size / 1e6:.2f} MB"
    return f"Deleted {len(unusable)} shard(s) of other code, which frees {freed}; {kept} remain."
