"""The config of a run: how the Snakefile finds it, and how its jobs get the very same."""

import os
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import yaml

from opinion2d.errors import InputError
from opinion2d.pipeline.locations import DEFAULT_CONFIG
from opinion2d.reading import config_file
from opinion2d.studies.config import Config
from opinion2d.studies.schema import schema

_VARIABLE = "OPINION2D_CONFIG"
_ONCE = {"--config": "a=1 b=2", "--configfile": "one.yaml two.yaml"}


def load(files: Iterable[Path | str], entries: Mapping[str, Any]) -> Config:
    """The defaults, the working folder's config.yaml, each --configfile, and then --config."""
    local = [path for path in [Path("config.yaml")] if path.is_file()]
    layers = [config_file.read(Path(path)) for path in (DEFAULT_CONFIG, *local, *files)]
    return config_file.resolve(schema(), [*layers, entries])


def refuse_repeats(arguments: Iterable[str]) -> None:
    """Snakemake keeps only the last of a repeated option, so a trial could run at full scale."""
    options = (word.partition("=")[0] for word in arguments)
    counts = Counter(
        "--config" if option.startswith("-C") else option.removesuffix("s") for option in options
    )
    for option, example in _ONCE.items():
        if counts[option] > 1:
            raise InputError(
                f"{option} is given {counts[option]} times, and Snakemake would keep only the "
                f"last: give it once, as in {option} {example}"
            )


def hand_to_jobs(config: Config) -> None:
    os.environ[_VARIABLE] = config_file.dump(config)


def of_this_job() -> Config:
    return config_file.validate(schema(), yaml.safe_load(os.environ[_VARIABLE]))


def read_resolved(path: Path) -> Config:
    """The config that a run recorded. Sections that are newer than it come from the defaults."""
    defaults = config_file.read(DEFAULT_CONFIG)["presets"]["paper"]
    return config_file.validate(schema(), defaults | config_file.read(path))


def warning(config: Config) -> str:
    """What every figure and table of a trial run is marked with."""
    return "Smoke preset: small lattices, not evidence" if config.preset == "smoke" else ""
