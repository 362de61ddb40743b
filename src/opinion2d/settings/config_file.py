"""Reading config files, and laying them over one another and over the presets."""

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
        return super().construct_mapping(node, deep)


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
    for name, preset in presets.items():
        _check_keys(preset, schema, f"presets.{name}.")
    _check_keys(given, schema, "")
    given["preset"] = inputs.choice("preset", given["preset"], presets)
    return validate(
        schema, reduce(_merge, [presets[_BASE_PRESET], presets[given["preset"]] or {}, given])
    )


def validate(schema: type[Schema], values: Layer) -> Schema:
    """Return the config with these values, or name the first bad one."""
    try:
        return schema.model_validate(values)
    except ValidationError as failure:
        error = failure.errors()[0]
        key, cause = ".".join(map(str, error["loc"])), error.get("ctx", {}).get("error")
        raise InputError(f"{key}{cause}" if cause else f"{key}: {error['msg']}") from None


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


def _sections(model: type[BaseModel]) -> dict[str, type[BaseModel]]:
    kinds = {key: field.annotation for key, field in model.model_fields.items()}
    return {
        k: kind
        for k, kind in kinds.items()
        if isinstance(kind, type) and issubclass(kind, BaseModel)
    }


def keys(model: type[BaseModel]) -> Iterator[str]:
    """Yield every key of the config, such as `seed` and `survival.sides`."""
    yield from model.model_fields
    for name, section in _sections(model).items():
        yield from (f"{name}.{key}" for key in section.model_fields)


def _check_keys(values: object, model: type[BaseModel], prefix: str) -> None:
    if not isinstance(values, dict):
        if values:
            known = ", ".join(model.model_fields)
            raise InputError(f"{prefix[:-1]} = {shown(values)}: must hold keys among {known}")
        return
    for key, value in values.items():
        if key not in model.model_fields:
            advice = inputs.suggestion(str(key), keys(model), prefix)
            raise InputError(f"unknown key {prefix}{shown(key)}: {advice}")
        if section := _sections(model).get(key):
            _check_keys(value, section, f"{prefix}{key}.")
