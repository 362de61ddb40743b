"""Reading config files, and laying them over one another and over the presets."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import reduce
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from opinion2d.errors import InputError
from opinion2d.settings import inputs
from opinion2d.settings.inputs import shown
from opinion2d.settings.text import read_text

Layer = dict[str, Any]
Schema = TypeVar("Schema", bound=BaseModel)

_BASE_PRESET = "paper"
_SWEEPS = "sweeps"  # its keys are names that users choose
_ALIASES = {"ratio": "r"}  # Snakemake's --config refuses keys of one letter
_GENERAL_ALIASES = {"extremes": "M"}  # not within a section, since `networks` has such a key


class _TextLoader(yaml.BaseLoader):
    """A loader that keeps every value as text, since YAML would read 1:3 as 63 and 010 as 8."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if not isinstance(key, yaml.ScalarNode):  # refused below
                continue
            if key.value in seen:
                problem = f"the key {key.value} is given twice"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            seen.add(key.value)
        mapping = super().construct_mapping(node, deep)
        merged = mapping.pop("<<", [])  # YAML's merge key: one mapping, or a list of them
        for defaults in merged if isinstance(merged, list) else [merged]:
            if not isinstance(defaults, dict):
                problem = "<< must be followed by a mapping, as in <<: *name"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=node.start_mark)
            mapping |= {key: value for key, value in defaults.items() if key not in mapping}
        return mapping


def read(path: Path) -> Layer:
    """Return the keys of a YAML file, with every value as text."""
    text = read_text(path)
    try:
        layer = yaml.load(text, _TextLoader) or {}
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        problem = "a tab; YAML allows only spaces" if "'\\t'" in str(error) else error.problem
        raise InputError(f"{path}, line {line}: {problem}") from None
    except yaml.YAMLError:
        raise InputError(f"{path} is not plain text: save it as UTF-8") from None
    except RecursionError:
        raise InputError(f"{path}: its brackets are nested too deeply") from None
    if not isinstance(layer, dict):
        raise InputError(f"{path} must hold lines like 'seed: 7', with a space after the colon")
    return layer


def as_text(value: Any) -> Any:
    """Return a Python value as `read` would give it."""
    if isinstance(value, Mapping):
        return {str(key): as_text(inner) for key, inner in value.items()}
    return list(map(as_text, value)) if isinstance(value, list | tuple) else str(value)


def dump(config: BaseModel) -> str:
    """Return the resolved config as the text of a valid config file."""
    values = config.model_dump(mode="json", exclude_none=True)
    return yaml.safe_dump(values, sort_keys=False, default_flow_style=None, width=100)


def resolve(schema: type[Schema], layers: Iterable[Mapping[str, Any]]) -> Schema:
    """Merge the layers into one checked config.

    Later layers win. Then top-level keys win over the preset, and the preset over `paper`.
    """
    given: Layer = reduce(_merge, layers, {})
    presets = given.pop("presets")
    if not isinstance(presets, dict):
        raise InputError(f"presets = {shown(presets)}: must hold presets by name")
    given["preset"] = inputs.choice("preset", given["preset"], presets)
    chosen = [presets[_BASE_PRESET], presets[given["preset"]] or {}]
    if not all(isinstance(preset, dict) for preset in chosen):
        raise InputError(f"presets.{given['preset']}: must hold keys, such as seed")
    return validate(schema, reduce(_merge, [*chosen, given]))


def validate(schema: type[Schema], values: Layer) -> Schema:
    """Return the config with these values, or name an unknown key, or else the first bad value."""
    try:
        return schema.model_validate(values)
    except ValidationError as failure:
        error = min(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
    *section, name = [part for part in error["loc"] if isinstance(part, str)] or [""]
    prefix = "".join(f"{part}." for part in section)
    key = prefix + (shown(name) if name else "")
    if error["type"] == "extra_forbidden":
        known = [one.removeprefix(prefix) for one in keys(schema) if one.startswith(prefix)]
        raise InputError(f"unknown key {key}: {inputs.suggestion(name, known, prefix)}")
    if error["type"] == "missing":
        raise InputError(f"the key {key} is missing")
    if error["type"] == "value_error":  # from a validator of ours, which leaves the key out
        raise InputError(f"{key}{error['ctx']['error']}")
    wanted = re.sub(r"^\w+ should| after validation| or instance of \w+", "", error["msg"])
    raise InputError(f"{key} = {shown(error['input'])}: must{wanted}")


def _merge(base: Layer, over: Mapping[str, Any], within: tuple[str, ...] = ()) -> Layer:
    merged = dict(base)
    for written, value in over.items():
        key = written if within[-1:] == (_SWEEPS,) else _ALIASES.get(written, written)
        if not within:
            key = _GENERAL_ALIASES.get(key, key)
        below = merged.get(key)
        if within[-2:-1] == (_SWEEPS,):  # an argument, such as the zealots, is replaced whole
            merged[key] = value
        elif isinstance(value, Mapping):
            merged[key] = _merge(below if isinstance(below, dict) else {}, value, (*within, key))
        elif value or not isinstance(below, dict):  # a section may be left empty
            merged[key] = value
    return merged


def keys(schema: type[BaseModel]) -> Iterator[str]:
    """Yield every key of the config, such as `seed` and `survival.sides`."""
    for name, field in schema.model_fields.items():
        yield field.alias or name
        yield from (f"{name}.{key}" for key in getattr(field.annotation, "model_fields", ()))
