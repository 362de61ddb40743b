"""Whether a table, figure or article belongs to the present config and code.

Its recipe is a digest of the config, the code and the names of its inputs. Each job records that,
with a digest of each file that it read or wrote. So neither the dates of files nor Snakemake's own
records are needed to tell.
"""

import hashlib
import json
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal, NamedTuple

from opinion2d.pipeline import locations, studies
from opinion2d.settings.config import Config
from opinion2d.shards.fingerprint import imported_files
from opinion2d.shards.saving import write_text

Step = Literal["tables", "plot", "svg", "claims", "article", "sweep", "sweep_plot", "sweep_svg"]


def _digest(contents: Iterable[bytes]) -> str:
    return hashlib.sha256(b"\0".join(contents)).hexdigest()[:16]


def _digests(paths: Iterable[str]) -> dict[str, str]:
    return {path: _digest([Path(path).read_bytes()]) for path in paths}


def _is_shard(path: str) -> bool:
    return path.endswith(".npz")


class Record(NamedTuple):
    """What a job notes in results/recipes/."""

    recipe: str
    files: dict[str, str]  # the digest of each output
    inputs: dict[str, str]  # the digest of each input that is not a shard
    shards: list[str]  # their names say all about them


class Product(NamedTuple):
    """The outputs of one job, other than a shard."""

    step: Step
    name: str  # of a figure, a sweep, or a part of the article

    def code(self) -> list[Path]:
        """Return the files of the code that can change this product."""
        package = locations.PACKAGE
        styles = sorted(package.rglob("*.mplstyle"))
        if self.step == "claims":
            return sorted(package.rglob("*.py"))
        if self.step == "article":
            return sorted([*package.rglob("*.py"), *locations.ARTICLE_SOURCES.glob("*.typ")])
        if self.step.startswith("sweep"):
            return imported_files("opinion2d.pipeline.sweeps") + styles
        study = studies.study_of(self.name)
        if self.step == "tables":
            return imported_files(f"{study}.study", f"{study}.tables", "opinion2d.pipeline.tables")
        return imported_files(f"{study}.{self.name}", "opinion2d.pipeline.figures") + styles

    def _recipe(self, config: Config, inputs: list[str]) -> str:
        if self.step.startswith("sweep"):  # it depends on no section, and on no other sweep
            general = config.model_dump_json(include=set(Config.model_fields) - {"sweeps"})
            settings = general + repr((config.sweeps or {}).get(self.name))
        else:  # the config holds only the name of a rule file
            settings = config.model_dump_json() + repr(config.simulated())
        texts = [settings, *sorted(inputs)]
        return _digest([*map(str.encode, texts), *map(Path.read_bytes, self.code())])

    @property
    def _path(self) -> Path:
        return Path(locations.RECIPE.format(step=self.step, name=self.name))

    def record(self) -> Record:
        return Record(**json.loads(self._path.read_text()))

    def is_current(self, config: Config, inputs: list[str], outputs: list[str]) -> bool:
        """Return whether a job made these very outputs, from these inputs, config and code."""
        try:
            record = self.record()
            return (
                record.recipe == self._recipe(config, inputs)
                and record.files == _digests(outputs)
                and record.inputs == _digests(record.inputs)
            )
        except (OSError, ValueError, TypeError):
            return False

    @contextmanager
    def making(self, config: Config, inputs: list[str], outputs: list[str]) -> Iterator[None]:
        """Record the outputs that the block writes."""
        # These come first, since the code may be edited while the job runs.
        recipe = self._recipe(config, inputs)
        shards = list(filter(_is_shard, inputs))
        # The recipe covers the config, which is written anew by every run that has another.
        others = [path for path in inputs if not _is_shard(path)]
        read = _digests(path for path in others if path != locations.RESOLVED_CONFIG)
        yield
        record = Record(recipe, _digests(outputs), read, shards)
        write_text(self._path, json.dumps(record._asdict(), indent=1) + "\n")
        _mend_dates(inputs, now=self._path.stat().st_mtime)


def _mend_dates(inputs: list[str], now: float) -> None:
    """Give the present date to each input that is dated in the future.

    Snakemake would else delete the job's outputs for being older. `now` is the date of a file just
    written, since the file server's clock may differ from this machine's.
    """
    for path in inputs:
        if os.lstat(path).st_mtime > now:
            os.utime(path, follow_symlinks=False)
