"""The functions that the rules call: for their inputs, descriptions and resources.

The Snakefile imports this module, so it must load neither numba nor pandas.
"""

import math
import sys
import warnings
from collections.abc import Callable, Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

from snakemake.io import ancient  # type: ignore[import-untyped]

from opinion2d.errors import InputError
from opinion2d.pipeline import (
    descriptions,
    exits,
    limits,
    locations,
    monitor,
    provenance,
    store,
    studies,
)
from opinion2d.pipeline.internals import Internals
from opinion2d.pipeline.recipes import Product, Step
from opinion2d.pipeline.schema import all_ensembles
from opinion2d.settings import config_file
from opinion2d.settings.config import Config
from opinion2d.shards.ensembles import Ensemble, Shard
from opinion2d.shards.estimates import expected_megabytes, expected_seconds
from opinion2d.shards.parallel import usable_cores
from opinion2d.shards.sharding import split
from opinion2d.toolkit.sweeps.points import lists, points

Wildcards = Any
Inputs = Callable[[Wildcards], list[str]]  # Snakemake calls it only if its rule is needed

_START_UP_MINUTES = 5  # covers compiling, and a slow shared file system
_SLOWER_MACHINE = 4  # times the estimate: an older CPU, and an unlucky tail
_SNAKEMAKE_MEGABYTES = 250  # a cluster job also holds two Snakemake processes


class Plan:
    """What one run of Snakemake is to make from a config."""

    def __init__(self, config: Config, snakemake: Internals) -> None:
        self.config, self._snakemake = config, snakemake
        self._shards: dict[str, Shard] = {}  # by the stems of their files
        self._described: set[str] = set()
        self._jobs: dict[Product, tuple[list[str], list[str]]] = {}
        self._is_current: dict[Product, bool] = {}
        self._is_prepared = False

    def prepare(self, wildcards: Wildcards = None) -> list[str]:
        """Set the limits on local jobs, and check a cluster's paths. It adds no inputs.

        Only an input function runs late enough to know of a cluster, and yet before the scheduler.
        """
        snakemake = self._snakemake
        if self._is_prepared or snakemake.is_cluster_job:
            return []
        self._is_prepared = True
        # Snakemake ignores --local-cores, and with --jobs also --cores.
        snakemake.limit("local_cores", snakemake.local_cores)
        if snakemake.uses_cluster:
            with exits.refusing("Cannot use the cluster"):
                limits.check_paths_for_cluster()
        elif not snakemake.is_module:  # the limit would bind the host's jobs too
            snakemake.limit("mem_mb", limits.usable_megabytes())
        return []

    # Tables, figures, claims and articles.

    def inputs(self, step: Step, name: str) -> list[str]:
        """Return the inputs of a job, and have Snakemake run it if and only if it is outdated."""
        self.prepare()
        product = Product(step, name)
        inputs, outputs = self._files(product)
        if not self._check(product):
            self._force(outputs)
        elif not self._snakemake.has_forcerun:  # which must reach the jobs that follow
            return list(ancient(inputs))
        return inputs

    def _force(self, outputs: list[str]) -> None:
        if self._snakemake.only_touches:
            exits.at_once(
                f"--touch cannot make {outputs[0]} current, since its config and code decide "
                "that, and not its date. Run without --touch: finished shards are reused."
            )
        self._snakemake.force(outputs)

    def _check(self, product: Product) -> bool:
        """Return whether a product is current, and so are all that it is made from."""
        if product not in self._is_current:
            is_current = product.is_current(self.config, *self._files(product))
            self._is_current[product] = is_current and all(map(self._check, _made_from(product)))
        return self._is_current[product]

    def _files(self, product: Product) -> tuple[list[str], list[str]]:
        """Return the inputs and the outputs of a product's job."""
        if product not in self._jobs:
            self._refuse_for_other_models(product)
            inputs = [path for one in _made_from(product) for path in self._files(one)[1]]
            if product.step == "tables":
                inputs += self.shard_files(product.name)
            elif product.step == "sweep":
                with exits.refusing("Bad config"):
                    sweep = [point.ensemble for point in points(self.config, product.name)]
                inputs += self._register(sweep)
                if self.config.model_title() and "model" not in lists(self.config, product.name):
                    warnings.warn(
                        f"the sweep {product.name} names no model, and so takes the M-model: the "
                        "general keys model, M and parameters serve only the paper's figures",
                        stacklevel=2,
                    )
            if not product.step.startswith("sweep"):
                inputs.append(locations.RESOLVED_CONFIG)
            self._jobs[product] = inputs, self._outputs(product)
        return self._jobs[product]

    def _refuse_for_other_models(self, product: Product) -> None:
        """End with one line if a product makes no sense for the config's model."""
        title = self.config.model_title()
        if not title or product.step.startswith("sweep"):
            return
        if product.step in ("claims", "article"):
            exits.at_once(
                f"Verdicts, the article and compare are for the paper's model, not for {title}"
            )
        obstacle = studies.figures()[product.name].obstacle(self.config)
        if obstacle:
            exits.at_once(f"There is no figure {product.name} for {title}: {obstacle}")

    def main_results(self, wildcards: Wildcards) -> list[str]:
        """Return the paper's figures and claims. For another model, the figures that suit it."""
        return self._own_figures if self.config.model_title() else results_of("replication")

    @cached_property
    def _own_figures(self) -> list[str]:
        paths = []
        for name, figure in studies.figures("replication").items():
            obstacle = figure.obstacle(self.config)
            if obstacle:
                print(f"Leaving out {name}: {obstacle}", file=sys.stderr)
            else:
                paths.append(f"figures/{name}.pdf")
        return paths

    def caption(self, wildcards: Wildcards) -> str:
        """Return a figure's caption in Snakemake's report. Ours describe the paper's model."""
        if self.config.model_title():
            return "For another model than the paper's, which the figure names."
        return studies.figures()[wildcards.figure].caption

    def _outputs(self, product: Product) -> list[str]:
        name = product.name
        match product.step:
            case "tables":
                return self._snakemake.tables_of(name)
            case "plot":
                return locations.figure_files(name)
            case "svg":
                return [f"figures/{name}.svg"]
            case "claims":
                return locations.claim_files(name)
            case "article":
                return [locations.ARTICLES[name]]
            case "sweep":
                return [locations.SWEEP_TABLE.format(sweep=name)]
            case "sweep_plot":
                return locations.figure_files(name, "figures/sweeps")
            case "sweep_svg":
                return [f"figures/sweeps/{name}.svg"]

    def shards_of(self, figure: str) -> Inputs:
        """Return the input function of a figure's tables: the shards that its study declares."""
        return lambda wildcards: self.inputs("tables", figure)

    def check_recorded_config(self, wildcards: Wildcards) -> list[str]:
        """Have results/config.yaml written again if it holds another config. It adds no inputs."""
        path = Path(locations.RESOLVED_CONFIG)
        if not path.is_file() or path.read_bytes() != self._config_text.encode():
            self._force([locations.RESOLVED_CONFIG])
        return self.prepare()

    def claims_to_compare(self, wildcards: Wildcards) -> list[str]:
        """Return the paper's claims, and the extensions' if they are made: those take long."""
        has_extensions = self._check(Product("claims", "extensions"))
        parts = locations.parts_up_to("extensions" if has_extensions else "replication")
        return [locations.claim_files(part)[0] for part in parts]

    def article_to_publish(self, wildcards: Wildcards) -> str:
        """Return the whole article, or refuse before any job if the config is not the paper's."""
        with exits.refusing("Bad config"):
            provenance.check_publishable(self.config)
        return locations.ARTICLES["extensions"]

    def always_redraw(self, wildcards: Wildcards) -> list[str]:
        """Have a published figure drawn whenever it is asked for. It adds no inputs."""
        self._snakemake.force([f"{locations.REDRAWN}/figures/{wildcards.figure}.{wildcards.kind}"])
        return self.prepare()

    def sweep_figures(self, wildcards: Wildcards) -> list[str]:
        if not self.config.sweeps:
            exits.at_once("Bad config: it has no section sweeps")
        return [f"figures/sweeps/{name}.pdf" for name in self.config.sweeps]

    def config_file(self, wildcards: Wildcards) -> str:
        """Return the path from which jobs read the config."""
        return str(self._config_path)

    @cached_property
    def _config_text(self) -> str:
        return config_file.dump(self.config)

    @cached_property
    def _config_path(self) -> Path:
        return descriptions.write_config(self._config_text)

    # Shards.

    def shard_files(self, figure: str) -> list[str]:
        """Return the paths of the shards that a figure needs."""
        sources = studies.figures()[figure].inputs
        return self._register(ensemble for source in sources for ensemble in source(self.config))

    def _register(self, ensembles: Iterable[Ensemble]) -> list[str]:
        shards = {store.stem(shard): shard for ensemble in ensembles for shard in split(ensemble)}
        self._shards |= shards
        return [locations.SHARD.format(shard=stem) for stem in shards]

    def _shard(self, stem: str) -> Shard:
        if stem not in self._shards:
            with exits.refusing("error"):
                self._find(stem)
        return self._shards[stem]

    def _find(self, stem: str) -> None:
        """Look for a shard that no table has asked for: in a cluster job, or as a target."""
        if self._snakemake.is_cluster_job:
            self._shards[stem] = descriptions.read_shard(descriptions.shard_path(stem))
            return
        self._register(all_ensembles(self.config))
        if stem not in self._shards:
            raise InputError(f"{stem} is no shard of this config and code")

    def description(self, wildcards: Wildcards) -> str:
        """Return the path from which a job reads its shard."""
        stem, snakemake = wildcards.shard, self._snakemake
        path = descriptions.shard_path(stem)
        if not (stem in self._described or snakemake.is_dry_run or snakemake.is_cluster_job):
            descriptions.write_shard(path, self._shard(stem))
            self._described.add(stem)
        return str(path)

    def priority(self, wildcards: Wildcards) -> int:
        """Start the longest shards first, so that the short ones fill the gaps at the end."""
        return math.ceil(expected_seconds(self._shard(wildcards.shard)))

    def local_cores(self, wildcards: Wildcards) -> int:
        """Return the cores that a shard takes on the machine where Snakemake runs."""
        return 0 if self._snakemake.uses_cluster else 1

    def megabytes(self, wildcards: Wildcards, attempt: int) -> int:
        megabytes = expected_megabytes(self._shard(wildcards.shard))
        if self._snakemake.uses_cluster:
            megabytes += _SNAKEMAKE_MEGABYTES
        return megabytes * attempt

    def minutes(self, wildcards: Wildcards, attempt: int) -> int:
        """Return a shard's time limit, which doubles with each attempt."""
        seconds = _SLOWER_MACHINE * expected_seconds(self._shard(wildcards.shard))
        return (_START_UP_MINUTES + math.ceil(seconds / 60)) << (attempt - 1)

    def report_progress(self) -> None:
        """Print the expected cost of the shards that will be made, and later their progress."""
        snakemake = self._snakemake
        if snakemake.uses_cluster:
            cores = snakemake.cluster_jobs
        else:
            cores = min(snakemake.local_cores, usable_cores())
        monitor.watch([self._shard(stem) for stem in snakemake.shards_to_make()], cores)


def _made_from(product: Product) -> list[Product]:
    """Return the products whose outputs are the inputs of this one."""
    name = product.name
    match product.step:
        case "plot" | "svg":
            return [Product("tables", name)]
        case "sweep_plot" | "sweep_svg":
            return [Product("sweep", name)]
        case "claims":
            return [Product("tables", figure) for figure in studies.figures(name)]
        case "article":
            parts = locations.parts_up_to(name)
            figures = studies.figures(*parts)
            return [
                *(Product("tables", figure) for figure in figures),
                *(Product("plot", figure) for figure in figures),
                *(Product("claims", part) for part in parts),
            ]
    return []


def results_of(part: str) -> list[str]:
    """Return the paths of the figures and claims of one part of the article."""
    return [f"figures/{name}.pdf" for name in studies.figures(part)] + locations.claim_files(part)


def job(arguments: str) -> str:
    """Return the shell command that runs jobs.py with these arguments, and the inputs on stdin."""
    python = 'PYTHONPATH="$OPINION2D_PATH" "$OPINION2D_PYTHON"'
    return f"printf '%s\\n' {{input:q}} | {python} -m opinion2d.pipeline.jobs {arguments}"
