"""A digest of some modules, and of all our modules that they import.

It is part of a shard's file name, so that the results of different code are never mixed.
Comments, docstrings, annotations and the wording of errors cannot change a result, and do not
count.
"""

import ast
import hashlib
from collections.abc import Iterator
from functools import cache
from pathlib import Path

_PACKAGE = "opinion2d"
_SOURCES = Path(__file__).parents[2]
# Fields of syntax nodes: annotations, what `raise` is given, and Python's own bookkeeping.
_WITHOUT_EFFECT = ("annotation", "returns", "exc", "cause", "type_comment", "kind", "ctx")


@cache
def fingerprint(*modules: str) -> str:
    """Return ten hexadecimal digits that change with the code of these modules or their imports."""
    digests = map(_digest, imported_modules(*modules))
    return hashlib.sha256(" ".join(digests).encode()).hexdigest()[:10]


def imported_files(*modules: str) -> list[Path]:
    """Return the files of the `imported_modules`."""
    return [path for path in map(source_of, imported_modules(*modules)) if path]


@cache
def source_of(module: str) -> Path | None:
    """Return the file of one of our own modules, or None if there is no such module."""
    if module.partition(".")[0] != _PACKAGE:
        return None
    base = _SOURCES.joinpath(*module.split("."))
    for path in (base / "__init__.py", base.with_suffix(".py")):
        # The listing tells `Model` from `model`, which macOS does not.
        if path.is_file() and base.name in (entry.stem for entry in base.parent.iterdir()):
            return path
    return None


def imported_modules(*modules: str) -> list[str]:
    """Return the names of these modules and of all ours that they import, however indirectly."""
    found, waiting = set(), list(modules)
    while waiting:
        module = waiting.pop()
        if module in found or not source_of(module):
            continue
        found.add(module)
        waiting += _imports(module)
        # Python also runs the packages above a module. The top one only lists the public names.
        package = module.rpartition(".")[0]
        if package != _PACKAGE:
            waiting.append(package)
    return sorted(found)


@cache
def _tree(module: str) -> ast.Module:
    source = source_of(module)
    return ast.parse(source.read_bytes() if source else "")


@cache
def _imports(module: str) -> set[str]:
    """Return the dotted names that a module may import, also inside its functions."""
    found, bound = set(), {}
    for statement in _statements(_tree(module).body):
        if isinstance(statement, ast.Import):
            for alias in statement.names:
                found.add(alias.name)
                top = alias.name.partition(".")[0]
                bound[alias.asname or top] = alias.name if alias.asname else top
        elif isinstance(statement, ast.ImportFrom):
            origin = _origin(module, statement)
            for alias in statement.names:
                inner = f"{origin}.{alias.name}"
                found.add(inner if source_of(inner) else origin)
                bound[alias.asname or alias.name] = inner

    # After `from opinion2d import core`, the module `core.rule` needs no import of its own.
    packages = {name: target for name, target in bound.items() if _is_package(target)}
    if packages:
        for node in ast.walk(_tree(module)):
            if isinstance(node, ast.Attribute):
                first, _, rest = ast.unparse(node).partition(".")
                if first in packages and rest.replace(".", "_").isidentifier():
                    found.add(f"{packages[first]}.{rest}")
    return found


def _is_package(module: str) -> bool:
    source = source_of(module)
    return source is not None and source.name == "__init__.py"


def _origin(module: str, statement: ast.ImportFrom) -> str:
    """Return the full name of the module after `from`, which may be written with leading dots."""
    if not statement.level:
        return statement.module or ""
    levels_up = statement.level - 1 if _is_package(module) else statement.level
    package = module.rsplit(".", levels_up)[0]
    return f"{package}.{statement.module}" if statement.module else package


def _statements(body: list[ast.stmt]) -> Iterator[ast.stmt]:
    for statement in filter(_has_effect, body):
        yield statement
        for block in ("body", "orelse", "handlers", "finalbody", "cases"):
            yield from _statements(getattr(statement, block, []))


def _has_effect(node: object) -> bool:
    """Return False for a docstring, and for a block that only a type checker reads."""
    if isinstance(node, ast.Expr):
        return not isinstance(node.value, ast.Constant)
    if isinstance(node, ast.If) and isinstance(node.test, ast.Name):
        return node.test.id != "TYPE_CHECKING" or bool(node.orelse)
    return True


@cache
def _digest(module: str) -> str:
    tokens = [module]
    _flatten(_tree(module), tokens)
    return hashlib.sha256(" ".join(tokens).encode()).hexdigest()


def _flatten(node: object, tokens: list[str]) -> None:
    """Append a syntax tree to `tokens`. Unlike `ast.dump`, this is the same in every Python."""
    if isinstance(node, ast.AnnAssign) and node.value:
        node = ast.Assign([node.target], node.value)
    if isinstance(node, ast.JoinedStr):  # some versions of Python pad f-strings with empty text
        parts = [part for part in node.values if getattr(part, "value", None) != ""]
        node = ast.JoinedStr(parts)

    if isinstance(node, list):
        for item in filter(_has_effect, node):
            _flatten(item, tokens)
    elif isinstance(node, ast.AST):
        tokens.append(type(node).__name__)
        for field, value in ast.iter_fields(node):
            if field not in _WITHOUT_EFFECT and value not in (None, []):
                tokens.append(field)
                _flatten(value, tokens)
        tokens.append(")")
    else:
        tokens.append(repr(node))
