"""The words in which rule files are written. It loads neither numba nor pandas."""

import math
import os
import tempfile
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from opinion2d import studies
from opinion2d.errors import InputError
from opinion2d.pipeline import exits, locations, store
from opinion2d.pipeline.recipes import Product
from opinion2d.shards.ensembles import Ensemble, Shard
from opinion2d.shards.sharding import expected_megabytes, split
from opinion2d.shards.stages import Stage, priority, seconds_per_core, stages, stages_within
from opinion2d.studies.config import Config, Source
from opinion2d.studies.sweeps.points import points

Inputs = Callable[[Any], list[str]]  # Snakemake calls it, with wildcards, if the rule is needed

_START_UP_MINUTES = 5  # covers compiling, and a slow shared file system
_SLOWER_MACHINE = 4  # times the estimate: an older CPU, and an unlucky tail
_SNAKEMAKE_MEGABYTES = 250  # a cluster job also holds two Snakemake processes


def _wildcard(figure: str) -> str:
    """It matches one name only, which an inherited rule can then use for its log and its job."""
    return f"{{figure,{figure}}}"


def _reported(path: str, caption: str, category: str, **labels: str) -> Any:
    from snakemake.io import report  # type: ignore[import-untyped]

    return report(path, str(locations.WORKFLOW / f"report/{caption}.rst"), category, labels=labels)


class Plan:
    def __init__(self, config: Config, on_cluster: bool = False, cores: int = 1) -> None:
        self.config, self._on_cluster, self._cores = config, on_cluster, cores
        self._shards: dict[str, Shard] = {}  # by the stems of their files
        self._outputs: dict[Product, list[str]] = {}
        self._scratch = tempfile.TemporaryDirectory(prefix="opinion2d-")

    # The outputs of rules.

    def _declare(self, product: Product, files: Iterable[str]) -> list[str]:
        self._outputs[product] = list(files)
        return self._outputs[product]

    def tables(self, figure: str, *names: str) -> list[str]:
        def files(stem: str) -> list[str]:
            return [locations.TABLE.format(figure=stem, table=name) for name in names]

        self._declare(Product("tables", figure), files(figure))
        return files(_wildcard(figure))

    def figure(self, name: str) -> list[str]:
        self._declare(Product("plot", name), locations.figure_files(name))
        pdf, png = locations.figure_files(_wildcard(name))
        return [pdf, _reported(png, "figure", studies.figures()[name].category, figure=name)]

    def claims(self, part: str) -> list[str]:
        table, *others = self._declare(Product("claims", part), locations.claim_files(part))
        return [_reported(table, "claims", "Claims", part=part), *others]

    def article(self, part: str) -> list[str]:
        return self._declare(Product("article", part), [locations.ARTICLES[part]])

    def caption(self, wildcards: Any) -> str:
        return studies.figures()[wildcards.figure].caption

    # Their inputs.

    def _inputs(self, product: Product, files: Callable[[], Iterable[str]]) -> Inputs:
        return lambda _: [locations.RESOLVED_CONFIG, *files(), *self.if_outdated(product)]

    def if_outdated(self, product: Product) -> list[str]:
        """A file newer than an outdated product, so that Snakemake makes that again."""
        if product.is_current(self.config):
            return []
        existing = filter(Path.exists, map(Path, self._outputs.get(product, [])))
        newest = max([time.time(), *(path.stat().st_mtime + 0.01 for path in existing)])
        # Snakemake lists a folder only once, so each marker needs a folder of its own.
        marker = Path(self._scratch.name, product.step, product.name, "outdated")
        marker.parent.mkdir(parents=True, exist_ok=True)
        marker.touch()
        os.utime(marker, (newest, newest))
        return [str(marker)]

    def shards_for(self, figure: str) -> Inputs:
        sources = studies.figures()[figure].inputs
        return self._inputs(Product("tables", figure), lambda: self._shard_files(sources))

    def tables_for(self, figure: str) -> Inputs:
        return self._inputs(
            Product("plot", figure), lambda: self._outputs[Product("tables", figure)]
        )

    def all_tables_for(self, part: str) -> Inputs:
        made = [Product("tables", figure) for figure in studies.figures(part)]
        return self._inputs(
            Product("claims", part), lambda: (path for one in made for path in self._outputs[one])
        )

    def everything_for(self, part: str) -> Inputs:
        parts = locations.parts_up_to(part)
        return self._inputs(Product("article", part), lambda: self.results_of(*parts))

    def results_of(self, *parts: str) -> list[str]:
        """Their figures and claims."""
        figures = [locations.figure_files(name)[0] for name in studies.figures(*parts)]
        return figures + [path for part in parts for path in locations.claim_files(part)]

    def claims_to_compare(self, wildcards: Any) -> list[str]:
        """Those of the extensions only if they have been made: they take long."""
        made = Product("claims", "extensions").is_current(self.config)
        parts = locations.parts_up_to("extensions" if made else "replication")
        return [locations.claim_files(part)[0] for part in parts]

    # Users' sweeps, whose names only the config knows.

    def _sweep(self, name: str) -> list[Ensemble]:
        try:
            return [point.ensemble for point in points(self.config, name)]
        except InputError as error:
            exits.at_once(f"Bad config: {error}")

    def sweep_shards(self, wildcards: Any) -> list[str]:
        product = Product("sweep", name := wildcards.sweep)
        self._declare(product, [locations.SWEEP_TABLE.format(sweep=name)])
        return self._shard_files([lambda _: self._sweep(name)]) + self.if_outdated(product)

    def sweep_table(self, wildcards: Any) -> list[str]:
        product = Product("sweep_plot", name := wildcards.sweep)
        self._declare(product, locations.figure_files(name, locations.SWEEP_FIGURES))
        return [locations.SWEEP_TABLE.format(sweep=name), *self.if_outdated(product)]

    def sweep_figures(self, wildcards: Any) -> list[str]:
        if not (names := self.config.sweeps):
            exits.at_once("Bad config: it has no section sweeps")
        return [locations.figure_files(name, locations.SWEEP_FIGURES)[0] for name in names]

    # The jobs of shards.

    def _shard_files(self, sources: Iterable[Source]) -> list[str]:
        ensembles = (ensemble for source in sources for ensemble in source(self.config))
        shards = {store.stem(shard): shard for ensemble in ensembles for shard in split(ensemble)}
        self._shards |= shards
        return [locations.SHARD.format(shard=stem) for stem in shards]

    def shard(self, wildcards: Any) -> Shard:
        if (
            stem := wildcards["shard"]
        ) not in self._shards:  # a cluster job knows only its own rule
            self._shards[stem] = store.find(self.config, stem)
        return self._shards[stem]

    def _stages(self, wildcards: Any) -> tuple[list[Stage], int]:
        """Those of a job's shard, and the number of the job's own."""
        all_ = stages(self.shard(wildcards))
        return all_, [stage.until for stage in all_].index(int(wildcards.get("until", 0)))

    def stage(self, wildcards: Any) -> Stage:
        all_, own = self._stages(wildcards)
        return all_[own]

    def stage_before(self, wildcards: Any) -> list[str]:
        all_, own = self._stages(wildcards)
        names = (
            locations.STAGE_DONE.format(shard=wildcards["shard"], until=one.until) for one in all_
        )
        return [*names][max(0, own - 1) : own]

    def _to_come(self, wildcards: Any) -> list[Stage]:
        """A job's stage and the later ones, with the threads that they get in this run."""
        all_, own = self._stages(wildcards)
        if self._on_cluster or all(stage.threads == 1 for stage in all_):
            return all_[own:]
        missing = (shard for shard in self._shards.values() if not store.path_of(shard).exists())
        return stages_within(self.shard(wildcards), seconds_per_core(missing, self._cores))[own:]

    def threads(self, wildcards: Any) -> int:
        return self._to_come(wildcards)[0].threads

    def priority(self, wildcards: Any) -> int:
        return priority(self._to_come(wildcards))

    def megabytes(self, wildcards: Any, attempt: int, threads: int) -> int:
        own = expected_megabytes(self.shard(wildcards), threads)
        return (own + _SNAKEMAKE_MEGABYTES * self._on_cluster) * attempt

    def minutes(self, wildcards: Any, attempt: int, threads: int) -> int:
        seconds = _SLOWER_MACHINE * self.stage(wildcards).wall_seconds(threads)
        return (_START_UP_MINUTES + math.ceil(seconds / 60)) << (attempt - 1)
