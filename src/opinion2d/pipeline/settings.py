"""How the Snakefile finds the config of a run, and checks it."""

import tempfile
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from opinion2d.errors import InputError
from opinion2d.pipeline import provenance
from opinion2d.pipeline.locations import DEFAULT_CONFIG
from opinion2d.pipeline.schema import schema
from opinion2d.settings import config_file
from opinion2d.settings.config import Config

_ONCE = {"--config": "a=1 b=2", "--configfile": "one.yaml two.yaml"}


def load(files: Iterable[Path | str], *entries: Mapping[str, Any]) -> Config:
    """Lay each of the files over the defaults, and then the entries of --config."""
    layers = [config_file.read(Path(path)) for path in (DEFAULT_CONFIG, *files)]
    return _resolve([*layers, *entries])


def _resolve(layers: list[Mapping[str, Any]]) -> Config:
    config = config_file.resolve(schema(), layers)
    if not config.sweeps:  # or else the general keys may be meant for the sweeps alone
        config.check_model()
    return config


def refuse_repeats(arguments: Iterable[str]) -> None:
    """Refuse a repeated --config: Snakemake keeps the last, so a trial could run at full scale."""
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


def of_module(given: Mapping[str, Any]) -> Config:
    """Return the config of a Snakemake module: the defaults, and what its host gives it."""
    layers = [config_file.read(DEFAULT_CONFIG), config_file.as_text(_without_none(given))]
    return _resolve(layers)


def _without_none(given: Mapping[str, Any]) -> dict[str, Any]:
    """Return a config in which each key without a value holds empty text, as in a config file."""
    cleaned = dict(given)
    for key, value in given.items():
        if value is None:
            cleaned[key] = ""
        elif isinstance(value, Mapping):
            cleaned[key] = _without_none(value)
    return cleaned


def read_resolved(path: Path) -> Config:
    """Return the config that a run recorded. Sections newer than it come from the defaults."""
    defaults = config_file.read(DEFAULT_CONFIG)["presets"]["paper"]
    return config_file.validate(schema(), defaults | config_file.read(path))


def check_publishable(config: Config) -> None:
    """Refuse any config but the preset `paper`, as it was committed."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "config.yaml")
        path.write_text(provenance.committed_config(), "utf-8")
        committed = config_file.resolve(schema(), [config_file.read(path), {"preset": "paper"}])
    keys = [key for key in schema().model_fields if key != "article"]
    changed = [key for key in keys if getattr(config, key) != getattr(committed, key)]
    if changed:
        named = ", ".join(changed[:5]) + (" and more" if len(changed) > 5 else "")
        raise InputError(
            f"publish takes only the committed paper scale, but this config changes {named}. "
            "Another run is not evidence for the article, and may not replace paper/published"
        )
