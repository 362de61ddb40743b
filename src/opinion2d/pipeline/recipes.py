"""Whether a table, figure or article belongs to the present config and code.

Each job records a digest of both, its recipe, beside those of the files that it wrote. So neither
the times of files nor Snakemake's own records are needed to tell.
"""

import hashlib
import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple

from opinion2d import studies
from opinion2d.pipeline import locations, store
from opinion2d.reading import config_file
from opinion2d.shards.fingerprint import imported_files
from opinion2d.shards.saving import write_text
from opinion2d.shards.sharding import split
from opinion2d.studies.config import Config
from opinion2d.studies.sweeps.points import points


def _digest(contents: Iterable[bytes]) -> str:
    return hashlib.sha256(b"\0".join(contents)).hexdigest()[:16]


@dataclass
class Record:
    recipe: str
    files: dict[str, str] = field(default_factory=dict)  # the digest of each
    shards: list[str] = field(default_factory=list)  # that were read

    def add(self, *paths: Path | str) -> None:
        self.files |= {str(path): _digest([Path(path).read_bytes()]) for path in paths}


class Product(NamedTuple):
    step: Literal["settings", "tables", "plot", "claims", "article", "sweep", "sweep_plot"]
    name: str  # of a figure, a sweep, or a part of the article

    def _code(self) -> list[Path]:
        package = locations.PACKAGE
        if self.step == "settings":
            return []
        if self.step in ("claims", "article"):
            text = locations.ARTICLE_SOURCES.glob("*.typ") if self.step == "article" else []
            return sorted([*package.rglob("*.py"), *package.rglob("*.mplstyle"), *text])
        if self.step in ("sweep", "sweep_plot"):
            return [*imported_files("opinion2d.pipeline.sweeps"), *package.rglob("*.mplstyle")]
        study = studies.study_of(self.name)
        code = imported_files(f"{study}.study", f"{study}.tables", "opinion2d.pipeline.tables")
        if self.step == "plot":
            code += imported_files(f"{study}.{self.name}", "opinion2d.pipeline.figures")
            code += sorted(package.rglob("*.mplstyle"))
        return code

    def _recipe(self, config: Config) -> str:
        settings = config_file.dump(config)
        if self.step in ("sweep", "sweep_plot"):  # its shards' names cover the files that it reads
            own = [
                (one.parameters, *map(store.stem, split(one.ensemble)))
                for one in points(config, self.name)
            ]
            settings = repr([own, config.preset])
        return _digest([settings.encode(), *map(Path.read_bytes, self._code())])

    @property
    def _path(self) -> Path:
        return Path(locations.RECIPE.format(step=self.step, name=self.name))

    def record(self) -> Record:
        return Record(**json.loads(self._path.read_text()))

    def is_current(self, config: Config) -> bool:
        try:
            recorded, now = self.record(), Record(self._recipe(config))
            now.add(*recorded.files)
        except (OSError, ValueError, TypeError):
            return False
        return (now.recipe, now.files) == (recorded.recipe, recorded.files)

    @contextmanager
    def making(self, config: Config) -> Iterator[Record]:
        """The recipe is taken first, since the code may be edited while the job runs."""
        yield (record := Record(self._recipe(config)))
        write_text(self._path, json.dumps(asdict(record), indent=1) + "\n")


SETTINGS = Product("settings", "config")


def table_files(*parts: str) -> list[Path]:
    """All that were made for these parts of the article, and none that older code left."""
    records = (Product("tables", figure).record() for figure in studies.figures(*parts))
    return [Path(path) for record in records for path in record.files]
