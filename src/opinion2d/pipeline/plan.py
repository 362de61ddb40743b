"""What the rules give their jobs: shards, settings and a recipe.

The Snakefile imports this module, so it must load neither numba nor pandas.
"""

import atexit
import sys
from collections.abc import Callable, Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

from opinion2d.pipeline import exits, limits, locations, monitor, studies
from opinion2d.pipeline.internals import Internals
from opinion2d.pipeline.recipes import Recipe
from opinion2d.pipeline.scheduling import Shards, Wildcards
from opinion2d.settings import config_file
from opinion2d.settings.config import Config
from opinion2d.settings.config_fields import Section
from opinion2d.shards.fingerprint import imported_modules
from opinion2d.shards.saving import write_text

STYLE_SHEETS = tuple(locations.PACKAGE.glob("drawing/*.mplstyle"))


class Plan:
    """What one run of Snakemake is to make from a config."""

    def __init__(self, config: Config, snakemake: Internals) -> None:
        self.config, self._snakemake = config, snakemake
        self.shards = Shards(config, snakemake)
        self._sweep_shards: dict[str, list[str]] = {}
        self._is_prepared = False

    def _prepare(self) -> None:
        """Set the limits on local jobs, and have a dry run end with its estimate.

        Only an input function runs late enough to know of a cluster, and yet before the scheduler.
        """
        snakemake = self._snakemake
        if self._is_prepared:
            return
        self._is_prepared = True
        # Snakemake ignores --local-cores, and with --jobs also --cores.
        snakemake.limit("local_cores", snakemake.local_cores)
        if snakemake.is_module:  # the rest would concern the host's jobs too
            return
        if not snakemake.uses_cluster:
            snakemake.limit("mem_mb", limits.usable_megabytes())
        if snakemake.is_dry_run:
            atexit.register(lambda: monitor.announce(self.shards.to_make()))

    @cached_property
    def other_model(self) -> str:
        """The title of the figures' model, or nothing for the paper's. It refuses a bad model."""
        with exits.refusing("Bad config"):
            self.config.check_model()
        return self.config.model_title()

    def redo(self, output: str) -> None:
        """Have Snakemake make this file again, and all that follows from it."""
        self._prepare()
        self._snakemake.force(output)

    def redo_if_outdated(self, recipe: Recipe) -> None:
        """Have Snakemake redo a job whose record no longer holds. Call it in an input function."""
        self._prepare()
        if recipe.is_current():
            return
        if option := self._snakemake.option_that_runs_no_job:
            exits.at_once(
                f"{option} runs no job, but {recipe.output} does not belong to this config and "
                f"code. Give the config of that run, or run without {option} first."
            )
        self.redo(recipe.output)

    def config_for(self, *modules: str) -> Config:
        """Return the general keys, and the sections that these modules or their imports declare."""
        imported = imported_modules(*modules)
        sections = {
            name: section
            for name, section in self.config
            if isinstance(section, Section) and type(section).__module__ in imported
        }
        return self.config.with_only(sections)

    # From shards to the tables of a figure.

    def _obstacle(self, figure: str) -> str:
        return studies.figures()[figure].obstacle(self.config) if self.other_model else ""

    def _tables_modules(self, figure: str) -> tuple[str, ...]:
        study = studies.study_of(figure)
        return f"{study}.study", f"{study}.tables", "opinion2d.pipeline.tables"

    def use_config(self, figure: str) -> Config:
        """Return the config for the job of a figure's tables, and record the whole of it."""
        if self._snakemake.starts_jobs:
            with exits.refusing("error"):
                write_text(Path(locations.RESOLVED_CONFIG), config_file.dump(self.config))
        return self.config_for(*self._tables_modules(figure))

    def _shard_paths(self, figure: str) -> list[str]:
        sources = studies.figures()[figure].inputs
        return self.shards.paths(one for source in sources for one in source(self.config))

    def tables_recipe(self, figure: str) -> Recipe:
        """Return the recipe of a figure's tables."""
        model = self.other_model, self.config.simulated()  # by its moves, and not its comments
        modules = self._tables_modules(figure)
        settings = _as_text(self.config_for(*modules), model, self._shard_paths(figure))
        return Recipe(locations.ABOUT.format(figure=figure), settings, "aggregate.py", modules)

    def shards_of(self, figure: str) -> Callable[[Wildcards], list[str]]:
        """Return the input function of a figure's tables: the shards that its study declares."""

        def shards(wildcards: Wildcards) -> list[str]:
            if obstacle := self._obstacle(figure):
                exits.at_once(f"There is no figure {figure} for {self.other_model}: {obstacle}")
            self.redo_if_outdated(self.tables_recipe(figure))
            return self._shard_paths(figure)

        return shards

    # From those tables to the figure.

    def plot_recipe(self, figure: str, kind: str) -> Recipe:
        """Return the recipe of a figure, as "pdf" or as "svg"."""
        modules = f"{studies.study_of(figure)}.{figure}", "opinion2d.pipeline.figures"
        output = f"figures/{figure}.{kind}"
        return Recipe(output, self.config.style, "plot.py", modules, STYLE_SHEETS)

    def caption(self, wildcards: Wildcards) -> str:
        """Return a figure's caption in Snakemake's report. Ours describe the paper's model."""
        if self.other_model:
            return "For another model than the paper's, which the figure names."
        return studies.figures()[wildcards.figure].caption

    @cached_property
    def suitable_figures(self) -> list[str]:
        """The paper's figures that make sense for the config's model. It names the others."""
        names = []
        for name in studies.figures("replication"):
            if obstacle := self._obstacle(name):
                print(f"Leaving out {name}: {obstacle}", file=sys.stderr)
            else:
                names.append(name)
        return names

    # From the tables and figures to the verdicts and the article.

    def refuse_other_models(self) -> None:
        """End with one line unless the config has the paper's model."""
        if title := self.other_model:
            exits.at_once(
                f"Verdicts, the article and compare are for the paper's model, not for {title}"
            )

    def claims_recipe(self, part: str) -> Recipe:
        """Return the recipe of the verdicts of one part."""
        self.refuse_other_models()
        modules = ("opinion2d.pipeline.verdicts",)
        settings = _as_text(self.config_for(*modules), studies.claims_of(part))
        return Recipe(locations.claim_files(part)[0], settings, "claims.py", modules)

    def article_recipe(self, output: str, parts: Iterable[str]) -> Recipe:
        """Return the recipe of an article that holds these parts."""
        self.refuse_other_models()
        settings = repr(about_article(self.config, parts))
        modules = "opinion2d.pipeline.article", "opinion2d.pipeline.publishing"
        text = tuple(sorted(locations.ARTICLE_SOURCES.glob("*.typ")))
        return Recipe(output, settings, "typeset.py", modules, text)

    # A user's sweeps.

    def sweep_config(self, name: str) -> Config:
        """Return the config that the job of a sweep's table is given."""
        sweeps = self.config.sweeps or {}
        return self.config.with_only({"sweeps": {name: sweeps[name]}})

    def sweep_shards(self, name: str) -> list[str]:
        """Return the paths of a sweep's shards."""
        from opinion2d.toolkit.sweeps.points import points

        if name not in self._sweep_shards:  # reading or drawing its graphs takes time
            with exits.refusing("Bad config"):
                ensembles = [point.ensemble for point in points(self.config, name)]
            self._sweep_shards[name] = self.shards.paths(ensembles)
        return self._sweep_shards[name]

    def sweep_recipe(self, name: str) -> Recipe:
        """Return the recipe of a sweep's table."""
        shards = self.sweep_shards(name)
        settings = _as_text(self.sweep_config(name), shards)
        modules = "opinion2d.toolkit.sweeps.tables", "opinion2d.pipeline.tables"
        return Recipe(f"results/sweeps/{name}.csv", settings, "aggregate_sweep.py", modules)

    def sweep_plot_recipe(self, name: str, kind: str) -> Recipe:
        """Return the recipe of a sweep's figure, as "pdf" or as "svg"."""
        modules = "opinion2d.toolkit.sweeps.figure", "opinion2d.drawing.render"
        output = f"figures/sweeps/{name}.{kind}"
        return Recipe(output, self.config.style, "plot_sweep.py", modules, STYLE_SHEETS)


def _as_text(config: Config, *more: object) -> str:
    """Return the settings of a recipe. Only a plot depends on the style."""
    return repr([{key: value for key, value in config if key != "style"}, *more])


def about_article(config: Config, parts: Iterable[str]) -> dict[str, Any]:
    """Return what an article with these parts quotes of the config and of the studies."""
    return {
        "config": config.model_dump(mode="json", exclude={"sweeps"}),
        "warning": config.warning(),
        "captions": {name: figure.caption for name, figure in studies.figures(*parts).items()},
    }
