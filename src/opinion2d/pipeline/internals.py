"""All that we use of Snakemake beyond its documented syntax.

tests/pipeline/test_internals.py checks it, and pyproject.toml bounds Snakemake's version.
"""

from collections.abc import Iterable
from pathlib import Path
from typing import Any


class Internals:
    """A view of the `workflow` of a Snakefile. Make it before the first rule is declared."""

    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow
        self._rules_of_host = list(workflow.rules)
        self.is_module: bool = not workflow.modifier.is_main_snakefile()
        paths = workflow.modifier.path_modifier
        self.has_prefix = bool(paths.prefix or paths.modifies_prefixes)

    # These work while the Snakefile is read.

    def config_layers(self) -> tuple[list[Path], dict[str, Any]]:
        """Return the files of --configfile and the entries of --config, not yet merged."""
        return list(self._workflow.overwrite_configfiles), self._workflow.config_settings.config

    def keep_light_rules_local(self) -> None:
        """Send only shards to a cluster. `localrule` would not do: `use rule` resets it."""
        for rule in self._workflow.rules:
            if rule not in self._rules_of_host and "shard" not in rule.wildcard_names:
                self._workflow.localrules(rule.name)

    def tables_of(self, figure: str) -> list[str]:
        """Return the outputs of the rule that makes a figure's tables."""
        return [
            str(path)
            for rule in self._workflow.rules
            if rule.params.get("figure") == figure
            for path in rule.output
            if path.startswith(f"results/tables/{figure}_")
        ]

    # These work only from an input function on, when Snakemake has chosen its executor.

    @property
    def is_cluster_job(self) -> bool:
        """Whether this is the second Snakemake, which runs inside each job on a cluster."""
        return not self._workflow.is_main_process

    @property
    def uses_cluster(self) -> bool:
        return not self._workflow.local_exec

    @property
    def is_dry_run(self) -> bool:
        return bool(self._workflow.dryrun)

    @property
    def only_touches(self) -> bool:
        return bool(self._workflow.touch)

    @property
    def has_forcerun(self) -> bool:
        return bool(self._workflow.dag_settings.forcerun)

    @property
    def local_cores(self) -> int:
        """The cores for jobs on this machine: --cores, or --local-cores beside a cluster."""
        given = self._workflow.resource_settings
        return (given.local_cores if self.uses_cluster else given.cores) or 1

    @property
    def cluster_jobs(self) -> int:
        """The most jobs that may be queued at once."""
        return int(self._workflow.nodes)

    def limit(self, resource: str, most: int) -> None:
        """Act like `--resources resource=most`, unless the user gave that."""
        if resource not in self._workflow.global_resources:
            self._workflow.register_resource(resource, most)

    def force(self, outputs: Iterable[str]) -> None:
        """Act like `--forcerun` for these files."""
        self._workflow.dag.forcefiles.update(outputs)

    def shards_to_make(self) -> list[str]:
        """Return the wildcard `shard` of each job that will run. It works from `onstart` on."""
        jobs = self._workflow.dag.needrun_jobs()
        return [job.wildcards.shard for job in jobs if job.name == "simulate"]
