"""Whether a table, figure or article belongs to the present settings and code.

Each job leaves a record in results/recipes/: a digest of its settings and code, and a digest of
each file that it read or wrote. Snakemake's triggers alone would not do, since they need true
dates, and the records in .snakemake/.
"""

import hashlib
import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from opinion2d.pipeline import locations
from opinion2d.shards.fingerprint import imported_files
from opinion2d.shards.saving import write_text


def _digest(contents: Iterable[bytes]) -> str:
    return hashlib.sha256(b"\0".join(contents)).hexdigest()[:16]


def _digests(paths: Iterable[str]) -> dict[str, str]:
    return {path: _digest([Path(path).read_bytes()]) for path in paths}


class Recipe(NamedTuple):
    """All that decides a job's outputs, apart from the content of its inputs."""

    output: str  # one of the job's files, after which its record is named
    settings: str  # as text, with the names of the job's shards
    script: str  # in workflow/scripts/
    modules: tuple[str, ...]  # that the script runs; all that they import counts too
    other_files: tuple[Path, ...] = ()  # such as the style sheet

    def code(self) -> list[Path]:
        """Return the files of the code that can change the job's outputs."""
        script = locations.WORKFLOW / "scripts" / self.script
        return [script, *imported_files(*self.modules), *self.other_files]

    def _digest(self) -> str:
        return _digest([self.settings.encode(), *map(Path.read_bytes, self.code())])

    @property
    def _record(self) -> Path:
        return Path(locations.RECIPE.format(output=self.output.removeprefix("results/")))

    def is_current(self) -> bool:
        """Return whether the job's files are as a job with this very recipe left them."""
        try:
            record = json.loads(self._record.read_text())
            files = record["files"]
            return bool(record["recipe"] == self._digest() and files == _digests(files))
        except (OSError, ValueError, KeyError, TypeError):
            return False

    @contextmanager
    def recording(self, inputs: Iterable[str], outputs: Iterable[str]) -> Iterator[None]:
        """Leave the record, once the block has written the outputs. Shards count by name."""
        # These come first, since the code may be edited while the job runs.
        recipe = self._digest()
        files = _digests(path for path in inputs if not path.endswith(".npz"))
        yield
        record = {"recipe": recipe, "files": files | _digests(outputs)}
        write_text(self._record, json.dumps(record, indent=1) + "\n")
