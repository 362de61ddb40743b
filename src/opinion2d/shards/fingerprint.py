"""A digest of the code that decides a shard's numbers, and of nothing else.

From some classes it follows every name that they use to its definition in the package. Comments,
docstrings, annotations, error messages, the places of files and code that is never reached do not
count. A method is reached if its name is used anywhere in the code that is.
"""

import ast
import hashlib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

Place = tuple[str, str]  # a module and a name in it

_SOURCES = Path(__file__).parents[2]
_WITHOUT_EFFECT = ("annotation", "returns", "type_comment", "kind", "ctx", "exc", "cause")


class _Module(NamedTuple):
    definitions: dict[str, list[ast.stmt]]
    imports: dict[str, Place]  # an empty name stands for the module itself
    effects: list[ast.stmt]  # run on import, without being named anywhere


@cache
def source_of(module: str) -> Path | None:
    """The file of one of our own modules."""
    base = _SOURCES.joinpath(*module.split("."))
    files = (
        (base / "__init__.py", base.with_suffix(".py")) if module.startswith("opinion2d") else ()
    )
    return next((path for path in files if path.is_file()), None)


@cache
def _read(name: str) -> _Module:
    module, source = _Module({}, {}, []), source_of(name)
    tree = ast.parse(source.read_bytes() if source else "")
    for node in _statements(tree.body):
        if isinstance(node, ast.Import):
            module.imports.update({one.asname or one.name: (one.name, "") for one in node.names})
        elif isinstance(node, ast.ImportFrom):
            parent = name.rsplit(".", node.level - (source == source_of(f"{name}.__init__")))[0]
            origin = ".".join(filter(None, [parent if node.level else "", node.module]))
            for one in node.names:
                inner = f"{origin}.{one.name}"
                place = (inner, "") if source_of(inner) else (origin, one.name)
                module.imports[one.asname or one.name] = place
    for statement in filter(_counts, tree.body):
        for defined in (names := _defined(statement)):
            module.definitions.setdefault(defined, []).append(statement)
        if not names or _registers_itself(statement):
            module.effects.append(statement)
    return module


def _statements(body: list[ast.stmt]) -> Iterator[ast.stmt]:
    for statement in body:
        yield statement
        for block in ("body", "orelse", "handlers", "finalbody", "cases"):
            yield from _statements(getattr(statement, block, []))


def imported_files(*modules: str) -> list[Path]:
    """The files of these modules and of all ours that they import, however indirectly."""
    found, waiting = {}, list(modules)
    while waiting:
        if (name := waiting.pop()) not in found and (source := source_of(name)):
            found[name] = source
            waiting += [origin for origin, _ in _read(name).imports.values()]
    return sorted(found.values())


def _defined(statement: ast.stmt) -> list[str]:
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return [statement.name]
    targets = getattr(statement, "targets", [getattr(statement, "target", ast.Pass())])
    names = (node for target in targets for node in ast.walk(target) if isinstance(node, ast.Name))
    assigns = isinstance(statement, ast.Assign | ast.AnnAssign)
    return [node.id for node in names if assigns and isinstance(node.ctx, ast.Store)]


def _registers_itself(statement: ast.stmt) -> bool:
    return any("register" in ast.unparse(one) for one in getattr(statement, "decorator_list", []))


def _counts(node: object) -> bool:
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    for_typing = isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
    return not (is_docstring or for_typing or isinstance(node, ast.Import | ast.ImportFrom))


def _tokens(node: object) -> Iterator[object]:
    """The tree in a row, the same in every version of Python. Methods are left out."""
    if isinstance(node, ast.AnnAssign) and node.value:
        node = ast.Assign([node.target], node.value)
    if isinstance(node, list):
        for item in filter(_counts, node):
            yield from _tokens(item)
    elif not isinstance(node, ast.AST):
        yield repr(node)
    elif not (isinstance(node, ast.Constant) and node.value == ""):  # f-strings differ in these
        yield node
        for field, value in ast.iter_fields(node):
            if isinstance(node, ast.ClassDef) and field == "body":
                value = [one for one in value if not isinstance(one, ast.FunctionDef)]
            if field not in _WITHOUT_EFFECT and value not in (None, []):
                yield field
                yield from _tokens(value)
        yield ")"


@cache
def _summary(module: str, statement: ast.stmt) -> tuple[str, frozenset[Place], frozenset[str]]:
    """A statement as text, the names that it uses, and the attributes."""
    tokens, places, attributes = list(_tokens(statement)), set(), set()
    for node in tokens:
        if isinstance(node, ast.Name):
            places.add((module, node.id))
        elif isinstance(node, ast.Attribute):
            attributes.add(node.attr)
            if isinstance(node.value, ast.Name) and node.value.id in _read(module).imports:
                places.add((_read(module).imports[node.value.id][0], node.attr))
    text = " ".join(token if isinstance(token, str) else type(token).__name__ for token in tokens)
    return text, frozenset(places), frozenset(attributes)


@cache
def fingerprint(roots: tuple[Place, ...], entry: str = "run") -> str:
    """Of all that the method `entry` of these classes can reach."""
    waiting, attributes, texts = set(roots), {entry}, set[str]()
    seen: set[Place] = set()
    methods: dict[ast.FunctionDef, Place] = {}

    def take(module: str, owner: str, statement: ast.stmt) -> None:
        text, places, used = _summary(module, statement)
        texts.add(f"{owner} {text}")
        waiting.update(places - seen)
        attributes.update(used)
        if isinstance(statement, ast.ClassDef):
            own = (one for one in statement.body if isinstance(one, ast.FunctionDef))
            methods.update(dict.fromkeys(own, (module, statement.name)))

    while waiting:
        seen.add(place := waiting.pop())
        module, name = _read(place[0]), place[1]
        if (origin := module.imports.get(name)) and source_of(origin[0]):
            waiting.update({origin} - seen)
        elif origin:
            texts.add(f"{name} {origin}")
        for statement in module.definitions.get(name, []):
            for one in (statement, *module.effects):
                take(place[0], "", one)
        while not waiting and (
            used := [one for one in methods if one.name in attributes or one.name.endswith("_")]
        ):
            for method in used:
                take(*methods.pop(method), method)
    return hashlib.sha256("\n".join(sorted(texts)).encode()).hexdigest()[:10]
