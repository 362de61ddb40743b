"""All that we use of Snakemake beyond its documented syntax.

tests/pipeline/test_internals.py checks it, and pyproject.toml bounds Snakemake's version.
"""

import io
import sys
import traceback
from contextlib import chdir, redirect_stderr
from itertools import dropwhile
from pathlib import Path
from typing import Any

from snakemake import cli  # type: ignore[import-untyped]


def _starting_folder() -> Path:
    """Return where the command was given. With --directory, only Snakemake's caller knows that."""
    for frame, _ in traceback.walk_stack(None):
        handler = getattr(frame.f_locals.get("self"), "_workdir_handler", None)
        if handler and handler.olddir:
            return Path(handler.olddir)
    return Path.cwd()


class Internals:
    """A view of the `workflow` of a Snakefile. Make it before the first rule is declared."""

    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow
        self._rules_of_host = list(workflow.rules)
        self.is_module: bool = not workflow.modifier.is_main_snakefile()
        paths = workflow.modifier.path_modifier
        self.has_prefix = bool(paths.prefix or paths.modifies_prefixes)

    # These work while the Snakefile is read.

    def config_files(self) -> list[Path]:
        """Return the files to lay over the defaults, the weakest first.

        They are config.yaml where the command was given and in --directory, and --configfile.
        """
        started_in = _starting_folder()
        usual = (started_in / "config.yaml", Path("config.yaml").absolute())
        files = [path for path in dict.fromkeys(usual) if path.is_file()]
        if profile := self._overridden("--configfile", "--configfiles"):
            files += [started_in / name for name in profile.configfile or ()]
        return files + list(self._workflow.overwrite_configfiles)

    def config_entries(self) -> list[dict[str, Any]]:
        """Return the entries of a profile's `config:`, and then those of --config."""
        profile = self._overridden("--config", "-C")
        dropped = [cli.parse_config(profile.config)] if profile else []
        given = dict(self._workflow.config_settings.config)
        for word in sys.argv:
            key, _, text = word.removeprefix("--config=").partition("=")
            if isinstance(given.get(key), float):  # or runs=10.000 would pass for 10
                given[key] = text
        return [*dropped, given]

    def _overridden(self, *spellings: str) -> Any:
        """Return the options as they would be without this one, or None if it is not given.

        Snakemake drops a profile's value of an option once the command line has the option too.
        """
        words = sys.argv[1:]
        for place, word in enumerate(words):
            is_short = "-C" in spellings and word.startswith("-C")
            if is_short or word.partition("=")[0] in spellings:
                later = dropwhile(lambda value: not value.startswith("-"), words[place + 1 :])
                with chdir(_starting_folder()), redirect_stderr(io.StringIO()):
                    return cli.parse_args([*words[:place], *later])[1]
        return None

    def keep_light_rules_local(self) -> None:
        """Send only shards to a cluster. `localrule` would not do: `use rule` resets it."""
        for rule in self._workflow.rules:
            if rule not in self._rules_of_host and "shard" not in rule.wildcard_names:
                self._workflow.localrules(rule.name)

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
    def starts_jobs(self) -> bool:
        """Whether this Snakemake starts jobs, and does not only list, draw or touch them."""
        has_executor = self._workflow.executor_plugin is not None
        return has_executor and not (self.is_dry_run or self._workflow.touch or self.is_cluster_job)

    @property
    def option_that_runs_no_job(self) -> str:
        """--touch or --report, which take results as they are; or nothing."""
        options = {word.partition("=")[0] for word in sys.argv}
        if options & {"--report", "--reporter"} and "--report-after-run" not in options:
            return "--report"
        return "--touch" if self._workflow.touch else ""

    @property
    def local_cores(self) -> int:
        """The cores for jobs on this machine: --cores, or --local-cores beside a cluster."""
        given = self._workflow.resource_settings
        return (given.local_cores if self.uses_cluster else given.cores) or 1

    def limit(self, resource: str, most: int) -> None:
        """Act like `--resources resource=most`, unless the user gave that."""
        if resource not in self._workflow.global_resources:
            self._workflow.register_resource(resource, most)

    def force(self, output: str) -> None:
        """Act like `--forcerun` for the job that makes this file."""
        self._workflow.dag.forcefiles.add(output)

    def shards_to_make(self) -> list[str]:
        """Return the wildcard `shard` of each job that is to run, once all jobs are planned."""
        jobs = self._workflow.dag.needrun_jobs(exclude_finished=False)
        return [job.wildcards.shard for job in jobs if job.name == "simulate"]
